"""Every key."""

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, VerticalScroll
from textual.content import Content
from textual.widgets import Static

from tui.preview.actions import Place, actions_in
from tui.preview.colours import ACCENT, SOFT
from tui.preview.dialogs.dialog import Dialog
from tui.preview.drawing import DAMAGE_MARK, ROM_MARK

_MARKS = (
    (DAMAGE_MARK, "Damaged"),
    (ROM_MARK, "Partly in ROM or elsewhere"),
    ("»", "Starts at the next bar"),
    ("*", "Its panel is edited"),
)
_MOUSE = (
    ("click", "Choose, press, or seek"),
    ("drag", "On the ruler: loop bars"),
    ("wheel", "Scroll; shift: in time"),
    ("ctrl+wheel", "Zoom"),
)
_LEFT = (Place.PLAYING, Place.STYLES, Place.TRACK, Place.BROWSER, Place.TRACKS, Place.MIXER, Place.PANEL)
_RIGHT = (Place.GENERAL, Place.LISTS, Place.NOTES)


def _table(heading: str, rows: list[tuple[str, str]]) -> Content:
    width = max(max(len(keys) for keys, _ in rows) + 1, 6)
    lines = [Content.assemble((keys.ljust(width), f"bold {ACCENT}"), meaning) for keys, meaning in rows]
    return Content("\n").join([Content.styled(heading, f"bold {SOFT}"), *lines])


def _keys(places: tuple[Place, ...]) -> list[Content]:
    return [_table(place, [(action.shown, action.help) for action in actions_in(place)]) for place in places]


class HelpDialog(Dialog[None]):
    BINDINGS = [Binding("question_mark,f1", "close")]  # noqa: RUF012
    HINT = "↑↓ Scroll   esc Close"

    def __init__(self) -> None:
        super().__init__("Keys")

    def contents(self) -> ComposeResult:
        right = [*_keys(_RIGHT), _table("With the mouse", list(_MOUSE)), _table("Marks", list(_MARKS))]
        with VerticalScroll(), Horizontal():
            for tables in (_keys(_LEFT), right):
                yield Static(Content("\n\n").join(tables))
