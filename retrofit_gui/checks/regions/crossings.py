"""What pieces carry along a tie or across a crack: each by its angle, up to what holds it on its weaker side."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import atan2, degrees, inf

from retrofit_gui.checks.regions.pieces import Piece
from retrofit_gui.codes.rules import OWN
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.notches import cross, meeting
from retrofit_gui.model.units import FORCE, LENGTH, NUMBER

_STRETCHED = 0.7  # A piece is stretched by a crack if the cosine between it and the crack's normal is at least this.
_SQUARE = 0.09  # So is one within about 5° of upright or level.


@dataclass(frozen=True)
class Count:
    """`bonded` and `anchor` are the length and the anchors' force on the weaker side; the length is infinite if held.

    `factor` is for its angle and lever. `share` is the part of it in the tie's band, and under no stronger piece.
    """

    piece: Piece
    at: complex
    bonded: float
    anchor: float
    factor: float
    share: float = 1.0

    @property
    def pull(self) -> float:
        grip = self.piece.grip
        bond = grip.strength if self.bonded == inf else grip.bond * min(self.bonded / (grip.length or 1e-9), 1.0)
        return min(grip.strength, max(bond, self.anchor))

    @property
    def force(self) -> float:
        return self.piece.grip.psi * self.share * self.factor * self.pull

    def less(self, lost: float) -> "Count":
        """Without this share of its lever."""
        return replace(self, factor=self.factor * (1 - lost)) if lost else self


def count(piece: Piece, first: float, last: float, factor: float, slack: float = 0.0) -> Count:
    """For a piece that must carry its force from `first` to `last` along it. A held end may fall `slack` short."""
    sides, at = [], piece.start + piece.way * (first + last) / 2
    places = [(((point - piece.start) / piece.way).real, force) for point, force in piece.anchors]
    for held, length, anchor in (
        (piece.held[0], first, sum(force for place, force in places if place <= first)),
        (piece.held[1], piece.length - last, sum(force for place, force in places if place >= last)),
    ):
        sides.append(Count(piece, at, inf if held and length >= -slack else max(length, 0.0), anchor, factor))
    return min(sides, key=lambda side: side.pull)


def without_overlaps(counts: Iterable[Count], line: complex) -> list[Count]:
    """Where glued pieces of about one direction lie on each other along `line`, only the strongest counts."""
    found, glued = [], dict[int, list[tuple[float, float, Count]]]()
    for item in (item for item in counts if item.force > 0):
        if piece_width := item.piece.width:
            middle, half = (item.at / line).real, piece_width / 2 / max(abs(cross(item.piece.way, line)), 1e-6)
            family = round(degrees(atan2(item.piece.way.imag, item.piece.way.real)) / 45) % 4
            glued.setdefault(family, []).append((middle - half, middle + half, item))
        else:
            found.append(item)
    for spans in glued.values():
        if len({item.piece.ref for _low, _high, item in spans}) == 1:
            found += [item for _low, _high, item in spans]
            continue
        shares = [0.0] * len(spans)
        for left, right in pairwise(sorted({edge for span in spans for edge in span[:2]})):
            over = [(item.force / (high - low), k) for k, (low, high, item) in enumerate(spans) if low <= left < high]
            if over:
                low, high, _item = spans[best := max(over)[1]]
                shares[best] += (right - left) / (high - low)
        found += [
            replace(span[2], share=min(share, 1.0)) for span, share in zip(spans, shares, strict=True) if share > 1e-6
        ]
    return found


def across(
    pieces: Iterable[Piece], start: complex, end: complex, factor: Callable[[Piece, complex], float]
) -> list[Count]:
    """What crosses a crack. `factor` takes a piece and the point where it is cut."""
    counts, line = [], (end - start) / abs(end - start)
    for piece in pieces:
        hit = meeting(piece.start, piece.way, start, end)
        stretched = abs(cross(piece.way, line)) >= _STRETCHED or abs(piece.way.real * piece.way.imag) < _SQUARE
        if hit and 0 < hit[0] < piece.length and 0 <= hit[1] <= 1 and stretched:
            counts.append(count(piece, hit[0], hit[0], factor(piece, piece.start + piece.way * hit[0])))
    return without_overlaps(counts, line)


def total(counts: Iterable[Count]) -> float:
    return sum(item.force for item in counts)


def centre(counts: Sequence[Count]) -> complex:
    """Where their resultant acts."""
    return sum(item.at * item.force for item in counts) / total(counts)


def explain_counts(sheet: Sheet, counts: Sequence[Count], symbol: str, meaning: Msg) -> None:
    """Add their sum as `symbol`. Pieces that are alike share one line."""
    alike: dict[object, list[Count]] = {}
    for item in (item for item in counts if item.force > 0):
        key = item.piece.ref, item.piece.role, *(round(v, 6) for v in (item.pull, item.factor, item.share))
        alike.setdefault(key, []).append(item)
    stated = None
    for k, (item, *others) in enumerate(alike.values(), 1):
        grip, mark = item.piece.grip, item.piece.ref.mark
        if stated != (stated := (mark, grip.strength)):
            sheet.remark(Msg("{mark}: each piece that counts", mark=mark))
            grip.explain(sheet)
        pull = "F_u"
        if item.bonded < inf:
            sheet.given("L", item.bonded, LENGTH, Msg("Its length on the weaker side"))
            pull = "F_u * min(1, L / l_b)" if grip.bond == grip.strength else "F_b * min(1, L / l_b)"
            if item.anchor:
                sheet.given("N_a", item.anchor, FORCE, Msg("What its anchors on that side carry"))
                pull = f"max({pull}, N_a)"
            pull = f"min(F_u, {pull})" if item.anchor or grip.bond > grip.strength else pull
        factors = (
            ("n", 1 + len(others), Msg("Pieces alike"), None),
            ("ψ_f", grip.psi, Msg("Reduction factor of the FRP"), None),
            ("k_α", item.factor, Msg("For its angle and its lever"), OWN),
            ("η", item.share, Msg("Share of it that counts"), OWN),
        )
        for name, value, note, rule in factors[::-1]:
            if abs(value - 1) > 1e-9:
                sheet.given(name, value, NUMBER, note, rule)
                pull = f"{name} * {pull}"
        sheet.step(f"F_{k} = {pull}", (1 + len(others)) * item.force, FORCE, Msg("{mark}: as counted", mark=mark))
    if alike:
        sheet.step(f"{symbol} = {' + '.join(f'F_{k + 1}' for k in range(len(alike)))}", total(counts), FORCE, meaning)
    else:
        sheet.given(symbol, 0.0, FORCE, meaning)
