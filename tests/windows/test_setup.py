"""The setup program under Wine, for a user whose name has spaces and accents."""
import contextlib
import shutil
import struct
import subprocess
import time

import pytest

from user import GEGL, GIMP_KEY, KEY, OWN, PROFILES, STORE, forget_everything, wine

NO_PROFILE, IN_USE, WRONG_GIMP = 3, 4, 5
X64, ARM64 = 0x8664, 0xAA64


def contents(*folders):
    """The bytes of each file in the folders, and None for each folder in them."""
    return {str(path.relative_to(folder)): path.read_bytes() if path.is_file() else None
            for folder in folders for path in folder.rglob("*")}


def write(file):
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text("not Furlong's")


def is_listed():
    return wine("reg", "query", KEY).returncode == 0


def uninstall():
    """As Windows would. The uninstaller returns at once, and a copy of it does the work."""
    command = wine("reg", "query", KEY, "/v", "QuietUninstallString").stdout
    assert command.strip().endswith(rb'\AppData\Local\Programs\Furlong\uninstall.exe" /S')
    assert wine(OWN / "uninstall.exe", "/S").returncode == 0
    deadline = time.monotonic() + 120
    while is_listed():
        assert time.monotonic() < deadline


@pytest.fixture(autouse=True)
def new_user():
    forget_everything()


def start_gimp_once(*versions):
    for version in versions:
        (PROFILES / version / "plug-ins").mkdir(parents=True)


def assert_installed(package, *versions):
    for version in versions:
        assert contents(PROFILES / version / "plug-ins") == contents(package.files / "plug-ins")
    assert contents(GEGL) == contents(package.files / "gegl")
    assert package.version.encode() in wine("reg", "query", KEY, "/v", "DisplayVersion").stdout


def test_it_needs_no_administrator(package):
    assert b'requestedExecutionLevel level="asInvoker"' in package.setup.read_bytes()


def test_it_installs_into_each_profile_of_gimp_3(package):
    others = "2.10", "3.0 old", "3.0.bak"
    start_gimp_once("3.0", "3.2", *others)
    assert wine(package.setup, "/S").returncode == 0
    assert_installed(package, "3.0", "3.2")
    assert contents(*(PROFILES / name for name in others)) == {"plug-ins": None}


def refusal(package, bystander, status):
    """The message of a setup that must end so, with or without /S, and install nothing."""
    with subprocess.Popen(["wine", package.setup]) as setup:
        try:
            message = subprocess.check_output(
                [*bystander, "read", f"Furlong {package.version} Setup"])
            assert setup.wait(60) == status
        finally:
            setup.kill()
    assert wine(package.setup, "/S").returncode == status
    assert not (GEGL.exists() or OWN.exists() or is_listed() or [*PROFILES.rglob("furlong-*")])
    return message


def test_with_no_profile_it_says_to_start_gimp_once(package, bystander):
    start_gimp_once("2.10")
    assert b"Start GIMP once" in refusal(package, bystander, NO_PROFILE)


def register_gimp(hive, folder, processor):
    """What gimp.org's installer leaves: a key, and a library whose header names its processor."""
    (folder / "bin").mkdir(parents=True)
    (folder / "bin" / "libgimp-3.0-0.dll").write_bytes(
        struct.pack("<60sI56x4sH", b"MZ", 120, b"PE", processor))
    assert wine("reg", "add", f"{hive}\\{GIMP_KEY}", "/v", "InstallLocation",
                "/d", f"Z:{folder}/".replace("/", "\\")).returncode == 0


def test_it_says_that_the_stores_gimp_cannot_run_the_plug_ins(package, bystander):
    start_gimp_once("3.2")
    STORE.mkdir(parents=True)
    assert b"Store's GIMP cannot run" in refusal(package, bystander, WRONG_GIMP)


@pytest.mark.parametrize("hive", ["HKCU", "HKLM"])
def test_it_says_that_an_arm64_gimp_cannot_run_the_plug_ins(package, bystander, tmp_path, hive):
    start_gimp_once("3.2")
    register_gimp(hive, tmp_path / "GIMP 3", ARM64)
    assert b"is for ARM64, and cannot run" in refusal(package, bystander, WRONG_GIMP)


def test_an_x64_gimp_beside_the_stores_gets_the_plug_ins(package, tmp_path):
    start_gimp_once("3.2")
    STORE.mkdir(parents=True)
    register_gimp("HKLM", tmp_path / "GIMP 3", X64)
    assert wine(package.setup, "/S").returncode == 0
    assert_installed(package, "3.2")


def test_an_upgrade_leaves_nothing_of_the_earlier_version(package, tmp_path):
    earlier = tmp_path / "earlier"
    for name in ("plug-ins/furlong-retired/furlong-retired.exe", "gegl/furlong-retired.dll",
                 "plug-ins/furlong-route/furlong-route.exe", "plug-ins/furlong-route/extra.dll",
                 "gegl/furlong-distance-field.dll", "COPYING"):
        write(earlier / name)
    subprocess.run([package.top / "tools/lib/make-setup.sh", earlier, "0.1", tmp_path / "old.exe"],
                   check=True)
    start_gimp_once("3.0")
    assert wine(tmp_path / "old.exe", "/S").returncode == 0
    assert contents(GEGL) == contents(earlier / "gegl")
    # GIMP 3.2 copies the plug-ins when it first starts.
    shutil.copytree(PROFILES / "3.0", PROFILES / "3.2")
    assert wine(package.setup, "/S").returncode == 0
    assert_installed(package, "3.0", "3.2")


def test_it_replaces_a_copy_made_by_hand(package):
    write(PROFILES / "3.2" / "plug-ins" / "furlong-route" / "locale" / "stale.mo")
    assert wine(package.setup, "/S").returncode == 0
    assert_installed(package, "3.2")


def test_uninstalling_leaves_exactly_what_was_there(package):
    for file in (PROFILES / "3.0" / "plug-ins" / "furlong-of-my-own" / "furlong-of-my-own.py",
                 PROFILES / "3.0" / "plug-in-settings" / "route.last", GEGL / "other.dll"):
        write(file)
    profile, filters = contents(PROFILES / "3.0"), contents(GEGL)
    assert wine(package.setup, "/S").returncode == 0
    shutil.copytree(PROFILES / "3.0", PROFILES / "3.2")
    uninstall()
    assert contents(PROFILES / "3.0") == contents(PROFILES / "3.2") == profile
    assert contents(GEGL) == filters and not OWN.exists()


@contextlib.contextmanager
def loaded(bystander, file):
    with subprocess.Popen([*bystander, "hold", f"Z:{file}"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as holder:
        assert holder.stdout.readline().strip() == b"held"
        yield


def test_nothing_changes_while_gimp_runs(package, bystander):
    start_gimp_once("3.2")
    assert wine(package.setup, "/S").returncode == 0
    with loaded(bystander, GEGL / "furlong-distance-field.dll"):
        assert wine(package.setup, "/S").returncode == IN_USE
        # The last argument keeps it from handing the work to a copy.
        assert wine(OWN / "uninstall.exe", "/S", "_?=C:\\windows").returncode == IN_USE
    assert_installed(package, "3.2")
