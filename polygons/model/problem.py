"""A mechanism together with what is given of its motion and its loads."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from polygons.model.loads import Curve, Load, Mass, Spring
from polygons.model.mechanism import GROUND, Mechanism
from polygons.model.plane import Real
from polygons.model.style import Style
from polygons.model.units import Unit, Units

Law = Callable[[Real], tuple[Real, Real, Real]]  # time to position, speed and acceleration

LINK_KEYS = ("angle", "omega", "alpha")
SLIDER_KEYS = ("position", "velocity", "acceleration")


@dataclass(frozen=True)
class Given:
    """What is known of one member at the stated instant: angular for a link, linear for a slider."""

    position: float | None = None
    speed: float | None = None
    acceleration: float = 0.0
    law: Law | None = None
    speed_unit: Unit | None = None  # as it was typed, to repeat it so
    effort: float | None = None  # the torque or force, where that is given and the acceleration follows from it
    formula: str = ""  # the law as it was typed, if it names nothing but t


@dataclass(frozen=True, eq=False)
class Statement:
    """Everything that a problem file says."""

    # One for each choice of side left open by `distances`; the sketch picks among them.
    shapes: tuple[Mechanism, ...]
    givens: Mapping[str, Given]
    sketch: Mapping[str, complex]
    source: str
    title: str = ""
    wording: str = ""
    ask: tuple[str, ...] = ()
    units: Units = field(default_factory=Units)
    time: float = 0.0
    gravity: float = 0.0
    masses: Mapping[str, Mass] = field(default_factory=dict)
    loads: Mapping[str, Load] = field(default_factory=dict)
    springs: Mapping[str, Spring] = field(default_factory=dict)
    tables: Mapping[str, Curve] = field(default_factory=dict)
    fluctuation: float | None = None  # of the speed, for a flywheel: its range over its mean
    style: Style = field(default_factory=Style)
    warnings: tuple[str, ...] = ()

    @property
    def drivers(self) -> dict[str, tuple[float, float]]:
        """The speed and acceleration of each member whose speed is given."""
        return {name: (g.speed, g.acceleration) for name, g in self.givens.items() if g.speed is not None}

    @property
    def has_law(self) -> bool:
        """Whether some position is given as a function of time."""
        return any(given.law for given in self.givens.values())

    @property
    def has_forces(self) -> bool:
        return bool(self.masses or self.loads or self.springs) or any(
            g.effort is not None for g in self.givens.values()
        )

    @property
    def sketched(self) -> dict[str, complex]:
        """Every point whose place is known, roughly or exactly, before anything is solved."""
        return {**self.sketch, **self.shapes[0].bodies[GROUND].points}

    def keys_of(self, member: str) -> tuple[str, str, str]:
        return SLIDER_KEYS if member in self.shapes[0].sliders else LINK_KEYS

    def unit_of(self, member: str, order: int) -> Unit:
        return self.units.linear(order) if member in self.shapes[0].sliders else self.units.angular(order)
