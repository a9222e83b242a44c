"""Chords: the QY's 27 types and "---", and the ways people spell them."""

import re
from dataclasses import dataclass
from typing import NamedTuple

ROOT_ONLY = "---"  # Moves phrases to the root without refitting them.

# Semitones above the root, in the order of the QY70's type numbers.
CHORD_TONES: dict[str, tuple[int, ...]] = {
    "M7": (0, 4, 7, 11),
    "M": (0, 4, 7),
    "6": (0, 4, 7, 9),
    "m7(11)": (0, 3, 7, 10, 17),
    "M7(9)": (0, 4, 7, 11, 14),
    "add9": (0, 4, 7, 14),
    "m": (0, 3, 7),
    "m6": (0, 3, 7, 9),
    "m7": (0, 3, 7, 10),
    "m7(b5)": (0, 3, 6, 10),
    "mM7": (0, 3, 7, 11),
    "m7(9)": (0, 3, 7, 10, 14),
    "madd9": (0, 3, 7, 14),
    "7": (0, 4, 7, 10),
    "7(#5)": (0, 4, 8, 10),
    "7(b9)": (0, 4, 7, 10, 13),
    "7(9)": (0, 4, 7, 10, 14),
    "7(#9)": (0, 4, 7, 10, 15),
    "7(#11)": (0, 4, 7, 10, 18),
    "7(b13)": (0, 4, 7, 10, 20),
    "7(13)": (0, 4, 7, 10, 21),
    "7sus4": (0, 5, 7, 10),
    "sus4": (0, 5, 7),
    "dim": (0, 3, 6),
    "aug": (0, 4, 8),
    "6(9)": (0, 4, 7, 9, 14),
    "7(b5)": (0, 4, 6, 10),
    ROOT_ONLY: (0,),
}
CHORD_TYPES = tuple(CHORD_TONES)
ROOT_NAMES = ("C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B")
LETTER_PITCHES = {"C": 0, "D": 2, "E": 4, "F": 5, "G": 7, "A": 9, "B": 11}

# Chords that the QY lacks, and the type that clashes least with each.
NEAREST_TYPE = {
    "M7(#11)": "M7",
    "mM7(9)": "mM7",
    "dim7": "dim",
    "M7(#5)": "aug",
    "1+8": ROOT_ONLY,
    "5": "M",
    "sus2": "add9",
    "11": "7sus4",
    "9sus4": "7sus4",
    "M13": "M7(9)",
    "m13": "m7(9)",
    "m6(9)": "m6",
    "7alt": "7(#5)",
    "M7(b5)": "M7",
    "add11": "M",
}
_SYNONYMS = {
    "": "M",
    "M6": "6",
    "M9": "M7(9)",
    "Madd9": "add9",
    "add2": "add9",
    "2": "add9",
    "m9": "m7(9)",
    "m11": "m7(11)",
    "mM9": "mM7(9)",
    "9": "7(9)",
    "13": "7(13)",
    "sus": "sus4",
    "4": "sus4",
    "7sus": "7sus4",
    "9sus": "9sus4",
    "aug7": "7(#5)",
    "7aug": "7(#5)",
    "7+": "7(#5)",
    "7+5": "7(#5)",
    "7+9": "7(#9)",
    "7+11": "7(#11)",
    "7-5": "7(b5)",
    "7-9": "7(b9)",
    "m7-5": "m7(b5)",
    "mb5": "dim",
    "#5": "aug",
}
_SPELLINGS = {re.sub(r"[()]", "", name): name for name in (*CHORD_TONES, *NEAREST_TYPE)} | _SYNONYMS
_SYMBOLS = (
    (r"[()\s,]|/(?=9)", ""),
    (r"(?i:major|maj)|[\u0394\u2206\u25b3](?=\d)", "M"),
    (r"[\u0394\u2206\u25b3]", "M7"),
    (r"^(?i:minor|min|mi)|^-(?!--)", "m"),
    (r"^[\u00f8\u00d8]7?", "m7b5"),
    (r"^[\u00b0\u00ba]|^o(?=7)", "dim"),
    (r"^\+", "aug"),
)
_CHORD = r"([A-G])([#b]?)(.*?)(?:\s*(?:/|on)\s*([A-G])([#b]?))?"
_NO_CHORD = {"N.C.", "N.C", "NC", ROOT_ONLY}


class Chord(NamedTuple):
    root: int = 0  # Semitones above C.
    type: str = "M7"
    bass: int | None = None

    def __str__(self) -> str:
        name = ROOT_NAMES[self.root] + ("" if self.type == "M" else self.type)
        return name if self.bass is None else f"{name}/{ROOT_NAMES[self.bass]}"


@dataclass(slots=True)
class ChordChange:
    tick: int
    chord: Chord


def nearest_chord(root: int, type_name: str, bass: int | None) -> tuple[Chord, bool]:
    """The QY chord for any known type, and whether it is exact."""
    chord = Chord(root, NEAREST_TYPE.get(type_name, type_name), None if bass == root else bass)
    return chord, type_name not in NEAREST_TYPE


def parse_chord(text: str) -> tuple[Chord, bool] | None:
    """Read a symbol such as `F#m7/A`: the nearest QY chord and whether it is exact, or None if it is no chord."""
    text = text.strip(" \t\r\n\0[]").replace("\u266f", "#").replace("\u266d", "b")
    if text.upper() in _NO_CHORD:
        return Chord(0, ROOT_ONLY), True
    match = re.fullmatch(_CHORD, text) if len(text) <= 24 else None
    if not match:
        return None
    letter, accidental, suffix, bass_letter, bass_accidental = match.groups()
    for pattern, replacement in _SYMBOLS:
        suffix = re.sub(pattern, replacement, suffix)
    if suffix not in _SPELLINGS:
        return None
    bass = _pitch(bass_letter, bass_accidental) if bass_letter else None
    return nearest_chord(_pitch(letter, accidental), _SPELLINGS[suffix], bass)


def _pitch(letter: str, accidental: str) -> int:
    return (LETTER_PITCHES[letter] + {"#": 1, "b": -1, "": 0}[accidental]) % 12
