"""The manual against the product: the scripting reference is complete, and every example runs."""
import re
import types

import numpy as np
import pytest
from gi.repository import Gimp, GObject

import furlong
import interface
import manual
import scenes

REGISTERED = interface.registered()
REFERENCE = (furlong.TOP / "docs" / "scripting.md").read_text()


def anchor(heading):
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


SECTIONS = {anchor(text.partition("\n")[0]): text for text in REFERENCE.split("\n## ")[1:]}


def tables(text):
    """Each as rows of cells, the heading first."""
    for table in re.findall(r"(?:^\|.*\n?)+", text, re.MULTILINE):
        heading, _, *rows = ([cell.strip() for cell in re.split(r"(?<!\\)\|", line)[1:-1]]
                             for line in table.splitlines())
        yield heading, rows


def documented(procedure):
    """From the procedure's section, and those that its paragraph "Takes …" links to."""
    takes = re.search(r"^Takes (.+\n)+", SECTIONS[procedure], re.MULTILINE)
    found = types.SimpleNamespace(defaults={}, choices={}, returns=[])
    for section in *re.findall(r"\(#(.+?)\)", takes[0] if takes else ""), procedure:
        for heading, rows in tables(SECTIONS[section]):
            names = [(name, row) for row in rows for name in re.findall("`(.+?)`", row[0])]
            if heading[0] == "Argument":
                found.defaults.update((name, row[1]) for name, row in names)
            elif heading[0] == "Return value":
                found.returns += [name for name, _ in names]
            else:
                found.choices.setdefault(heading[0].strip("`"), set()).update(dict(names))
    return found


def states(cell, default):
    if default is None:
        return cell in ("", "none")
    if isinstance(default, bool):
        return cell == str(default).lower()
    if isinstance(default, str):
        return cell == (f"`{default}`" if len(default) < 40 else "built in")
    return float(cell) == default


def test_the_reference_has_a_section_for_each_procedure():
    assert {name for name in SECTIONS if "-furlong-" in name} == set(REGISTERED)


@pytest.mark.parametrize("procedure", REGISTERED)
def test_the_reference_gives_every_argument_default_choice_and_return_value(procedure):
    found, arguments = documented(procedure), REGISTERED[procedure]["arguments"]
    assert set(found.defaults) == set(arguments)
    assert [name for name, facts in arguments.items()
            if not states(found.defaults[name], facts.get("default"))] == []
    assert found.choices == {name: set(facts["choices"]) for name, facts in arguments.items()
                             if "choices" in facts}
    assert found.returns == list(REGISTERED[procedure]["returns"])


@pytest.mark.parametrize("page", manual.PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
    for file, section in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        if section:
            assert section in map(anchor, re.findall("^#+ (.*)", target.read_text(), re.MULTILINE))


@pytest.fixture
def home(tmp_path):
    return manual.fill_home(tmp_path)


def run_examples(page, home):
    furlong.script_fu(manual.examples(page, home), furlong.new_layer(scenes.shapes(), rgb=True))


@pytest.mark.parametrize("page", manual.PAGES_WITH_EXAMPLES, ids=lambda page: page.name)
def test_script_fu_examples_run(page, home):
    run_examples(page, home)
    # Script-Fu itself only warns of an unknown choice.
    for name, value in re.findall(r'#:([\w-]+)\s+"(.*?)"', "".join(manual.blocks(page, "scheme"))):
        choices = [choice for facts in REGISTERED.values()
                   for choice in facts["arguments"].get(name, {}).get("choices", [])]
        assert not choices or value in choices


def test_a_failing_example_would_be_noticed():
    with pytest.raises(furlong.Refused, match="plug-in-furlong-route.*argument 'image'"):
        furlong.script_fu("(define image 0) (plug-in-furlong-route #:image image) 1")


def test_the_python_example_finds_a_route():
    layer = furlong.new_layer(np.zeros((130, 210)))
    names = {"Gimp": Gimp, "GObject": GObject, "image": layer.get_image(), "layer": layer}
    exec(manual.blocks(furlong.TOP / "docs" / "scripting.md", "python")[0], names)
    assert names["length"] == pytest.approx(80 + 110 * 2 ** 0.5)


def test_the_batch_example_writes_a_field_for_each_file(home):
    run_examples(furlong.TOP / "docs" / "batch.md", home)
    manual.check_fields(home)
    assert len(Gimp.get_images()) == 1
