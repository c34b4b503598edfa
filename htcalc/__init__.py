"""A heat transfer calculator that shows its work.

>>> import htcalc
>>> solution = htcalc.plate(velocity=5, length="1 m", t_fluid="300 K", t_surface="400 K")
>>> round(solution.results["h"], 1)
8.7

`print(solution)` shows the working, and `help(htcalc.plate)` lists the inputs.
"""

from typing import TYPE_CHECKING

from htcalc.errors import FileError, HtcalcError, InputError, NoSolution

__version__ = "0.2.0"
__all__ = [
    "FileError",
    "HtcalcError",
    "InputError",
    "NoSolution",
    "Solution",
    "bank",
    "blackbody",
    "boiling",
    "condensation",
    "conduction",
    "cylinder",
    "exchanger",
    "fin",
    "natural",
    "network",
    "plate",
    "props",
    "radiation",
    "solve",
    "sphere",
    "transient",
    "tube",
    "wall",
    "window",
]

if TYPE_CHECKING:
    from htcalc.api.functions import props, solve
    from htcalc.api.keywords import (
        bank,
        blackbody,
        boiling,
        condensation,
        conduction,
        cylinder,
        exchanger,
        fin,
        natural,
        network,
        plate,
        radiation,
        sphere,
        transient,
        tube,
        wall,
        window,
    )
    from htcalc.api.solution import Solution
else:

    def __getattr__(name):
        """A function is made when it is first used, so that only its own kind is loaded."""
        if name not in __all__:
            raise AttributeError(f"module 'htcalc' has no attribute {name!r}")
        from htcalc.api import functions

        globals()[name] = getattr(functions, name, None) or functions.kind_function(name)
        return globals()[name]

    def __dir__():
        return sorted({*__all__, *globals()} - {"TYPE_CHECKING"})
