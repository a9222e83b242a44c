"""A MIDI file as plain tuples, and its conversion to mido's types."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from qyconvert.problems import Problem

if TYPE_CHECKING:
    from mido import MidiFile

# (tick, status, data 1, data 2), (tick, SYSEX, 0, data without F0 and F7) or (tick, META, type, data).
RawEvent = tuple[int, int, int, Any]
NOTE_OFF, NOTE_ON, KEY_PRESSURE, CONTROL, PROGRAM, CHANNEL_PRESSURE, BEND, SYSEX = range(0x80, 0x100, 0x10)
META = 0xFF
TEXT, COPYRIGHT, TRACK_NAME, INSTRUMENT, LYRIC, MARKER, CUE = range(1, 8)
PORT, END_OF_TRACK, TEMPO, METER, KEY_SIGNATURE, SPECIFIC = 0x21, 0x2F, 0x51, 0x58, 0x59, 0x7F
_JAPANESE = re.compile("[\u3040-\u30ff]|[\u4e00-\u9fff]{2}|^[\uff66-\uff9f ]{3,}$")


@dataclass(slots=True)
class RawFile:
    """Tracks play together, whatever the file's type was."""

    division: int
    tracks: list[list[RawEvent]]
    type: int = 1
    has_karaoke_chunk: bool = False
    problems: list[Problem] = field(default_factory=list)


def decode_text(data: bytes) -> str:
    """Files do not state their encoding. Latin-1 accepts anything, so it is tried last."""
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8-sig").strip("\0")
    with suppress(UnicodeDecodeError):
        text = data.decode("cp932")
        if _JAPANESE.search(text):
            return text.strip("\0")
    return data.decode("cp1252", errors="replace").strip("\0")


def to_mido(raw: RawFile) -> "MidiFile":
    import mido  # Here, so that importing a file does not pay for it.

    midi = mido.MidiFile(type=1, ticks_per_beat=raw.division, charset="utf-8")
    for events in raw.tracks:
        track, now = midi.add_track(), 0
        for tick, status, first, second in events:
            if status < SYSEX:
                message = _channel_message(mido.Message, status, first, second, tick - now)
            elif status == SYSEX:
                message = mido.Message("sysex", True, data=second, time=tick - now)
            elif (message := _meta_message(mido, first, second, tick - now)) is None:
                continue
            track.append(message)
            now = tick
    return midi


def _channel_message(new: Any, status: int, first: int, second: int, time: int) -> Any:
    """Values are in range by now, so mido's checks, which would double the time taken, are skipped."""
    kind, channel = status & 0xF0, status & 0x0F
    if kind <= NOTE_ON:
        return new(
            "note_on" if kind == NOTE_ON else "note_off", True, channel=channel, note=first, velocity=second, time=time
        )
    if kind == CONTROL:
        return new("control_change", True, channel=channel, control=first, value=second, time=time)
    if kind == BEND:
        return new("pitchwheel", True, channel=channel, pitch=(second << 7 | first) - 8192, time=time)
    if kind == PROGRAM:
        return new("program_change", True, channel=channel, program=first, time=time)
    if kind == KEY_PRESSURE:
        return new("polytouch", True, channel=channel, note=first, value=second, time=time)
    return new("aftertouch", True, channel=channel, value=first, time=time)


def _meta_message(mido: Any, kind: int, data: bytes, time: int) -> Any:
    if kind == SPECIFIC:
        message = mido.MetaMessage("sequencer_specific", time=time)
        vars(message)["data"] = tuple(data)
        return message
    if kind == TEMPO and not any(data[:3]):
        return None
    try:
        message = mido.midifiles.meta.build_meta_message(kind, data)
    except (ValueError, IndexError, KeyError, mido.KeySignatureError):
        return None  # mido would refuse the whole file over it.
    message.time = time
    for attribute in {"text", "name"} & vars(message).keys():
        setattr(message, attribute, decode_text(data))
    return message
