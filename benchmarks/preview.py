"""How soon the preview shows a full backup, and how fast it scrolls 100,000 notes.

    python -m benchmarks.preview [DUMP]

Each program is a whole process in a pseudo-terminal. The peer is Textual's own table widget, filling the window.
"""

import os
import random
import statistics
import sys
import tempfile
import time
from pathlib import Path

import mido

from benchmarks.preview_terminal import FRAME_END, Terminal

_PREVIEW = [str(Path(sys.executable).with_name("qyconvert")), "preview", "--silent"]
_BACKUP = Path(__file__).resolve().parents[2] / "shared" / "data" / "qy70" / "full-backup.syx"
_SMALL, _LARGE = (80, 24), (160, 48)
_UP, _DOWN, _RIGHT, _LEFT = "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"
_SECONDS, _STARTS, _KEYS_A_SECOND = 3.0, 7, 60
_WHOLE_FRAME_BYTES = 1500  # A frame with less has redrawn only a caption or the playhead.
_PEER = """
import sys
from textual.app import App
from textual.widgets import DataTable

class Peer(App):
    def compose(self):
        yield DataTable(cursor_type="none")
    def on_mount(self):
        table = self.query_one(DataTable)
        table.add_columns(*(f"Column {n}" for n in range(15)))
        table.add_rows([[f"cell{row * n}" for n in range(15)] for row in range(int(sys.argv[1]))])
Peer().run()
"""


def write_notes(path: Path, notes: int) -> Path:
    """One track, the worst case for its piano roll: six notes on every sixteenth, at random keys and velocities."""
    chance, events = random.Random(1), []
    for number in range(notes):
        tick, key = number // 6 * 120, chance.randrange(48, 84)
        events += [(tick, key, chance.randrange(20, 128)), (tick + chance.choice((100, 100, 220)), key, 0)]
    track, now = mido.MidiTrack(), 0
    for tick, key, velocity in sorted(events):
        track.append(mido.Message("note_on", note=key, velocity=velocity, time=tick - now))
        now = tick
    mido.MidiFile(tracks=[track]).save(path)
    return path


def seconds_to_show(command: list[str], last_words: str) -> float:
    start = time.perf_counter()
    with Terminal(command, _LARGE) as terminal:
        terminal.until(last_words)
        return time.perf_counter() - start


def frames_a_second(terminal: Terminal, there: str, back: str, stride: int) -> float:
    """With a key held down. It repeats as fast as Textual will draw, and turns round after every `stride`."""
    start, keys = time.perf_counter(), 0
    while (elapsed := time.perf_counter() - start) < _SECONDS:
        if keys < elapsed * _KEYS_A_SECOND:
            terminal.type(back if keys // stride % 2 else there)
            keys += 1
        terminal.read(0.002)
    return sum(len(frame) > _WHOLE_FRAME_BYTES for frame in terminal.output.split(FRAME_END)[:-1]) / elapsed


def roll_speed(path: Path, size: tuple[int, int], keys: str = "") -> float:
    with Terminal([*_PREVIEW, str(path)], size) as terminal:
        terminal.until("bars 1-")
        terminal.type(f"2{keys}")
        terminal.settle(6)
        return frames_a_second(terminal, _RIGHT, _LEFT, 12)


def peer_speed(size: tuple[int, int]) -> float:
    with Terminal([sys.executable, "-c", _PEER, "2000"], size) as terminal:
        terminal.until("cell14")
        terminal.settle(3)
        return frames_a_second(terminal, _DOWN, _UP, 1000)


def longest_wait_while_loading(path: Path) -> tuple[float, float]:
    """Seconds until the file shows, and the slowest answer to a key until then and for three seconds after."""
    start = time.perf_counter()
    with Terminal([*_PREVIEW, str(path)], _SMALL) as terminal:
        terminal.until("Reading")
        terminal.settle(0.1)
        shown, waits = 0.0, list[float]()
        while not shown or time.perf_counter() - start < shown + 3:
            asked = time.perf_counter()
            terminal.type("l")  # Lights the Loop button, or puts it out.
            seen = terminal.until("Loop")
            waits.append(time.perf_counter() - asked)
            seen += terminal.frame()
            shown = shown or (time.perf_counter() - start) * (b"BPM 4/4" in seen)
        return shown, max(waits)


def measure(dump: Path, folder: Path) -> None:
    # As after an install, each module is compiled once: by the first start, which the median leaves out.
    os.environ.update(PYTHONDONTWRITEBYTECODE="", PYTHONPYCACHEPREFIX=str(folder / "bytecode"))
    pairs = [
        (
            seconds_to_show([*_PREVIEW, str(dump)], "bars 1-"),
            seconds_to_show([sys.executable, "-c", _PEER, "34"], "cell462"),
        )
        for _ in range(_STARTS)
    ]
    ours, peer = (statistics.median(times) for times in zip(*pairs, strict=True))
    print(f"{dump.name} shows in {ours:.2f} s; the peer with 34 rows in {peer:.2f} s; ratio {ours / peer:.2f}")
    few, many = (write_notes(folder / f"{notes}.mid", notes) for notes in (2_000, 100_000))
    shown, wait = longest_wait_while_loading(many)
    print(f"100,000 notes show in {shown:.1f} s; meanwhile a key is answered within {wait * 1000:.0f} ms")
    for size in (_SMALL, _LARGE):
        peer = peer_speed(size)
        print(f"{size[0]} x {size[1]}: the peer scrolls at {peer:.0f} frames a second")
        for name, path, keys in (
            ("2,000 notes", few, ""),
            ("100,000 notes", many, ""),
            ("100,000 notes, zoomed far out", many, "-" * 6),
            ("100,000 notes, filling the window", many, "z"),
        ):
            speed = roll_speed(path, size, keys)
            print(f"  {name}: {speed:.0f} frames a second; ratio {speed / peer:.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(sys.argv[1]) if sys.argv[1:] else _BACKUP, Path(scratch))
