"""Saying what a newly written dump holds."""

from pathlib import Path

from qyconvert import Encoded
from qyconvert.text import count
from tui.cli.report import say


def announce(path: Path, encoded: Encoded) -> None:
    say(f"{path}: {encoded.device.upper()} dump, {encoded.memory}")
    for item in encoded.items:
        say(f"  {item.label}{' for the current slot' * (item.slot is None)}: {count(item.note_count, 'note')}")
