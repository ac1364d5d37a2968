"""Builds wheels and source archives, with the standard library and make (PEP 517 and 660).

A wheel holds the compiler and the runtime, in qbfc/_native. Nothing here needs a network."""

import base64
import gzip
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sysconfig
import tarfile
import tempfile
import time
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
# A source archive has the C sources in a folder of its own.
SOURCE = HERE / "source" if (HERE / "source").is_dir() else HERE.parents[1]
VERSION = re.findall(r'__version__ = "(.*)"', (HERE / "qbfc/__init__.py").read_text())[0]
METADATA = (f"Metadata-Version: 2.2\nName: qbfc\nVersion: {VERSION}\nLicense: MIT\n"
            "Summary: ODEs whose solutions decide formulas\nRequires-Python: >=3.10\n")
SCRIPTS = ("[console_scripts]\nqbfc = qbfc.tools:main\nqbfc-ladder = qbfc.ladder:main\n"
           "qbfc-sweep = qbfc.sweep:main\n")
# A zip file has no date before 1980.
DATE = max(int(os.environ.get("SOURCE_DATE_EPOCH") or 0), 315532800)

Files = dict[str, bytes]


def _check_tools() -> None:
    """Names the Debian packages that are missing."""
    compiler = shlex.split(os.environ.get("CC") or "cc")
    programs = {"make": "make", compiler[0]: "gcc"}
    if not (SOURCE / "gen/generated").is_dir():
        programs |= {"re2c": "re2c", "bison": "bison"}
    missing = [package for program, package in programs.items() if shutil.which(program) is None]
    flags = shlex.split(" ".join(os.environ.get(name, "") for name in ("CPPFLAGS", "CFLAGS")))
    if "gcc" not in missing and subprocess.run(
            [*compiler, *flags, "-E", "-x", "c", "-"], input=b"#include <mpfr.h>\n",
            capture_output=True).returncode != 0:
        missing.append("libmpfr-dev")
    if missing:
        raise SystemExit(f"qbfc cannot be built without these packages: {' '.join(missing)}")


def _make(build: Path, *words: str) -> None:
    """A make that called pip must not pass on its own settings."""
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS")}
    subprocess.run(["make", "-s", f"-j{os.cpu_count() or 1}", "-C", SOURCE, f"BUILD={build}",
                    *words], check=True, env=environment)


def _read(folder: Path, prefix: str, pattern: str = "**/*") -> Files:
    return {f"{prefix}/{path.relative_to(folder)}": path.read_bytes()
            for path in sorted(folder.glob(pattern)) if path.is_file()}


def _package(prefix: str) -> Files:
    patterns = "*.py", "py.typed", "analytic/*", "startup/*"
    return {name: data for pattern in patterns
            for name, data in _read(HERE / "qbfc", prefix, pattern).items()}


def _native() -> Files:
    """Without debugging information, no path of this build gets into the files."""
    _check_tools()
    with tempfile.TemporaryDirectory() as folder:
        build = Path(folder)
        _make(build, f"CFLAGS={os.environ.get('CFLAGS', '-O2')} -g0 -ffile-prefix-map={build}=.")
        return {name: data for pattern in ("qbfc", "libqbfc.a", "include/**/*")
                for name, data in _read(build, "qbfc/_native", pattern).items()}


def _mode(name: str) -> int:
    return 0o755 if name.endswith(("_native/qbfc", ".sh")) else 0o644


def _write_wheel(directory: str, files: Files) -> str:
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    about, wheel = f"qbfc-{VERSION}.dist-info", f"qbfc-{VERSION}-{tag}.whl"
    files |= {f"{about}/METADATA": METADATA.encode(), f"{about}/entry_points.txt": SCRIPTS.encode(),
              f"{about}/LICENSE": (SOURCE / "LICENSE").read_bytes(),
              f"{about}/WHEEL": ("Wheel-Version: 1.0\nGenerator: qbfc\nRoot-Is-Purelib: false\n"
                                 f"Tag: {tag}\n").encode()}
    record = ""
    for name, data in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
        record += f"{name},sha256={digest},{len(data)}\n"
    files[f"{about}/RECORD"] = f"{record}{about}/RECORD,,\n".encode()
    with zipfile.ZipFile(Path(directory, wheel), "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name, time.gmtime(DATE)[:6])
            entry.external_attr = (0o100000 | _mode(name)) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    """The package, with the compiler and the runtime."""
    return _write_wheel(wheel_directory, _package("qbfc") | _native())


def build_editable(wheel_directory: str, config_settings: object = None,
                   metadata_directory: object = None) -> str:
    """A pointer to this folder, into which the compiler and the runtime are built."""
    native = _native()
    shutil.rmtree(HERE / "qbfc/_native", ignore_errors=True)
    for name, data in native.items():
        (HERE / name).parent.mkdir(parents=True, exist_ok=True)
        (HERE / name).write_bytes(data)
        (HERE / name).chmod(_mode(name))
    return _write_wheel(wheel_directory, {"qbfc.pth": os.fsencode(HERE) + b"\n"})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The package, and the release's C sources with their scanners and parsers."""
    _check_tools()
    top = f"qbfc-{VERSION}"
    files = {f"{top}/PKG-INFO": METADATA.encode(), **_package(f"{top}/qbfc")}
    for name in "backend.py", "pyproject.toml":
        files |= _read(HERE, top, name)
    with tempfile.TemporaryDirectory() as folder:
        _make(Path(folder), "dist-tree", "SOURCE_TREE=LICENSE Makefile gen runtime templates")
        files |= _read(Path(folder, "dist", top), f"{top}/source")
    unpacked = io.BytesIO()
    with tarfile.open(fileobj=unpacked, mode="w") as archive:
        for name, data in files.items():
            entry = tarfile.TarInfo(name)
            entry.size, entry.mtime, entry.mode = len(data), DATE, _mode(name)
            archive.addfile(entry, io.BytesIO(data))
    packed = gzip.compress(unpacked.getvalue(), mtime=DATE)
    Path(sdist_directory, f"{top}.tar.gz").write_bytes(packed)
    return f"{top}.tar.gz"
