"""What few concretes need: their mix, a second unit weight, and their curing temperatures."""

from prestress_core.project.materials import MIX
from prestress_ui.data import tables
from prestress_ui.widgets import forms, grids, inputs, show


def mix_and_curing(name: str) -> None:
    with show.expander(MIX):
        forms.fields(("concretes", name), across=4, group=MIX)
    if (box := inputs.expander("Curing temperatures", "curing temperatures")) is None:
        return
    with box:
        show.caption(
            "The concrete's temperature from casting, period by period; then 20 °C. Heat makes it "
            "older for most laws of creep and modulus, and takes stress from pretensioned strands. "
            "Temperatures are in °C in either system of units: 140 °F is 60 °C."
        )
        grids.grid(tables.temperatures(name), f"temperatures {name}")
