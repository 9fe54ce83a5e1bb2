"""A checked member of any kind: its checks, its warnings and its verdict."""

from dataclasses import dataclass
from functools import cached_property

from retrofit_gui.checks.records import Advice, Check, Status, ratio_text
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.units import SPAN


@dataclass(frozen=True, eq=False)
class Outcome:
    """`checks` holds each check at its worst place."""

    name: str
    checks: list[Check]
    warnings: list[Advice]

    def __getitem__(self, check_id: str) -> Check:
        return {check.id: check for check in self.checks}[check_id]

    @cached_property
    def worst_first(self) -> list[Check]:
        return sorted(self.checks, key=lambda check: check.severity)

    @cached_property
    def deciding(self) -> list[Check]:
        """Those that the verdict rests on, worst first."""
        return [check for check in self.worst_first if check.family != "coverage"]

    @property
    def status(self) -> Status:
        worst = self.deciding[0].status
        return worst if worst in (Status.PASS, Status.FAIL) else Status.INCOMPLETE

    @property
    def governing(self) -> Check:
        """The worst failure or gap; in a beam that passes, the strength check that is most used."""
        if self.status is not Status.PASS:
            return self.deciding[0]
        return next(check for check in self.worst_first if check.family == "strength")

    @property
    def utilisation(self) -> float | None:
        """The worst strength check."""
        ratios = [check.utilisation for check in self.checks if check.family == "strength"]
        return max((ratio for ratio in ratios if ratio is not None), default=None)

    @property
    def ratio(self) -> float | None:
        """That of the failure, if there is one; else of the worst strength check."""
        return self.governing.utilisation if self.status is Status.FAIL else self.utilisation

    @property
    def existing_utilisation(self) -> float | None:
        return None

    @property
    def live_load_factor(self) -> float | None:
        return None

    @property
    def predicted_strength(self) -> float | None:
        """The shear to lay over a test's record, in N."""
        return next((check.capacity for check in self.checks if check.id == "shear"), None)

    def before(self, check: Check) -> float | None:
        return None

    def checks_at(self, x: float) -> list[Check]:
        return self.checks

    def verdict(self) -> Msg:
        check = self.governing
        if self.status is Status.INCOMPLETE:
            return Msg("Incomplete. {check}: {reason}", check=check.title, reason=check.note or "")
        where = check.title if check.x is None else Msg("{check} at x = {x}", check=check.title, x=Q(check.x, SPAN))
        reason = check.mode.message if check.mode else check.note
        if check.mode and check.note and check.details.keys() & {"member", "node"}:
            reason = Msg("{mode}. {note}", mode=check.mode.message, note=check.note)
        line = Msg("{where} ({ratio})", where=where, ratio=ratio_text(check.utilisation))
        line = Msg("{mark}: {text}", mark=line, text=reason) if reason else line
        if self.status is Status.FAIL:
            return Msg("Fails. {detail}", detail=line)
        return Msg("Passes. Most used strength: {detail}", detail=line)
