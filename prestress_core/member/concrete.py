"""A concrete part at its stations, with its laws bound to its own age and size."""

from dataclasses import dataclass, replace

import numpy as np

from prestress_core.base import progress
from prestress_core.base.arrays import Value
from prestress_core.base.errors import InputError, quote
from prestress_core.materials import en1992, maturity
from prestress_core.materials.aci209 import specified_strength
from prestress_core.materials.laws import (
    Conditions,
    aci_modulus_of_rupture,
    lrfd_modulus_of_rupture,
)
from prestress_core.member.roles import Pour, Role, roles, volumes_to_surface
from prestress_core.member.scaling import Fits, fit_tests
from prestress_core.member.schedule import Stage, first_phase_of
from prestress_core.member.stations import Stations
from prestress_core.project.items import Part
from prestress_core.project.layout import Layout, overlap
from prestress_core.project.materials import Concrete
from prestress_core.project.model import Project
from prestress_core.section.geometry import Geometry


@dataclass(frozen=True, eq=False)
class ConcretePart:
    """Its methods take project days, not ages."""

    name: str
    spec: Part
    concrete: Concrete
    geometry: Geometry
    conditions: Conditions
    at: slice  # its stations
    layer: int  # parts that share no station share a layer of the solver's arrays
    phase: int  # from which it acts
    role: Role
    fits: Fits  # of its laws to the tests of its concrete
    tensile_strength: float  # at 28 days: as stated, or by the project's code

    @property
    def is_deck(self) -> bool:
        return self.role.is_deck

    @property
    def is_prestressed(self) -> bool:
        """False for reinforced concrete, such as a deck that no tendon pulls on."""
        return not self.role.is_reinforced

    @property
    def pour(self) -> Pour:
        return Pour.of(self.spec)

    @property
    def modulus_at_28_days(self) -> float:
        return float(self.concrete.modulus.standard(self.conditions))

    def covers(self, station: int) -> bool:
        return station in range(self.at.start, self.at.stop)

    def age(self, day: Value) -> Value:
        return day - self.spec.cast_day

    def modulus(self, day: Value) -> Value:
        return self.concrete.modulus.modulus(np.asarray(self.age(day), float), self.conditions)

    def creep_coefficient(self, day: Value, loaded: Value) -> Value:
        """As the law's own source defines it."""
        law = self.concrete.creep.coefficient(self.age(day), self.age(loaded), self.conditions)
        return self.fits.creep_scale * law

    def specific_creep(self, day: Value, loaded: Value) -> Value:
        """Creep strain for a unit stress."""
        reference = self.concrete.creep.reference_modulus(
            self.concrete.modulus, np.asarray(self.age(loaded), float), self.conditions
        )
        return self.creep_coefficient(day, loaded) / reference

    def shrinkage(self, day: Value) -> Value:
        law = self.concrete.shrinkage.strain(self.age(day), self.conditions)
        return self.fits.shrinkage_scale * law

    def strength(self, day: Value) -> Value:
        return specified_strength(np.asarray(self.age(day), float), self.conditions)

    def matured_strength(self, day: Value) -> Value:
        """At the age that any curing temperatures are worth, unless it was tested."""
        c = self.conditions
        if not c.temperatures or c.stated_transfer_strength is not None:
            return self.strength(day)
        # The curve for steam would count the heat twice.
        return specified_strength(
            c.maturity(np.asarray(self.age(day), float)), replace(c, curing="moist")
        )

    def cracks_at(self, day: Value) -> Value:
        """The tensile strength of young concrete grows with the root of its strength."""
        grown = (
            self.matured_strength(np.maximum(day, self.spec.active_day)) / self.concrete.strength
        )
        return self.tensile_strength * np.sqrt(np.minimum(grown, 1.0))

    def cautions(self) -> list[str]:
        modulus, creep, c = self.concrete.modulus, self.concrete.creep, self.conditions
        laws = {"modulus": modulus, "creep": creep, "shrinkage": self.concrete.shrinkage}
        cautions = [text for law in laws.values() for text in law.cautions(c)]
        cautions += creep.cautions_beside(modulus)
        heated = {name: law.uses_heat(c) for name, law in laws.items()}
        cautions += maturity.cautions(c.temperatures, c.transfer_age, heated)
        if c.curing == "steam" and not c.temperatures and any(heated.values()):
            cautions.append(
                "by our own rule for steam of unknown temperature, its first day counts as "
                f"{maturity.DAY_OF_STEAM:g} for {' and '.join(filter(heated.get, heated))}"
            )
        return list(dict.fromkeys(cautions))


def _conditions(core: Project, part: Part, role: Role, volume_to_surface: float) -> Conditions:
    concrete = core.concretes[part.concrete]
    prestressed = None if role.is_deck else role.first_prestress
    transfer_day = part.active_day if prestressed is None else prestressed
    return Conditions(
        strength=concrete.strength,
        stated_transfer_strength=concrete.strength_at_transfer,
        unit_weight=concrete.unit_weight,
        humidity=core.environment.humidity,
        volume_to_surface=volume_to_surface,
        curing=concrete.curing,
        cement=concrete.cement,
        curing_days=part.cured_for,
        active_age=part.active_day - part.cast_day,
        transfer_age=transfer_day - part.cast_day,
        final_age=core.end_day - part.cast_day,
        lehigh=concrete.user_lehigh or concrete.lehigh,
        slump=concrete.slump,
        fine_aggregate=concrete.fine_aggregate,
        cement_content=concrete.cement_content,
        air=concrete.air,
        water_cement_ratio=concrete.water_cement_ratio,
        aggregate_cement_ratio=concrete.aggregate_cement_ratio,
        stated_weight_for_modulus=concrete.unit_weight_for_modulus,
        climate=core.environment.climate,
        temperatures=concrete.curing_hours_celsius,
        pretensioned=role.pretensioned,
    )


def _tensile_strength(core: Project, concrete: Concrete, conditions: Conditions) -> float:
    if concrete.tensile_strength is not None:
        return concrete.tensile_strength
    by_code = {"aci-318": aci_modulus_of_rupture, "eurocode-2": en1992.tensile_strength}
    rule: Value = by_code.get(core.checks.code, lrfd_modulus_of_rupture)
    return float(rule(concrete.strength, conditions))


def _check_laws(part: ConcretePart, end_day: float) -> None:
    day = part.spec.active_day
    with np.errstate(all="ignore"):
        stiff = part.modulus(day) > 0
        values = part.specific_creep(np.array(end_day), np.array(day)) + part.shrinkage(end_day)
    if stiff and np.isfinite(values):
        return
    if part.conditions.active_age == 0:
        remedy = "make it later than the cast_day: the laws give nothing for concrete of age zero"
        raise InputError(f"parts.{part.name}.active_day", remedy)
    raise InputError(
        f"concretes.{part.spec.concrete}",
        f"no modulus or creep follows for {quote(part.name)}; check its strengths and unit weight",
    )


def _layers(core: Project, layout: Layout) -> list[int]:
    """Each part takes the first layer above those of the older and lower parts beside it."""
    specs, layers = list(core.parts.values()), [0] * len(core.parts)
    by_age = sorted(
        range(len(specs)),
        key=lambda i: (specs[i].active_day, layout.geometries[i].bottom, -layout.geometries[i].top),
    )
    for rank, index in enumerate(by_age):
        beside = (i for i in by_age[:rank] if overlap(layout.extents[i], layout.extents[index]))
        layers[index] = max((layers[i] + 1 for i in beside), default=0)
    return layers


def place_parts(
    core: Project, layout: Layout, stations: Stations, stages: tuple[Stage, ...]
) -> tuple[ConcretePart, ...]:
    layers, part_roles = _layers(core, layout), roles(core, layout)
    sizes = volumes_to_surface(core, layout)
    parts = []
    fits: dict[str, Fits] = {}  # a concrete has one scale, that of its first part
    for i, (name, spec) in enumerate(progress.over(list(core.parts.items()))):
        conditions = _conditions(core, spec, part_roles[i], sizes[i])
        if spec.concrete not in fits:
            fits[spec.concrete] = fit_tests(core.concretes[spec.concrete], conditions)
        part = ConcretePart(
            name,
            spec,
            core.concretes[spec.concrete],
            layout.geometries[i],
            conditions,
            stations.covering(layout.extents[i]),
            layers[i],
            first_phase_of(stages, spec.active_day),
            part_roles[i],
            fits[spec.concrete],
            _tensile_strength(core, core.concretes[spec.concrete], conditions),
        )
        _check_laws(part, core.end_day)
        parts.append(part)
    return tuple(parts)
