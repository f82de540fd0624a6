"""Labels for moving pictures: placed in one pass, and as near as can be to where they were a moment ago."""

from collections.abc import Mapping, Sequence
from itertools import count

import numpy as np
from numpy.typing import NDArray

from polygons.drawing.ink import Ink, boxes
from polygons.drawing.labels import APART, CLEAR
from polygons.drawing.primitives import Item, Lettering
from polygons.drawing.tags import Tag
from polygons.notation.text import Text

NEAREST = 52  # places tried for each label
RESTLESS = 0.7  # the cost of each mm that a label jumps
ON_INK = 12.0
SHORT = 7.0  # mm: a shorter vector goes unnamed
SWUNG = 8.0  # mm: a line whose ends have moved this far apart or round needs a new place for its label

Complexes = NDArray[np.complex128]


class Follower:
    def __init__(self, patience: int = 1) -> None:
        """With more `patience`, a label seeks a better place only once in so many frames, unless ink comes onto it."""
        self._offsets: dict[Text, complex] = {}
        self._spans: dict[Text, complex] = {}  # of each label's line, when its place was chosen
        self._unplaced: set[Text] = set()
        self._patience, self._frames = patience, count()

    def _staying(self, tags: Mapping[int, Tag], ink: Ink) -> dict[int, complex]:
        """By index, the middles of the labels that can keep their offsets."""
        middles = {
            index: _foot(tag) + self._offsets[tag.text]
            for index, tag in tags.items()
            if abs(_span(tag) - self._spans.get(tag.text, np.inf)) < SWUNG
        }
        extents = np.array([tags[index].setting.extent for index in middles], complex)
        touches = ink.touches(boxes(np.array([*middles.values()], complex), extents), CLEAR / 2) if middles else ()
        return {index: middle for (index, middle), hit in zip(middles.items(), touches, strict=True) if not hit}

    def _search(self, tag: Tag, ink: Ink, taken: Complexes, extents: Complexes) -> complex | None:
        (middles, costs), extent = tag.near_places(), tag.setting.extent
        if tag.text in self._offsets:
            costs = costs + RESTLESS * np.abs(middles - _foot(tag) - self._offsets[tag.text])
        best = np.argsort(costs, kind="stable")[:NEAREST]
        middles, costs = middles[best], costs[best]
        clashes = _clashes(middles, extent, taken, extents)
        choice, on_ink = _cheapest(costs + 3 * ON_INK * clashes, middles, extent, ink)
        if tag.kind != "point" and (clashes[choice] or on_ink):
            self._unplaced.add(tag.text)
            return None
        self._unplaced.discard(tag.text)
        middle = complex(middles[choice])
        self._offsets[tag.text], self._spans[tag.text] = middle - _foot(tag), _span(tag)
        return middle

    def labels(self, items: Sequence[Item], tags: Sequence[Tag]) -> list[Item]:
        """Points are always named. A vector is named while there is room, and a line of known direction never."""
        tags = [t for t in tags if t.kind in ("point", "side") or (t.kind == "vector" and abs(_span(t)) > SHORT)]
        tags.sort(key=lambda tag: tag.kind != "point")
        ink, placed = Ink(items), list[Item]()
        frame = next(self._frames)
        waiting = {index: tag for index, tag in enumerate(tags) if (frame + index) % self._patience}
        staying, taken, extents = self._staying(waiting, ink), np.zeros(0, complex), np.zeros(0, complex)
        for index, tag in enumerate(tags):
            if index in waiting and tag.text in self._unplaced:
                continue
            middle, setting = staying.get(index), tag.setting
            if middle is None or _clashes(np.array([middle]), setting.extent, taken, extents)[0]:
                middle = self._search(tag, ink, taken, extents)
            if middle is not None:
                taken, extents = np.append(taken, middle), np.append(extents, setting.extent)
                # As running text, so that each letter's outline is stored once for all frames.
                placed.append(Lettering(middle - (setting.low + setting.high) / 2, setting, tag.colour, "text"))
        return placed


def _clashes(middles: Complexes, extent: complex, taken: Complexes, extents: Complexes) -> NDArray[np.bool_]:
    apart, room = middles[:, None] - taken, (extent + extents) / 2 + APART / 2
    return np.atleast_1d(((np.abs(apart.real) < room.real) & (np.abs(apart.imag) < room.imag)).any(axis=1))


def _cheapest(costs: NDArray[np.float64], middles: Complexes, extent: complex, ink: Ink) -> tuple[int, bool]:
    """The best place, and whether it is on ink. Asking that is slow, so only those that could win are asked."""
    order, touches = np.argsort(costs, kind="stable"), np.zeros(len(costs), bool)
    for start, stop in ((0, 2), (2, 12), (12, NEAREST)):
        asked = order[start:stop]
        touches[asked] = ink.touches(boxes(middles[asked], extent), CLEAR / 2) > 0
        choice = int(np.argmin(np.round(costs + ON_INK * touches, 4)))
        if choice in order[:stop]:
            break
    return choice, bool(touches[choice])


def _span(tag: Tag) -> complex:
    return tag.line[-1] - tag.line[0]


def _foot(tag: Tag) -> complex:
    return sum(tag.line) / len(tag.line)
