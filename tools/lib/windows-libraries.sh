#!/usr/bin/env bash
# Fills the cache with what a build for Windows links against, from Debian's packages and sources.
# GLib is really built, so that the core's tests can run. Of GIMP and its other libraries there are
# only the headers, and import libraries that name the DLLs of GIMP's own installer.
set -euo pipefail
# shellcheck source=tools/lib/environment.sh
source "$(dirname "$0")/environment.sh"
# shellcheck source=tools/lib/windows.sh
source "$(dirname "$0")/windows.sh"

# enter PACKAGE: goes to a fresh copy of its authors' sources, which is what GIMP's installer has.
enter() {
  local -a apt=(apt-get -qq -o "Dir::Etc::SourceList=$sources/apt.list" -o "Dir::Cache=$sources"
    -o "Dir::State::Lists=$sources/lists")
  mkdir -p "$sources/lists/partial"
  cd "$sources"
  if ! compgen -G "$1_*.orig.tar.*" >/dev/null; then
    sed 's/^deb /deb-src /' /etc/apt/sources.list >apt.list
    "${apt[@]}" update
    "${apt[@]}" source --download-only --tar-only "$1"
  fi
  rm -rf "$1"
  mkdir "$1"
  tar -xf "$1"_*.orig.tar.?z -C "$1" --strip-components=1 --no-same-owner "${@:2}"
  cd "$1"
}

configure_and_install() {
  ./configure --host="$host" --prefix="$prefix" --disable-static --disable-dependency-tracking \
    CFLAGS=-O1 "$@"
  make -j"$(nproc)" install
}

make_toolchain() {
  mkdir -p "$prefix"/{bin,include,lib/pkgconfig}
  cat >"$cross_file" <<END
[binaries]
c = '$host-gcc'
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
  meson setup build --cross-file "$cross_file" --prefix="$prefix" --wrap-mode=nodownload \
    -Doptimization=1 -Ddebug=false -Dtests=false -Dintrospection=disabled -Dsysprof=disabled \
    -Dman-pages=disabled
  meson install -C build
}

# import_library DLL: from the lines of a .def file on standard input. Prints the linker's option.
import_library() {
  local name=${1%-*.dll}
  mkdir -p "$prefix/exports"
  cat >"$prefix/exports/$1.def"
  "$host-dlltool" --input-def "$prefix/exports/$1.def" --dllname "$1" --output-lib "$prefix/lib/$name.dll.a"
  echo "-l${name#lib}"
}

# The functions of Debian's build of a library, less those for Unix's window systems.
functions_of() {
  echo EXPORTS
  nm --dynamic --defined-only "$(pkg-config --variable=libdir gimp-3.0)/$1" |
    awk '$2 == "T" && $3 !~ /x11|xlib|xcb|wayland|broadway|unix/ { sub(/@.*/, "", $3); print $3 }'
  # On Windows, GTK's header gives gtk_init this name.
  [ "$1" != libgtk-3.so ] || echo gtk_init_abi_check
}

# Debian's headers serve, except for GLib's and for the one that names GTK's window system.
make_gimp() {
  local name libraries=() headers=("-I$prefix/include")
  enter gimp --wildcards '*/libgimp*/*.def'
  for name in gimp gimpui gimpbase gimpcolor gimpconfig gimpmath gimpwidgets; do
    libraries+=("$(cat libgimp*/$name.def | import_library "lib$name-3.0-0.dll")")
  done
  for name in babl-0.1-0 gegl-0.4-0 gtk-3-0 gdk-3-0 gdk_pixbuf-2.0-0 atk-1.0-0 cairo-2 pango-1.0-0 \
    pangocairo-1.0-0 gexiv2-2; do
    libraries+=("$(functions_of "lib${name%-*}.so" | import_library "lib$name.dll")")
  done
  for name in gimp-3.0 babl-0.1 gegl-0.4 gtk-3.0 gdk-pixbuf-2.0 atk-1.0 cairo pango-1.0 harfbuzz; do
    headers+=("-I/usr/include/$name")
  done
  mkdir -p "$prefix/include/gdk"
  echo '#define GDK_WINDOWING_WIN32' >"$prefix/include/gdk/gdkconfig.h"
  ln -sfn /usr/include/gexiv2 "$prefix/include/gexiv2"
  # The linker leaves out a library of which nothing is used.
  for name in gimp-3.0 gimpui-3.0 gegl-0.4; do
    printf '%s\n' "Name: $name" "Description: $name" "Version: $(pkg-config --modversion $name)" \
      "Requires: gio-2.0 gmodule-no-export-2.0" "Libs: -L$prefix/lib ${libraries[*]}" \
      "Cflags: ${headers[*]}" >"$prefix/lib/pkgconfig/$name.pc"
  done
}

exec 3>&2
for step in toolchain zlib libffi pcre2 libintl glib gimp; do
  log=$FURLONG_WINDOWS_CACHE/$step.log
  [ ! -e "$prefix/made-$step" ] || continue
  echo "Preparing $step for Windows, once." >&2
  trap 'echo "That failed. See $log." >&3' EXIT
  "make_$step" >"$log" 2>&1
  trap - EXIT
  touch "$prefix/made-$step"
done
