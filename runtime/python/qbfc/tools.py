"""Running qbfc and the C compiler."""

import os
import shlex
import signal
import subprocess
import sys
from collections.abc import Container, Mapping, Sequence
from pathlib import Path

# Where qbfc is, seen from this folder: in a wheel, and after `make install`, which edits this line.
_COMPILERS = "_native/qbfc", "../../../../bin/qbfc"


class Error(Exception):
    """qbfc, the C compiler or a machine refused. The text is its message."""


def compiler() -> str:
    """The qbfc that was installed with this package, or else the one on the path."""
    here = Path(__file__).resolve().parent
    is_checkout = (here.parent / "pyproject.toml").exists()
    places = [here / place for place in _COMPILERS[:1 if is_checkout else 2]]
    places += [Path(folder, "qbfc") for folder in os.get_exec_path()]
    for place in places:
        if place.is_file() and os.access(place, os.X_OK):
            return os.path.abspath(place)
    raise Error("cannot find the program qbfc: install this package with pip or `make install`")


def main() -> None:
    """The command qbfc of a wheel. It undoes Python's ignoring of two signals."""
    for number in signal.SIGPIPE, signal.SIGXFSZ:
        signal.signal(number, signal.SIG_DFL)
    os.execv(Path(__file__).with_name("_native") / "qbfc", sys.argv)


def run(command: Sequence[str], text: str = "", good: Container[int] = (0,),
        keep_open: Sequence[int] = ()) -> tuple[str, str]:
    """The standard output and the standard error of a command that reads `text`."""
    try:
        done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8",
                              errors="replace", pass_fds=keep_open)
    except OSError as error:
        raise Error(f"cannot run {command[0]}: {error.strerror}") from None
    if done.returncode not in good:
        raise Error(done.stderr.strip() or f"{command[0]} ended with status {done.returncode}")
    return done.stdout, done.stderr.strip()


def flags(options: Mapping[str, object]) -> list[str]:
    """log2_B=5 is --log2-B=5, smooth=True is --smooth, and a list repeats its option."""
    words = []
    for name, values in options.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        for value in values if isinstance(values, (list, tuple)) else [values]:
            if value is not None and value is not False:
                words.append(flag if value is True else f"{flag}={value}")
    return words


def link(sources: Sequence[Path], target: Path, with_runtime: bool = True) -> None:
    """Builds a shared object, with the compiler and the flags that the environment names."""
    def words(name: str) -> list[str]:
        return shlex.split(os.environ.get(name, ""))
    libraries = run([compiler(), "--cflags", "--libs"])[0] if with_runtime else "-lm"
    run([*(words("CC") or ["cc"]), "-O2", *words("CPPFLAGS"), *words("CFLAGS"), "-shared", "-fPIC",
         *(str(source.absolute()) for source in sources), *words("LDFLAGS"),
         *shlex.split(libraries), "-o", str(target)])
