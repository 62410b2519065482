"""The calculation of time-step and AEMM, at one section.

Each line is worked forward from the values that the solver kept in its `Trace`, and is confirmed
against the value that the solver went on with.
"""

from abc import ABC, abstractmethod

import numpy as np

from prestress_core.base.arrays import Array, Indices, Value, ratio
from prestress_core.base.sheet import Column, Sheet, latex_matrix
from prestress_core.base.units import (
    AREA,
    CURVATURE,
    DAYS,
    FORCE,
    LENGTH,
    MOMENT,
    NUMBER,
    SIZE,
    STRESS,
    STRESS_GRADIENT,
    Dimension,
)
from prestress_core.engine.compatibility import Solved
from prestress_core.engine.crack_calculation import write_crack
from prestress_core.engine.free_strain import Response, middles
from prestress_core.engine.record import Record
from prestress_core.history.history import History, find_row
from prestress_core.materials.ghali_trevino import CEB_FIP_SHARE
from prestress_core.materials.laws import Interval
from prestress_core.materials.stated import NoRelaxation
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.schedule import stage_of

MOST_STEPS_SHOWN, MOST_TENDONS_SHOWN, MOST_REDUNDANTS_SHOWN = 8, 4, 6
_RELAXATION = r"\Delta\bar{\sigma}_{pr}"
_ADJUSTMENT = r"\Delta\sigma_{adj}"
_REDUCTIONS = {
    "fit": "1985, Eq. 7",
    "integral": "1985, Eq. A1",
    "ceb-fip-1978": "CEB-FIP 1978, with 1985, Eq. 3",
}
_STAGES = {
    "transfer": "transfer",
    "cut": "tendons are cut",
    "damage": "tendons lose area",
    "load": "loads go on",
    "stress": "tendons are stressed",
    "adjust": "tendons are adjusted to their known effective stress",
}
_CREEP_COLUMNS = (
    ("Stress added", STRESS, "Creep strain", NUMBER),
    ("Slope added", STRESS_GRADIENT, "Creep curvature", CURVATURE),
    ("Sideways slope added", STRESS_GRADIENT, "Sideways creep curvature", CURVATURE),
)


def _columns(columns: list[tuple[str, Dimension, Array]]) -> list[Column]:
    return [Column(title, unit, tuple(map(float, values))) for title, unit, values in columns]


class _Calculation(ABC):
    """Vectors are in core units, and `per_force` and the like turn them into the sheet's."""

    def __init__(self, sheet: Sheet, history: History, solution: Record) -> None:
        assert sheet.day is not None
        assert solution.trace is not None
        self.sheet, self.solution, self.trace = sheet, solution, solution.trace
        self.member, self.steps = history.member, solution.steps
        self.relaxations = (solution.relaxation and solution.relaxation.record) or {}
        self.tendons, self.at = self.member.tendons, self.member.focus
        row = find_row(history.day, history.phase, sheet.day, sheet.before) or 0
        self.history, self.row = history, row
        self.last = int(np.flatnonzero(self.steps.shown)[row])
        self.path = [i for i in range(1, self.last) if self.steps.kept[i]] + [self.last]
        self.active = [step for step in self.path if self._acts(step)]
        self.levers = self.tendons.lever[self.at, :, : self.member.components]
        # Forces that cancel leave round-off in proportion to the largest on the member.
        self.small_force = 1e-3 * max(
            np.abs(f).max() for f in (self.member.applied, self.trace.forces)
        )
        sideways = np.abs(self.trace.strain[:, self.at, 2:]).max(initial=0) > 1e-14
        self.size = 3 if sideways else 2  # the sideways terms are left out when they are all zero
        sheet.follow_units(self.member.project.units)
        self.per_lever = np.array([1.0, *[1 / sheet.unit(SIZE)[1]] * 2])[: self.size]
        self.per_force, self.per_strain = self.per_lever / sheet.unit(FORCE)[1], 1 / self.per_lever
        basis = "newtons and millimetres" if sheet.metric else "kips and inches"
        sheet.note(
            f"Vectors are (axial, bending) about the first part's gross centroid, in {basis}, "
            "with a third entry for any sideways bending. Tension and sagging are positive."
        )
        if history.day[row] >= self.member.transfer_day:
            self._heat_curing()

    @abstractmethod
    def effective_modulus(self, step: int, index: int) -> None:
        """Write the modulus of a part for the stress that it gains in a step."""

    @abstractmethod
    def reduced_relaxation(self, step: int, k: int) -> None:
        """Write the relaxation of a tendon in a step."""

    @abstractmethod
    def loading_days(self, index: int) -> Array:
        """[step]: the day from which the stress that a part gains in it creeps."""

    def _heat_curing(self) -> None:
        tendons, sheet = self.tendons, self.sheet
        heated = (tendons.thermal_loss > 0) | (tendons.equivalent_days > 0)
        for k in np.flatnonzero(heated & tendons.present[self.at])[:MOST_TENDONS_SHOWN]:
            sheet.section(f"Heat curing of {tendons.names[k]}")
            tendons.heats[k].equivalent_hours(sheet)
            on_bed = tendons.relaxation(tendons.acts_from, tendons.jacked)[k]
            title = "Relaxation on the bed, with that time added"
            sheet.given(r"\Delta\sigma_{r,0}", on_bed, STRESS, title)
            tendons.heats[k].thermal_loss(tendons.modulus[k], sheet)

    def _acts(self, step: int) -> bool:
        gradual = not self.steps.sudden[step] and self.member.built(self.steps.phase[step])[self.at]
        return bool(gradual or self.trace.strain[step, self.at].any())

    def _parts(self, step: int) -> list[tuple[int, ConcretePart]]:
        here = ((i, p) for i, p in enumerate(self.member.parts) if p.covers(self.at))
        return [(i, part) for i, part in here if part.phase <= self.steps.phase[step]]

    def _anchored(self, step: int) -> list[int]:
        anchored = self.tendons.present[self.at] & self.tendons.held(self.steps.phase[step])
        if anchored.sum() > MOST_TENDONS_SHOWN:
            self.sheet.note(f"Only the first {MOST_TENDONS_SHOWN} tendons are set out.")
        return [int(k) for k in np.flatnonzero(anchored)[:MOST_TENDONS_SHOWN]]

    def _confirm(self, terms: list[Array], solved: Array, size: float = 0.0) -> None:
        """Confirm that vectors add up to the solver's. An entry may be round-off of the others."""
        size = np.abs(terms).max(initial=size)
        for total, wanted in zip(sum(terms, 0 * solved), solved, strict=True):
            self.sheet.confirm(total, wanted, size)

    def _latex(self, vector: Array, scale: Array) -> str:
        return latex_matrix(vector[: self.size] * scale)

    def _show(
        self,
        symbol: str,
        formula: str,
        numbers: str,
        vector: Array,
        scale: Array,
        title: str,
        source: str = "",
    ) -> None:
        shown = vector[: self.size] * scale
        self.sheet.show(symbol, formula, numbers, shown, NUMBER, title, source)

    def _sum_of_forces(self, formula: str, terms: list[Array], title: str, source: str) -> Array:
        numbers = " + ".join(self._latex(term, self.per_force) for term in terms)
        total: Array = np.sum(terms, axis=0)
        self._show(r"\Delta F", formula, numbers, total, self.per_force, title, source)
        return total

    def write_step(self, step: int) -> None:
        """One pass of the solver."""
        solved = (self.solution.supports.solved or {}).get(step)
        if self.steps.sudden[step]:
            force, solved = self._event(step, solved)
        else:
            force = self._interval(step)
        forces = [force]
        if solved:
            forces.append(solved.fields[self.at] @ self._redundants(solved, step))
            title = "With the section forces from the change of the redundants"
            force = self._sum_of_forces(r"\Delta F + \Delta F_X", forces, title, "")
        stiffness, strain = self.trace.stiffness[step], self.trace.strain[step, self.at]
        self._confirm(forces, stiffness @ strain, self.small_force)
        shown = stiffness[: self.size, : self.size] * np.outer(self.per_force, self.per_lever)
        self._show(
            r"\Delta\varepsilon",
            r"\left(\sum \bar{E}_c A_c + \sum E_s A_s\right)^{-1} \Delta F",
            f"{latex_matrix(shown)}^{{-1}} {self._latex(force, self.per_force)}",
            strain,
            self.per_strain,
            "Strain and curvature of the transformed section",
            "1996, Eq. 19",
        )
        for _, part in self._parts(step):
            self._concrete_stress(step, part, strain)
        for k in self._anchored(step):
            self._tendon_stress(step, k, strain)

    def _event(self, step: int, solved: Solved | None) -> tuple[Array, Solved | None]:
        """The force put on this section, and the equations, for a beam hinged at its redundants.

        That is the released beam of a hand calculation. The solver starts from other reactions
        that balance the loads, so their moments at the hinges are moved into the redundants.
        """
        member, day, stage = self.member, self.steps.day[step], stage_of(self.steps.phase[step])
        kind = member.stages[stage].kind
        what = _STAGES[kind]
        if kind == "load" and day in member.structure.changes:
            what = f"supports change, and any {what}"
        self.sheet.section(f"Day {day:.6g}: {what}")
        self._as_found(self.steps.phase[step])
        force, moments = self.trace.forces[step].copy(), member.applied[stage, :, 1:]
        moments = moments[:, : member.components - 1]
        if (given_back := self.solution.supports.given_back.get(step)) is not None:
            force[1:] += given_back[self.at]
            moments = moments + given_back
        if solved:
            at_hinges = np.pad(
                moments[solved.redundants.stations].T.ravel(), (0, len(solved.sliding))
            )
            force -= solved.fields[self.at] @ at_hinges
            misfit = solved.misfit - solved.flexibility @ at_hinges
            solved = solved._replace(misfit=misfit, values=solved.values + at_hinges)
        title = "Force and moment put on"
        self._show(r"\Delta F", "", "", force, self.per_force, title, "1996, Step 1")
        return force, solved

    def _as_found(self, phase: int) -> None:
        """What is given of the tendons that lose area, or are adjusted, in a stage."""
        tendons, at, sheet = self.tendons, self.at, self.sheet
        for k in np.flatnonzero(tendons.damaged_phase == phase)[:MOST_TENDONS_SHOWN]:
            lost = sheet.given(
                "r", tendons.lost[at, k] * tendons.present[at, k], NUMBER, "Share lost here"
            )
            area = sheet.given("A_{ps}", tendons.area[k], AREA)
            title = f"Area of {tendons.names[k]} that gives its force back"
            sheet.step(r"\Delta A_{ps}", lost * area, AREA, title)
        for k in np.flatnonzero(tendons.adjusted_phase == phase)[:MOST_TENDONS_SHOWN]:
            title = f"Known effective stress in {tendons.names[k]}"
            sheet.given("f_{known}", tendons.specs[k].effective_stress, STRESS, title)
            title = "The loss at constant length that leads to it, by iteration"
            sheet.given(
                _ADJUSTMENT,
                tendons.adjustment[:, k].flat[tendons.present[:, k].argmax()],
                STRESS,
                title,
            )

    def _adjustments(self, steps: Value) -> Array:
        """[..., tendon]: the loss that is imposed in a step."""
        made = self.steps.phase[steps, None] == self.tendons.adjusted_phase
        return np.asarray(made * self.tendons.adjustment[self.at, :, 0])

    def _developed_area(self, steps: Value) -> Array:
        area = self.tendons.area_in(self.steps.phase[steps, None], self.at)
        return np.asarray(self.tendons.developed[self.at] * area)

    def _interval(self, step: int) -> Array:
        """The force that is released on this section."""
        member, steps = self.member, self.steps
        self.sheet.section(f"Day {steps.day[steps.base[step]]:.6g} to day {steps.day[step]:.6g}")
        net = member.net[steps.phase[step], self.at, :, : member.components, : member.components]
        restraints = []
        for index, part in self._parts(step):
            self.effective_modulus(step, index)
            restraints.append(-net[part.layer] @ self._restraining_stress(step, index))
        for k in self._anchored(step) if self.solution.relaxed is not None else ():
            self.reduced_relaxation(step, k)
        pull = self._developed_area(step) * self.levers.T
        inherited = pull @ self._inherited(step)
        concrete = self.trace.forces[step] - inherited  # the solver keeps the two together
        if member.has_grout and not member.core.analysis.grout_as_concrete:
            self.sheet.note(
                "Grout creeps only under stress put on after it joined, so its share of the "
                "restraint is less than its area times the concrete's restraining stress."
            )
        else:
            self._confirm(restraints, concrete)
        formula = rf"-\sum A_c\, \Delta\sigma_{{res}} + \sum A_{{ps}}\, {_RELAXATION}\, z"
        terms = [concrete, pull @ self.trace.relaxation[step]]
        if inherited.any():
            formula += r" + \sum A_{ps}\, \Delta\sigma_0\, z"
            terms.append(inherited)
            self.sheet.note(
                "Δσ0 is the loss from the creep and shrinkage before a tendon was stressed, which "
                "the equations as printed charge to it in its first interval."
            )
        return self._sum_of_forces(formula, terms, "The restraint, reversed", "1996, Step 4")

    def _inherited(self, step: int) -> Array:
        """[tendon]: the loss that `Inheritance` charges in a step."""
        steps, charges = self.steps, self.solution.inherited
        if charges is None or steps.sudden[step]:
            return np.zeros(len(self.tendons))
        earlier = [i for i in self.path if i < step and not steps.sudden[i]]
        charged = self.tendons.held(steps.phase[earlier, None]).any(axis=0)
        first = self.tendons.held(steps.phase[step]) & ~charged
        return np.asarray(charges[self.at].sum(axis=-1) * first)

    def _creep_terms(self, step: int, index: int) -> tuple[Array, list[Column]]:
        """A part's free creep, and its terms Δσ (f at the end − f at the start) / E as a table."""
        part, steps = self.member.parts[index], self.steps
        stresses = self.trace.creeping[part.layer]
        earlier = [i for i in self.path if i < step and stresses[i].any()]
        if not earlier:
            return np.zeros(self.member.components), []
        loaded, added = self.loading_days(index)[earlier], stresses[earlier]
        modulus = part.modulus(loaded)
        start, end = (
            modulus * part.specific_creep(steps.day[i], loaded) for i in (steps.base[step], step)
        )
        creep = added * ((end - start) / modulus)[:, None]
        columns = [
            ("Acts from day", DAYS, loaded),
            ("Modulus then", STRESS, modulus),
            ("f at the start", NUMBER, start),
            ("f at the end", NUMBER, end),
        ]
        for i, (stress, stress_unit, strain, strain_unit) in enumerate(_CREEP_COLUMNS[: self.size]):
            columns += [(stress, stress_unit, added[:, i]), (strain, strain_unit, creep[:, i])]
        return creep.sum(axis=0), _columns(columns)

    def _restraining_stress(self, step: int, index: int) -> Array:
        part, per_strain = self.member.parts[index], self.per_strain
        creep = self._creep_terms(step, index)[0] + self.trace.overdue[part.layer, step]
        shrinkage = np.eye(len(creep))[0] * self.trace.shrinkage[part.layer, step]
        free = self.trace.free_strain[part.layer, step]
        self._confirm([1e6 * creep, -1e6 * shrinkage], 1e6 * free)  # in microstrain
        self._show(
            r"\Delta\varepsilon_{free}",
            r"\sum_j \Delta\sigma_j \frac{\Delta\varphi_j}{E_c(t_j)} - \Delta\varepsilon_{cs}",
            f"{self._latex(creep, per_strain)} - {self._latex(shrinkage, per_strain)}",
            free,
            per_strain,
            f"Free creep and shrinkage of {part.name}",
            "1996, Step 2",
        )
        modulus = self.trace.modulus[part.layer, step]
        stress: Array = -modulus * free
        self._show(
            r"\Delta\sigma_{res}",
            r"-\bar{E}_c\, \Delta\varepsilon_{free}",
            f"-{self.sheet.number(modulus, STRESS)} {self._latex(free, per_strain)}",
            stress,
            per_strain / self.sheet.unit(STRESS)[1],
            "Stress that would prevent it",
            "1996, Step 3, Eq. 24",
        )
        return stress

    def _redundants(self, solved: Solved, step: int) -> Array:
        sheet, member = self.sheet, self.member
        values = -np.asarray(np.linalg.solve(solved.flexibility, solved.misfit), float)
        self._confirm([values], solved.values, self.small_force)
        if len(values) > MOST_REDUNDANTS_SHOWN:
            sheet.note(f"The {len(values)} equations of compatibility are too many to set out.")
            return values
        x, units = member.stations.x[solved.redundants.stations], member.project.units
        planes = ("moment", "sideways moment")[: member.components - 1]
        names = [f"the {plane} at x = {LENGTH.text(at, units)}" for plane in planes for at in x]
        areas = self.tendons.sliding_area(self.steps.phase[step])
        per_force = sheet.unit(FORCE)[1] / areas[solved.sliding]
        unit = np.concatenate([[sheet.unit(MOMENT)[1]] * len(names), per_force])
        names += [f"the force in {self.tendons.names[k]}" for k in solved.sliding]
        work = sheet.unit(FORCE)[1] * sheet.unit(SIZE)[1]
        flexibility = solved.flexibility * np.outer(unit, unit) / work
        sheet.note(
            "Loads go on a released beam, with a hinge at each redundant moment. In compatibility, "
            "f holds the integrals along the beam of each redundant's section forces times the "
            "strains from each other's, and δ the same for the strains that the step would cause "
            "without them, less any movement of the supports."
            + (" δ includes the mean strain that cracks add." if self.solution.cracks else "")
        )
        sheet.show(
            r"\Delta X",
            r"-f^{-1} \delta",
            f"-{latex_matrix(flexibility)}^{{-1}} {latex_matrix(solved.misfit * unit / work)}",
            values / unit,
            NUMBER,
            f"Change of the redundants: {'; '.join(names)}",
            "force method",
        )
        return values

    def _concrete_stress(self, step: int, part: ConcretePart, strain: Array) -> None:
        modulus, free = (
            self.trace.modulus[part.layer, step],
            self.trace.free_strain[part.layer, step],
        )
        stress, per_strain = self.trace.stress[part.layer, step], self.per_strain
        self._confirm([modulus * strain, -modulus * free], stress)
        self._show(
            r"\Delta\sigma_c",
            r"\bar{E}_c \left(\Delta\varepsilon - \Delta\varepsilon_{free}\right)",
            rf"{self.sheet.number(modulus, STRESS)} "
            rf"\left({self._latex(strain, per_strain)} - {self._latex(free, per_strain)}\right)",
            stress,
            per_strain / self.sheet.unit(STRESS)[1],
            f"Change of stress and its slope in {part.name}",
            "1996, Eq. 20",
        )

    def _tendon_strains(self, steps: Indices) -> Array:
        """[step, tendon]: the concrete's strain beside each, or its mean along one that slides."""
        tendons, planes = self.tendons, self.trace.strain[steps]
        beside: Array = planes[:, self.at] @ self.levers.T
        if not tendons.ever_slide:
            return beside
        arms = tendons.lever[..., : planes.shape[2]] * tendons.length_shares[..., None]
        mean = np.tensordot(planes, arms, ((1, 2), (0, 2))) * tendons.present[self.at]
        return np.where(tendons.sliding(self.steps.phase[steps, None]), mean, beside)

    def _tendon_stress(self, step: int, k: int, plane: Array) -> None:
        sheet, name, modulus = self.sheet, self.tendons.names[k], self.tendons.modulus[k]
        strain, title = self._tendon_strains(np.array([step]))[0, k], f"Change of stress in {name}"
        relaxation, inherited = self.trace.relaxation[step, k], self._inherited(step)[k]
        adjustment = self._adjustments(step)[k]
        if self.tendons.sliding(self.steps.phase[step])[k]:
            about = f"Mean strain of the concrete along {name}, which slides"
            mean = sheet.given(r"\Delta\bar{\varepsilon}", strain, NUMBER, about)
            gain = sheet.given("E_{ps}", modulus, STRESS) * mean
            change = gain - sheet.given(_RELAXATION, relaxation, STRESS)
            if adjustment:
                change = change - sheet.given(_ADJUSTMENT, adjustment, STRESS)
            sheet.step(r"\Delta\sigma_{ps}", change, STRESS, title)
            return
        formula = rf"E_{{ps}}\, z \cdot \Delta\varepsilon - {_RELAXATION}"
        numbers = (
            rf"{sheet.number(modulus, STRESS)} {self._latex(self.levers[k], self.per_lever)} "
            rf"\cdot {self._latex(plane, self.per_strain)} - {sheet.number(relaxation, STRESS)}"
        )
        for symbol, loss in ((r"\Delta\sigma_0", inherited), (_ADJUSTMENT, adjustment)):
            if loss:
                formula += f" - {symbol}"
                numbers += f" - {sheet.number(loss, STRESS)}"
        change = modulus * strain - relaxation - inherited - adjustment
        sheet.show(r"\Delta\sigma_{ps}", formula, numbers, change, STRESS, title, "1996, Step 4")

    def write_table_of_steps(self) -> None:
        trace, steps, at, tendons = self.trace, self.steps, self.at, self.tendons
        path = np.array(self.active, np.intp)
        layer = self.member.parts[self.member.girder_index[at]].layer
        columns = [
            ("From day", DAYS, steps.day[steps.base[path]]),
            ("To day", DAYS, steps.day[path]),
            ("Effective modulus", STRESS, trace.modulus[layer, path]),
            ("Free axial strain", NUMBER, trace.free_strain[layer, path, 0]),
            ("Axial strain added", NUMBER, trace.strain[path, at, 0]),
        ]
        if len(tendons):
            areas = tendons.held(steps.phase[path, None]) * self._developed_area(path)
            lost = trace.relaxation[path]
            change = tendons.modulus * self._tendon_strains(path) - lost - self._adjustments(path)
            if self.solution.inherited is not None:
                change -= np.reshape([self._inherited(step) for step in path], change.shape)
            for title, values in (("Reduced relaxation", lost), ("Change of steel stress", change)):
                mean = ratio((values * areas).sum(axis=1), areas.sum(axis=1))
                columns.append((title, STRESS, mean))
        self.sheet.table = _columns(columns)

    def write_what_is_not_linear(self) -> None:
        if (self.trace.creeping != self.trace.stress).any():
            self.sheet.note(
                "Creep is not linear here. Each fibre's stress creeps by the law's factor "
                "exp(1.5 (kσ − k0)), where its compression is kσ of the strength at loading and "
                "that passes k0. The Δσ that creeps is the plane that fits the stresses so raised. "
                "What that adds within a step is counted in the next."
            )
        if self.solution.cracks:
            write_crack(self.history, self.solution.cracks, self.row, self.last, self.sheet)


class StepByStep(_Calculation):
    def loading_days(self, index: int) -> Array:
        return np.maximum(middles(self.steps), self.member.parts[index].spec.active_day)

    def effective_modulus(self, step: int, index: int) -> None:
        sheet, part, loaded = self.sheet, self.member.parts[index], self.loading_days(index)[step]
        e_c = float(part.modulus(loaded))
        f = e_c * float(part.specific_creep(self.steps.day[step], loaded))
        modulus = sheet.given("E_c(t_i)", e_c, STRESS) / (
            1 + sheet.given(r"f(t_{i+1/2},\, t_i)", f)
        )
        sheet.confirm(modulus, self.trace.modulus[part.layer, step])
        title = f"Modulus of {part.name} for stress added at mid-step"
        sheet.step(r"\bar{E}_c", modulus, STRESS, title, "1974, Eq. 9")

    def reduced_relaxation(self, step: int, k: int) -> None:
        sheet, tendons, solved = self.sheet, self.tendons, self.trace.relaxation[step, k]
        law, title = tendons.steels[k].relaxation, f"Relaxation of {tendons.names[k]}"
        if law.already_reduced() or isinstance(law, NoRelaxation):
            sheet.given(_RELAXATION, solved, STRESS, title)
        elif tendons.sliding(self.steps.phase[step])[k]:
            sheet.given(_RELAXATION, solved, STRESS, f"{title}, reduced: its mean")
        else:
            interval = Interval(*(values[k] for values in self.relaxations[step]))
            reduced = sheet.confirm(law.reduced_loss(interval, tendons.strands[k], sheet), solved)
            sheet.step(_RELAXATION, reduced, STRESS, f"{title}, reduced", law.reduction_source)

    def write(self) -> None:
        steps, last = self.steps, self.last
        events = [step for step in self.active if step != last and steps.sudden[step]]
        for step in [*events[-3:], last]:
            if step in self.active:
                self.write_step(step)
        self.sheet.note(
            "Set out here are the latest events and the step that ends on this day. The table has "
            "every step. '1974' is Ghali, Sisodiya and Tadros; '1985' is Ghali and Treviño; '1996' "
            "is Kawakami and Ghali."
        )
        self.write_table_of_steps()
        self.write_what_is_not_linear()
        if steps.automatic is not None and not steps.sudden[last]:
            for index, part in self._parts(last):
                title = f"Free creep of {part.name} in the last step, term by term"
                _, self.sheet.tables[title] = self._creep_terms(last, index)


class FourSteps(_Calculation):
    """AEMM. `coefficients` has each part's E, φ and χ, in each step from its first."""

    def __init__(
        self,
        sheet: Sheet,
        history: History,
        solution: Record,
        responses: list[Response],
        coefficients: list[tuple[Array, Array, Array]],
    ) -> None:
        super().__init__(sheet, history, solution)
        self.responses, self.coefficients = responses, coefficients
        self.settings = self.member.core.analysis

    def loading_days(self, index: int) -> Array:
        loaded = self.responses[index].loaded
        return np.pad(loaded, (len(self.steps) - len(loaded), 0))

    def effective_modulus(self, step: int, index: int) -> None:
        sheet, part = self.sheet, self.member.parts[index]
        since_first = step - self.steps.first(part.phase)
        e_c, phi, chi = (float(values[since_first]) for values in self.coefficients[index])
        origin = "from the creep law" if self.settings.ageing_coefficient is None else "as entered"
        title = f"Creep coefficient of {part.name} in this interval"
        creep = sheet.given(r"\varphi", phi, NUMBER, title)
        ageing = sheet.given(r"\chi", chi, NUMBER, f"Ageing coefficient, {origin}")
        modulus = sheet.given("E_c(t_0)", e_c, STRESS) / (1 + ageing * creep)
        sheet.confirm(modulus, self.trace.modulus[part.layer, step])
        sheet.step(r"\bar{E}_c", modulus, STRESS, "Age-adjusted modulus", "1996, Eq. 4")

    def reduced_relaxation(self, step: int, k: int) -> None:
        sheet, tendons, rule = self.sheet, self.tendons, self.settings.relaxation_reduction
        initial, intrinsic, loss, reduction = (float(v[k]) for v in self.relaxations[step])
        if intrinsic == 0 or tendons.sliding(self.steps.phase[step])[k]:
            return
        l_r = sheet.given("L_r", intrinsic, STRESS)
        iterated = self.settings.relaxation_coefficient is None
        if iterated and not tendons.steels[k].relaxation.already_reduced():
            f_psi, l_ps = (
                sheet.given("f_{psi}", initial, STRESS),
                sheet.given("L_{ps}", loss, STRESS),
            )
            f_psu = sheet.given("f_{psu}", tendons.strength[k], STRESS)
            sheet.step(r"\lambda", f_psi / f_psu, NUMBER, "Stress ratio", "1985, Eq. 1")
            if rule == "ceb-fip-1978":
                lowered = f_psi - CEB_FIP_SHARE * np.maximum(l_ps, 0.0)
                title = "Reduced initial tension, after iterating"
                sheet.step(r"\bar{f}_{psi}", lowered, STRESS, title, "CEB-FIP 1978")
            else:
                omega = (l_ps - l_r) / f_psi
                sheet.step(r"\Omega", omega, NUMBER, "After iterating", "1985, Eq. 8")
        source = _REDUCTIONS[rule] if iterated else ""
        chi_r = sheet.step(r"\chi_r", reduction, NUMBER, "Relaxation reduction", source)
        reduced = sheet.confirm(chi_r * l_r, self.trace.relaxation[step, k])
        title = f"Reduced relaxation of {tendons.names[k]}"
        sheet.step(_RELAXATION, reduced, STRESS, title, "1985, Eq. 2")

    def write(self) -> None:
        if (count := len(self.active)) > MOST_STEPS_SHOWN:
            self.sheet.note(
                f"Only the last {MOST_STEPS_SHOWN} of {count} events and intervals are set out."
            )
        for step in self.active[-MOST_STEPS_SHOWN:]:
            self.write_step(step)
        self.sheet.note("'1996' is Kawakami and Ghali; '1985' is Ghali and Treviño.")
        self.write_table_of_steps()
        self.write_what_is_not_linear()
