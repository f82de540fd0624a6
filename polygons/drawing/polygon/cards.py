"""The insets of a polygon: magnified details of tiny vectors, and the key to the Coriolis sense."""

import cmath
import math
from dataclasses import dataclass, replace

from polygons.construction.hops import Slide, Touch
from polygons.construction.record import Term
from polygons.drawing.blocks import Block, column, text_line
from polygons.drawing.diagram import NOTE, Draft, diagram_group
from polygons.drawing.polygon.arrows import LOOKS, Arrow, draw_arrows
from polygons.drawing.polygon.contents import Contents
from polygons.drawing.primitives import BLACK, GREY, Box, Disc, Group, Pen, Shape, on_paper
from polygons.drawing.scales import round_scales, scale_bar, scale_statement
from polygons.drawing.strokes import (
    THIN,
    Palette,
    arrow,
    arrowhead,
    as_point,
    curved_arrow,
    direction,
    line_of,
    points_of,
)
from polygons.drawing.tags import Tag
from polygons.model.units import Unit
from polygons.notation.text import bold, joined

WINDOW = 12.0  # the detail's radius
SHORTEST = 6.0  # what its smallest vector is magnified to, at least
FRAME = Pen(0.18, GREY, faint=True)
NAMES = ("I", "II", "III", "IV")


@dataclass
class Detail:
    arrows: list[Arrow]
    scale: float

    @property
    def ends(self) -> list[complex]:
        return [end for one in self.arrows for end in (one.terms[0].tail, one.terms[0].tip)]

    @property
    def middle(self) -> complex:
        return Box.around(self.ends).middle

    def holds_all(self) -> bool:
        return max(abs(end - self.middle) for end in self.ends) / self.scale <= WINDOW - 1.5


def details_for(tiny: list[Arrow], unit: Unit) -> list[Detail]:
    """As few windows as will show each tiny vector whole, and long enough to measure."""
    details: list[Detail] = []
    for one in sorted(tiny, key=lambda one: abs(one.terms[0].vector)):
        if joins := next((d for d in details if Detail([*d.arrows, one], d.scale).holds_all()), None):
            joins.arrows.append(one)
        else:
            details.append(Detail([one], next(round_scales(abs(one.terms[0].vector) / (2 * SHORTEST), unit))))
    return details


def detail_card(detail: Detail, name: str, arrows: list[Arrow], contents: Contents, unit: Unit) -> Block:
    def magnified(value: complex) -> complex:
        return on_paper(value - detail.middle, detail.scale)

    draft, window = Draft([Disc(0j, WINDOW, FRAME)]), as_point(0j).buffer(WINDOW)
    whole = []
    for one in arrows:
        tail, tip = magnified(one.terms[0].tail), magnified(one.terms[0].tip)
        if one in detail.arrows:
            whole.append(replace(one, tail=tail, tip=tip))
        elif abs(tip - tail) > 2 and len(cut := points_of(line_of((tail, tip)).intersection(window))) == 2:
            draft.items.append(Shape(cut, one.pen))
            if abs(tip) < WINDOW - 1:
                draft.items += arrowhead(tip, direction(tip - tail), one.colour, 2.6, one.hollow)
    draw_arrows(whole, draft, whole)
    symbols, names = contents.tables.symbols, {magnified(0j): contents.tables.symbols.pole(contents.order)[:1]}
    for mark, image in contents.images.items():
        names.setdefault(magnified(image), []).append(symbols.image(mark, contents.order))
    for place, own in names.items():
        if abs(place) < WINDOW - 1:
            draft.items.append(Disc(place, 0.5, None, BLACK))
            draft.tags.append(Tag(joined(own, ", "), "point", (place,), clear=0.5))
    words = contents.tables.language
    title = text_line(bold(words.phrase("diagram.detail", name=name)), NOTE, "label")
    caption = [title, scale_statement(detail.scale, unit, NOTE, words)]
    block = column([column(caption, -0.8), scale_bar(detail.scale, unit, 1, words), Block.around(draft.labelled())], 1)
    return Block((diagram_group(list(block.items), "detail", detail.scale),), block.width, block.height)


def coriolis_key(term: Term, guide_omega: float, contents: Contents, palette: Palette) -> Block:
    """The sliding velocity, turned a quarter with the guide's rotation, points along the Coriolis term."""
    hop, symbols = term.hop, contents.tables.symbols
    assert isinstance(hop, Slide | Touch)
    guide = symbols.mechanism.turns_with(hop.slider.on if isinstance(hop, Slide) else hop.contact.on)
    quarter, colour = math.copysign(math.pi / 2, guide_omega), palette.ink(contents.owner(term))
    coriolis = on_paper(11 * direction(term.vector / abs(term.vector)), 1)
    sliding = coriolis / cmath.rect(1, quarter)
    start = cmath.phase(sliding)
    turn = curved_arrow(
        0j, 6, start + 0.08 * quarter, start + 0.95 * quarter, THIN._replace(colour=palette.ink(guide)), 1.9
    )
    draft = Draft(turn)
    for tip, kind, order in ((sliding, "sliding", 1), (coriolis, "coriolis", 2)):
        width, dash, hollow = LOOKS[kind]
        draft.items += arrow(0j, tip, Pen(width, colour, dash), 2.8, hollow)
        draft.tags.append(Tag(symbols.term(replace(term, kind=kind), order), "side", (0j, tip), colour, size=NOTE))
    corner = cmath.rect(6, start + quarter / 2)
    draft.tags.append(
        Tag(symbols.rate(guide, 1), "side", (corner * (1 - 0.05j), corner * (1 + 0.05j)), palette.ink(guide), size=NOTE)
    )
    block = column(
        [text_line(symbols.language.say("diagram.coriolis_key"), NOTE, "label"), Block.around(draft.labelled())], 0.8
    )
    frame = Shape(_corners(Box(-1j * block.height, block.width).grown(1.5)), FRAME, closed=True)
    return Block.around([Group((frame, *block.items), "key")])


def _corners(box: Box) -> tuple[complex, ...]:
    return box.low, complex(box.high.real, box.low.imag), box.high, complex(box.low.real, box.high.imag)
