"""The mechanism's graph for relative motion, and the hops that a path through it stands for."""

from collections.abc import Collection

from polygons.construction.hops import Hop, Mark, Slide, Touch, Turn, mark_on
from polygons.construction.polygon import Route
from polygons.model.mechanism import GROUND, Contact, Mechanism, Slider
from polygons.model.network import Edge, Path, private

Joint = Mark | Slider | Contact  # a body carrying a point, a block on its guide, a disc on its track


def node_of(mark: Mark) -> str:
    return private(mark.place, mark.body) if mark.body else mark.place


def seat(mechanism: Mechanism, body: str, mark: Mark) -> Edge[Joint]:
    return Edge(body, node_of(mark), (mechanism.turns_with(body),), mark)


def edges_of(mechanism: Mechanism) -> list[Edge[Joint]]:
    edges = [seat(mechanism, body.name, Mark(point)) for body in mechanism.bodies.values() for point in body.points]
    for name, slider in mechanism.sliders.items():
        edges.append(Edge(slider.on, name, (mechanism.turns_with(name), name), slider))
    for name, contact in mechanism.contacts.items():
        track, disc = Mark(name, contact.on), Mark(name, contact.link)
        edges += [seat(mechanism, contact.on, track), seat(mechanism, contact.link, disc)]
        edges.append(Edge(node_of(track), node_of(disc), (name,) if contact.slips else (), contact))
    return edges


def turn(mechanism: Mechanism, body: str, tail: Mark, head: Mark) -> Turn:
    link = mechanism.turns_with(body)
    return Turn(tail, head, None if link == GROUND else link, body)


def hops_along(mechanism: Mechanism, path: Path[Joint]) -> list[Hop]:
    hops: list[Hop] = []
    entry: str | None = None  # the place at which the path entered the bodies that it is now crossing
    body, slides = path[0].start, []
    for stride in path:
        joint = stride.edge.load
        if isinstance(joint, Contact):
            tail, head = (Mark(joint.name, name) for name in (joint.on, joint.link)[:: stride.sign])
            hops.append(Touch(tail, head, joint.name if joint.slips else None, stride.sign, joint))
        elif isinstance(joint, Slider):
            slides.append((joint, stride.sign))
        elif stride.sign < 0:
            entry, body = joint.place, stride.end
        else:
            hops += _across(mechanism, body, slides, entry, joint.place)
            slides = []
    return hops + _across(mechanism, body, slides, entry, None) if slides else hops


def _across(
    mechanism: Mechanism, body: str, slides: list[tuple[Slider, int]], entry: str | None, exit: str | None
) -> list[Hop]:
    """Through bodies that turn together: off the blocks at the entry, along the guide, onto the blocks at the exit.

    A block and its guide have coincident points everywhere. Taking them at the ends leaves a single turn.
    """
    entry = entry or exit or slides[0 if slides[0][1] < 0 else -1][0].point
    exit = exit or entry
    hops: list[Hop] = []
    for place, wanted in ((entry, -1), (exit, 1)):
        if place != entry:
            hops.append(turn(mechanism, body, mark_on(mechanism, entry, body), mark_on(mechanism, exit, body)))
        for slider in (slider for slider, sign in slides if sign == wanted):
            onto = slider.name if wanted > 0 else slider.on
            hops.append(
                Slide(mark_on(mechanism, place, body), mark_on(mechanism, place, onto), slider.name, wanted, slider)
            )
            body = onto
    return hops


def route(start: Mark, hops: list[Hop], unknown: Collection[str]) -> Route:
    return Route(start, tuple(hops), tuple(hop for hop in hops if hop.rate in unknown))


def meeting_routes(hops: list[Hop], unknown: Collection[str]) -> tuple[Route, Route]:
    """Cut a loop between its two unknowns, at a named point if there is one, and come at it from both ends."""
    low, high = (index for index, hop in enumerate(hops) if hop.rate in unknown)
    cut = min(range(low, high), key=lambda index: hops[index].head.body is not None) + 1
    back = [hop.reversed() for hop in reversed(hops[cut:])]
    return route(hops[0].tail, hops[:cut], unknown), route(hops[-1].head, back, unknown)
