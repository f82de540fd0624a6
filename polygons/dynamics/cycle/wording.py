"""The forces of a sweep in words."""

from polygons.analysis.cycle.wording import swept
from polygons.dynamics.cycle.columns import unit_of
from polygons.dynamics.cycle.survey import ENERGY, Survey
from polygons.dynamics.results import Path
from polygons.dynamics.wording import JOULE, NEWTON
from polygons.model.problem import Statement
from polygons.model.units import Unit, figure, measure

POWERS = {
    "drivers": "driver {}",
    "loads": "load {}",
    "weights": "weight of {}",
    "springs": "spring {}",
    "friction": "friction at {}",
    "inertia": "inertia of {}",
}
PARTS = {"normal": "normal force", "tangential": "tangential force"}


def described(path: Path, statement: Statement) -> str:
    table, *names = path
    turns = unit_of(path, statement) != NEWTON
    if table in ("sliders", "contacts"):
        return f"{PARTS.get(names[1], names[1])} {'on' if table == 'sliders' else 'at'} {names[0]}"
    if table == "power":
        return POWERS[names[0]].format(names[1])
    wording = {
        "drivers": f"driving {'torque' if turns else 'force'} on {{}}",
        "pins": "force of pin {} on {}",
        "springs": f"{'couple' if turns else 'tension'} in spring {{}}",
        "two_force_links": "tension in {}",
        "kinetic_energy": "kinetic energy",
    }
    return wording[table].format(*names)


def peak_rows(survey: Survey) -> list[tuple[str, str, str]]:
    statement = survey.statement
    return [
        (
            described(path, statement),
            "no bound" if peak.value is None else measure(peak.value, unit_of(path, statement)),
            swept(survey.course, peak.at, 4),
        )
        for path, peak in survey.peaks.items()
    ]


def work_rows(survey: Survey) -> list[tuple[str, str]]:
    if (work := survey.work) is None:
        return []

    def shown(value: float, path: Path) -> str:
        return measure(value if abs(value) > survey.rounding(path) else 0, unit_of(path, survey.statement), 6)

    parts = {"driving": work.driving, "resisting": work.resisting, "dissipated by friction": work.dissipated}
    parts["their sum: the change in kinetic energy"] = work.kinetic_energy_change
    rows = [(name, shown(value, ENERGY)) for name, value in parts.items()]
    if work.efficiency is not None:
        rows.append(("efficiency, |resisting| / driving", figure(work.efficiency)))
    if work.mean_effort is not None:
        driver = ("drivers", survey.span.drive.lead)
        rows.append((f"mean {described(driver, survey.statement)}", shown(work.mean_effort, driver)))
    return rows


def flywheel_lines(survey: Survey) -> list[str]:
    if (wheel := survey.flywheel) is None:
        return []
    total, added = (measure(inertia, Unit("kg·m²", 1.0)) for inertia in (wheel.inertia, wheel.added_inertia))
    return [
        f"The energy fluctuates by {measure(wheel.energy, JOULE)}. To keep the speed within a range of"
        f" {figure(100 * wheel.fluctuation)}%, the shaft of {survey.span.drive.lead} needs {total} in all.",
        f"With the links' own inertia allowed for, a flywheel of {added} is enough.",
    ]
