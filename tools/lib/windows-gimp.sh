#!/usr/bin/env bash
# Builds GIMP's console program for Windows in the cache, with Script-Fu and the PNG and TIFF
# plug-ins, so that the tests can run Furlong in it under Wine. Nothing is optimized, since building
# takes longer than the tests do. Run windows-libraries.sh first.
# Expat, Exiv2 and gexiv2 are the versions of Debian 12, which GIMP 3.0 also accepts.
set -euo pipefail
# shellcheck source=tools/lib/environment.sh
source "$(dirname "$0")/environment.sh"
# shellcheck source=tools/lib/windows.sh
source "$(dirname "$0")/windows.sh"
# shellcheck source=tools/lib/windows-cross.sh
source "$(dirname "$0")/windows-cross.sh"

# stand_in NAME LIBRARY HEADER-FOLDER: a DLL whose every function ends the program, and says so.
stand_in() {
  {
    printf '#include <%s.h>\n' stdio stdlib
    functions_of "lib$2.so" | sed 's/.*/void & (void) { fputs ("& is a stand-in", stderr); abort (); }/'
  } | "$host-gcc" -shared -x c - -o "$prefix/bin/lib$2.dll" -Wl,--out-implib,"$prefix/lib/lib$2.dll.a"
  describe "$prefix" "$1" "$(pkg-config --modversion "$1")" "Libs: -L$prefix/lib -l$2" \
    "Cflags: -I$3" "Requires: gio-2.0"
}

# GIMP's build asks for these, but they serve features that the tests never reach.
make_unused() {
  cp /usr/include/archive{,_entry}.h "$prefix/include"
  stand_in libarchive archive "$prefix/include"
  stand_in appstream-glib appstream-glib /usr/include/libappstream-glib
  stand_in json-glib-1.0 json-glib-1.0 /usr/include/json-glib-1.0
  stand_in libmypaint mypaint /usr/include/libmypaint
}

make_runtime() {
  local name
  for name in libgcc_s_seh-1 libstdc++-6 libwinpthread-1; do
    cp "$("$host-g++" -print-file-name=$name.dll)" "$prefix/bin"
  done
}

make_expat() {
  enter expat/bookworm
  cmake_and_install -S expat -DEXPAT_BUILD_{DOCS,EXAMPLES,TESTS,TOOLS}=OFF
}

make_libpng() {
  enter libpng1.6
  cmake_and_install -DPNG_{STATIC,TESTS,TOOLS}=OFF
}

make_libjpeg() {
  enter libjpeg-turbo
  cmake_and_install -DENABLE_STATIC=OFF -DWITH_{SIMD,TURBOJPEG}=OFF
}

make_libtiff() {
  enter tiff
  cmake_and_install -Dtiff-{tools,tests,contrib,docs}=OFF -Dcxx=OFF
}

make_lcms() {
  enter lcms2
  meson_and_install -Dauto_features=disabled
}

make_exiv2() {
  enter exiv2/bookworm
  cmake_and_install -DEXIV2_BUILD_{SAMPLES,EXIV2_COMMAND}=OFF -DEXIV2_ENABLE_WIN_UNICODE=ON
  enter gexiv2/bookworm
  meson_and_install -D{introspection,vapi,python3,tools}=false
}

make_fonts() {
  enter freetype
  meson_and_install -Dauto_features=disabled
  enter fontconfig
  meson_and_install -Dauto_features=disabled
  enter harfbuzz
  meson_and_install -Dauto_features=disabled -D{glib,freetype,gdi}=enabled -D{tests,docs,utilities}=disabled
  enter fribidi
  meson_and_install -D{docs,bin,tests}=false
}

make_cairo() {
  enter pixman
  meson_and_install -Dauto_features=disabled -Dtls=enabled
  enter cairo
  meson_and_install -Dauto_features=disabled -D{fontconfig,freetype,png,zlib,glib,dwrite}=enabled
  enter pango1.0
  meson_and_install -Dauto_features=disabled -D{fontconfig,freetype,cairo}=enabled \
    -Dbuild-{testsuite,examples}=false
}

make_gtk() {
  enter gdk-pixbuf
  meson_and_install -Dauto_features=disabled -Dpng=enabled -Dbuiltin_loaders=png -Drelocatable=true \
    -D{tests,installed_tests,man,docs,gio_sniffing}=false
  # Only the parts of this package other than ATK need libxml.
  describe "$prefix" libxml-2.0 99
  enter at-spi2-core
  meson_and_install -Dauto_features=disabled -Datk_only=true
  enter libepoxy
  meson_and_install -Dtests=false
  enter gtk+3.0
  meson_and_install -D{introspection,demos,examples,tests}=false
}

make_gegl() {
  enter babl
  meson_and_install -D{with-docs,enable-gir,enable-vapi}=false -Dgi-docgen=disabled
  enter gegl
  sed -i -E "/^subdir\('(tests|perf|examples|docs)'\)/d" meson.build
  meson_and_install -Dauto_features=disabled -D{introspection,docs}=false -Dcairo=enabled
  # GEGL would read these at start, with the stand-in for json-glib.
  rm -f "$prefix"/lib/gegl-0.4/*.json
}

# Script-Fu reads its constants through the older libgirepository. GLib has the newer one, which
# reads the same files, and Debian's files serve since the constants are the same everywhere.
make_introspection() {
  local typelibs
  typelibs=$(pkg-config --variable=libdir gimp-3.0)/girepository-1.0
  cp -r "$typelibs" "$prefix/lib"
  cat >"$prefix/include/girepository.h" <<END
#include <girepository/girepository.h>
#define g_irepository_get_default gi_repository_new
#define g_irepository_require     gi_repository_require
#define g_irepository_get_n_infos gi_repository_get_n_infos
#define g_irepository_get_info    gi_repository_get_info
#define g_enum_info_get_n_values  gi_enum_info_get_n_values
#define g_enum_info_get_value     gi_enum_info_get_value
#define g_value_info_get_value    gi_value_info_get_value
#define g_base_info_get_attribute gi_base_info_get_attribute
#define g_base_info_unref         gi_base_info_unref
END
  describe "$prefix" gobject-introspection-1.0 99 "Requires: girepository-2.0"
}

make_gimp() {
  local name folder=$prefix/lib/gimp/3.0/plug-ins
  local -a plug_ins=(script-fu/script-fu common/file-{png,glob} file-tiff/file-tiff)
  # Only plug-ins and brushes that are left out need these.
  for name in bzip2 liblzma librsvg-2.0 poppler-glib poppler-data mypaint-brushes-1.0; do
    describe "$prefix" $name 99 "brushesdir=$prefix/share"
  done
  enter gimp
  # A cross build leaves Script-Fu out, for want of those constants.
  sed -i 's/if not meson.is_cross_build()/if true/' plug-ins/script-fu/meson.build
  meson_setup -Dauto_features=disabled -D{libunwind,libbacktrace,print}=false -Dcheck-update=no
  plug_ins=("${plug_ins[@]/%/.exe}")
  ninja -C build app/gimp-console-3.0.exe "${plug_ins[@]/#/plug-ins/}"
  find build \( -name '*.dll' -o -name 'gimp-console*.exe' \) -exec cp -t "$prefix/bin" {} +
  for name in "${plug_ins[@]}"; do
    install -D -t "$folder/$(basename "$name" .exe)" "build/plug-ins/$name"
  done
  install -D -t "$prefix/share/gimp/3.0/scripts/scriptfu-init" plug-ins/script-fu/scripts/init/*.scm
}

make_once unused runtime expat libpng libjpeg libtiff lcms exiv2 fonts cairo gtk gegl introspection gimp
