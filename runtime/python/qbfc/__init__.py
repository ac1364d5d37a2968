"""ODEs whose solutions decide quantified Boolean formulas, as tests with a known answer."""

from .exact import Dyadic
from .machine import Machine, compile
from .tools import Error

__all__ = ["Dyadic", "Error", "Machine", "compile"]
__version__ = "1.1.0"
