"""The report's fonts, paragraphs and tables."""

import re
from collections.abc import Sequence
from functools import cache
from html import escape
from typing import Any

from reportlab import rl_config
from reportlab.lib import colors
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Flowable, Paragraph, Table

from retrofit_gui.checks.records import Check
from retrofit_gui.checks.verdict import Outcome
from retrofit_gui.drawing.shapes import LIGHT, Ink
from retrofit_gui.drawing.status import check_ink, member_ink
from retrofit_gui.paths import RESOURCES
from retrofit_gui.report.cells import Words

FONT, BOLD = "DejaVuSans", "DejaVuSans-Bold"
MARGIN = 18 * mm
WIDTH = A4[0] - 2 * MARGIN  # Letter, being wider, has wider margins.
# DejaVu lacks these letters. The fonts are standard in PDF, and the viewer supplies them.
_EAST_ASIAN = {
    "STSong-Light": re.compile(r"[\u3000-\u30ff\u4e00-\u9fff\uff00-\uff5e]+"),
    "HYSMyeongJo-Medium": re.compile(r"[\uac00-\ud7a3]+"),
}


@cache
def register_fonts() -> None:
    rl_config.useA85 = 0  # Binary streams are smaller, and quicker to write.
    for name in (FONT, BOLD):
        pdfmetrics.registerFont(TTFont(name, str(RESOURCES / "fonts" / f"{name}.ttf")))
    pdfmetrics.registerFontFamily(FONT, normal=FONT, bold=BOLD, italic=FONT, boldItalic=BOLD)


@cache
def colour(ink: Ink) -> colors.Color:
    return colors.HexColor(LIGHT[ink])


def _style(name: str, size: float, ink: Ink = "text", font: str = FONT, **more: Any) -> ParagraphStyle:
    more = {"leading": 1.35 * size, "alignment": TA_LEFT} | more
    return ParagraphStyle(name, fontName=font, fontSize=size, textColor=colour(ink), **more)


TITLE = _style("title", 26, font=BOLD, spaceAfter=14)
SUBTITLE = _style("subtitle", 14, spaceAfter=10)
CHAPTER = _style("chapter", 13, font=BOLD, spaceBefore=14, spaceAfter=6, keepWithNext=True)
HEADING = _style("heading", 10, "accent", BOLD, spaceBefore=12, spaceAfter=4, keepWithNext=True)
BODY = _style("body", 8.5, spaceAfter=4)
ITEM = _style("item", 8, spaceAfter=2, leftIndent=10, bulletFontName=FONT, bulletFontSize=8)
CELL = _style("cell", 7.5)
FIGURE = _style("figure", 7.5, alignment=TA_RIGHT)
FORMULA = _style("formula", 7.5, leading=11)
NOTE = _style("note", 6.5, leftIndent=10, firstLineIndent=-10)
SMALL = _style("small", 6.5, "faint")


def cell(text: str, style: ParagraphStyle = CELL) -> Flowable:
    """Plain text for a table."""
    return Words(text, style)


def height_of(content: Sequence[Flowable], width: float) -> float:
    """No less than it takes on a page, where the spaces between neighbours may overlap."""
    return sum(item.wrap(width, 1e6)[1] + item.getSpaceBefore() + item.getSpaceAfter() for item in content)


def _markup(text: str) -> str:
    markup = escape(text, quote=False)
    for font, letters in _EAST_ASIAN.items():
        if letters.search(markup):
            pdfmetrics.registerFont(UnicodeCIDFont(font))
            markup = letters.sub(rf'<font name="{font}">\g<0></font>', markup)
    return markup


def plain(text: str, style: ParagraphStyle = CELL) -> Paragraph:
    """Text that stays text, whatever `<` and `&` it holds."""
    return Paragraph(_markup(text), style, bulletText="•" if style is ITEM else None)


def bold(text: str, style: ParagraphStyle = CELL, ink: Ink = "text") -> Paragraph:
    return Paragraph(f'<font color="{LIGHT[ink]}"><b>{_markup(text)}</b></font>', style)


def verdict(check: Check) -> Paragraph:
    return bold(f"{check.sign}\u00a0{check.label}", CELL, check_ink(check))


def member_verdict(result: Outcome) -> Paragraph:
    return bold(f"{result.status.sign}\u00a0{result.label().text()}", CELL, member_ink(result))


def table(
    rows: Sequence[Sequence[str | Flowable | list[Flowable]]],
    shares: Sequence[float],
    header: bool = True,
    extra: Sequence[Any] = (),
    width: float = WIDTH,
) -> Table:
    cells = [
        [(bold(item) if header and k == 0 else cell(item)) if isinstance(item, str) and item else item for item in row]
        for k, row in enumerate(rows)
    ]
    commands: list[Any] = [
        ("FONTNAME", (0, 0), (-1, -1), FONT),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("LINEBELOW", (0, 0), (-1, -1), 0.3, colour("grid")),
        *((f"{side}PADDING", (0, 0), (-1, -1), 2) for side in ("TOP", "BOTTOM")),
        *((f"{side}PADDING", (0, 0), (-1, -1), 3) for side in ("LEFT", "RIGHT")),
    ]
    if header:
        commands += [
            ("BACKGROUND", (0, 0), (-1, 0), colour("concrete")),
            ("LINEBELOW", (0, 0), (-1, 0), 0.6, colour("outline")),
        ]
    widths = [width * share / sum(shares) for share in shares]
    return Table(cells, widths, repeatRows=int(header), style=[*commands, *extra], spaceAfter=6)
