"""Times `size` and `optimum` with every method: python tests/benchmarks/design_speed.py"""

import time

from ciclone_tui.files import stored
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.studies.registry import ask, study_named

QUESTIONS = (
    ("size", "feasible", {"target_pct": 93, "max_pa": 3000}),
    ("size", "infeasible", {"target_pct": 99.9999, "max_pa": 3000}),
    ("optimum", "front", {}),
)
# The first pair is the default.
METHODS = [
    *((name, name if name in PRESSURE_DROP else RECOMMENDED) for name in EFFICIENCY),
    *((RECOMMENDED, name) for name in PRESSURE_DROP if name != RECOMMENDED),
]


def seconds(study, case, question):
    start = time.process_time()
    ask(study_named(study), case, question, None)
    return time.process_time() - start


if __name__ == "__main__":
    for example in ("boiler-duty", "fcc-regenerator"):
        case = stored.load_example(example).content
        for study, label, question in QUESTIONS:
            times = {
                pair: seconds(
                    study, case, question | {"efficiency": pair[0], "pressure_drop": pair[1]}
                )
                for pair in METHODS
            }
            slowest = max(times, key=times.get)
            print(
                f"{example:16}{study:8}{label:11}recommended {times[METHODS[0]]:.2f} s,"
                f" slowest {times[slowest]:.2f} s ({', '.join(slowest)})"
            )
