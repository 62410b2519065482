"""The shorthand of shop drawings and site programmes."""

import math

import pytest
import shapely
from pytest import approx

from prestress_core import InputError
from tests.ui.tables.reading import (
    POST_TENSIONED,
    TEE,
    answered,
    imported,
    question,
    read,
    steel,
)


@pytest.mark.parametrize(
    ("columns", "cells"),
    [
        ("Strands,fpi (ksi)", '(6) 1/2" dia,200'),
        ("Strands,Stress", '6-1/2",200'),
        ("Type,Pjack (kips)", "6T12.7,183.6"),
        ("Size,P0 (kips)", "6/12.7,183.6"),
        ("Qty,Size,Jacking Force (kips/strand)", '6,1/2" 270K LL,30.6'),
        ("Qty,Size,Stress", "6,0.5 Gr. 270 low relaxation,200"),
    ],
)
def test_six_strands(columns, cells):
    project = imported("tendons", f"y,{columns} / 4,{cells}")
    assert steel(project) == approx((6 * 0.153, 6 * 0.153 * 200, 4))


def test_a_grade_must_be_that_of_the_steel():
    with pytest.raises(InputError, match=r"line 2.*grade 250.*270 ksi"):
        read("tendons", "Qty,Size,y,Stress / 6,1/2 250K,4,180")


def test_a_wobble_in_radians_may_be_the_eurocodes_angle():
    table = "name,area,y,stress,mu,k (rad/m) / a,1000,200,1400,0.2,0.005"
    asked = question("tendons", table, POST_TENSIONED)
    ways = ("wobble_angle", "wobble")
    found = (answered("tendons", table, {asked.key: way}, POST_TENSIONED) for way in ways)
    assert [project.tendons["a"].wobble for project in found] == approx([0.001, 0.005])


def test_straight_and_harped_strands_on_one_line():
    table = "Row,Straight,Harped,Total,Size,y,Stress / 1,6,2,8,0.5,2,200 / 2,4,0,4,0.5,4,200"
    answers = {"--column Total": "count", "--fill y_end": "20", "--fill harp_at": "16"}
    tendons = answered("tendons", table, answers).tendons
    shapes = [(t.count, t.profile.shape) for t in tendons.values()]
    assert shapes == [(6, "straight"), (2, "harped"), (4, "straight")]
    assert (tendons["1"].profile.y, tendons["1 harped"].profile.y_mid) == (2, 2)
    with pytest.raises(InputError, match=r"line 2.*come to 8"):
        read("tendons", table.replace(",8,", ",9,"), answers)


def test_bars_of_several_countries():
    bars = imported("bars", "Bars,y / (4) #5,2 / 2-20M,4 / 3N12,6").bars.values()
    areas = [4 * 0.31, 2 * 300 / 25.4**2, 3 * math.pi * 6**2 / 25.4**2]
    assert [bar.area for bar in bars] == approx(areas, rel=1e-5)


def test_a_spacing_is_no_count():
    with pytest.raises(InputError, match=r"line 3.*not a bar size"):
        read("bars", "Bars,y / 4-#5,2 / #4 @ 12,20", {"--column Bars": "size"})


def test_stations():
    project = imported(
        "profile", "Station,CGS / 0+00,12 / 0+20.5,4 / 0+40,12", {"--join": "straight"}
    )
    assert [x for x, _ in next(iter(project.tendons.values())).profile.points] == [0, 20.5, 40]
    table = "name,point,Station,day / a,2,1+05,45"
    assert read("loads", table).draft["loads"]["a"]["at"] == 105


def test_events_in_a_sites_words():
    table = "Activity,Day / Stress strands,1 / Detension,12 / Install finishes,3 months"
    project = imported("schedule", table, {"--same-day": "move"})
    tendon = next(iter(project.tendons.values()))
    assert (tendon.stressed_day, tendon.transfer_day) == (1, 12)
    assert project.loads["finishes"].day == 365 / 4
    assert imported("schedule", "Item,Event,Day / finishes,Placed,70").loads["finishes"].day == 70


def test_an_event_is_not_given_to_another_item():
    assert question("schedule", "Activity,Day / Cast deck,50").key == "--event 2"
    asked = question("schedule", "Item,Event,Day / deck,Placed,50", TEE)
    assert list(asked.choices)[:2] == ["deck: cast", "deck: weight applied"]


def test_an_unknown_event_can_be_any_of_the_projects():
    table, barriers = "Activity,Day / Barriers,150", "barriers and surfacing"
    first = next(iter(question("schedule", table, TEE).choices))
    assert first == f"{barriers}: load applied"
    assert imported("schedule", table, {"--event 2": first}, TEE).loads[barriers].day == 150
    cut = "Activity,Day / Flame,2"
    answers = {"--event 2": "all, transfer", "--same-day": "move"}
    project = imported("schedule", cut, answers, TEE)
    assert {t.transfer_day for t in project.tendons.values()} == {2}
    assert project.parts["girder"].active_day == 2


@pytest.mark.parametrize(("answer", "days"), [("move", (60, 60, 67)), ("keep", (60, 90, 97))])
def test_what_follows_a_pour_can_be_held_back(answer, days):
    table = "Event,Day / Pour deck,60"
    deck = imported("schedule", table, {"--same-day": answer}, TEE).parts["deck"]
    assert (deck.cast_day, deck.weight_day, deck.active_day) == days


def test_what_follows_a_pour_is_asked_about():
    table = "item,event,day / deck,cast,60"
    assert answered("schedule", table, {"--same-day": "move"}, TEE).parts["deck"].weight_day == 60
    assert "'deck: weight applied' (to day 60)" in question("schedule", table, TEE).text


def test_a_multiplier_in_a_heading_is_applied_or_stops_the_import():
    table = "name,area,stress,y,Wobble (x10-3 /m) / old,1500,1400,200,1.5"
    assert imported("tendons", table, None, POST_TENSIONED).tendons["old"].wobble == approx(0.0015)
    for unit in (
        "x1000 lb",
        "10³ kN",
        "thousands of lb",
        "x10^3 lb",
        "1000 lb",
        "'000 lb",
        "N x 10",
    ):
        with pytest.raises(InputError, match="no unit that is understood"):
            read("loads", f"name,Point load ({unit}),at,day / a,2,20,45", {"--column 2": "point"})


def test_half_an_outline_is_asked_about():
    table = "x,y / 0,0 / 4,0 / 4,20 / 12,20 / 12,24 / 0,24"
    assert len(answered("outline", table, {"--half": "whole"}).parts["beam"].outline) == 6
    outline = answered("outline", table, {"--half": "mirror"}).parts["beam"].outline
    assert (len(outline), shapely.Polygon(outline).area) == (8, 8 * 20 + 24 * 4)


def test_a_load_named_for_a_part_is_doubted_and_midspan_is_a_place():
    table = "name,point,Location,day / Deck slab,2,Midspan,130 / b,2,L/3,130"
    assert "already counted" in question("loads", table, TEE).text
    assert answered("loads", table, {"--line 2": "use"}, TEE).loads["Deck slab"].at == 60


def test_a_total_with_a_thousands_mark_is_asked_about():
    table = 'Load,w (plf),Applied (days) / a,900,60 / b,350,60 / Total DL,"1,250",'
    loads = answered("loads", table, {"--line 4": "ignore"}).loads
    assert [load.value for load in loads.values()] == [0.9, 0.35]
