"""A catalyst's certificate. The expected values are those typed in."""

import pytest

from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.sizes import reader


@pytest.mark.parametrize(
    "text",
    [
        "0-20 µm 2 %, 0-40 µm 15 %, 0-80 µm 60 %, APS 72",
        "0-20 2,0-40 15,0-80 60,APS 72",
        "0-20 µm 2 %\n0-40 µm 15 %\n0-80 µm 60 %\nAPS 72\n",
        "Lote A: APS (µm) = 72,0; 0 a 20: 2,0%; 0 a 40: 15,0%; 0 a 80: 60,0%",
        "<20 microns 2.0, <40 microns 15.0, <80 microns 60.0, APS: 72 um",
    ],
)
def test_a_certificate_is_read_with_its_median(text):
    reading = reader.read_text(text, {})
    assert reading.d50_um == pytest.approx(72)
    assert reading.mass_pct[:4] == pytest.approx([2, 13, 35, 10])


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("0-20 2, 0-40 15, 0-80 60, APS 90", "psd_certificate_order"),
        ("0-20 2, 0-40 150", "psd_certificate_order"),
        ("APS 72", "psd_not_a_certificate"),
        ("0-20 2, 20-40 13, 40-80 45", "psd_not_a_certificate"),
    ],
)
def test_a_typed_certificate_that_cannot_be_is_refused(text, code):
    with pytest.raises(InputError) as refusal:
        reader.from_certificate({"certificate": text})
    assert (refusal.value.code, refusal.value.field) == (code, "certificate")
