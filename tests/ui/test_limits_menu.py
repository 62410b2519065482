from typing import get_args

from prestress_core import load
from prestress_core.checks.codes.registry import CODES
from prestress_core.project.check_settings import Checks
from prestress_ui.text.writing import in_words
from tests.ui.driving import control, opened, session


def labels(app):
    return {widget.label for widget in (*app.checkbox, *app.text_input)}


def test_every_code_has_limits_and_a_title():
    assert set(get_args(Checks.model_fields["code"].annotation)) == set(CODES)
    assert all(in_words(Checks.model_fields["code"], name) != name for name in CODES)


def test_another_codes_options_are_hidden_unless_they_are_set():
    app = opened("stress_checks", load("example:bulb-tee").edit({"checks.bonded_top_steel": True}))
    assert "Frequent factor ψ1" not in labels(app)
    control(app, "checks.code").select("Eurocode 2").run()
    assert session(app).project.checks.code == "eurocode-2"
    assert {"Frequent factor ψ1", "Bonded steel takes tension at transfer"} <= labels(app)
    assert any("is not used" in warning.value for warning in app.warning)
    control(app, "checks.bonded_top_steel").uncheck().run()
    assert "Bonded steel takes tension at transfer" not in labels(app)
