"""Bodies and the joints between them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from polygons.model.plane import heading

GROUND = "ground"


@dataclass(frozen=True)
class Circle:
    centre: complex
    radius: float


@dataclass(frozen=True)
class Line:
    through: complex
    direction: float

    @property
    def axis(self) -> complex:
        return complex(heading(self.direction))


@dataclass(frozen=True)
class Body:
    """The ground, a link or a slider's block. A moving body's first point is its origin."""

    name: str
    number: int
    points: Mapping[str, complex]
    disc: Circle | None = None


@dataclass(frozen=True)
class Slider:
    """The block `name` runs with `point` on `guide`, a line in the frame of `on`."""

    name: str
    point: str
    on: str
    guide: Line
    friction: float = 0.0
    symbol: str | None = None
    side: int = 0  # +1 if the block only rests on the left of the guide, -1 on its right, 0 if it is held both ways


@dataclass(frozen=True)
class Contact:
    """The circle `disc` of `link` touches `track`, a line or circle in the frame of `on`."""

    name: str
    kind: Literal["rolling", "gear", "cam"]
    link: str
    disc: Circle
    on: str
    track: Line | Circle
    side: int = 1  # +1 on the left of a line or outside a circle, -1 on the right or inside
    angle: float | None = None
    position: float | None = None
    friction: float = 0.0  # of a cam
    grip: float | None = None  # of a rolling pair
    rolling_resistance: float = 0.0
    pressure_angle: float | None = None

    @property
    def slips(self) -> bool:
        return self.kind == "cam"

    @property
    def span(self) -> float:
        """How far the disc's centre is from the track's, along the normal from contact to disc."""
        assert isinstance(self.track, Circle)
        return self.disc.radius + self.side * self.track.radius

    @property
    def curvature(self) -> float:
        """That of the path which the disc's centre follows on the other body."""
        return 1 / self.span if isinstance(self.track, Circle) else 0.0


@dataclass(frozen=True, eq=False)
class Mechanism:
    bodies: Mapping[str, Body]
    sliders: Mapping[str, Slider]
    contacts: Mapping[str, Contact]

    @cached_property
    def carriers(self) -> Mapping[str, tuple[str, ...]]:
        """The bodies that each point belongs to. Two or more make it a pin."""
        found: dict[str, tuple[str, ...]] = {}
        for body in self.bodies.values():
            for point in body.points:
                found[point] = (*found.get(point, ()), body.name)
        return found

    @cached_property
    def moving(self) -> tuple[str, ...]:
        return tuple(name for name in self.bodies if name != GROUND)

    @cached_property
    def size(self) -> float:
        """A length typical of the whole, so that tolerances hold at any scale."""
        lengths = [contact.disc.radius for contact in self.contacts.values()]
        for body in self.bodies.values():
            places = list(body.points.values())
            lengths += [abs(place - places[0]) for place in places]
        return max(lengths, default=0) or max((abs(s.guide.through) for s in self.sliders.values()), default=0) or 1.0

    def turns_with(self, body: str) -> str:
        """The link, or the ground, whose rotation this body shares: a block turns with its guide."""
        while body in self.sliders:
            body = self.sliders[body].on
        return body

    def is_fixed(self, point: str) -> bool:
        return point in self.bodies[GROUND].points
