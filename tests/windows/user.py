"""Wine's user, whose name has spaces and accents."""
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

DRIVE = Path(os.environ["WINEPREFIX"]) / "drive_c"
HOME = DRIVE / "users" / os.environ["USER"]
PROFILES = HOME / "AppData" / "Roaming" / "GIMP"
GEGL = HOME / "AppData" / "Local" / "gegl-0.4" / "plug-ins"
OWN = HOME / "AppData" / "Local" / "Programs" / "Furlong"
KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Furlong"
GIMP_KEY = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\GIMP-3_is1"
STORE = HOME / "AppData" / "Local" / "Packages" / "GIMP.43237F745459_nq49gba4h4mx8"


def wine(*command, **variables):
    # Wine's desktop may start here and outlive the command, so a pipe would never end.
    with tempfile.TemporaryFile() as output:
        result = subprocess.run(["wine", *command], stdout=output, stderr=output, timeout=120,
                                env=os.environ | variables)
        output.seek(0)
        result.stdout = output.read()
    return result


def forget_everything():
    """Leaves no trace of GIMP or Furlong."""
    assert HOME.is_dir() and " " in HOME.name and not HOME.name.isascii()
    for key in KEY, f"HKCU\\{GIMP_KEY}", f"HKLM\\{GIMP_KEY}":
        wine("reg", "delete", key, "/f")
    for folder in PROFILES, GEGL.parent, OWN, STORE:
        shutil.rmtree(folder, ignore_errors=True)
