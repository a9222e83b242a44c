"""`qyconvert render` beside FluidSynth: same files, same run, whole process, best of several turns.

    python benchmarks/render.py [FOLDER_OF_MIDI_FILES] [--turns N] [--hour]

Needs Debian's fluidsynth and fluid-soundfont-gm. Both write 16-bit stereo WAV at 44.1 kHz with reverb and chorus on.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import mido

SOUNDFONT = "/usr/share/sounds/sf2/FluidR3_GM.sf2"
SONGS = Path(__file__).resolve().parents[2] / "shared" / "data" / "smf" / "cc0-midis"
COMMAND = str(Path(sys.executable).with_name("qyconvert"))
PROGRAMS = (0, 4, 16, 25, 33, 48, 56, 61, 65, 0, 73, 81, 89, 11, 30, 52)


def dense(path: Path, seconds: int, every: int = 240) -> Path:
    """Sixteen channels, each playing a four-note chord every `every` ticks at 120 BPM."""
    chance, midi = random.Random(1), mido.MidiFile(ticks_per_beat=480)
    for channel, program in enumerate(PROGRAMS):
        track = midi.add_track(f"Channel {channel + 1}")
        track.append(mido.Message("program_change", channel=channel, program=program))
        for _ in range(seconds * 960 // every):
            keys = chance.sample(range(36, 60) if channel == 9 else range(40, 84), 4)
            track.extend(
                mido.Message("note_on", channel=channel, note=key, velocity=chance.randint(60, 110)) for key in keys
            )
            track.extend(
                mido.Message("note_off", channel=channel, note=key, time=every * (key == keys[0])) for key in keys
            )
    midi.save(path)
    return path


def run(command: list[str], environment: dict[str, str] | None = None) -> tuple[float, float, float]:
    """Wall seconds, processor seconds and peak megabytes."""
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"Failed: {' '.join(command)}")
    return time.perf_counter() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def ours(song: Path, out: Path) -> list[str]:
    return [COMMAND, "render", str(song), "-o", str(out), "--overwrite"]


def compare(song: Path, out: Path, turns: int) -> tuple[float, float]:
    theirs = ["fluidsynth", "-ni", "-q", "-F", str(out), "-r", "44100", SOUNDFONT, str(song)]
    pairs = [(run(ours(song, out)), run(theirs)) for _ in range(turns)]
    own, peer = min(pair[0] for pair in pairs), min(pair[1] for pair in pairs)
    print(
        f"{song.name:<24}{mido.MidiFile(song).length:7.0f}{own[0]:11.2f}{peer[0]:12.2f}{peer[0] / own[0]:7.1f}"
        f"{peer[1] / own[1]:11.1f}{own[2]:7.0f}",
        flush=True,
    )
    return own[0], peer[0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=SONGS)
    parser.add_argument("--turns", type=int, default=3)
    parser.add_argument("--hour", action="store_true", help="also time the first compile, and render an hour of music")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        # An installed package has its bytecode compiled; a checkout may have been told not to keep any.
        os.environ.update(PYTHONDONTWRITEBYTECODE="", PYTHONPYCACHEPREFIX=scratch)
        out, short = Path(scratch, "out.wav"), dense(Path(scratch, "short.mid"), 1)
        run(ours(short, out))
        print(f"{'':<24}music/s  qyconvert  FluidSynth  ratio  CPU ratio     MB")
        times = [compare(song, out, options.turns) for song in sorted(options.folder.glob("*.mid"))]
        if times:
            own, peer = map(sum, zip(*times, strict=True))
            print(f"{'all of those':<31}{own:11.2f}{peer:12.2f}{peer / own:7.1f}")
        compare(dense(Path(scratch, "dense.mid"), 60), out, options.turns)
        print(
            f"One second of music, whole process: {min(run(ours(short, out))[0] for _ in range(options.turns)):.2f} s"
        )
        if options.hour:
            seconds, _, megabytes = run(ours(short, out), os.environ | {"QYCONVERT_CACHE": scratch})
            print(f"The same with the first compile: {seconds:.0f} s, {megabytes:.0f} MB")
            for every in (1920, 480):
                # Made elsewhere, because a child's peak memory starts from its parent's.
                with ProcessPoolExecutor(1) as maker:
                    hour = maker.submit(dense, Path(scratch, "hour.mid"), 3600, every).result()
                seconds, _, megabytes = run(ours(hour, out))
                print(f"An hour with {3600 * 960 // every * 64:,} notes: {seconds:.0f} s, {megabytes:.0f} MB")


if __name__ == "__main__":
    main()
