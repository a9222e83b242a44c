"""The panel of the reface that plays a track."""

from textual.app import ComposeResult
from textual.binding import Binding

from plugin_host.reface import Patch
from tui.preview.dialogs.dialog import Dialog
from tui.preview.session import Session
from tui.preview.tracks import Track
from tui.preview.widgets.controls import Controls


class PanelDialog(Dialog[None]):
    BINDINGS = [Binding("space", "play"), Binding("p", "close")]  # noqa: RUF012
    HINT = "←→ Turn   shift By ten   backspace Undo   esc Done"

    def __init__(self, session: Session, track: Track, patch: Patch) -> None:
        engine, name = session.mix.sound_name(track, session.tick)
        super().__init__(f"{track.name}: {name}, reface {engine}")
        self.session, self._controls = session, Controls(session, track, patch)

    def contents(self) -> ComposeResult:
        yield self._controls

    def action_play(self) -> None:
        self.session.transport.toggle()
