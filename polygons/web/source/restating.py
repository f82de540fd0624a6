"""Rewriting a problem file so that it states another pose or another assembly.

Each way of writing it, the tidiest first, is read and assembled again, and kept only if it gives that very pose.
"""

import itertools
import json
import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from polygons.analysis.instant import Instant, placed, solve_pose
from polygons.errors import InputError, NoSolutionError, PolygonsError
from polygons.model.mechanism import GROUND, Circle
from polygons.model.plane import angle_of
from polygons.model.pose import Pose
from polygons.model.problem import Statement
from polygons.position.assembly import Placement
from polygons.position.rolling import layout_of
from polygons.reading.problem import read_problem
from polygons.reading.text import parse_toml
from polygons.web.source.editing import KeyPath, edited, parameter_path, value_at

Changes = dict[KeyPath, object]
SAME = 1e-8  # of the size
ROUGH, EXACT = 3, 12  # digits


def _same(first: Pose, second: Pose) -> bool:
    size = first.mechanism.size
    return all(abs(second.points[name] - place) < SAME * size for name, place in first.points.items())


def _rounded(value: float, digits: int, scale: float = 1.0) -> int | float:
    number = round(float(value), digits - 1 - math.floor(math.log10(scale)))
    return int(number) if number.is_integer() else number


def _positions(tables: Mapping[str, Any], stated: Statement, wanted: Statement) -> Changes:
    """Each goes into the parameter that stands for it, unless something else uses that too."""
    values: dict[KeyPath, float] = {("time",): wanted.time} if wanted.time != stated.time else {}
    for name, given in wanted.givens.items():
        if not given.law and given.position is not None and given.position != stated.givens[name].position:
            values["given", name, stated.keys_of(name)[0]] = given.position / stated.unit_of(name, 0).size
    rest = json.dumps({k: v for k, v in tables.items() if k not in ("title", "statement", "ask")}, default=str)
    changes: Changes = {}
    for path, value in values.items():
        typed = value_at(tables, path)
        alone = isinstance(typed, str) and len(re.findall(rf'\b{re.escape(typed)}\b(?!":)', rest)) == 1
        changes[(alone and parameter_path(tables, typed)) or path] = _rounded(value, EXACT - 1)
    return changes


def _sketches(statement: Statement, pose: Pose) -> Iterator[Changes]:
    unit, moving = statement.units.length.size, [n for n in pose.points if not pose.mechanism.is_fixed(n)]
    yield {}
    for digits, names in itertools.product((ROUGH, EXACT), (list(statement.sketch), moving)):
        places = {name: complex(pose.points[name]) / unit for name in names}
        yield {
            ("sketch", name): [_rounded(part, digits, pose.mechanism.size / unit) for part in (z.real, z.imag)]
            for name, z in places.items()
        }


def _stands(statement: Statement, pose: Pose) -> Iterator[Changes]:
    """How far each disc that cannot slip has rolled."""
    rolling, travels = [c for c in pose.mechanism.contacts.values() if not c.slips], layout_of(pose).travels
    # A contact's angle is that of the first of its two wheels that nothing else has fixed.
    fixed = {GROUND, *(name for name, given in statement.givens.items() if given.position is not None)}
    angles: Changes = {}
    for contact in rolling:
        wheels = (contact.link, contact.on) if isinstance(contact.track, Circle) else (contact.link,)
        if wheel := next((name for name in wheels if name not in fixed), contact.angle is not None and contact.link):
            fixed.add(wheel)
            angle = angle_of(pose.axes[wheel]) / statement.units.angle.size
            angles["contacts", contact.name, "angle"] = _rounded(angle, EXACT)
    places: Changes = {
        ("contacts", c.name, "position"): _rounded(travels[c.name] / statement.units.length.size, EXACT)
        for c in rolling
        if c.name in travels
    }
    yield from {repr(own): own for own in ({}, angles, places, angles | places)}.values()


def restated(text: str, stated: Statement, wanted: Statement, pose: Pose) -> str:
    """`text` states `stated`. The result states `wanted`, and assembles in `pose`."""
    source = stated.source
    positions = _positions(parse_toml(text, source), stated, wanted)
    for sketch, stands in itertools.product(_sketches(stated, pose), _stands(stated, pose)):
        with suppress(PolygonsError):
            attempt = edited(text, source, (positions | sketch | stands).items())
            placement = placed(read_problem(parse_toml(attempt, source), source, {}))
            if _same(pose, placement.pose) and all(_same(pose, tie) for tie in placement.ties):
                return attempt
    raise InputError(
        "This pose cannot be written into the file. Go back to the stated pose, and change [given] or [sketch] there."
    )


def assemblies(placement: Placement) -> list[Pose]:
    """Those that a sketch can tell apart, in an order that does not depend on which one is stated."""
    distinct: list[Pose] = []
    for pose in (placement.pose, *placement.others):
        distinct += [pose] * all(not _same(pose, other) for other in distinct)
    size = placement.pose.mechanism.size
    return sorted(
        distinct, key=lambda p: [(-round(z.imag / size, 6), -round(z.real / size, 6)) for z in p.points.values()]
    )


def next_assembly(text: str, instant: Instant) -> str:
    """The file with its sketch moved to the next assembly that can be solved."""
    poses = assemblies(instant.placement)
    here = poses.index(instant.placement.pose)
    for pose in poses[here + 1 :] + poses[:here]:
        with suppress(NoSolutionError, InputError):
            solve_pose(instant.placement, pose)
            return restated(text, instant.statement, instant.statement, pose)
    raise InputError("No other assembly can be solved at the stated position. Give another position first.")
