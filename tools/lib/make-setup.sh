#!/usr/bin/env bash
# Makes the setup program for Windows from the unpacked archive.
# Usage: make-setup.sh FOLDER VERSION OUTPUT
set -euo pipefail

names=$(mktemp -d)
trap 'rm -r "$names"' EXIT
for part in plug-ins gegl; do
  find "$1/$part" -mindepth 1 -maxdepth 1 -printf '!insertmacro Remove "%f"\n' | sort >"$names/$part.nsh"
done
makensis -V2 -WX -DFILES="$1" -DVERSION="$2" -DOUTPUT="$3" -DNAMES="$names" \
  "$(dirname "$0")/../../packaging/windows/setup.nsi"
