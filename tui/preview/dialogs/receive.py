"""Receive from the QY into a file, which can then be opened."""

from datetime import date
from functools import partial
from pathlib import Path

from textual import on
from textual.app import ComposeResult
from textual.widgets import Button, Input, Select

from qyconvert import link
from tui.preview import transfers
from tui.preview.dialogs.cable import CableDialog
from tui.preview.dialogs.dialog import choice, entry, labelled, slot_in
from tui.preview.dialogs.job import Work
from tui.preview.jobs import Outcome
from tui.preview.session import Session

_KINDS = (
    ("Everything", "all"),
    ("A song", "song"),
    ("A style", "style"),
    ("A dump that I start on the panel (QY20 too)", "listen"),
)


class ReceiveDialog(CableDialog[Path]):
    VERB = "Receive"
    AUTO_FOCUS = "#what"

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Receive from the QY")
        self._arrived: Path | None = None

    def form(self) -> ComposeResult:
        yield labelled("Receive", choice(_KINDS, "what"))
        yield labelled("Slot", entry("slot", placeholder="the one selected on the QY"), id="for-slot")
        yield from self.port_fields()
        yield from self.target_fields(f"qy-{date.today()}.syx")

    def more_buttons(self) -> list[Button]:
        return [Button("Open it", "primary", id="open", compact=True), Button("List slots", id="list", compact=True)]

    @on(Select.Changed, "#what")
    def _fit_form(self, event: Select.Changed) -> None:
        self.query_one("#for-slot").display = event.value in ("song", "style")

    def planned(self) -> Work:
        kind = self.query_one("#what", Select).value
        slots = [slot_in(self.query_one("#slot", Input))] if kind in ("song", "style") else []
        wanted = link.Wanted(songs=slots * (kind == "song"), styles=slots * (kind == "style"), listen=kind == "listen")
        return partial(transfers.receive, wanted=wanted, target=self.target(), ports=self.ports())

    def finished(self, outcome: Outcome) -> None:
        super().finished(outcome)
        if isinstance(outcome, transfers.Arrived) and outcome.path:
            self._arrived = outcome.path
            self.add_class("arrived")
            self.query_one("#open").focus()

    @on(Button.Pressed, "#list")
    def _list(self) -> None:
        self.start(partial(transfers.list_slots, ports=self.ports()))

    @on(Button.Pressed, "#open")
    def _open(self) -> None:
        self.close(self._arrived)
