from PySide6.QtCore import QPoint, Qt

from retrofit_gui.files.examples import EXAMPLES
from retrofit_gui.gui.dialogs.validation import Validation, specimen_windows
from tests.cli.test_predict import SLENDER
from tests.report.test_document import text_of


def opened(user, qtbot):
    user.window.commands.actions["validation"].trigger()
    view = user.window.findChild(Validation)
    qtbot.waitUntil(lambda: not view.job.running, timeout=60_000)
    return view


def test_a_point_opens_its_specimen_and_the_users_work_stays(user, qtbot):
    user.document.edit("Rename", lambda beam: beam.changed(name="Mine"))
    project, view = user.document.project, opened(user, qtbot)
    assert view.list.topLevelItemCount() == 6 + 2 + 8 + 12 + 6
    view.plots[0].grab()
    qtbot.mouseClick(view.plots[0], Qt.MouseButton.LeftButton, pos=QPoint(*map(round, view.plots[0].places[7])))
    [other] = specimen_windows
    assert other.isVisible() and other.document.beam.name == "EF-02"
    assert user.document.project is project and not user.messages
    other.close()
    view.close()


def test_a_table_is_opened_and_a_bad_one_is_refused(user, qtbot, tmp_path):
    view, path = opened(user, qtbot), tmp_path / "mine.csv"
    for content in (SLENDER, "a,b\n1,2\n"):
        path.write_text(content)
        view.open_table(path)
        qtbot.waitUntil(lambda: not view.job.running, timeout=60_000)
        assert (view.source.currentText(), view.list.topLevelItemCount()) == ("mine.csv", 2)
    assert "not a table of tests" in user.messages[-1]
    view.close()


def test_the_window_and_the_report_say_what_straps_rest_on(user):
    user.window.filing.open_example("flores-straps")
    checks = user.window.workspace.checks
    checks.setCurrentWidget(checks.expected)
    for text in (checks.expected.toPlainText(), text_of(EXAMPLES["flores-straps"].load())):
        assert all(words in text for words in ("90 % interval", "three tests", "179 tests", "never replaces"))
    assert "⚠" in checks.tabText(checks.indexOf(checks.expected))
