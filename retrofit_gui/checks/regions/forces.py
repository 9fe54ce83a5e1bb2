"""A truss under its loads: the forces in it, and the check of every tie."""

from copy import copy
from dataclasses import replace
from math import inf, nan

import numpy as np

from retrofit_gui.checks.actions.effects import combination_text
from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.curves import Finding
from retrofit_gui.checks.records import Mode
from retrofit_gui.checks.regions import struts
from retrofit_gui.checks.regions.crossings import Count, explain_counts, total
from retrofit_gui.checks.regions.loading import Loading
from retrofit_gui.checks.regions.pieces import pieces
from retrofit_gui.checks.regions.rows import Row
from retrofit_gui.checks.regions.ties import Ties, half_depths
from retrofit_gui.codes.concrete import strut_and_tie
from retrofit_gui.codes.working import Sheet
from retrofit_gui.i18n import N_
from retrofit_gui.mechanics.arrays import Floats, places_of
from retrofit_gui.mechanics.truss import PinJointed
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import Truss
from retrofit_gui.model.units import FORCE, NUMBER

_TRACE = 0.02  # A force below this share of the greatest sets no node's factor.
_MAIN, _LOST_LEVER = 0.1, 0.05  # A tie above this share of the greatest force may lose this share of its lever arm.
_SLOPE = 0.005  # A tie that slopes less than this is level.
_TIE_NAMES = {"hanger": N_("Hanger {mark}"), "nib": N_("Nib tie {mark}"), "stirrups": N_("Stirrup tie {mark}")}


class _Layout:
    """What a truss is made of, whatever its loads."""

    def __init__(self, assessment: Assessment, part: Truss, loading: Loading) -> None:
        self.side, self.points = assessment.beam.side(), [node.point for node in part.nodes]
        self.links = [[number - 1 for number in link.nodes] for link in part.members]
        links = np.array(self.links, dtype=np.intp).reshape(-1, 2)
        self.truss = PinJointed(np.array(self.points), links, loading.plates)
        self.pieces, self.halves = pieces(assessment, *loading.reach), half_depths(assessment, self.side, self.points)
        self.ties = Ties(assessment, self.truss, self.halves, self.pieces)
        self.steel = [self.ties.steel(member) for member in range(len(links))]
        self.ways: list[complex] = self.truss.directions.tolist()
        self.meeting: list[list[tuple[int, int]]] = [[] for _point in self.points]
        for member, nodes in enumerate(self.links):
            for end, node in enumerate(nodes):
                self.meeting[node].append((member, end))


class SolvedTies:
    """Rows are kept by member. Each is for the arrangement of loads that is worst for it.

    `other` is the same truss under other loads.
    """

    def __init__(
        self, assessment: Assessment, part: Truss, loading: Loading, other: "SolvedTies | None" = None
    ) -> None:
        self.assessment, self.part, self.loading, self.rules = (
            assessment,
            part,
            loading,
            strut_and_tie.RULES[part.edition],
        )
        self.phi = assessment.borrowed(strut_and_tie.PHI)
        self._seismic = assessment.design and self.rules.modern and "seismic" in assessment.cases
        alike = other and (other.loading.plates, other.loading.reach) == (loading.plates, loading.reach)
        self._layout: _Layout = other._layout if other and alike else _Layout(assessment, part, loading)
        self.truss, ties = self._layout.truss, self._layout.ties
        self.forces, self.live_forces = self.truss.solve(loading.loads, ties.bare, loading.live)
        self.tension, self.compression = ((way * self.forces).max(axis=1, initial=0.0) for way in (1, -1))
        self._greatest = float(np.abs(self.forces).max(initial=0.0))
        self.zones = [self._zone(node) for node in range(len(part.nodes))]
        # A row keeps its maker, to explain itself. Were that `self`, freeing the cycles would stall a drag.
        maker = copy(self)
        self.ties, self.anchorages = dict[int, Row](), dict[int, Row]()
        strengthening = ties.added(self.tension > 0)
        self.counted = {item.piece.ref for added in strengthening for item in added}
        for member in places_of(self.tension > 0).tolist():
            rows = (maker._tie(member, strengthening[member], bond) for bond in (False, True))
            self.ties[member], self.anchorages[member] = rows

    def name(self, member: int, tie: bool) -> Msg:
        roles = {item.piece.role for item in self._layout.steel[member]}
        named = (text for role, text in _TIE_NAMES.items() if role in roles)
        return Msg(next(named, N_("Tie {mark}")) if tie else N_("Strut {mark}"), mark=f"E{member + 1}")

    def steel(self, member: int) -> list[Count]:
        """The existing bars along a member."""
        return self._layout.steel[member]

    def _zone(self, node: int) -> struts.Zone:
        members = [k for k, _end in self._layout.meeting[node] if self.tension[k] > _TRACE * self._greatest]
        ties = [(self._layout.ways[member], self._layout.steel[member]) for member in members]
        bearing = (self.loading.bearings[node][0] or 0.0) if node in self.loading.bearings else None
        found = struts.zone(
            self.assessment,
            self._layout.side,
            self._layout.points[node],
            float(self._layout.halves[node]),
            ties,
            bearing,
        )
        spread = self.part.nodes[node].role == "loaded" and bearing is None
        return replace(found, length=max(found.length, self.assessment.height / 4)) if spread else found

    def _x(self, member: int) -> float:
        first, second = self._layout.links[member]
        return (self._layout.points[first].real + self._layout.points[second].real) / 2

    @staticmethod
    def _growth(forces: Floats, live: Floats, capacity: float) -> float:
        """The factor on `live`, which is a part of these forces, at which they reach `capacity`."""
        least, limit = inf, capacity * (1 + 1e-9)
        for force, growing in zip(forces.tolist(), live.tolist(), strict=True):
            spare = limit - (force - growing)
            if spare < 0:
                return 0.0
            if growing > 0 and spare < least * growing:
                least = spare / growing
        return least

    def _state_force(self, sheet: Sheet, name: Msg, forces: Floats) -> None:
        sheet.heading(name)
        combination = self.loading.combinations[int(forces.argmax())]
        meaning = (
            Msg("Factored force, under {loads}", loads=combination_text(combination))
            if combination
            else Msg("Factored force")
        )
        sheet.given("P_u", forces.max(), FORCE, meaning, self.rules.method)
        sheet.given("φ", self.phi, NUMBER, Msg("Strength reduction factor"))

    def _is_off_its_bars(self, member: int, counts: list[Count], lost: float) -> bool:
        """Whether it needs bars that lie so far off that the struts are flatter than drawn, and carry more."""
        ties, force = self._layout.ties, float(self.tension[member])
        if force <= _MAIN * self._greatest:
            return False
        # Level bars pull only along themselves. A tie that slopes across them would carry shear that they cannot.
        slopes = ties.level[member] and abs(self._layout.ways[member].imag) > _SLOPE
        if slopes and self.phi * total(item for item in counts if item.piece.way.imag) < force:
            return True
        if lost > _LOST_LEVER:
            return self.phi * total(item for item in counts if ties.lost_lever(member, [item]) <= _LOST_LEVER) < force
        return ties.short_arm(member, counts) > _LOST_LEVER

    def _tie(self, member: int, added: list[Count], bond: bool) -> Row:
        """With `bond`, the existing bars count only as far as they are anchored."""
        steel, name, rule = (
            self._layout.steel[member],
            self.name(member, True),
            self.rules.anchorage if bond else self.rules.tie,
        )
        if bond:
            zones, level = [self.zones[node] for node in self._layout.links[member]], self._layout.ties.level[member]
            widths = np.array([zone.length if level else zone.depth for zone in zones])
            steel = self._layout.ties.developed(
                member, widths, strut_and_tie.SEISMIC_DEVELOPMENT if self._seismic else 1.0
            )
        lost = self._layout.ties.lost_lever(member, steel)
        steel = [item.less(lost) for item in steel]
        before, capacity = self.phi * total(steel), self.phi * total(steel + added)

        def explain(sheet: Sheet) -> None:
            self._state_force(sheet, name, self.forces[member])
            if bond and self._seismic:
                sheet.remark(Msg("Under seismic load, the lengths are divided by 1.25."), strut_and_tie.SEISMIC)
            explain_counts(sheet, steel + added, "F_nt", Msg("Strength of the tie"))
            sheet.step("φF_nt = φ * F_nt", capacity, FORCE, Msg("Design strength"), rule)

        hanger = any(item.piece.role == "hanger" for item in steel)
        mode = Mode.TIE_PULL_OUT if bond else Mode.HANGER_YIELD if hanger else Mode.TIE_YIELD
        note = Msg("{name} governs.", name=name) if steel or added else Msg("{name} has no bars along it.", name=name)
        growth = growth_before = self._growth(self.forces[member], self.live_forces[member], capacity)
        if added:
            growth_before = self._growth(self.forces[member], self.live_forces[member], before)
        finding = Finding(rule, mode, note, {"member": member + 1})
        row = Row(
            self._x(member), float(self.tension[member]), capacity, finding, explain, before, growth, growth_before
        )
        if not bond and row.used <= 1 and self._is_off_its_bars(member, steel + added, lost):
            note = Msg("{name} does not lie on the centre of its bars. Move its nodes there.", name=name)
            return replace(row, capacity=nan, finding=replace(finding, note=note), growth=inf)
        return row
