"""The pages and the report of a beam with external, damaged and measured tendons."""

import pytest

from prestress_core import load
from prestress_core.project import links
from prestress_core.project.files import to_toml
from tests.ui.driving import VIEWS, opened
from tests.ui.test_report import report

_FOUND = {"effective_stress": 160.0, "effective_day": 9000.0, "effective_at": 50.0}
_FOUND |= {"area_loss": 50.0, "area_loss_day": 8000.0}
_FOUND |= {"area_loss_start": 40.0, "area_loss_end": 45.0}
_REPAIR = {"kind": "post-tensioned", "steel": "strand", "area": 0.6, "stress": 180.0}
_REPAIR |= {"bonded": False, "stressed_day": 9000.0, "friction": 0.25}
_REPAIR["profile"] = {"shape": "harped", "y_end": 40.0, "y_mid": -8.0, "harp_at": 40.0}
REPAIRED = load("example:bulb-tee").edit(
    {f"tendons.harped.{key}": value for key, value in _FOUND.items()}
    | {"tendons.left": _REPAIR | {"x": -15.0}, "tendons.right": _REPAIR | {"x": 15.0}}
    | {"scatter.samples": 20}
)


@pytest.mark.parametrize(("page", "tab"), VIEWS)
def test_every_page_opens(page, tab):
    app = opened(page, REPAIRED, tab=tab)
    assert [error.value for error in app.error if not error.value.startswith("**Fail, ")] == []


def test_the_report_has_what_was_found():
    text = " ".join(report(REPAIRED).values())
    for words in ("Known stress", "Area lost", "External", "Adjustment to the known"):
        assert words in text


def test_files_and_links_keep_it():
    assert (
        load(to_toml(REPAIRED).encode()) == links.from_token(links.to_token(REPAIRED)) == REPAIRED
    )
