"""`polygons exam`."""

from dataclasses import replace
from pathlib import Path

import click

import polygons
from polygons.api.problem import statement_of
from polygons.cli.drawing_flags import chosen, drawing_flags
from polygons.cli.progress import progress
from polygons.cli.shell import PATH, set_option, settings, warn
from polygons.errors import InputError
from polygons.model.units import counted
from polygons.notation.language import language
from polygons.output import write_files
from polygons.reading.style import restyled

PRINTING = 9  # a variant takes about so many times as long to print as to find


@click.command()
@click.argument("file", type=PATH)
@click.option("--variants", "count", type=int, required=True, metavar="N", help="How many different papers to set.")
@click.option("--seed", type=int, default=1, metavar="S", help="The same seed gives the same variants.  [1]")
@click.option(
    "-o", "--output", type=click.Path(path_type=Path), required=True, metavar="DIR", help="The folder to write into."
)
@click.option("--lang", default="en", metavar="en|it", help="The language of the papers and keys.  [en]")
@click.option("--shortest", type=float, default=5.0, metavar="MM", help="The shortest vector to be drawn.  [5]")
@set_option
@drawing_flags
def exam(
    file: Path, count: int, seed: int, output: Path, lang: str, shortest: float, sets: tuple[str, ...], **flags: object
) -> None:
    """Set an exam: variants from the ranges in [parameters], each with its paper and key.

    \b
    Example:
      polygons exam shaper.toml --variants 30 --seed 7 -o exam
    """
    from polygons.reading.ranges import read_ranges
    from polygons.teaching.exam.printing import exam_files
    from polygons.teaching.exam.problem_text import stale_numbers
    from polygons.teaching.exam.variants import Exam, choose_variants, mixed_assemblies
    from polygons.teaching.marking.questions import misnamed

    if not 0 <= shortest <= 100:
        raise InputError(f"--shortest: {shortest:g} is out of range. Give 0 to 100 mm.")
    fixed = settings(sets)
    problem = polygons.load(file, fixed)
    statement = statement_of(problem)
    style = replace(restyled(statement.style, chosen(flags), statement.units), language=language(lang.lower()).code)
    ranges = read_ranges(problem._tables.get("parameters", {}), statement.units, statement.source)
    setting = Exam(
        problem._tables, statement.source, fixed, [one for one in ranges if one.name not in fixed], style, shortest
    )
    with progress(f"Setting {counted(count, 'variant')}", (1 + PRINTING) * count) as advance:
        variants = choose_variants(setting, count, seed, advance)
        files = exam_files(setting, problem._text or "", variants, seed, lambda done: advance(PRINTING * done))
    write_files({output / name: contents for name, contents in files.items()}, [file])
    click.echo(
        f"Wrote {counted(count, 'variant')} to {output}. Print {output / 'papers.pdf'} at actual size;"
        f" the answers are in {output / 'answers.csv'}."
    )
    left = sorted(path.parent.name for path in output.glob("[0-9][0-9][0-9]/problem.toml"))[count:]
    stale = [f"{output}: the folders from {left[0]} on are left from an earlier exam. Remove them."] if left else []
    unused = ["Papers and keys are PDF, so --format and --dpi do not apply."] * (
        flags["format"] not in ((), ("pdf",)) or bool(flags["dpi"])
    )
    doubts = [*unused, *statement.warnings, *misnamed(variants[0].marker)]
    warn([*doubts, *stale_numbers(setting), *mixed_assemblies(setting, variants), *stale])
