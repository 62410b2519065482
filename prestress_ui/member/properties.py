"""Section properties, and the stressing record."""

from prestress_core.base.units import AREA, INERTIA, LENGTH, SIZE, STRESS, Dimension
from prestress_core.member.member import Member
from prestress_core.member.properties import section_properties
from prestress_ui.member.values import figure
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import number, with_unit


def properties_table(member: Member) -> Summary:
    units, sections = member.project.units, section_properties(member)
    first = sections[0].properties
    sideways = member.applied[..., 2].any() or any(
        abs(each.product) > 1e-6 * each.inertia or abs(each.x - first.x) > 1e-6
        for each in (row.properties for row in sections)
    )
    columns = [("Area", "area", AREA), ("Centroid y", "y", SIZE), ("Ix", "inertia", INERTIA)]
    if sideways:
        columns += [("Centroid x", "x", SIZE), ("Iy", "inertia_y", INERTIA)]
        columns += [("Ixy", "product", INERTIA)]

    def cell(value: float, dimension: Dimension) -> str:
        value = dimension.from_core(value if abs(value) > 1e-6 else 0.0, units)
        if abs(value) >= 1e9:
            return figure(value)
        return f"{value:,.0f}" if abs(value) >= 1e4 else number(value, dimension, units)

    rows = [
        [row.name, row.basis, *(cell(getattr(row.properties, key), d) for _, key, d in columns)]
        for row in sections
    ]
    titles = [with_unit(title, d, units) for title, _, d in columns]
    return Summary(["Section", "Basis", *titles], rows, 2)


def jacking_table(member: Member) -> Summary:
    units, rows = member.project.units, []
    titles = ("Elongation", "Set reaches", "Highest after seating", "Lowest after seating")
    dimensions = (SIZE, LENGTH, STRESS, STRESS)
    for name, pull in member.tendons.jackings.items():
        values = (pull.elongation, pull.set_length, pull.seated.max(), pull.seated.min())
        cells = zip(values, dimensions, strict=True)
        rows.append([name, *(number(d.from_core(value, units), d, units) for value, d in cells)])
    header = (with_unit(title, d, units) for title, d in zip(titles, dimensions, strict=True))
    return Summary(["Tendon", *header], rows)
