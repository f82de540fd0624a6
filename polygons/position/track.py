"""The stated assembly, followed over a range of the driver.

Limits and change points are found once, from each stage's margin on a fine grid of its own. After that any
poses can be had in any order, so the result does not depend on the number of steps.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from polygons.model.plane import Real
from polygons.model.pose import Pose
from polygons.position.branches import RUNAWAY, DyadBranch, GroupBranch, Samples, continued, runs_away
from polygons.position.dyads import TwoLines
from polygons.position.groups import Group
from polygons.position.linkage import Layout, Linkage
from polygons.position.planner import plan_position
from polygons.position.rolling import layout_of, plan_rolling, whole_value

PER_UNIT = 200  # grid points to the radian, or to its like
TOUCH = 1e-10  # a margin that dips to within this of zero is a change point
ZOOM = np.linspace(0, 1, 33)


@dataclass(frozen=True)
class End:
    at: float
    parts: tuple[str, ...] = ()  # those that stop the driver here; none if it could go on
    runaway: bool = False  # they do so by going off to infinity


class Track:
    def __init__(
        self,
        pose: Pose,
        held: Callable[[Real], Mapping[str, Real]],
        start: float,
        window: tuple[float, float],
        unit: float,
    ) -> None:
        """`held` gives the drivers' positions for values of the swept variable, which is `start` at `pose`."""
        self.mechanism, self.held, self.start, self.unit = pose.mechanism, held, start, unit
        self.ends = [End(window[0]), End(window[1])]
        self._flips: list[float] = []
        if any(not contact.slips for contact in self.mechanism.contacts.values()):
            self.linkage, self.stages = plan_rolling(pose, held(start))
        else:
            self.linkage = Linkage(self.mechanism, {})
            self.stages = plan_position(self.linkage, held(start))
        self.branches: list[DyadBranch | GroupBranch | None] = []
        with np.errstate(all="ignore"):
            self._survey(layout_of(pose))

    @property
    def change_points(self) -> list[float]:
        # A group's margin is also zero at its limit.
        low, high = (
            end.at + way * 1e-5 * self.unit * bool(end.parts) for end, way in zip(self.ends, (1, -1), strict=True)
        )
        inside = sorted(u for u in self._flips if low < u < high)
        return [u for u, before in zip(inside, [-np.inf, *inside], strict=False) if u - before > 1e-5 * self.unit]

    def pose(self, u: Samples) -> Pose:
        pose = self._closed(u)
        for at, nodes, weights in self._singular:
            if (there := np.abs(u - at) < 1e-9 * self.unit).any():
                pose = _mended(pose, there, self._closed(at + nodes * self.unit), weights)
        return pose

    @cached_property
    def _singular(self) -> list[tuple[float, Samples, Samples]]:
        """Each limit and change point, with the poses nearby and their weights that give the pose there.

        A second row of weights gives it more roughly, and so tells how far the first can be trusted.
        """
        # Near a limit the pose is smooth in the root of the distance from it.
        limits = [
            (end.at, inward * 1e-7 * np.array([1, 4, 9.0]), np.array([[3, -3, 1.0], [2, -1, 0]]))
            for end, inward in zip(self.ends, (1, -1), strict=True)
            if end.parts and not end.runaway
        ]
        sides = 1e-4 * np.array([-2, -1, 1, 2]), np.array([[-1, 4, 4, -1], [0, 3, 3, 0]]) / 6
        return limits + [(at, *sides) for at in self.change_points]

    def _closed(self, u: Samples) -> Pose:
        pose = self.linkage.pose(self._layout(u, len(self.stages)))
        return pose if pose.mechanism is self.mechanism else replace(pose, mechanism=self.mechanism)

    def _layout(self, u: Real, count: int) -> Layout:
        """With the first `count` stages solved."""
        layout = Layout()
        for name, value in self.held(u).items():
            self.linkage.hold(layout, name, value)
            layout.travels[whole_value(name)] = value
        for stage, branch in zip(self.stages[:count], self.branches, strict=False):
            if branch:
                branch.solve(layout, u)
            stage.place(layout)
        return layout

    def grid(self) -> Samples:
        """Off the round values, at which special poses lie, and ever closer towards a limit."""
        low, high = (end.at for end in self.ends)
        count = max(int((high - low) / self.unit * PER_UNIT), 200)
        points = [low + (high - low) * (np.arange(count) + 0.382) / count, np.array([self.start])]
        for end, inward in zip(self.ends, (1, -1), strict=True):
            steps = np.geomspace(1e-7, 0.3, 30) * (high - low) / count * 100 ** bool(end.parts)
            points.append(end.at + inward * steps if end.parts else np.array([end.at]))
        return np.unique(np.concatenate(points))

    def _survey(self, stated: Layout) -> None:
        grid = self.grid()
        layout, here = self._layout(grid, 0), self._layout(self.start, 0)
        for index, stage in enumerate(self.stages):
            before, solver = list(self.ends), stage.solver
            branch: DyadBranch | GroupBranch | None = None
            if isinstance(solver, Group):
                branch = self._follow_group(solver, index, stated)
                solver.write(here, solver.read(stated))
            elif solver:
                branch = DyadBranch.through(solver, here, stated, self.start)
                solver.solve(here, branch.sign)
            stage.place(here)
            if self.ends != before:
                before, grid = list(self.ends), self.grid()
                layout = self._layout(grid, index)
            self.branches.append(branch)
            if branch:
                self._inspect(branch, index, grid, branch.margin(layout, grid))
            if self.ends != before or (branch and branch.flips):
                grid = self.grid()
                layout = self._layout(grid, index + 1)
            else:
                stage.place(layout)

    def _follow_group(self, group: Group, index: int, stated: Layout) -> GroupBranch:
        halves = []
        for side, end in enumerate(self.ends):
            nodes, values = continued(
                group, lambda u: self._layout(np.array([u]), index), self.start, group.read(stated), end.at, self.unit
            )
            if abs(nodes[-1] - end.at) > 1e-9 * self.unit:
                self.ends[side] = End(nodes[-1], group.unknowns, runs_away(group, nodes, values, self.unit))
            halves.append((nodes, values))
        (down, below), (up, above) = halves
        return GroupBranch(group, np.array(down[:0:-1] + up), np.array(below[:0:-1] + above))

    def _inspect(self, branch: DyadBranch | GroupBranch, index: int, grid: Samples, margin: Samples) -> None:
        """Go out from the start both ways, past change points, as far as the first limit."""

        def margin_at(u: Samples) -> Samples:
            return branch.margin(self._layout(u, index), u)

        solver, origin = self.stages[index].solver, int(np.searchsorted(grid, self.start))
        assert solver
        # A dip this sharp could reach zero between two points of the grid.
        middle, rise = margin[1:-1], np.maximum(margin[:-2], margin[2:]) - margin[1:-1]
        dips = np.pad((middle <= margin[:-2]) & (middle <= margin[2:]) & (middle < 3 * rise), 1)
        suspects = np.flatnonzero(dips | (margin < -TOUCH))
        for side, way in enumerate((-1, 1)):
            for i in suspects[(suspects - origin) * way >= 0][::way]:
                at, least = (grid[i], margin[i]) if margin[i] < -TOUCH else _lowest(margin_at, grid[i - 1], grid[i + 1])
                if (
                    (at - self.start) * way < 0
                    or least > TOUCH
                    or any(abs(at - u) < 1e-5 * self.unit for u in branch.flips)
                ):
                    continue
                if least < -TOUCH:
                    good = grid[i - way] if i != origin else self.start
                    self.ends[side] = End(_edge(margin_at, good, at), solver.unknowns or self.mechanism.moving)
                    break
                if isinstance(solver, TwoLines) and self._runs_away(index, at - way * 1e-6 * self.unit):
                    self.ends[side] = End(at, solver.unknowns, runaway=True)
                    break
                branch.flips.append(at)
                self._flips.append(at)

    def _runs_away(self, index: int, u: float) -> bool:
        layout = self._layout(np.array([u]), index + 1)
        travels = (layout.travels[name] for name in self.linkage.travels if name in layout.travels)
        return any(np.max(np.abs(travel)) > RUNAWAY * self.mechanism.size for travel in travels)


def _mended(pose: Pose, there: NDArray[np.bool_], nearby: Pose, weights: Samples) -> Pose:
    """Where two pins come together, what hangs from both is 0/0. It then takes the place that it tends to."""

    def mend(own: Mapping[str, Real], near: Mapping[str, Real], size: float) -> dict[str, Real]:
        limits = {name: weights @ values for name, values in near.items() if np.ndim(values)}
        mended = dict(own)
        for name, (limit, rough) in limits.items():
            lost = there & ~(np.abs(own[name] - limit) < 1e-7 * size + 3 * abs(limit - rough))
            mended[name] = np.where(lost, limit, own[name])
        return mended

    size = pose.mechanism.size
    points, travels = mend(pose.points, nearby.points, size), mend(pose.travels, nearby.travels, size)
    return Pose(pose.mechanism, points, mend(pose.axes, nearby.axes, 1), travels)


def _lowest(function: Callable[[Samples], Samples], low: float, high: float) -> tuple[float, float]:
    """The bottom of a dip. The last step fits a parabola, since rounding makes the very bottom flat."""
    for _ in range(2):
        u = low + (high - low) * ZOOM
        values = function(u)
        best = int(np.clip(np.argmin(values), 1, len(u) - 2))
        low, high = u[best - 1], u[best + 1]
    before, lowest, after = values[best - 1 : best + 2]
    bend = before - 2 * lowest + after
    shift = float(np.clip((before - after) / (2 * bend), -1, 1)) if bend > 0 else 0.0
    return float(u[best] + shift * (high - low) / 2), float(lowest - (before - after) * shift / 4)


def _edge(function: Callable[[Samples], Samples], good: float, bad: float) -> float:
    """The last value on the way from `good` to `bad` at which the function is not negative."""
    for _ in range(10):
        u = good + (bad - good) * ZOOM
        first = max(int(np.argmax(np.append(function(u)[:-1] < 0, True))), 1)
        good, bad = float(u[first - 1]), float(u[first])
    return good
