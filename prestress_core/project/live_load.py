"""Whether the live load suits the member, and a vehicle has all that it needs."""

from collections.abc import Iterator

from prestress_core.base.errors import Problem
from prestress_core.base.fields import described
from prestress_core.project.check_settings import VEHICLE_KEYS, Checks
from prestress_core.project.content import Content


def _vehicle(options: Checks) -> Iterator[Problem]:
    keys = VEHICLE_KEYS[options.vehicle]
    for key in (key for key in keys if getattr(options, key) in (None, ())):
        yield Problem(f"checks.{key}", described(Checks)[key].remedy)
    shares = [getattr(options, key) for key in keys if key not in ("impact", "axles")]
    if shares and all(share == 0 for share in shares):
        remedy = "the member would carry none of the vehicle; make it more than 0"
        yield Problem("checks.distribution_factor", remedy)
    places = [place for place, _ in options.axles]
    for number, (place, load) in enumerate(options.axles, 1):
        if load <= 0 or place < 0:
            remedy = f"give axle {number} a load above 0, and a distance of 0 or more"
            yield Problem("checks.axles", remedy)
        elif number > 1 and place <= places[number - 2]:
            remedy = (
                f"put axle {number} behind axle {number - 1}: each distance is from the first "
                "axle, and not a spacing"
            )
            yield Problem("checks.axles", remedy)


def live_load_problems(project: Content) -> Iterator[Problem]:
    options = project.checks
    if project.member.length is None and options.vehicle != "none":
        remedy = "remove it, and give a live moment: a lone section has no length to drive over"
        yield Problem("checks.vehicle", remedy)
    else:
        yield from _vehicle(options)
    if project.member.length is not None and options.live_moment:
        remedy = "remove it, and give loads or a vehicle: it is for a lone section"
        yield Problem("checks.live_moment", remedy)
