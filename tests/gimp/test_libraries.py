"""One build must start in GIMP 3.0 and in 3.2, so it may link only what both have."""
import ctypes
import pathlib
import re
import subprocess

import pytest
from gi.repository import Gimp, GLib

# Before adding a name, see that `tools/test gimp-3.2` passes. gexiv2's, for one, differs there.
SHARED = {
    "libc.so.6", "libm.so.6",
    *(f"lib{name}-2.0.so.0" for name in ("glib", "gobject", "gio", "gmodule", "gdk_pixbuf")),
    *(f"libgimp{part}-3.0.so.0" for part in ("", "base", "color", "config", "ui", "widgets")),
    "libbabl-0.1.so.0", "libgegl-0.4.so.0", "libgtk-3.so.0", "libgdk-3.so.0", "libatk-1.0.so.0",
    "libcairo.so.2", "libpango-1.0.so.0", "libpangocairo-1.0.so.0",
}
# The macros of a newer GLib call these, unless meson.build holds them to GLib 2.70.
NEWER_GLIB = {"g_once_init_enter_pointer", "g_once_init_leave_pointer", "g_string_free_and_steal",
              "g_free_sized"}


@pytest.fixture(scope="module")
def headers():
    """What objdump says of each installed plug-in, and of the live filters."""
    plug_ins = [folder / folder.name
                for folder in pathlib.Path(Gimp.directory()).glob("plug-ins/furlong-*")]
    filters, = pathlib.Path(GLib.get_user_data_dir()).glob("gegl-0.4/plug-ins/furlong-*.so")
    assert plug_ins
    return {file.name: subprocess.check_output(["objdump", "-p", "-T", file], text=True)
            for file in (*plug_ins, filters)}


def test_only_libraries_of_both_versions_are_linked(headers):
    for name, text in headers.items():
        needed = set(re.findall(r"NEEDED\s+(\S+)", text))
        # The loader has the processor in its name, and sanitizers are never packaged.
        others = {file for file in needed - SHARED if not re.match("ld-linux|lib[a-z]+san", file)}
        assert "libglib-2.0.so.0" in needed and not others, name


def test_this_gimp_has_each_of_them():
    for name in SHARED:
        assert ctypes.CDLL(name)


def test_no_macro_calls_a_newer_glib(headers):
    for name, text in headers.items():
        words = set(text.split())
        assert "g_free" in words and not words & NEWER_GLIB, name
