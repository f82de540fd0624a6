"""Every quantity at any values of the swept variable, by the polygons."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from polygons.analysis.cycle.conditioning import has_choices, quality
from polygons.analysis.cycle.quantities import Quantity, Values, flattened, quantity
from polygons.analysis.cycle.span import Span
from polygons.construction.construct import construct
from polygons.construction.hops import Scene
from polygons.construction.planner import Stalled, plan
from polygons.construction.steps import Step
from polygons.model.plane import angle_of
from polygons.model.pose import Pose
from polygons.position.branches import Samples

CHUNK = 8000  # poses at a time: their arrays stay in the cache, and under the allocator's threshold for mapping
POOR = 1e-3  # a plan of less quality than this at a pose is made again for that pose
BRIDGE = 0.02  # strides on each side of a change point
BRIDGE_NODES = np.array([-3, -2.5, -2, -1.5, -1, 1, 1.5, 2, 2.5, 3])
PROBE = 1e-7  # strides inside a limit

Progress = Callable[[int], None]


class Mover:
    def __init__(self, span: Span, steps: tuple[Step, ...]) -> None:
        self.span, self.steps, self.track, self.drive = span, steps, span.track, span.drive

    @cached_property
    def bridges(self) -> list[tuple[float, float]]:
        """Each change point, and how far from it the polygons are lost in rounding."""
        points = self.track.change_points
        others = np.array([*points, *(end.at for end in self.track.ends)])
        return [(u, min(BRIDGE * self.track.unit, np.sort(np.abs(others - u))[1] / 8)) for u in points]

    def is_regular(self, u: Samples) -> NDArray[np.bool_]:
        """False at a limit and on the bridge over a change point."""
        regular = np.ones(u.shape, bool)
        for at, width in (
            *self.bridges,
            *((end.at, PROBE * self.track.unit / 2) for end in self.track.ends if end.parts),
        ):
            regular &= np.abs(u - at) >= width
        return regular

    def closes_at(self, u: float) -> bool:
        """Whether the polygons can be drawn: not at a limit, nor so near a change point that rounding shows."""
        limits = [(end.at, PROBE) for end in self.track.ends if end.parts]
        singular = [*limits, *((at, 1e-3) for at in self.track.change_points)]
        return all(abs(u - at) >= strides * self.track.unit for at, strides in singular)

    @cached_property
    def _fragile(self) -> bool:
        if not has_choices(self.steps):
            return False
        return bool(np.min(quality(self.steps, Scene(self.track.pose(self.track.grid())))) < 0.05)

    def pose_at(self, u: float) -> Pose:
        with np.errstate(all="ignore"):
            pose = self.track.pose(np.array([u]))

        def single(values: dict[str, np.ndarray]) -> dict[str, np.generic]:
            return {name: np.ravel(value)[0] for name, value in values.items()}

        return replace(
            pose, points=single(dict(pose.points)), axes=single(dict(pose.axes)), travels=single(dict(pose.travels))
        )

    def _by_plan(self, steps: tuple[Step, ...], u: Samples, pose: Pose) -> Values:
        return flattened(pose, construct(steps, pose, self.drive.rates(u)).motion())

    def _constructed(self, u: Samples) -> Values:
        pose = self.track.pose(u)
        values = self._by_plan(self.steps, u, pose)
        if not self._fragile:
            return values
        first = np.broadcast_to(quality(self.steps, Scene(pose)), u.shape)
        poor = np.flatnonzero((first < POOR) & self.is_regular(u))
        while len(poor):
            served = np.arange(len(poor)) == 0
            with suppress(Stalled):
                steps, there = plan(self.pose_at(u[poor[0]]), self.drive.statement.drivers), self.track.pose(u[poor])
                second = np.broadcast_to(quality(steps, Scene(there)), poor.shape)
                better = second > 3 * first[poor]
                values = _patched(values, poor[better], self._by_plan(steps, u[poor], there), better)
                served |= better | (np.abs(u[poor] - u[poor[0]]) < POOR * self.track.unit)
            poor = poor[~served]
        return values

    def _chunk(self, u: Samples) -> Values:
        values = self._constructed(u)
        for at, width in self.bridges:
            if len(near := np.flatnonzero(np.abs(u - at) < width)):
                # The motion along the branch is smooth, so a polynomial through both sides gives its limit.
                powers = np.polynomial.chebyshev.chebvander
                weights = powers((u[near] - at) / width / 3, 9) @ np.linalg.inv(powers(BRIDGE_NODES / 3, 9))
                nodes = self._constructed(at + width * BRIDGE_NODES)
                bridged = {key: weights @ np.broadcast_to(value, 10) for key, value in nodes.items()}
                values = _patched(values, near, bridged, slice(None))
        for key in values:
            if key.is_angle:
                lead = key == self.lead  # a driven block's angle is its guide's, not its position
                values[key] = self.drive.positions(u)[key.owner] if lead else angle_of(values[key])
        return values

    def at(self, u: Samples, progress: Progress | None = None) -> Values:
        """Arrays like `u`. At a limit, the rates are not to be trusted: see `sampled`."""
        with np.errstate(all="ignore"):
            values = self._chunk(u[:CHUNK])
            if len(u) > CHUNK:
                whole = {key: np.empty(len(u), value.dtype) for key, value in values.items() if np.ndim(value)}
                for start in range(0, len(u), CHUNK):
                    part = self._chunk(u[start : start + CHUNK]) if start else values
                    for key, array in whole.items():
                        array[start : start + CHUNK] = part[key]
                    if progress:
                        progress(min(CHUNK, len(u) - start))
                values |= whole
        return {key: value if np.ndim(value) else _constant(key, value, len(u)) for key, value in values.items()}

    def sampled(self, u: Samples, progress: Progress | None = None) -> Values:
        """As `at`, with each rate masked where it does not exist."""
        values = self.at(u, progress)
        for end, inward in zip(self.track.ends, (1, -1), strict=True):
            if not end.parts or not (there := np.abs(u - end.at) < 1e-9 * self.track.unit).any():
                continue
            probe = self.at(np.array([end.at + inward * PROBE * self.track.unit]))
            for key, array in values.items():
                # A rate exists at the limit if it is the same there as just inside.
                scale = max(abs(probe[key][0]), self.typical(key))
                if key.order and not np.all(np.abs(np.ma.getdata(array)[there] - probe[key][0]) <= 1e-4 * scale):
                    values[key] = np.ma.masked_array(np.where(there, 0, array), np.ma.getmaskarray(array) | there)
        return values

    def typical(self, key: Quantity) -> float:
        """The size that a quantity of this kind has when the driver's motion is passed on one to one."""
        length = 1.0 if key.table == "links" else self.track.mechanism.size
        return length * (abs(self.drive.speed) / self.track.unit) ** key.order

    @property
    def lead(self) -> Quantity:
        return quantity("sliders" if self.drive.lead in self.track.mechanism.sliders else "links", self.drive.lead, 0)


def _constant(key: Quantity, value: complex, count: int) -> np.ndarray:
    """One value seen many times, which takes no memory."""
    return np.ndarray(
        (count,), kind := complex if key.is_vector else float, np.array(value, kind).tobytes(), strides=(0,)
    )


def _patched(values: Values, where: np.ndarray, others: Values, which: np.ndarray | slice) -> Values:
    patched = {}
    for key, value in values.items():
        patched[key] = np.array(value) if np.ndim(value) else value
        if np.ndim(value):
            patched[key][where] = others[key][which] if np.ndim(others[key]) else others[key]
    return patched
