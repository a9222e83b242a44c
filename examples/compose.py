"""Builds night-bus.syx, a style and a song over it, with the library: `python examples/compose.py OUT.syx`."""

import sys
from collections.abc import Sequence
from pathlib import Path

import qyconvert
from qyconvert.model import (
    SECTIONS,
    Chord,
    ChordChange,
    Control,
    Dump,
    Event,
    Mixer,
    Note,
    PatternChange,
    Phrase,
    PhraseType,
    Section,
    SectionId,
    Song,
    Style,
    StyleBank,
    StyleRef,
    Tempo,
    Track,
)

STEP, BAR = 120, 1920
SWING = 14  # Every second sixteenth leans back.
KICK, STICK, SNARE, CLAP, HAT, OPEN_HAT, CRASH, RIDE = 36, 37, 38, 39, 42, 46, 49, 51
HIGH_TOM, MID_TOM, LOW_TOM, TAMBOURINE, CONGA, LOW_CONGA, SHAKER = 50, 47, 43, 54, 62, 64, 70
SOURCE = Chord(0, "m7(9)")  # Every pitched phrase is written over this chord.
VOICING = (58, 62, 63, 67)  # Its seventh, ninth, third and fifth: the bass has the root.
PITCHES = {name: index for index, name in enumerate(("C", "Db", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B"))}


def at(step: int) -> int:
    return step * STEP + SWING * (step % 2)


def hits(keys: Sequence[int], grid: str, loudest: int = 108) -> list[Event]:
    """One character a sixteenth: X is an accent, x a hit, o a ghost, and - holds the note before."""
    grid = grid.replace(" ", "")
    notes: list[Event] = []
    for step, mark in enumerate(grid):
        if mark in "Xxo":
            held = len(grid[step + 1 :]) - len(grid[step + 1 :].lstrip("-"))
            velocity = round(loudest * {"X": 1, "x": 0.78, "o": 0.45}[mark])
            notes += [Note(at(step), key, velocity, held * STEP + 90) for key in keys]
    return notes


def kit(grids: dict[int, str]) -> list[Event]:
    return [note for key, grid in grids.items() for note in hits([key], grid)]


def line(text: str, bar: int = 0, velocity: int = 96) -> list[Event]:
    """Words are pitch:sixteenths, with C3 as key 60, or r:sixteenths for a rest."""
    notes: list[Event] = []
    step = bar * 16
    for word in text.replace("|", " ").split():
        name, steps = word.split(":")
        if name != "r":
            key = PITCHES[name[:-1]] + 12 * (int(name[-1]) + 2)
            notes.append(Note(at(step), key, velocity - 10 * (step % 4 != 0), int(steps) * STEP - 24))
        step += int(steps)
    return notes


GROOVE = {
    KICK: "X.....x...X..... X.....x...X..o..",
    SNARE: "....X..o.o..X... ....X..o....X.oo",
    HAT: "X.xoX.x.X.xoX.x. X.xoX.x.X.xoX...",
    OPEN_HAT: "................ ..............x.",
}
DRIVE = {
    KICK: "X...X...X...X... X...X...X...X..x",
    SNARE: "....X.......X... ....X.......X.o.",
    HAT: "xo.oxo.oxo.oxo.o xo.oxo.oxo.oxo.o",
    OPEN_HAT: "..x...x...x...x. ..x...x...x...x.",
}
WALK = "C1:3 r:3 C1:2 r:2 G1:2 Bb1:1 C2:1 r:2 | C1:3 r:3 C1:2 r:2 G0:2 Bb0:2 G0:2"
OCTAVES = "C1:2 C2:1 r:1 C1:2 C2:1 C1:1 C1:2 C2:1 r:1 G1:2 Bb1:2"
ARPEGGIO = "C4:2 G4:2 D5:2 G4:2 Eb5:2 G4:2 Bb4:2 G4:2"
PAD = (55, 63, 70)

# For each section: its bars, then the events of D1, D2, PC, BA and C1-C4.
ARRANGEMENT: dict[SectionId, tuple[int, list[list[Event]]]] = {
    SectionId.INTRO: (4, [
        kit({HAT: "." * 32 + "x.o.x.o.x.o.x.o. x.o.x.o.x.oox.xx", KICK: "." * 48 + "X.........x..x.."}),
        kit({STICK: "....x.......x..."}), kit({SHAKER: "o.xoo.xoo.xoo.xo"}), line("C1:14 r:2", velocity=80),
        hits(VOICING, "x----------.o---", 92), hits(PAD, "x---------------", 80), [], line(ARPEGGIO, velocity=66),
    ]),
    SectionId.MAIN_A: (2, [
        kit(GROOVE), [], kit({SHAKER: "o.xoo.xoo.xoo.xo"}), line(WALK, velocity=104),
        hits(VOICING, "x--...x-..o..... x--...x-..x---..", 96), hits(PAD, "o---------------", 110),
        hits((67, 70), "..o.x..o..o.x..o", 92), [],
    ]),
    SectionId.MAIN_B: (2, [
        kit(DRIVE), kit({CLAP: "....x.......x...", TAMBOURINE: "o.x.o.x.o.x.o.xo"}),
        kit({CONGA: "..x..o.x..x.....", LOW_CONGA: "............x.xo"}), line(OCTAVES, velocity=108),
        hits(VOICING, "X-.x-.x-..x-.x--", 92), hits(PAD, "x---------------", 100),
        hits((67, 72), "o.xo.ox.o.xo.ox.", 96), line(ARPEGGIO, velocity=80),
    ]),
    SectionId.FILL_AB: (1, [
        kit({KICK: "X.....x.X...X...", SNARE: "....X..oxoxxXxXX", HAT: "X.xoX.x........."}), [],
        kit({SHAKER: "o.xoo.xo........"}), line("C1:3 r:3 C1:2 G1:2 G1:2 Bb1:2 C2:2", velocity=108),
        hits(VOICING, "x--...x-X-..X-..", 96), hits(PAD, "x---------------", 100), [],
        line("r:8 G4:2 Bb4:2 C5:2 Eb5:2"),
    ]),
    SectionId.FILL_BA: (1, [
        kit({KICK: "X...X...X.......", SNARE: "....X...xx......", HIGH_TOM: "..........Xx....",
             MID_TOM: "............Xx..", LOW_TOM: "..............Xx", OPEN_HAT: "..x...x........."}),
        kit({CLAP: "....x..........."}), [], line("C1:2 C2:1 r:1 C1:2 C2:2 C1:4 r:4", velocity=108),
        hits(VOICING, "X-.x-.x-X---....", 92), hits(PAD, "x-----------....", 100), [], [],
    ]),
    SectionId.ENDING: (2, [
        kit({KICK: "X.....X.....x... X", CRASH: "x............... X", RIDE: "....x...x...x.o. ."}), [], [],
        line("C1:5 r:1 C1:5 r:1 G0:4 | C1:16"), hits(VOICING, "X----.X----.x--. X---------------", 92),
        hits(PAD, "x--------------- x---------------", 96), [],
        line("r:16 | C4:1 G4:1 Bb4:1 D5:1 Eb5:1 G5:11", velocity=72),
    ]),
}  # fmt: skip
TYPES = [*[PhraseType.BYPASS] * 3, PhraseType.BASS, PhraseType.CHORD_2, PhraseType.CHORD_2, *[PhraseType.CHORD_1] * 2]

VERSE_CHORDS = "C:m7(9) C:m7(9) F:m7(9) F:m7(9) Ab:M7(9) G:m7 F:m7(9) G:7(b9)"
CHORUS_CHORDS = "Ab:M7(9) Bb:7(9) G:m7 C:m7(9) F:m7(9) Bb:7(9) Eb:M7(9) G:7(b9)"
VERSE = (
    "r:4 G3:2 Bb3:2 C4:3 D4:3 Eb4:2 | D4:3 Bb3:3 G3:8 r:2 | r:4 Ab3:2 C4:2 Eb4:3 F4:3 G4:2 | Eb4:3 C4:9 r:4 | "
    "r:2 C4:2 Eb4:2 G4:4 Eb4:2 C4:4 | D4:3 F4:3 D4:2 Bb3:6 r:2 | Ab3:3 C4:3 Eb4:2 G4:4 F4:4 | D4:6 B3:4 r:6"
)
CHORUS = (
    "G4:6 Eb4:2 G4:2 Bb4:4 G4:2 | F4:6 D4:2 F4:2 Ab4:4 F4:2 | D4:3 F4:3 Bb4:6 G4:2 F4:2 | Eb4:3 D4:3 C4:6 r:2 G4:2 | "
    "Ab4:6 G4:2 Ab4:2 C5:4 Ab4:2 | Bb4:3 Ab4:3 F4:6 D4:2 F4:2 | G4:3 F4:3 Eb4:2 D4:4 Bb3:4 | B3:3 D4:3 F4:2 Ab4:4 G4:4"
)
COUNTERLINE = "C4:16 | D4:16 | Bb3:8 D4:8 | Eb4:8 G3:8 | Ab3:8 C4:8 | D4:8 Ab3:8 | G3:16 | F3:8 B3:8"
VERSES, CHORUSES, ENDING = (4, 20), (12, 28), 36


def in_order(events: list[Event]) -> list[Event]:
    return sorted(events, key=lambda event: event.tick)


def compose_style() -> Style:
    style = Style(name="NightBus", tempo=104.0, slot=1)
    for track, (volume, pan, reverb) in enumerate(((108, 64, 24), (78, 50, 52), (70, 86, 40))):
        style.mixers[track].volume, style.mixers[track].pan, style.mixers[track].reverb = volume, pan, reverb
    style.mixers[3:] = [
        Mixer(program=33, volume=104, reverb=0),
        Mixer(program=4, volume=88, pan=52, chorus=60),
        Mixer(program=89, volume=68, reverb=80),
        Mixer(program=28, volume=72, pan=96),
        Mixer(program=11, volume=62, pan=34, reverb=70, variation=30),
    ]
    for index, name in enumerate(SECTIONS):
        bars, parts = ARRANGEMENT[name]
        section = style.sections[name] = Section(bars, SOURCE)
        for track, events in enumerate(parts):
            if events:
                mixer = style.mixers[track]
                phrase = Phrase(in_order(events), max(event.tick for event in events) // BAR + 1, type=TYPES[track])
                phrase.source, phrase.voice = SOURCE, (mixer.bank_msb, mixer.bank_lsb, mixer.program)
                phrase.high_key, phrase.low_limit = (7, 28) if phrase.type is PhraseType.BASS else (5, 0)
                section.slots[track] = index * len(parts) + track
                style.phrases[index * len(parts) + track] = phrase
    return style


def compose_song() -> Song:
    song = Song(name="LastStop", tempo=104.0, slot=1)
    words = f"Ab:M7(9) G:m7 F:m7(9) G:7sus4 {f'{VERSE_CHORDS} {CHORUS_CHORDS} ' * 2} Ab:M7(9) C:m7(9)".split()
    for bar, word in enumerate(words):
        root, kind = word.split(":")
        song.chords.append(ChordChange(bar * BAR, Chord(PITCHES[root], kind)))
    sections = {11: SectionId.FILL_AB, 19: SectionId.FILL_BA, 27: SectionId.FILL_AB, ENDING: SectionId.ENDING}
    song.patterns = [PatternChange(0, StyleRef(StyleBank.USER, 1), SectionId.INTRO)]
    song.patterns += [PatternChange(bar * BAR, section=section) for bar, section in sections.items()]
    song.tempos = [Tempo(0, 104.0), *(Tempo(ENDING * BAR + beat * 480, 100.0 - 6 * beat) for beat in range(4))]
    melody = [note for bar in VERSES for note in line(VERSE, bar, 92)] + line("Eb4:6 G4:6 Bb4:4 | G4:14", ENDING, 90)
    melody += [note for bar in CHORUSES for note in line(CHORUS, bar, 106)]
    swell = [Control(CHORUSES[1] * BAR + beat * 480, 11, 71 + 8 * beat) for beat in range(8)]
    song.tracks[0] = Track(Mixer(program=80, volume=92, reverb=60, chorus=20), in_order(melody), 38 * BAR)
    strings = in_order([*swell, *line(COUNTERLINE, CHORUSES[1], 84)])
    song.tracks[1] = Track(Mixer(program=48, volume=84, pan=78, reverb=76), strings, 38 * BAR)
    return song


def compose() -> bytes:
    return qyconvert.encode(Dump(songs=[compose_song()], styles=[compose_style()])).data


if __name__ == "__main__":
    Path(sys.argv[1]).write_bytes(compose())
