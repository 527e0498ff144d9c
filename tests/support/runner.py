"""Runs pytest inside GIMP, and prints each result as a TAP line for tools/test to count."""
import os
import pathlib
import sys

import pytest
from gi.repository import Gimp

import furlong


class Plugin:
    @pytest.fixture(autouse=True)
    def close_images(self):
        yield
        for image in Gimp.get_images():
            image.delete()

    @pytest.fixture(autouse=True)
    def forget_last_values(self):
        for file in pathlib.Path(Gimp.directory()).glob("plug-in-settings/*furlong*.last"):
            file.unlink(missing_ok=True)

    def pytest_addoption(self, parser):
        parser.addoption("--share", default="1/1", help="2/3 runs every third test from the second")

    def pytest_configure(self, config):
        config.addinivalue_line("markers", "public_data: skipped unless FURLONG_TEST_DATA is set")

    @pytest.hookimpl(trylast=True)  # after -k has chosen, so that the shares are even
    def pytest_collection_modifyitems(self, config, items):
        share, shares = map(int, config.getoption("share").split("/"))
        items[:] = items[share - 1::shares]

    def pytest_runtest_setup(self, item):
        if item.get_closest_marker("public_data") and not furlong.DATA:
            pytest.skip("FURLONG_TEST_DATA is not set")

    def pytest_collection_finish(self, session):
        print(f"\n1..{len(session.items)}", flush=True)

    def pytest_runtest_logreport(self, report):
        if report.when == "call" or not report.passed:
            # One write keeps the line whole when two GIMPs share a log.
            sys.stdout.write(f"\n{'not ok' if report.failed else 'ok'} {report.nodeid}"
                             f"{' # SKIP' if report.skipped else ''}\n")
            sys.stdout.flush()


def main():
    # Many tests expect an error, which GIMP would otherwise print.
    Gimp.get_plug_in().set_pdb_error_handler(Gimp.PDBErrorHandler.PLUGIN)
    arguments = os.environ["FURLONG_PYTEST"].splitlines()
    # With --capture=sys, what C code prints in this process reaches the check for criticals.
    status = pytest.main(["-qq", "--tb=short", "--capture=sys", "-p", "no:cacheprovider",
                          *arguments], [Plugin()])
    sys.stdout.flush()
    # One share may be empty. tools/test fails a part in which no test ran at all.
    if status not in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED):
        raise RuntimeError("pytest failed")
