"""Where a Java may be. QGIS on Windows resets PATH, and on macOS it gets none from the shell."""

from __future__ import annotations

import contextlib
import glob
import os
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

OWN = Path(__file__).with_name("runtime")
"""Only the ZIP files that are built for one system have it."""
PROGRAM = "java.exe" if sys.platform == "win32" else "java"
MACOS_STUB = "/usr/bin/java"
"""It is there without any Java too, and may then open a dialog."""

VENDORS = (
    "Eclipse Adoptium",
    "Eclipse Foundation",
    "Java",
    "Microsoft",
    "Zulu",
    "Amazon Corretto",
    "BellSoft",
    "Semeru",
    "RedHat",
    "OpenJDK",
)
FOLDERS = {
    "win32": [
        *(
            f"{programs}/{vendor}/*"
            for programs in ("%ProgramW6432%", "%ProgramFiles%", "%LOCALAPPDATA%/Programs")
            for vendor in VENDORS
        ),
        "~/scoop/apps/*j[dr][ke]*/current",
    ],
    "darwin": [
        "/Library/Java/JavaVirtualMachines/*/Contents/Home",
        "~/Library/Java/JavaVirtualMachines/*/Contents/Home",
        "/opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home",
        "/usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home",
    ],
    "linux": ["/usr/lib/jvm/*", "/usr/lib64/jvm/*"],
}
"""Patterns of the homes that installers make."""
USER_FOLDERS = ["~/.jdks/*", "~/.sdkman/candidates/java/*"]

INSTALLER_KEYS = (
    r"Eclipse Adoptium",
    r"Eclipse Foundation",
    r"JavaSoft\JDK",
    r"JavaSoft\JRE",
    r"Microsoft\JDK",
    r"Azul Systems\Zulu",
    r"BellSoft\Liberica",
    r"Semeru",
)
"""The keys under SOFTWARE, at some depth below which an installer records a home."""
HOME_VALUES = ("JavaHome", "Path", "InstallationPath")
ENVIRONMENT_KEYS = ("Environment", r"SYSTEM\CurrentControlSet\Control\Session Manager\Environment")
"""The user's variables and the system's, as they were before QGIS changed them."""


def candidates() -> Iterator[Path]:
    """Programs to try, in order: the plug-in's own, JAVA_HOME's, PATH's, and the installed ones
    from the newest down."""
    if OWN.is_dir():
        _make_executable(OWN)
        yield program_in(OWN)
    on_path = shutil.which(PROGRAM)
    if sys.platform == "darwin" and on_path == MACOS_STUB:
        on_path = None
    yield from map(program_in, filter(None, [os.environ.get("JAVA_HOME"), on_path]))
    programs = map(program_in, [*_in_registry(), *_in_folders()])
    installed = dict.fromkeys(Path(os.path.realpath(p)) for p in programs if os.path.isfile(p))
    yield from sorted(installed, key=_release, reverse=True)


def program_in(place: str | Path) -> Path:
    """The place is the program, its folder, a Java's home, or a macOS bundle."""
    path = Path(str(place).strip('"'))
    if not os.path.isdir(path):
        return path
    programs = [path / folder / PROGRAM for folder in ("bin", "", "Contents/Home/bin")]
    return next(filter(os.path.isfile, programs), programs[0])


def _make_executable(home: Path) -> None:
    """QGIS drops the permissions of files as it unpacks a plug-in."""
    for file in (home / "bin" / "java", home / "lib" / "jspawnhelper"):
        if not os.access(file, os.X_OK):
            with contextlib.suppress(OSError):
                file.chmod(0o755)


def _release(program: Path) -> list[int]:
    """The version that its home declares, if any."""
    try:
        declared = (program.parent.parent / "release").read_text("latin-1")
    except OSError:
        return []
    version = re.search(r'^JAVA_VERSION="(.*)"', declared, re.MULTILINE)
    return [int(number) for number in re.findall(r"\d+", version[1])] if version else []


def _in_folders() -> Iterator[str]:
    for pattern in [*FOLDERS.get(sys.platform, []), *USER_FOLDERS]:
        root, _, rest = pattern.partition("/")
        yield from glob.glob(f"{glob.escape(os.path.expanduser(os.path.expandvars(root)))}/{rest}")


if sys.platform == "win32":
    import winreg

    def _in_registry() -> Iterator[str]:
        for hive in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            for key in INSTALLER_KEYS:
                yield from _values(hive, rf"SOFTWARE\{key}", HOME_VALUES)
            for key in ENVIRONMENT_KEYS:
                for folders in _values(hive, key, ("JAVA_HOME", "Path")):
                    yield from filter(None, os.path.expandvars(folders).split(";"))

    def _values(hive: int, path: str, names: tuple[str, ...]) -> Iterator[str]:
        """The texts with these names in a key, and in the keys below it."""
        access = winreg.KEY_READ | winreg.KEY_WOW64_64KEY
        with contextlib.suppress(OSError), winreg.OpenKey(hive, path, 0, access) as key:
            for name in names:
                with contextlib.suppress(OSError):
                    yield str(winreg.QueryValueEx(key, name)[0])
            for index in range(winreg.QueryInfoKey(key)[0]):
                yield from _values(hive, rf"{path}\{winreg.EnumKey(key, index)}", names)

else:

    def _in_registry() -> Iterator[str]:
        return iter(())
