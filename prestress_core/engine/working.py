"""The working of step-by-step and AEMM, set out from the increments that the solver kept."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from prestress_core.base.arrays import Array, Indices, ratio
from prestress_core.base.units import DAYS, FORCE, NUMBER, SIZE, STRESS
from prestress_core.base.working import Column, Sheet, latex_matrix, latex_number
from prestress_core.engine.compatibility import Solved
from prestress_core.engine.creep_working import creep_table
from prestress_core.engine.record import Record
from prestress_core.engine.redundants_working import on_the_released_beam, write_redundants
from prestress_core.history.history import History, find_row
from prestress_core.materials.ghali_trevino import CEB_FIP_SHARE
from prestress_core.materials.laws import Interval
from prestress_core.materials.stated import NoRelaxation
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member

# For each tendon: initial tension, intrinsic relaxation, total loss, reduction coefficient
RelaxationRecord: TypeAlias = tuple[Array, Array, Array, Array]
MOST_STEPS_SHOWN = 8
MOST_TENDONS_SHOWN = 4
_REDUCTIONS = {
    "fit": "1985, Eq. 7",
    "integral": "1985, Eq. A1",
    "ceb-fip-1978": "CEB-FIP 1978, with 1985, Eq. 3",
}
_STAGES = {
    "transfer": "transfer",
    "cut": "tendons are cut",
    "load": "loads go on",
    "stress": "tendons are stressed",
}


class _Writer:
    def __init__(self, sheet: Sheet, history: History, solution: Record) -> None:
        self.sheet, self.history, self.solution = sheet, history, solution
        self.member: Member = history.member
        self.at, self.steps = self.member.focus, solution.steps
        assert sheet.day is not None
        assert solution.trace is not None
        self.trace = solution.trace
        self.row = find_row(history.day, history.phase, sheet.day, sheet.before) or 0
        self.last = int(np.flatnonzero(self.steps.shown)[self.row])
        self.path = [i for i in range(1, self.last) if self.steps.kept[i]] + [self.last]
        sideways = np.abs(self.trace.strain[:, self.at, 2:]).max(initial=0) > 1e-14
        self.size = 3 if sideways else 2  # the sideways terms are left out when they are all zero
        sheet.follow_units(self.member.project.units)
        # What turns each kind of vector into the sheet's units
        self.per_lever = np.array([1.0, *[1 / sheet.unit(SIZE)[1]] * 2])[: self.size]
        self.per_force, self.per_strain = self.per_lever / sheet.unit(FORCE)[1], 1 / self.per_lever
        self.per_stress = self.per_strain / sheet.unit(STRESS)[1]
        basis = "newtons and millimetres" if sheet.metric else "kips and inches"
        sheet.note(
            f"Vectors are (axial, bending) about the first part's gross centroid, in {basis}, "
            "with a third entry for any sideways bending. Tension and sagging are positive."
        )
        if history.day[self.row] >= self.member.transfer_day:
            self._heat_curing()

    def _heat_curing(self) -> None:
        tendons, sheet = self.member.tendons, self.sheet
        heated = (tendons.thermal_loss > 0) | (tendons.equivalent_days > 0)
        for k in np.flatnonzero(heated & tendons.present[self.at])[:MOST_TENDONS_SHOWN]:
            sheet.section(f"Heat curing of {tendons.names[k]}")
            tendons.heats[k].equivalent_hours(sheet)
            on_bed = tendons.relaxation(tendons.acts_from, tendons.jacked)[k]
            title = "Relaxation on the bed, with that time added"
            sheet.given(r"\Delta\sigma_{r,0}", on_bed, STRESS, title)
            tendons.heats[k].thermal_loss(tendons.modulus[k], sheet)

    def vector(self, array: Array) -> Array:
        return np.asarray(array[: self.size])

    def acts(self, step: int) -> bool:
        gradual = not self.steps.sudden[step] and self.member.built(self.steps.phase[step])[self.at]
        return bool(gradual or self.trace.strain[step, self.at].any())

    def parts(self, step: int) -> list[tuple[int, ConcretePart]]:
        here = ((i, p) for i, p in enumerate(self.member.parts) if p.covers(self.at))
        return [(i, part) for i, part in here if part.phase <= self.steps.phase[step]]

    def tendons(self, step: int) -> list[int]:
        tendons = self.member.tendons
        bonded = tendons.present[self.at] & tendons.held(self.steps.phase[step])
        if bonded.sum() > MOST_TENDONS_SHOWN:
            self.sheet.note(f"Only the first {MOST_TENDONS_SHOWN} tendons are set out.")
        return [int(k) for k in np.flatnonzero(bonded)[:MOST_TENDONS_SHOWN]]

    def write(
        self, step: int, modulus: Callable[[int, int], None], relaxation: Callable[[int, int], None]
    ) -> None:
        """One pass of the solver. The callbacks set out what is particular to the method."""
        sheet, solution, member = self.sheet, self.solution, self.member
        phase, day = self.steps.phase[step], self.steps.day[step]
        force = self.vector(self.trace.forces[step]) * self.per_force
        solved = (solution.supports.solved or {}).get(step)
        if solved and self.steps.sudden[step]:
            solved, surplus = on_the_released_beam(member, solved, phase)
            force = force - surplus[self.at] * self.per_force
        if self.steps.sudden[step]:
            kind = member.stages[phase // 2].kind
            moved = kind == "load" and day in member.structure.changes
            sheet.section(f"Day {day:.6g}: {'supports change, and any ' * moved}{_STAGES[kind]}")
            sheet.show(
                r"\Delta F", "", "", force, NUMBER, "Force and moment put on", "1996, Step 1"
            )
        else:
            sheet.section(f"Day {self.steps.day[self.steps.base[step]]:.6g} to day {day:.6g}")
            for index, part in self.parts(step):
                modulus(step, index)
                self._restrain(step, part)
            for k in self.tendons(step) if solution.relaxed is not None else ():
                relaxation(step, k)
            force = self._released_force(step, force)
        force = self._with_redundants(step, solved, force)
        stiffness = latex_matrix(
            self.trace.stiffness[step, : self.size, : self.size]
            * np.outer(self.per_force, self.per_lever)
        )
        strain = self.vector(self.trace.strain[step, self.at]) * self.per_strain
        sheet.show(
            r"\Delta\varepsilon",
            r"\left(\sum \bar{E}_c A_c + \sum E_s A_s\right)^{-1} \Delta F",
            f"{stiffness}^{{-1}} {latex_matrix(force)}",
            strain,
            NUMBER,
            "Strain and curvature of the transformed section",
            "1996, Eq. 19",
        )
        for _, part in self.parts(step):
            own = sheet.number(self.trace.modulus[part.layer, step], STRESS)
            free = latex_matrix(
                self.vector(self.trace.free_strain[part.layer, step]) * self.per_strain
            )
            sheet.show(
                r"\Delta\sigma_c",
                r"\bar{E}_c \left(\Delta\varepsilon - \Delta\varepsilon_{free}\right)",
                rf"{own} \left({latex_matrix(strain)} - {free}\right)",
                self.vector(self.trace.stress[part.layer, step]) * self.per_stress,
                NUMBER,
                f"Change of stress and its slope in {part.name}",
                "1996, Eq. 20",
            )
        for k in self.tendons(step):
            if member.tendons.sliding(phase)[k]:
                self._sliding_stress(step, k)
                continue
            arm, own_modulus = (
                member.tendons.lever[self.at, k, : self.size] * self.per_lever,
                member.tendons.modulus[k],
            )
            lost = self.relaxed(step, k)
            sheet.show(
                r"\Delta\sigma_{ps}",
                r"E_{ps}\, z \cdot \Delta\varepsilon - \Delta\bar{\sigma}_{pr}",
                rf"{sheet.number(own_modulus, STRESS)} {latex_matrix(arm)} "
                rf"\cdot {latex_matrix(strain)} - "
                rf"{sheet.number(lost, STRESS)}",
                own_modulus * arm @ strain - lost,
                STRESS,
                f"Change of stress in {member.tendons.names[k]}",
                "1996, Step 4",
            )

    def _with_redundants(self, step: int, solved: Solved | None, force: Array) -> Array:
        """The force on this section, once the supports and sliding tendons have answered."""
        stiffness = self.trace.stiffness[step, : self.size, : self.size]
        whole = stiffness @ self.vector(self.trace.strain[step, self.at]) * self.per_force
        if solved:
            write_redundants(self.sheet, self.member, solved)
        elif np.allclose(whole, force, atol=1e-9 * np.abs(whole).max()):
            return force
        self.sheet.show(
            r"\Delta F",
            r"\Delta F + \Delta F_X",
            f"{latex_matrix(force)} + {latex_matrix(whole - force)}",
            whole,
            NUMBER,
            "With the section forces from the change of the redundants",
        )
        return np.asarray(whole)

    def _sliding_stress(self, step: int, k: int) -> None:
        tendons, sheet = self.member.tendons, self.sheet
        planes = self.trace.strain[step]
        along = (tendons.lever[:, k, : planes.shape[1]] * planes).sum(axis=-1)
        title = f"Mean strain of the concrete along {tendons.names[k]}, which slides"
        mean = sheet.given(
            r"\Delta\bar{\varepsilon}", along @ tendons.length_shares[:, k], NUMBER, title
        )
        lost = sheet.given(r"\Delta\bar{\sigma}_{pr}", self.relaxed(step, k), STRESS)
        change = sheet.given("E_{ps}", tendons.modulus[k], STRESS) * mean - lost
        sheet.step(r"\Delta\sigma_{ps}", change, STRESS, f"Change of stress in {tendons.names[k]}")

    def relaxed(self, step: int, k: int) -> float:
        return float(self.trace.relaxation[step, k])

    def _restrain(self, step: int, part: ConcretePart) -> None:
        free = self.vector(self.trace.free_strain[part.layer, step]) * self.per_strain
        shrinkage = np.eye(self.size)[0] * self.trace.shrinkage[part.layer, step]
        self.sheet.show(
            r"\Delta\varepsilon_{free}",
            r"\sum_j \Delta\sigma_j \frac{\Delta\varphi_j}{E_c(t_j)} - \Delta\varepsilon_{cs}",
            f"{latex_matrix(free + shrinkage)} - {latex_matrix(shrinkage)}",
            free,
            NUMBER,
            f"Free creep and shrinkage of {part.name}",
            "1996, Step 2",
        )
        modulus = self.trace.modulus[part.layer, step] / self.sheet.unit(STRESS)[1]
        self.sheet.show(
            r"\Delta\sigma_{res}",
            r"-\bar{E}_c\, \Delta\varepsilon_{free}",
            f"-{latex_number(modulus)} {latex_matrix(free)}",
            -modulus * free,
            NUMBER,
            "Stress that would prevent it",
            "1996, Step 3, Eq. 24",
        )

    def _released_force(self, step: int, from_concrete: Array) -> Array:
        tendons, lost = self.member.tendons, self.trace.relaxation[step]
        from_steel = ((tendons.working_area[self.at] * lost) @ tendons.lever[self.at])[
            : self.size
        ] * self.per_force
        if self.member.has_grout and not self.member.core.analysis.grout_as_concrete:
            self.sheet.note(
                "Grout creeps only under stress put on after it joined, so its share of the "
                "restraint is less than its area times the concrete's restraining stress."
            )
        self.sheet.show(
            r"\Delta F",
            r"-\sum A_c\, \Delta\sigma_{res} + \sum A_{ps}\, \Delta\bar{\sigma}_{pr}\, z",
            f"{latex_matrix(from_concrete)} + {latex_matrix(from_steel)}",
            from_concrete + from_steel,
            NUMBER,
            "The restraint, reversed",
            "1996, Step 4",
        )
        return np.asarray(from_concrete + from_steel)


def step_by_step(
    sheet: Sheet, history: History, solution: Record, record: dict[int, Interval]
) -> None:
    writer = _Writer(sheet, history, solution)
    member, steps = writer.member, writer.steps

    def modulus(step: int, index: int) -> None:
        part, middle = member.parts[index], (steps.day[step] + steps.day[steps.base[step]]) / 2
        elastic = float(part.modulus(middle))
        effective = writer.trace.modulus[part.layer, step]
        sheet.show(
            r"\bar{E}_c",
            r"\frac{E_c(t_i)}{1 + f(t_{i+1/2},\, t_i)}",
            rf"\frac{{{sheet.number(elastic, STRESS)}}}"
            rf"{{1 + {latex_number(elastic / effective - 1)}}}",
            effective,
            STRESS,
            f"Modulus of {part.name} for stress added at mid-step",
            "1974, Eq. 9",
        )

    def relaxation(step: int, k: int) -> None:
        law, own = member.tendons.steels[k].relaxation, Interval(*(v[k] for v in record[step]))
        title, symbol = f"Relaxation of {member.tendons.names[k]}", r"\Delta\bar{\sigma}_{pr}"
        if law.already_reduced() or isinstance(law, NoRelaxation):
            sheet.given(symbol, writer.relaxed(step, k), STRESS, title)
            return
        if member.tendons.sliding(steps.phase[step])[k]:
            sheet.given(symbol, writer.relaxed(step, k), STRESS, f"{title}, reduced: its mean")
            return
        reduced = law.reduced_loss(own, member.tendons.strands[k], sheet)
        sheet.step(symbol, reduced, STRESS, f"{title}, reduced", law.reduction_source)

    events = [i for i in writer.path[:-1] if steps.sudden[i] and writer.acts(i)]
    for step in [*events[-3:], writer.last]:
        if writer.acts(step):
            writer.write(step, modulus, relaxation)
    sheet.note(
        "Set out here are the latest events and the step that ends on this day. The table has "
        "every step. '1974' is Ghali, Sisodiya and Tadros; '1985' is Ghali and Treviño; '1996' is "
        "Kawakami and Ghali."
    )
    _interval_table(writer)
    if steps.automatic is not None and not steps.sudden[writer.last]:
        for _, part in writer.parts(writer.last):
            title = f"Free creep of {part.name} in the last step, term by term"
            sheet.tables[title] = creep_table(part, steps, writer.trace, writer.path, writer.size)


def _gains(writer: _Writer, path: Indices) -> Array:
    """[step, tendon]: the steel stress from each step's strain, at the focus."""
    tendons, planes = writer.member.tendons, writer.trace.strain[path, ..., None]
    arms = tendons.lever[..., : planes.shape[2]]
    strain = arms[writer.at] @ planes[:, writer.at]
    if tendons.ever_slide:
        mean = np.tensordot(
            planes[..., 0], arms * tendons.length_shares[..., None], ((1, 2), (0, 2))
        )
        sliding = tendons.sliding(writer.steps.phase[path, None])
        strain = np.where(sliding, mean * tendons.present[writer.at], strain[..., 0])[..., None]
    return np.asarray(tendons.modulus * strain[..., 0])


def _interval_table(writer: _Writer) -> None:
    trace, steps, at, tendons = writer.trace, writer.steps, writer.at, writer.member.tendons
    path = np.array([step for step in writer.path if writer.acts(step)], np.intp)
    strain = trace.strain[path, at]
    layer = writer.member.parts[writer.member.girder_index[at]].layer
    columns = [
        ("From day", DAYS, steps.day[steps.base[path]]),
        ("To day", DAYS, steps.day[path]),
        ("Effective modulus", STRESS, trace.modulus[layer, path]),
        ("Free axial strain", NUMBER, trace.free_strain[layer, path, 0]),
        ("Axial strain added", NUMBER, strain[:, 0]),
    ]
    if len(tendons):
        bonded = tendons.held(steps.phase[path, None])
        weights = bonded * tendons.working_area[at]
        lost = trace.relaxation[path]
        change = _gains(writer, path) - lost
        for title, values in (("Reduced relaxation", lost), ("Change of steel stress", change)):
            columns.append(
                (title, STRESS, ratio((values * weights).sum(axis=1), weights.sum(axis=1)))
            )
    writer.sheet.table = [Column(title, unit, tuple(map(float, v))) for title, unit, v in columns]


def four_steps(
    sheet: Sheet,
    history: History,
    solution: Record,
    ageing: list[tuple[Array, Array, Array]],
    records: dict[int, RelaxationRecord],
) -> None:
    writer = _Writer(sheet, history, solution)
    member, analysis = writer.member, writer.member.core.analysis

    def modulus(step: int, index: int) -> None:
        part = member.parts[index]
        own = step - writer.steps.first(part.phase)
        elastic, phi, chi = (float(values[own]) for values in ageing[index])
        origin = "from the creep law" if analysis.ageing_coefficient is None else "as entered"
        sheet.given(r"\varphi", phi, NUMBER, f"Creep coefficient of {part.name} in this interval")
        sheet.given(r"\chi", chi, NUMBER, f"Ageing coefficient, {origin}")
        sheet.show(
            r"\bar{E}_c",
            r"\frac{E_c(t_0)}{1 + \chi\varphi}",
            rf"\frac{{{sheet.number(elastic, STRESS)}}}"
            rf"{{1 + {latex_number(chi)} \times {latex_number(phi)}}}",
            writer.trace.modulus[part.layer, step],
            STRESS,
            "Age-adjusted modulus",
            "1996, Eq. 4",
        )

    def relaxation(step: int, k: int) -> None:
        initial, intrinsic, loss, chi_r = (float(values[k]) for values in records[step])
        if intrinsic == 0 or member.tendons.sliding(writer.steps.phase[step])[k]:
            return
        iterated = analysis.relaxation_coefficient is None
        if iterated and not member.tendons.steels[k].relaxation.already_reduced():
            tension, test = (
                sheet.given("f_{psi}", initial, STRESS),
                sheet.given("L_r", intrinsic, STRESS),
            )
            strength = sheet.given("f_{psu}", member.tendons.strength[k], STRESS)
            sheet.step(r"\lambda", tension / strength, NUMBER, "Stress ratio", "1985, Eq. 1")
            total = sheet.given("L_{ps}", loss, STRESS)
            if analysis.relaxation_reduction == "ceb-fip-1978":
                lowered = tension - CEB_FIP_SHARE * np.maximum(total, 0.0)
                title = "Reduced initial tension, after iterating"
                sheet.step(r"\bar{f}_{psi}", lowered, STRESS, title, "CEB-FIP 1978")
            else:
                omega = (total - test) / tension
                sheet.step(r"\Omega", omega, NUMBER, "After iterating", "1985, Eq. 8")
        equation = _REDUCTIONS[analysis.relaxation_reduction]
        sheet.show(
            r"\chi_r", "", "", chi_r, NUMBER, "Relaxation reduction", equation if iterated else ""
        )
        sheet.show(
            r"\Delta\bar{\sigma}_{pr}",
            r"\chi_r L_r",
            rf"{latex_number(chi_r)} \times {sheet.number(intrinsic, STRESS)}",
            writer.relaxed(step, k),
            STRESS,
            f"Reduced relaxation of {member.tendons.names[k]}",
            "1985, Eq. 2",
        )

    path = [step for step in writer.path if writer.acts(step)]
    if len(path) > MOST_STEPS_SHOWN:
        sheet.note(
            f"Only the last {MOST_STEPS_SHOWN} of {len(path)} events and intervals are set out."
        )
    for step in path[-MOST_STEPS_SHOWN:]:
        writer.write(step, modulus, relaxation)
    sheet.note("'1996' is Kawakami and Ghali; '1985' is Ghali and Treviño.")
    _interval_table(writer)
