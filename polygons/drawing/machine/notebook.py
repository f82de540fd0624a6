"""A machine as a notebook shows it: its figures, then its tables."""

from collections.abc import Iterable
from html import escape

from polygons.drawing.machine.figures import MachineFigures
from polygons.drawing.notebook import text_as_html
from polygons.drawing.writers.svg import to_svg
from polygons.notation.text import printable


def as_html(figures: MachineFigures, warnings: Iterable[str]) -> str:
    drawings = "".join(to_svg(figures.single(name), inline=True) for name in figures.names)
    tables = ""
    for title, rows in figures.tables.titled().items():
        tags = ["th", *["td"] * (len(rows) - 1)]
        cells = (
            "".join(f"<{tag}>{text_as_html(cell)}</{tag}>" for cell in row) for tag, row in zip(tags, rows, strict=True)
        )
        tables += f"<h4>{title}</h4><table><tr>{'</tr><tr>'.join(cells)}</tr></table>"
    remarks = "".join(f"<p>{escape(printable(line))}</p>" for line in (*figures.tables.remarks(), *warnings))
    # The two classes keep MathJax from reading a title's dollar signs as mathematics.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><h3>{escape(printable(figures.title))}</h3>'
        f'<div style="display:flex;flex-wrap:wrap;gap:4mm;align-items:flex-start">{drawings}</div>'
        f"{tables}{remarks}</div>"
    )
