"""Checks a document against its sections, and changes one value of it by name."""

import copy
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Keyed, Section, Values, by_key
from ciclone_tui.base.notices import Notice, Rule, notices_of, rule
from ciclone_tui.base.quantities import fits_unit, split_quantity, typed_unit_of
from ciclone_tui.base.units import ABSOLUTE

# Keeps, as `key=text`, a value whose typed unit is still worth a warning once it is converted.
TYPED_AS = Field("typed_as", kind="texts", hidden=True)


@contextmanager
def in_field(path: str) -> Iterator[None]:
    """Names the field `path` in any InputError that does not name one yet."""
    try:
        yield
    except InputError as error:
        error.field = error.field or path
        raise


def field_path(*parts: object) -> str:
    return ".".join(str(part) for part in parts if part)


def unknown_key(path: str, known: Iterable[str]) -> InputError:
    import difflib

    known = list(known)
    close = difflib.get_close_matches(path.rpartition(".")[2][:80], known, n=1)
    if close:
        return InputError("misspelt_key", field=path[:120], likely=close[0])
    return InputError("unknown_key", field=path[:120], known=known)


def lower_keys(raw: Any, path: str) -> Values:
    if not isinstance(raw, Mapping):
        raise InputError("not_a_table", field=path)
    values: Values = {}
    for key, value in raw.items():
        lower = key.strip().lower()
        if lower in values:
            raise InputError("repeated_key", field=field_path(path, lower))
        values[lower] = value
    return values


def field_for(section: Section, key: str, raw: Any) -> Field:
    """The field that `raw` belongs in: `500 Nm3/h` typed as a velocity is a normal flow."""
    if isinstance(raw, str) and section[key].unit:
        unit = split_quantity(raw)[1]
        for candidate in (key, *section.rivals(key)):
            if unit and fits_unit(unit, (field := section[candidate]).unit, field.datum):
                return field
    return section[key]


def typed_unit_rules(field: Field, value: Any, text: str) -> Iterator[Rule]:
    """What the unit in `text` calls for, if `text` is still what gives the field this value."""
    with suppress(InputError):
        unit = typed_unit_of(split_quantity(text)[1])
        if not (unit and isinstance(value, int | float) and value == field.read_number(text)):
            return
        if unit.assumed_c is not None:
            yield rule("reference_taken", text=text, temperature_c=unit.assumed_c)
        if field.datum == ABSOLUTE and not unit.datum and field.usual and value < field.usual[0]:
            yield rule("maybe_gauge", text=text, unit=unit.symbol)


def _doubtful_units(section: Section, values: Values) -> Iterator[tuple[str, str, list[Rule]]]:
    for key, _, text in (entry.partition("=") for entry in values.get(TYPED_AS.key, ())):
        if key in section and (
            rules := list(typed_unit_rules(section[key], values.get(key), text))
        ):
            yield key, text, rules


def clean_section(section: Section, raw: Any, path: str = "", known_decimal: str = ".") -> Values:
    """The section's given values, typed and in their keys' units. Defaults are not added."""
    values: Values = {}
    typed = []
    for key, given in lower_keys(raw, path).items():
        if key not in section:
            raise unknown_key(field_path(path, key), (field.key for field in section.fields))
        if given is None or given == "" or given == []:
            continue
        with in_field(field_path(path, key)):
            field = field_for(section, key, given)
            for rival in (field.key, *section.rivals(field.key)):
                if rival in values and section[rival].refines != field.key:
                    raise InputError("only_one_of", keys=[rival, key])
            values[field.key] = field.read(given, known_decimal)
            if isinstance(given, str) and field.unit:
                number, unit = split_quantity(given)
                typed.append(f"{field.key}={number:.12g} {unit}")
    if TYPED_AS.key in section:
        values[TYPED_AS.key] = [*values.get(TYPED_AS.key, ()), *typed]
        kept = {key: f"{key}={text}" for key, text, _ in _doubtful_units(section, values)}
        del values[TYPED_AS.key]
        values |= {TYPED_AS.key: list(kept.values())} if kept else {}
    for field in section.fields:
        if field.required and not values.keys() & {field.key, *section.rivals(field.key)}:
            code = "missing_one_of" if section.rivals(field.key) else "missing"
            others = section.rivals(field.key)
            raise InputError(code, field=field_path(path, field.key), keys=others)
    for columns in section.tables:
        lengths = [len(values.get(column, [])) for column in columns]
        if len(set(lengths)) > 1:
            where = field_path(path, columns[-1])
            raise InputError("unequal_columns", field=where, keys=columns, lengths=lengths)
    return {field.key: values[field.key] for field in section.fields if field.key in values}


def clean_document(raw: Any, sections: Sequence[Section], known_decimal: str = ".") -> Any:
    """`raw`, checked against `sections`. The section named "" holds the top-level keys."""
    given = lower_keys(raw, "")
    head = next(section for section in sections if not section.name)
    named = {section.name: section for section in sections if section.name}
    for key in given:
        if key not in named and key not in head:
            home = next((name for name in named if key in named[name]), None)
            if home:
                raise InputError("misplaced_key", field=key, section=home)
            raise unknown_key(key, [*named, *(field.key for field in head.fields)])
    document = clean_section(head, {key: given[key] for key in given if key in head})
    for name, section in named.items():
        if section.repeated and given.get(name):
            document[name] = _clean_repeats(section, given[name], known_decimal)
        elif section.required or given.get(name):
            values = clean_section(section, given.get(name, {}), name, known_decimal)
            document |= {name: values} if values else {}
    return document


def _clean_repeats(section: Section, raw: Any, known_decimal: str) -> list[Values]:
    if not isinstance(raw, list):
        raise InputError("not_repeated", field=section.name, section=section.name)
    if len(raw) > section.most:
        raise InputError("too_many", field=section.name, limit=section.most)
    return [
        clean_section(section, item, field_path(section.name, position), known_decimal)
        for position, item in enumerate(raw, start=1)
    ]


def tables_of(
    document: Mapping[str, Any], sections: Sequence[Section]
) -> Iterator[tuple[str, Section, Values]]:
    """Each table that the document has or could have: its path, its section and its values."""
    for section in sections:
        if section.repeated:
            for position, values in enumerate(document.get(section.name, []), start=1):
                yield field_path(section.name, position), section, values
        else:
            yield (
                section.name,
                section,
                document.get(section.name, {}) if section.name else by_key(document),
            )


def slip_rules(document: Mapping[str, Any], sections: Sequence[Section]) -> Iterator[Rule]:
    for _, section, values in tables_of(document, sections):
        if not values:
            continue
        doubtful = {key: rules for key, _, rules in _doubtful_units(section, values)}
        for field in section.fields:
            if field.key not in values:
                continue
            yield from doubtful.get(field.key, ())
            # A pressure typed with its unit is not in some other unit.
            if field.usual and not (field.key in doubtful and field.datum == ABSOLUTE):
                yield from field.slip_rules(values[field.key])


def slips(document: Mapping[str, Any], sections: Sequence[Section]) -> list[Notice]:
    return notices_of(slip_rules(document, sections))


def locate(
    document: Mapping[str, Any], sections: Sequence[Section], name: str
) -> tuple[str, Section, str]:
    """The table's path, the section and the key for `key`, `section.key` or `stages.1.key`."""
    wanted, _, key = name.strip().lower().rpartition(".")
    for path, section, _ in tables_of(document, sections):
        if key in section and wanted in ("", path):
            return path, section, key
    raise unknown_key(name, (field.key for section in sections for field in section.fields))


def _paths_meant(
    document: Mapping[str, Any], sections: Sequence[Section], name: str, raw: Any
) -> list[str]:
    """The tables that `name` stands for. A bare key that they inherit stands for all of them,
    if the section that they inherit it from can take the value."""
    path, section, key = locate(document, sections, name)
    parent = next((other for other in sections if other.name == section[key].inherited_from), None)
    if not parent or not parent.name or "." in name:
        return [path]
    if raw != "" and not parent[key].choice_for(str(raw)):
        return [path]
    heirs = tables_of(document, sections)
    return [parent.name, *(at for at, heir, values in heirs if values and key in heir)]


def _put(section: Section, values: Values, key: str, raw: Any) -> None:
    # An empty value removes its key, and so rules nothing out.
    if not isinstance(raw, str) or raw:
        choice = section[key].choice_for(raw) or raw if isinstance(raw, str) else raw
        for other in (*section.rivals(key), *section.left_without_use(key, choice)):
            values.pop(other, None)
    values[key] = raw


def with_value(document: Keyed, sections: Sequence[Section], name: str, raw: Any) -> Keyed:
    """An unchecked copy with one value set, and whatever that value rules out removed."""
    key, paths = locate(document, sections, name)[2], _paths_meant(document, sections, name, raw)
    changed = copy.deepcopy(document)
    for section in sections:
        if section.name and section.name in paths:
            by_key(changed).setdefault(section.name, {})
    for path, section, values in tables_of(changed, sections):
        if path in paths:
            _put(section, values, key, raw)
    return changed
