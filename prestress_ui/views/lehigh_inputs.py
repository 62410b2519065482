"""The user's own Lehigh coefficients, for a concrete or a steel."""

from typing import Any

from prestress_core import Project
from prestress_core.base.fields import Spec, convert
from prestress_core.materials import lehigh
from prestress_core.materials.lehigh_own import OwnConcrete, OwnSteel
from prestress_core.project import paths
from prestress_core.project.paths import Path
from prestress_ui.session import state
from prestress_ui.text.markup import formula, markdown
from prestress_ui.widgets import forms, inputs, show

LABEL = "Enter your own Lehigh coefficients"
_HINT = (
    "From your own tests, for Huang's method and the Lehigh laws. They start as the published "
    "set that is chosen above, and replace it."
)
_EQUATIONS = {
    "concretes": r"\varepsilon_c = C_1 f_c + D_1 + D_2 T + E_1 + E_2 T + f_c (E_3 + E_4 T)",
    "steels": r"f_s / f_{pu} = A_1 + (A_2 - B_1 - B_2 T)\,\varepsilon_s"
    r" + (A_3 - B_3 - B_4 T)\,\varepsilon_s^2",
}


def _published(project: Project, table: str, name: str) -> dict[str, float]:
    """The set in use, in the project's units. A material that is still held has the default."""
    coefficients: Spec
    if table == "concretes":
        concrete = project.concretes.get(name)
        values = lehigh.CONCRETES[concrete.lehigh if concrete else "combined"]
        coefficients = OwnConcrete(**dict(zip(OwnConcrete.model_fields, values, strict=True)))
    else:
        steel = project.steels.get(name)
        b = lehigh.STEELS[steel.published_lehigh if steel else "low-relaxation"]
        coefficients = OwnSteel(b1=b.B1, b2=b.B2, b3=b.B3, b4=b.B4)
    in_units = convert(coefficients, "core", project.units).model_dump(exclude_defaults=True)
    return {key: float(f"{value:.5g}") for key, value in in_units.items()}


def own_coefficients(table: str, name: str) -> None:
    session, path = state.current(), (table, name, "coefficients")

    def changes(wanted: bool) -> dict[Path, Any]:
        return {path: _published(session.project, table, name) if wanted else None}

    given = paths.get(session.draft, path) is not None
    if inputs.checkbox(LABEL, forms.in_draft(path, given, changes), _HINT):
        show.caption(
            markdown(
                "In place of the published set: {}, with strain in percent and {}.",
                formula(_EQUATIONS[table]),
                formula(r"T = \log_{10}(\text{days} + 1)"),
            )
        )
        forms.fields(path, across=4 if table == "concretes" else 3)
