"""Export and import beside mido, in one run: `python benchmarks/convert.py`."""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median

import mido

import qyconvert

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
COMMAND = str(Path(sys.executable).with_name("qyconvert"))
LOAD_AND_SAVE = """
import pathlib, sys, mido
for path in pathlib.Path(sys.argv[1]).iterdir():
    mido.MidiFile(path).save(pathlib.Path(sys.argv[2], path.name))
"""
ROUNDS = 9


def process(command: Sequence[str | Path], peaks: list[int] | None = None) -> Callable[[], None]:
    def run() -> None:
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode not in (0, 3):
            raise SystemExit(f"{command} exited with {child.returncode}")
        if peaks is not None:
            peaks.append(usage.ru_maxrss // 1024)

    return run


def race(*runners: Callable[[], object]) -> list[float]:
    """Median seconds. The runners take turns, so that they meet the same load; a first round warms the caches."""
    times: list[list[float]] = [[] for _ in runners]
    for _ in range(ROUNDS + 1):
        for runner, taken in zip(runners, times, strict=True):
            start = time.perf_counter()
            runner()
            taken.append(time.perf_counter() - start)
    return [median(taken[1:]) for taken in times]


def export(folder: Path) -> None:
    backup = DATA / "qy70" / "full-backup.syx"
    copies = [folder / f"copy{number}.syx" for number in range(10)]
    for copy in copies:
        copy.write_bytes(backup.read_bytes())
    (folder / "saved").mkdir()
    peaks: list[int] = []
    tenfold_peaks: list[int] = []
    ours, peer, tenfold = race(
        process([COMMAND, "export", backup, "-o", folder / "out", "--overwrite"], peaks),
        process([sys.executable, "-c", LOAD_AND_SAVE, folder / "out", folder / "saved"]),
        process([COMMAND, "export", *copies, "-o", folder / "tenfold", "--overwrite"], tenfold_peaks),
    )
    print(f"export the full backup  {ours:.3f} s, mido {peer:.3f} s, ratio {ours / peer:.2f}, {max(peaks)} MB")
    print(f"export ten of them      {tenfold:.3f} s, {tenfold / ours:.1f} times as long, {max(tenfold_peaks)} MB")


def imports(folder: Path) -> None:
    paths = sorted((DATA / "smf" / "cc0-midis").glob("*.mid"))
    ours, peer = race(
        lambda: [qyconvert.import_midi(path).encode() for path in paths],
        lambda: [mido.MidiFile(path) for path in paths],
    )
    print(f"import cc0-midis        {ours:.3f} s, mido {peer:.3f} s, ratio {ours / peer:.2f}")
    one = DATA / "smf" / "cc0-midis" / "arena-rock.mid"
    ours, peer = race(
        process([COMMAND, "import", one, "-o", folder / "one.syx", "--overwrite"]),
        process([sys.executable, "-c", "import sys, mido; mido.MidiFile(sys.argv[1])", one]),
    )
    print(f"one song, whole process {ours:.3f} s, mido {peer:.3f} s, ratio {ours / peer:.2f}")


if __name__ == "__main__":
    if not DATA.is_dir():
        raise SystemExit("This benchmark needs the real captures in ../shared/data.")
    for package in ("qyconvert", "tui"):  # As pip leaves an installed package, mido included.
        compileall.compile_dir(Path(__file__).resolve().parents[1] / package, quiet=1)
    with tempfile.TemporaryDirectory() as scratch:
        export(Path(scratch))
        imports(Path(scratch))
