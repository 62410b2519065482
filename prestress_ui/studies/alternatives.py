"""Alternatives side by side: their names, their table and their curves. Nothing here draws."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from prestress_core import InputError, Project, Result, Verdict
from prestress_core.analysis import Analysis, or_reason, remember
from prestress_core.base.errors import listed
from prestress_core.cautions.findings import Finding, said_once
from prestress_core.methods.registry import METHODS
from prestress_core.project.paths import Path, unused_name
from prestress_core.results.camber import camber_source
from prestress_core.results.supports import governing_support
from prestress_core.studies.outputs import BALANCE
from prestress_ui.checks import verdicts
from prestress_ui.plotting import Sketch
from prestress_ui.results.headlines import Figure, headline_figures, places
from prestress_ui.session.alternatives import LONGEST_NAME, Alternative
from prestress_ui.studies import charts
from prestress_ui.studies.changes import changed_inputs
from prestress_ui.studies.questions import Question, questions
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import SUMMANDS, capital, number, plural, with_unit

NONE = "–"


@dataclass(frozen=True)
class Column:
    """One alternative, analysed."""

    title: str
    project: Project
    result: Result | None
    verdict: Verdict | None  # None for a study, or with no result
    reason: str = ""  # why the method does not apply

    @property
    def findings(self) -> tuple[Finding, ...]:
        return said_once(*(run.findings for run in (self.verdict, self.result) if run))

    def texts(self, severity: str) -> list[str]:
        return [finding.text for finding in self.findings if finding.severity == severity]


def changed_questions(baseline: Project, project: Project) -> list[Question]:
    """Of those that have a phrase, the ones to which the two give different answers."""
    before = questions(baseline)
    return [
        now
        for key, now in questions(project).items()
        if now.phrase and now.text and key in before and before[key].text != now.text
    ]


def _other_changes(
    baseline: Project, project: Project, shown: Collection[Path] = ()
) -> list[list[str]]:
    """The rows of `changed_inputs` that are not explained by the questions, or by those `shown`."""
    asked, expected = questions(project), baseline
    for key in (*(q.key for q in changed_questions(baseline, project)), *shown):
        then = questions(expected).get(key)
        if then and key in asked and asked[key].text not in ("", then.text):
            with suppress(InputError):  # and so what it changed is listed in full
                expected = expected.edit(then.changes(asked[key].value))
    unexplained = {row[0] for row in changed_inputs(expected, project).rows}
    return [row for row in changed_inputs(baseline, project).rows if row[0] in unexplained]


def differences(baseline: Project, project: Project) -> list[str]:
    """A phrase for each, such as '9 months in the yard'."""

    def phrases() -> list[str]:
        asked = [q.in_words(project.units) for q in changed_questions(baseline, project)]
        return asked + [f"{what}, {was} → {now}" for what, was, now in others()]

    others = partial(_other_changes, baseline, project)
    return remember(project, ("differences", baseline.fingerprint()), phrases)


def titles(alternatives: Sequence[Alternative]) -> list[str]:
    """No two are alike. One with no name is called after what it changes, so it is never stale."""
    given: list[str] = []
    for index, each in enumerate(alternatives):
        title = each.name or "Baseline"
        if index and not each.name:
            title = ", ".join(differences(alternatives[0].project, each.project))
            title = capital(title) if len(title) <= LONGEST_NAME else f"Alternative {index}"
        given.append(unused_name(title or "Same as the baseline", given))
    return given


def _column(title: str, project: Project, method: str | None) -> Column:
    analysis = Analysis(project, method)
    try:
        if isinstance(outcome := analysis.outcome, str):
            return Column(title, project, None, None, outcome)
        verdict = None if project.checks.is_study else or_reason(lambda: analysis.verdict)
    except InputError as error:  # a limit of size
        return Column(title, project, None, None, f"{capital(error.problems[0].message)}.")
    if isinstance(verdict, str):
        return Column(title, project, None, None, verdict)
    return Column(title, project, outcome, verdict)


def analysed(alternatives: Sequence[Alternative], method: str | None = None) -> list[Column]:
    """Each is by its own design method, unless one is given for all."""
    named = zip(titles(alternatives), alternatives, strict=True)
    return [_column(title, each.project, method) for title, each in named]


def question_rows(projects: Sequence[Project], wanted: Collection[Path] = ()) -> list[Question]:
    """One for each row: the questions whose answers differ, and those that are wanted."""
    changed = {q.key for project in projects for q in changed_questions(projects[0], project)}
    first: dict[Path, Question] = {}
    for project in projects:
        first |= {key: q for key, q in questions(project).items() if key not in first}
    return [question for key, question in first.items() if key in changed or key in wanted]


def other_rows(projects: Sequence[Project], shown: Collection[Path] = ()) -> list[list[str]]:
    """A row for each input that differs, and that `question_rows` leaves out."""
    baseline = projects[0]
    rows = (row for project in projects[1:] for row in _other_changes(baseline, project, shown))
    changes = [{(a, b): now for a, b, now in changed_inputs(baseline, p).rows} for p in projects]
    return [
        [label, *(changed.get((label, was), was) for changed in changes)]
        for label, was in dict.fromkeys((row[0], row[1]) for row in rows)
    ]


def _verdict(column: Column) -> str:
    if column.texts("void"):
        return "Void"
    return verdicts.brief(column.verdict).replace(" %", "\u00a0%") if column.verdict else NONE


def _warnings(column: Column) -> str:
    if not column.result:
        return "Method does not apply"
    if column.texts("void"):
        return "Void results"
    count = len(column.texts("caution"))
    return f"{count} {plural('caution', count)}" if count else NONE


def _figure_rows(columns: Sequence[Column]) -> Iterator[list[str]]:
    """Figures are matched by title, as a change of schedule can give a stage another meaning."""
    standing = (None if column.texts("void") else column.result for column in columns)
    figures = [{f.label: f for f in headline_figures(r)} if r else {} for r in standing]
    labels: list[str] = []
    for own in figures:
        at = 0
        for label in own:
            if label not in labels:
                labels.insert(at, label)
            at = labels.index(label) + 1

    def cell(figure: Figure, base: Figure | None) -> str:
        like = SUMMANDS[figure.units] if figure.line in BALANCE else figure.value
        shown = partial(number, dimension=figure.dimension, units=figure.units, like=like)
        # The change is between the figures as they are shown, so that it can be checked by eye.
        was, now = (float(shown(f.value).replace(",", "")) for f in (base or figure, figure))
        change = shown(now - was, signed=True)
        return shown(figure.value) + (f" ({change})" if change.strip("+-0.") else "")

    for label in labels:
        first = next(own[label] for own in figures if label in own)
        cells = [
            cell(own[label], figures[0].get(label)) if label in own else NONE for own in figures
        ]
        if first.line != "jacking_stress":  # which is an input
            yield [with_unit(label, first.dimension, first.units), *cells]


def result_rows(columns: Sequence[Column]) -> list[list[str]]:
    """The verdicts, and the figures with their changes from the baseline in brackets."""
    words = {"Verdict": _verdict, "Warnings": _warnings}
    if not any(column.verdict for column in columns):
        del words["Verdict"]
    rows = [[title, *map(say, columns)] for title, say in words.items()]
    return [*(row for row in rows if set(row[1:]) != {NONE}), *_figure_rows(columns)]


def table(columns: Sequence[Column]) -> Summary:
    """The changed inputs, the verdicts and the figures, with a column to each alternative."""
    projects = [column.project for column in columns]
    asked = [questions(project) for project in projects]
    inputs = [
        [
            q.title(projects[0].units),
            *((own[q.key].text if q.key in own else "") or NONE for own in asked),
        ]
        for q in question_rows(projects)
    ]
    header = ["", *(column.title for column in columns)]
    return Summary(header, [*inputs, *other_rows(projects), *result_rows(columns)])


def _by_whom(columns: Sequence[Column], said: Sequence[Sequence[str]]) -> list[str]:
    """Say each sentence once, after the titles of those that it is about, unless that is all."""
    about: dict[str, list[str]] = {}
    for column, sentences in zip(columns, said, strict=True):
        for sentence in dict.fromkeys(filter(None, sentences)):
            about.setdefault(sentence, []).append(f"“{column.title}”")
    return [s if len(who) == len(columns) else f"{listed(who)}: {s}" for s, who in about.items()]


def warnings(columns: Sequence[Column], severity: str) -> list[str]:
    """Those that are 'void', a 'caution' or a 'note'. The cautions say why a result is lacking."""
    said = [column.texts(severity) for column in columns]
    for column, texts in zip(columns, said, strict=True) if severity == "caution" else ():
        texts += [column.reason and f"The method does not apply. {column.reason}"]
        texts += column.verdict.reasons if column.verdict else ()
    return _by_whom(columns, said)


def basis(columns: Sequence[Column]) -> str:
    """Say where the figures are, what gave them, and what went with each changed input."""
    said = _by_whom(columns, [[places(c.result)] if c.result else [] for c in columns])
    before = questions(baseline := columns[0].project)
    notes = (before[q.key].note for c in columns for q in changed_questions(baseline, c.project))
    brackets = "In brackets is the change from the baseline." * (len(columns) > 1)
    return " ".join(filter(None, (brackets, *said, *dict.fromkeys(notes))))


def curves(columns: Sequence[Column], height: int = 320) -> dict[str, Sketch]:
    """By their titles: loss, camber or else stress, and a continuous beam's support moment."""
    named = [column.title + " (void)" * bool(column.texts("void")) for column in columns]
    results = {name: column.result for name, column in zip(named, columns, strict=True)}
    solved = [result for result in results.values() if result]
    if not solved:
        return {}
    drawn, first = {}, solved[0]
    if any(result.gives("total_loss") for result in solved):
        if all(result.history.continuous for result in solved):
            drawn["Total loss"] = charts.over_time(results, "total_loss", height)
        else:
            drawn["Losses"] = charts.losses_by_cause(results, height)
    if (source := camber_source(first)).gives("deflection"):
        sources = {name: result and camber_source(result) for name, result in results.items()}
        by = "" if source is first else f", by {METHODS[source.method].label}"
        drawn[f"Camber{by}"] = charts.over_time(sources, "deflection", height)
    if first.history.continuous and len(drawn) < 2:
        stress = "stress_max" if first.member.bends_sideways else "stress_bottom"
        drawn["Concrete stress"] = charts.over_time(results, stress, height)
    if first.history.continuous and (governing := governing_support(first)):
        drawn["Support moment"] = charts.over_time(results, governing.moment, height)
    return drawn
