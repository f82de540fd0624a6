"""What rolling without slip ties together."""

from polygons.model.mechanism import Circle, Contact, Mechanism


def no_slip(mechanism: Mechanism, contact: Contact) -> dict[str, float]:
    """The weights of a sum of coordinates that stays constant, since equal arcs roll off both bodies.

    The contact's own coordinate is the disc's travel along a line, or the angle of the line of centres.
    On circles this is Willis's formula.
    """
    radius, disc, track = contact.disc.radius, mechanism.turns_with(contact.link), mechanism.turns_with(contact.on)
    if isinstance(contact.track, Circle):
        other = contact.side * contact.track.radius
        weights = [(disc, radius), (track, other), (contact.name, -radius - other)]
    else:
        weights = [(disc, radius), (track, -radius), (contact.name, contact.side)]
    return {name: sum(weight for same, weight in weights if same == name) for name, _ in weights}
