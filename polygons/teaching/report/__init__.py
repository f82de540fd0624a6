"""The worked solution, as a lecturer would write it."""

from polygons.analysis import wording
from polygons.analysis.instant import Instant
from polygons.drawing.figures import Figures
from polygons.model.style import DIAGRAMS, Style
from polygons.notation.text import roman
from polygons.teaching.document import Document, Figure, Heading, Part, Table
from polygons.teaching.roles import tables_in
from polygons.teaching.writers.pdf import to_pdf


def report(instant: Instant, style: Style, title: str | None = None) -> Document:
    """In the style's language, at its scales where it fixes them."""
    figures, tables = Figures(instant, style), tables_in(instant, style)
    title = title or figures.title
    parts: list[Part] = [Heading(roman(title), 0)]
    parts += [Figure(figures.single(kind, (150, 110)), kind) for kind in DIAGRAMS]
    parts += [Table(wording.results(instant, tables, order)) for order in (1, 2)]
    return Document(title, parts, style)


def report_pdf(instant: Instant, style: Style, title: str | None = None) -> bytes:
    return to_pdf(report(instant, style, title))
