"""The ladder's problems. Scores are published, so these never change."""

import contextlib
from pathlib import Path

from . import machine, tools

FAMILIES: dict[str, list[str]] = {
    "long": ["--construction", "blockwise"],
    "deep": [],
    "steep": ["--log2-B", "5"],
    "smooth": ["--smooth"],
    "amplified": ["--construction", "amplified"],
}
FILES = "machine.so", "machine.h", "info.json", "portable.c", "portable.h"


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
    folder = store / f"{family}-{n}-{truth}"
    if (folder / "info.json").exists():
        return folder
    folder.mkdir(exist_ok=True)

    def generate(name: str, *options: str) -> None:
        tools.run(["qbfc", *FAMILIES[family], *options, "-o", str(folder / f"{name}.c"),
                   "--header", str(folder / f"{name}.h")], formula(family, n, truth))
    generate("machine")
    with contextlib.suppress(tools.Error):  # past the Q that doubles can name
        generate("portable", "--portable")
    tools.link([folder / "machine.c"], folder / "machine.so")
    (folder / "info.json").write_text(machine.command(folder / "machine.so", ["info", "--json"]))
    return folder
