from pathlib import Path

import pytest

import polygons

CASES = Path(__file__).parents[1] / "cases"
ALL_CASES = sorted(CASES.rglob("*.toml"))


@pytest.fixture
def solved():
    def solve(name, extra="", **parameters):
        (path,) = CASES.rglob(f"{name}.toml")
        return polygons.solve(polygons.loads(path.read_text("utf-8") + extra, parameters))

    return solve
