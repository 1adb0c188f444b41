"""A mypy plugin: a key that a TypedDict lacks is an error in `.get(key)` and `key in`, too.

By itself mypy reports only `table[key]`, and a misspelt optional key would read as "not given".
"""

from collections.abc import Callable
from functools import partial

from mypy.errorcodes import TYPEDDICT_ITEM
from mypy.nodes import CallExpr, ComparisonExpr, MemberExpr
from mypy.plugin import MethodContext, Plugin
from mypy.plugins.default import DefaultPlugin
from mypy.typeops import try_getting_str_literals
from mypy.types import Type, TypedDictType, flatten_nested_unions, get_proper_type

Hook = Callable[[MethodContext], Type]


def _known_keys(call: MethodContext) -> set[str]:
    """Of every member, if the table is one of a union: `key in` is how those are told apart."""
    whole = call.type
    if isinstance(call.context, ComparisonExpr):
        whole = call.api.lookup_type(call.context.operands[-1])
    elif isinstance(call.context, CallExpr) and isinstance(call.context.callee, MemberExpr):
        whole = call.api.lookup_type(call.context.callee.expr)
    members = map(get_proper_type, flatten_nested_unions([whole, call.type]))
    return {key for each in members if isinstance(each, TypedDictType) for key in each.items}


def _check_key(usual: Hook | None, call: MethodContext) -> Type:
    table = get_proper_type(call.type)
    if isinstance(table, TypedDictType) and call.args and call.args[0]:
        for key in try_getting_str_literals(call.args[0][0], call.arg_types[0][0]) or ():
            if key not in _known_keys(call):
                message = f'TypedDict "{table.fallback.type.name}" has no key "{key}"'
                # Mypy tries `in` with its errors muted, so this one must go round the muting.
                errors = call.api.msg.errors
                muting, errors._watchers = errors._watchers, []
                call.api.fail(message, call.context, code=TYPEDDICT_ITEM)
                errors._watchers = muting
    return usual(call) if usual else call.default_return_type


class KnownKeys(Plugin):
    def get_method_hook(self, fullname: str) -> Hook | None:
        if fullname.rpartition(".")[2] not in ("get", "__contains__"):
            return None
        return partial(_check_key, DefaultPlugin(self.options).get_method_hook(fullname))


def plugin(_version: str) -> type[Plugin]:
    return KnownKeys
