"""Setting mathematical text: letters on a baseline, with scripts and dots."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from polygons.drawing.glyphs import Glyph, glyph
from polygons.notation.text import Run, Text, plain, printable

LABEL = 3.8  # the em, in mm, at which capitals are 2.5 mm high
SMALL = 3.0  # for tables and data
SCRIPT = 0.7
DOTS = {"\u0307": (0.0,), "\u0308": (-0.1, 0.1)}
_REWORDING: ContextVar[Callable[[Text], Text]] = ContextVar("rewording", default=lambda text: text)


class Placed(NamedTuple):
    glyph: Glyph
    at: complex
    size: float


@dataclass(frozen=True, eq=False)
class Setting:
    """Set text, in mm from the start of its baseline."""

    letters: tuple[Placed, ...]
    advance: float
    low: complex
    high: complex
    plain: str

    @property
    def extent(self) -> complex:
        return self.high - self.low


def _set(text: Text, start: complex, size: float, letters: list[Placed]) -> float:
    """Add the text's letters and return where it ends."""
    x, y = start.real, start.imag
    for run in text:
        last = None
        for character in printable(run.text):
            if character in DOTS and last:
                dot, top = glyph(".", "roman"), last.high.imag + 0.1
                middle = x / size - last.advance / 2 - dot.advance / 2 + 0.09 * (run.face == "italic")
                letters += [Placed(dot, complex((middle + dx) * size, y + top * size), size) for dx in DOTS[character]]
                continue
            last = glyph(character, run.face)
            if last.commands:
                letters.append(Placed(last, complex(x, y), size))
            x += last.advance * size
        overhang = max(last.high.real - last.advance, 0) * size if last else 0
        ends = [x + overhang]
        small = size * (SCRIPT if size > SMALL * 0.9 and y == 0 else 0.76)
        if run.sub:
            ends.append(_set(run.sub, complex(x + 0.02 * size, y - (0.28 if run.sup else 0.2) * size), small, letters))
        if run.sup:
            ends.append(_set(run.sup, complex(x + overhang + 0.05 * size, y + 0.42 * size), small, letters))
        x = max(ends)
    return x


@contextmanager
def reworded(change: Callable[[Text], Text]) -> Iterator[None]:
    """Meanwhile all text is changed before it is set, so a figure is laid out for its translated words."""
    token = _REWORDING.set(change)
    try:
        yield
    finally:
        _REWORDING.reset(token)


def typeset(text: Text, size: float = LABEL) -> Setting:
    return _typeset(_REWORDING.get()(text), size)


@lru_cache(maxsize=4096)
def _typeset(text: Text, size: float) -> Setting:
    letters: list[Placed] = []
    advance = _set(text, 0j, size, letters)
    corners = [at + corner * em for letter, at, em in letters for corner in (letter.low, letter.high)] or [0j]
    low, high = (complex(end(c.real for c in corners), end(c.imag for c in corners)) for end in (min, max))
    return Setting(tuple(letters), advance, low, high, printable(plain(text)))


def words(text: Text) -> list[Text]:
    """The pieces between which a line may break. Each keeps the space after it."""
    pieces: list[Text] = [()]
    for run in _REWORDING.get()(text):
        parts = [run.text] if run.sub or run.sup else re.findall(r"\S{1,30}\s*|\s+", run.text)
        for part in parts:
            pieces[-1] += (run._replace(text=part),)
            if part[-1:].isspace() or len(part) >= 30:
                pieces.append(())
    return [piece for piece in pieces if piece]


def wrap(pieces: list[Text], width: float, size: float) -> list[Text]:
    """Lines no wider than `width`. A piece is broken only if it is too long for a line of its own."""
    lines: list[tuple[Run, ...]] = []
    used = width
    for whole in pieces:
        for piece in words(whole) if typeset(whole, size).advance > width else [whole]:
            setting = typeset(piece, size)
            if not lines or used + setting.high.real > width:
                lines.append(())
                used = 0.0
            lines[-1] += piece
            used += setting.advance
    return lines
