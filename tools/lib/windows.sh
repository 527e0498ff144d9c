# shellcheck shell=bash
# Builds for Windows on Debian, and runs the results under Wine. Sourced after environment.sh.
# shellcheck disable=SC2034,SC2154

# Everything that is fetched or built from others' sources stays in this folder.
export FURLONG_WINDOWS_CACHE=${FURLONG_WINDOWS_CACHE:-$cache/windows}
prefix=$FURLONG_WINDOWS_CACHE/built
interface=$FURLONG_WINDOWS_CACHE/interface
sources=$FURLONG_WINDOWS_CACHE/sources
cross_file=$FURLONG_WINDOWS_CACHE/cross.ini
windows_build=$top/build/windows
# GIMP's own build for Windows uses this C library, the UCRT.
host=x86_64-w64-mingw32ucrt

packages[mingw]="gcc-mingw-w64-ucrt64 nsis zip dpkg-dev xz-utils make autoconf automake libtool
                 libltdl-dev python3-packaging wine wine64 python3-pytest python3-pefile
                 python3-gi gir1.2-gimp-3.0 python3-numpy python3-scipy python3-pil python3-tifffile
                 python3-skimage g++-mingw-w64-ucrt64 cmake gperf xsltproc librsvg2-dev librsvg2-common
                 libmypaint-dev libappstream-glib-dev libarchive-dev libjson-glib-dev"

# need_mingw ARGUMENT...
# Runs the calling script again in a Debian 13 root of its own, and exits. It does so on any system,
# since the programs must be built against GIMP 3.0 to run in both 3.0 and 3.2.
need_mingw() {
  local -a wanted
  [ -z "${FURLONG_IN_ROOT:-}" ] || return 0
  read -r -d '' -a wanted <<<"${packages[build]} ${packages[mingw]}" || true
  mkdir -p "$FURLONG_WINDOWS_CACHE"
  shared_folders+=("$FURLONG_WINDOWS_CACHE")
  make_root "$cache/trixie-mingw" "${wanted[@]}"
  in_root "$cache/trixie-mingw" "$(id -u):$(id -g)" bash "$top/tools/$(basename "$0")" "$@"
  exit
}

# Builds the project for Windows, with the libraries that it needs if they are not in the cache.
build_for_windows() {
  bash "$top/tools/lib/windows-libraries.sh" || return
  # GIMP ships none of GCC's own libraries, so what is used of them is linked in.
  # With no c_args, gettext must be found as on macOS.
  [ -e "$windows_build/build.ninja" ] ||
    quietly meson setup "$windows_build" "$top" --cross-file "$cross_file" --prefix=/ \
      -Dplugindir=plug-ins -Dgegldir=gegl -Dc_args= -Dc_link_args=-static-libgcc \
      -Dpkg_config_path="$interface/lib/pkgconfig" || return
  quietly meson compile -C "$windows_build"
}

# with_wine COMMAND...: with no screen, as a user whose name has spaces and accents.
with_wine() (
  export WINEPREFIX=$top/build/wine WINEPATH=$prefix/bin WINEDEBUG=-all USER='Zoë de Łódź'
  export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
  mkdir -p "$WINEPREFIX"
  wineserver --persistent
  trap 'wineserver --kill; wineserver --wait' EXIT
  # Wine's services start here, where they hold no pipe open that a later command waits on.
  wine reg add 'HKCU\Software\Wine\Drivers' /v Graphics /d null /f >"$WINEPREFIX.log" 2>&1 ||
    die "Wine did not start. See $WINEPREFIX.log."
  "$@"
)
