"""The loop closures, as sums of complex terms r e^{iθ}.

A tree of joints leads from the ground to every body, and each joint left over closes one loop. The
coordinates are each link's angle, each slider's position and, for a contact, where the disc is on its track.
"""

from dataclasses import dataclass, replace

from polygons.model.mechanism import GROUND, Circle
from polygons.model.plane import Real, Vector, dot
from polygons.model.pose import Pose
from polygons.model.rolling import no_slip


@dataclass(frozen=True, eq=False)
class Term:
    """length · direction, where the direction turns with the coordinate `angle`."""

    direction: Vector
    angle: str
    length: Real = 1.0
    stretch: str | None = None  # the coordinate that the length is, if it varies


Chain = tuple[Term, ...]


@dataclass(frozen=True)
class Closures:
    loops: tuple[Chain, ...]  # each sums to zero
    ties: tuple[dict[str, float], ...]  # no slip: each weighted sum of coordinates is constant
    points: dict[str, Chain]
    angles: tuple[str, ...]
    lengths: tuple[str, ...]


def _minus(chain: Chain) -> Chain:
    return tuple(replace(term, direction=-term.direction) for term in chain)


def closures(pose: Pose) -> Closures:
    mechanism = pose.mechanism

    def fixed(body: str, local: complex) -> Chain:
        return (Term(pose.axes[body] * local, mechanism.turns_with(body)),) if local else ()

    # Each joint as the way from one body's origin to the other's.
    joints: list[tuple[str, str, Chain]] = []
    for point, (first, *others) in mechanism.carriers.items():
        to_pin = {body: fixed(body, mechanism.bodies[body].points[point]) for body in (first, *others)}
        joints += [(first, other, to_pin[first] + _minus(to_pin[other])) for other in others]
    for name, slider in mechanism.sliders.items():
        along = Term(pose.axes[slider.on] * slider.guide.axis, mechanism.turns_with(name), pose.travels[name], name)
        joints.append((slider.on, name, (*fixed(slider.on, slider.guide.through), along)))
    for contact in mechanism.contacts.values():
        centre, track = pose.place(contact.link, contact.disc.centre), contact.track
        if isinstance(track, Circle):
            line = centre - pose.place(contact.on, track.centre)
            way = (*fixed(contact.on, track.centre), Term(line / abs(line) * abs(contact.span), contact.name))
        else:
            start = track.through + 1j * contact.side * contact.disc.radius * track.axis
            direction = pose.axes[contact.on] * track.axis
            distance = dot(direction, centre - pose.place(contact.on, start))
            way = (*fixed(contact.on, start), Term(direction, mechanism.turns_with(contact.on), distance, contact.name))
        joints.append((contact.on, contact.link, way + _minus(fixed(contact.link, contact.disc.centre))))

    origins, loops = _grow_tree(joints)
    points = {
        point: origins[body] + fixed(body, mechanism.bodies[body].points[point])
        for point, (body, *_) in mechanism.carriers.items()
    }
    circles = [name for name, contact in mechanism.contacts.items() if isinstance(contact.track, Circle)]
    return Closures(
        tuple(loops),
        tuple(no_slip(mechanism, contact) for contact in mechanism.contacts.values() if not contact.slips),
        points,
        (*(name for name in mechanism.moving if name not in mechanism.sliders), *circles),
        (*mechanism.sliders, *(name for name in mechanism.contacts if name not in circles)),
    )


def _grow_tree(joints: list[tuple[str, str, Chain]]) -> tuple[dict[str, Chain], list[Chain]]:
    at_body: dict[str, list[tuple[int, str, Chain]]] = {}
    for index, (first, second, way) in enumerate(joints):
        at_body.setdefault(first, []).append((index, second, way))
        at_body.setdefault(second, []).append((index, first, _minus(way)))
    origins: dict[str, Chain] = {GROUND: ()}
    loops, reached, crossed = [], [GROUND], set()
    for body in reached:  # grows as it goes
        for index, other, way in at_body.get(body, ()):
            if index in crossed:
                continue
            crossed.add(index)
            if other in origins:
                loops.append(origins[body] + way + _minus(origins[other]))
            else:
                origins[other] = origins[body] + way
                reached.append(other)
    return origins, loops
