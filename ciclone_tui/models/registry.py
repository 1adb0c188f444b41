"""Every method by its id."""

from ciclone_tui.models.efficiency import listed as efficiency
from ciclone_tui.models.pressure_drop import listed as pressure_drop

RECOMMENDED = "recommended"

EFFICIENCY = {method.id: method for method in efficiency.METHODS}
PRESSURE_DROP = {method.id: method for method in pressure_drop.METHODS}


def method_title(method_id: str) -> str:
    """A method's name on screen. A result from a later release may hold ids unknown here."""
    method = EFFICIENCY.get(method_id) or PRESSURE_DROP.get(method_id)
    return method.title if method else method_id
