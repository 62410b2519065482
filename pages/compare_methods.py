from prestress_core import CrackHistory
from prestress_core.methods.registry import METHODS
from prestress_core.results.result import grouped_warnings
from prestress_ui import shell
from prestress_ui.compare import charts, key_ages_view, overlay_view, restraint_view
from prestress_ui.compare.tables import comparison_table
from prestress_ui.inputs import materials
from prestress_ui.materials import laws_view
from prestress_ui.results import cracks, cracks_view
from prestress_ui.text.markup import markdown
from prestress_ui.text.table import place_of
from prestress_ui.text.writing import by_reason
from prestress_ui.widgets import alerts, controls, display, forms, inputs, show, stage

session = shell.guard()
methods = [method for method in METHODS if method in session.methods]
meaning, linear = session.view.meaning, session.view.linear

with stage.region("overlay"):
    with show.row("center"):
        show.title("Compare methods")
        overlay_view.slider_buttons(session)
        stage.page_link("projector", "Projector", "fullscreen")
    member = controls.viewed_member(with_day=True)
    results, reasons = display.computed(member, methods)
    if has_curves := overlay_view.has_curves(member, results):
        overlay_view.chart(session, member, methods, results)
        if meaning == "loss_by_source":
            show.warning(overlay_view.NOT_ALIKE)
alerts.warnings(grouped_warnings(results))

controls.methods()
with show.row("bottom"):
    controls.meaning()
    controls.position()
    controls.linear_time()

if has_curves:
    if not all(result.history.continuous for result in results.values()):
        show.caption(
            "A code method gives values only at its markers; a thin line merely joins them. "
            "The numbers on the right are the losses on the last day."
        )
    if meaning == "loss_excluding_loads" and charts.is_huangs_example(session.project):
        show.caption(
            "Rings are the values that Huang printed, each in its method's colour. To the PCI and "
            "AASHTO totals he added the steel stress from all loads; our curves add that from "
            "self-weight only. Verification gives both."
        )
    display.numbers_behind(
        lambda: charts.loss_sketch(results, overlay_view.shown(session), linear), overlay_view.NAME
    )
for who, verb, why in by_reason(reasons):
    show.caption(markdown("**{}** {}. {}", who, verb, why))
if "ghali-as-printed" in results or (member.stations.kind == "cantilever" and len(member.tendons)):
    show.caption(markdown("**Ghali as printed.** {}", METHODS["ghali-as-printed"].summary))

is_cracked = any(map(CrackHistory.of, results.values()))
tabs = [cracks_view.TAB] if is_cracked else []
tabs += ["Key days", "Why they differ"] if has_curves else []
tabs += ["Camber"] if results and member.stations.kind != "section" else []
tabs += [key_ages_view.TAB] if has_curves and "huang" in results else []
tabs += [restraint_view.TAB] if member.structure.indeterminate_from is not None else []
tabs += [laws_view.TAB] if tabs else []
tab = controls.tabs(tabs) if tabs else ""
if tab == cracks_view.TAB:
    display.chart_pairs(cracks.charts_by_method(results.values(), linear))
    show.caption(
        "Under permanent loads. The time-step method lets the neutral axis move with creep and "
        "shrinkage. AEMM does not let the zone in compression grow between events."
    )
elif tab == "Key days":
    show.subheader(f"Loss on key days, {place_of(member)}")
    show.caption(
        "In brackets: the difference from the time-step method. A dash: the method has no value "
        "on that day."
    )
    display.table(comparison_table(results, display.result_of(member, "ghali"), meaning))
elif tab == "Why they differ":
    show.subheader(f"Final loss by cause, {place_of(member)}")
    display.chart(charts.causes_sketch(results), "Final loss by cause")
elif tab == "Camber" and (camber := charts.camber_sketch(results, linear)):
    display.chart(camber, "Camber by each method")
elif tab == key_ages_view.TAB:
    key_ages_view.key_ages_tab(member, linear)
elif tab == laws_view.TAB:
    laws_view.member_tab(session, member, results)
elif tab == restraint_view.TAB:
    restraint_view.restraint_tab(member, linear)

if sources := inputs.expander("About these methods", "about methods"):
    with sources:
        for about in (METHODS[method] for method in methods):
            account = f"{about.summary} Its own total is {about.total_counts}. {about.unconfirmed}"
            show.text(markdown("**{}** ({}). {}", about.label, about.source, account))
if settings := inputs.expander("Method settings", "method settings"):
    with settings:
        forms.fields(("analysis",), skip=("method",), across=3, methods=methods)
        if "huang" in methods:
            materials.lehigh_sets(session)
