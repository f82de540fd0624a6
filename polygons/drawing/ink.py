"""What is already on the paper, as shapely geometry."""

from collections.abc import Iterable

import numpy as np
import shapely
from numpy.typing import NDArray

from polygons.drawing.primitives import Box, Disc, Item, Leaf, Lettering, Segment, leaves
from polygons.drawing.strokes import arc_points, line_of


def _geometry(leaf: Leaf) -> shapely.Geometry | None:
    if isinstance(leaf, Segment):
        return line_of((leaf.tail, leaf.tip))
    if isinstance(leaf, Lettering):
        low, high = Box.around(leaf.corners())
        return shapely.box(low.real, low.imag, high.real, high.imag)
    solid = leaf.fill is not None and not leaf.backdrop
    if leaf.pen is None and not solid:
        return None
    points = arc_points(leaf.centre, leaf.radius, 0, 2 * np.pi) if isinstance(leaf, Disc) else leaf.points
    line = line_of(points + points[:1] * (isinstance(leaf, Disc) or leaf.closed))
    return shapely.Polygon(shapely.get_coordinates(line)) if solid else line


class Ink:
    def __init__(self, items: Iterable[Item]) -> None:
        firm: list[shapely.Geometry] = []
        faint: list[shapely.Geometry] = []
        for leaf in leaves(items):
            if (geometry := _geometry(leaf)) is not None:
                pen = None if isinstance(leaf, Lettering) else leaf.pen
                (faint if pen and pen.faint else firm).append(geometry)
        self.firm, self.faint = shapely.STRtree(firm), shapely.STRtree(faint)

    def touches(self, shapes: NDArray[np.object_], within: float, *, faint: bool = False) -> NDArray[np.int64]:
        """How many strokes come within a distance of each shape."""
        tree = self.faint if faint else self.firm
        return np.bincount(tree.query(shapes, predicate="dwithin", distance=within)[0], minlength=len(shapes))

    def crowding(self, points: tuple[complex, ...], within: float = 2.0) -> int:
        """How many strokes lie near a line: for choosing the freer side on which to draw something."""
        return int(self.touches(np.array([line_of(points)]), within)[0])

    def hull(self) -> shapely.Geometry:
        return shapely.GeometryCollection([*self.firm.geometries, *self.faint.geometries]).convex_hull


def boxes(middles: NDArray[np.complex128], extent: complex | NDArray[np.complex128]) -> NDArray[np.object_]:
    low, high = middles - extent / 2, middles + extent / 2
    return np.asarray(shapely.box(low.real, low.imag, high.real, high.imag))
