"""Whole processes, beside pylinkage's import and first pose.

pip install pylinkage==1.3.0 numba; python -m tests.benchmarks.starting
"""

import sys
import tempfile

from tests.benchmarks.timing import CASES, best, process

FIRST_POSE = """
from pylinkage.actuators import Crank
from pylinkage.components import Ground
from pylinkage.dyads import RRRDyad
from pylinkage.simulation import Linkage
a, d = Ground(0.0, 0.0), Ground(0.4, 0.0)
crank = Crank(a, 0.1)
linkage = Linkage([a, d, crank, RRRDyad(crank.output, d, 0.35, 0.3, 0.3, 0.3)])
linkage.set_input_velocity(crank, 10.0)
linkage.step_fast_with_kinematics(1)
"""

if __name__ == "__main__":
    ours = sys.executable, "-m", "polygons"
    with tempfile.TemporaryDirectory() as out:
        works = {
            "pylinkage: import and first pose": process(sys.executable, "-c", FIRST_POSE),
            "solve four-bar.toml --json": process(*ours, "solve", CASES / "four-bar.toml", "--json"),
            "solve shaper.toml -o out": process(*ours, "solve", CASES / "shaper.toml", "-o", out),
            "sweep shaper.toml -o out": process(*ours, "sweep", CASES / "shaper.toml", "-o", out),
        }
        for name, time in zip(works, best(*works.values(), rounds=5), strict=True):
            print(f"| {name} | {time:.2f} s |")
