"""Choosing a standard girder: its family, then its size, over a picture of the family."""

import base64
import html
from dataclasses import replace
from functools import cache

import numpy as np

from prestress_core import InputError
from prestress_core.base.units import AREA, SIZE
from prestress_core.project import paths
from prestress_core.project.changes import Changes
from prestress_core.project.edits.girder import change_girder, nearest_in
from prestress_core.section.shapes import Standard
from prestress_core.section.standard import FAMILIES, GIRDERS, Girder
from prestress_ui.plotting import COLOURS, GREY
from prestress_ui.session import state
from prestress_ui.widgets import forms, inputs, show

WIDTH, TALLEST, NAME_HEIGHT, GAP = 520, 64, 18, 8  # pixels


def menus(session: state.Session, part: str, boxes: list[show.Box]) -> None:
    path = ("parts", part, "shape", "name")
    girder = GIRDERS[paths.get(session.draft, path)]

    def chosen() -> str:
        """Read afresh, as other edits may have been sent with this one."""
        if paths.get(session.draft, (*path[:-1], "kind")) != "standard":
            raise InputError("Not applied", f"{part!r} is no longer a standard girder")
        return str(paths.get(session.draft, path))

    def to_size(name: str) -> Changes:
        chosen()
        return forms.noting(path, change_girder(session.project, session.draft, part, name))

    def to_family(family: str) -> Changes:
        return to_size(nearest_in(FAMILIES[family], chosen()))

    with boxes[0]:
        bound = forms.in_draft((*path, "~family"), girder.family.name, to_family)
        hint = f"A new family starts at the nearest depth. This one is from {girder.family.credit}"
        inputs.select("Family", {name: name for name in FAMILIES}, replace(bound, last=True), hint)
    with boxes[1]:
        sizes = {size.name: size.name for size in girder.family.girders}
        hint = Standard.model_fields["name"].description or ""
        inputs.select("Girder", sizes, forms.in_draft(path, girder.name, to_size), hint)


def picture(session: state.Session, part: str) -> None:
    """Draw the family, what came of the last choice, and anything that holds it back."""
    path = ("parts", part, "shape", "name")
    girder = GIRDERS[paths.get(session.draft, path)]
    depth = SIZE.text(girder.depth, session.units)
    area = AREA.text(girder.geometry.gross.area, session.units)
    caption = f"{girder.name}: {depth} deep, {area}. {girder.family.caveat}"
    show.image(family_picture(girder.name), caption, WIDTH)
    forms.notes_at(path)
    forms.problems_at(path)


def _drawn(girder: Girder, middle: float, soffit: float, scale: float, chosen: bool) -> str:
    geometry, colour = girder.geometry, COLOURS[0] if chosen else GREY
    rings = (
        ring * (scale, -scale) + (middle, soffit) for ring in (geometry.outline, *geometry.holes)
    )
    path = "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in ring) + "Z" for ring in rings)
    return (
        f'<g fill="{colour}"><path d="{path}" stroke="{colour}" fill-rule="evenodd" '
        f'fill-opacity="{0.7 if chosen else 0.2}"/>'
        f'<text x="{middle:.1f}" y="{soffit + NAME_HEIGHT - 3:.1f}" '
        f'font-weight="{"bold" if chosen else "normal"}">{html.escape(girder.name)}</text></g>'
    )


@cache
def family_picture(name: str) -> str:
    """Give an SVG data address, with this girder picked out."""
    girders = GIRDERS[name].family.girders
    width, depth = np.max([np.ptp(girder.geometry.outline, axis=0) for girder in girders], axis=0)
    pitch = WIDTH / len(girders)
    scale = min((pitch - GAP) / width, TALLEST / depth)
    soffit = 1 + scale * depth
    drawn = "".join(
        _drawn(girder, pitch * (place + 0.5), soffit, scale, girder.name == name)
        for place, girder in enumerate(girders)
    )
    height = round(soffit + NAME_HEIGHT)
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" '
        f'font-family="sans-serif" font-size="12" text-anchor="middle">{drawn}</svg>'
    )
    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
