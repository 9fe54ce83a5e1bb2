import re

import pytest
from PySide6.QtCore import Qt, QUrl

from retrofit_gui.gui.dialogs.manual import page_path
from retrofit_gui.i18n import _
from retrofit_gui.paths import MANUAL


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_tutorial_does_what_it_says(user, language):
    user.run(f"language_{language}")
    text, ratios = page_path("tutorial").read_text(encoding="utf-8"), []
    assert (page_path("tutorial").parent.name == "es") == (language == "es")

    def note():
        ratios.append((user.verdict[0], re.search(r"\((\d\.\d\d)\)", user.verdict)[1]))

    user.set("fc", "300 kgf/cm2")
    note()
    user.select("L 12 kN/m")
    user.type_over(user.elevation, "L 12 kN/m", "20")
    note()
    user.drop("sheet", 3000, 550)
    note()
    user.drop("clamp", 400, 500)
    user.press(Qt.Key.Key_M, Qt.KeyboardModifier.ControlModifier)
    note()
    assert ratios == list(zip("✓✗✗✓", re.findall(r"\*\*(\d\.\d\d)\*\*", text), strict=True))
    english = re.findall(r"\*\*([A-Z].*?)\*\*", (MANUAL / "tutorial.md").read_text(encoding="utf-8"))
    assert re.findall(r"\*\*([A-Z].*?)\*\*", text) == [_(name) for name in english]


def test_f1_opens_it_and_links_and_search_work(user):
    user.press(Qt.Key.Key_F1)
    manual = user.dialog
    assert "In ten minutes" in manual.reader.toPlainText()
    assert user.window.geometry().contains(manual.frameGeometry())
    manual.follow(QUrl("methods.md"))
    assert manual.pages.currentItem().text() == "Methods"
    manual.follow(QUrl("commands.md#json"))
    assert manual.reader.verticalScrollBar().value() > 0
    manual.search.setText("RETROFIT.BAK")
    assert (manual.pages.currentItem().text(), manual.reader.textCursor().selectedText()) == (
        "Saving and recovery",
        "retrofit.bak",
    )
