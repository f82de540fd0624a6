"""A whole problem file."""

from collections.abc import Mapping
from typing import Any

from polygons.errors import InputError
from polygons.model.problem import Statement
from polygons.model.style import Style
from polygons.model.units import Units
from polygons.reading.context import Context, one_of, read_places
from polygons.reading.givens import read_given
from polygons.reading.loads import LoadReader
from polygons.reading.mechanism import MechanismReader
from polygons.reading.mistakes import Mistake, Mistakes, nearest, quoted
from polygons.reading.schema import File, ParameterEntry, UnitsEntry, checked
from polygons.reading.style import read_style
from polygons.reading.unit_table import ACCELERATION, ANGLE, LENGTH, TIME
from polygons.reading.values import Values

FORMAT = 1
MAX_BODIES = 400


def read_problem(tables: Mapping[str, Any], source: str, overrides: Mapping[str, object]) -> Statement:
    mistakes = Mistakes(source)
    file = _read_top(tables, mistakes)
    values = Values(_parameters(file, overrides, mistakes), _units(file, mistakes), mistakes)
    context = Context(values, mistakes)
    time = gravity = 0.0
    with mistakes.at("time"):
        time = values.number(file.time, TIME)
    with mistakes.at("gravity"):
        gravity = values.number(file.gravity, ACCELERATION)
        if values.units.length.size != 1 and isinstance(file.gravity, int | float) and 9.7 <= file.gravity <= 10:
            gravity = float(file.gravity)
            mistakes.warn(("gravity",), f'{gravity:g} is read in m/s². Write "{gravity:g} m/s^2" to say so.')

    sketch = read_places("sketch", file.sketch, context)
    shapes = MechanismReader(file, sketch, context).shapes()
    points = dict.fromkeys(point for frame in context.frames.values() for point in frame)
    for name in sketch:
        with mistakes.at("sketch", name):
            if name not in file.points and all(frame or body == "ground" for body, frame in context.frames.items()):
                one_of(name, points, "a point of the mechanism")
    givens = {}
    for name, typed in file.given.items():
        with mistakes.at("given", name):
            givens[name] = read_given(name, typed, name in file.sliders, time, context)
    loading = LoadReader(file, givens, context).fields()
    style = read_style(file.drawing, Style(), ("drawing",), values, mistakes)
    mistakes.raise_if_any()
    return Statement(
        shapes=shapes,
        givens=givens,
        sketch={name: place for name, place in sketch.items() if place is not None and name not in file.ground},
        source=source,
        title=file.title,
        wording=file.statement,
        ask=tuple(filter(None, [file.ask] if isinstance(file.ask, str) else file.ask)),
        units=values.units,
        time=time,
        gravity=gravity,
        style=style,
        warnings=tuple(mistakes.warnings),
        **loading,
    )


def _read_top(tables: Mapping[str, Any], mistakes: Mistakes) -> File:
    """The top level. What makes the rest meaningless stops the reading here."""
    source = mistakes.source
    if not tables:
        raise InputError(f"{source}: is empty. `polygons new` lists problem files to start from.")
    if "motor" in tables:
        raise InputError(f"{source}: motor: this release solves mechanisms, not a motor with its load. State [links].")
    file = checked(File, tables, (), mistakes)
    if file.format != FORMAT:
        raise InputError(f"{source}: format: this release reads format {FORMAT}, not {file.format}. Upgrade polygons.")
    if not file.links and not file.sliders:
        mistakes.add(
            ("links",),
            "there are none",
            'Add [links] with a line such as crank = { points = ["O", "A"], length = 0.1 }.',
        )
        mistakes.raise_if_any()
    if len(file.links) + len(file.sliders) > MAX_BODIES:
        raise InputError(f"{source}: links: there are over {MAX_BODIES} links and sliders. Split the mechanism.")
    return file


def _units(file: File, mistakes: Mistakes) -> Units:
    entry = checked(UnitsEntry, file.units, ("units",), mistakes)
    found = {}
    for word, kind in (("length", LENGTH), ("angle", ANGLE)):
        text = getattr(entry, word)
        if unit := kind.find(text):
            found[word] = unit
        else:
            mistakes.add(("units", word), f"{quoted(text)} is not a unit of {word}", nearest(text, kind.units))
    return Units(**found)


def _parameters(file: File, overrides: Mapping[str, object], mistakes: Mistakes) -> dict[str, object]:
    parameters: dict[str, object] = {}
    for name, typed in file.parameters.items():
        with mistakes.at("parameters", name):
            if name in ("t", "pi") or not name.isidentifier():
                raise Mistake("cannot name a parameter", "Use letters, digits and _, and neither t nor pi.")
            if isinstance(typed, Mapping):
                typed = checked(ParameterEntry, typed, ("parameters", name), mistakes).value
            parameters[name] = 1 if typed is None else typed  # a missing value has its message already
    for name, typed in overrides.items():
        if name in parameters:
            parameters[name] = typed
        else:
            mend = nearest(name, parameters) if parameters else "Define it under [parameters] and use it in the file."
            mistakes.add(("parameters",), f"{quoted(name)} is set, but the file has no such parameter", mend)
    return parameters
