"""ODEs whose solutions decide quantified Boolean formulas, as tests with a known answer."""

from .check import check_solver
from .compiler import compile, expression, source
from .exact import Dyadic
from .machine import Machine
from .tools import Error

__all__ = ["Dyadic", "Error", "Machine", "check_solver", "compile", "expression", "source"]
__version__ = "3.0.0"
