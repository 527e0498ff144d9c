"""Checks the rules of inclusion in docs/architecture.md. Usage: check_includes.py BUILD-FOLDER"""
import collections
import graphlib
import os
import pathlib
import re
import subprocess
import sys
from collections.abc import Iterator

TOP = pathlib.Path(__file__).resolve().parents[2]

# A file whose path matches the first pattern may include nothing that matches the second.
RULES = [
    (r"core/", r"ui/|plugins/|libgimp|gtk|gegl|cairo", "the core needs only GLib"),
    (r"core/(?!operation/|task/)", r"core/(operation|task)/",
     "algorithms know nothing of operations"),
    (r"ui/", r"plugins/", "widgets know nothing of the plug-ins"),
    (r"ui/(controls|form|view/(viewport|worker))\.", r"core/operation/",
     "these widgets know no particular argument"),
    (r"plugins/live-filters/", r"ui/|plugins/(?!live-filters/)|gtk|libgimp/gimpui",
     "live filters include nothing of the executables"),
    (r"plugins/common/", r"plugins/(?!common/)", "shared code knows no single plug-in"),
]

MOST_SOURCES_IN_A_FOLDER = 20

Graph = dict[str, set[str]]


def list_includes(file: pathlib.Path) -> Iterator[str]:
    """The project's own headers come with their path from the top."""
    for name in re.findall(r'^#include [<"](.+)[>"]', file.read_text(), re.MULTILINE):
        places = [folder / name for folder in (file.parent, TOP / "core", TOP / "plugins", TOP)]
        yield next((str(path.resolve().relative_to(TOP)) for path in places if path.exists()), name)


def module_of(path: str) -> str:
    """A source file, its header and its kernel are one module."""
    return re.sub(r"(-kernel)?\.(c|h|inc)$", "", path)


def list_symbols(file: pathlib.Path, option: str) -> list[str]:
    return subprocess.check_output(["nm", "--extern-only", "--just-symbols", option, file],
                                   text=True).split()


def graph_of_calls(build: pathlib.Path) -> Graph:
    """Files can also call each other in a circle through one header that they share."""
    listing = subprocess.check_output(["ninja", "-C", build, "-t", "targets", "all"], text=True)
    objects = re.findall(r"^((?:core|ui|plugins)/.*\.c\.o):", listing, re.MULTILINE)
    modules = {name: module_of(name.split("/")[0] + "/" + name.split("/")[-1][:-2])
               for name in objects}
    owners = {symbol: module for name, module in modules.items()
              for symbol in list_symbols(build / name, "--defined-only")}
    graph: Graph = {}
    for name, module in modules.items():
        used = {owners.get(symbol, module)
                for symbol in list_symbols(build / name, "--undefined-only")}
        graph.setdefault(module, set()).update(used - {module})
    return graph


def graph_of_folders(graph: Graph) -> Graph:
    """A subfolder counts as a folder of its own."""
    folders: Graph = {}
    for module, used in graph.items():
        home = os.path.dirname(module)
        folders.setdefault(home, set()).update({os.path.dirname(name) for name in used} - {home})
    return folders


def find_crowded_folders() -> list[str]:
    counts = collections.Counter(file.parent for file in (TOP / "core").rglob("*.c"))
    return [f"{folder.relative_to(TOP)} has {count} sources. Split it."
            for folder, count in counts.items() if count > MOST_SOURCES_IN_A_FOLDER]


def find_circle(graph: Graph, what: str) -> list[str]:
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return [f"These {what} each other in a circle: {', '.join(error.args[1][1:])}."]
    return []


def main() -> None:
    problems = []
    graph: Graph = {}
    for folder in "core", "ui", "plugins":
        for file in sorted((TOP / folder).rglob("*.[ch]")):
            path = str(file.relative_to(TOP))
            for header in list_includes(file):
                problems += [f"{path} includes {header}, but {reason}."
                             for source, target, reason in RULES
                             if re.match(source, path) and re.match(target, header)]
                if module_of(header) != module_of(path):
                    graph.setdefault(module_of(path), set()).add(module_of(header))
    problems += find_circle(graph, "files include")
    problems += find_circle(graph_of_folders(graph), "folders include")
    problems += find_crowded_folders()
    problems += find_circle(graph_of_calls(pathlib.Path(sys.argv[1])), "files call")
    sys.exit("\n".join(problems) or 0)


if __name__ == "__main__":
    main()
