"""What the setup has installed, inside GIMP's console program for Windows."""
import re
import shutil

import numpy as np
import pytest
from PIL import Image

import manual
import plain
import scenes
import user

# As a script sees it, and as the tests do.
DOCUMENTS = f"C:/users/{user.HOME.name}/Furlong's tests"
FOLDER = user.DRIVE / DOCUMENTS[3:]


@pytest.fixture(scope="module")
def gimp(package):
    """Runs Script-Fu with `image` and `layer` defined, and returns what GIMP printed."""
    def run(source, succeeds=True, **variables):
        (FOLDER / "script.scm").write_text(f"""
            (define image (car (gimp-file-load RUN-NONINTERACTIVE "{DOCUMENTS}/shapes.png")))
            (define layer (vector-ref (car (gimp-image-get-layers image)) 0))
            {source}
            (gimp-message "The script has ended.")""")
        result = user.wine(package.libraries / "bin" / "gimp-console-3.0.exe", "--no-fonts",
                           "--batch-interpreter=plug-in-script-fu-eval", "--quit",
                           "--batch", f'(load "{DOCUMENTS}/script.scm")', **variables)
        output = result.stdout.decode(errors="replace")
        assert ("The script has ended." in output) == succeeds, output
        assert not re.search(r"(?i)furlong\S*: .*(critical|warning|fatal)|crashed", output), output
        return output

    user.forget_everything()
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir()
    manual.fill_home(FOLDER)
    Image.fromarray(scenes.shapes().astype("u1")).convert("RGB").save(FOLDER / "shapes.png")
    # The first start makes the profile that the setup looks for.
    assert "unbound variable" in run("(plug-in-furlong-route)", succeeds=False)
    assert user.wine(package.setup, "/S").returncode == 0
    return run


def export(name):
    return f'(file-png-export #:image image #:file "{DOCUMENTS}/{name}")'


def read(name):
    return np.array(Image.open(FOLDER / name).convert("RGBA")).astype(float)


@pytest.mark.parametrize("page", manual.PAGES_WITH_EXAMPLES, ids=lambda page: page.name)
def test_the_manuals_examples_run(gimp, page):
    gimp(manual.examples(page, DOCUMENTS))
    if page.name == "batch.md":
        manual.check_fields(FOLDER)
    if page.name == "hiking.md":
        assert (FOLDER / "hike.gpx").read_text().count("<trkpt ") > 10


def test_a_distance_map_is_exact(gimp):
    gimp(f"""(plug-in-furlong-distance-map #:run-mode RUN-NONINTERACTIVE #:image image
               #:drawables (vector layer) #:seeds "dark" #:max-distance 255)
             {export("map.png")}""")
    expected = np.minimum(plain.euclidean(scenes.shapes() < 128), 255)
    np.testing.assert_allclose(read("map.png")[..., 0], expected, atol=0.501)


def test_a_live_filter_draws_and_is_saved(gimp):
    dot = np.zeros((64, 64, 4), "u1")
    dot[32, 32] = 255
    Image.fromarray(dot).save(FOLDER / "dot.png")
    gimp(f"""(define image (car (gimp-file-load RUN-NONINTERACTIVE "{DOCUMENTS}/dot.png")))
             (gimp-drawable-append-new-filter (vector-ref (car (gimp-image-get-layers image)) 0)
               "furlong:outline" "Outline" LAYER-MODE-REPLACE 1.0 "width" 10.0 "antialias" FALSE)
             (gimp-xcf-save RUN-NONINTERACTIVE image "{DOCUMENTS}/dot.xcf")
             (define image (car (gimp-file-load RUN-NONINTERACTIVE "{DOCUMENTS}/dot.xcf")))
             (gimp-image-merge-visible-layers image CLIP-TO-IMAGE)
             {export("outlined.png")}""")
    assert ((read("outlined.png")[..., 3] > 0) == (plain.euclidean(dot[..., 3] > 0) <= 10)).all()


def test_a_refusal_is_in_gimps_language(gimp):
    source = """(plug-in-furlong-reshape-selection #:run-mode RUN-NONINTERACTIVE #:image image
                  #:drawables (vector layer))"""
    # GIMP's own setting names no encoding, and GLib then aborts in Wine for want of a console.
    assert "Auswahl" in gimp(source, succeeds=False, LANG="de_DE.UTF-8", LC_CTYPE="C.UTF-8")
