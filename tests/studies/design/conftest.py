import pytest

from ciclone_tui.files import stored
from ciclone_tui.studies.registry import checked_case


@pytest.fixture
def write_case(tmp_path):
    """Saves a case, and gives its path."""

    def write(document, name="case.dad"):
        stored.save("case", checked_case(document), tmp_path / name)
        return tmp_path / name

    return write


@pytest.fixture
def through_calc(as_json, write_case):
    """What `calc` says of a one-stage example with a design's dimensions typed into it."""

    def rate(example, flow_m3_h, design, efficiency="recommended", pressure_drop="recommended"):
        case = stored.load_example(example).content
        operation = {k: v for k, v in case["operation"].items() if k != "inlet_velocity_m_s"}
        geometry = design["geometry"] | {"units": design["units"]}
        case |= {"operation": operation | {"flow_m3_h": flow_m3_h}, "geometry": geometry}
        methods = ("--efficiency", efficiency, "--pressure-drop", pressure_drop)
        found = as_json("calc", write_case(case), *methods)
        return found["efficiency"][efficiency], found["pressure_drop"][pressure_drop]

    return rate
