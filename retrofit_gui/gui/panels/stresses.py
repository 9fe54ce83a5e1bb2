"""The stress field. It is worked out on another thread, and the next edit cancels it."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QProgressBar

from retrofit_gui.checks.building import rules_of
from retrofit_gui.drawing import exhibits
from retrofit_gui.drawing.contours import QUANTITIES, Contours, stress_exhibit
from retrofit_gui.drawing.exhibits import Exhibit
from retrofit_gui.drawing.readouts import study
from retrofit_gui.drawing.shapes import Shape
from retrofit_gui.gui.canvas.elevation import ElevationCanvas
from retrofit_gui.gui.canvas.painter import Sketch
from retrofit_gui.gui.jobs import Job
from retrofit_gui.gui.panels.studies import StudyTab
from retrofit_gui.gui.widgets.basic import tooltip
from retrofit_gui.i18n import _
from retrofit_gui.model.messages import Msg, NoAnswer
from retrofit_gui.model.parts.base import Transverse
from retrofit_gui.studies.stress_field import StressField, stress_field

_PAUSE_MS = 80


class _Scale(Sketch):
    def __init__(self, tab: "StressTab") -> None:
        super().__init__()
        self._tab = tab
        self.setFixedHeight(20)

    def shapes(self) -> Iterable[Shape]:
        return self._tab.contours.scale(52, 10, self._tab.document.units) if self._tab.contours else ()


class StressTab(StudyTab):
    def __init__(self, canvas: ElevationCanvas) -> None:
        super().__init__(canvas)
        self.quantity = self.add_choice(_("Quantity"), QUANTITIES)
        self.directions, self.cracked = QCheckBox(_("Directions")), QCheckBox(_("Diagonal crack open"))
        self.directions.setToolTip(tooltip(_("Draw the directions of the principal stresses.")))
        self.cracked.setToolTip(
            tooltip(_("Cut the beam along the diagonal crack, so that only reinforcement crosses it."))
        )
        self.progress, self._scale = QProgressBar(textVisible=False), _Scale(self)
        self.progress.setFixedSize(80, 8)
        for widget in (self.directions, self.cracked, self.progress):
            self.control(widget)
        self.column.insertWidget(2, self._scale)
        self.directions.clicked.connect(self.refresh)
        self.cracked.clicked.connect(self._open_crack)
        self.contours: Contours | None = None
        self._subject: object = None
        self._started = False
        self._answer: StressField | Exception | None = None
        self.job, self._pause = Job(self), QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._start)
        self.job.progressed.connect(self._show_progress)
        self.job.finished.connect(self._take)
        self.job.failed.connect(self._take)

    def _open_crack(self, is_open: bool) -> None:
        title = _("Change {field}").format(field=_("Diagonal crack open"))
        self.document.edit(title, lambda beam: beam.changed(studies=beam.studies.changed(crack_open=is_open)))

    def _show_progress(self, share: float) -> None:
        self.progress.setValue(round(100 * share))

    def _start(self) -> None:
        self.job.start(partial(stress_field, self.document.result))

    def _take(self, answer: StressField | Exception) -> None:
        self._answer = answer
        self.refresh()

    def refresh(self) -> None:
        if self._subject != (subject := (rules_of(self.document.project), self.document.beam)):
            self.job.cancel()
            self._pause.stop()
            self._subject, self._started, self._answer, self.contours = subject, False, None, None
        super().refresh()

    def request(self) -> None:
        self.progress.setVisible(self._answer is None)
        self._scale.update()
        self.cracked.setChecked(self.document.beam.studies.crack_open)
        if not self._started:
            self._started = True
            self.progress.setValue(0)
            self._pause.start()
        if isinstance(self._answer, NoAnswer):
            self.show_exhibit(self._answer.reason)
        elif isinstance(self._answer, Exception):
            raise self._answer
        elif self._answer is None:
            self.document.ask(partial(study, make=exhibits.open_crack, frame=self.fixed_frame), self._show_meanwhile)
        else:
            self.show_exhibit(self._exhibit(self._answer))

    def _show_meanwhile(self, found: Exhibit | Msg | None) -> None:
        """From another process, it may come after the field itself."""
        if self._answer is None:
            self.show_exhibit(found)

    def _exhibit(self, field: StressField) -> Exhibit:
        document, beam = self.document, self.document.beam
        if self.contours is None or self.contours.quantity != self.quantity.currentData():
            self.contours = Contours(field, self.quantity.currentData())
        zone = next((ref for ref in document.selection if isinstance(beam.item(ref), Transverse)), None)
        return stress_exhibit(self.contours, beam, zone, document.cursor, self.directions.isChecked(), document.units)
