"""Makes `import problem` find the problem of this run, in a solver that is written in Python.

Python looks in a script's own folder first, where an older problem.py may lie. The ladder and the
sweep put this file's folder on PYTHONPATH, so Python runs the file before the solver's script."""

import contextlib
import importlib
import importlib.util
import os
import sys
from importlib.machinery import ModuleSpec


class ProblemFinder:
    """Comes before every folder of sys.path."""

    @staticmethod
    def find_spec(name: str, *_: object) -> "ModuleSpec | None":
        if name != "problem" or "QBFC_PROBLEM_PY" not in os.environ:
            return None
        return importlib.util.spec_from_file_location(name, os.environ["QBFC_PROBLEM_PY"])


sys.meta_path.insert(0, ProblemFinder())

# This file hides the installation's own sitecustomize, so that one is run now.
sys.path[:] = [folder for folder in sys.path if folder != os.path.dirname(__file__)]
this_module = sys.modules.pop(__name__)
with contextlib.suppress(ModuleNotFoundError):
    importlib.import_module(__name__)
sys.modules.setdefault(__name__, this_module)
