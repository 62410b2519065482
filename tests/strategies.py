"""Generated projects: any mix of shape, laws, deck, tendons, bars and loads."""

from hypothesis import strategies as st

from prestress_core import load

NAMES = st.text(st.characters(exclude_categories=("C", "Z")), min_size=1, max_size=12).filter(
    lambda n: n != "all"
)
RELAXATIONS = [
    {"law": "none"},
    {"law": "magura", "kind": "stress-relieved"},
    {"law": "magura", "kind": "low-relaxation"},
    {"law": "en1992"},
    {"law": "ghali-trevino"},
    {"law": "lehigh"},
]


def between(low, high):
    return st.integers(round(100 * low), round(100 * high)).map(lambda hundredths: hundredths / 100)


@st.composite
def project_data(draw, names=False):
    width, depth, flange = draw(between(12, 20)), draw(between(30, 50)), draw(between(0, 10))
    length, transfer = draw(between(30, 70)), draw(between(2, 14))
    w = width / 2
    law = draw(st.sampled_from(["aci209", "aashto-lrfd", "en1992", "mc2010"]))
    laws = {key: {"law": law} for key in ("modulus", "creep", "shrinkage")}
    part = {"concrete": "c", "active_day": transfer, "curing_days": 2.0}
    part["outline"] = [
        [-w, 0],
        [w, 0],
        [w, depth - 6],
        [w + flange + 1, depth - 5],
        [w + flange + 1, depth],
        [-w, depth],
    ]
    if draw(st.booleans()):
        part["holes"] = [[[1, 16], [3, 16], [3, 20], [1, 20]]]
    data = {
        "format": 1,
        "title": draw(st.text(st.characters(exclude_categories=("C",)), max_size=30))
        if names
        else "Generated",
        "units": "us",
        "analysis": {"cracking": False},  # some have no steel in them for weeks
        "end_day": draw(between(400, 30_000)),
        "member": {"kind": "simple", "length": length},
        "environment": {"humidity": draw(between(40, 90))},
        "concretes": {"c": {"strength": draw(between(5, 9)), "unit_weight": 150.0, **laws}},
        "steels": {
            "s": {
                "strength": 270.0,
                "modulus": 28_500.0,
                "relaxation": draw(st.sampled_from(RELAXATIONS)),
            },
            "mild": {"strength": 60.0, "modulus": 29_000.0},
        },
        "parts": {draw(NAMES) + " girder" if names else "girder": part},
        "tendons": {},
        "loads": {
            "later": {
                "kind": "uniform",
                "value": draw(between(0, 0.5)),
                "day": transfer + draw(between(1, 200)),
            }
        },
    }
    for number in range(draw(st.integers(1, 3))):
        low, high = draw(between(3, 8)), draw(between(8, 14))
        harped = {"shape": "harped", "y_end": high, "y_mid": low, "harp_at": round(0.4 * length, 2)}
        profile = draw(
            st.sampled_from(
                [
                    {"shape": "straight", "y": low},
                    {"shape": "parabolic", "y_end": high, "y_mid": low},
                    harped,
                ]
            )
        )
        tendon = {
            "steel": "s",
            "area": draw(between(0.5, 1.5)),
            "stress": draw(between(180, 205)),
            "x": draw(between(-3, 3)),
            "profile": profile,
        }
        if draw(st.booleans()):
            tendon |= {"kind": "pretensioned", "stressed_day": 0.0, "transfer_day": transfer}
        else:
            tendon |= {
                "kind": "post-tensioned",
                "stressed_day": transfer + draw(st.sampled_from([0, 10, 30])),
            }
            tendon |= {
                "friction": 0.2,
                "wobble": 2e-4,
                "anchor_set": 0.25,
                "jacking": draw(st.sampled_from(["start", "end", "both"])),
            }
        data["tendons"][f"{draw(NAMES) if names else 't'}{number}"] = tendon
    if draw(st.booleans()):
        data["bars"] = {
            "top": {"steel": "mild", "area": draw(between(0.5, 3)), "x": -2.0, "y": depth - 2}
        }
    if draw(st.booleans()):
        cast = transfer + draw(between(40, 150))
        outline = [[-30, depth], [30, depth], [30, depth + 6], [-30, depth + 6]]
        data["parts"]["deck"] = {
            "concrete": "c",
            "outline": outline,
            "cast_day": cast,
            "weight_day": cast,
            "active_day": cast + 7,
        }
    return data


def projects(names=False):
    return project_data(names).map(load)
