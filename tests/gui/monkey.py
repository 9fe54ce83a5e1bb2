"""Random work on the canvases."""

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from retrofit_gui.gui.canvas.stock import BY_KEY
from tests.gui.driver import pixel

COMMANDS = "mirror mirror_copy delete delete duplicate copy cut paste switch lock next next undo redo select_all"
VIEWS = "zoom_in zoom_out fit fit"
ARROWS = [Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Up, Qt.Key.Key_Down]
TYPED = ["25 cm", "3/8 in", "1,5 m", "400", "0", "-3", "12 kN/m", "x", "1e9"]


def act_at_random(user, chance, count):
    """A beam that grows crowded has some of its items picked and deleted, or most actions would be refused."""
    for _ in range(count):
        if len(refs := [ref for ref in user.beam.refs() if ref.group != "supports"]) > 24:
            user.document.select(chance.sample(refs, len(refs) // 2))
            user.window.commands.actions["delete"].trigger()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        canvas = chance.choice([user.elevation, user.elevation, user.section])
        points = [QPoint(chance.randrange(canvas.width()), chance.randrange(canvas.height())) for _ in range(2)]
        grips = [pixel(handle.at) for handle in canvas.handles()]
        match chance.choice(["drop", "drop", "command", "command", "command", "grip", "grip", "drag", "key", "tab"]):
            case "drop":
                user.drop(chance.choice(list(BY_KEY)), *canvas.frame.model(points[0].x(), points[0].y()), canvas=canvas)
            case "command":
                user.window.commands.actions[chance.choice(f"{COMMANDS} {VIEWS}".split())].trigger()
            case "key":
                QTest.keyClick(canvas, chance.choice(ARROWS))
            case "tab":
                user.space.tabs.setCurrentIndex(chance.randrange(user.space.tabs.count()))
                user.click(canvas, points[0])
            case kind:
                user.drag(canvas, chance.choice(grips) if grips and kind == "grip" else points[0], points[1])
        if canvas.editor:
            user.type_in(canvas.editor, chance.choice(TYPED))
        if canvas.editor:
            QTest.keyClick(canvas.editor, Qt.Key.Key_Escape)
