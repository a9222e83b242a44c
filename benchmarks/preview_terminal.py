"""A program in a pseudo-terminal, driven by its keys and seen by its output."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import termios
import time
from collections.abc import Mapping, Sequence
from typing import Self

# A program that is told the terminal can hold back a frame marks where each one ends.
_ASKS, _ANSWER, FRAME_END = b"\x1b[?2026$p", b"\x1b[?2026;2$y", b"\x1b[?2026l"


class Terminal:
    def __init__(self, command: Sequence[str], size: tuple[int, int], env: Mapping[str, str] | None = None) -> None:
        self._end, far = pty.openpty()
        fcntl.ioctl(far, termios.TIOCSWINSZ, struct.pack("4H", size[1], size[0], 0, 0))
        settings = {"TERM": "xterm-256color", "COLORTERM": "truecolor", "COLUMNS": str(size[0]), "LINES": str(size[1])}
        self.process = subprocess.Popen(
            command,
            stdin=far,
            stdout=far,
            stderr=far,
            env={**os.environ, **settings, **(env or {})},
            start_new_session=True,
        )
        os.close(far)
        self.output = bytearray()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self._end)

    def type(self, keys: str) -> None:
        os.write(self._end, keys.encode())

    def read(self, seconds: float) -> None:
        """What is there, or what first arrives within the time."""
        if select.select([self._end], [], [], seconds)[0]:
            try:
                self.output += (data := os.read(self._end, 1 << 16))
            except OSError:  # The program has ended.
                time.sleep(seconds)
                return
            if _ASKS in data:
                os.write(self._end, _ANSWER)

    def until(self, wanted: str | bytes, seconds: float = 120) -> bytes:
        """Consumes and returns the output up to and including `wanted`."""
        wanted = wanted.encode() if isinstance(wanted, str) else wanted
        deadline = time.monotonic() + seconds
        while (found := self.output.find(wanted)) < 0:
            if time.monotonic() > deadline:
                raise TimeoutError(f"{wanted!r} never showed. The last output was {bytes(self.output[-2000:])!r}")
            self.read(0.05)
        seen = bytes(self.output[: found + len(wanted)])
        del self.output[: len(seen)]
        return seen

    def frame(self) -> bytes:
        return self.until(FRAME_END)

    def settle(self, seconds: float) -> None:
        """Discard output for so long."""
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            self.read(0.02)
        self.output.clear()
