"""What songs and styles have in common."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING, Any, ClassVar, cast

from qyconvert.model.meter import Meter
from qyconvert.model.mixer import DrumSet
from qyconvert.problems import Problem, Severity, damaged
from qyconvert.text import plain

if TYPE_CHECKING:
    from mido import MidiFile

    from qyconvert.model import Song, Style


class Device(StrEnum):
    QY70 = "qy70"
    QY100 = "qy100"
    QY20 = "qy20"

    @property
    def family(self) -> str:
        """Devices of one family store events in the same way."""
        return "qy20" if self is Device.QY20 else "qy70"


@dataclass(kw_only=True)
class Item:
    """Two items are equal when they hold the same music and settings, wherever they came from."""

    kind: ClassVar[str]

    name: str = ""
    tempo: float = 120.0
    meter: Meter = field(default_factory=Meter)
    effects: dict[int, int] = field(default_factory=dict)  # XG effect address (02 01 nn) to value.
    drum_sets: list[DrumSet] = field(default_factory=lambda: [DrumSet(), DrumSet()])

    device: Device = field(default=Device.QY70, compare=False)
    slot: int | None = field(default=None, compare=False)  # From 1. None is the slot selected on the device.
    blocks: int = field(default=0, compare=False)  # Device memory used, in 128-byte blocks.
    problems: list[Problem] = field(default_factory=list, compare=False)
    # Stored bytes by name, so that what the model has no field for can be written back.
    native: dict[str, bytes] = field(default_factory=dict, compare=False, repr=False)

    @property
    def label(self) -> str:
        """`style 6 "AMB#01"`."""
        place = self.kind if self.slot is None else f"{self.kind} {self.slot}"
        return f'{place} "{plain(self.name)}"' if self.name else place

    @property
    def damaged(self) -> bool:
        return damaged(self.problems)

    def problem(
        self, severity: Severity, what: str, advice: str = "", track: str = "", bars: tuple[int, int] | None = None
    ) -> Problem:
        return Problem(severity, what, advice, self.label, track, bars)

    def to_midi(self, **options: Any) -> "MidiFile":
        """A type 1 MIDI file. Takes the fields of `ExportOptions` as keywords."""
        from qyconvert.smf.export import ExportOptions, export_midi

        return export_midi(cast("Song | Style", self), ExportOptions(**options)).midi
