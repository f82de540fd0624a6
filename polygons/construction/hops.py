"""The relative motions from which every equation is built.

A hop leads from one material point to another, and adds their relative velocity or acceleration. That is
one rate along a direction known from the geometry, plus, for accelerations, parts known from the velocities.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from polygons.model.mechanism import GROUND, Contact, Mechanism, Slider
from polygons.model.plane import Real, Vector
from polygons.model.pose import Pose

Parts = tuple[tuple[str, Vector], ...]


class Mark(NamedTuple):
    """A material point. With a body, it is the point of that body which lies under `place` just now."""

    place: str
    body: str | None = None

    def is_fixed(self, mechanism: Mechanism) -> bool:
        return self.body == GROUND if self.body else mechanism.is_fixed(self.place)


def mark_on(mechanism: Mechanism, place: str, body: str) -> Mark:
    return Mark(place) if place in mechanism.bodies[body].points else Mark(place, body)


class Scene:
    """A pose with its points of contact and auxiliary points, and each hop's direction worked out once."""

    def __init__(self, pose: Pose) -> None:
        self.pose = pose
        self.places: dict[str, Vector] = dict(pose.points)
        self.normals: dict[str, Vector] = {}
        for name, contact in pose.mechanism.contacts.items():
            self.places[name], self.normals[name] = pose.touch(contact)
        self._axes: dict[Hop, Vector] = {}

    def axis(self, hop: "Hop") -> Vector:
        if hop not in self._axes:
            self._axes[hop] = hop.axis(self)
        return self._axes[hop]

    def parts(self, hop: "Hop", speeds: Mapping[str, Real]) -> Parts:
        """Every known part of an acceleration passes here, so that a marker's scene can make a slip in one."""
        return hop.parts(self, speeds)


def coriolis(guide_omega: Real, sliding: Vector) -> Vector:
    """2 ω × v: the sliding velocity, turned a quarter in the sense of the guide's rotation."""
    return 2j * guide_omega * sliding


@dataclass(frozen=True, eq=False)
class Hop(ABC):
    tail: Mark
    head: Mark
    rate: str | None  # the link, slider or cam contact whose rate this hop carries

    @abstractmethod
    def axis(self, scene: Scene) -> Vector:
        """The relative velocity for a rate of one."""

    @abstractmethod
    def parts(self, scene: Scene, speeds: Mapping[str, Real]) -> Parts:
        """The parts of the relative acceleration that the velocities fix, each with its kind."""

    def reversed(self) -> Self:
        return replace(self, tail=self.head, head=self.tail)


@dataclass(frozen=True, eq=False)
class Turn(Hop):
    """Two points of one body: Rivals's theorem. A body that only translates has no rate."""

    body: str

    def axis(self, scene: Scene) -> Vector:
        return 1j * (scene.places[self.head.place] - scene.places[self.tail.place])

    def parts(self, scene: Scene, speeds: Mapping[str, Real]) -> Parts:
        return (("normal", 1j * speeds[self.rate] ** 2 * scene.axis(self)),) if self.rate else ()


@dataclass(frozen=True, eq=False)
class Coincidence(Hop):
    """Two bodies' points at one place. The sign is +1 from the guide or track to what moves on it."""

    sign: int

    @property
    @abstractmethod
    def on(self) -> str:
        """The body that carries the guide or the track."""

    def reversed(self) -> Self:
        return replace(super().reversed(), sign=-self.sign)


@dataclass(frozen=True, eq=False)
class Slide(Coincidence):
    """A block and its guide: Galileo's theorem, and Coriolis's."""

    slider: Slider

    @property
    def on(self) -> str:
        return self.slider.on

    def axis(self, scene: Scene) -> Vector:
        along = scene.pose.axes[self.slider.name]
        return along if self.sign > 0 else -along

    def parts(self, scene: Scene, speeds: Mapping[str, Real]) -> Parts:
        guide = scene.pose.mechanism.turns_with(self.slider.on)
        if guide == GROUND:
            return ()
        return (("coriolis", coriolis(speeds[guide], speeds[self.slider.name] * scene.axis(self))),)


@dataclass(frozen=True, eq=False)
class Touch(Coincidence):
    """A disc and its track. Their points at the contact part along the normal even without slip."""

    contact: Contact

    @property
    def on(self) -> str:
        return self.contact.on

    def axis(self, scene: Scene) -> Vector:
        return -1j * self.sign * scene.normals[self.contact.name]

    def parts(self, scene: Scene, speeds: Mapping[str, Real]) -> Parts:
        contact = self.contact
        disc, track = map(scene.pose.mechanism.turns_with, (contact.link, contact.on))
        spin, slip = speeds[disc] - speeds[track], speeds[self.rate] if self.rate else 0.0
        # Seen from the track, the centre runs along it at this speed, and the contact circles the centre.
        centre_speed = slip - spin * contact.disc.radius
        parting = spin**2 * contact.disc.radius - centre_speed**2 * contact.curvature
        parts: Parts = (("rolling", self.sign * parting * scene.normals[contact.name]),)
        if self.rate and track != GROUND:
            parts += (("coriolis", coriolis(speeds[track], slip * scene.axis(self))),)
        return parts
