"""The forces on one link, head to tail and to scale. With the inertia force among them, they close."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, chain, groupby, islice, pairwise, permutations

from polygons.construction.hops import Mark
from polygons.construction.record import Term
from polygons.drawing.blocks import Block, column, text_line
from polygons.drawing.diagram import NOTE, Draft, diagram_group
from polygons.drawing.forces.looks import DASHES, colour_of, label_of
from polygons.drawing.polygon.arrows import TINY, Arrow, draw_arrows
from polygons.drawing.polygon.cards import FRAME, NAMES, WINDOW, Detail, details_for
from polygons.drawing.primitives import GREY, WHITE, Box, Disc, Group, Pen, Shape, on_paper
from polygons.drawing.scales import scale_bar, scale_statement
from polygons.drawing.strokes import OUTLINE, THIN, Palette, arrow, arrowhead, as_point, direction, line_of, points_of
from polygons.drawing.tags import Tag
from polygons.dynamics.wording import NEWTON, Entry, ForceWords
from polygons.notation.text import bold, roman, separated

DATA_TERMS = {"normal": "normal", "tangential": "tangential", "friction": "tangential"}
UNSEEN = 0.45  # mm: a force shorter than a line is wide changes nothing that a ruler could read
KNOWN = ("load", "spring", "weight", "inertia")
MAX_TRIED = 120


def _in_order(entries: list[Entry]) -> list[Entry]:
    """The known forces, then the joints' that close them, as by hand; if possible so that no two cross."""
    known = [entry for entry in entries if entry.action.kind in KNOWN]
    joints = [list(own) for _, own in groupby(entries[len(known) :], lambda entry: entry.action.name)]
    orders = ([*first, *chain(*last)] for first in permutations(known) for last in permutations(joints))
    for order in islice(orders, MAX_TRIED if len(entries) > 3 else 0):
        if line_of((0j, *accumulate(entry.value for entry in order[:-1]), 0j)).is_simple:
            return order
    return entries


@dataclass
class ForceArrow(Arrow):
    @property
    def hollow(self) -> bool:
        return self.terms[0].kind == "inertia"

    @property
    def pen(self) -> Pen:
        return Pen(0.45, self.colour, DASHES if self.hollow else ())

    def strokes(self) -> list[Group]:
        (term,) = self.terms
        data = {"term": DATA_TERMS.get(term.kind, "absolute"), "force": term.kind, "name": term.of.place}
        return [Group(tuple(arrow(self.tail, self.tip, self.pen, 3.0, self.hollow, "shaft")), "vector", data)]


@dataclass(frozen=True)
class ForcePolygonDrafter:
    body: str
    words: ForceWords
    palette: Palette
    values: bool

    @cached_property
    def _arrows(self) -> list[Arrow]:
        """In newtons."""
        arrows, tail = list[Arrow](), 0j
        for entry in _in_order([e for e in self.words.entries[self.body] if e.drawn and not e.is_couple]):
            term = Term(entry.action.kind, Mark(entry.action.name), None, tail, entry.value)
            label = label_of(entry, self.words, self.values)
            arrows.append(ForceArrow(tail, tail := term.tip, colour_of(entry, self.palette), [term], label))
        return arrows

    @property
    def extent(self) -> complex:
        return Box.around(one.tail for one in self._arrows).size

    def _on_paper(self, scale: float, middle: complex = 0j) -> list[Arrow]:
        return [
            replace(one, tail=on_paper(one.tail - middle, scale), tip=on_paper(one.tip - middle, scale))
            for one in self._arrows
        ]

    def _details(self, scale: float) -> list[Detail]:
        return details_for([one for one in self._on_paper(scale) if UNSEEN <= one.length < TINY], NEWTON)

    def cards(self, scale: float) -> list[Block]:
        """The details, kept out of the draft: a smaller polygon needs more of them, so they must not set its scale."""
        bare = replace(self, values=False)
        return [bare._card(detail, name) for detail, name in zip(self._details(scale), NAMES[:2], strict=False)]

    def __call__(self, scale: float) -> Draft:
        draft, arrows = Draft(), self._on_paper(scale)
        long = [one for one in arrows if one.length >= TINY]
        for before, after in pairwise(long):
            if (before.terms[0].kind, before.terms[0].of) == ("normal", after.terms[0].of):
                corner, a, b = (
                    after.tail,
                    2 * direction(before.tail - before.tip),
                    2 * direction(after.tip - after.tail),
                )
                draft.items.append(Shape((corner + a, corner + a + b, corner + b), THIN, role="right-angle"))
        draw_arrows(arrows, draft, long)
        draft.items.append(Disc(0j, 0.6, OUTLINE, WHITE, "pole"))
        details = self._details(scale)
        for detail, name in zip(details, NAMES[:2], strict=False):
            middle = on_paper(detail.middle, scale)
            radius = max(abs(on_paper(end, scale) - middle) for end in detail.ends) + 1.8
            draft.items.append(Disc(middle, radius, FRAME))
            draft.tags.append(Tag(bold(name), "point", (middle,), GREY, radius, NOTE))
        unseen = [one for one in arrows if one.length < UNSEEN] + [one for d in details[2:] for one in d.arrows]
        if unseen:
            draft.notes.append([roman("Too short to show: "), *separated([one.label for one in unseen], ",  ")])
        return draft

    def _card(self, detail: Detail, name: str) -> Block:
        draft, window, whole = Draft([Disc(0j, WINDOW, FRAME)]), as_point(0j).buffer(WINDOW), []
        for one in self._on_paper(detail.scale, detail.middle):
            if any(one.terms == own.terms for own in detail.arrows):
                whole.append(one)
            elif one.length > 2 and len(cut := points_of(line_of((one.tail, one.tip)).intersection(window))) == 2:
                head = arrowhead(one.tip, direction(one.tip - one.tail), one.colour, 2.6, one.hollow)
                draft.items += [Shape(cut, one.pen), *head * (abs(one.tip) < WINDOW - 1)]
        draw_arrows(whole, draft, whole)
        caption = column(
            [text_line(bold(f"Detail {name}"), NOTE, "label"), scale_statement(detail.scale, NEWTON, NOTE)], -0.8
        )
        block = column([caption, scale_bar(detail.scale, NEWTON, 1), Block.around(draft.labelled())], 1)
        return replace(block, items=(diagram_group(list(block.items), "detail", detail.scale),))
