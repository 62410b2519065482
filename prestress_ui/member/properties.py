"""Section properties, and the stressing record."""

from prestress_core.base.units import AREA, INERTIA, LENGTH, SIZE, STRESS, Dimension, Units
from prestress_core.member.member import Member
from prestress_core.member.properties import section_properties
from prestress_ui.member.values import figure
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import number, with_unit


def _from_core(value: float, dimension: Dimension, units: Units) -> str:
    return number(dimension.from_core(value, units), dimension, units)


def properties_table(member: Member) -> Summary:
    units, found = member.project.units, section_properties(member)
    sideways = (
        any(
            abs(row.properties.product) > 1e-6 * row.properties.inertia
            or abs(row.properties.x - found[0].properties.x) > 1e-6
            for row in found
        )
        or member.applied[..., 2].any()
    )
    columns = [("Area", "area", AREA), ("Centroid y", "y", SIZE), ("Ix", "inertia", INERTIA)]
    if sideways:
        columns += [
            ("Centroid x", "x", SIZE),
            ("Iy", "inertia_y", INERTIA),
            ("Ixy", "product", INERTIA),
        ]

    def cell(value: float, dimension: Dimension) -> str:
        value = dimension.from_core(value if abs(value) > 1e-6 else 0.0, units)
        if abs(value) >= 1e9:
            return figure(value)
        return f"{value:,.0f}" if abs(value) >= 1e4 else number(value, dimension, units)

    rows = [
        [row.name, row.basis, *(cell(getattr(row.properties, key), d) for _, key, d in columns)]
        for row in found
    ]
    return Summary(
        ["Section", "Basis", *(with_unit(title, d, units) for title, _, d in columns)], rows, 2
    )


def jacking_table(member: Member) -> Summary:
    units = member.project.units
    header = [
        "Tendon",
        with_unit("Elongation", SIZE, units),
        with_unit("Set reaches", LENGTH, units),
    ]
    header += [
        with_unit(title, STRESS, units)
        for title in ("Highest after seating", "Lowest after seating")
    ]
    rows = [
        [
            name,
            _from_core(pull.elongation, SIZE, units),
            _from_core(pull.set_length, LENGTH, units),
            *(
                _from_core(stress, STRESS, units)
                for stress in (pull.seated.max(), pull.seated.min())
            ),
        ]
        for name, pull in member.tendons.jackings.items()
    ]
    return Summary(header, rows)
