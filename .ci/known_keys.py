"""A mypy plugin: a key that a TypedDict lacks is an error in `table.get(key)`, `key in table` and
`table.keys() & {key}`. Mypy alone reports only `table[key]`, and so a misspelt optional key would
read as "not given".
"""

from collections.abc import Callable, Iterable
from functools import partial

from mypy.errorcodes import TYPEDDICT_ITEM
from mypy.nodes import CallExpr, ComparisonExpr, Expression, MemberExpr, OpExpr, SetExpr, StrExpr
from mypy.plugin import MethodContext, Plugin
from mypy.plugins.default import DefaultPlugin
from mypy.typeops import try_getting_str_literals
from mypy.types import Type, TypedDictType, flatten_nested_unions, get_proper_type

Hook = Callable[[MethodContext], Type]
_METHODS = ("get", "__contains__", "__and__", "__sub__", "__ge__")


def _lookup(call: MethodContext) -> tuple[Expression | None, Iterable[str]]:
    """The table that this call looks in, and the keys that it spells out."""
    match call.context:
        case (
            CallExpr(callee=MemberExpr(name="get", expr=table))
            | ComparisonExpr(operators=["in" | "not in"], operands=[_, table])
        ) if call.args and call.args[0]:
            return table, try_getting_str_literals(call.args[0][0], call.arg_types[0][0]) or ()
        case OpExpr(left=left, right=right) | ComparisonExpr(operands=[left, right]):
            match left, right:
                case CallExpr(callee=MemberExpr(name="keys", expr=table)), SetExpr(items=items):
                    return table, [item.value for item in items if isinstance(item, StrExpr)]
    return None, ()


def _check_keys(usual: Hook | None, call: MethodContext) -> Type:
    table, keys = _lookup(call)
    found = call.api.lookup_type_or_none(table) if table and keys else None
    # A key of any member of a union will do, since `key in` is how they are told apart.
    members = map(get_proper_type, flatten_nested_unions([found] if found else []))
    typed = [each for each in members if isinstance(each, TypedDictType)]
    for key in keys if typed else ():
        if not any(key in each.items for each in typed):
            # Mypy tries an operator with its errors muted, so this one must go round the muting.
            errors = call.api.msg.errors
            muting, errors._watchers = errors._watchers, []
            message = f'TypedDict "{typed[0].fallback.type.name}" has no key "{key}"'
            call.api.fail(message, call.context, code=TYPEDDICT_ITEM)
            errors._watchers = muting
    return usual(call) if usual else call.default_return_type


class KnownKeys(Plugin):
    def get_method_hook(self, fullname: str) -> Hook | None:
        if fullname.rpartition(".")[2] not in _METHODS:
            return None
        return partial(_check_keys, DefaultPlugin(self.options).get_method_hook(fullname))


def plugin(_version: str) -> type[Plugin]:
    return KnownKeys
