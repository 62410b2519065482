"""A cracked section in Ghali and Favre's steps: decompression, then the rest with no tension."""

from typing import NamedTuple

import numpy as np

from prestress_core.base import units as u
from prestress_core.base.arrays import Array, Value
from prestress_core.base.sheet import Sheet, plain
from prestress_core.section.areas import compressed_matrix
from prestress_core.section.cracked import Response
from prestress_core.section.state import SteelTable

SIZE_OF_TERMS = 100.0  # ksi: a steel stress, beside which round-off is judged


class _Plane(NamedTuple):
    """A plane of stress or of strain."""

    level: Value  # at the reference level
    slope: Value


class CrackedSteps:
    """For one section. Each method writes its lines on the sheet, and they go in order."""

    def __init__(self, response: Response, w: Sheet) -> None:
        self.response, self.w = response, w
        self.sections = sections = response.sections
        self.steel = sections.steel
        self.layers = [int(layer) for layer in np.flatnonzero(sections.part[0] >= 0)]
        self.upright = not sections.bends_sideways
        self.held: dict[int, _Plane] = {}
        self.added = _Plane(*self.response.strain[0, :2])

    def name(self, layer: int) -> str:
        return self.sections.names[int(self.sections.part[0, layer])]

    def _own(self, symbol: str, layer: int) -> str:
        """With the number of its concrete, if there are several."""
        return symbol if len(self.layers) == 1 else f"{symbol}^{{({self.layers.index(layer) + 1})}}"

    def _line(self, symbol: str, formula: Value, solved: Value, *about: Value) -> Value:
        """A section that bends sideways needs three equations at once, so it shows their answer."""
        shown = self.w.confirm(formula, solved, SIZE_OF_TERMS) if self.upright else solved
        return self.w.step(symbol, shown, *about)

    def _modulus(self, layer: int, title: str = "") -> Value:
        return self.w.given(
            self._own("E_c", layer), self.sections.modulus[0, layer], u.STRESS, title
        )

    def _properties(self, matrix: Array, symbols: list[str], title: str) -> tuple[Value, ...]:
        return (
            self.w.given(symbols[0], matrix[0, 0], u.AREA, title),
            self.w.given(symbols[1], matrix[0, 1], u.SECTION_MODULUS, "Its first moment"),
            self.w.given(symbols[2], matrix[1, 1], u.INERTIA, "Its moment of inertia"),
        )

    def long_term(self) -> None:
        w = self.w
        w.note(
            "Tension and sagging are positive. Moments are about the reference level, and y is "
            "measured down from it."
        )
        if not self.upright:
            w.note("The section also bends sideways, so some lines give only the solved value.")
        w.section("The long-term state")
        if self.sections.released.any():
            w.note("Permanent loads hold cracks open. These planes fit the compression above them.")
        top = np.nanmin(self.sections.at_corners(np.array([0.0, 1.0, 0.0])))
        w.given("y_{top}", top, u.SIZE, "The top of the section")
        for layer in self.layers:
            level, slope, _ = self.sections.stress[0, layer]
            title = f"Stress of {self.name(layer)} at the reference level"
            self.held[layer] = _Plane(
                w.given(self._own(r"\sigma_O", layer), level, u.STRESS, title),
                w.given(
                    self._own(r"\gamma", layer), slope, u.STRESS_GRADIENT, "Its growth with depth"
                ),
            )

    def _decompress(self, layer: int) -> tuple[Value, Value]:
        steel, (level, slope) = self.steel, self.held[layer]
        self.w.section(f"Step 1: the forces that take all stress out of {self.name(layer)}")
        modulus = plain(self._modulus(layer, "Its modulus"))
        inside = (steel.modulus * steel.bond * steel.area / modulus - steel.hole) * (
            steel.layer == layer
        )
        matrix = self.sections.gross[0, layer] + steel.matrix(inside)[0]
        symbols = [self._own(symbol, layer) for symbol in "ABI"]
        a, b, i = self._properties(matrix, symbols, "Area, with its bonded steel transformed")
        solved = -matrix @ self.sections.stress[0, layer]
        force, moment = self._own("N_1", layer), self._own("M_1", layer)
        return (
            self._line(force, -(a * level + b * slope), solved[0], u.FORCE, "Decompression force"),
            self._line(moment, -(b * level + i * slope), solved[1], u.MOMENT, "Its moment"),
        )

    def solve(self, force: Value, moment: Value, depth: Array) -> None:
        """From the forces that are added to the long-term state, and the depth in compression."""
        w = self.w
        w.note(
            "The steps are Ghali and Favre's, not confirmed against their book. Their result is "
            "checked for equilibrium."
        )
        for own_force, own_moment in [self._decompress(layer) for layer in self.layers]:
            force = -own_force if force is None else force - own_force
            moment = moment - own_moment
        w.section("Step 2: the rest, on the cracked section")
        if (released := self.sections.released[0]).any():
            title = "Tension that step 1 took out, but the open cracks had released before"
            force = force - w.given("N_r", released[0], u.FORCE, title)
            moment = moment - w.given("M_r", released[1], u.MOMENT, "Its moment")
        force = w.step("N_2", force, u.FORCE, "Force")
        moment = w.step("M_2", moment, u.MOMENT, "Moment")
        w.given("c", depth, u.SIZE, "Depth in compression, by iteration")
        if len(self.layers) == 1 and self.upright:
            self._on_one_concrete(force, moment)
        else:
            self.added_strain("Strain added in both steps, by the same iteration")
        self._equilibrium(force, moment)

    def _on_one_concrete(self, force: Value, moment: Value) -> None:
        w, (layer,) = self.w, self.layers
        modulus, held = self._modulus(layer), self.held[layer]
        a, b, i = self._properties(
            self.response.stiffness[0] / plain(modulus),
            ["A_{cr}", "B_{cr}", "I_{cr}"],
            "Area in compression, with all bonded steel transformed",
        )
        level, slope = ((i * force - b * moment), (a * moment - b * force))
        title = "Stress at the reference level; tension is void"
        level = w.step(r"\sigma_{O2}", level / (a * i - b**2), u.STRESS, title)
        slope = w.step(r"\gamma_2", slope / (a * i - b**2), u.STRESS_GRADIENT, "Its growth")
        strain, curvature = (level - held.level) / modulus, (slope - held.slope) / modulus
        self.added = _Plane(
            w.step(r"\Delta\varepsilon_O", strain, u.NUMBER, "Strain added in both steps"),
            w.step(r"\Delta\psi", curvature, u.CURVATURE, "Curvature added"),
        )

    def added_strain(self, title: str) -> None:
        level, slope, _ = self.response.strain[0]
        self.added = _Plane(
            self.w.given(r"\Delta\varepsilon_O", level, u.NUMBER, title),
            self.w.given(r"\Delta\psi", slope, u.CURVATURE, "Curvature added"),
        )

    def _equilibrium(self, *applied: Value) -> None:
        """The stresses are summed afresh, over the outline."""
        w, steel, planes = self.w, self.steel, self.response.planes
        matrices = compressed_matrix(self.sections.sides, planes)
        displaced = steel.resultant(steel.hole * np.minimum(steel.around(planes), 0.0))[0]
        concrete = np.einsum("lab,lb->a", matrices[0], planes[0]) - displaced
        in_steel = steel.resultant(steel.area * self.response.on_cracked_section)[0]
        size = np.abs([concrete[:2], in_steel[:2]]).sum() * SIZE_OF_TERMS
        w.section("Equilibrium: the stresses of step 2, summed")
        for k, (name, dimension) in enumerate((("N", u.FORCE), ("M", u.MOMENT))):
            total = w.given(f"{name}_c", concrete[k], dimension)
            total = total + w.given(f"{name}_s", in_steel[k], dimension)
            title = f"Concrete and steel: equal to {name}₂"
            w.step(rf"\Sigma {name}", w.confirm(total, applied[k], size), dimension, title)

    def concrete_stress(self, layer: int, arm: Array, title: str) -> Value:
        """At a point, from its lever."""
        y, held, added = self.w.given("y", arm[1], u.SIZE), self.held[layer], self.added
        stress = (
            held.level + held.slope * y + self._modulus(layer) * (added.level + added.slope * y)
        )
        solved = self.response.planes[0, layer] @ arm
        if self.response.cracked[0] and solved > 0:
            return self.w.given(r"\sigma_c", 0.0, u.STRESS, f"{title}: cracked")
        return self._line(r"\sigma_c", stress, solved, u.STRESS, title)

    def _stretched(self, k: int, strain: Value) -> Value:
        w, bond = self.w, self.steel.bond[0, k]
        modulus = w.given("E_s", self.steel.modulus[k], u.STRESS)
        if bond < 1:
            modulus = (
                w.given("k_b", bond, u.NUMBER, "Share of its bond that is developed") * modulus
            )
        return modulus * strain

    def steel_stress(self, k: int) -> Value:
        w, steel = self.w, self.steel
        before = w.given("f_0", steel.stress[0, k], u.STRESS, "Under sustained loads")
        y = w.given("y", steel.lever[0, k, 1], u.SIZE, "Its level")
        stress = before + self._stretched(k, self.added.level + self.added.slope * y)
        solved = self.response.steel_stress[0, k]
        return self._line("f_s", stress, solved, u.STRESS, "With the load")

    def past_decompression(self, k: int) -> Value:
        w, steel = self.w, self.steel
        layer, y = int(steel.layer[0, k]), w.given("y", steel.lever[0, k, 1], u.SIZE, "Its level")
        solved, title = self.response.past_decompression[0, k], "Stress beyond decompression"
        if layer not in self.held:
            return w.given(r"\Delta f_s", solved, u.STRESS, title)
        held = (self.held[layer].level + self.held[layer].slope * y) / self._modulus(layer)
        strain = held + self.added.level + self.added.slope * y
        if (crept := steel.around(self.sections.crept)[0, k]) > 0:
            about = "Strain by which creep has opened the crack further"
            strain = strain + w.given(r"\varepsilon_{cc}", crept, u.NUMBER, about)
        return self._line(r"\Delta f_s", self._stretched(k, strain), solved, u.STRESS, title)

    def steel_table(self, stress: Array) -> None:
        """`stress` is [fibre], with any gain in an unbonded tendon."""
        steel, table = self.steel, SteelTable(self.steel)
        beyond = self.response.on_cracked_section[0]
        steps = [
            table.mean("Step 1", u.STRESS, self.response.steel_range[0] - beyond),
            table.mean("Step 2", u.STRESS, beyond),
        ]
        self.w.tables["Stresses in the steel"] = [
            table.names,
            table.total("Area", u.AREA, 1.0),
            table.mean("y", u.SIZE, steel.lever[0, :, 1]),
            table.mean("Sustained", u.STRESS, steel.stress[0]),
            *(steps if self.response.cracked[0] else ()),
            table.mean("With the load", u.STRESS, stress),
        ]
