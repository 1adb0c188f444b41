"""The fields by which a question names methods, fed by the registry."""

from collections.abc import Mapping

from ciclone_tui.base.fields import Field
from ciclone_tui.base.messages import say
from ciclone_tui.models.method import Method
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED, method_title
from ciclone_tui.models.scores import efficiency_error, pressure_drop_error


def _one_of(key: str, methods: Mapping[str, Method]) -> Field:
    return Field(
        key,
        kind="choice",
        default=RECOMMENDED,
        choices=tuple(methods),
        aliases={alias: method.id for method in methods.values() for alias in method.aliases},
        choice_name=method_title,
    )


EFFICIENCY_METHOD = _one_of("efficiency", EFFICIENCY)
PRESSURE_DROP_METHOD = _one_of("pressure_drop", PRESSURE_DROP)
EFFICIENCY_METHODS = EFFICIENCY_METHOD._replace(
    kind="choices", default=None, worded_as="efficiency_methods"
)
PRESSURE_DROP_METHODS = PRESSURE_DROP_METHOD._replace(
    kind="choices", default=None, worded_as="pressure_drop_methods"
)


def method_credit(group: str, name: str) -> str:
    """A method's authors and its error on the databank, to help choose it."""
    if group == "efficiency":
        reference, error = EFFICIENCY[name].reference, efficiency_error(name)
    else:
        reference, error = PRESSURE_DROP[name].reference, pressure_drop_error(name)
    return reference if error is None else say(f"credit.{group}", reference=reference, error=error)
