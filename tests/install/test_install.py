"""The archive's install script, in mock home folders and with mock GIMPs."""
import os
import shutil
import subprocess
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / "packaging" / "install"
# The script sees only these programs and the mocks, so it never starts a real GIMP.
PROGRAMS = "bash cp dirname mkdir mv readlink rm rmdir timeout".split()
FILTERS = "gegl-0.4/plug-ins"
FLATPAK, SNAP = ".var/app/org.gimp.GIMP", "snap/gimp"
USUAL_PATH = "${gimp_dir}/plug-ins:${gimp_plug_in_dir}/plug-ins"


def write(file, text="someone else's"):
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text)
    return file


def files(folder):
    return {str(file.relative_to(folder)): (file.read_text(), os.access(file, os.X_OK))
            for file in folder.rglob("*") if file.is_file()}


class User:
    def __init__(self, folder, name):
        self.home, self.archive, self.bin = folder / name, folder / "an archive", folder / "bin"
        self.home.mkdir()
        self.bin.mkdir()
        for program in PROGRAMS:
            (self.bin / program).symlink_to(shutil.which(program))
        for name in "furlong-one", "furlong-two":
            write(self.archive / "plug-ins" / name / name, name).chmod(0o755)
            write(self.archive / "plug-ins" / name / "locale" / "de.mo", "Deutsch")
        write(self.archive / "gegl" / "furlong-filters.so", "filters")
        write(self.archive / "gegl" / "furlong-filters-locale" / "de.mo", "Deutsch")
        shutil.copy(SCRIPT, self.archive)

    def make(self, *folders):
        for folder in folders:
            (self.home / folder).mkdir(parents=True)

    def get_gimp(self, program, version, *folders):
        """A GIMP that makes these folders when it is started for more than its version."""
        commands = "".join(f'mkdir -p "$HOME/{folder}"\n' for folder in folders)
        write(self.bin / program, f"""#!/usr/bin/env bash
            [[ $* != *--version ]] || {{ echo "GIMP version {version}"; exit; }}
            echo "$*" >>"$HOME/../starts"
            {commands}""").chmod(0o755)

    @property
    def starts(self):
        log = self.home.parent / "starts"
        return log.read_text().splitlines() if log.exists() else []

    def run(self, *arguments, status=0, **variables):
        done = subprocess.run([self.archive / "install", *arguments], cwd="/", text=True,
                              env={"HOME": self.home, "PATH": self.bin, **variables},
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=60)
        assert done.returncode == status, done.stdout
        return done.stdout

    def assert_has(self, said, plug_ins, filters):
        for part, folders in ("plug-ins", plug_ins), ("gegl", filters):
            for folder in folders:
                assert files(self.home / folder) == files(self.archive / part)
                assert f" in {self.home / folder}\n" in said
        assert said.count("Put ") == len(plug_ins) + len(filters)


@pytest.fixture(params=["plain", "Zoë de Łódź & co [1] *"])
def user(request, tmp_path):
    return User(tmp_path, request.param)


def test_each_profile_of_gimp_3_gets_it(user):
    user.make(*(f".config/GIMP/{name}" for name in ("2.10", "3.0", "3.2", "3.0 old", "3.0.bak")))
    user.get_gimp("gimp", "3.2.6")
    said = user.run()
    user.assert_has(said, [".config/GIMP/3.0/plug-ins", ".config/GIMP/3.2/plug-ins"],
                    [f".local/share/{FILTERS}"])
    assert "Found GIMP 3.2 (native)." in said and not user.starts


def test_a_new_gimp_is_started_once_to_make_its_profile(user):
    for name in "gimp", "gimp-3.0":
        user.get_gimp(name, "3.0.4", ".config/GIMP/3.0")
    user.assert_has(user.run(), [".config/GIMP/3.0/plug-ins"], [f".local/share/{FILTERS}"])
    start, = user.starts
    assert "--no-interface" in start


@pytest.mark.parametrize("version", [None, "2.10.38", "3.0.4"])
def test_with_no_profile_nothing_is_made(user, version):
    if version:
        user.get_gimp("gimp", version)
    assert "start it once" in user.run(status=1)
    assert not list(user.home.iterdir()) and len(user.starts) == (version == "3.0.4")


def test_folders_that_the_user_has_moved_are_followed(user):
    user.make("my settings/GIMP/3.2", "my-gimp")
    said = user.run(XDG_CONFIG_HOME=user.home / "my settings", GIMP3_DIRECTORY="my-gimp",
                    XDG_DATA_HOME=user.home / "my data")
    user.assert_has(said, ["my settings/GIMP/3.2/plug-ins", "my-gimp/plug-ins"],
                    [f"my data/{FILTERS}"])


def test_the_flatpak_gets_the_live_filters_in_its_sandbox(user):
    user.get_gimp("flatpak", "3.2.6", ".config/GIMP/3.2", FLATPAK)
    said = user.run()
    user.assert_has(said, [".config/GIMP/3.2/plug-ins"],
                    [f".local/share/{FILTERS}", f"{FLATPAK}/data/{FILTERS}"])
    assert "(Flatpak)" in said and user.starts[0].startswith("run org.gimp.GIMP ")


@pytest.mark.parametrize("version, profile", [("3.0.4", f"{SNAP}/current/.config/GIMP/3.0"),
                                              ("3.2.6", ".config/GIMP/3.2")])
def test_the_snap_is_told_of_a_folder_where_it_may_run_programs(user, version, profile):
    user.get_gimp("snap", version, f"{SNAP}/current", profile)
    assert "(Snap)" in user.run()
    user.run()
    folder = user.home / SNAP / "common" / "furlong"
    assert files(folder) == files(user.archive / "plug-ins")
    assert files(user.home / SNAP / "current/.local/share" / FILTERS) \
        == files(user.archive / "gegl")
    assert (user.home / profile / "gimprc").read_text() \
        == f'(plug-in-path "{folder}:{USUAL_PATH}:/snap/gimp/current/gimp-plugins")\n'
    assert len(user.starts) == 1


def test_the_users_own_search_path_is_kept(tmp_path):
    user = User(tmp_path, 'a "quoted" \\ name')
    user.make(f"{SNAP}/current")
    settings = '# (plug-in-path "a comment")\n(plug-in-path "/mine:/my other")\n(theme "a\\\\b")\n'
    gimprc = write(user.home / ".config/GIMP/3.2/gimprc", settings)
    user.run()
    assert gimprc.read_text() == settings.replace(
        '"/mine', rf'"{tmp_path}/a \"quoted\" \\ name/{SNAP}/common/furlong:/mine')
    user.run("--remove")
    assert gimprc.read_text() == settings


def test_an_appimage_is_named_and_never_started(user):
    user.make(".config/GIMP/3.2")
    for name in "Applications/GIMP-3.2.6-x86_64", "Downloads/GIMP-3.0.4-x86_64", "GIMP-3.4.0":
        write(user.home / f"{name}.AppImage", "#!/bin/sh\necho >$HOME/../starts").chmod(0o755)
    said = user.run()
    user.assert_has(said, [".config/GIMP/3.2/plug-ins"], [f".local/share/{FILTERS}"])
    assert "3.2 (AppImage).\nFound" in said and not user.starts
    assert "3.0 (AppImage).\n  That AppImage cannot load" in said
    assert "3.4 (AppImage).\n  It has no profile" in said


def test_an_upgrade_leaves_nothing_old_and_spares_a_running_gimp(user):
    write(user.home / ".config/GIMP/3.0/plug-ins/furlong-one/locale/stale.mo")
    with write(user.home / ".local/share" / FILTERS / "furlong-filters.so", "old").open() as loaded:
        user.assert_has(user.run(), [".config/GIMP/3.0/plug-ins"], [f".local/share/{FILTERS}"])
        assert loaded.read() == "old"


def test_removing_leaves_exactly_what_was_there(user):
    user.make(FLATPAK, f"{SNAP}/current")
    write(user.home / ".config/GIMP/3.2/gimprc", "(undo-levels 9)\n")
    write(user.home / ".config/GIMP/3.2/plug-ins/furlong-of-my-own/furlong-of-my-own.py")
    write(user.home / ".config/GIMP/3.2/plug-in-settings/route.last")
    write(user.home / ".local/share" / FILTERS / "other.so")
    before = files(user.home)
    installed = user.run().count("Put ")
    user.get_gimp("gimp", "3.4.0")
    assert user.run("--remove").count("Removed ") == installed == 5
    assert files(user.home) == before and not user.starts
    assert user.run("--remove") == "Furlong was not installed.\n"


def test_mistakes_are_named_and_lose_nothing(user):
    user.make(".config/GIMP/3.0")
    assert "Usage" in user.run("--help", status=1)
    write(user.home / ".config/GIMP/3.0/plug-ins", "a file where a folder should be")
    assert "Could not" in user.run(status=1)
    (user.home / ".config/GIMP/3.0/plug-ins").unlink()
    user.archive = Path(shutil.copytree(user.archive, user.home / ".config/GIMP/3.0",
                                        dirs_exist_ok=True))
    before = files(user.home)
    assert "Unpack it elsewhere" in user.run(status=1) and files(user.home) == before
    shutil.rmtree(user.archive / "gegl")
    assert "Unpack the whole archive" in user.run(status=1)
