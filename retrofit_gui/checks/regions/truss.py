"""A truss under its loads: the check of every strut, node and bearing, beside those of its ties."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from functools import cached_property
from itertools import product
from math import acos, degrees, inf, nan

import numpy as np

from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.curves import Finding
from retrofit_gui.checks.records import Mode
from retrofit_gui.checks.regions import crowding, struts
from retrofit_gui.checks.regions.crossings import Count, explain_counts, total
from retrofit_gui.checks.regions.forces import SolvedTies
from retrofit_gui.checks.regions.loading import Loading
from retrofit_gui.checks.regions.rows import Row
from retrofit_gui.codes.concrete import strut_and_tie
from retrofit_gui.codes.rules import OWN
from retrofit_gui.codes.working import Sheet
from retrofit_gui.i18n import N_
from retrofit_gui.mechanics.arrays import Floats, places_of
from retrofit_gui.mechanics.truss import PinJointed
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import Truss
from retrofit_gui.model.units import ANGLE, FORCE, LENGTH, NUMBER

_LIGHT = 0.1  # A strut below this share of the greatest force, or a tie below it of a strut's, sets no angle.
_IN_LINE = 5.0  # Degrees. Members that meet at less continue one another.
NO_BEARING = N_("The bearing at node {mark} has no length. Give the support's width, or the load's bearing length.")


def _uncheck(rows: dict[int, Row], letter: str, pairs: Iterator[tuple[int, int]]) -> None:
    for own, other in pairs:
        if (row := rows[own]).used <= 1:
            marks = {"first": f"{letter}{own + 1}", "second": f"{letter}{other + 1}"}
            note = Msg("{first} and {second} need the same concrete. Move them apart, or delete one.", **marks)
            rows[own] = replace(row, capacity=nan, finding=replace(row.finding, rule=OWN, note=note), growth=inf)


def strut_widths(
    part: Truss, truss: PinJointed, zones: list[struts.Zone], forces: Floats, loading: Loading
) -> tuple[Floats, list[float]]:
    """The width at both ends of every member as a strut; and its least share of the upright force of a fan."""
    given = np.array([[link.width or nan] for link in part.members]).reshape(-1, 1)
    shares, compression = struts.fan_shares(truss, forces), (-forces).max(axis=1, initial=0.0)
    pressing = {node: force for node, (_length, force) in loading.bearings.items()}
    by_nodes = struts.end_widths(truss, zones, compression, shares, pressing)
    return np.fmin(given, by_nodes), shares[0].min(axis=1).tolist()


def _worst(rows: list[Row]) -> Row:
    """The most used. Another may be the first to fail as the live load grows."""
    worst = max(rows, key=lambda row: row.rank)
    worst.growth = min(row.growth for row in rows)
    return worst


class Solved(SolvedTies):
    """With the struts, nodes and bearings too."""

    def __init__(self, assessment: Assessment, part: Truss, loading: Loading, other: SolvedTies | None = None) -> None:
        super().__init__(assessment, part, loading, other)
        self._pushed = self.forces < -_LIGHT * np.abs(self.forces).max(axis=0, initial=0.0)
        self._unknown = {node for node, (length, force) in loading.bearings.items() if length is None and force > 0}
        self.widths, self._of_fan = strut_widths(part, self.truss, self.zones, self.forces, loading)
        maker = copy(self)
        self.struts, self.fits = dict[int, Row](), dict[int, Row]()
        for member in places_of(self.compression > 0).tolist():
            self.struts[member], self.fits[member] = maker._strut(member)
        faces = ((node, list(maker._node_faces(node))) for node in range(len(part.nodes)))
        self.nodes = {node: _worst(rows) for node, rows in faces if rows}
        self.bearings = {node: maker._bearing(node) for node, (_size, force) in loading.bearings.items() if force > 0}
        self._uncheck_crowded()

    def _uncheck_crowded(self) -> None:
        """What passes only on concrete that another strut or node also needs is not known."""
        points, links, unit = self._layout.points, self._layout.links, self.phi * self._squash
        betas, pushed = [strut_and_tie.node_factor(zone.ties) for zone in self.zones], self._pushed.any(axis=1).tolist()
        bands, thrusts = [], dict[int, list[float]]()
        for member, row in ((member, row) for member, row in self.struts.items() if pushed[member]):
            (first, second), run = links[member], self._layout.ways[member].real
            force = max(row.demand - self.phi * total(self._compressed_steel(member)), 0.0)
            width = force / (unit * min(row.finding.details["beta"], betas[first], betas[second]))
            bands.append(crowding.Band(member, links[member], points[first], points[second], width))
            for node, away in ((first, run), (second, -run)):
                thrusts.setdefault(node, [0.0, 0.0])[away > 0] += abs(away) * force
        if pairs := [(a, b) for a, b in crowding.side_by_side(bands) if self._pushed[a] @ self._pushed[b]]:
            widths = {member: row.finding.details["width"] for member, row in self.struts.items()}
            _uncheck(self.struts, "E", crowding.too_tight(pairs, {band.member: band.width for band in bands}, widths))
        depths = {node: self.zones[node].depth for node, sides in thrusts.items() if max(sides) > unit}
        needs = {node: min(max(thrusts[node]) / (unit * betas[node]), depth) for node, depth in depths.items()}
        _uncheck(self.nodes, "N", crowding.too_tight(crowding.stacked(points, links, needs), needs, depths))

    @cached_property
    def _squash(self) -> float:
        """The nominal strength of a unit width of concrete with β = 1."""
        seismic = strut_and_tie.SEISMIC_CONCRETE if self._seismic else 1.0
        return 0.85 * seismic * self.assessment.beam.concrete.fc * self.assessment.web_width

    def _explain_concrete(self, sheet: Sheet, beta: str, capacity: float, steel: list[Count]) -> None:
        self.assessment.state_concrete(sheet)
        sheet.given("b_w", self.assessment.web_width, LENGTH, Msg("Web width"))
        formula = f"0.85 * {beta} * f'_c * b_w * w"
        if self._seismic:
            sheet.given("k_E", strut_and_tie.SEISMIC_CONCRETE, NUMBER, Msg("Under seismic load"), strut_and_tie.SEISMIC)
            formula = f"k_E * {formula}"
        if steel:
            explain_counts(sheet, steel, "F_s", Msg("Diagonal bars in compression"))
            formula = f"({formula} + F_s)"
        rule = self.rules.strut if beta == "β_s" else self.rules.node
        sheet.step(f"φF_n = φ * {formula}", capacity, FORCE, Msg("Design strength"), rule)

    def _compressed_steel(self, member: int) -> list[Count]:
        """Only diagonal groups are taken to be tied well enough to carry compression."""
        return [item for item in self._layout.steel[member] if item.piece.role == "diagonal"]

    def _concrete_row(self, row: Row, nodes: list[int]) -> Row:
        """What fails only for want of a bearing's length is not known."""
        if row.used > 1 and (missing := self._unknown.intersection(nodes)):
            note = Msg(NO_BEARING, mark=f"N{min(missing) + 1}")
            finding = replace(row.finding, note=note, details=row.finding.details | {"no_bearing": min(missing) + 1})
            return replace(row, capacity=nan, finding=finding, growth=inf)
        return row

    @staticmethod
    def lacks_bearing(row: Row) -> bool:
        """Whether a row is not known for want of a bearing's length."""
        return "no_bearing" in row.finding.details

    def _strut(self, member: int) -> tuple[Row, Row]:
        nodes, name, given = (
            self._layout.links[member],
            self.name(member, False),
            self.part.members[member].width,
        )
        start, end = (self._layout.points[node] for node in nodes)
        room, force, steel = (
            struts.room(self._layout.side, start, end),
            float(self.compression[member]),
            self._compressed_steel(member),
        )
        width = min(*self.widths[member].tolist(), room)
        faces = (
            [abs(point.imag - face) <= 0.3 * self.assessment.height for face in self._layout.side.faces(point.real)]
            for point in (start, end)
        )
        along_face = self._layout.ties.level[member] and any(map(all, zip(*faces, strict=True)))
        boundary = bool(
            along_face or (self._layout.ties.upright[member] and not self.loading.bearings.keys().isdisjoint(nodes))
        )
        squash = self._squash * width / self._of_fan[member]
        beta, reason = struts.strut_factor(
            self.assessment, self.rules, self.truss, member, self._layout.pieces, boundary, squash
        )
        capacity = self.phi * (beta * self._squash * width + total(steel))
        needed = given or (max(force / self.phi - total(steel), 0.0) / (beta * self._squash) if room else 1.0)

        def explain(sheet: Sheet) -> None:
            self._state_force(sheet, name, -self.forces[member])
            meaning = (
                Msg("Width, as given")
                if given == width
                else Msg("Its share of the width at the narrower end, lb·sin θ + wt·cos θ, if it fits")
                if self._of_fan[member] < 1
                else Msg("Width at the narrower end, lb·sin θ + wt·cos θ, if it fits")
            )
            sheet.given("w", width, LENGTH, meaning, None if given == width else strut_and_tie.STRUT_WIDTH)
            sheet.given("β_s", beta, NUMBER, reason, self.rules.strut)
            self._explain_concrete(sheet, "β_s", capacity, steel)

        def explain_fit(sheet: Sheet) -> None:
            sheet.heading(name)
            sheet.given("w", needed, LENGTH, Msg("Width, as given") if given else Msg("Width that its force needs"))
            sheet.given("w_max", room, LENGTH, Msg("Width that the concrete has about its axis"))

        crossed = places_of(self.truss.crossings[member] & (self._pushed @ self._pushed[member]))
        note = Msg("{name} governs.", name=name) if room else Msg("{name} leaves the concrete.", name=name)
        fit = Row(self._x(member), needed, room, Finding(self.rules.method, note=note), explain_fit)
        if len(crossed):
            note = Msg("{name} crosses strut E{n}. Put a node there, or delete one.", name=name, n=int(crossed[0]) + 1)
            fit = replace(fit, capacity=nan, finding=Finding(self.rules.method, note=note))
        finding = Finding(
            self.rules.strut, Mode.STRUT_CRUSHING, note, {"member": member + 1, "width": width, "beta": beta}
        )
        growth = self._growth(-self.forces[member], -self.live_forces[member], capacity)
        return self._concrete_row(Row(self._x(member), force, capacity, finding, explain, growth=growth), nodes), fit

    def _node_row(
        self, node: int, name: Msg, both: Floats, width: float, steel: list[Count], mode: Mode, tied: bool = True
    ) -> Row:
        """`both` holds the forces on a face, and their share of live load. Unless `tied`, it is clear of the ties."""
        (forces, live), ties = both, self.zones[node].ties * tied
        beta = strut_and_tie.node_factor(ties)
        capacity = self.phi * (beta * self._squash * width + total(steel))

        def explain(sheet: Sheet) -> None:
            self._state_force(sheet, name, forces)
            sheet.given("w", width, LENGTH, Msg("Width of the face"))
            meaning = Msg("For a node with this many ties: {n}", n=ties)
            sheet.given("β_n", beta, NUMBER, meaning, self.rules.node)
            self._explain_concrete(sheet, "β_n", capacity, steel)

        finding = Finding(self.rules.node, mode, Msg("{name} governs.", name=name), {"node": node + 1, "width": width})
        growth = self._growth(forces, live, capacity)
        return self._concrete_row(
            Row(
                self._layout.points[node].real,
                float(forces[forces.argmax()]),
                capacity,
                finding,
                explain,
                growth=growth,
            ),
            [node],
        )

    def _node_faces(self, node: int) -> Iterator[Row]:
        """One for each strut, and one for the thrust that struts on both sides pass through it."""
        thrusts = np.zeros((2, 2, self.forces.shape[1]))
        for member, end in self._layout.meeting[node]:
            if self.compression[member] > 0:
                name = Msg("Node N{n}, at strut E{member}", n=node + 1, member=member + 1)
                forces, width = (
                    -np.array([self.forces[member], self.live_forces[member]]),
                    float(self.widths[member, end]),
                )
                yield self._node_row(node, name, forces, width, self._compressed_steel(member), Mode.NODE_CRUSHING)
                away = self._layout.ways[member].real * (1 - 2 * end)
                thrusts[int(away > 0)] += abs(away) * forces * (forces[0] > 0)
        forces = np.where(thrusts[0, 0] < thrusts[1, 0], thrusts[0], thrusts[1])
        if np.count_nonzero(forces[0]):
            name = Msg("Node N{n}, across its back", n=node + 1)
            yield self._node_row(node, name, forces, self.zones[node].depth, [], Mode.NODE_CRUSHING)

    def _bearing(self, node: int) -> Row:
        (length, force), name = self.loading.bearings[node], Msg("The bearing at node N{n}", n=node + 1)
        forces = np.abs(self.loading.loads.forces[node].imag)
        live = np.abs(self.loading.live.forces[node].imag)
        both, mode = np.array([forces + force - forces.max(), live]), Mode.BEARING_CRUSHING
        row = self._node_row(node, name, both, length or 0.0, [], mode)
        if node not in self.loading.over:
            return row
        (plate, both), name = self.loading.over[node], Msg("The bearing of the load over node N{n}", n=node + 1)
        over = self._node_row(node, name, both, plate, [], mode, tied=False)
        return _worst([row, over])

    def meetings(self) -> dict[tuple[int, int, int], float]:
        """The angle in degrees between each tie and strut that act together at a node, by node, tie and strut."""
        angles, ways = {}, self._layout.ways
        for node, meeting in enumerate(self._layout.meeting):
            for (tie, _a), (strut, _b) in product(meeting, repeat=2):
                if tie not in self.ties or strut not in self.struts:
                    continue
                angle = degrees(acos(min(abs((ways[tie] / ways[strut]).real), 1.0)))
                if angle > _IN_LINE and (self._pushed[strut] & (self.forces[tie] > -_LIGHT * self.forces[strut])).any():
                    angles[node, tie, strut] = angle
        return angles

    def angles(self) -> Iterator[Row]:
        """The least at each node."""
        by_node: dict[int, list[tuple[float, int, int]]] = {}
        for (node, tie, strut), angle in self.meetings().items():
            by_node.setdefault(node, []).append((angle, tie, strut))
        for node, found in by_node.items():
            yield self._angle(node, *min(found))

    def strengths(self) -> dict[tuple[str, int], Row]:
        """Every check of strength, by its kind and its member or node."""
        kinds = {
            "tie": self.ties,
            "anchorage": self.anchorages,
            "strut": self.struts,
            "node": self.nodes,
            "bearing": self.bearings,
        }
        return {(kind, k): row for kind, rows in kinds.items() for k, row in rows.items()}

    def _angle(self, node: int, angle: float, tie: int, strut: int) -> Row:
        note = Msg("Strut E{strut} meets tie E{tie} at node N{n}.", strut=strut + 1, tie=tie + 1, n=node + 1)

        def explain(sheet: Sheet) -> None:
            sheet.given("θ_min", strut_and_tie.LEAST_ANGLE, ANGLE, Msg("Limit"), self.rules.angle)
            sheet.given("θ", angle, ANGLE, note)

        return Row(
            self._layout.points[node].real,
            strut_and_tie.LEAST_ANGLE,
            angle,
            Finding(self.rules.angle, note=note),
            explain,
        )
