"""The names of the views."""

from qyconvert.problems import Severity
from tui.preview.actions import VIEWS
from tui.preview.colours import ACCENT, BACK, FAINT, RAISED, SEVERITIES, SOFT, ink
from tui.preview.layout import Views
from tui.preview.session import Session
from tui.preview.widgets.bar import Label, LabelBar


class Tabs(LabelBar):
    BACK = BACK

    def __init__(self, session: Session, views: Views) -> None:
        super().__init__(session, "tabs")
        self._views = views

    def labels(self) -> list[Label]:
        labels, problems = [], self.session.problems
        gap = " " * (self.size.width > 60)
        for number, view in enumerate(VIEWS, 1):
            back, action = RAISED if view == self._views.current else BACK, f"view('{view}')"
            style = ink(ACCENT, back, bold=True) if view == self._views.current else ink(SOFT)
            labels += [Label(f"{gap}{number} ", ink(FAINT, back), action), Label(f"{view.title()} ", style, action)]
        if problems:
            worst = max((problem.severity for problem in problems), key=list(Severity).index)
            labels.append(Label(f" {len(problems)} ", ink(BACK, SEVERITIES[worst], bold=True), "view('problems')"))
        return labels
