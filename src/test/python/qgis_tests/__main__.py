"""Runs the tests in a new QGIS profile that makes no network call.

python3 -m qgis_tests algorithms ZIP [TEST...]    without a window
python3 -m qgis_tests algorithms ZIP test_real    on the real layers in the folder $LAPWING_REAL
python3 -m qgis_tests algorithms ZIP test_qt6     the names in the plug-in, against PyQt6
python3 -m qgis_tests dock ZIP [TEST...]          in the desktop application; needs a display
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

TESTS = str(Path(__file__).resolve().parents[1])
SETTINGS = r"""
[qgis]
checkVersion=false
[core]
NewsFeed\httpsfeedqgisorg\disabled=true
[app]
askToSaveMemoryLayers=false
news-feed\items\httpsfeedqgisorg\disabled=true
[plugins]
automatically-check-for-updates=false
[PythonPlugins]
processing=true
MetaSearch=false
db_manager=false
grassprovider=false
otbprovider=false
sagaprovider=false
"""


def main(part: str, plugin: str, *tests: str) -> int:
    with tempfile.TemporaryDirectory(prefix="lapwing-qgis") as folder:
        profile = Path(folder, "profiles", "default")
        (profile / "QGIS").mkdir(parents=True)
        for name in ("QGIS3.ini", "QGIS4.ini"):
            (profile / "QGIS" / name).write_text(SETTINGS)
        environment = {
            **os.environ,
            "XDG_RUNTIME_DIR": folder,
            "TMPDIR": folder,
            "QGIS_CUSTOM_CONFIG_PATH": folder,
            "PYTHONPATH": os.pathsep.join(filter(None, [TESTS, os.environ.get("PYTHONPATH")])),
            "PYTHONDONTWRITEBYTECODE": "1",
            "LAPWING_TESTS": " ".join(tests),
            "LAPWING_ZIP": str(Path(plugin).resolve()),
            "LAPWING_REPORT": str(Path(folder, "report.txt")),
        }
        if part == "dock":
            script = Path(folder, "start.py")
            script.write_text("import qgis_tests.desktop; qgis_tests.desktop.start()")
            flags = ["--nologo", "--noversioncheck", "--profiles-path", folder]
            call = ["qgis", *flags, "--code", str(script)]
        else:
            with zipfile.ZipFile(plugin) as archive:
                archive.extractall(profile / "python" / "plugins")
            environment.update(QT_QPA_PLATFORM="offscreen", LC_ALL="C")
            call = [sys.executable, "-m", "qgis_tests.headless", str(profile)]
        exit_code = subprocess.run(call, env=environment, timeout=600, check=False).returncode
        file = Path(environment["LAPWING_REPORT"])
        report = file.read_text("utf-8") if file.exists() else "No test ran.\n"
    print(f"{report}QGIS ended with {exit_code}.")
    return 0 if exit_code == 0 and report.endswith("\nOK\n") else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
