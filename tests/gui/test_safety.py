import errno
import os
import sys
from dataclasses import replace

import pytest
from PySide6.QtCore import QEvent, QPoint
from PySide6.QtWidgets import QFileDialog, QMessageBox

from retrofit_gui.files import documents
from retrofit_gui.files.recovery import Copy, Origin, copies, fingerprint
from retrofit_gui.gui import document as document_module
from retrofit_gui.gui.document import Document
from retrofit_gui.gui.jobs import Job, Waiting
from retrofit_gui.gui.safety import custody
from retrofit_gui.gui.safety.custody import abandoned
from retrofit_gui.gui.safety.errors import log_path
from retrofit_gui.gui.window.main import Window
from retrofit_gui.model import limits
from retrofit_gui.model.project import Project
from retrofit_gui.model.templates import new_beam
from tests.gui.driver import pixel
from tests.kills import kill_once

Button = QMessageBox.StandardButton


def name_in(path):
    return documents.read(path, Project).members[0].name


def project_of(name):
    return Project(members=[new_beam(name)])


@pytest.fixture
def job(user, tmp_path):
    """A saved file, whose beam is then renamed from First to Mine."""
    user.file = tmp_path / "job.retrofit"
    user.set("name", "First")
    user.run("save")
    user.set("name", "Mine")
    return user.file


@pytest.fixture
def second(qapp):
    yield (window := Window(Document()))
    window.filing.custody.close()
    window.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def test_unsaved_work_is_copied_until_it_is_saved(user, job, qtbot):
    qtbot.waitUntil(lambda: bool(copies()), timeout=30_000)
    (copy,) = copies()
    assert (name_in(copy.path), copy.origin.path, abandoned()) == ("Mine", job, [])
    user.run("save")
    assert list(copy.path.parent.iterdir()) == []


def test_a_copy_holds_every_frozen_project_whole(tmp_path, request):
    copy = Copy(tmp_path / "copy.retrofit")
    for path in (frozen := list((request.config.rootpath / "tests" / "files").glob("format-1*.retrofit"))):
        copy.keep(project := documents.read(path, Project), Origin())
        assert documents.read(copy.path, Project) == project
    assert len(frozen) > 3


def test_closing_leaves_a_copy_only_if_cancelled(user, job):
    user.window.filing.custody.flush()
    user.answers = [Button.Cancel, Button.Discard]
    assert (user.window.close(), len(copies())) == (False, 1)
    assert (user.window.close(), copies()) == (True, [])
    assert sorted(path.name for path in job.parent.iterdir()) == ["config", "job.retrofit"]


def test_recovery_can_be_put_off_taken_or_refused(user, tmp_path):
    documents.write(path := tmp_path / "job.retrofit", project_of("Saved"))
    Copy().keep(project_of("Unsaved"), Origin(path, fingerprint(path)))
    user.answers = [Button.Cancel]
    user.session.begin(path)
    assert ("job.retrofit" in user.messages[0], user.beam.name, len(abandoned())) == (True, "Saved", 1)
    user.answers = [Button.Open]
    user.run("recover")
    assert (user.beam.name, user.window.isWindowModified(), name_in(path)) == ("Unsaved", True, "Saved")
    assert (abandoned(), [name_in(copy.path) for copy in copies()]) == ([], ["Unsaved"])
    user.run("save")
    assert (name_in(path), len(user.messages)) == ("Unsaved", 2)
    Copy().keep(project_of("Unwanted"), Origin())
    user.answers = [Button.Discard]
    user.run("recover")
    assert (user.beam.name, copies()) == ("Unsaved", [])


def test_recovered_work_does_not_silently_replace_a_later_save(user, tmp_path):
    documents.write(path := tmp_path / "job.retrofit", project_of("Later"))
    Copy().keep(project_of("Unsaved"), Origin(path, "of an earlier save"))
    user.answers = [Button.Open, Button.Cancel]
    user.run("recover")
    user.run("save")
    assert ("saved since" in user.messages[0], "has changed" in user.messages[1]) == (True, True)
    assert name_in(path) == "Later"


def test_the_previous_save_is_kept_and_opens_as_a_copy(user, job):
    user.run("save")
    user.run("save")  # Nothing has changed, so the backup stays.
    user.run("last_save")
    assert (user.beam.name, user.document.path, name_in(job)) == ("First", None, "Mine")
    job.write_text('{"members": [')
    user.run("new")
    user.answers = [Button.Open]
    user.run("open")
    assert ("damaged" in user.messages[-1], user.beam.name, user.document.path) == (True, "First", None)


def test_a_backup_is_copied_where_the_disk_has_no_links(tmp_path, monkeypatch):
    def refuse(*_arguments):
        raise PermissionError

    monkeypatch.setattr(os, "link", refuse)
    for name in "AB":
        documents.write(tmp_path / "p.retrofit", project_of(name))
    assert {path.name: name_in(path) for path in tmp_path.iterdir()} == {"p.retrofit": "B", "p.retrofit.bak": "A"}


@pytest.mark.parametrize(("code", "cause"), [(errno.ENOSPC, "disk is full"), (errno.EROFS, "read-only")])
def test_a_failed_save_harms_nothing_and_offers_another_place(user, job, monkeypatch, code, cause):
    def fail(_handle):
        raise OSError(code, os.strerror(code))

    def elsewhere(*_arguments):
        monkeypatch.setattr(os, "fsync", sound)
        return str(job.with_name("other.retrofit")), ""

    sound = os.fsync
    monkeypatch.setattr(os, "fsync", fail)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", elsewhere)
    user.answers = [Button.Retry, Button.Save]
    user.run("save")
    assert [cause in message for message in user.messages] == [True, True]
    assert {p.name: name_in(p) for p in job.parent.iterdir() if p.is_file() and p.suffix != ".lock"} == {
        "job.retrofit": "First",
        "other.retrofit": "Mine",
    }


def test_the_user_is_told_when_autosave_fails(user, tmp_path, qtbot):
    (tmp_path / "config").mkdir(exist_ok=True)
    (tmp_path / "config" / "recovery").write_text("in the way")
    user.set("name", "Mine")
    qtbot.waitUntil(lambda: "Autosave is not working" in user.window.statusBar().currentMessage(), timeout=30_000)
    (tmp_path / "config" / "recovery").unlink()
    qtbot.waitUntil(lambda: bool(copies()), timeout=30_000)


def test_a_copy_too_large_to_open_does_not_replace_one_that_opens(user, job, monkeypatch, qtbot):
    assert user.window.filing.custody.flush()
    (copy,) = copies()
    monkeypatch.setattr(limits, "FILE", replace(limits.FILE, most=copy.path.stat().st_size))
    user.set("name", "Mine, but longer")
    qtbot.waitUntil(lambda: "too large" in user.window.statusBar().currentMessage(), timeout=30_000)
    assert (user.window.filing.custody.flush(), name_in(copy.path)) == (False, "Mine")


def test_a_file_changed_by_someone_else_is_not_replaced_unasked(user, job):
    job.write_bytes(documents.dumps(project_of("Theirs")))
    user.answers = [Button.Cancel, Button.Open]
    user.run("save")
    assert (name_in(job), user.beam.name, user.window.isWindowModified()) == ("Theirs", "Mine", True)
    user.run("save")
    assert (user.beam.name, user.window.isWindowModified()) == ("Theirs", False)
    user.run("undo")
    assert user.beam.name == "Mine"
    job.write_bytes(documents.dumps(project_of("Theirs again")))
    user.answers = [Button.Yes]
    user.run("save")
    user.set("name", "Mine again")
    user.run("save")
    assert (name_in(job), name_in(job.with_stem("job (replaced 1)"))) == ("Mine again", "Theirs again")
    assert [name_in(copy.path) for copy in abandoned()] == ["Mine"]


@pytest.mark.parametrize("mishap", [lambda path: path.write_text("{}"), lambda path: path.unlink()])
def test_saved_work_whose_file_is_replaced_or_removed_is_asked_about(user, job, mishap):
    user.run("save")
    mishap(job)
    user.answers = [Button.Cancel]
    assert (user.window.close(), "Save the changes" in user.messages[0]) == (False, True)


def test_another_files_unsaved_work_does_not_displace_the_file_asked_for(user, tmp_path):
    documents.write(path := tmp_path / "job.retrofit", project_of("Asked for"))
    (copy := Copy()).keep(project_of("Other"), Origin())
    user.session.begin(path)
    assert (user.messages, user.beam.name) == ([], "Asked for")
    assert "recovered" in user.window.statusBar().currentMessage()
    user.window.filing.open(copy.path)
    assert (user.beam.name, user.document.path) == ("Other", None)


def test_a_change_of_the_systems_theme_waits_for_an_open_dialog(user, qtbot):
    user.run("suggest")
    window, dialog = user.window, user.dialog
    user.session.rebuild()
    assert (user.window is window, dialog.isVisible()) == (True, True)
    dialog.reject()
    qtbot.waitUntil(lambda: user.window is not window, timeout=30_000)


def test_a_change_of_the_systems_theme_waits_for_the_end_of_a_drag(user, qtbot):
    user.window.filing.open_example("aci-440-flexure")
    user.document.select(user.beam.refs()[-1:])
    user.settle()
    window, start = user.window, pixel(user.elevation.handles()[0].at)
    user.drag(user.elevation, start, start + QPoint(40, 0), user.session.rebuild)
    assert (user.window is window, user.document.in_gesture, user.steps) == (True, False, 1)
    qtbot.waitUntil(lambda: user.window is not window, timeout=30_000)


def test_a_change_outside_is_noticed_once_on_return(user, job):
    for name in ("", "Theirs", ""):
        if name:
            job.write_bytes(documents.dumps(project_of(name)))
        user.window.filing.notice_outside_change()
    assert (["has changed" in message for message in user.messages], user.beam.name) == ([True], "Mine")


def test_the_file_is_read_once_on_return(user, job, monkeypatch):
    read = []
    monkeypatch.setattr(custody, "fingerprint", lambda path: read.append(path) or fingerprint(path))
    user.window.filing.notice_outside_change()
    assert read == [job]


def test_saved_work_that_someone_replaced_can_be_recovered_after_loading_theirs(user, job):
    user.run("save")
    job.write_bytes(documents.dumps(project_of("Theirs")))
    user.answers = [Button.Open]
    user.window.filing.notice_outside_change()
    assert (user.beam.name, user.window.isWindowModified()) == ("Theirs", False)
    assert [name_in(copy.path) for copy in abandoned()] == ["Mine"]


def test_a_file_open_in_two_windows(user, job, second):
    user.answers = [Button.Cancel, Button.Open, Button.Cancel, Button.Yes]
    second.filing.open(job)
    assert ("another window" in user.messages[0], second.document.is_open) == (True, False)
    second.filing.open(job)
    assert (second.document.beam.name, second.document.path) == ("First", None)
    assert not second.filing.save()
    second.filing.open(job)
    user.run("save")
    user.answers = [Button.Cancel]
    assert (second.filing.save(), "has changed" in user.messages[-1], name_in(job)) == (False, True, "Mine")
    user.run("new")
    user.messages.clear()
    second.filing.open(job)
    assert (user.messages, second.document.beam.name) == ([], "Mine")


def test_a_newer_file_is_refused_by_name_and_left_alone(user, tmp_path):
    user.file = tmp_path / "future.retrofit"
    user.file.write_text(content := '{"format": 7, "members": []}')
    user.run("open")
    assert ("future.retrofit" in user.messages[0], "newer" in user.messages[0]) == (True, True)
    assert (user.file.read_text(), user.document.path) == (content, None)


def test_an_error_in_the_checks_is_logged_shows_no_pass_and_keeps_the_work(user, monkeypatch):
    def check(project, beam):
        if beam.concrete.fc == 33:
            raise ZeroDivisionError("a fault of ours")
        return sound(project, beam)

    sound = document_module.check_beam
    monkeypatch.setattr(document_module, "check_beam", check)
    monkeypatch.setattr(sys, "excepthook", user.session.net.catch)
    before = user.verdict
    user.set("fc", "33")
    assert (user.verdict, user.space.checks.isVisible(), user.elevation.isVisible()) == ("Not checked", False, False)
    assert ["safe on disk" in message for message in user.messages] == [True]
    assert log_path().read_text().count("ZeroDivisionError: a fault of ours") == 1
    assert documents.read(copies()[0].path, Project).members[0].concrete.fc == 33
    user.run("undo")
    assert (user.verdict, user.space.checks.isVisible(), user.elevation.isVisible()) == (before, True, True)


@pytest.mark.parametrize("raises_it_too", [False, True])
def test_an_error_in_a_background_job_is_logged_and_shown_once(user, monkeypatch, qtbot, raises_it_too):
    def work(_progress):
        raise ZeroDivisionError("a fault of ours")

    monkeypatch.setattr(sys, "excepthook", user.session.net.catch)
    if raises_it_too:
        Waiting(user.window, "Export", work, print).open()
    else:
        Job(user.window).start(work)
    qtbot.waitUntil(lambda: bool(user.messages), timeout=30_000)
    assert ["unexpected error" in message for message in user.messages] == [True]
    assert log_path().read_text().count("ZeroDivisionError: a fault of ours") == 1


@pytest.mark.parametrize("seed", [1, 3])
def test_a_killed_window_leaves_a_whole_file_and_no_lock_in_force(user, tmp_path, seed):
    wreck = kill_once(tmp_path, seed, 0.2 * seed)
    assert wreck.saved in wreck.may_be_saved
    user.window.filing.open(tmp_path / "job.retrofit")
    assert (user.messages, user.document.project.title) == ([], str(wreck.saved))
