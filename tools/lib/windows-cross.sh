# shellcheck shell=bash
# Builds others' libraries for Windows, from Debian's source packages. Sourced after windows.sh.
# shellcheck disable=SC2154

# enter PACKAGE[/SUITE] TAR-OPTION...
# Goes to a fresh copy of its authors' sources, which is what GIMP's installer has.
enter() {
  local package=${1%/*} suite=trixie
  [ "$package" = "$1" ] || suite=${1#*/}
  local -a apt=(apt-get -qq -o "Dir::Etc::SourceList=$sources/apt.list" -o "Dir::Cache=$sources"
    -o "Dir::State::Lists=$sources/$suite")
  mkdir -p "$sources/$suite/partial"
  cd "$sources" || return
  if ! compgen -G "${package}_*.orig.tar.*" >/dev/null; then
    sed "s/^deb /deb-src /; s/trixie/$suite/" /etc/apt/sources.list >apt.list
    "${apt[@]}" update
    "${apt[@]}" source --download-only --tar-only "$package"
  fi
  rm -rf "$package"
  mkdir "$package"
  tar -xf "$package"_*.orig.tar.*z* -C "$package" --strip-components=1 --no-same-owner "${@:2}"
  cd "$package" || return
}

configure_and_install() {
  ./configure --host="$host" --prefix="$prefix" --disable-static --disable-dependency-tracking \
    CFLAGS=-O1 "$@"
  make -j"$(nproc)" install
}

meson_setup() {
  meson setup build --cross-file "$cross_file" --prefix="$prefix" --wrap-mode=nodownload \
    -Doptimization=0 -Ddebug=false "$@"
}

meson_and_install() {
  meson_setup "$@"
  meson install -C build
}

cmake_and_install() {
  cmake -B build -G Ninja -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 \
    -DCMAKE_C_COMPILER="$host-gcc" -DCMAKE_CXX_COMPILER="$host-g++" -DCMAKE_RC_COMPILER="$host-windres" \
    -DCMAKE_{INSTALL_PREFIX,FIND_ROOT_PATH}="$prefix" -DCMAKE_BUILD_TYPE=None -DBUILD_SHARED_LIBS=ON \
    -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY,PACKAGE}=ONLY "$@"
  ninja -C build install
}

# describe FOLDER NAME VERSION LINE...: tells pkg-config of a library.
describe() {
  mkdir -p "$1/lib/pkgconfig"
  printf '%s\n' "Name: $2" "Description: $2" "Version: $3" "${@:4}" >"$1/lib/pkgconfig/$2.pc"
}

# The functions of Debian's build of a library, less those for Unix's window systems.
functions_of() {
  nm --dynamic --defined-only "$(pkg-config --variable=libdir gimp-3.0)/$1" |
    awk '$2 == "T" && $3 !~ /x11|xlib|xcb|wayland|broadway|unix/ { sub(/@.*/, "", $3); print $3 }'
}

# make_once STEP...: calls make_STEP for each that the cache lacks.
make_once() {
  local step
  exec 3>&2
  for step; do
    log=$FURLONG_WINDOWS_CACHE/$step.log
    [ ! -e "$prefix/made-$step" ] || continue
    echo "Preparing $step for Windows, once." >&2
    trap 'echo "That failed. See $log." >&3' EXIT
    "make_$step" >"$log" 2>&1
    trap - EXIT
    touch "$prefix/made-$step"
  done
}
