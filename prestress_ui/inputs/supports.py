"""What kind of member it is, and what holds it up."""

from functools import partial
from typing import Any

from prestress_core.project import paths
from prestress_core.project.changes import Changes
from prestress_core.project.content import MemberSpec
from prestress_core.project.edits.member import resize
from prestress_core.project.edits.places import LENGTH_PATH
from prestress_core.project.edits.stages import add_pier
from prestress_core.studies.member_kinds import switch_member
from prestress_ui.grids.items import JOINTS, SUPPORTS
from prestress_ui.grids.table import ORIGINAL, Row, Table
from prestress_ui.inputs.schedule import restage
from prestress_ui.session import mistakes, state
from prestress_ui.text.writing import in_words
from prestress_ui.widgets import alerts, forms, grids, inputs, sheets, show

_MEMBER, _KIND = ("member",), ("member", "kind")
_CAPTIONS = {
    "supports": "Leave the days empty for a support that is always there. A joint over a "
    "support moves with it, and so do joined parabolas.",
    "joints": "Where the beam is not yet in one piece: between precast spans, or at a closure.",
}


def _switched(session: state.Session, kind: str) -> Changes:
    return forms.noting(_MEMBER, switch_member(session.project, session.draft, kind))


def _resized(session: state.Session, length: Any) -> Changes:
    return forms.noting(_MEMBER, resize(session.project, session.draft, length))


def member(session: state.Session) -> None:
    given, fields = session.draft["member"], MemberSpec.model_fields
    kind, length = show.columns(2)
    with kind:
        options = {k: in_words(fields["kind"], k) for k in paths.choices_of(MemberSpec, "kind")}
        bound = forms.in_draft(_KIND, given["kind"], partial(_switched, session))
        inputs.select("Member", options, bound, fields["kind"].description)
        forms.problems_at(_KIND)
    with length:
        forms.number(LENGTH_PATH, fields["length"], given.get("length"), partial(_resized, session))
    with show.styled("what followed the member"):
        forms.notes_at(_MEMBER)


def _rows(session: state.Session, table: Table) -> None:
    """Each mistake is said once: under the first row that it concerns, or else under the table."""

    def fault(row: Row) -> list[mistakes.Mistake]:
        faults = mistakes.of_item(session.now, (table.name, row[ORIGINAL]))
        return [m for m in faults if len(m.path) > 1 or m.path not in session.marked]

    show.caption(_CAPTIONS[table.name])
    if len(session.draft.get(table.name, {})) > sheets.MOST_ROWS:
        grids.grid(table)
        return
    sheets.sheet(table, table.name.removesuffix("s"), fault)
    if any(path[0] == "joints" for path in session.now.held_paths):
        return  # its row says what is wrong
    if (table.name,) not in session.marked:
        alerts.at_field([m for m in mistakes.mistakes(session.now) if m.path == (table.name,)])


def supports(session: state.Session) -> None:
    with show.row("bottom"):
        show.subheader("Supports")
        add = partial(restage, session, ("supports",), add_pier)
        show.button("Add a pier", add, hint="In the middle of the longest span.", icon="add")
        show.link("Storage, props and continuity", "schedule", hint="On the Schedule page.")
    with show.styled("what followed the supports"):
        forms.notes_at(("supports",))
    with show.styled("rows of supports"):
        _rows(session, SUPPORTS)
    show.subheader("Joints")
    with show.styled("rows of joints"):
        _rows(session, JOINTS)


def offer_a_beam(session: state.Session) -> None:
    show.caption(
        "A beam has supports of your own: bearings in from the ends, several spans, props that "
        "are struck, and joints that close."
    )
    show.button("Make it a beam", lambda: session.edit(_switched(session, "beam")), primary=True)
