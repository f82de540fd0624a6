"""What the user should know about a solution: choices left open, and poses that draw badly."""

import math
from collections.abc import Iterable

from polygons.analysis.freedom import Constraints
from polygons.construction.hops import Scene
from polygons.construction.steps import AssurPoint, FalsePosition, Intersection, Step
from polygons.model.mobility import gruebler
from polygons.model.pose import Pose
from polygons.model.problem import Statement
from polygons.model.units import counted, figure, listed, measure
from polygons.notation.symbols import Symbols
from polygons.position.assembly import Placement
from polygons.reading.mistakes import toml_key

POOR_CROSSING = math.radians(10)
MAX_LISTED = 8


def poorest_crossing(steps: Iterable[Step], scene: Scene) -> tuple[float, Step | None]:
    """The sine of the smallest angle at which a result is found as a crossing, and its step."""
    crossings = [
        (float(step.crossing(scene)), step)
        for step in steps
        if isinstance(step, Intersection | FalsePosition) and not isinstance(step, AssurPoint)
    ]
    return min(crossings, key=lambda crossing: crossing[0], default=(1.0, None))


def near_singular(steps: Iterable[Step], scene: Scene) -> list[str]:
    sine, step = poorest_crossing(steps, scene)
    if isinstance(step, Intersection) and sine < math.sin(POOR_CROSSING):
        lines = [Symbols(scene.pose.mechanism).line_in_words(route.open[0]) for route in step.routes]
        cause = f"the lines {listed(lines)} cross at only {figure(math.degrees(math.asin(sine)), 2)}°"
    elif isinstance(step, FalsePosition) and sine < 0.02:
        cause = f"the false polygon's miss hardly changes with the guess for {listed(step.guessed)}"
    else:
        return []
    return [f"The pose is nearly singular: {cause}. A hand drawing will be poor, and small changes in the data matter."]


def _sketch_lines(pose: Pose, rivals: list[Pose], statement: Statement) -> str:
    """The fewest lines of `[sketch]` that tell this assembly from the rest."""
    lines: list[str] = []
    unit, size = statement.units.length.size, pose.mechanism.size
    while rivals:
        apart = {
            name: [abs(rival.points[name] - z) > 1e-3 * size for rival in rivals] for name, z in pose.points.items()
        }
        name = max(apart, key=lambda name: sum(apart[name]))
        if not any(apart[name]):
            turned = next((n for n, axis in pose.axes.items() if abs(rivals[0].axes[n] - axis) > 1e-6), "a link")
            return ", ".join([*lines, f"a second point of {turned}, which you must first add to that link"])
        x, y = (
            figure(c / unit if abs(c) > 1e-9 * size else 0) for c in (pose.points[name].real, pose.points[name].imag)
        )
        lines.append(f"{toml_key(name)} = [{x}, {y}]")
        rivals = [rival for rival, differs in zip(rivals, apart[name], strict=True) if not differs]
    return " and ".join(lines)


def open_choice(placement: Placement) -> list[str]:
    poses = [placement.pose, *placement.ties]
    if len(poses) == 1:
        return []
    chosen, *others = (
        _sketch_lines(pose, [rival for rival in poses if rival is not pose], placement.statement)
        for pose in poses[:MAX_LISTED]
    )
    offers = "".join(
        f"\n  For {'the other' if len(poses) == 2 else 'another'}, add under [sketch]: {lines}" for lines in others
    )
    return [f"The sketch does not choose among {len(poses)} assemblies. Solved: the one with {chosen}.{offers}"]


def far_from_sketch(placement: Placement) -> list[str]:
    statement, pose = placement.statement, placement.pose
    off = {name: abs(pose.points[name] - place) for name, place in statement.sketch.items()}
    size = pose.mechanism.size
    # A sketch in too large a unit huddles at the origin, which need not be far from the mechanism.
    huddled = 0 < max(map(abs, statement.sketch.values()), default=0) < size / 50
    if not off or max(off.values()) < (size / 4 if huddled else size):
        return []
    name = max(off, key=lambda name: off[name])
    away = measure(off[name], statement.units.length)
    return [
        f"The sketch is far from every assembly: in the nearest, {name} is {away} from where it is sketched."
        " Check its units."
    ]


def why_the_count_is_off(statement: Statement, pose: Pose) -> str | None:
    count, freedom = gruebler(pose.mechanism), len(statement.drivers)
    if count == freedom:
        return None
    spare = Constraints.at(pose).spare_link(list(statement.drivers))
    example = f" Without {spare}, the rest would move just the same." if spare else ""
    repeats = "one of them repeats" if freedom - count == 1 else f"{freedom - count} of them repeat"
    return (
        f"Grübler's count is {count}, yet the mechanism has {counted(freedom, 'degree')} of freedom. The count takes"
        f" all constraints as independent, but with these special dimensions some are redundant: {repeats} the"
        f" others.{example}"
    )
