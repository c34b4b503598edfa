"""A heat transfer calculator that shows its work.

>>> import htcalc
>>> solution = htcalc.plate(velocity=5, length="1 m", t_fluid="300 K", t_surface="400 K")
>>> round(solution.results["h"], 1)
8.7
"""

from htcalc.api import (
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
    props,
    radiation,
    solve,
    sphere,
    transient,
    tube,
    wall,
    window,
)
from htcalc.errors import FileError, HtcalcError, InputError, NoSolution
from htcalc.problem.solution import Solution

__version__ = "0.1.0"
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
