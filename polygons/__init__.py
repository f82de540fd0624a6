"""Velocity and acceleration polygons of planar mechanisms, true to scale and cross-checked.

The public API is what `__all__` names. The sub-packages are internal.
"""

from polygons.api.cycle import Cycle, sweep
from polygons.api.problem import Problem, from_dict, load, loads
from polygons.api.solution import Solution
from polygons.api.solving import solve
from polygons.errors import CrossCheckError, InputError, NoSolutionError, PolygonsError

__version__ = "0.1.0"
__all__ = [
    "CrossCheckError",
    "Cycle",
    "InputError",
    "NoSolutionError",
    "PolygonsError",
    "Problem",
    "Solution",
    "from_dict",
    "load",
    "loads",
    "solve",
    "sweep",
]
