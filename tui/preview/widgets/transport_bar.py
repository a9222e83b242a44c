"""Play, loop, the position, and where the sound goes."""

from textual import events

from tui.preview.colours import ACCENT, AMBER, BACK, FAINT, LINE, PANEL, RAISED, SOFT, TEXT, ink
from tui.preview.drawing import clock, fit
from tui.preview.session import Session
from tui.preview.widgets.bar import Label, LabelBar, width_of

_KNOB = "●"
_GAP = Label(" ", ink(TEXT, PANEL))


class TransportBar(LabelBar):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "transport")

    def labels(self) -> list[Label]:
        transport, piece = self.session.transport, self.session.piece
        lit, unlit = ink(BACK, ACCENT, bold=True), ink(TEXT, RAISED)
        labels = [
            Label(" ■ Stop " if transport.playing else " ► Play ", lit if transport.playing else unlit, "play"),
            _GAP,
            Label(" Loop ", lit if transport.looping else unlit, "loop"),
        ]
        if piece:
            tick, tempos = transport.tick, piece.tempos
            bar, beat, _ = piece.grid.position(tick)
            labels += [
                Label(f" {bar:03}:{beat:<2}", ink(ACCENT, PANEL, bold=True), "rewind"),
                Label(f"{round(tempos.bpm(tick), 1):g} BPM {piece.grid.meter_at(tick)} ", ink(SOFT, PANEL)),
                Label(f" {clock(tempos.seconds(tick))}", ink(TEXT, PANEL)),
                Label(f"/{clock(tempos.seconds(piece.end))} ", ink(FAINT, PANEL)),
            ]
        output = self._output()
        room = self.size.width - width_of([*labels, output])
        if piece is None or room < 4:
            return [*labels, Label(" " * room, _GAP.style), output]
        reached = transport.tick * (room - 1) // max(piece.end, 1)
        played, ahead = ink(ACCENT, PANEL), ink(LINE, PANEL)
        return [*labels, Label("━" * reached + _KNOB, played), Label("─" * (room - 1 - reached), ahead), output]

    def on_mouse_down(self, event: events.MouseDown) -> None:
        labels, piece = self.labels(), self.session.piece
        column, width = event.x - width_of(labels[:-3]), width_of(labels[-3:-1])
        if piece and labels[-3].text.endswith(_KNOB) and 0 <= column < width:
            tick = column * piece.end // (width - 1)
            self.session.transport.seek(piece.grid.beat_start(piece.grid.nearest_beat(tick)))

    def _output(self) -> Label:
        transport, width = self.session.transport, max(self.size.width // 5, 8)
        if self.session.busy:
            text, colour = self.session.busy, AMBER
        elif transport.problem:
            text, colour = "No sound", AMBER
        elif transport.output.silent:
            text, colour = "Silent", SOFT
        elif transport.status.startswith("Compiling"):
            text, colour = "Compiling sounds", AMBER
        else:
            text, colour = f"♪ {transport.status}" if self.session.piece else "", SOFT
        return Label(f" {fit(text, width).rstrip()} ", ink(colour, PANEL), "output")
