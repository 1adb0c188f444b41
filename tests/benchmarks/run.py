"""Every benchmark beside its baseline: `python -m tests.benchmarks.run`. All are medians."""

import compileall
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path

import numpy as np

from ciclone_tui import api
from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.files import stored
from ciclone_tui.files.databank import SHIPPED, Databank
from ciclone_tui.studies.registry import ask, checked_case, study_named
from tests.terminal import Terminal

CICLONE = str(Path(sys.executable).with_name("ciclone"))
EMPTY_APP = """
from textual.app import App
from textual.widgets import Static
class Empty(App):
    def compose(self):
        yield Static("Arquivo")
    def on_key(self, event):
        self.query_one(Static).update(event.key)
Empty().run()
"""
EARLIER = Path(os.environ["EARLIER"]).resolve() if "EARLIER" in os.environ else None
# What the live screen asks, each time of a case that is new. It prints the CPU time.
RATINGS = """
import sys, time
from ciclone_tui.files.stored import load_example
from ciclone_tui.studies.registry import ask, study_named
case, calc = load_example(sys.argv[1]).content, study_named("calc")
start = time.process_time()
for _ in range(100):
    case["operation"]["temperature_c"] += 0.1
    ask(calc, case, {"efficiency": ["recommended"], "pressure_drop": ["recommended"]}, None)
print(time.process_time() - start)
"""
FROZEN = Path(__file__).parents[1] / "frozen" / "release-1.2"
# Each of 1,000 points by all methods. The last has a law of sizes, and so 60 classes.
SWEEPS = (
    *(("coury", key) for key in ("inlet_velocity_m_s", "temperature_c", "outlet_diameter_m")),
    ("coury", "median_um"),
    *(("fcc-regenerator", key) for key in ("inlet_velocity_m_s", "body_diameter_m")),
    (FROZEN / "plant-inputs.dad", "median_um"),
)
ESCAPES = re.compile(rb"\x1b\[[0-?]*[ -/]*[@-~]")
PEAK_MEMORY = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
"""


def row(what, measured, target=""):
    print(f"{what:<54} {measured:<42} {target}".rstrip(), flush=True)


def timed(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median(work, runs=5):
    return statistics.median(timed(work) for _ in range(runs))


def process(*command):
    """A measure of the seconds that the whole process takes."""
    return lambda: timed(lambda: subprocess.run(command, capture_output=True, check=True))


CALC = process(CICLONE, "calc", "coury")
IMPORT_NUMPY = process("env", "-u", "OPENBLAS_NUM_THREADS", sys.executable, "-c", "import numpy")


def against(what, measure, baseline, target, runs=15):
    """Runs the two in turn, so that a busy moment slows both."""
    pairs = [(measure(), baseline()) for _ in range(runs)]
    ours, theirs = (1000 * statistics.median(column) for column in zip(*pairs, strict=True))
    row(what, f"{ours:.0f} ms / {theirs:.0f} ms = {ours / theirs:.2f} x", f"<= {target}")


def until(terminal, text):
    seen = b""
    while text.encode() not in ESCAPES.sub(b"", seen):
        data = terminal.receive(30)
        assert data, f"no {text!r}"
        seen += data


def first_frame(*command):
    start = time.perf_counter()
    with Terminal(command=command) as terminal:
        until(terminal, "Arquivo")
        return time.perf_counter() - start


def start_up():
    against(
        "Menu bar / an empty Textual app",
        lambda: first_frame(CICLONE, "--no-splash"),
        lambda: first_frame(sys.executable, "-c", EMPTY_APP),
        "1.15 x",
    )
    against("calc, all methods / import numpy", CALC, IMPORT_NUMPY, "1.8 x")
    # The program starts no BLAS threads, which on a busy machine slow NumPy's own start.
    one_thread = process("env", "OPENBLAS_NUM_THREADS=1", sys.executable, "-c", "import numpy")
    against("calc, all methods / import numpy on one thread", CALC, one_thread, "1.8 x")


def earlier_release():
    """Beside the release whose source is in the folder `$EARLIER`."""
    if not EARLIER:
        row("Beside an earlier release", "left out: EARLIER is not set")
        return
    compileall.compile_dir(EARLIER / "ciclone_tui", quiet=1)
    trees = Path(api.__file__).parents[2], EARLIER

    def both(what, measure, target, *arguments, runs=25):
        commands = (("env", f"PYTHONPATH={tree}", sys.executable, *arguments) for tree in trees)
        against(f"{what} / earlier", *(partial(measure, *each) for each in commands), target, runs)

    def printed(*command):
        return float(subprocess.check_output(command))

    both("Menu bar", first_frame, "1 x", "-m", "ciclone_tui", "--no-splash")
    both("calc, all methods", lambda *c: process(*c)(), "1 x", "-m", "ciclone_tui", "calc", "coury")
    for stages, case in (("one stage", "coury"), ("two stages", "fcc-regenerator")):
        both(f"100 ratings with bands, {stages}", printed, "0.5 x", "-c", RATINGS, case, runs=7)


def whole_commands():
    every = ("--points", "1000", "--efficiency", "all", "--pressure-drop", "all")
    for case, key in SWEEPS:
        sweep = process(CICLONE, "sweep", case, "--vary", key, *every)
        against(f"sweep of {Path(case).stem}, {key} / calc", sweep, CALC, "4 x", runs=5)
    for what, case, readings in (
        ("two readings", "coury", readings_of(100_000)),
        ("a historian's", "coury", history_of(100_000)),
        ("two stages", "fcc-regenerator", readings_of(100_000)),
    ):
        batch = (CICLONE, "batch", case, readings, "--output", "rated.csv")
        against(f"batch, 100,000 rows to CSV, {what} / calc", process(*batch), CALC, "15 x", runs=5)
        growth("  Its memory", [batch], "<= 150 MB")
    line = FROZEN / "ducts-and-fan.dad"
    for study in ("system", "sensitivity"):
        against(
            f"{study}, ducts and fan / calc", process(CICLONE, study, line), CALC, "3 x", runs=5
        )
    rank = process(CICLONE, "databank", "rank")
    against("databank rank, the shipped runs / calc", rank, CALC, "2 s", runs=5)


def repaint(terminal, key):
    """The seconds until the key's echo and until the last byte that follows it, and the bytes."""
    start, sent, times = time.perf_counter(), b"", []
    terminal.send(key)
    while data := terminal.receive(1 if sent else 30):
        times.append(time.perf_counter() - start)
        sent += data
    terminal.stream.feed(sent)
    return times[0], times[-1], len(sent)


def press(terminal, what, pressed, target="", *, echo=False):
    """Timed until the last byte; or, where figures follow it, until the `echo`."""
    echoes, times, sizes = zip(*(repaint(terminal, key) for key in pressed), strict=True)
    times = echoes if echo else times
    figures = f"{1000 * statistics.median(times):.0f} ms (worst {1000 * max(times):.0f})"
    row(what, f"{figures}, at most {max(sizes)} bytes", target)


def calculate_all(terminal, what):
    """Discards the open form and times the calculation; the screens show that the keys did so."""
    terminal.send("escape", "d", "enter", "c", "e")
    terminal.wait_for("Lapple")
    terminal.settle()
    press(terminal, what, ["enter"])
    terminal.wait_for("Detalhes")


def keys():
    with Terminal(command=[sys.executable, "-c", EMPTY_APP]) as terminal:
        terminal.wait_for("Arquivo")
        terminal.settle(1)
        press(terminal, "Key to repaint: an empty Textual app", "abcdefghijkl")
    typing = ["down", "2", "8", "down", "1", "1"]
    with Terminal("coury", command=[CICLONE]) as terminal:
        terminal.wait_for("Coury")
        terminal.send("f10")
        terminal.settle(1)
        press(terminal, "Key to repaint: next menu", ["right"] * 12, "<= 10 ms, 2730 bytes")
        opening = ["a", *["pagedown"] * 6]
        press(terminal, "Key to repaint: opening a form, its pages", opening, "<= 10 ms", echo=True)
        press(terminal, "Key to repaint: in a form", typing, "<= 10 ms", echo=True)
        calculate_all(terminal, "Key to repaint: all methods calculated")
        press(terminal, "Key to repaint: all methods plotted", ["g"], "<= 150 ms")
        terminal.wait_for("(µm)")
        row("Idle for 3 s", f"{len(terminal.receive(3))} bytes", "0")
    for name, case, target in (
        ("two stages with diplegs", "fcc-regenerator", "<= 10 ms"),
        ("the largest case", largest_case(), ""),
    ):
        # A folder of its own, or the app would offer the draft that the last one left.
        with Terminal(
            case, command=[CICLONE], XDG_DATA_HOME=tempfile.mkdtemp(dir=Path.cwd())
        ) as terminal:
            terminal.wait_for("Arquivo")
            terminal.settle(1)
            terminal.send("a", "a")
            terminal.wait_for("Temperatura")
            terminal.settle(1)
            press(terminal, f"Key to repaint: the form of {name}", typing, target, echo=True)
            calculate_all(terminal, "  All methods calculated")


def follow(terminal, what, pressed, target):
    echoes, answers, sizes = zip(*(repaint(terminal, key) for key in pressed), strict=True)
    echo, answer = (1000 * statistics.median(times) for times in (echoes, answers))
    figures = f"{echo:.0f} ms, {answer:.0f} (worst {1000 * max(answers):.0f}), {max(sizes)} bytes"
    row(what, figures, target)


def live():
    """Every key gives a case that has not been rated yet."""
    start = time.perf_counter()
    with Terminal("fcc-regenerator", command=[CICLONE]) as terminal:
        until(terminal, "Corte")
        row(
            "From the start to the answer on the home screen",
            f"{time.perf_counter() - start:.2f} s",
        )
    for size, flags in (((80, 22), ()), ((80, 24), ()), ((160, 44), ()), ((80, 24), ("--ascii",))):
        plain = {"NO_COLOR": "1"} if flags else {}
        folder, name = tempfile.mkdtemp(dir=Path.cwd()), f"{size[0]}x{size[1]} {''.join(flags)}"
        with Terminal(
            "fcc-regenerator", *flags, size=size, command=[CICLONE], XDG_DATA_HOME=folder, **plain
        ) as terminal:
            terminal.wait_for("Corte")
            terminal.send("+")
            terminal.wait_for("Restaurar")
            terminal.settle(1)
            target = "<= 10 ms, 100 ms, 3000 bytes"
            follow(terminal, f"Echo, figures: stepping the flow, {name}", "+" * 8, target)
            terminal.send(*["down"] * 4)
            terminal.settle(1)
            follow(terminal, "  Stepping the diameter", "-" * 6, target)
            terminal.send("escape", "f4", "down")
            terminal.wait_for("Cancelar")
            terminal.settle(1)
            follow(terminal, "  Typing a temperature", "651\x7f\x7f20", target)
            row("  Idle for 3 s", f"{len(terminal.receive(3))} bytes", "0")


def largest_case():
    """As many size classes and stages as a case may have."""
    case, path = stored.load_example("coury").content, Path("largest.dad")
    count = limits.SIZE_CLASSES
    sizes = {
        "diameter_um": np.geomspace(0.1, 500, count).tolist(),
        "mass_pct": [100 / count] * count,
    }
    stages = [case["geometry"]] * (limits.STAGES - 1)
    stored.save("case", checked_case(case | {"particles": sizes, "stages": stages}), path)
    return path


def correlations():
    designs, rng, sizes = 100_000, np.random.default_rng(0), np.geomspace(1e-6, 3e-5, 8)

    def column(low, high):
        return rng.uniform(low, high, (designs, 1))

    def seconds(method):
        # New designs each time, since `recommended` remembers the last few that it solved.
        # The dust is solid, and so has its tail, and heavy enough for the loading to count.
        geometry = api.standard_geometry("stairmand", column(0.1, 1))
        gas, dust = api.Gas(293, 1.2, 1.8e-5), api.Dust(2000, column(0.02, 2))
        cyclone = api.Cyclone(geometry, column(8, 25), gas, dust)
        return timed(lambda: api.grade_efficiency(cyclone, sizes, method))

    exponents = -column(8, 25) * sizes
    floor = median(lambda: np.exp(exponents)) / designs * 1e6
    for method, target in (("barth", 1), ("mothes-loeffler", 2), ("recommended", 3)):
        each = statistics.median(seconds(method) for _ in range(5)) / designs * 1e6
        figures = f"{each:.2f} µs (one NumPy exp: {floor:.2f})"
        row(f"100,000 designs x 8 sizes, each: {method}", figures, f"<= {target} µs")


def growth(what, commands, target="at most 10 x"):
    """Time and peak memory of a whole process, small and large."""
    figures = []
    for command in commands:
        start = time.perf_counter()
        peak = subprocess.check_output([sys.executable, "-c", PEAK_MEMORY, *map(str, command)])
        figures.append(f"{time.perf_counter() - start:.2f} s, {float(peak):.0f} MB")
    row(what, "; ".join(figures), target)


def databank_of(count):
    folder = Path(f"databank-{count}")
    folder.mkdir()
    shipped = sorted(SHIPPED.glob("*.bdd"))
    for copy in range(count - len(shipped)):
        path = shipped[copy % len(shipped)]
        (folder / f"{path.stem}-{copy}.bdd").write_bytes(path.read_bytes())
    return folder


def readings_of(count):
    rng, path = np.random.default_rng(count), Path(f"readings-{count}.csv")
    rows = (f"{rng.uniform(8, 20):.2f},{rng.uniform(20, 90):.1f}\n" for _ in range(count))
    path.write_text("inlet_velocity_m_s,temperature_c\n" + "".join(rows))
    return path


def scaling():
    folders = [databank_of(count) for count in (480, 4800)]
    for action in ("list", "rank"):
        commands = [(CICLONE, "databank", action, "--databank", folder) for folder in folders]
        growth(f"databank {action}: 480; 4,800 entries", commands)
    opened = []
    for folder in folders:
        with Terminal("coury", "--databank", folder, command=[CICLONE]) as terminal:
            terminal.wait_for("Coury")
            terminal.send("b")
            terminal.settle(1)
            opened.append(timed(lambda t=terminal: (t.send("l"), until(t, "Filtro"))))
    row("The list opens: 480; 4,800 entries", "; ".join(f"{1000 * s:.0f} ms" for s in opened))
    commands = [(CICLONE, "batch", "coury", readings_of(count)) for count in (10_000, 100_000)]
    growth("batch: 10,000; 100,000 rows", commands)


def history_of(count):
    """Readings a minute apart, as a Brazilian historian writes them."""
    rng, path = np.random.default_rng(0), Path(f"history-{count}.csv")
    velocities, first = rng.uniform(8, 12, count), datetime(2025, 1, 1)
    drops = 4 * velocities**2 * (1 + np.linspace(0, 0.1, count) + rng.normal(0, 0.02, count))
    rows = (
        f"{first + timedelta(minutes=minute):%d/%m/%Y %H:%M};{velocity:.2f};27;{pa:.1f}\n"
        for minute, (velocity, pa) in enumerate(zip(velocities, drops, strict=True))
    )
    header = "time;inlet_velocity_m_s;temperature_c;pressure_drop_pa\n"
    path.write_text(header + "".join(rows).replace(".", ","))
    return path


def trend():
    year = history_of(500_000)
    process(CICLONE, "check", "coury", "--pressure-drop-pa", "400", "--store", "plant.dad")()
    commands = [(CICLONE, "trend", "plant.dad", year, "--format", f) for f in ("text", "json")]
    growth("trend, 500,000 readings: text; JSON", commands, "<= 30 s, 300 MB")


def solve(name, example, **question):
    study, case = study_named(name), stored.load_example(example).content
    return lambda: ask(study, case, question, Databank(Path()))


def studies():
    for name, question, target in (
        ("size", {"target_pct": 93, "max_pa": 3000}, 1),
        ("optimum", {}, 5),
    ):
        seconds = {
            method: timed(solve(name, "boiler-duty", efficiency=method, **question))
            for method in api.EFFICIENCY_METHODS
        }
        figures = f"{seconds['recommended']:.2f} s (slowest method {max(seconds.values()):.2f})"
        row(f"{name}, without imports", figures, f"<= {target} s")
    for name, example in (("loop", "pecora-loop"), ("dryer", "silva-dryer")):
        row(f"{name}, without imports", f"{median(solve(name, example)):.3f} s", "<= 0.5 s")


def random_cases(count):
    """Possible cyclones of 1 m, at Reynolds numbers of 2,000 to 6 million and up to 10 kg/kg."""
    rng = np.random.default_rng(0)
    while count:
        height = rng.uniform(1.5, 6)
        ranges = [(1, 1), (0.2, 0.8), (0.2, 1), (0.08, 0.42), (0.2, 1.4)]
        sizes = [*(rng.uniform(*ends) for ends in ranges), height * rng.uniform(0.15, 1), height]
        geometry = dict(zip(DIMENSIONS.values(), [*sizes, rng.uniform(0.15, 1)], strict=True))
        operation = {
            "temperature_c": 20,
            "inlet_velocity_m_s": 15,
            "gas_density_kg_m3": 1.2,
            "gas_viscosity_cp": 18_000 / 10 ** rng.uniform(3.3, 6.78),
            "particle_density_kg_m3": 2000,
            "solids_loading_g_m3": 1200 * 10 ** rng.uniform(-3, 1),
        }
        with suppress(InputError):
            yield checked_case({"operation": operation, "geometry": geometry})
            count -= 1


def field():
    study, seconds, failed = study_named("field"), [], 0
    solve("field", "silva-dryer")()
    for case in random_cases(100):
        start = time.process_time()
        try:
            ask(study, case, {}, Databank(Path()))
        except NotApplicable:
            failed += 1
        seconds.append(time.process_time() - start)
    figures = f"{statistics.median(seconds):.2f} s (worst {max(seconds):.2f}), {failed} failed"
    row("field, 100 random cyclones, CPU time", figures, "<= 1.5 s (3), 1 failed")
    row("field, the dryer", f"{median(solve('field', 'silva-dryer')):.2f} s", "<= 1.5 s")
    start = time.process_time()
    score = solve("field", "stairmand", score=True)()["results"]
    figures = f"{score['grade_rmse_points']:.1f} points, {score['pressure_error_pct']:.0f} %"
    row("field --score", f"{figures}, in {time.process_time() - start:.0f} s", "<= 19 points, 33 %")


def main():
    wanted = sys.argv[1:]
    # An installed copy has its bytecode, as NumPy and Textual do here.
    compileall.compile_dir(Path(api.__file__).parents[1], quiet=1)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        folders = dict.fromkeys(("XDG_DATA_HOME", "XDG_CONFIG_HOME"), scratch)
        os.environ |= {"TERM": "xterm-256color", "LC_ALL": "C.UTF-8", **folders}
        quick = (start_up, earlier_release, whole_commands, keys, live, correlations)
        for benchmark in (*quick, scaling, trend, studies, field):
            if not wanted or benchmark.__name__ in wanted:
                benchmark()


if __name__ == "__main__":
    main()
