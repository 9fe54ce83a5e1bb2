"""The cover, whose signature block takes ink or a digital stamp."""

from collections.abc import Iterator, Sequence

from reportlab.platypus import Flowable

from retrofit_gui.checks.verdict import Outcome
from retrofit_gui.codes import CODES
from retrofit_gui.i18n import _
from retrofit_gui.model.project import Project
from retrofit_gui.report.sheets import fit, place_image
from retrofit_gui.report.style import BODY, SMALL, SUBTITLE, TITLE, WIDTH, bold, colour, plain

_ROW, _LOWEST, _NAME, _SIGNATURE = 62.0, 110.0, 165.0, 205.0


def signature_box(page_width: float, role: int) -> tuple[int, int, int, int]:
    """Left, bottom, right and top on the page. Countersigning an older report relies on these staying put."""
    left, bottom = (page_width - WIDTH) / 2 + _NAME, _LOWEST + (2 - role) * _ROW
    return round(left + 3), round(bottom + 3), round(left + _SIGNATURE - 3), round(bottom + _ROW - 3)


def _conditions(results: Sequence[Outcome]) -> Iterator[Flowable]:
    """Whoever signs the cover is told that the results have conditions."""
    if count := sum(len(result.conditions) for result in results):
        text = _("The results rest on conditions: see the summary. Conditions: {n}. Accepted checks: {accepted}.")
        yield bold(text.format(n=count, accepted=sum(len(result.accepted) for result in results)), BODY, "accent")


class Cover(Flowable):
    def __init__(self, project: Project, project_hash: str, results: Sequence[Outcome] = ()) -> None:
        super().__init__()
        self._project, self._hash, self._results = project, project_hash, results

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.width, self.height = width, height
        return width, height

    def draw(self) -> None:
        canvas, project, block = self.canv, self._project, self._project.title_block
        canvas.translate(0, -canvas.absolutePosition(0, 0)[1])
        if block.logo:
            place_image(canvas, block.logo, "title_block.logo", WIDTH - 150, 590, 150, 80)
        lines: list[Flowable] = [plain(_("Calculation report"), TITLE)]
        lines += [plain(text, SUBTITLE) for text in (project.title, block.firm) if text]
        code = CODES[project.adopted]
        codes = _("Checked to {code} and {guide}.").format(code=code.name, guide=code.frp_guide)
        fit(canvas, [*lines, plain(codes, BODY), *_conditions(self._results)], 0, 340, WIDTH, 230)

        canvas.setStrokeColor(colour("faint"))
        canvas.setLineWidth(0.4)
        seal = _NAME + _SIGNATURE
        for role, (title, name, day) in enumerate(block.people()):
            y = _LOWEST + (2 - role) * _ROW
            canvas.rect(0, y, _NAME, _ROW)
            canvas.rect(_NAME, y, _SIGNATURE, _ROW)
            fit(canvas, [plain(_(title), SMALL), bold(name), plain(day)], 4, y + 2, _NAME - 8, _ROW - 6)
        canvas.rect(seal, _LOWEST, WIDTH - seal, 3 * _ROW)
        for x, title in ((0.0, _("Name and date")), (_NAME, _("Signature")), (seal, _("Seal"))):
            fit(canvas, [bold(title)], x + 4, _LOWEST + 3 * _ROW + 2, 120, 11)
        if block.seal:
            place_image(canvas, block.seal, "title_block.seal", seal + 6, _LOWEST + 6, WIDTH - seal - 12, 3 * _ROW - 12)
        note = _("This PDF holds its project and results. Retrofit can open it, and verify it against them.")
        fit(canvas, [plain(note, SMALL), plain(f"SHA-256: {self._hash}", SMALL)], 0, 70, WIDTH, 32)
