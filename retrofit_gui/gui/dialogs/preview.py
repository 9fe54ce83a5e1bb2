"""A PDF's pages on the screen and on a printer."""

from contextlib import closing

import pypdfium2
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QResizeEvent, QTransform
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QAbstractScrollArea

from retrofit_gui.gui.widgets import theme

_GAP, _PRINT_DPI = 12, 300


def _image(pdf: pypdfium2.PdfDocument, page: int, scale: float) -> QImage:
    with closing(pdf[page]) as sheet, closing(sheet.render(scale=scale)) as bitmap:
        picture = bitmap.to_pil().convert("RGB")
    return QImage(
        bytes(picture.tobytes()), picture.width, picture.height, 3 * picture.width, QImage.Format.Format_RGB888
    ).copy()


class Preview(QAbstractScrollArea):
    """The pages one under another, as wide as the view. Only those in sight are rendered."""

    def __init__(self) -> None:
        super().__init__()
        self.pdf: pypdfium2.PdfDocument | None = None
        self._sizes: list[tuple[float, float]] = []
        self._places: list[QRectF] = []
        self._images: dict[int, QImage] = {}
        self._notice = ""
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(40)

    def show_pdf(self, content: bytes | None) -> None:
        # pdfium is not thread-safe, so a document is closed here, and never by another thread's garbage collector.
        if self.pdf is not None:
            self.pdf.close()
        self.pdf = pdf = None if content is None else pypdfium2.PdfDocument(content)
        if pdf is not None:
            pdf.init_forms()  # A signature's stamp is a form field, and is not drawn without this.
        self._sizes = [] if pdf is None else [pdf.get_page_size(page) for page in range(len(pdf))]
        self._lay_out()

    def show_notice(self, text: str) -> None:
        """What stands in the view while there are no pages."""
        self._notice = text
        self.viewport().update()

    def _lay_out(self) -> None:
        width, top = self.viewport().width() - 2.0 * _GAP, float(_GAP)
        self._places, self._images = [], {}
        for across, down in self._sizes:
            self._places.append(QRectF(_GAP, top, width, round(width * down / across)))
            top += self._places[-1].height() + _GAP
        self.verticalScrollBar().setRange(0, max(round(top) - self.viewport().height(), 0))
        self.verticalScrollBar().setPageStep(self.viewport().height())
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def paintEvent(self, event: QPaintEvent) -> None:
        top, known, self._images = self.verticalScrollBar().value(), self._images, {}
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), theme.colour("grid"))
            if not self._places:
                painter.setPen(theme.colour("text"))
                painter.drawText(
                    self.viewport().rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self._notice
                )
            for page, place in enumerate(self._places):
                if place.bottom() > top and place.top() < top + self.viewport().height():
                    scale = self.devicePixelRatioF() * place.width() / self._sizes[page][0]
                    self._images[page] = known[page] if page in known else _image(self.pdf, page, scale)
                    painter.drawImage(place.translated(0, -top), self._images[page])

    def print_on(self, printer: QPrinter) -> bool:
        """At full size, so that scales hold, unless the paper is smaller than the page. Says whether it began."""
        printer.setFullPage(True)
        first, last = max(printer.fromPage(), 1), min(printer.toPage() or len(self._sizes), len(self._sizes))
        painter = QPainter()
        if not painter.begin(printer):
            return False
        paper = printer.paperRect(QPrinter.Unit.DevicePixel)
        for page in range(first - 1, last):
            if page >= first:
                printer.newPage()
            image = _image(self.pdf, page, _PRINT_DPI / 72)
            if (image.width() > image.height()) != (paper.width() > paper.height()):
                image = image.transformed(QTransform().rotate(-90))
            scale = min(
                printer.resolution() / _PRINT_DPI, paper.width() / image.width(), paper.height() / image.height()
            )
            painter.drawImage(QRectF(0, 0, scale * image.width(), scale * image.height()), image)
        return painter.end()
