"""The reference beam's numbers, in kips and inches, for calculations by hand."""

E, EP, AREA, INERTIA, SPAN = 4000.0, 28_500.0, 288.0, 13_824.0, 480.0
WEIGHT = AREA * 0.150 / 1728


def post_tensioned(**keys):
    tendon = {
        "kind": "post-tensioned",
        "steel": "strand",
        "area": 1.0,
        "stress": 200.0,
        "stressed_day": 10,
    }
    if keys.get("kind") != "pretensioned":
        tendon |= {"friction": 0.0, "wobble": 0.0, "anchor_set": 0.0, "seating": "mirror"}
    return tendon | {"profile": {"shape": "straight", "y": 12.0}} | keys


def with_tendons(project, **tendons):
    return project.edit({"tendons": tendons})
