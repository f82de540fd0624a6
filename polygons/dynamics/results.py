"""The tree of results, as the JSON, the Python API and the CSV all read it."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from polygons.dynamics.forces import Tree
from polygons.dynamics.power import WORKING

Path = tuple[str, ...]


def is_verdict(path: Path) -> bool:
    return path[0] in ("sliders", "contacts") and path[-1] in ("lifts_off", "holds")


def mapped(tree: Tree, change: Callable[[Path, Any], Any], path: Path = ()) -> Tree:
    return {
        key: mapped(value, change, (*path, key)) if isinstance(value, dict) else change((*path, key), value)
        for key, value in tree.items()
    }


def flat(tree: Tree, path: Path = ()) -> Iterator[tuple[Path, Any]]:
    for key, value in tree.items():
        yield from flat(value, (*path, key)) if isinstance(value, dict) else [((*path, key), value)]


def nested(values: Mapping[Path, Any]) -> Tree:
    """The tree again, with its empty tables."""
    tree: Tree = {table: {} for table in ("drivers", "pins", "sliders", "contacts", "springs", "two_force_links")}
    tree["power"] = {heading: {} for heading in WORKING.values()}
    for (*branches, leaf), value in values.items():
        branch = tree
        for key in branches:
            branch = branch.setdefault(key, {})
        branch[leaf] = value
    return tree


def single(path: Path, value: Any) -> complex | float | bool | None:
    """One value as plain Python; None if it is undetermined."""
    if np.isnan(value):
        return None
    return bool(value) if is_verdict(path) else complex(value) + 0j if np.iscomplexobj(value) else float(value) + 0.0


def many(path: Path, values: np.ndarray) -> np.ndarray:
    """An array of values, masked where there are none."""
    missing = np.isnan(values)
    found = values == 1 if is_verdict(path) else np.where(missing, 0, values)
    return np.ma.masked_array(found, missing) if missing.any() else found


def as_json_list(path: Path, values: np.ndarray) -> list[Any]:
    listed: list[Any] = many(path, values + 0.0).tolist()
    return [None if z is None else [z.real, z.imag] for z in listed] if np.iscomplexobj(values) else listed


def as_json(path: Path, value: Any) -> list[float] | complex | None:
    found = single(path, value)
    return [found.real, found.imag] if isinstance(found, complex) else found
