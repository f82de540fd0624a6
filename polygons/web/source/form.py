"""The form: one field for each value that the file states."""

from collections.abc import Iterator, Mapping
from typing import Any, TypedDict

from polygons.model.units import Units
from polygons.reading.mistakes import toml_key
from polygons.web.source.editing import KeyPath, parameter_path, value_at

# In the order shown. Any other table but those left out follows under its own name.
HEADINGS = {"given": "Given", "links": "Links", "ground": "Fixed points", "points": "Points on links"}
LEFT_OUT = ("parameters", "sketch", "drawing", "units", "tables", "title", "statement", "ask", "format")
NAMES = ("points", "point", "on", "link", "from", "kind", "side", "symbol", "number", "between", "when", "one_sided")
PLACES = ("through", "centre", "link_centre", "at")  # a name here is a point's
LENGTHS = ("length", "radius", "along", "across", "distance", "distances", "module", "position", "link_radius", *PLACES)
FIXED_UNITS = {"omega": "rad/s", "alpha": "rad/s²", "time": "s", "mass": "kg", "inertia": "kg m²", "torque": "N m"}
MAX_FIELDS = 300


class Field(TypedDict):
    group: str
    owner: str
    label: str
    key: str  # as a message spells it
    path: KeyPath  # of what typing changes: the parameter, if the file names one here
    value: str
    unit: str  # of a bare number


def _values(entry: Any, path: KeyPath) -> Iterator[tuple[KeyPath, Any]]:
    if isinstance(entry, Mapping):
        for key, value in entry.items():
            a_key = len(path) > 1 and path[-1] != "distances"  # and not the name of a part
            if not (a_key and (key in NAMES or (key in PLACES and isinstance(value, str)))):
                yield from _values(value, (*path, key))
    elif isinstance(entry, list):
        if len(entry) == 2 and not any(isinstance(item, list | Mapping) for item in entry):
            yield from (((*path, index), item) for index, item in enumerate(entry))
    elif isinstance(entry, int | float | str) and not isinstance(entry, bool):
        yield path, entry


def _unit(path: KeyPath, units: Units) -> str:
    keys = [key for key in (path[2:] or path[-1:]) if isinstance(key, str)]
    if path[0] == "ground":
        keys = ["through", *keys[:1] * (len(path) > 2)]
    if not keys or path[0] == "parameters" or (path[0], keys[0]) == ("bodies", "speed"):  # that is a ratio
        return ""
    if keys[-1] in ("angle", "direction", "slope", "free_angle", "pressure_angle"):
        return "°" if units.angle.name == "deg" else units.angle.name
    if keys[0] == "force" or (path[0], keys[0]) == ("bodies", "normal"):
        return "N"
    if keys[0] in ("velocity", "speed", "acceleration", "gravity"):
        return units.linear(1 + (keys[0] in ("acceleration", "gravity"))).name
    return units.length.name if keys[0] in LENGTHS else FIXED_UNITS.get(keys[0], "")


def _field(group: str, path: KeyPath, value: Any, tables: Mapping[str, Any], units: Units) -> Field:
    words = ["xy"[key] if isinstance(key, int) else key for key in path]
    owner, label = (words[1], words[2:]) if len(words) > 2 else ("", words[-1:])
    target = parameter_path(tables, value) if path[0] != "parameters" else None
    return Field(
        group=group,
        owner=owner,
        label=" ".join(label).replace("_", " ").replace("force distance", "force"),
        key=".".join(toml_key(key) for key in target or path if isinstance(key, str)),
        path=target or path,
        value=str(value_at(tables, target) if target else value),
        unit=_unit(path, units),
    )


def fields_of(tables: Mapping[str, Any], units: Units) -> list[Field]:
    fields = []
    for name in dict.fromkeys([*HEADINGS, *tables]):
        entry = tables.get(name)
        if name in LEFT_OUT or entry is None:
            continue
        group = HEADINGS.get(name, name.capitalize()) if isinstance(entry, Mapping) else "Conditions"
        entry = _with_accelerations(entry) if name == "given" else entry
        fields += [_field(group, path, value, tables, units) for path, value in _values(entry, (name,))]
    shown, parameters = {field["path"] for field in fields}, tables.get("parameters")
    others = [
        _field("Parameters", path[:2], value_at(tables, path), tables, units) | {"path": path}
        for name in (parameters if isinstance(parameters, Mapping) else ())
        if (path := parameter_path(tables, name)) and path not in shown
    ]
    return [*others, *fields][:MAX_FIELDS]  # type: ignore[list-item,unused-ignore]


def _with_accelerations(givens: Any) -> Any:
    """An acceleration that is left out is 0, and has its field all the same."""

    def completed(given: Any) -> Any:
        if not isinstance(given, Mapping) or "torque" in given or "force" in given:
            return given
        rates = (rate for speed, rate in (("omega", "alpha"), ("velocity", "acceleration")) if speed in given)
        return {**given, **{rate: given.get(rate, 0) for rate in rates}}

    return {name: completed(given) for name, given in givens.items()} if isinstance(givens, Mapping) else givens
