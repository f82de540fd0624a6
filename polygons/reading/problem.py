"""A whole problem file."""

from collections.abc import Mapping
from typing import Any

from polygons.errors import InputError
from polygons.model.problem import Statement
from polygons.model.style import Style
from polygons.reading.context import Context, one_of, read_places
from polygons.reading.givens import read_given
from polygons.reading.loads import LoadReader
from polygons.reading.mechanism import MechanismReader
from polygons.reading.mistakes import Mistakes
from polygons.reading.preamble import check_format, read_gravity, read_values
from polygons.reading.schema import File, checked
from polygons.reading.style import read_style
from polygons.reading.unit_table import TIME

MAX_BODIES = 400
MAX_ENTRIES = 2000  # in any other table


def read_problem(tables: Mapping[str, Any], source: str, overrides: Mapping[str, object]) -> Statement:
    mistakes = Mistakes(source)
    file = _read_top(tables, mistakes)
    values = read_values(file.units, file.parameters, overrides, mistakes)
    context = Context(values, mistakes)
    time, gravity = 0.0, read_gravity(file.gravity, values, mistakes)
    with mistakes.at("time"):
        time = values.number(file.time, TIME)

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
    file = checked(File, tables, (), mistakes)
    check_format(file.format, source)
    if not file.links and not file.sliders:
        mistakes.add(
            ("links",),
            "there are none",
            'Add [links] with a line such as crank = { points = ["O", "A"], length = 0.1 }.',
        )
        mistakes.raise_if_any()
    if len(file.links) + len(file.sliders) > MAX_BODIES:
        raise InputError(f"{source}: links: there are over {MAX_BODIES} links and sliders. Split the mechanism.")
    for name in ("ground", "points", "contacts", "given", "sketch", "masses"):
        if len(getattr(file, name)) > MAX_ENTRIES:
            raise InputError(f"{source}: {name}: has over {MAX_ENTRIES:,} entries. Drop those not in use.")
    return file
