"""The Newton-Euler equations: with its inertia force and couple, each body is in balance.

Three equations for each body, and one unknown for each freedom that a joint or a driver takes. Redundant
joints bring more unknowns than equations, and whatever those leave open comes out as NaN.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from polygons.dynamics.applied import Action
from polygons.dynamics.joints import Unknown
from polygons.dynamics.signs import MAX_COUPLED, Array, TooManyCoupled, solve_signs
from polygons.dynamics.state import State
from polygons.errors import InputError
from polygons.model.mechanism import GROUND
from polygons.model.plane import Real, cross

SINGULAR = 1e9  # joints that multiply a force by more than this are taken to be in line
OPEN = 1e-7  # an unknown's share in a set of forces that balance one another, above which it is undetermined


def _matrix(columns: Sequence[tuple[Iterable[Action], Real]], state: State) -> Array:
    """By pose, the force and the moment on each body from each column's actions times its factor."""
    rows = {body: 3 * index for index, body in enumerate(state.mechanism.moving)}
    matrix = np.zeros((len(columns), 3 * len(rows), math.prod(state.shape)))
    for column, (actions, factor) in zip(matrix, columns, strict=True):
        for action in (action for action in actions if action.body != GROUND):
            moment = cross(action.at - state.pose.origin(action.body), action.force) + action.couple
            for offset, part in enumerate((action.force.real, action.force.imag, moment / state.mechanism.size)):
                column[rows[action.body] + offset] += part * factor
    return matrix.T


def _solve(matrix: Array, right: Array) -> tuple[Array, Array, NDArray[np.bool_]]:
    """A solution, the sets of unknowns that balance one another, and which poses are singular."""
    poses, rows, columns = matrix.shape
    if rows == columns:
        probe = np.broadcast_to(np.sin(1.0 + np.arange(rows) ** 2)[:, None], (poses, rows, 1))
        with suppress(np.linalg.LinAlgError):
            found = np.linalg.solve(matrix, np.concatenate([right, probe], axis=2))
            singular = ~(abs(found[..., -1]).max(axis=1) < SINGULAR)
            return np.where(singular[:, None, None], 0, found[..., :-1]), np.zeros((poses, columns, 0)), singular
    left, strengths, sets = np.linalg.svd(matrix)
    singular = strengths[:, -1] < 1 / SINGULAR
    strengths[singular] = np.inf
    sets = sets.swapaxes(1, 2)
    return sets[..., :rows] @ (left.swapaxes(1, 2) @ right / strengths[..., None]), sets[..., rows:], singular


class Equilibrium:
    def __init__(self, state: State, unknowns: Sequence[Unknown], known: Sequence[Action]) -> None:
        self.unknowns, self._shape = unknowns, state.shape
        leaders = {i: (u.follower.with_reaction(), u.share) for i, u in enumerate(unknowns) if u.follower}
        self.leaders = list(leaders)
        right = -_matrix([(known, 1.0), *leaders.values()], state)
        found, self._open, singular = _solve(_matrix([(u.actions, u.unit) for u in unknowns], state), right)
        free, effects = found[..., 0], found[..., 1:]
        undetermined = np.zeros((len(free), len(leaders)), bool)
        for _ in leaders if self._open.size else ():  # friction on an undetermined force is undetermined too
            undetermined = abs(self._open[:, self.leaders]).max(axis=2) > OPEN
            self._open = np.concatenate(
                [self._open[..., : free.shape[1] - right.shape[1]], effects * undetermined[:, None]], axis=2
            )
        try:
            coupling = effects[:, self.leaders] * ~undetermined[..., None]
            signed = solve_signs(free[:, self.leaders], coupling, abs(free).max(axis=1))
        except TooManyCoupled:
            raise InputError(
                f"{state.statement.source}: over {MAX_COUPLED} joints with friction or a pressure angle depend on one"
                " another. Take the friction off some of them."
            ) from None
        self._sizes = free + (effects @ signed.sizes[..., None])[..., 0]
        self._lost = singular | signed.locks.any(axis=1)
        self.singular = self._shaped(singular)
        self.largest = self._shaped(np.maximum(abs(self._sizes).max(axis=1), abs(right[..., 0]).max(axis=1)))
        self.locks = {
            unknowns[leader].actions[0].name: self._shaped(lock)
            for leader, lock in zip(leaders, signed.locks.T, strict=True)
            if lock.any()
        }

    def _shaped(self, values: np.ndarray) -> Real:
        return values.reshape(self._shape)[()]

    def total(self, weights: Mapping[int, complex]) -> Real:
        """A sum of the unknowns, by their index. It can be determined where its parts are not."""
        play = abs(sum((weight * self._open[:, index] for index, weight in weights.items()), np.zeros((1, 1))))
        value = sum(weight * self.unknowns[index].unit * self._sizes[:, index] for index, weight in weights.items())
        return self._shaped(np.where(self._lost | (play > OPEN).any(axis=1), np.nan * value, value))
