"""`polygons.solve`."""

from polygons.analysis.instant import solve_instant
from polygons.api.problem import Problem, statement_of
from polygons.api.solution import Solution


def solve(problem: Problem) -> Solution:
    """Solve the stated instant by the polygons, and check it by complex numbers."""
    return Solution(solve_instant(statement_of(problem)))
