"""Which panes a window has room for."""

from textual.geometry import Size

_TALL_ROWS, _WIDE_COLUMNS = 32, 150
_PAIRS = {"tracks": "notes", "notes": "tracks", "events": "tracks", "mixer": "notes", "problems": "tracks"}


def panes_for(size: Size, view: str, alone: str | None, has_problems: bool) -> set[str]:
    """A small window shows one view, a tall one two, and a large one all. `alone` is a pane that fills the window."""
    if alone:
        return {alone}
    if size.height < _TALL_ROWS:
        return {"browser", view}
    if size.width < _WIDE_COLUMNS:
        return {"browser", view, _PAIRS[view]}
    return {"browser", "tracks", "notes", "events", "mixer", view} | ({"problems"} if has_problems else set())
