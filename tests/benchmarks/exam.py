"""Times `polygons exam` on 100 variants of the shaper, and `polygons check` on a class that sat it.

python tests/benchmarks/exam.py [VARIANTS]
"""

import csv
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SHAPER = Path(__file__).parents[1] / "cases" / "shaper.toml"


def timed(what, status, *words):
    started, before = time.perf_counter(), sum(os.times()[2:4])
    done = subprocess.run([sys.executable, "-m", "polygons", *map(str, words)], stdout=subprocess.DEVNULL, check=False)
    assert done.returncode == status
    print(f"{what}: {time.perf_counter() - started:.1f} s ({sum(os.times()[2:4]) - before:.1f} s of processor time)")


def main(count):
    with tempfile.TemporaryDirectory() as scratch:
        exam, sheet = Path(scratch, "exam"), Path(scratch, "class.csv")
        timed(f"{count} variants on {os.cpu_count()} cores", 0, "exam", SHAPER, "--variants", count, "-o", exam)
        # Each student has every rate of the lever, the link and the ram 30% too large.
        with (exam / "answers.csv").open() as answers, sheet.open("w", newline="") as file:
            rows = list(csv.DictReader(answers))
            names = [name for name in rows[0] if name.startswith(("lever.", "link.", "ram."))]
            csv.writer(file).writerow(
                ["variant", *(f"{n} [m/s{'2' * ('acc' in n)}]" if "ram" in n else n for n in names)]
            )
            csv.writer(file).writerows([row["variant"], *(1.3 * float(row[name]) for name in names)] for row in rows)
        timed(f"{count} students, {len(names)} wrong answers each", 1, "check", exam, sheet)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 100)
