"""From a document to the contents of its files."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from polygons.drawing.glyphs import glyph
from polygons.drawing.primitives import Lettering, leaves
from polygons.notation.text import plain
from polygons.teaching import document as doc
from polygons.teaching.writers.html import to_html
from polygons.teaching.writers.markdown import to_markdown
from polygons.teaching.writers.pdf import to_pdf


def render(document: doc.Document, path: Path) -> dict[Path, bytes]:
    """In the form that the path's suffix names."""
    if path.suffix.lower() == ".pdf":
        return {path: to_pdf(document)}
    if path.suffix.lower() == ".html":
        return {path: to_html(document).encode()}
    folder = path.with_name(f"{path.stem}-figures")
    text, figures = to_markdown(document, folder.name)
    return {path: text.encode()} | {folder / name: svg.encode() for name, svg in figures.items()}


def _prose(parts: Sequence[doc.Part]) -> Iterator[str]:
    return (plain(part.text) for part in parts if isinstance(part, doc.Heading | doc.Paragraph))


def lacking_letters(document: doc.Document, path: Path) -> list[str]:
    """A warning if some letter will print as a box. A browser has fonts of its own for all but the figures."""
    items = (leaf for figure in doc.figures_in(document.parts) for leaf in leaves(figure.page.items))
    texts = [leaf.setting.plain for leaf in items if isinstance(leaf, Lettering)]
    texts += _prose(document.parts) if path.suffix.lower() == ".pdf" else ()
    letters = dict.fromkeys(doc.legible("".join(texts)))
    missing = "".join(letter for letter in letters if not letter.isspace() and glyph(letter, "roman").missing)
    return [f'No font on this machine has the letters "{missing[:20]}", so they show as boxes.'] if missing else []
