"""`[masses]` and `[loads]`."""

from polygons.model.problem import Load, Mass
from polygons.reading.context import Context
from polygons.reading.mistakes import Mistake
from polygons.reading.schema import LoadEntry, MassEntry, checked
from polygons.reading.unit_table import FORCE, INERTIA, MASS, TORQUE


def read_mass(name: str, typed: object, context: Context) -> Mass:
    key = ("masses", name)
    entry = checked(MassEntry, typed, key, context.mistakes)
    mass = inertia = 0.0
    with context.mistakes.at(*key, "mass"):
        mass = context.values.positive(entry.mass, MASS, or_zero=True)
    with context.mistakes.at(*key, "inertia"):
        inertia = context.values.positive(entry.inertia, INERTIA, or_zero=True)
    return Mass(mass, inertia, context.place(context.body(name, key, moving=True), entry.centre, (*key, "centre")))


def read_load(name: str, typed: object, context: Context) -> Load:
    key = ("loads", name)
    entry = checked(LoadEntry, typed, key, context.mistakes)
    force, torque = 0j, 0.0
    with context.mistakes.at(*key, "force"):
        force = 0j if entry.force is None else context.values.vector(entry.force, FORCE)
    with context.mistakes.at(*key, "torque"):
        torque = 0.0 if entry.torque is None else context.values.number(entry.torque, TORQUE)
    body = context.body(entry.on, (*key, "on"), moving=True)
    if not entry.has("force") and not entry.has("torque"):
        raise Mistake("has neither a force nor a torque", "Add force = [x, y] with at = ..., or torque = ...")
    if entry.has("force") and not entry.has("at") and len(context.frames[body]) > 1:
        raise Mistake(
            "does not say where the force acts", f'Add at = "{next(iter(context.frames[body]))}" or another point.'
        )
    return Load(body, context.place(body, entry.at, (*key, "at")), force, torque, entry.follows)
