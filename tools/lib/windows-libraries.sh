#!/usr/bin/env bash
# Fills the cache with what a build for Windows links against, from Debian's packages and sources.
# GLib is really built, so that the core's tests can run. Of GIMP and its other libraries there are
# only the headers, and import libraries that name the DLLs of GIMP's own installer.
set -euo pipefail
# shellcheck source=tools/lib/environment.sh
source "$(dirname "$0")/environment.sh"
# shellcheck source=tools/lib/windows.sh
source "$(dirname "$0")/windows.sh"
# shellcheck source=tools/lib/windows-cross.sh
source "$(dirname "$0")/windows-cross.sh"

make_toolchain() {
  mkdir -p "$prefix"/{bin,include,lib/pkgconfig}
  cat >"$cross_file" <<END
[binaries]
c = '$host-gcc'
cpp = '$host-g++'
ar = '$host-ar'
strip = '$host-strip'
windres = '$host-windres'
pkg-config = 'pkg-config'

[properties]
pkg_config_libdir = '$prefix/lib/pkgconfig'
needs_exe_wrapper = true

[built-in options]
c_args = ['-isystem', '$prefix/include']
c_link_args = ['-L$prefix/lib']
cpp_args = ['-isystem', '$prefix/include']
cpp_link_args = ['-L$prefix/lib']

[host_machine]
system = 'windows'
cpu_family = 'x86_64'
cpu = 'x86_64'
endian = 'little'
END
}

make_zlib() {
  enter zlib
  CHOST=$host CFLAGS=-O1 ./configure --static --prefix="$prefix"
  make -j"$(nproc)" install
}

make_libffi() {
  enter libffi
  autoreconf --install
  configure_and_install --disable-docs --disable-multi-os-directory --disable-builddir --disable-symvers
}

make_pcre2() {
  enter pcre2
  configure_and_install
}

make_libintl() {
  enter gettext --wildcards '*/gettext-runtime' '*/build-aux' '*/m4' '*/.tarball-version'
  cd gettext-runtime/intl
  # Its makefile asks for this file of the parent folder, but nothing reads it.
  touch ../config.h
  configure_and_install --enable-threads=windows
}

make_glib() {
  enter glib2.0
  meson_and_install -Doptimization=1 -Dtests=false -Dintrospection=disabled -Dsysprof=disabled \
    -Dman-pages=disabled
}

# import_library DLL: from the lines of a .def file on standard input. Prints the linker's option.
import_library() {
  local name=${1%-*.dll}
  cat >"$interface/$1.def"
  "$host-dlltool" --input-def "$interface/$1.def" --dllname "$1" --output-lib "$interface/lib/$name.dll.a"
  echo "-l${name#lib}"
}

exports_of() {
  echo EXPORTS
  functions_of "$1"
  # On Windows, GTK's header gives gtk_init this name.
  [ "$1" != libgtk-3.so ] || echo gtk_init_abi_check
}

# Debian's headers serve, except for GLib's and for the one that names GTK's window system.
make_interface() {
  local name libraries=() headers=("-I$interface/include" "-I$prefix/include")
  mkdir -p "$interface"/{lib,include/gdk}
  enter gimp --wildcards '*/libgimp*/*.def'
  for name in gimp gimpui gimpbase gimpcolor gimpconfig gimpmath gimpwidgets; do
    libraries+=("$(cat libgimp*/$name.def | import_library "lib$name-3.0-0.dll")")
  done
  for name in babl-0.1-0 gegl-0.4-0 gtk-3-0 gdk-3-0 gdk_pixbuf-2.0-0 atk-1.0-0 cairo-2 pango-1.0-0 \
    pangocairo-1.0-0; do
    libraries+=("$(exports_of "lib${name%-*}.so" | import_library "lib$name.dll")")
  done
  for name in gimp-3.0 babl-0.1 gegl-0.4 gtk-3.0 gdk-pixbuf-2.0 atk-1.0 cairo pango-1.0 harfbuzz; do
    headers+=("-I/usr/include/$name")
  done
  echo '#define GDK_WINDOWING_WIN32' >"$interface/include/gdk/gdkconfig.h"
  ln -sfn /usr/include/gexiv2 "$interface/include/gexiv2"
  # The linker leaves out a library of which nothing is used.
  for name in gimp-3.0 gimpui-3.0 gegl-0.4; do
    describe "$interface" $name "$(pkg-config --modversion $name)" "Cflags: ${headers[*]}" \
      "Requires: gio-2.0 gmodule-no-export-2.0" "Libs: -L$interface/lib ${libraries[*]}"
  done
}

make_once toolchain zlib libffi pcre2 libintl glib interface
