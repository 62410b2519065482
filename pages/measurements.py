from prestress_ui.data import tables
from prestress_ui.views import reading_sides, readings, shell
from prestress_ui.views.checks import gradient
from prestress_ui.views.importing import importer
from prestress_ui.widgets import grids, show

session = shell.guard()
project = session.project
show.title("Measurements")
show.caption(
    "Enter a day and a camber, strain or force in each row. They are laid over step-by-step, which "
    "can be fitted to them."
)
grids.grid(tables.measurements(session.draft), "measurements")
importer(tables.MEASUREMENTS, "measurements")

if not project.measurements:
    show.info(
        "No readings yet. Camber at transfer fixes the modulus, later camber the creep, and strain "
        "or force the shrinkage."
    )
elif reading_sides.all_decided(session):
    readings.fit_and_overlay(project)
    gradient.in_the_sun(project)
