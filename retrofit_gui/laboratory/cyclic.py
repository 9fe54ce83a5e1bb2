"""A cyclic record analysed by its own settings, with the rules that were used and what to beware of."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from retrofit_gui.checks.engine import check_member
from retrofit_gui.codes.rules import OWN, Rule, Standing
from retrofit_gui.mechanics import envelope as envelopes
from retrofit_gui.mechanics import hysteresis, reversals
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.mechanics.envelope import Envelope
from retrofit_gui.mechanics.hysteresis import Cycle, Point
from retrofit_gui.model.cyclic import Record, YieldRule
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.project import Project
from retrofit_gui.model.samples import Samples
from retrofit_gui.model.units import FORCE, LENGTH, NUMBER, SHARE

_MOLINA = Rule("Molina Velasco 2023", Standing.RESEARCH)
YIELD_RULES: dict[YieldRule, tuple[Msg, Rule]] = {
    "secant_75": (
        Msg("Yield is where the secant through 75 % of the envelope's peak reaches the peak force."),
        Rule("Park 1989", Standing.UNVERIFIED_RESEARCH),
    ),
    "equal_energy": (
        Msg(
            "Yield is the corner of the elastic-plastic line through 40 % of the envelope's peak that holds the "
            "envelope's area up to the ultimate displacement."
        ),
        Rule("ASTM E2126", Standing.UNVERIFIED),
    ),
    "farthest_point": (
        Msg("Yield is the point of the envelope farthest from the chord between the origin and the peak."),
        Rule("Feng et al. 2017", Standing.UNVERIFIED_RESEARCH),
    ),
    "picked": (Msg("Yield is picked by eye on the envelope."), _MOLINA),
}
_DIRECTIONS = {1: Msg("Positive"), -1: Msg("Negative")}


@dataclass(frozen=True, eq=False)
class Loops:
    """The slow part of an analysis, which no choice of yield or prediction changes. Pairs run positive, negative."""

    u: Floats
    force: Floats
    gate: float
    smoothing: int
    tips: list[int]
    cycles: list[Cycle]
    energy: float
    extent: tuple[float, float]
    peaks: tuple[Point, Point]
    envelopes: tuple[Envelope | None, Envelope | None]
    sketches: dict[object, tuple[Floats, Floats]] = field(default_factory=dict)


@dataclass(frozen=True)
class Side:
    """One direction of loading. Its points are magnitudes; `sign` puts them in their quadrant."""

    sign: int
    envelope: Envelope
    yielding: Point | None
    ultimate: Point
    lower_bound: bool  # The test ended before the loss of strength that defines the ultimate displacement.

    @property
    def ductility(self) -> float | None:
        return self.ultimate[0] / self.yielding[0] if self.yielding else None


@dataclass(frozen=True, eq=False)
class Analysis:
    record: Record
    loops: Loops
    sides: dict[int, Side]
    predicted: float | None
    prediction_source: Msg | None
    warnings: list[Msg]

    @property
    def weaker(self) -> Side | None:
        """The direction with the smaller ductility."""
        known = [side for side in self.sides.values() if side.ductility]
        return min(known, key=lambda side: side.ductility or 0.0, default=None)

    @property
    def peak(self) -> float:
        return max(abs(force) for _u, force in self.loops.peaks)

    @property
    def test_over_predicted(self) -> float | None:
        return self.peak / self.predicted if self.predicted else None

    def stiffness_ratio(self, cycle: Cycle) -> float | None:
        first = self.loops.cycles[0].stiffness
        return cycle.stiffness / first if first > 0 else None

    @property
    def stiffness_loss(self) -> float | None:
        """1 − K of the last cycle / K of the first."""
        left = self.stiffness_ratio(self.loops.cycles[-1]) if len(self.loops.cycles) > 1 else None
        return None if left is None else 1 - left

    def rules(self) -> list[tuple[Msg, Rule]]:
        """How this record's results were found."""
        record, gate = self.record, Q(self.loops.gate, LENGTH)
        noise = Msg("Reversals of {gate} or less are taken as noise.", gate=gate)
        if record.least_reversal is None:
            noise = Msg("Reversals of {gate} or less, and back-slips that shed little load, are not cycles.", gate=gate)
        outline = Msg("The envelope is the outline of the first excursion to each new displacement.")
        if record.envelope == "tips":
            outline = Msg("The envelope joins the tips of the first excursion to each new displacement.")
        loss = Q(record.strength_loss, SHARE)
        ultimate = Msg("The ultimate displacement is where the envelope has lost {loss} of its peak.", loss=loss)
        if record.ultimate_rule == "largest":
            ultimate = Msg("The ultimate displacement is the envelope's end, whatever strength is left.")
        own = [ultimate, outline, noise]
        if (width := self.loops.smoothing) > 1:
            own.append(Msg("The record is noisy, so its envelope is of a moving average of {n} points.", n=width))
        return [YIELD_RULES[record.yield_rule], *((text, OWN) for text in own)]


DEFINITIONS = (
    (Msg("Ductility μ is the ultimate displacement over the yield displacement, in each direction."), OWN),
    (Msg("Secant stiffness K = (F⁺ − F⁻) / (u⁺ − u⁻), between a cycle's two extremes of displacement."), _MOLINA),
    (Msg("Energy E = ∫F·du by trapezoids. A cycle ends where the displacement next passes zero."), OWN),
    (Msg("Equivalent damping ξ = E / (2π·K·A²), where A = (u⁺ − u⁻) / 2. No elastic damping is added."), OWN),
)


def _settings(record: Record) -> object:
    return record.least_reversal, record.zeroed, record.flipped, record.envelope


def _trace(record: Record) -> Loops:
    u, force = record.samples.values().astype(float)
    if record.zeroed:
        u -= u[0]
        force -= force[0]
    if record.flipped:
        force *= -1
    deviation = reversals.jitter(u)
    gate = record.least_reversal or reversals.noise_gate(u, deviation)
    tips = reversals.tips(u, force, gate, sift=record.least_reversal is None)
    work = hysteresis.work_done(u, force)
    high, low = ((float(u[k]), float(force[k])) for k in (force.argmax(), force.argmin()))
    width, outline = envelopes.smoothing_width(tips) if deviation else 1, record.envelope == "outline"
    calm = envelopes.smoothed(u, width), envelopes.smoothed(force, width)
    push, pull = (envelopes.envelope(sign * calm[0], sign * calm[1], tips, outline) for sign in (1, -1))
    cycles, extent = hysteresis.cycles(u, force, work, tips), (float(u.max()), float(u.min()))
    return Loops(u, force, gate, width, tips, cycles, float(work[-1]), extent, (high, low), (push, pull))


class _Memory:
    """The last few tracings of each set of samples, for as long as a project or its history holds them."""

    _KEPT = 3

    def __init__(self) -> None:
        self._known: WeakKeyDictionary[Samples, dict[object, Loops]] = WeakKeyDictionary()

    def recall(self, record: Record) -> Loops | None:
        return self._known.get(record.samples, {}).get(_settings(record))

    def trace(self, record: Record) -> Loops:
        if (loops := self.recall(record)) is None:
            loops, earlier = _trace(record), list(self._known.get(record.samples, {}).items())
            self._known[record.samples] = dict([*earlier[1 - self._KEPT :], (_settings(record), loops)])
        return loops


_memory = _Memory()


def is_traced(record: Record) -> bool:
    """Whether `analyse_record` will answer at once."""
    return _memory.recall(record) is not None


def trace(records: Sequence[Record], progress: Callable[[float], None]) -> None:
    """Do the slow part of the records' analyses beforehand."""
    for k, record in enumerate(records):
        progress(k / len(records))
        _memory.trace(record)


def _yield_point(record: Record, sign: int, curve: Envelope, ultimate: float) -> Point | Msg:
    """Or why there is none."""
    if record.yield_rule == "picked":
        own, other = (record.yield_positive, record.yield_negative)[::sign]
        if (picked := own or other) is None:
            return Msg("No yield is picked yet. Click the envelope, or type the displacement.")
        return (
            curve.at(picked)
            if picked <= curve.end[0]
            else Msg("The picked yield lies beyond the envelope. Pick it again.")
        )
    if curve.preyielded:
        return Msg("The specimen had already yielded the other way, so no rule finds its yield. Pick it.")
    if record.yield_rule == "equal_energy":
        none = Msg("No elastic-plastic line holds the envelope's area. Choose another yield rule.")
        return envelopes.equal_energy_yield(curve, ultimate) or none
    return envelopes.secant_yield(curve) if record.yield_rule == "secant_75" else envelopes.farthest_yield(curve)


def _side(record: Record, sign: int, curve: Envelope) -> tuple[Side, list[Msg]]:
    by_loss = record.ultimate_rule == "strength_loss"
    failure = curve.falls_to(1 - record.strength_loss) if by_loss else None
    ultimate = failure or curve.end
    found = _yield_point(record, sign, curve, ultimate[0])
    side = Side(sign, curve, None if isinstance(found, Msg) else found, ultimate, by_loss and failure is None)
    notes = [found] if isinstance(found, Msg) else []
    if side.ductility and side.ductility < 1 - 1e-6:
        notes.append(
            Msg("The yield displacement exceeds the ultimate one: the record shows no ductility. Check the yield rule.")
        )
    elif side.ductility and side.lower_bound:
        loss = Q(record.strength_loss, SHARE)
        notes.append(Msg("The envelope never loses {loss} of its peak, so the ductility is a lower bound.", loss=loss))
    return side, notes


def _prediction(record: Record, project: Project | None) -> tuple[float | None, Msg | None]:
    """The force and its source; or no force, and why."""
    if not record.member:
        return record.predicted, Msg("The predicted strength was typed in.") if record.predicted else None
    member = next((m for m in project.members if m.name == record.member), None) if project else None
    if project is None or member is None:
        return None, Msg("No member is named “{name}” now. Choose another for the prediction.", name=record.member)
    if not (strength := check_member(project, member).predicted_strength):
        return None, Msg("“{name}” has no shear strength to predict with. See its checks.", name=record.member)
    return strength * record.force_per_shear, Msg(
        "The predicted strength is {factor} × {strength}, the shear that “{name}” can carry.",
        factor=Q(record.force_per_shear, NUMBER),
        strength=Q(strength, FORCE),
        name=record.member,
    )


def _doubts(record: Record, loops: Loops) -> Iterator[Msg]:
    if loops.energy < 0:
        yield Msg("The net work is negative. The force's sign may be reversed, or the columns swapped. Check both.")
    if not record.zeroed and abs(loops.u[0]) > 0.05 * (loops.extent[0] - loops.extent[1]):
        start = Q(float(loops.u[0]), LENGTH)
        yield Msg("The record starts at {start}. If that is an offset, measure from the first point.", start=start)
    if not loops.cycles:
        yield Msg(
            "No whole cycle was found, so there is no secant stiffness or damping. If the test was cyclic, check its "
            "columns."
        )
    for number, cycle in enumerate(loops.cycles, 1):
        if not cycle.closed:
            yield Msg(
                "The record holds only part of cycle {n}: its energy is partial, and it has no damping.", n=number
            )


def analyse_record(record: Record, project: Project | None = None) -> Analysis:
    loops, sides = _memory.trace(record), {}
    notes: dict[Msg, list[int]] = {}
    for sign, curve in zip((1, -1), loops.envelopes, strict=True):
        if curve is not None:
            sides[sign], found = _side(record, sign, curve)
            for note in found:
                notes.setdefault(note, []).append(sign)
    warnings = list(_doubts(record, loops))
    for note, signs in notes.items():
        warnings.append(note if len(signs) > 1 else Msg("{mark}: {text}", mark=_DIRECTIONS[signs[0]], text=note))
    predicted, source = _prediction(record, project)
    if source and predicted is None:
        warnings.append(source)
    elif predicted and record.member and project and project.basis == "design":
        warnings.append(Msg("The prediction includes design factors. Choose the test basis to compare it with a test."))
    return Analysis(record, loops, sides, predicted, source if predicted else None, warnings)
