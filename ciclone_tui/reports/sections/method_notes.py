"""The methods' warnings in a short report: what most of them share is said once, so that a `!`
marks only a method that has a warning of its own."""

from collections.abc import Iterable, Iterator

from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, describe, parameters_of
from ciclone_tui.base.seriousness import Seriousness, of_no_stage, seriousness, worst_first
from ciclone_tui.base.worst import worst_of
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.sections.case_sentences import listed
from ciclone_tui.reports.sections.leaders import Groups, leaders
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Paragraph

_RANGES = ("below_range", "above_range")
# A warning that more than this share of the methods have does not tell them apart.
_MOST = 2 / 3

# A method's group and id.
_Method = tuple[str, str]


def topic_of(item: Notice) -> str:
    """A warning without its figures and its stage."""
    return str(parameters_of(item)["quantity"]) if item["code"] in _RANGES else item["code"]


def _worst_by_topic(warnings: Iterable[Notice]) -> dict[str, Notice]:
    """Of several stages or methods; the last, where none is worse."""
    worst: dict[str, Notice] = {}
    for item in warnings:
        topic = topic_of(item)
        _, worst[topic] = worst_of(enumerate([item, worst.get(topic, item)]))
    return worst


def _in_words(warnings: Iterable[Notice]) -> Iterator[str]:
    warnings = worst_first(warnings)
    if quantities := [topic_of(item) for item in warnings if item["code"] in _RANGES]:
        yield say("method_notes.outside", quantities=quantities)
    for item in warnings:
        if item["code"] not in _RANGES:
            # A warning with no figure of its own is about the method, whatever the stage.
            yield describe(item if parameters_of(of_no_stage(item)) else of_no_stage(item))


class MethodNotes:
    """Leaves out the leading methods, whose warnings open the report, and all that is `stated`."""

    def __init__(self, groups: Groups, stated: Iterable[Notice]) -> None:
        said = list(stated)
        leading = leaders(groups).values()
        led = {(leader.group, leader.name) for leader in leading}
        self._opening = {topic_of(w) for leader in leading for w in leader.rating["warnings"]}
        self._warnings: dict[_Method, dict[str, Notice]] = {
            (group, name): _worst_by_topic(
                item
                for item in reversed(rating["warnings"])
                if item not in said and seriousness(item) != Seriousness.NOTE
            )
            for group, methods in groups.items()
            for name, rating in methods.items()
            if "error" not in rating and (group, name) not in led
        }
        topics = _worst_by_topic(item for own in self._warnings.values() for item in own.values())
        self._shared = {
            topic: item
            for topic, item in topics.items()
            if len(self._warnings) - len(self._without(topic)) > max(_MOST * len(self._warnings), 1)
        }

    def _without(self, topic: str) -> list[_Method]:
        return [method for method, own in self._warnings.items() if topic not in own]

    def _own(self, method: _Method) -> list[Notice]:
        own = self._warnings.get(method, {})
        return [item for topic, item in reversed(own.items()) if topic not in self._shared]

    def _title(self, method: _Method) -> str:
        """The method's name, with its group where the same author has a method in both."""
        group, name = method
        twins = sum(name == other for _, other in self._warnings) > 1
        return (
            say(f"method_notes.{group}", method=method_title(name)) if twins else method_title(name)
        )

    def sign(self, group: str, name: str) -> str:
        return "!" if self._own((group, name)) else ""

    def _shared_notes(self) -> Blocks:
        by_exceptions: dict[tuple[_Method, ...], list[Notice]] = {}
        for topic, item in self._shared.items():
            if topic not in self._opening:
                by_exceptions.setdefault(tuple(self._without(topic)), []).append(item)
        for exceptions, warnings in by_exceptions.items():
            names = listed([self._title(method) for method in exceptions])
            who = say("method_notes.all_but", methods=names) if names else say("method_notes.all")
            yield Paragraph(f"{who}: {' '.join(_in_words(warnings))}")

    def section(self) -> Blocks:
        alike: dict[str, list[str]] = {}
        for method in self._warnings:
            if text := " ".join(_in_words(self._own(method))):
                alike.setdefault(text, []).append(self._title(method))
        if (shared := list(self._shared_notes())) or alike:
            yield Heading(say("method_notes.title"))
        yield from shared
        for text, titles in alike.items():
            yield Paragraph(f"{listed(titles)}: {text}", "! ")
