"""A part's voice and mixer settings, and the edits to a drum kit."""

from dataclasses import dataclass, field

from qyconvert.names import voice_name

DRUM_BANK = 127
SFX_KIT_BANK = 126
SFX_BANK = 64
DRUM_CHANNEL = 9

# XG part modes.
NORMAL, DRUMS, DRUM_SET_1, DRUM_SET_2 = range(4)

# The keys and XG drum parameters (pitch, level, pan, reverb, variation, cutoff, resonance, decay) that a QY edits.
EDITABLE_DRUM_KEYS = (29, 31, 33, 34, 35, 36, 37, 38, 39, 40, 42, 44, 46, 51, 53, 59)
EDITABLE_DRUM_PARAMETERS = (0x00, 0x02, 0x04, 0x05, 0x07, 0x0B, 0x0C, 0x0E)


@dataclass(slots=True)
class Mixer:
    """Values are 0-127, as in XG. 64 is the centre or "no change" where that applies; pan 0 is random."""

    bank_msb: int = 0
    bank_lsb: int = 0
    program: int = 0
    mode: int = NORMAL
    volume: int = 100
    pan: int = 64
    dry: int = 127
    chorus: int = 0
    reverb: int = 40
    variation: int = 0
    cutoff: int = 64
    resonance: int = 64
    attack: int = 64
    decay: int = 64
    release: int = 64
    bend_range: int = 2  # Semitones; negative inverts the bend.
    muted: bool = False

    @property
    def is_drums(self) -> bool:
        return self.bank_msb >= SFX_KIT_BANK or self.mode != NORMAL

    @property
    def voice_name(self) -> str:
        bank = DRUM_BANK if self.is_drums and self.bank_msb < SFX_KIT_BANK else self.bank_msb
        return voice_name(bank, self.bank_lsb, self.program)


@dataclass(slots=True)
class DrumSet:
    """A kit with edits: (key, XG drum parameter) to value."""

    bank_msb: int = DRUM_BANK
    program: int = 0
    edits: dict[tuple[int, int], int] = field(default_factory=dict)
