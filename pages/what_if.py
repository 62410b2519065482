from prestress_ui import shell
from prestress_ui.studies.what_if_view import TABS
from prestress_ui.widgets import controls, show

session = shell.guard()
show.title("What if")
TABS[controls.tabs(list(TABS))](session)
