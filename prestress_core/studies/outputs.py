"""The named outputs: the single numbers by which a member is judged.

Overview, What if, sweeps, exercises and the notebook all take an output's title and value from
here. Links and the notebook's columns hold the keys of `OUTPUTS`, so none may change its meaning.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from prestress_core.base.arrays import Array
from prestress_core.base.units import Dimension
from prestress_core.checks.crack_history import FIGURES, CrackHistory
from prestress_core.history.quantities import CAUSES, FIBRES, LOSSES, QUANTITIES
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_core.project.model import Project
from prestress_core.results.camber import camber_method, camber_source
from prestress_core.results.losses import ROUND_OFF
from prestress_core.results.places import camber_noun
from prestress_core.results.result import Result
from prestress_core.results.stages import Stage, final_stage, stages
from prestress_core.results.stresses import line_key, on_centre_line, stresses
from prestress_core.results.supports import Force, first_stage, forces_of, governing_support

# From the jack to the steel: the first less the second plus the third is the fourth.
BALANCE = ("jacking_stress", "total_loss", "elastic_gain", "tendon_stress")
_NAMED_LOSSES = ("friction", "anchor_set", "creep", "shrinkage", "relaxation")
_NOUNS = {
    "loss_excluding_loads": "Loss, excl. loads",
    "loss_by_source": "Loss, own total",
    **{f"loss_{cause}": f"{CAUSES[cause]} loss" for cause in _NAMED_LOSSES},
}
# On the last day these need no "Final".
_LIFELONG = (*BALANCE[:3], *LOSSES.values())
_SIDES = {
    "top": "stress_top",
    "bottom": "stress_bottom",
    "tensile": "stress_max",
    "compressive": "stress_min",
}


@dataclass(frozen=True)
class Output:
    """A quantity at one instant, at the result's section or at a support. Deflection is camber."""

    quantity: str
    when: str = "final"  # or 'transfer', 'before deck', 'first', or the key of one of `stages`
    support: str = ""
    at_governing_support: bool = False  # which `pinned` names

    @property
    def dimension(self) -> Dimension:
        return QUANTITIES[self.quantity].dimension

    @property
    def force(self) -> Force | None:
        if not self.support:
            return None
        return Force("moment" if self.quantity == "moment" else "reaction", self.support)

    def pinned(self, result: Result) -> "Output":
        """With its support named, so that a change to the member cannot move it to another."""
        if self.at_governing_support and (governing := governing_support(result)):
            return Output(self.quantity, self.when, governing.moment.support)
        return self

    def stage(self, member: Member) -> Stage | None:
        """None if the member has no such instant."""
        match self.when:
            case "final":
                return final_stage(member)
            case "first":
                return first_stage(member)
            case "transfer":
                return Stage("transfer", "at transfer", member.transfer_day)
            case "before deck" if member.decks:
                day = min(deck.spec.weighs_from for deck in member.decks)
                return Stage("before deck", "before the deck", day, before=True)
        return next((stage for stage in stages(member) if stage.key == self.when), None)

    def noun(self, member: Member, *methods: str) -> str:
        """A code's total goes by the code's name for it, unless it stands beside other totals."""
        if self.quantity == "deflection":
            return camber_noun(member)
        if self.force:
            return self.force.noun[0].upper() + self.force.noun[1:]
        if self.quantity == "loss_by_source":
            names = {METHODS[method].total_name for method in methods}
            if len(names) == 1 and (name := names.pop()):
                only_over_time = METHODS[methods[0]].only_over_time
                return "Time-dependent loss" if only_over_time else f"Loss, {name}"
        noun = _NOUNS.get(self.quantity, QUANTITIES[self.quantity].title)
        return noun + on_centre_line(member) if self.quantity in FIBRES else noun

    def title(self, member: Member, *methods: str) -> str:
        """An instant that is one of the member's `stages` goes by the name of that stage."""
        noun, stage = self.noun(member, *methods), self.stage(member)
        is_lifelong = self.quantity in _LIFELONG and self.when == "final"
        if stage is None or is_lifelong or noun == "Time-dependent loss":
            return noun
        if self.when in ("transfer", "before deck"):
            instant = (stage.day, stage.before)
            stage = next((s for s in stages(member)[:-1] if (s.day, s.before) == instant), stage)
        return stage.title_of(noun)

    def given_by(self, method: str) -> str:
        """The method whose figure it is, when that one is chosen."""
        return camber_method(method) if self.quantity == "deflection" else method

    def source(self, result: Result) -> Result:
        """The result by that method."""
        return camber_source(result) if self.quantity == "deflection" else result

    def _over_time(self, result: Result) -> Array | None:
        if self.at_governing_support or not result.gives(self.quantity):
            return None
        if self.force:
            stays = self.force.key in forces_of(result.member.project)
            return self.force.over_time(result) if stays else None
        return result.camber() if self.quantity == "deflection" else result.over_time(self.quantity)

    def of(self, result: Result) -> float:
        """In the project's units; NaN if the method does not give it for this member."""
        result = self.source(result)
        stage = self.stage(result.member)
        row = result.row(stage.day, stage.before) if stage else None
        if row is None or (curve := self._over_time(result)) is None:
            return math.nan
        return float(curve[row])


class CrackOutput(Output):
    """A figure of `CrackHistory` on the last day. So it is taken at the widest crack."""

    @property
    def dimension(self) -> Dimension:
        return FIGURES[self.quantity].dimension

    def title(self, member: Member, *methods: str) -> str:
        return FIGURES[self.quantity].title.replace("Camber", camber_noun(member))

    def of(self, result: Result) -> float:
        if cracks := CrackHistory.of(result):
            return cracks.value(self.quantity)
        # A method that follows no cracks cannot say that there are none.
        zero_if_given = {"crack_width": "zeta", "cracked_length": "cracked_length"}
        quantity = zero_if_given.get(self.quantity)
        return 0.0 if quantity and result.gives(quantity) else math.nan


CRACK_OUTPUTS = {figure: CrackOutput(figure) for figure in FIGURES}
OUTPUTS = {
    "total_loss": Output("total_loss"),
    "elastic_gain": Output("elastic_gain"),
    "elastic_shortening": Output("elastic_shortening"),
    **{f"loss_{cause}": Output(f"loss_{cause}") for cause in _NAMED_LOSSES},
    "tendon_stress_at_transfer": Output("tendon_stress", "transfer"),
    "tendon_force": Output("tendon_force"),
    "loss_excluding_loads": Output("loss_excluding_loads"),
    "loss": Output("loss"),
    "loss_by_source": Output("loss_by_source"),
    "loss_at_transfer": Output("loss", "transfer"),
    "tendon_stress": Output("tendon_stress"),
    "camber_at_transfer": Output("deflection", "transfer"),
    "camber_before_deck": Output("deflection", "before deck"),
    "camber_after_deck": Output("deflection", "deck"),
    "camber": Output("deflection"),
    "stress_bottom_at_transfer": Output("stress_bottom", "transfer"),
    "stress_top_at_transfer": Output("stress_top", "transfer"),
    "stress_bottom": Output("stress_bottom"),
    "stress_top": Output("stress_top"),
    "moment": Output("moment"),
    "support_moment_at_first": Output("moment", "first", at_governing_support=True),
    "support_moment": Output("moment", at_governing_support=True),
    "reaction": Output("reaction", at_governing_support=True),
}
# In the order of the notebook's columns
_SWEPT = (
    *("loss", "loss_excluding_loads", "loss_by_source", "tendon_stress"),
    *("camber_at_transfer", "camber", "stress_bottom", "stress_top", "total_loss"),
    *("camber_before_deck", "camber_after_deck"),
)
# The uncracked camber would cost every point a second analysis.
_SWEPT_CRACKS = {key: CRACK_OUTPUTS[key] for key in CRACK_OUTPUTS if key != "camber_uncracked"}


def given_outputs(result: Result) -> dict[str, Output]:
    """Those of `OUTPUTS` that this method gives for this member."""
    pinned = {key: output.pinned(result) for key, output in OUTPUTS.items()}
    return {key: output for key, output in pinned.items() if math.isfinite(output.of(result))}


def swept_outputs(project: Project) -> dict[str, Output]:
    """What a study follows. A beam's supports are named, as the one that governs can change."""
    forces = {key: Output(f.quantity, support=f.support) for key, f in forces_of(project).items()}
    return {key: OUTPUTS[key] for key in _SWEPT} | forces | _SWEPT_CRACKS


def swept_values(result: Result) -> dict[str, float]:
    return {key: output.of(result) for key, output in swept_outputs(result.member.project).items()}


def leading_output(member: Member) -> str:
    """The key of the total loss; or else of the first camber or stress that is swept."""
    tendons = member.tendons
    if (tendons.present[member.focus] & (tendons.cut_phase > member.steps.phase[-1])).any():
        return "total_loss"
    if member.stations.kind == "section":
        return "stress_top"
    return "camber_at_transfer" if stages(member)[0].day == member.transfer_day else "camber"


def _final_stresses(result: Result) -> Iterator[tuple[str, Output]]:
    """The girder's, each with the line of the pour that has it."""
    table = stresses(result)
    stage, values = next(row for row in table.rows if row[0].key == "final")
    for side, quantity in _SIDES.items():
        reaches = {
            fibre.part.name: getattr(fibre, "y", value)  # a fibre's height, or an extreme's stress
            for fibre, value in zip(table.fibres, values, strict=True)
            if fibre.side == side and not fibre.part.is_deck
        }
        if reaches:
            part = (max if side in ("top", "tensile") else min)(reaches, key=reaches.__getitem__)
            yield line_key(stage.day, False, False, side, part), Output(quantity)


def headlines(result: Result) -> dict[str, Output]:
    """What leads a summary, by the key of its line in the calculation of the last day.

    That is the `BALANCE`, camber by stage or else the stresses, a support's moment, and any cracks.
    """
    lines = {key: Output(key) for key in BALANCE}
    lines |= {f"camber-{s.key}": Output("deflection", s.key) for s in stages(result.member)}
    lines = {key: output for key, output in lines.items() if math.isfinite(output.of(result))}
    if "elastic_gain" in lines and abs(lines["elastic_gain"].of(result)) < ROUND_OFF:
        del lines["elastic_gain"]
    if len(lines.keys() - BALANCE) <= (0 if "total_loss" in lines else 2):  # there is room
        lines.update(_final_stresses(result))
    if governing := governing_support(result):
        moment = Output("moment", support=governing.moment.support)
        lines |= {f"support-moment-{s.key}": replace(moment, when=s.key) for s in governing.stages}
    if CrackHistory.of(result):
        lines |= {key: o for key, o in CRACK_OUTPUTS.items() if math.isfinite(o.of(result))}
    return lines
