"""Where the real test data is, and how to run the command."""

import contextlib
import io
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
DATA = SHARED / "data"
EXAMPLE = ROOT / "examples" / "night-bus.syx"
COMMAND = str(Path(sys.executable).with_name("qyconvert"))
ABSENT = "other people's captures are not in the repository, and ../shared is absent"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason=ABSENT)


@dataclass
class Result:
    code: int
    out: str
    err: str


def run(*arguments):
    """Run `qyconvert ARGUMENTS` in this process."""
    from tui.cli.app import main

    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err), pytest.raises(SystemExit) as stop:
        main([str(argument) for argument in arguments])
    return Result(stop.value.code or 0, out.getvalue(), err.getvalue())
