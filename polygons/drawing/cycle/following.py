"""Labels for moving pictures: placed in one pass, and as near as can be to where they were a moment ago."""

from collections.abc import Sequence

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


class Follower:
    def __init__(self) -> None:
        self._offsets: dict[Text, complex] = {}

    def labels(self, items: Sequence[Item], tags: Sequence[Tag]) -> list[Item]:
        """Points are always named. A vector is named while there is room, and a line of known direction never."""
        tags = [t for t in tags if t.kind in ("point", "side") or (t.kind == "vector" and _length(t) > SHORT)]
        tags.sort(key=lambda tag: tag.kind != "point")
        ink, placed = Ink(items), list[Item]()
        taken, extents = np.zeros(0, complex), np.zeros(0, complex)
        for tag in tags:
            (middles, costs), setting, foot = tag.near_places(), tag.setting, sum(tag.line) / len(tag.line)
            if tag.text in self._offsets:
                costs = costs + RESTLESS * np.abs(middles - foot - self._offsets[tag.text])
            best = np.argsort(costs, kind="stable")[:NEAREST]
            middles, costs = middles[best], costs[best]
            apart, room = middles[:, None] - taken, (setting.extent + extents) / 2 + APART / 2
            clashes = np.atleast_1d(((np.abs(apart.real) < room.real) & (np.abs(apart.imag) < room.imag)).any(axis=1))
            choice, on_ink = _cheapest(costs + 3 * ON_INK * clashes, middles, setting.extent, ink)
            if tag.kind != "point" and (clashes[choice] or on_ink):
                continue
            middle = complex(middles[choice])
            self._offsets[tag.text] = middle - foot
            taken, extents = np.append(taken, middle), np.append(extents, setting.extent)
            # As running text, so that each letter's outline is stored once for all frames.
            placed.append(Lettering(middle - (setting.low + setting.high) / 2, setting, tag.colour, "text"))
        return placed


def _cheapest(
    costs: NDArray[np.float64], middles: NDArray[np.complex128], extent: complex, ink: Ink
) -> tuple[int, bool]:
    """The best place, and whether it is on ink. Asking that is slow, so only those that could win are asked."""
    order, touches = np.argsort(costs, kind="stable"), np.zeros(len(costs), bool)
    for start, stop in ((0, 2), (2, 12), (12, NEAREST)):
        asked = order[start:stop]
        touches[asked] = ink.touches(boxes(middles[asked], extent), CLEAR / 2) > 0
        choice = int(np.argmin(np.round(costs + ON_INK * touches, 4)))
        if choice in order[:stop]:
            break
    return choice, bool(touches[choice])


def _length(tag: Tag) -> float:
    return abs(tag.line[-1] - tag.line[0])
