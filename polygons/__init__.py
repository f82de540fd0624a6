"""Velocity and acceleration polygons of planar mechanisms, true to scale and cross-checked.

The public API is what `__all__` names. The sub-packages are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from polygons.errors import CrossCheckError, InputError, NoSolutionError, PolygonsError

__version__ = "0.1.0"
__all__ = [
    "CrossCheckError",
    "Cycle",
    "InputError",
    "MachineSolution",
    "Marks",
    "NoSolutionError",
    "PolygonsError",
    "Problem",
    "Solution",
    "check",
    "from_dict",
    "load",
    "loads",
    "questions",
    "report",
    "solve",
    "sweep",
]

if TYPE_CHECKING:
    from polygons.api.cycle import Cycle, sweep
    from polygons.api.machine import MachineSolution
    from polygons.api.marking import Marks, check, questions
    from polygons.api.problem import Problem, from_dict, load, loads
    from polygons.api.report import report
    from polygons.api.solution import Solution
    from polygons.api.solving import solve
else:
    # Each is imported when it is first used, so that a command loads only what it runs.
    _HOMES = {
        "cycle": ("Cycle", "sweep"),
        "machine": ("MachineSolution",),
        "marking": ("Marks", "check", "questions"),
        "problem": ("Problem", "from_dict", "load", "loads"),
        "report": ("report",),
        "solution": ("Solution",),
        "solving": ("solve",),
    }

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return globals().setdefault(name, getattr(import_module(f"polygons.api.{module}"), name))
        raise AttributeError(f"module 'polygons' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
