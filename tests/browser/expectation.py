"""What the app should hold and show after a series of steps, worked out without its session."""

import copy
from collections import defaultdict
from contextlib import suppress
from urllib.parse import parse_qsl, urlsplit

from pytest import approx

from prestress_core import InputError, NotApplicableError, analyse, load
from prestress_core.base.fields import Spec
from prestress_core.base.numbers import parse_number
from prestress_core.base.units import LENGTH
from prestress_core.methods.registry import METHODS
from prestress_core.project import paths
from prestress_core.project.edits.stages import STAGES, stages_of
from prestress_core.section.standard import GIRDERS
from prestress_core.studies.usual_inputs import HUMIDITY
from prestress_ui.lessons.topics import LESSONS
from prestress_ui.session.view import MEANINGS, View
from prestress_ui.studies.questions import questions
from prestress_ui.text.writing import in_words, with_unit
from tests.browser import as_drawn

TABS = {
    "section": ["As drawn", "Supports", "Concrete", "Tendons", "Bars", "Stirrups"],
    "materials": ["Concrete", "Steel", "All laws"],
    "schedule": ["Events", "Loads"],
    "results": ["Losses", "Stresses", "Camber", "Forces", "Along the tendons", "Relaxation"],
    "compare_methods": ["Key days", "Why they differ", "Camber", "By law"],
    "stress_checks": [
        "All checks",
        "Rating",
        "Along the beam",
        "Shear",
        "Handling",
        "One section",
        "Deflection",
        "Temperature",
    ],
    "what_if": ["Alternatives"],
    "lessons": [lesson.tab for lesson in LESSONS.values()],
}
# By page and tab: the table whose items are chosen there, and the label of its menu
ITEMS = {
    ("section", "Concrete"): ("parts", "Part"),
    ("section", "Tendons"): ("tendons", "Tendon"),
    ("section", "Bars"): ("bars", "Bar"),
    ("materials", "Concrete"): ("concretes", "Concrete"),
    ("materials", "Steel"): ("steels", "Steel"),
    ("schedule", "Events"): ("parts", "Part"),
}
TABLES = {
    "section": ("member",),
    "materials": ("environment",),
    "compare_methods": ("analysis",),
    "stress_checks": ("checks",),
    "uncertainty": ("scatter",),
}
SETTINGS = {
    "Only differences": False,
    "Open all": False,
    "Save charts as": ["PNG"],
    "Source": "All sources",
    "Temperature gradient": "None",
    "Calculation of": "Choose a check, to see its calculation",
    "Calculation of this section": "None",
    "Bending": ["As loaded"],
    "Open an example": "",
    "Compare in full": False,
    "Show the alternatives": True,
    "Or paste a link": "",
    "Interval limits (days)": "",
    "Form": "Bars",
    "Or paste from a spreadsheet": "",
} | {lesson.control: [next(iter(lesson.options))] for lesson in LESSONS.values()}
# By page: the settings that the walk changes, which that page's address holds
SWITCHES = {
    "verification": ["Only differences"],
    "working": ["Open all"],
    "files": ["Compare in full", "Show the alternatives"],
}
# By a header that only this grid has: its table, and the key in each column that is checked
GRIDS = {
    "Strands": ("tendons", {"Strands": "count", "Stress": "stress"}),
    "Uniform": ("loads", {"Day": "day", "Uniform": "value"}),
    "Height": ("bars", {"Area": "area", "Height": "y"}),
}
INVALID = "a draft that is not valid"


def slug(tab, page):
    if page == "lessons":  # the address holds a lesson's name
        tab = next(lesson.name for lesson in LESSONS.values() if lesson.tab == tab)
    return tab.lower().replace(" ", "-")


def agree(shown, expected):
    if isinstance(expected, bool) or not isinstance(expected, (int, float)):
        return shown == expected or (expected is None and shown in ("", "(not given)"))
    with suppress(ValueError, AttributeError):
        return parse_number(shown) == approx(expected, rel=1e-6)
    return False


def renamed(project, table, old, new):
    data = project.draft()
    data[table] = {new if name == old else name: item for name, item in data[table].items()}
    for user in ("parts", "tendons", "bars"):
        for item in data.get(user, {}).values():
            if table in ("concretes", "steels") and item.get(table[:-1]) == old:
                item[table[:-1]] = new
    return load(data)


class Expectation:
    def __init__(self, project, page):
        self.project, self.view, self.page = project, View(), page
        self.history, self.place = [[page, None]], 0
        self.picked, self.settings, self.study_method = {}, {}, None
        self.start_session(None)

    def start_session(self, tab):
        """Only what the address holds outlasts a session."""
        self.past, self.future, self.tabs = [], [], {self.page: tab}
        table, _ = ITEMS.get((self.page, self.tab), (None, None))
        if (self.page, self.tab) == ("materials", "All laws"):
            table = "concretes"
        elif (self.page, self.tab) == ("section", "As drawn"):
            table = None if as_drawn.has_rows(self.project) else "tendons"
        self.picked = {table: self.item(table)} if table else {}
        kept = {label: self.settings[label] for label in SWITCHES.get(self.page, ())}
        self.settings = copy.deepcopy(SETTINGS) | kept
        if self.page != "what_if":
            self.study_method = None

    @property
    def tab(self):
        return self.tabs.get(self.page) or TABS.get(self.page, [None])[0]

    @property
    def method(self):
        return self.project.analysis.method

    @property
    def method_shown(self):
        """What if has a method of its own, once one is chosen there."""
        return self.study_method if self.page == "what_if" else self.method

    def open_tab(self, tab):
        self.tabs[self.page] = tab

    def go_to(self, page):
        self.history[self.place :] = [[self.page, self.tab], [page, None]]
        self.page, self.place = page, self.place + 1
        self.tabs.setdefault(page, None)

    def travel(self, by):
        """Back and Forward change the page, and keep the project and the view."""
        self.history[self.place] = [self.page, self.tab]
        self.place += by
        self.page, tab = self.history[self.place]
        self.tabs.setdefault(self.page, tab)

    def item(self, table):
        names = getattr(self.project, table)
        return self.picked[table] if self.picked.get(table) in names else next(iter(names), None)

    def change(self, project):
        if project.fingerprint() != self.project.fingerprint():
            self.past, self.future = [*self.past, self.project], []
            self._become(project)

    def undo(self):
        self.future.append(self.project)
        self._become(self.past.pop())

    def redo(self):
        self.past.append(self.project)
        self._become(self.future.pop())

    def _become(self, project):
        for table, name in self.picked.items():
            old, new = list(getattr(self.project, table)), list(getattr(project, table))
            if name in old and name not in new and len(old) == len(new):
                self.picked[table] = new[old.index(name)]
        if self.view.x is not None:
            self.view.x *= LENGTH.size(self.project.units) / LENGTH.size(project.units)
        self.project = project
        self.drop_what_is_out_of_range()

    def drop_what_is_out_of_range(self):
        if (self.view.x or 0) > self.project.member.length:
            self.view.x = None
        if (self.view.day or 0) > self.project.end_day:
            self.view.day = None

    def _fields(self, spec, path, deep=True):
        """Label, path and value of each input of a table. A menu of kinds has no path."""
        for name, field in type(spec).model_fields.items():
            value = getattr(spec, name)
            if not isinstance(value, Spec):
                label = with_unit(field.title, paths.dimension_of(field), self.project.units)
                shown = in_words(field, value) if isinstance(value, str) else value
                if (*path, name) in self.project.assumed and not isinstance(value, bool):
                    shown = f"{shown} (assumed)" if isinstance(value, str) else None
                yield label, (*path, name), shown
            elif deep:
                yield field.title, None, type(value).__doc__.splitlines()[0]
                yield from self._fields(value, (*path, name))

    def inputs(self):
        """Those of the project that this page may show."""
        project = self.project
        for table in TABLES.get(self.page, ()):
            yield from self._fields(getattr(project, table), (table,))
        if self.page == "compare_methods":
            for table, noun in (("concretes", "concrete"), ("steels", "steel")):
                for name, item in getattr(project, table).items():
                    shown = item.lehigh and in_words(type(item).model_fields["lehigh"], item.lehigh)
                    yield f"Lehigh {noun} for {name}", None, shown
        if (self.page, self.tab) == ("results", "Camber"):
            yield from self._fields(project.checks, ("checks",))
        if (self.page, self.tab) == ("stress_checks", "Handling"):
            yield "Check hauling", None, project.hauling is not None
            for name in ("lifting", "hauling")[: 1 + bool(project.hauling)]:
                yield from self._fields(getattr(project, name), (name,))
        if (self.page, self.tab) == ("section", "Stirrups"):
            yield from as_drawn.stirrups(project)
        if self.page == "files":
            yield from self._fields(project, (), deep=False)
            yield from self._fields(project.job, ("job",))
        if self.page == "what_if":
            yield "Name of column 1", None, "Baseline"
            yield "Relative humidity, column 1", HUMIDITY, project.environment.humidity
            for key, question in questions(project).items():
                if question.usual:
                    yield f"{question.label}, column 2", None, None
                    if key != HUMIDITY:
                        yield f"{question.label}, column 1", None, question.text
        table, label = ITEMS.get((self.page, self.tab), (None, None))
        if table and (name := self.item(table)):
            yield from self._item_inputs(table, label, name)
        if (self.page, self.tab) == ("materials", "All laws"):
            yield "Concrete", None, self.item("concretes")
        if self.page == "schedule":
            yield from as_drawn.loads(project, with_class=True)
            yield from self._fields(project.checks, ("checks",))
            yield from as_drawn.schedule(project)
            yield from ((STAGES[n].label, None, on) for n, on in stages_of(project.draft()).items())
        if (self.page, self.tab) == ("section", "As drawn"):
            yield from as_drawn.inputs(project)
            yield from self._fields(project.environment, ("environment",))
            if not as_drawn.has_rows(project):
                yield from self._item_inputs("tendons", "Tendon", self.item("tendons"))

    def _item_inputs(self, table, label, name):
        item = getattr(self.project, table)[name]
        yield from ((label, None, name), ("Name", None, name))
        yield "Kind", None, (type(item).__doc__ or "\n").splitlines()[0]
        yield from self._fields(item, (table, name))
        if table == "parts" and getattr(item.shape, "kind", None) == "standard":
            yield "Family", None, GIRDERS[item.shape.name].family.name
        if table == "tendons":
            yield from as_drawn.days_of(item, self.project.units)

    def _values(self):
        """By label. Where two controls have one label, each may show either value."""
        view, units = self.view, self.project.units
        values = defaultdict(list)
        for label, value in (
            *self.settings.items(),
            *((label, value) for label, _, value in self.inputs()),
            ("Units", [units.upper()]),
            ("Show", [self.tab]),
            (
                "Method",
                METHODS[shown].label if (shown := self.method_shown) else "The design method",
            ),
            (
                "Methods",
                [METHODS[name].label for name in METHODS if name in view.compared(self.method)],
            ),
            ("Meaning of loss", [MEANINGS[view.meaning]]),
            ("Day", view.day),
            (with_unit("Section at x", LENGTH, units), view.x),
            ("Just before", view.before),
            ("Linear time", view.linear),
        ):
            values[label].append(value)
        table, _ = ITEMS.get((self.page, self.tab), (None, None))
        if self.page == "materials" and table and (name := self.item(table)):
            own = getattr(self.project, table)[name].coefficients
            values["Enter your own Lehigh coefficients"].append(own is not None)
        return values

    def _address_faults(self, url):
        parts = urlsplit(url)
        query = dict(parse_qsl(parts.query))
        if (parts.path.strip("/") or "overview") != self.page or "p" not in query:
            yield f"the address is {url[:80]}, on page {self.page}"
            return
        if (found := load(url)).fingerprint() != self.project.fingerprint():
            ours, theirs = ({p: v for p, _, v in paths.walk(x)} for x in (self.project, found))
            differ = [(p, theirs.get(p)) for p in ours | theirs if ours.get(p) != theirs.get(p)]
            yield f"the project in the address has {differ[:4]}"
        view = vars(View.from_query(query))
        for name, value in vars(self.view).items():
            wanted = approx(value) if name == "x" and value else value
            if name not in ("tab", "settings") and view[name] != wanted:
                yield f"the address has {name} = {view[name]}, not {value}"
        tabs = TABS.get(self.page, [""])
        if (view["tab"] or slug(tabs[0], self.page)) != slug(self.tab or "", self.page):
            yield f"the address has tab = {view['tab']}, on {self.tab}"

    def _control_faults(self, screen):
        values = self._values()
        labels = [label for _, label, _ in screen.controls]
        for kind, label, shown in screen.controls:
            if kind == "tags":  # each names a box below it
                if not all(any(box.startswith(tag) for box in labels) for tag in shown):
                    yield f"{label} shows {shown}, over {labels}"
            elif not any(agree(shown, value) for value in values[label]):
                yield f"{label} shows {shown!r}, not {values[label]}"
        if screen.enabled != ["Undo"] * bool(self.past) + ["Redo"] * bool(self.future):
            yield f"of Undo and Redo, {screen.enabled} can be pressed"

    def _grid_faults(self, grid):
        header = [title.partition(" (")[0] for title in grid[0]]
        rows = [dict(zip(header, row, strict=False)) for row in grid[1:] if any(row)]
        if "Event" in header and "Item" in header:
            shown = {(row["Item"], row["Event"]): row["Day"] for row in rows}
            days = {(name, "load applied"): load.day for name, load in self.project.loads.items()}
            days |= {(name, "cast"): part.cast_day for name, part in self.project.parts.items()}
            if not all(agree(shown.get(event), day) for event, day in days.items()):
                yield f"the schedule shows {shown}"
        for table, keys in (
            GRIDS[title] for title in GRIDS if title in header and "Name" in header
        ):
            items = getattr(self.project, table)
            if [row["Name"] for row in rows] != list(items) or not all(
                agree(row[title], getattr(items[row["Name"]], key))
                for row in rows
                for title, key in keys.items()
            ):
                yield f"the grid of {table} shows {rows}"

    def _number_faults(self, screen):
        view = self.view
        if (self.page, self.tab) != ("results", "Losses"):
            return
        try:
            result = analyse(
                self.project, self.method, days=[view.day] if view.day else (), x=view.x
            )
        except (NotApplicableError, InputError):
            return
        day = view.day if result.row(view.day) is not None else None
        before = view.before and result.row(day, True) is not None
        stress, shown = result.value("tendon_stress", day, before=before), screen.figures
        if float(shown.get("Tendon stress", "nan").split()[0]) != approx(stress, abs=0.051):
            yield f"the tendon stress is {stress}, but the page shows {shown}"
        if day != view.day and not any("is shown" in message for message in screen.messages):
            yield "the page does not say that it shows another day"

    def faults(self, url, screen):
        found = [*self._address_faults(url), *self._control_faults(screen)]
        for grid in screen.grids:
            found += self._grid_faults(grid) if grid else ["a grid is not drawn"]
        found += [text for text in screen.messages if "Not applied" in text]
        return found or list(self._number_faults(screen))
