"""Running the app in a real terminal, beside sound and MIDI libraries."""

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from tui.preview.app import Preview

# Python's own 5 ms would let drawing starve the player's thread, and loading starve drawing.
_THREAD_TURN_SECONDS = 0.0005


@contextmanager
def _native_errors_hidden() -> Iterator[None]:
    """ALSA and JACK print to descriptor 2, where Textual draws. Python gets a copy of it, and they get nothing."""
    originals = sys.stderr, sys.__stderr__
    sys.stderr.flush()
    with open(os.dup(2), "w", encoding="utf-8", errors="replace") as copy, open(os.devnull, "w") as nowhere:  # noqa: PTH123
        os.dup2(nowhere.fileno(), 2)
        sys.stderr = sys.__stderr__ = copy  # type: ignore[misc]
        try:
            yield
        finally:
            sys.stderr, sys.__stderr__ = originals  # type: ignore[misc]
            os.dup2(copy.fileno(), 2)


def run(app: Preview) -> int:
    """Returns the exit status."""

    def end(number: int, frame: object) -> None:
        """A closed terminal must not cut off a transfer. Textual's own exit would wait for that terminal for ever."""
        try:
            app.session.close()
        finally:
            os._exit(128 + number)

    for name in {"SIGHUP", "SIGTERM"} & set(dir(signal)):
        signal.signal(getattr(signal, name), end)
    sys.setswitchinterval(_THREAD_TURN_SECONDS)
    with _native_errors_hidden():
        try:
            app.run()
        finally:
            app.session.close()
    return app.return_code or 0
