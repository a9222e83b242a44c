"""Small files whose every note is known."""

from pathlib import Path

import mido

from qyconvert import Device, Dump, Song, Style, encode
from qyconvert.model import Chord, Note, Phrase, PhraseType, RomPhrase, SectionId
from qyconvert.model.style import own_number

BASS, CHORD_1 = 3, 4
MAIN_A_KEYS, MAIN_B_KEYS = list(range(40, 48)), list(range(70, 74))


class RecordingPort:
    name = "Test port"

    def __init__(self):
        self.sent, self.closed = [], False

    def send(self, message):
        self.sent.append(message)

    def close(self):
        self.closed = True

    def keys(self, channel):
        return [m.note for m in list(self.sent) if m.type == "note_on" and m.velocity and m.channel == channel]


def counting_style(name="Count", slot=1):
    """The bass counts up the beats of each section, whatever the chord. C1 plays the chord's root on each beat."""
    style = Style(name=name, slot=slot, tempo=240.0)
    for section, keys in ((SectionId.MAIN_A, MAIN_A_KEYS), (SectionId.MAIN_B, MAIN_B_KEYS)):
        style.sections[section].bars, style.sections[section].chord = len(keys) // 4, Chord(0, "M")
        for track, kind, notes in ((BASS, PhraseType.BYPASS, keys), (CHORD_1, PhraseType.PARALLEL, [60] * len(keys))):
            events = [Note(480 * beat, key, 100, 200) for beat, key in enumerate(notes)]
            number = style.sections[section].slots[track] = own_number(section, track)
            style.phrases[number] = Phrase(events, len(keys) // 4, type=kind, source=Chord(0, "M"))
    return style


def rom_style(slot=2):
    style = Style(name="InRom", slot=slot)
    style.sections[SectionId.MAIN_A].slots[0] = RomPhrase("Da", "16-beat", 1)
    return style


def write_dump(*items, device=Device.QY70, name="dump.syx"):
    songs, styles = ([item for item in items if isinstance(item, kind)] for kind in (Song, Style))
    Path(name).write_bytes(encode(Dump(device=device, songs=songs, styles=styles)).data)
    return Path(name)


def write_midi(*tracks, name="song.mid"):
    """Each track is a list of (tick, message)."""
    midi = mido.MidiFile(charset="utf-8")
    for events in tracks:
        track, now = midi.add_track(), 0
        for tick, message in sorted(events, key=lambda event: event[0]):
            track.append(message.copy(time=tick - now))
            now = tick
    midi.save(name)
    return Path(name)


def note(tick, key, length=240, velocity=100, channel=0):
    on = mido.Message("note_on", note=key, velocity=velocity, channel=channel)
    return [(tick, on), (tick + length, on.copy(velocity=0))]


def meta(tick, kind, **values):
    return [(tick, mido.MetaMessage(kind, **values))]


def message(tick, kind, **values):
    return [(tick, mido.Message(kind, **values))]


def keys_in(path, channel):
    messages = mido.merge_tracks(mido.MidiFile(path).tracks)
    return [m.note for m in messages if m.type == "note_on" and m.velocity and m.channel == channel]
