"""What went wrong or was left out, as data for a command line or a screen to show."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum


class Severity(StrEnum):
    NOTICE = "notice"  # Nothing is lost.
    WARNING = "warning"  # The source is whole, but the result lacks or changes something.
    DAMAGE = "damage"  # Part of the source is missing or invalid.


@dataclass(frozen=True, slots=True)
class Problem:
    """What happened, where, and what to do about it."""

    severity: Severity
    what: str
    advice: str = ""
    item: str = ""
    track: str = ""
    bars: tuple[int, int] | None = None
    offset: int | None = None

    @property
    def message(self) -> str:
        where = ", ".join(part for part in (self.item, self.track) if part)
        text = f"{where}: {self.what}" if where else self.what
        return f"{text} {self.advice}".strip()


def damaged(problems: Iterable[Problem]) -> bool:
    return any(problem.severity is Severity.DAMAGE for problem in problems)


def tallied(counts: Mapping[str, int], item: str = "") -> list[Problem]:
    """A warning for each kind of change that happened, with how often."""
    return [Problem(Severity.WARNING, f"{what}: {number:,}.", item=item) for what, number in counts.items() if number]
