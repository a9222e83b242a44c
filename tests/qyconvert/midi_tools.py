"""Reading and making MIDI files with mido alone, as a check on the project's own reader and writer."""

import io
import tempfile
from collections import defaultdict, namedtuple
from pathlib import Path

import mido

import qyconvert

Heard = namedtuple("Heard", "tick channel key velocity length")


def reread(midi):
    buffer = io.BytesIO()
    midi.save(file=buffer)
    return mido.MidiFile(file=io.BytesIO(buffer.getvalue()))


def timed(track):
    tick = 0
    for message in track:
        tick += message.time
        yield tick, message


def events(midi, *types):
    found = [(tick, message) for track in midi.tracks for tick, message in timed(track) if message.type in types]
    return sorted(found, key=lambda pair: pair[0])


def track_notes(track):
    """Channels count from 1."""
    held, found = defaultdict(list), []
    for tick, message in timed(track):
        if message.type == "note_on" and message.velocity:
            held[message.channel, message.note].append((tick, message.velocity))
        elif message.type in ("note_on", "note_off") and held[message.channel, message.note]:
            start, velocity = held[message.channel, message.note].pop(0)
            found.append(Heard(start, message.channel + 1, message.note, velocity, tick - start))
    assert not any(held.values()), "a note hangs"
    return sorted(found)


def notes(midi, channel=None):
    return sorted(note for track in midi.tracks for note in track_notes(track) if channel in (None, note.channel))


def markers(midi):
    return [(tick, message.text) for tick, message in events(midi, "marker")]


def specific(midi, prefix):
    found = [(tick, bytes(message.data)) for tick, message in events(midi, "sequencer_specific")]
    return [(tick, data.hex()) for tick, data in found if data.hex().startswith(prefix)]


def sent(midi):
    """Every message that a player would send, as hex, in order."""
    return [message.hex("").lower() for message in mido.merge_tracks(midi.tracks) if not message.is_meta]


def build(*tracks, division=480, kind=1):
    """Each track is a list of (tick, message), where a message may be hex."""
    midi = mido.MidiFile(type=kind, ticks_per_beat=division)
    for entries in tracks:
        track, now = midi.add_track(), 0
        for tick, message in sorted(entries, key=lambda entry: entry[0]):
            message = mido.Message.from_hex(bytes.fromhex(message).hex(" ")) if isinstance(message, str) else message
            track.append(message.copy(time=tick - now))
            now = tick
    return midi


def play(tick, key, length=240, channel=1, velocity=100):
    on = mido.Message("note_on", channel=channel - 1, note=key, velocity=velocity)
    return [(tick, on), (tick + length, on.copy(velocity=0))]


def meta(tick, kind, **values):
    return tick, mido.MetaMessage(kind, **values)


def rewritten(midi, change=lambda tick, message: (tick, message), division=480):
    """What a DAW might save. `change` returns the event to keep, or None."""
    tracks = [[kept for entry in timed(track) if (kept := change(*entry))] for track in midi.tracks]
    return build(*([(round(tick * division / 480), message) for tick, message in t] for t in tracks), division=division)


def without_private_events(midi):
    return rewritten(midi, lambda tick, message: None if message.type == "sequencer_specific" else (tick, message))


def load_bytes(data, **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "dump")
        path.write_bytes(data)
        return qyconvert.load(path, **options)


def import_bytes(data, **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "tune.mid")
        path.write_bytes(data)
        return qyconvert.import_midi(path, qyconvert.ImportOptions(**options))


def to_dump(midi, **options):
    """Import, write and load again: the item as the device would get it, and everything that was said."""
    encoded = qyconvert.import_midi(midi, qyconvert.ImportOptions(**options)).encode()
    return load_bytes(encoded.data).items[0], " | ".join(problem.message for problem in encoded.problems)
