"""QY20 and QY10 messages to a `Dump`."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from statistics import median

from qyconvert import limits
from qyconvert.errors import QyError
from qyconvert.model import SECTIONS, STYLE_TRACKS, TICKS_PER_QUARTER, Device, Dump, Meter, Phrase, Song, Style, Unknown
from qyconvert.model.chord import ROOT_ONLY
from qyconvert.model.events import notes_in
from qyconvert.model.mixer import Mixer
from qyconvert.model.style import LONGEST_SECTION_BARS, PHRASE_NUMBERS
from qyconvert.problems import Problem, Severity
from qyconvert.qy20 import backing, charts
from qyconvert.qy20.blocks import QY10, Block, blocks_in, is_bulk
from qyconvert.qy20.events import Dialect
from qyconvert.qy20.options import Qy20Options
from qyconvert.qy20.stream import Contents, FoundTrack, search
from qyconvert.sysex import Message
from qyconvert.text import count

UNCONFIRMED = Problem(Severity.NOTICE, "QY20 support follows Yamaha's manual and is unconfirmed on hardware.")
TRACKS_A_SONG, BACKING_TRACK = 5, 4
_DUMP_AGAIN = "Dump it again if you can."
_COLLECTIONS = {b"AS": "all-song", b"SS": "all-data", b"PT": "pattern", b"AP": "all-pattern"}
_BAR = Meter().bar_ticks


@dataclass
class _Draft:
    number: int | None
    data: bytes | None = None
    tracks: dict[int, FoundTrack] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)


def read_messages(messages: Sequence[Message], options: Qy20Options) -> Dump:
    dump, dialect = Dump(device=Device.QY20, file_problems=[UNCONFIRMED]), Dialect.chosen(options)
    drafts: list[_Draft] = []
    for (model, kind), grouped in groupby(blocks_in(messages), key=lambda block: block[:2]):
        blocks = list(grouped)
        if model == QY10:
            _read_qy10(dump, drafts, kind, blocks, dialect)
        elif kind == b"SQ":
            _read_song_data(dump, drafts, blocks)
        elif kind == b"QY":
            contents = search(blocks, dialect, with_charts=False)
            _sort_into_songs(drafts, contents.found)
            (drafts[-1].problems if drafts else dump.file_problems).extend(_losses(contents, Severity.DAMAGE))
        else:
            _read_collection(dump, drafts, kind, blocks, dialect)
            dump.kept = [message.data for message in messages if is_bulk(message.data)]
        if len(drafts) + len(dump.styles) > limits.ITEMS:
            raise QyError(f"It holds more than {limits.ITEMS:,} songs and patterns. Split it into smaller files.")
    for song in (_song(draft, dialect) for draft in drafts):
        if not any(song == other and song.slot == other.slot and not song.damaged for other in dump.songs[-8:]):
            dump.songs.append(song)
    return dump


def _read_song_data(dump: Dump, drafts: list[_Draft], blocks: list[Block]) -> None:
    for block in blocks:
        if block.payload is not None and len(block.payload) == charts.SONG_BYTES:
            _sort_into_songs(drafts, [block.payload])
        else:
            what = f"the song data at byte {block.offset:,} is broken, so name, tempo and voices are lost."
            drafts.append(_Draft(None, problems=[Problem(Severity.DAMAGE, what, _DUMP_AGAIN, offset=block.offset)]))


def _read_qy10(dump: Dump, drafts: list[_Draft], kind: bytes, blocks: list[Block], dialect: Dialect) -> None:
    if kind == b"SQ":
        what = "The layout of a QY10's song data is not documented, so its name, tempo and voices are not read."
        dump.file_problems.append(Problem(Severity.WARNING, what, offset=blocks[0].offset))
        return
    contents = search(blocks, dialect, with_charts=False)
    tracks = [track for track in contents.found if isinstance(track, FoundTrack)]
    arrived_whole = all(block.payload is not None for block in blocks)
    if not tracks or (
        arrived_whole and (contents.unread or contents.broken or any(t.unlisted or not t.run.ended for t in tracks))
    ):
        raise QyError(
            "This QY10 song does not fit the QY20's event format, and the QY10's own is not documented. "
            "Load it into a QY20 and dump it from there, or record the QY10 playing it."
        )
    first = len(drafts)
    _sort_into_songs(drafts, contents.found)
    drafts[min(first, len(drafts) - 1)].problems += _losses(contents, Severity.DAMAGE)


def _read_collection(dump: Dump, drafts: list[_Draft], kind: bytes, blocks: list[Block], dialect: Dialect) -> None:
    contents = search(blocks, dialect, with_charts=True)
    dump.setup = contents.setup or dump.setup
    songs_end = 0 if kind in (b"PT", b"AP") else len(contents.found)
    if kind == b"SS":  # Song tracks count upward, so the patterns begin where the marks start again.
        marks = [(index, found.mark) for index, found in enumerate(contents.found) if isinstance(found, FoundTrack)]
        songs_end = next((index for (_, a), (index, b) in pairwise(marks) if b <= a or b >= 100), songs_end)
    records = [found for found in contents.found if isinstance(found, bytes)]
    own: list[_Draft] = []
    _sort_into_songs(
        own, [*records, *(t for t in contents.found[:songs_end] if isinstance(t, FoundTrack))], any_order=True
    )
    drafts += own
    patterns = [track for track in contents.found[songs_end:] if isinstance(track, FoundTrack)]
    dump.styles += _patterns(patterns, len(dump.styles))
    name = _COLLECTIONS.get(kind, "unknown kind of")
    what = f"The manual does not give the layout of {name} data. What could be recognised in it is read."
    dump.file_problems.append(Problem(Severity.WARNING, what, "`qyconvert repack` writes it back as it came."))
    dump.file_problems += _losses(contents, Severity.WARNING)


def _losses(contents: Contents, unread: Severity) -> list[Problem]:
    problems = [
        Problem(
            Severity.DAMAGE,
            f"The block at byte {offset:,} is broken; any track that began in it is lost.",
            _DUMP_AGAIN,
            offset=offset,
        )
        for offset in contents.broken
    ]
    if contents.unread and not contents.broken:
        what = f"{count(contents.unread, 'byte')} fit no track, the first at byte {contents.unread_offset:,}."
        problems.append(Problem(unread, what, offset=contents.unread_offset))
    return problems


def _sort_into_songs(drafts: list[_Draft], found: Sequence[FoundTrack | bytes], any_order: bool = False) -> None:
    for entry in found:
        last = drafts[-1] if drafts else None
        if isinstance(entry, bytes):
            if last and last.data is None and last.number == entry[0]:
                last.data = entry
            else:
                drafts.append(_Draft(entry[0], entry))
            continue
        number, track = divmod(entry.mark, TRACKS_A_SONG)
        if last and last.number == entry.mark >> 4 != number and entry.mark & 0x0F < TRACKS_A_SONG:
            number, track = divmod(entry.mark, 16)  # The manual's chart gives each a nibble.
        candidates = drafts if any_order else drafts[-1:]
        home = next((d for d in candidates if track not in d.tracks and d.number == number), None)
        if home is None and last and not any_order and not last.tracks:
            home = last
        if home is None:
            drafts.append(home := _Draft(number))
        home.number = number if not home.tracks else home.number
        home.tracks[track] = entry


def _song(draft: _Draft, dialect: Dialect) -> Song:
    song = Song(device=Device.QY20)
    dialect.remember(song)
    tempo_read = charts.read_song_data(draft.data or charts.default_song_data(), song, dialect.own_voices)
    if draft.data is None:
        song.slot = draft.number + 1 if draft.number is not None and draft.number < charts.SONGS else None
    song.blocks = -(-sum(len(track.stored) + 2 for track in draft.tracks.values()) // 128)
    song.problems = [replace(problem, item=song.label) for problem in draft.problems]
    remarks = {
        "no song data came with it, so its name, tempo and voices are defaults.": draft.data is None
        and not draft.problems,
        "its tempo cannot be read, so 120 BPM stands in.": not tempo_read,
        "its tracks did not come with it.": not draft.tracks,
    }
    song.problems += [song.problem(Severity.WARNING, what) for what, applies in remarks.items() if applies]
    for index, found in sorted(draft.tracks.items()):
        _report_track(song, "backing track" if index == BACKING_TRACK else f"track {index + 1}", found)
        if index == BACKING_TRACK:
            _read_backing(song, found)
        else:
            song.tracks[index].events, song.tracks[index].end = found.run.events, found.run.ticks
            if others := [e for e in found.run.events if type(e) is Unknown][len(found.unlisted) :]:
                what = f"{count(len(others), 'event')} that MIDI has no word for (voice off, or a backing event)."
                song.problems.append(
                    song.problem(Severity.WARNING, what, "They are kept, but not played.", f"track {index + 1}")
                )
    _check_units(song, draft, dialect)
    return song


def _read_backing(song: Song, found: FoundTrack) -> None:
    song.chords, song.patterns, others = backing.lift(found.run.events)
    song.backing_end = found.run.ticks
    song.native[backing.NATIVE_BACKING] = found.stored
    unnamed = sum(change.chord.type == ROOT_ONLY for change in song.chords)
    for number, what in (
        (unnamed, "of a type without a known name, shown as ---"),
        (len(others) - len(found.unlisted), "that fit no rule"),
    ):
        if number:
            song.problems.append(
                song.problem(Severity.WARNING, f"{count(number, 'event')} {what}.", "They are kept.", "backing track")
            )


def _report_track(item: Song | Style, name: str, found: FoundTrack) -> None:
    if not found.run.ended:
        bar = found.run.ticks // _BAR + 1
        what = f"missing everything after the break in bar {bar}, at byte {found.stop_offset:,} (lost or invalid data)."
        item.problems.append(
            replace(item.problem(Severity.DAMAGE, what, _DUMP_AGAIN, name, (bar, bar)), offset=found.stop_offset)
        )
    if found.unlisted:
        offset, status = found.unlisted[0]
        what = f"{count(len(found.unlisted), 'event')} of unknown meaning, the first {status:02X} at byte {offset:,}."
        item.problems.append(
            replace(item.problem(Severity.WARNING, what, "They are kept, but not played.", name), offset=offset)
        )


def _check_units(song: Song, draft: _Draft, dialect: Dialect) -> None:
    """The manual says 24 waits a quarter, but Yamaha's related sequencers count 96."""
    ends = [found.run.ticks for found in draft.tracks.values() if found.run.ended and found.run.ticks]
    notes = [notes_in(track.events) for track in song.tracks]
    steps = [(b.tick - a.tick, a.length) for line in notes for a, b in pairwise(line) if b.tick > a.tick]
    unit, better = TICKS_PER_QUARTER // dialect.wait_ticks, ""
    if ends and len(steps) >= 3 and unit == 24 and not any(end % (4 * _BAR) for end in ends):
        step, detached = median(gap for gap, _ in steps), median(length / gap for gap, length in steps) <= 0.25
        if step >= (1 if detached else 2) * TICKS_PER_QUARTER:
            better = "96,24" if detached else "96"
    elif ends and unit == 96 and any(end % _BAR for end in ends) and not any(end % (_BAR // 4) for end in ends):
        better = "24"
    if better:
        what = f"its bar lengths fit a time unit of {better[:2]} to a quarter note better than {unit}."
        song.problems.append(
            song.problem(Severity.WARNING, what, f"If it plays at the wrong speed, add --qy20-units {better}.")
        )


def _patterns(tracks: Sequence[FoundTrack], before: int) -> list[Style]:
    """Which section and instrument a pattern's track belongs to is unknown, so they fill a style in their order."""
    styles: list[Style] = []
    for start in range(0, len(tracks), len(PHRASE_NUMBERS)):
        style = Style(
            name=f"Pattern{before + len(styles) + 1}"[:8], device=Device.QY20, mixers=[Mixer() for _ in STYLE_TRACKS]
        )
        for number, found in enumerate(tracks[start : start + len(PHRASE_NUMBERS)]):
            events = found.run.events
            bars = min(-(-max(found.run.ticks, events[-1].tick + 1 if events else 1) // _BAR), LONGEST_SECTION_BARS)
            section = style.sections[SECTIONS[number // len(STYLE_TRACKS)]]
            section.bars = max(section.bars, bars) if any(slot is not None for slot in section.slots) else bars
            section.slots[number % len(STYLE_TRACKS)] = number
            style.phrases[number] = Phrase([event for event in events if event.tick < bars * _BAR], bars)
            _report_track(style, f"track mark {found.mark}", found)
        what = "its tracks are laid out in the order they came. Their sections and voices are not known."
        style.problems.append(style.problem(Severity.WARNING, what))
        styles.append(style)
    return styles
