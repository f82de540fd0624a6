"""The command line."""

import click

import polygons
from polygons.cli.shell import Commands


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(polygons.__version__, prog_name="polygons")
def main() -> None:
    """Solve a planar mechanism by velocity and acceleration polygons, and draw them to scale.

    \b
    Example:
      polygons new slotted-lever > lever.toml
      polygons solve lever.toml -o out
    """
