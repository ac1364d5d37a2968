"""The ladder's problems. Scores are published, so these never change."""

import contextlib
from pathlib import Path

from .folder import Folder
from .tools import Error

FAMILIES: dict[str, list[str]] = {
    "long": ["--construction", "blockwise"],
    "deep": [],
    "steep": ["--log2-B", "5"],
    "smooth": ["--smooth"],
    "amplified": ["--construction", "amplified"],
}


def formula(family: str, n: int, truth: bool) -> str:
    """The twins differ at one assignment in `long`, and elsewhere in the outermost quantifier."""
    names = [f"x{i}" for i in range(n, 0, -1)]
    if family == "long":
        return f"forall {', '.join(names)}. {' | '.join(names)}{' | !x1' if truth else ''}\n"
    prefix = " ".join(f"{'exists' if (truth if i == n else i % 2) else 'forall'} x{i}."
                      for i in range(n, 0, -1))
    return f"{prefix} x{n}" + (f" & ({' ^ '.join(names[1:])})\n" if n > 1 else "\n")


def build(store: Path, family: str, n: int, truth: bool) -> Path:
    """The folder in `store` that holds the problem's files. It is built once."""
    path = store / f"{family}-{n}-{truth}"
    if not (path / "info.json").exists():
        source = path.with_suffix(".qbf")
        source.write_text(formula(family, n, truth))
        folder = Folder(path, source, FAMILIES[family])
        info = folder.add_machine()
        with contextlib.suppress(Error):  # These have their limits, and not every construction.
            folder.add_portable()
            folder.add_languages()
        folder.add_info(info)
    return path
