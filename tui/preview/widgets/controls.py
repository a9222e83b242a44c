"""A reface voice's panel controls, one to a row."""

from rich.segment import Segment

from plugin_host.reface import PARAMETERS, Patch
from tui.preview.actions import Place, bindings
from tui.preview.colours import ACCENT, SOFT, TEXT, ink
from tui.preview.drawing import fit, slider
from tui.preview.session import Session
from tui.preview.tracks import Track
from tui.preview.widgets.rows import Rows

_LABEL_WIDTH, _VALUE_WIDTH = 21, 13


class Controls(Rows):
    BINDINGS = bindings(Place.PANEL)

    def __init__(self, session: Session, track: Track, patch: Patch) -> None:
        super().__init__(session, "controls")
        self.track, self.patch = track, patch
        self._tick = session.tick
        self._controls = PARAMETERS[patch.model]

    def count(self) -> int:
        return len(self._controls)

    def state(self) -> object:
        return super().state(), self.patch, self._edits

    def heading(self) -> str:
        return f" {'Control':<{_LABEL_WIDTH}}Value"

    @property
    def _edits(self) -> dict[str, int | str]:
        return dict(self.session.mix.setup.part(self.track.part).parameters)

    @property
    def _slider_width(self) -> int:
        return max(self.columns - _LABEL_WIDTH - _VALUE_WIDTH - 2, 2)

    def row(self, index: int, back: str) -> list[Segment]:
        control = self._controls[index]
        stored = control.clamp(self.patch.data[control.offset])
        colour = ACCENT if control.name in self._edits else SOFT
        return [
            Segment(f" {fit(control.label, _LABEL_WIDTH)}", ink(TEXT, back)),
            Segment(fit(control.text(stored), _VALUE_WIDTH), ink(colour, back)),
            *slider((stored - control.low) / (control.high - control.low), self._slider_width, colour, back),
        ]

    def clicked(self, column: int, twice: bool) -> None:
        control, along = self._controls[self.cursor], column - _LABEL_WIDTH - _VALUE_WIDTH - 1
        if along >= 0:
            self._set(control.low + round(along * (control.high - control.low) / (self._slider_width - 1)))

    def action_turn(self, steps: int) -> None:
        self._set(self.patch.data[self._controls[self.cursor].offset] + steps)

    def action_use(self) -> None:
        self.session.transport.audition(self.track)

    def action_restore(self) -> None:
        edits = self._edits
        if edits.pop(self._controls[self.cursor].name, None) is not None:
            self.session.mix.change(self.track.part, parameters=edits)
            self._changed()

    def _set(self, stored: int) -> None:
        control = self._controls[self.cursor]
        self.session.mix.edit(self.track, self._tick, control.name, control.readable(stored))
        self._changed()

    def _changed(self) -> None:
        self.patch = self.session.mix.patch(self.track, self._tick) or self.patch
        self.session.apply_mix()
        self.session.transport.audition(self.track)
        self.sync()
