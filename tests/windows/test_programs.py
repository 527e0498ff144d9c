"""What the archive's programs are, and what they ask of Windows and of GIMP."""
import re
import subprocess

import pefile
import pytest

# Windows 10 and later have these. Those named api-ms-win-crt are the UCRT.
SYSTEM = re.compile(r"kernel32\.dll|api-ms-win-crt-[a-z]+-l1-1-0\.dll")
# GIMP's installer has GLib, and so these.
BUILT = ["libglib-2.0-0.dll", "libgobject-2.0-0.dll", "libgio-2.0-0.dll", "libgmodule-2.0-0.dll"]
# Other functions of this library come and go with its version and the way it was built.
GETTEXT = {f"libintl_{name}" for name in ("gettext", "dgettext", "ngettext", "dngettext",
                                          "bind_textdomain_codeset", "setlocale")}


def exports(file):
    symbols = pefile.PE(file, max_symbol_exports=65536).DIRECTORY_ENTRY_EXPORT.symbols
    return {symbol.name.decode() for symbol in symbols}


def imports(file):
    return {entry.dll.decode().lower(): {symbol.name.decode() for symbol in entry.imports}
            for entry in pefile.PE(file).DIRECTORY_ENTRY_IMPORT}


@pytest.fixture(scope="module")
def shipped(package):
    """The symbols of each DLL that comes with GIMP 3.0, from the GIMP that the tests have built."""
    names = [*BUILT, *(file.stem for file in package.interface.glob("*.def"))]
    return {**{name: exports(package.libraries / "bin" / name) for name in names},
            "libintl-8.dll": GETTEXT}


def foreign(file, shipped):
    return [f"{dll}: {symbol}" for dll, symbols in imports(file).items()
            if not SYSTEM.fullmatch(dll) for symbol in symbols - shipped.get(dll, set())]


@pytest.fixture(scope="module")
def plug_ins(package):
    return sorted(package.files.glob("plug-ins/*/*.exe"))


@pytest.fixture(scope="module")
def filters(package):
    module, = package.files.glob("gegl/*.dll")
    return module


def test_every_plug_in_is_in_a_folder_of_its_name_with_its_translations(package, plug_ins):
    names = {f"furlong-{main.parent.name}" for main in package.top.glob("plugins/*/main.c")}
    assert names and {(file.parent.name, file.stem) for file in plug_ins} == {*zip(names, names)}
    languages = {file.stem for file in package.top.glob("po/*.po")}
    for folder in *(file.with_name("locale") for file in plug_ins), *package.files.glob("gegl/*/"):
        assert {file.parts[-3] for file in folder.glob("*/LC_MESSAGES/furlong.mo")} == languages


def test_the_archive_holds_nothing_else(package):
    assert {file.suffix for file in package.files.glob("*/**/*") if file.is_file()} \
        == {".exe", ".dll", ".mo"}


def test_all_are_64_bit(plug_ins, filters):
    assert {pefile.PE(file).FILE_HEADER.Machine for file in (*plug_ins, filters)} \
        == {pefile.MACHINE_TYPE["IMAGE_FILE_MACHINE_AMD64"]}


def test_no_console_window_opens(package, plug_ins):
    assert {pefile.PE(file).OPTIONAL_HEADER.Subsystem for file in (*plug_ins, package.setup)} \
        == {pefile.SUBSYSTEM_TYPE["IMAGE_SUBSYSTEM_WINDOWS_GUI"]}


def test_plug_ins_get_their_path_in_utf8(plug_ins):
    for file in plug_ins:
        program = pefile.PE(file)
        manifest, = (entry.directory.entries[0].directory.entries[0].data.struct
                     for entry in program.DIRECTORY_ENTRY_RESOURCE.entries
                     if entry.id == pefile.RESOURCE_TYPE["RT_MANIFEST"])
        assert b">UTF-8</activeCodePage>" in program.get_data(manifest.OffsetToData, manifest.Size)


def test_they_import_only_what_gimp_ships(plug_ins, filters, shipped):
    for file in *plug_ins, filters:
        assert foreign(file, shipped) == [], file.name
    assert all("gimp_main" in imports(file)["libgimp-3.0-0.dll"] for file in plug_ins)


def test_a_foreign_import_would_be_noticed(package, shipped):
    found = foreign(package.libraries / "bin" / "libgobject-2.0-0.dll", shipped)
    assert any(line.startswith("libffi") for line in found)


def test_the_live_filters_offer_what_gegl_calls_and_need_no_gtk(filters):
    assert exports(filters) == {"g_module_check_init", "gegl_module_query", "gegl_module_register"}
    assert not [dll for dll in imports(filters) if re.search("gtk|gdk|gimpui|gimpwidgets", dll)]


def test_no_wide_vector_needs_an_aligned_stack(plug_ins, filters):
    """GCC aligns the stack to 16 bytes only. This also covers levels that the machine lacks."""
    registers = set()
    for file in *plug_ins, filters:
        code = subprocess.check_output(["x86_64-w64-mingw32ucrt-objdump", "--disassemble",
                                        "--no-show-raw-insn", file], text=True)
        moves = re.findall(r"\t(vmov\w+) +(?=.*\().*%([yz]mm)", code)
        registers.update(register for _, register in moves)
        assert {name for name, _ in moves if re.match("vmov(ap|dqa|nt)", name)} == set(), file.name
    assert registers == {"ymm", "zmm"}
