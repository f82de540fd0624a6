"""A solved machine."""

import os
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

from polygons.analysis.summary import FORMAT
from polygons.dynamics.machine.findings import findings
from polygons.dynamics.machine.running import Running
from polygons.model.style import Style
from polygons.output import write_files
from polygons.reading.style import restyled

if TYPE_CHECKING:
    from polygons.drawing.machine.figures import MachineFigures


class MachineSolution:
    """A motor with its transmission and load, in SI units. A case that does not exist is None: `warnings` says why."""

    def __init__(self, running: Running) -> None:
        self._running = running
        self.title = running.machine.title
        self.reduced = running.drive.reduced
        self.steady = running.steady
        self.start = running.start
        self.coast = running.coast
        self.required = running.required
        self.grip = running.uniform.grip
        self.run_up = running.run_up
        self.stop = running.stop
        self.self_locking = running.machine.transmission.self_locking
        self.warnings = [*running.machine.warnings, *findings(running)]

    def to_dict(self) -> dict[str, Any]:
        """What `polygons solve --json` prints."""
        machine = self._running.machine
        parts = {
            "reduced": self.reduced,
            **({"steady": self.steady, "start": self.start, "run_up": self.run_up} if machine.torque else {}),
            "coast": self.coast,
            "stop": self.stop,
            **({"required": self.required} if machine.given else {}),
        }
        return {
            "format": FORMAT,
            "title": self.title,
            **{name: part and asdict(part) for name, part in parts.items()},
            "grip": {name: asdict(grip) for name, grip in self.grip.items()},
            "self_locking": self.self_locking,
            "warnings": list(self.warnings),
        }

    def svg(self, figure: str = "sheet", **options: object) -> str:
        """One figure as SVG text, named as its file would be. `options` are the keys of `[drawing]`."""
        from polygons.drawing.writers.svg import to_svg

        figures = self._figures(options)
        page = figures.page(figure)
        self._note(figures.warnings)
        return to_svg(page)

    def save(self, folder: str | os.PathLike[str], **options: object) -> list[Path]:
        """Write the figures into a folder and return their paths. `options` are the keys of `[drawing]`."""
        from polygons.drawing.writers.files import render

        figures = self._figures(options)
        files = render(figures.pages(), figures.style)
        self._note(figures.warnings)
        return write_files(
            {Path(folder, name): data for name, data in files.items()}, [Path(self._running.machine.source)]
        )

    def _style(self, options: Mapping[str, object]) -> Style:
        return restyled(self._running.machine.style, options, self._running.machine.units)

    def _figures(self, options: Mapping[str, object]) -> "MachineFigures":
        from polygons.drawing.machine.figures import MachineFigures

        return MachineFigures(self._running, self._style(options))

    def _note(self, warnings: list[str]) -> None:
        self.warnings += [warning for warning in dict.fromkeys(warnings) if warning not in self.warnings]

    def __repr__(self) -> str:
        return f"<MachineSolution {self.title or self._running.machine.source!r}: {', '.join(self._running.cases)}>"

    def _repr_html_(self) -> str:
        from polygons.drawing.machine.notebook import as_html

        return as_html(self._figures({}), self.warnings)
