"""Running qbfc and the C compiler."""

import os
import shlex
import subprocess
from collections.abc import Container, Mapping, Sequence
from pathlib import Path


class Error(Exception):
    """qbfc, the C compiler or a machine refused. The text is its message."""


def run(command: Sequence[str], text: str = "", good: Container[int] = (0,)) -> tuple[str, str]:
    """The standard output and the standard error of a command that reads `text`."""
    try:
        done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8",
                              errors="replace")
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


def link(sources: Sequence[Path], target: Path) -> None:
    """Builds a shared object."""
    runtime = shlex.split(run(["qbfc", "--cflags", "--libs"])[0])
    run([*shlex.split(os.environ.get("CC") or "cc"), "-O2", "-shared", "-fPIC",
         *(str(source.absolute()) for source in sources), *runtime, "-o", str(target)])
