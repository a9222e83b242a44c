"""A style's section buttons and its chord, as on the QY's panel."""

from qyconvert.model import SECTIONS
from tui.preview import colours
from tui.preview.colours import ACCENT, BACK, LINE, PANEL, RAISED, SOFT, TEXT, ink, tint
from tui.preview.session import Session
from tui.preview.widgets.bar import Label, LabelBar

_GAP = Label(" ", ink())


class Pads(LabelBar):
    BACK = BACK

    def __init__(self, session: Session) -> None:
        super().__init__(session, "pads")

    def labels(self) -> list[Label]:
        piece, cued = self.session.piece, self.session.transport.cued
        if piece is None:
            return []
        mark, labels = piece.mark_at(self.session.tick), []
        held = {entry.section for entry in piece.entry.whole.sections}
        for section in SECTIONS:
            colour, waiting = colours.SECTIONS[section], cued is not None and cued.entry.section is section
            if mark and mark.section is section and section in held:
                style = ink(BACK, colour, bold=True)
            else:
                style = ink(colour, tint(colour, 0.4 if waiting else 0.14)) if section in held else ink(LINE, PANEL)
            labels += [_GAP, Label(f"{'»' if waiting else ' '}{section.label} ", style, f"section('{section}')")]
        chord = self.session.chord or piece.chord_at(self.session.tick)
        return [
            *labels,
            Label("  Chord ", ink(SOFT), "chord"),
            Label(f" {chord or 'unknown'} ", ink(ACCENT if self.session.chord else TEXT, RAISED, bold=True), "chord"),
        ]
