from prestress_core.project.items import CURING
from prestress_ui import shell
from prestress_ui.grids import tables
from prestress_ui.grids.items import LOADS
from prestress_ui.importing.view import importer
from prestress_ui.inputs import loads, schedule
from prestress_ui.member import drawings
from prestress_ui.widgets import display, forms, grids, inputs, items, show

session = shell.guard()
show.form_style()
show.title("Schedule")
with show.styled("stages and elevation"):
    schedule.construction_stages(session)
events, picture = show.columns([1, 1], gap="large")

with events:
    with show.styled("yard"):
        schedule.days_in_the_yard(session)
    schedule.schedule(session)
with picture:
    display.chart(drawings.timeline(session.project), "Timeline", numbers=False)

show.subheader("Sustained loads")
if session.project.member.length:
    show.caption("Self-weight is counted already. To add a load, type in the last row.")
with show.styled("sustained loads"):
    loads.loads(session, with_surfacing=True)
if box := inputs.expander("Point loads, part-length loads and section forces", "all loads"):
    with box:
        show.caption("In each row give a uniform load, a point load, or section forces.")
        loads.load_grid(session, "loads")
loads.settlements(session)
importer(LOADS, "loads")

show.subheader("In more detail")
if box := inputs.expander("The days of each part and tendon", "all days"):
    with box:
        show.caption(
            "A number moves the event that the day names. To part it, as for tendons stressed in "
            "turn, type the event and a wait: stressing + 7."
        )
        grids.grid(tables.schedule(), "all days")
with show.expander("Curing"):
    if name := items.choose("parts", "Part", "The part to cure."):
        forms.fields(("parts", name), group=CURING)
importer(tables.schedule(), "schedule")
