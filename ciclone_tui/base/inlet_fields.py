"""The fields that describe a stage's inlet."""

from ciclone_tui.base.fields import Field, OnlyWith

VOLUTES = ("volute", "half-volute")
# These take the height a and the width b. The others have dimensions of their own.
RECTANGULAR_INLETS = ("tangential", *VOLUTES)
WITH_RECTANGLE = OnlyWith("inlet", (None, *RECTANGULAR_INLETS))
_WITH_VANES = OnlyWith("inlet", ("axial",))

INLET_FIELDS = (
    Field(
        "inlet",
        kind="choice",
        choices=(*RECTANGULAR_INLETS, "round", "axial"),
        worded_as="stage_inlet",
        inherited_from="options",
    ),
    Field("wrap_deg", "°", 1, 360, usual=(45, 360), only_with=OnlyWith("inlet", VOLUTES)),
    Field("inlet_diameter_m", "m", 1e-5, 1e5, only_with=OnlyWith("inlet", ("round",))),
    Field("hub_diameter_m", "m", 1e-5, 1e5, only_with=_WITH_VANES),
    Field("vanes", "", 1, 200, kind="integer", only_with=_WITH_VANES),
    Field("vane_angle_deg", "°", 1, 80, only_with=_WITH_VANES),
    Field("vane_thickness_mm", "mm", 0, 1000, default=0, only_with=_WITH_VANES),
    Field(
        "vane_shape",
        kind="choice",
        choices=("straight", "curved", "twisted"),
        default="straight",
        only_with=_WITH_VANES,
    ),
)

STAGE_OUTPUTS = (
    Field("inlet_area_m2", "m²"),
    Field("natural_length_m", "m"),
    Field("length_below_outlet_m", "m"),
)
