"""`tools/test windows` runs these after it has built the packages, with Wine set up."""
import os
import re
import subprocess
import types
import zipfile
from pathlib import Path

import pytest

TOP = Path(__file__).parents[2]


def pytest_runtest_logreport(report):
    if report.when == "call" or not report.passed:
        print(f"\n{'not ok' if report.failed else 'ok'} {report.nodeid}", flush=True)


@pytest.fixture(scope="session")
def package(tmp_path_factory):
    version = re.search("^  version: '(.*)'", (TOP / "meson.build").read_text(), re.MULTILINE)[1]
    name, folder = f"furlong-{version}-windows-x64", tmp_path_factory.mktemp("package")
    cache = Path(os.environ["FURLONG_WINDOWS_CACHE"])
    with zipfile.ZipFile(TOP / "dist" / f"{name}.zip") as archive:
        archive.extractall(folder)
    return types.SimpleNamespace(top=TOP, version=version, files=folder / name,
                                 setup=TOP / "dist" / f"{name}-setup.exe",
                                 libraries=cache / "built", interface=cache / "interface")


@pytest.fixture(scope="session")
def bystander(tmp_path_factory):
    """The command that runs bystander.c."""
    program = tmp_path_factory.mktemp("bystander") / "bystander.exe"
    subprocess.run(["x86_64-w64-mingw32ucrt-gcc", "-municode", "-o", program,
                    Path(__file__).with_name("bystander.c")], check=True)
    return ["wine", program]
