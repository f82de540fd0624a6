"""The Python API: thin, stable shells round the model and the analysis."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, TypeVar

from polygons.analysis.instant import Instant, solve_instant
from polygons.analysis.summary import summarise
from polygons.errors import InputError
from polygons.model.plane import angle_of
from polygons.model.problem import Statement
from polygons.model.style import Style
from polygons.output import write_files
from polygons.reading.problem import read_problem
from polygons.reading.style import restyled
from polygons.reading.text import parse_toml, read_text

Parameters = Mapping[str, float | str] | None
V = TypeVar("V")  # a vector: a complex number, or an array of them
R = TypeVar("R")  # a real number, or an array of them


class Problem:
    """A mechanism and what is given of it. Make one with `load`, `loads` or `from_dict`."""

    def __init__(self, statement: Statement) -> None:
        self._statement = statement

    @property
    def title(self) -> str:
        return self._statement.title

    def __repr__(self) -> str:
        return f"<Problem {self.title or self._statement.source!r}>"


def load(path: str | os.PathLike[str], parameters: Parameters = None) -> Problem:
    """Read a problem file. `parameters` override those of the file, as `--set` does."""
    source = os.fspath(path)
    return Problem(read_problem(parse_toml(read_text(Path(path)), source), source, parameters or {}))


def loads(text: str, parameters: Parameters = None) -> Problem:
    """Read the text of a problem file."""
    return Problem(read_problem(parse_toml(text, "<text>"), "<text>", parameters or {}))


def from_dict(tables: Mapping[str, Any], parameters: Parameters = None) -> Problem:
    """Build a problem in code, from the tables of a problem file as nested dicts."""
    return Problem(read_problem(_as_toml(tables), "<dict>", parameters or {}))


def _as_toml(value: Any) -> Any:
    """Tuples, numpy values and complex numbers, as the lists and numbers that a file would hold."""
    if isinstance(value, Mapping):
        return {str(key): _as_toml(item) for key, item in value.items()}
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, complex):
        return [value.real, value.imag]
    return [_as_toml(item) for item in value] if isinstance(value, list | tuple) else value


@dataclass(frozen=True)
class PointMotion(Generic[V]):
    position: V
    velocity: V
    acceleration: V


@dataclass(frozen=True)
class LinkMotion(Generic[R]):
    angle: R
    omega: R
    alpha: R


@dataclass(frozen=True)
class SliderMotion(Generic[R, V]):
    """Along the guide and relative to it."""

    position: R
    velocity: R
    acceleration: R
    coriolis: V


@dataclass(frozen=True)
class CrossCheck:
    max_relative_error: float


class Solution:
    """One instant, in SI units and radians. Vectors are complex numbers."""

    def __init__(self, instant: Instant) -> None:
        self._instant = instant
        pose, v, a = instant.pose, instant.motion.velocity, instant.motion.acceleration
        self.title = instant.statement.title
        self.dof = len(instant.statement.drivers)
        self.points = {
            n: PointMotion(complex(z), complex(v.points[n]), complex(a.points[n])) for n, z in pose.points.items()
        }
        self.links = {
            n: LinkMotion(float(angle_of(pose.axes[n])), float(v.links[n]), float(a.links[n])) for n in v.links
        }
        self.sliders = {
            n: SliderMotion(float(s), float(v.sliders[n]), float(a.sliders[n]), complex(instant.motion.coriolis[n]))
            for n, s in pose.travels.items()
        }
        self.cross_check = CrossCheck(instant.difference.error)
        self.warnings = list(instant.warnings)

    def to_dict(self) -> dict[str, Any]:
        """What `polygons solve --json` prints."""
        return summarise(self._instant, self._instant.statement.style)

    def svg(self, figure: str = "sheet", **options: object) -> str:
        """One figure as SVG text, named as its file would be. `options` are the keys of `[drawing]`."""
        from polygons.drawing.figures import Figures
        from polygons.drawing.writers.svg import to_svg

        figures = Figures(self._instant, self._style(options))
        page = figures.page(figure)
        self._note(figures.warnings)
        return to_svg(page)

    def save(self, folder: str | os.PathLike[str], **options: object) -> list[Path]:
        """Write the figures into a folder and return their paths. `options` are the keys of `[drawing]`."""
        from polygons.drawing.figures import Figures
        from polygons.drawing.writers.files import render

        figures = Figures(self._instant, self._style(options))
        files = render(figures.pages(), figures.style)
        self._note(figures.warnings)
        return write_files(
            {Path(folder, name): data for name, data in files.items()}, [Path(self._instant.statement.source)]
        )

    def _style(self, options: Mapping[str, object]) -> Style:
        return restyled(self._instant.statement.style, options, self._instant.statement.units)

    def _note(self, warnings: list[str]) -> None:
        self.warnings += [warning for warning in dict.fromkeys(warnings) if warning not in self.warnings]

    def __repr__(self) -> str:
        return (
            f"<Solution {self.title or self._instant.statement.source!r}: {len(self.links)} links,"
            f" {len(self.points)} points>"
        )

    def _repr_html_(self) -> str:
        from polygons.drawing.notebook import as_html

        return as_html(self._instant)


def solve(problem: Problem) -> Solution:
    """Solve the stated instant by the polygons, and check it by complex numbers."""
    return Solution(solve_instant(statement_of(problem)))


def statement_of(problem: Problem) -> Statement:
    if not isinstance(problem, Problem):
        raise InputError(f"a Problem is needed, not {type(problem).__name__}. Make one with polygons.load(path).")
    return problem._statement
