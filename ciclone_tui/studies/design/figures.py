"""The figures that only designs have."""

from ciclone_tui.base.rounding import decimals, percent
from ciclone_tui.studies.case.figures import Figure

INLET_VELOCITY = Figure("inlet_velocity_m_s", "m/s", decimals(1))
OUTLET_VELOCITY = Figure("outlet_velocity_m_s", "m/s", decimals(1))
SALTATION = Figure("saltation_ratio", "", decimals(2))
# Its words name the particle size, so only the reports of designs can give them.
AT_SIZE = Figure("at_size_pct", "%", percent, rises=True)
