"""The figures of a report: in its language, cropped, and at scales that suit its pages."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

from polygons.analysis.instant import Instant
from polygons.drawing.diagram import Diagram, Draft
from polygons.drawing.figures import Figures
from polygons.drawing.polygon.contents import Contents
from polygons.drawing.primitives import Page
from polygons.model.style import DIAGRAMS, Style
from polygons.notation.language import Language
from polygons.notation.tables import Tables
from polygons.notation.text import Text
from polygons.teaching.document import text_area
from polygons.teaching.report.phrases import translator

ROOM = (140.0, 118.0)  # for a diagram whose scale is free
EDGE, CAPTION = 1.0, 12.0


class Plates(Figures):
    def __init__(self, instant: Instant, style: Style, tables: Tables) -> None:
        super().__init__(instant, style)
        self.tables = tables
        width, height = text_area(style)
        self._room = width - 2 * EDGE, height - 2 * EDGE - CAPTION
        self._paper = f"a page of the report, on {style.paper} paper"

    def worded(self, diagram: Diagram, title: str) -> Diagram:
        diagram.title, diagram.language = title, self.tables.language
        return diagram

    @cached_property
    def whole(self) -> dict[str, Diagram]:
        words = self.tables.language
        diagrams = {kind: self.worded(self.diagrams[kind], words[f"diagram.{kind}"]) for kind in DIAGRAMS}
        diagrams["mechanism"].draw = translated(diagrams["mechanism"].draw, words)
        return diagrams

    def fitted(self, diagram: Diagram) -> float:
        return diagram.best_scale(*(self._room if diagram.fixed else ROOM), self._paper)

    def scale(self, order: int) -> float:
        """That of the mechanism, of the velocities or of the accelerations."""
        return self.fitted(self.whole[DIAGRAMS[order]])

    def cropped(self, diagram: Diagram, scale: float, title: str = "") -> Page:
        return diagram.block(scale).page(title or diagram.title, EDGE)

    def main(self, order: int) -> Page:
        return self.cropped(self.whole[DIAGRAMS[order]], self.scale(order))

    def step(self, contents: Contents) -> tuple[Diagram, float]:
        """At the scale of the whole polygon, so that its lengths hold there too. Only a false one may not fit."""
        diagram, scale = self.worded(self._polygon(contents, ""), ""), self.scale(contents.order)
        size = diagram.extent / scale
        if size.real <= self._room[0] - 25 and size.imag <= self._room[1] - 25:
            return diagram, scale
        diagram.fixed = None
        return diagram, max(scale, self.fitted(diagram))


def translated(draw: Callable[[float], Draft], words: Language) -> Callable[[float], Draft]:
    """For a drafter that writes in English."""
    into = translator(words)

    def text(runs: Text) -> Text:
        return tuple(run._replace(text=into(run.text)) if run.face != "italic" else run for run in runs)

    def drafter(scale: float) -> Draft:
        draft = draw(scale)
        tags, notes = [replace(tag, text=text(tag.text)) for tag in draft.tags], [[*map(text, n)] for n in draft.notes]
        return replace(draft, tags=tags, notes=notes)

    return drafter
