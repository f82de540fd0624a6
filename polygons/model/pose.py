"""Where every part of a mechanism is, and how it moves there."""

from collections.abc import Mapping
from dataclasses import dataclass

from polygons.model.mechanism import GROUND, Circle, Contact, Mechanism
from polygons.model.plane import Real, Vector, unit


@dataclass(frozen=True, eq=False)
class Pose:
    mechanism: Mechanism
    points: Mapping[str, Vector]
    axes: Mapping[str, Vector]  # each body's x axis, a unit vector
    travels: Mapping[str, Real]  # each slider's position along its guide

    def origin(self, body: str) -> Vector:
        return 0j if body == GROUND else self.points[next(iter(self.mechanism.bodies[body].points))]

    def place(self, body: str, local: complex) -> Vector:
        return self.origin(body) + self.axes[body] * local

    def touch(self, contact: Contact) -> tuple[Vector, Vector]:
        """The point of contact, and the unit normal from it towards the disc's centre."""
        centre = self.place(contact.link, contact.disc.centre)
        if isinstance(contact.track, Circle):
            normal = unit((centre - self.place(contact.on, contact.track.centre)) / contact.span)
        else:
            normal = 1j * contact.side * contact.track.axis * self.axes[contact.on]
        return centre - contact.disc.radius * normal, normal


@dataclass(frozen=True, eq=False)
class Rates:
    """The velocities, or the accelerations, of everything. Both methods answer in this form."""

    points: Mapping[str, Vector]
    links: Mapping[str, Real]  # blocks too
    sliders: Mapping[str, Real]


@dataclass(frozen=True, eq=False)
class Motion:
    velocity: Rates
    acceleration: Rates
    coriolis: Mapping[str, Vector]

    def of_order(self, order: int) -> Rates:
        return self.velocity if order == 1 else self.acceleration
