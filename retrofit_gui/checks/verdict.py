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
        said: dict[str, Msg | str] = {"check": check.title, "ratio": ratio, "reason": reason}
        text = Msg("“{check}” fails ({ratio}), and is accepted: {reason}", **said)
        if check.caution:
            text = Msg("“{check}” fails ({ratio}). {caution} It is accepted: {reason}", caution=check.caution, **said)
    else:
        text = Msg("“{check}” is not checked here, and is accepted: {reason}", check=check.title, reason=reason)
    return Condition(check.id, text)


def why_not_acceptable(check: Check) -> Msg:
    """For a check whose `can_be_accepted` is false."""
    if check.status is Status.PASS:
        return Msg("{check} passes, so it need not be accepted.", check=check.title)
    if check.family == "coverage":
        return Msg("{check} decides no verdict, so it need not be accepted.", check=check.title)
    return Msg(
        "{check} is a strength that the code requires, so its failure cannot be accepted. Strengthen the member.",
        check=check.title,
    )


def _unused_reasons(checks: list[Check], reasons: Mapping[str, str]) -> Iterator[tuple[str, Msg]]:
    """The id of each reason that accepts nothing, and why it does not. Several checks may share an id."""
    for check_id in reasons:
        named = [check for check in checks if check.id == check_id]
        if not named:
            yield check_id, Msg("This member has no check “{id}”.", id=check_id)
        elif not any(check.accepted for check in named):
            yield check_id, why_not_acceptable(min(named, key=lambda check: check.severity))


def one_for_each_id(conditions: Iterable[Condition]) -> list[Condition]:
    """Conditions that share an id become one, which has each different sentence once."""
    messages: dict[str, list[Msg]] = {}
    for condition in dict.fromkeys(conditions):
        messages.setdefault(condition.id, []).append(condition.message)
    return [Condition(name, joined(sentences, " ")) for name, sentences in messages.items()]


@dataclass(frozen=True, eq=False)
class Outcome:
    """`checks` holds each check at its worst place. `unused_reasons` says, by id, why a reason accepts nothing."""

    name: str
    checks: list[Check]
    warnings: list[Advice]
    conditions: list[Condition] = field(default_factory=list, kw_only=True)
    unused_reasons: dict[str, Msg] = field(default_factory=dict, kw_only=True)

    def accepting(self, reasons: Mapping[str, str]) -> Self:
        """With the engineer's `reasons`, by check id. Each check that is accepted becomes a condition."""
        if not reasons:
            return self
        checks = [replace(c, accepted=reasons.get(c.id)) if c.can_be_accepted else c for c in self.checks]
        accepted = [_as_condition(check, check.accepted) for check in checks if check.accepted]
        conditions = one_for_each_id(accepted + self.conditions)
        unused = dict(_unused_reasons(checks, reasons))
        warnings = [
            *self.warnings,
            *(Advice(Msg("{why} Your reason for accepting it has no effect.", why=why)) for why in unused.values()),
        ]
        return replace(self, checks=checks, warnings=warnings, conditions=conditions, unused_reasons=unused)

    def __getitem__(self, check_id: str) -> Check:
        """Of checks that share an id, the worst."""
        return {check.id: check for check in reversed(self.worst_first)}[check_id]

    @cached_property
    def worst_first(self) -> list[Check]:
        return sorted(self.checks, key=lambda check: check.severity)

    @cached_property
    def deciding(self) -> list[Check]:
        """Those that the verdict rests on, worst first."""
        return [check for check in self.worst_first if check.family != "coverage" and not check.accepted]

    @property
    def accepted(self) -> list[Check]:
        return [check for check in self.worst_first if check.accepted]

    @cached_property
    def _strength_is_worked(self) -> bool:
        """Where some strength is left to others, one that nothing acts on does not count as worked here."""
        strengths = [check for check in self.checks if check.family == "strength"]
        worked = [check for check in strengths if check.status in (Status.PASS, Status.FAIL)]
        if len(worked) < len(strengths):
            return any(check.utilisation for check in worked)
        return bool(worked)

    @property
    def status(self) -> Status:
        """A member passes only on a strength that was worked here, whatever has been accepted."""
        worst = self.deciding[0].status if self.deciding else Status.PASS
        if worst is Status.FAIL:
            return Status.FAIL
        if worst is Status.PASS and self._strength_is_worked:
            return Status.PASS
        return Status.INCOMPLETE

    @property
    def sign(self) -> str:
        """A pass that has conditions is starred."""
        if self.status is Status.PASS and self.conditions:
            return f"{self.status.sign}*"
        return self.status.sign

    def label(self) -> Msg:
        """Its status in a few words, which count the conditions of a pass."""
        if self.status is Status.FAIL:
            return Msg("Fail")
        if self.status is Status.INCOMPLETE:
            return Msg("Incomplete")
        if (count := len(self.conditions)) > 1:
            return Msg("Pass, with {count} conditions", count=count)
        return Msg("Pass, with 1 condition") if count else Msg("Pass")

    @property
    def governing(self) -> Check:
        """The worst failure or gap; in a beam that passes, the strength check that is most used."""
        if self.deciding and self.deciding[0].status is not Status.PASS:
            return self.deciding[0]
        strengths = [check for check in self.worst_first if check.family == "strength"]
        worked = [check for check in strengths if check.utilisation is not None]
        if self.status is Status.PASS and worked:
            return worked[0]
        return (strengths or self.worst_first)[0]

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
        if self.status is Status.INCOMPLETE and (check.accepted or check.status is Status.PASS):
            return Msg("Incomplete. No strength was checked here, and accepting checks cannot make up for that.")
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
