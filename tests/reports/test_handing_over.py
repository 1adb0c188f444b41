"""What an engineer hands over begins with its answer, and fits the screen and the page."""

from pypdf import PdfReader

from ciclone_tui.reports.toolkit.layout import SHORT_LINES


def test_alternatives_begin_with_the_answer_and_tell_copies_apart(ciclone):
    ciclone("size", "boiler-duty", "--target-pct", 85, "--store", "one.dad")
    ciclone("size", "boiler-duty", "--target-pct", 90, "--store", "two.dad")
    lines = ciclone("alternatives", "one.dad", "two.dad").out.splitlines()
    assert lines[3].startswith("A maior eficiência global é a de B (")
    listed = next(line for line in lines if line.startswith("A  "))
    assert " × " in listed and "de D = " in listed and ".dad" not in listed


def test_a_result_of_several_cases_is_no_case_and_says_so(ciclone):
    ciclone("alternatives", "coury", "stairmand", "--save", "many.res")
    done = ciclone("calc", "many.res")
    assert done.status and "vários casos (coury, stairmand)" in done.err


def test_the_pdf_of_a_case_has_its_results(ciclone):
    ciclone("print", "coury", "--output", "boss.pdf")
    assert "faixa de 80 %" in PdfReader("boss.pdf").pages[0].extract_text()


def test_the_pdf_of_a_duty_without_a_cyclone_has_its_inputs(ciclone):
    ciclone("print", "boiler-duty", "--output", "duty.pdf")
    assert "Temperatura" in PdfReader("duty.pdf").pages[0].extract_text()


def test_the_plates_of_a_round_inlet_keep_to_the_short_length_with_many_warnings(ciclone):
    changes = ["inlet=round", "inlet_diameter_m=0.7", "outlet_depth_m=0.3", "temperature_c=2000"]
    changes += ["stages.1.outlet_depth_m=0.1", "stages.1.inlet_width_m=0.45", "pressure_kpa=20"]
    changes += ["title=" + "A long title " * 30, "particle_density_kg_m3=30000"]
    settings = [word for change in changes for word in ("--set", change)]
    report = ciclone("plates", "fcc-regenerator", "--thickness-mm", 8, *settings).out
    assert "Entrada: tubo" in report and len(report.splitlines()) <= SHORT_LINES


def test_the_plates_leave_out_warnings_on_performance(as_json):
    def codes(*command):
        return {item["code"] for item in as_json(*command, "fcc-regenerator")["warnings"]}

    assert "attrition_left_out" in codes("calc") - codes("plates", "--thickness-mm", 8)


def test_a_size_with_no_design_to_store_says_how_to_see_why(ciclone):
    done = ciclone("size", "boiler-duty", "--target-pct", 99.99, "--max-pa", 50, "--store", "a.dad")
    assert done.status and "sem --store" in done.err


def test_alternatives_at_different_reference_oxygen_say_that_they_do_not_compare(ciclone):
    ciclone("calc", "multicyclone", "--set", "reference_o2_pct=11", "--save", "other.res")
    cases = ("alternatives", "multicyclone", "other.res")
    assert "mesmo O2 de referência" in ciclone(*cases).out
    assert "mesmo O2" not in ciclone(*cases, "--set", "reference_o2_pct=8").out
