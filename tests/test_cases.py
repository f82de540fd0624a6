"""The worked cases, against a separate solver and against what the books print."""

import cmath
import json
import math
import re
import tomllib

import pytest

from tests.checks import CASES, case, solved

FILES = [*CASES.glob("*.toml"), *CASES.glob("published/*.toml")]
NAMES = sorted(path.relative_to(CASES).with_suffix("").as_posix() for path in FILES)
PRINTED = [
    (name, *line)
    for name in NAMES
    for line in re.findall(
        r"^# printed: (\|?)((?:points|links|sliders|forces)[\w.]+)\|? = (\S+)", case(name), re.MULTILINE
    )
]


def _complex(value):
    return complex(*value) if isinstance(value, list) else value


@pytest.mark.parametrize("name", NAMES)
def test_case_matches_the_separate_solver(name):
    expected = json.loads((CASES / f"{name}.expected.json").read_text("utf-8"))
    found = solved(case(name)).to_dict()
    for table in ("points", "links", "sliders"):
        assert found[table].keys() == expected[table].keys()
        for member, values in expected[table].items():
            for key, value in values.items():
                largest = max(abs(_complex(other[key])) for other in expected[table].values())
                miss = _complex(found[table][member][key]) - _complex(value)
                if key == "angle":
                    assert -math.pi < found[table][member][key] <= math.pi
                    miss, largest = math.remainder(miss, math.tau), 1
                # The floor is for a kind that is zero throughout, such as a piston's speed at dead centre.
                assert abs(miss) <= 1e-8 * max(largest, 1e-3), (member, key)


@pytest.mark.parametrize("name", [name for name in NAMES if "[loads]" in case(name)])
def test_forces_match_the_separate_solver(name):
    expected = json.loads((CASES / f"{name}.expected.json").read_text("utf-8"))["forces"]
    found = solved(case(name)).to_dict()["forces"]
    assert found["drivers"] == pytest.approx(expected["drivers"], rel=1e-8)
    assert found["cross_check"]["drivers"] == pytest.approx(expected["drivers"], rel=1e-8)
    for table in ("pins", "sliders"):
        assert found[table].keys() == expected[table].keys()
        for joint, forces in expected[table].items():
            assert {key: _complex(force) for key, force in found[table][joint].items()} == pytest.approx(
                {key: _complex(force) for key, force in forces.items()}, rel=1e-8, abs=1e-9
            )


@pytest.mark.parametrize(("name", "size_only", "path", "printed"), PRINTED)
def test_case_matches_the_printed_answer(name, size_only, path, printed):
    value = solved(case(name)).to_dict()
    for key in path.split("."):
        value = value["xy".index(key)] if isinstance(value, list) else value[key]
    # A drawing is good to a few per cent; a series or a rounded calculation to its last figures.
    share = 0.05 if "graphical" in case(name).splitlines()[0] else 0.005
    assert (abs(_complex(value)) if size_only else value) == pytest.approx(float(printed), rel=share)


@pytest.mark.parametrize("branch", [1, -1])
@pytest.mark.parametrize("degrees", [10, 75, 160, 250])
def test_four_bar_assemblies_follow_the_half_angle_formulas(branch, degrees):
    a, b, c, d, theta, omega = 0.04, 0.12, 0.08, 0.1, math.radians(degrees), 25.0

    def root(k2, k3):
        first = math.cos(theta) - d / a - k2 * math.cos(theta) + k3
        middle, last = -2 * math.sin(theta), d / a - (k2 + 1) * math.cos(theta) + k3
        return 2 * math.atan((-middle + branch * math.sqrt(middle**2 - 4 * first * last)) / (2 * first))

    rocker = root(d / c, (a * a - b * b + c * c + d * d) / (2 * a * c))
    pin = d + cmath.rect(c, rocker)
    coupler = cmath.phase(pin - cmath.rect(a, theta))
    solution = solved(
        {
            "ground": {"O": 0j, "D": complex(d)},
            "links": {
                "crank": {"points": ["O", "A"], "length": a},
                "coupler": {"points": ["A", "B"], "length": b},
                "rocker": {"points": ["D", "B"], "length": c},
            },
            "given": {"crank": {"angle": degrees, "omega": omega}},
            "sketch": {"B": pin + 0.01 - 0.01j},
        }
    )
    assert solution.links["rocker"].angle == pytest.approx(rocker, abs=1e-11)
    assert solution.links["coupler"].angle == pytest.approx(coupler, abs=1e-11)
    spins = (math.sin(rocker - theta) / b, math.sin(coupler - theta) / c)
    for name, spin in zip(("coupler", "rocker"), spins, strict=True):
        assert solution.links[name].omega == pytest.approx(a * omega * spin / math.sin(coupler - rocker), rel=1e-10)


@pytest.mark.parametrize("name", ["shaper", "triad", "planetary", "eccentric-cam", "watt-six-bar"])
@pytest.mark.parametrize(("unit", "factor"), [("um", 1e-6), ("km", 1e3)])
def test_size_does_not_change_the_angular_results(name, unit, factor):
    tables = tomllib.loads(case(name))
    usual, scaled = (solved(tables | {"units": {"length": length}}) for length in ("m", unit))
    for link, motion in usual.links.items():
        assert vars(scaled.links[link]) == pytest.approx(vars(motion), rel=1e-9, abs=1e-9)
    for point, motion in usual.points.items():
        assert scaled.points[point].velocity / factor == pytest.approx(motion.velocity, rel=1e-9, abs=1e-9)
