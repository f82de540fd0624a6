"""Grübler's count of the degrees of freedom."""

from dataclasses import dataclass

from polygons.model.mechanism import Mechanism

# A gear's centre distance is held by other joints, so its mesh takes one freedom, not two.
CONTACT_ROWS = {"rolling": ("rolling contacts", -2), "gear": ("gear meshes", -1), "cam": ("cam contacts", -1)}


@dataclass(frozen=True)
class CountRow:
    what: str
    names: tuple[str, ...]
    count: int
    each: int

    @property
    def total(self) -> int:
        return self.count * self.each


def gruebler_rows(mechanism: Mechanism) -> list[CountRow]:
    pins = {point: len(bodies) - 1 for point, bodies in mechanism.carriers.items() if len(bodies) > 1}
    pin_names = tuple(point if count == 1 else f"{point} (×{count})" for point, count in pins.items())
    rows = [
        CountRow("moving bodies", mechanism.moving, len(mechanism.moving), 3),
        CountRow("pins", pin_names, sum(pins.values()), -2),
        CountRow("sliding pairs", tuple(mechanism.sliders), len(mechanism.sliders), -2),
    ]
    for kind, (what, each) in CONTACT_ROWS.items():
        names = tuple(name for name, contact in mechanism.contacts.items() if contact.kind == kind)
        rows.append(CountRow(what, names, len(names), each))
    return [row for row in rows if row.count]


def gruebler(mechanism: Mechanism) -> int:
    return sum(row.total for row in gruebler_rows(mechanism))
