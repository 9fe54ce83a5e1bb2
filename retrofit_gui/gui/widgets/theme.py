"""Light and dark looks, shared by the widgets and the drawings."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QPalette
from PySide6.QtWidgets import QApplication

from retrofit_gui.drawing.shapes import DARK, LIGHT, TEXT_SIZE, Ink
from retrofit_gui.gui.widgets.icons import Glyph
from retrofit_gui.paths import RESOURCES

_inks = dict(LIGHT)

_STYLE = """
QToolBar {{ border: none; border-bottom: 1px solid {grid}; padding: 2px 4px; spacing: 2px; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QSplitter::handle {{ background: {grid}; }}
QTreeView, QListView, QTextBrowser, QScrollArea {{ border: none; }}
QHeaderView::section {{ background: {paper}; color: {faint}; border: none;
    border-bottom: 1px solid {grid}; padding: 2px 4px; }}
QTabWidget::pane {{ border: none; }}
QTabBar {{ background: {panel}; }}
QTabBar::tab {{ padding: 5px 12px; color: {faint}; border: none; border-bottom: 2px solid transparent; }}
QTabBar::tab:selected {{ color: {text}; border-bottom-color: {accent}; }}
QLabel[role="heading"] {{ color: {faint}; font-weight: bold; padding: 6px 0 2px 0; qproperty-indent: 0; }}
QLabel[role="title"] {{ background: {panel}; color: {faint}; font-weight: bold; padding: 6px 8px; }}
QLabel[role="hint"] {{ color: {faint}; }}
QLabel[role="refusal"] {{ background: {paper}; border: 2px solid {fail}; border-radius: 4px; padding: 6px 10px; }}
QCheckBox::indicator:unchecked {{ width: 12px; height: 12px; border: 1px solid {faint}; background: {paper}; }}
QLineEdit[refused="true"] {{ border: 2px solid {fail}; }}
QToolButton[role="card"] {{ background: {paper}; border: 1px solid {grid}; border-radius: 6px; }}
QToolButton[role="card"]:hover, QToolButton[role="card"]:focus {{ border: 1px solid {accent}; }}
QPushButton[role="primary"] {{ background: {accent}; color: {paper}; border: none;
    border-radius: 4px; padding: 6px 16px; font-weight: bold; }}
QPushButton[role="primary"]:disabled {{ background: {grid}; color: {faint}; }}
QPushButton[role="link"] {{ color: {accent}; border: none; text-align: left; padding: 4px 0; }}
QPushButton[role="link"]:hover, QPushButton[role="link"]:focus {{ text-decoration: underline; }}
"""


@contextmanager
def on_paper() -> Iterator[None]:
    """Draw in the light colours, whatever the theme."""
    shown = dict(_inks)
    _inks.update(LIGHT)
    try:
        yield
    finally:
        _inks.update(shown)


def hex_of(ink: Ink) -> str:
    return _inks[ink]


def colour(ink: Ink, opacity: float = 1.0) -> QColor:
    result = QColor(_inks[ink])
    result.setAlphaF(opacity)
    return result


def icon(name: str, ink: Ink = "outline") -> QIcon:
    return QIcon(Glyph(name, colour(ink), colour("faint", 0.45)))


@cache
def drawing_font() -> QFont:
    for name in ("DejaVuSans", "DejaVuSans-Bold"):
        QFontDatabase.addApplicationFont(str(RESOURCES / "fonts" / f"{name}.ttf"))
    font = QFont("DejaVu Sans")
    font.setPixelSize(round(TEXT_SIZE))
    return font


def apply(app: QApplication, choice: str) -> str:
    """`choice` is `light`, `dark`, or anything else to follow the system. Returns the style sheet that goes with it."""
    dark = choice == "dark" or (choice != "light" and app.styleHints().colorScheme() == Qt.ColorScheme.Dark)
    _inks.update(DARK if dark else LIGHT)
    panel = "#242a32" if dark else "#f4f5f7"
    palette = QPalette(QColor(panel), QColor(panel))
    role = QPalette.ColorRole
    roles: dict[Ink, tuple[QPalette.ColorRole, ...]] = {
        "paper": (role.Base, role.HighlightedText, role.ToolTipBase),
        "text": (role.Text, role.WindowText, role.ButtonText, role.ToolTipText),
        "faint": (role.PlaceholderText,),
        "accent": (role.Highlight, role.Link, role.Accent),
        "concrete": (role.AlternateBase,),
    }
    for ink, targets in roles.items():
        for target in targets:
            palette.setColor(target, colour(ink))
    for target in roles["text"]:
        palette.setColor(QPalette.ColorGroup.Disabled, target, colour("faint", 0.7))
    drawing_font()
    app.setStyle("Fusion")
    app.setPalette(palette)
    return _STYLE.format(panel=panel, **_inks)
