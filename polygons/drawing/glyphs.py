"""Letter outlines, from the STIX fonts that come with matplotlib."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import matplotlib
from matplotlib.ft2font import FT2Font, LoadFlags

from polygons.notation.text import Face

Command = tuple[str, tuple[complex, ...]]  # M, L, Q, C or Z, with its points

FILES: dict[Face, str] = {"roman": "STIXGeneral", "italic": "STIXGeneralItalic", "bold": "STIXGeneralBol"}
FALLBACKS = ("STIXGeneral", "DejaVuSerif", "DejaVuSans")
COMMANDS = {1: ("M", 1), 2: ("L", 1), 3: ("Q", 2), 4: ("C", 3), 79: ("Z", 1)}  # by matplotlib's path code
EM = 1000


@dataclass(frozen=True, eq=False)
class Glyph:
    """In units of the em, from the start of its baseline."""

    key: str
    commands: tuple[Command, ...]
    advance: float
    low: complex
    high: complex
    missing: bool = False


@cache
def _font(path: str) -> FT2Font:
    font = FT2Font(path)
    font.set_size(EM, 72)
    return font


def _fonts(face: Face) -> Iterator[FT2Font]:
    for name in (FILES[face], *FALLBACKS):
        yield _font(str(Path(matplotlib.get_data_path(), "fonts", "ttf", f"{name}.ttf")))
    yield from _system_fonts()


@cache
def _system_fonts() -> list[FT2Font]:
    """For scripts that the bundled fonts lack, such as Chinese."""
    from matplotlib.font_manager import findSystemFonts

    fonts = []
    for path in sorted(findSystemFonts()):
        try:
            fonts.append(_font(path))
        except (OSError, RuntimeError):  # a bitmap font, or a broken one
            continue
    return fonts


@cache
def glyph(character: str, face: Face) -> Glyph:
    font = next((font for font in _fonts(face) if font.get_char_index(ord(character))), None)
    if font is None:
        box = glyph("□", "roman")
        return Glyph(box.key, box.commands, box.advance, box.low, box.high, missing=True)
    loaded = font.load_char(ord(character), flags=LoadFlags.NO_HINTING)
    vertices, codes = font.get_path()
    points = [complex(round(x), round(y)) / EM for x, y in vertices]
    commands, index = [], 0
    while index < len(points):
        letter, count = COMMANDS[int(codes[index])]
        commands.append((letter, () if letter == "Z" else tuple(points[index : index + count])))
        index += count
    inked = [point for _, own in commands for point in own] or [0j]
    low, high = (complex(end(p.real for p in inked), end(p.imag for p in inked)) for end in (min, max))
    return Glyph(
        f"{face[0]}{ord(character):x}", tuple(commands), round(loaded.linearHoriAdvance / 65536) / EM, low, high
    )
