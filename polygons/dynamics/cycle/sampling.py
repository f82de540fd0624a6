"""The forces at any values of the swept variable."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from polygons.analysis.cycle.mover import PROBE
from polygons.analysis.cycle.quantities import Values
from polygons.analysis.cycle.sweeping import Course
from polygons.dynamics.applied import acts
from polygons.dynamics.forces import Forces, solve_forces
from polygons.dynamics.remarks import check_agreement
from polygons.dynamics.results import Path, flat, is_verdict
from polygons.dynamics.state import State
from polygons.model.mechanism import GROUND
from polygons.model.plane import Real, heading
from polygons.model.pose import Motion, Pose, Rates
from polygons.notation.readings import NOTHING
from polygons.position.branches import Samples

NUMBERS_AT_ONCE = 400_000  # in the matrices of one batch of poses


@dataclass(frozen=True, eq=False)
class Sampled:
    u: Samples
    values: dict[Path, np.ndarray]  # NaN where there is none
    locks: dict[str, np.ndarray]
    error: float


def _state(course: Course, u: Samples, values: Values) -> State:
    def table(name: str, order: int, word: str = "") -> dict[str, Real]:
        own = (key for key in values if (key.table, key.order) == (name, order))
        return {key.owner: values[key] for key in own if (key.word == "coriolis") == (word == "coriolis")}

    drive, axes = course.span.drive, {name: heading(angle) for name, angle in table("links", 0).items()}
    pose = Pose(course.span.track.mechanism, table("points", 0), {GROUND: 1 + 0j, **axes}, table("sliders", 0))
    velocity, acceleration = (Rates(*(table(name, n) for name in ("points", "links", "sliders"))) for n in (1, 2))
    motion = Motion(velocity, acceleration, table("sliders", 2, "coriolis"))
    return State(course.statement, pose, motion, drive.time(u), drive.positions(u))


def _batches(course: Course, u: Samples, values: Values | None) -> Iterator[tuple[np.ndarray, Forces]]:
    """At a limit of the driver the rates do not exist, and so neither do the forces."""
    exists = np.ones(len(u), bool)
    for end in course.span.limits:
        exists &= abs(u - end.at) > PROBE * course.span.track.unit / 2
    rows = np.flatnonzero(exists)
    size = max(1, NUMBERS_AT_ONCE // (3 * len(course.span.track.mechanism.moving)) ** 2)
    for start in range(0, len(rows), size):
        own = rows[start : start + size]
        motion = {key: np.ma.getdata(x)[own] for key, x in values.items()} if values else course.mover.at(u[own])
        yield own, solve_forces(_state(course, u[own], motion))


def _results(forces: Forces) -> dict[Path, Real]:
    """Where the joints are in line their forces have no value, but the power balance still gives the driver's."""
    found, (driver, *others) = dict(flat(forces.results)), forces.drivers
    if not others and np.any(singular := forces.equilibrium.singular):
        with np.errstate(all="ignore"):
            effort = forces.balance.effort(driver)
        for path, value in ((("drivers", driver), effort), (("power", "drivers", driver), -forces.balance.rest)):
            found[path] = np.where(singular & np.isfinite(effort), value, found[path])
    return found


def sample(course: Course, u: Samples, values: Values | None = None) -> Sampled:
    """`values` is the motion at `u`, if that is known already."""
    found: dict[Path, np.ndarray] = {}
    locks: dict[str, np.ndarray] = {}
    error = 0.0
    for rows, forces in _batches(course, u, values):
        for path, value in _results(forces).items():
            if path not in found:
                found[path] = np.full(len(u), np.nan, complex if np.iscomplexobj(value) else float)
            found[path][rows] = value
        for name, lock in forces.equilibrium.locks.items():
            locks.setdefault(name, np.zeros(len(u), lock.dtype))[rows] = lock
        # On the bridge over a change point each quantity is interpolated by itself, so they need not agree.
        error = max(error, float(np.max(forces.balance.error * course.mover.is_regular(u[rows]))))
    check_agreement(course.statement, error)
    return Sampled(u, found, locks, error)


def _switches(forces: Forces) -> Iterator[Real]:
    state, equilibrium = forces.state, forces.equilibrium
    yield sum(equilibrium.locks.values())
    for index in equilibrium.leaders:
        yield equilibrium.unknowns[index].share > 0
        yield equilibrium.total({index: 1.0}) > NOTHING * equilibrium.largest
    for load in state.statement.loads.values():
        yield acts(load, state)
        yield from (state.variables[condition.variable] > condition.bound for condition in load.when)
    for curve in state.statement.tables.values():
        yield np.searchsorted(curve.places[1:-1], state.place_in(curve))
    rounding = NOTHING * forces.balance.scale
    for path, value in flat(forces.results):
        if is_verdict(path) or path[0] == "springs":
            yield value > 0
        elif path[0] == "power" and path[1] != "inertia":
            yield value > rounding


def regimes(course: Course, u: Samples) -> np.ndarray:
    """A row of whole numbers for each pose. While that stays the same, no force jumps and no power changes sign."""
    return np.concatenate(
        [
            np.stack([np.broadcast_to(switch, len(rows)) for switch in _switches(forces)], axis=1).astype(np.int16)
            for rows, forces in _batches(course, u, None)
        ]
    )
