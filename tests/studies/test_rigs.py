"""What the loop and the dryer must both do, whatever their numbers."""

import json
import math
import random
import subprocess
import sys
from pathlib import Path

import pytest

from ciclone_tui.base.documents import with_value
from ciclone_tui.base.errors import InputError
from ciclone_tui.files import stored
from ciclone_tui.files.databank import Databank
from ciclone_tui.reports.report import result_plots, result_report
from ciclone_tui.reports.toolkit.layout import text_lines
from ciclone_tui.studies.registry import ask, checked_case, equipment_named, study_named

pytestmark = pytest.mark.parametrize("name", ["loop", "dryer"])


@pytest.mark.parametrize("flags", [[], ["--fit"], ["--score"]])
@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.usefixtures("calculating_once")
def test_a_saved_result_reads_as_it_did(ciclone, name, flags, language):
    first = ciclone(name, *flags, "--save", "kept.res", "--lang", language)
    assert first.status == 0, first.err
    assert max(map(len, first.out.splitlines())) <= 76
    assert ciclone("show", "kept.res", "--lang", language).out == first.out
    drawn = ciclone("plot", "kept.res", "--ascii", "--lang", language)
    assert drawn.status == 0
    assert "*" in drawn.out
    assert "?" not in drawn.out
    assert ciclone("show", "kept.res", "--format", "csv").out.count("\n") >= 5


@pytest.mark.parametrize("scoring", [False, True])
@pytest.mark.usefixtures("calculating_once")
def test_a_report_begins_with_its_figures_and_then_their_error(ciclone, as_json, name, scoring):
    command = [name, *["--score"] * scoring]
    answer, report = as_json(*command), ciclone(*command, "--lang", "en").out
    opening = " ".join(report.partition("──")[0].split())
    figure, doubt = {
        ("loop", False): ("pressure drop is {riser_pa:.0f} Pa", "A rough estimate"),
        ("loop", True): ("is {riser_error_pct:.0f} %", "needs calibrating"),
        ("dryer", False): ("leave with {outlet[moisture_kg_kg]:.3f} kg/kg", "A rough estimate"),
        ("dryer", True): ("by {moisture_mae:.3f} kg/kg", "few tests"),
    }[name, scoring]
    assert opening.index(figure.format(**answer)) < opening.index(doubt)


def test_a_fit_and_a_score_are_not_asked_together(ciclone, name):
    assert "--score, --fit" in ciclone(name, "--fit", "--score").err


def test_each_section_fits_a_page_and_each_key_is_in_one(name):
    sections = equipment_named(name).sections
    assert max(len(section.fields) for section in sections) <= 14
    keys = [field.key for section in sections for field in section.fields]
    assert len(keys) == len(set(keys))


def test_checking_a_case_does_not_import_scipy(name):
    code = (
        "import sys; from ciclone_tui.files.stored import load_example;"
        f"load_example({equipment_named(name).example!r}); sys.exit('scipy' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True, cwd=Path(__file__).parents[2])


def test_any_values_give_a_result_or_a_message(name):
    equipment, chance = equipment_named(name), random.Random(1)
    fields = [f for section in equipment.sections for f in section.fields if f.kind == "number"]
    example, answers = stored.load_example(equipment.example).content, 0
    for _ in range(40):
        case = with_value(example, equipment.sections, "conditions_mark", "")
        for field in chance.sample(fields, chance.choice([1, 2, 4])):
            span = math.log(field.low if field.low > 0 else field.high / 1e6), math.log(field.high)
            value = chance.choice([field.low, field.high, math.exp(chance.uniform(*span))])
            case = with_value(case, equipment.sections, field.key, value)
        question = {"fit": chance.random() < 0.2}
        try:
            result = ask(study_named(name), checked_case(case), question, Databank(Path("none")))
        except InputError as error:
            assert error.reason
            continue
        answers += 1
        assert "null" not in json.dumps(result["results"]["profile"])
        assert max(map(len, text_lines(result_report(result)))) <= 76
        assert result_plots(result)
    assert answers > 8
