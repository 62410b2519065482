"""The tables of a project, each sound alone. `model` checks them against each other."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from prestress_core.base import limits
from prestress_core.base.fields import FrozenDict, Real, Spec, Text, convert, entry, quantity
from prestress_core.base.units import DAYS, LENGTH, PERCENT, Units
from prestress_core.materials.laws import Climate
from prestress_core.project.check_settings import Checks
from prestress_core.project.items import Bar, Load, Part, Tendon, day_field
from prestress_core.project.materials import Concrete, Steel
from prestress_core.project.settings import AnalysisSettings, Reading, Scatter
from prestress_core.project.supports import Joint, Support


def _named(items: dict[str, Any]) -> FrozenDict:
    if any(not name.strip() or name != name.strip() for name in items):
        raise ValueError("give every item a name that does not start or end with a space")
    return FrozenDict(items)


Name = Annotated[Text, Field(max_length=limits.NAME_CHARACTERS)]
Day = Annotated[Real, Field(ge=-limits.LAST_DAY, le=limits.LAST_DAY)]
Named = AfterValidator(_named)


def _items(title: str, most: int, **options: Any) -> Any:
    return Field(title=title, max_length=most, **(options or {"default_factory": FrozenDict}))


class MemberSpec(Spec):
    kind: Literal["simple", "cantilever", "section", "beam"] = entry(
        "Member",
        "A simple span, a cantilever fixed at x = 0, one section with no length, or a beam on "
        "supports of your own.",
    )
    length: Real | None = quantity(
        LENGTH, "Length", "From end to end, or from the root to the tip.", gt=0, default=None
    )

    @model_validator(mode="after")
    def _length_fits_kind(self) -> Self:
        if self.kind == "section" and self.length is not None:
            raise ValueError("a section has no length: remove it, or choose another kind")
        if self.kind != "section" and self.length is None:
            raise ValueError("give the member a length")
        return self


class Environment(Spec):
    humidity: Real = quantity(
        PERCENT, "Relative humidity", "Annual mean around the member.", ge=0, le=100, default=70.0
    )
    climate: Climate | None = entry(
        "Climate, for AS 3600", "Not given: it is taken from the humidity.", default=None
    )


class Content(Spec):
    __slots__ = ("_core", "_fingerprint")  # unlike attributes, not compared, copied or saved

    format: Literal[2] = entry("Format", "The version of the file format.")
    title: Text = entry("Title", "Heads pages and reports.", max_length=200, default="Untitled")
    notes: Text = entry("Notes", "Anything a reviewer should know.", max_length=5000, default="")
    units: Units = entry("Units", "US customary or SI, for every number in the project.")
    end_day: Real = day_field("Last day", "The end of the analysis; final values are for this day.")
    events: Annotated[dict[Name, Day], Named] = quantity(
        DAYS,
        "Day",
        "What follows this event moves with it.",
        max_length=limits.EVENTS,
        default_factory=FrozenDict,
    )
    member: MemberSpec
    environment: Environment = Environment()
    concretes: Annotated[dict[Name, Concrete], Named] = _items(
        "Concretes", limits.MATERIALS, min_length=1
    )
    steels: Annotated[dict[Name, Steel], Named] = _items("Steels", limits.MATERIALS)
    parts: Annotated[dict[Name, Part], Named] = _items("Parts", limits.PARTS, min_length=1)
    tendons: Annotated[dict[Name, Annotated[Tendon, Field(discriminator="kind")]], Named] = _items(
        "Tendons", limits.TENDONS
    )
    bars: Annotated[dict[Name, Bar], Named] = _items("Bars", limits.BARS)
    loads: Annotated[dict[Name, Annotated[Load, Field(discriminator="kind")]], Named] = _items(
        "Loads", limits.LOADS
    )
    supports: Annotated[dict[Name, Support], Named] = _items("Supports", limits.SUPPORTS)
    joints: Annotated[dict[Name, Joint], Named] = _items("Joints", limits.JOINTS)
    analysis: AnalysisSettings
    checks: Checks = Checks()
    scatter: Scatter = Scatter()
    measurements: tuple[Annotated[Reading, Field(discriminator="kind")], ...] = _items(
        "Measurements", limits.MEASUREMENTS, default=()
    )

    def in_core_units(self) -> Self:
        """For the core only: every value in kips and inches; `units` still names the user's."""
        if (core := getattr(self, "_core", None)) is None:
            object.__setattr__(self, "_core", core := convert(self, self.units, "core"))
        return core
