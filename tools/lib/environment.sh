# shellcheck shell=bash
# Finds a GIMP 3 to build against, and runs it. Sourced by the commands in tools/.

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/furlong
# The Debian that make_root sets up: trixie (13) has GIMP 3.0, and forky (testing) has 3.2.
suite=trixie

# work_in FOLDER: where the build and the scratch profile go.
work_in() {
  work=$1 build=$1/main profile=$1/profile
}
work_in "$top/build"

# Debian's names for what each kind of work needs.
declare -A packages=(
  [build]="gimp libgimp-3.0-dev meson gcc pkg-config gettext"
  [python]="gir1.2-gimp-3.0 python3-gi python3-numpy python3-scipy python3-skimage python3-pil
            python3-tifffile python3-gdal python3-pyproj python3-pytest fonts-dejavu-core"
  [windows]="xvfb xauth openbox xdotool dbus-x11 at-spi2-core gir1.2-atspi-2.0 imagemagick
             adwaita-icon-theme librsvg2-common locales"
  [lint]="git clang clang-format clang-tidy libclang-rt-dev shellcheck flake8 mypy appstream"
  [peers]="python3-opencv grass-core python3-scikit-fmm"
  [packaging]="dpkg-dev git"
)

die() {
  echo "$*" >&2
  exit 1
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

has_gimp() {
  pkg-config --exists gimpui-3.0 2>/dev/null && gimp_program gimp-console >/dev/null
}

# Distributions differ on whether the name carries the version, and the bare one may be GIMP 2.
gimp_program() {
  local name
  for name in "$1-3.2" "$1-3.0" "$1-3" "$1"; do
    command -v "$name" && return
  done
}

# in_root ROOT USER:GROUP COMMAND...
# The project and the folders in `shared_folders` appear at their own paths. No mount outlives this.
in_root() {
  local root=$1 user=$2 name
  local -a variables=(PATH=/usr/bin:/usr/sbin HOME=/tmp LANG=C.UTF-8 FURLONG_IN_ROOT=1)
  shift 2
  for name in CI TERM http_proxy https_proxy "${!FURLONG_@}"; do
    [ -z "${!name:-}" ] || variables+=("$name=${!name}")
  done
  # shellcheck disable=SC2016
  as_root unshare --mount bash -ec '
    root=$1 user=$2 start=$3 count=$4
    shift 4
    mount -t proc proc "$root/proc"
    mount --rbind /dev "$root/dev"
    mount --rbind /sys "$root/sys"
    mount -t tmpfs tmpfs "$root/tmp"
    for folder in "${@:1:count}"; do
      mkdir -p "$root$folder"
      mount --bind "$folder" "$root$folder"
    done
    shift "$count"
    [ -d "$root$start" ] || start=/
    exec chroot --userspec="$user" "$root" env -i -C "$start" "$@"' \
    - "$root" "$user" "$(pwd -P)" "${#shared_folders[@]}" "${shared_folders[@]}" "${variables[@]}" "$@"
}

# missing_packages ROOT PACKAGE...
missing_packages() {
  local root=$1 package
  shift
  for package; do
    [ "$(dpkg-query --admindir="$root/var/lib/dpkg" -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
      echo "$package"
  done
}

# shellcheck disable=SC2016
install_script='export DEBIAN_FRONTEND=noninteractive
  dpkg --configure -a && apt-get update -qq && apt-get install -y -qq --no-install-recommends "$@"'

# make_root ROOT PACKAGE...: a Debian system in a folder, with these packages.
# For GIMP 3.2, write `suite=forky make_root ...`.
make_root() {
  local root=$1 log=$1.log
  local -a missing
  shift
  mkdir -p "$(dirname "$root")"
  if [ ! -e "$root/usr/bin/apt-get" ] || [ -e "$root/debootstrap" ]; then
    echo "Setting up Debian $suite in $root. This takes a few minutes, once." >&2
    if ! PATH=$PATH:/usr/sbin command -v debootstrap >/dev/null; then
      as_root sh -c "$install_script" - debootstrap >"$log" 2>&1 ||
        die "Install debootstrap, or GIMP 3 with its development files, and try again. See $log."
    fi
    as_root rm -rf --one-file-system "$root"
    # An older debootstrap knows no newer suite by name, but sid's script serves for all.
    as_root unshare --mount debootstrap --variant=minbase "$suite" "$root" "" sid >"$log" 2>&1 ||
      die "debootstrap failed. See $log."
    # Testing's index expires within days, so a host with a cached mirror may have turned this off.
    apt-config dump Acquire::Check-Valid-Until 2>/dev/null |
      as_root tee "$root/etc/apt/apt.conf.d/99valid-until" >/dev/null
  fi
  mapfile -t missing < <(missing_packages "$root" "$@")
  if [ ${#missing[@]} -gt 0 ]; then
    echo "Installing there: ${missing[*]}" >&2
    as_root cp -L /etc/resolv.conf /etc/hosts "$root/etc/"
    in_root "$root" 0:0 sh -c "$install_script" - "${missing[@]}" >>"$log" 2>&1 ||
      die "Installing failed. See $log."
  fi
}

shared_folders=("$top")
# The optional folder of large public files. Its path must hold from any folder, and in the root.
if [ -n "${FURLONG_TEST_DATA:-}" ] && [ -z "${FURLONG_IN_ROOT:-}" ]; then
  [ -d "$FURLONG_TEST_DATA" ] ||
    die "FURLONG_TEST_DATA is '$FURLONG_TEST_DATA', which is not a folder. Correct it, or unset it."
  FURLONG_TEST_DATA=$(realpath "$FURLONG_TEST_DATA")
  shared_folders+=("$FURLONG_TEST_DATA")
fi

# need "KIND..." ARGUMENT...
# Returns if this system has GIMP 3. Otherwise runs the calling script again, with these arguments,
# in a cached Debian root, and exits. A suite other than trixie always means its root.
need() {
  local kind script
  local -a wanted=() missing
  for kind in $1; do
    read -r -d '' -a missing <<<"${packages[$kind]}" || true
    wanted+=("${missing[@]}")
  done
  shift
  [ -z "${FURLONG_IN_ROOT:-}" ] || return 0
  if [ "$suite" = trixie ] && has_gimp; then
    command -v dpkg-query >/dev/null || return 0
    mapfile -t missing < <(missing_packages "" "${wanted[@]}")
    if [ ${#missing[@]} -gt 0 ] && [ -n "${CI:-}" ]; then
      as_root sh -c "$install_script" - "${missing[@]}"
    elif [ ${#missing[@]} -gt 0 ]; then
      echo "This may need: sudo apt-get install ${missing[*]}" >&2
    fi
    return 0
  fi
  [ "$suite" != trixie ] ||
    echo "This system has no GIMP 3 to build against, so this runs in a Debian 13 root." >&2
  make_root "$cache/$suite" "${wanted[@]}"
  script=$(cd "$(dirname "$0")" && pwd -P)/$(basename "$0")
  in_root "$cache/$suite" "$(id -u):$(id -g)" bash "$script" "$@"
  exit
}

# Shows a command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || {
    echo "$output" >&2
    return 1
  }
}

# Holds the build and the scratch profile until the calling script ends: installing under a running
# GIMP would replace its plug-ins. macOS has no flock.
lock_profile() {
  [ -z "${profile_lock:-}" ] && command -v flock >/dev/null || return 0
  mkdir -p "$profile"
  exec {profile_lock}>"$profile.lock"
  flock --nonblock "$profile_lock" && return
  echo "Waiting for another command that uses $profile." >&2
  flock "$profile_lock"
}

# build_into_profile [OPTION...]: builds the project and installs it in a scratch GIMP profile.
# shellcheck disable=SC2120
build_into_profile() {
  lock_profile
  [ -e "$build/build.ninja" ] ||
    quietly meson setup "$build" "$top" -Dplugindir="$profile/plug-ins" \
      -Dgegldir="$profile/data/gegl-0.4/plug-ins" "$@" || return
  quietly meson install -C "$build"
}

# Runs a program with the scratch profile, leaving the user's own alone.
with_profile() {
  GIMP3_DIRECTORY=$profile XDG_DATA_HOME=$profile/data XDG_CACHE_HOME=$profile/cache "$@"
}

# run_python gimp|gimp-console CODE: runs Python inside GIMP, with the tests' helpers importable.
run_python() {
  local -a options=(--no-interface)
  [ "$1" = gimp-console ] || options=(--new-instance --no-splash --console-messages)
  options+=(--stack-trace-mode=always)
  FURLONG_TOP=$top FURLONG_BUILD=$build \
    PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=$top/tests/support:$top/tools/benchmark \
    with_profile env ${FURLONG_PRELOAD:+"LD_PRELOAD=$FURLONG_PRELOAD"} "$(gimp_program "$1")" \
    "${options[@]}" --batch-interpreter=python-fu-eval -b "$2" --quit
}

# run_python_on_screen CODE: the same in the full GIMP, on a virtual 1366 x 768 screen.
run_python_on_screen() {
  rm -rf "$profile/plug-in-settings" "$profile/sessionrc"
  printf '%s\n' '(show-welcome-dialog no)' '(check-updates no)' '(config-version "9.9.9")' \
    '(save-session-info no)' "(theme-color-scheme ${FURLONG_THEME:-dark})" \
    '(debug-policy never)' >"$profile/gimprc"
  # Nothing may depend on how fast the tests go: no animation, double click or repeating key (-r).
  mkdir -p "$profile/config/gtk-3.0"
  printf '%s\n' '[Settings]' gtk-enable-animations=false gtk-cursor-blink=false \
    gtk-double-click-time=0 >"$profile/config/gtk-3.0/settings.ini"
  # shellcheck disable=SC2016
  XDG_CONFIG_HOME=$profile/config sh -c 'export FURLONG_DESKTOP=$$; exec "$@"' - \
    xvfb-run --server-num=$((100 + $$ % 800)) --auto-servernum \
    --server-args='-screen 0 1366x768x24 -r' dbus-run-session bash -c '
    source "$1/tools/lib/environment.sh"
    work_in "$3"
    openbox &
    manager=$!
    run_python gimp "$2"
    status=$?
    kill "$manager"
    exit "$status"' - "$top" "$1" "$work"
}
