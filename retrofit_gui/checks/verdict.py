"""A checked member of any kind: its checks, its warnings, its conditions and its verdict."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from retrofit_gui.checks.records import Advice, Check, Condition, Status, ratio_text
from retrofit_gui.model.messages import Msg, Q, joined
from retrofit_gui.model.units import SPAN


def _as_condition(check: Check, reason: str) -> Condition:
    if check.status is Status.FAIL:
        ratio = ratio_text(check.utilisation)
        text = Msg("{check} fails ({ratio}), and is accepted: {reason}", check=check.title, ratio=ratio, reason=reason)
    else:
        text = Msg("{check} is not checked here, and is accepted: {reason}", check=check.title, reason=reason)
    return Condition(check.id, text)


def _idle_acceptances(checks: list[Check], reasons: Mapping[str, str]) -> Iterator[Advice]:
    by_id = {check.id: check for check in checks}
    for check_id in reasons:
        check = by_id.get(check_id)
        if check is None:
            yield Advice(Msg("“{id}” is accepted, but this member has no such check. Withdraw it.", id=check_id))
        elif check.status is Status.PASS:
            yield Advice(Msg("{check} passes, so it need not be accepted. Withdraw it.", check=check.title))
        elif not check.accepted:
            yield Advice(Msg("{check} cannot be accepted, so your reason has no effect.", check=check.title))


def one_for_each_id(conditions: Iterable[Condition]) -> list[Condition]:
    """Conditions that share an id become one, which has each different sentence once."""
    messages: dict[str, list[Msg]] = {}
    for condition in dict.fromkeys(conditions):
        messages.setdefault(condition.id, []).append(condition.message)
    return [Condition(name, joined(sentences, " ")) for name, sentences in messages.items()]


@dataclass(frozen=True, eq=False)
class Outcome:
    """`checks` holds each check at its worst place."""

    name: str
    checks: list[Check]
    warnings: list[Advice]
    conditions: list[Condition] = field(default_factory=list, kw_only=True)

    def accepting(self, reasons: Mapping[str, str]) -> Self:
        """With the engineer's `reasons`, by check id. Each check that is accepted becomes a condition."""
        if not reasons:
            return self
        checks = [replace(c, accepted=reasons.get(c.id)) if c.can_be_accepted else c for c in self.checks]
        accepted = [_as_condition(check, check.accepted) for check in checks if check.accepted]
        warnings = [*self.warnings, *_idle_acceptances(checks, reasons)]
        return replace(self, checks=checks, warnings=warnings, conditions=one_for_each_id(accepted + self.conditions))

    def __getitem__(self, check_id: str) -> Check:
        return {check.id: check for check in self.checks}[check_id]

    @cached_property
    def worst_first(self) -> list[Check]:
        return sorted(self.checks, key=lambda check: check.severity)

    @cached_property
    def deciding(self) -> list[Check]:
        """Those that the verdict rests on, worst first."""
        return [check for check in self.worst_first if check.family != "coverage" and not check.accepted]

    @property
    def status(self) -> Status:
        """A member passes only on a strength that was worked here, whatever has been accepted."""
        worst = self.deciding[0].status if self.deciding else Status.NOT_CHECKED
        if worst is Status.PASS and not any(check.family == "strength" for check in self.deciding):
            return Status.INCOMPLETE
        return worst if worst in (Status.PASS, Status.FAIL) else Status.INCOMPLETE

    @property
    def governing(self) -> Check:
        """The worst failure or gap; in a beam that passes, the strength check that is most used."""
        if self.deciding and self.deciding[0].status is not Status.PASS:
            return self.deciding[0]
        strengths = [check for check in self.worst_first if check.family == "strength"]
        return next((check for check in strengths if not check.accepted), strengths[0])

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
        if (count := len(self.conditions)) > 1:
            return Msg("Passes, with {count} conditions. Most used strength: {detail}", count=count, detail=line)
        if count:
            return Msg("Passes, with 1 condition. Most used strength: {detail}", detail=line)
        return Msg("Passes. Most used strength: {detail}", detail=line)
