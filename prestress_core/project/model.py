"""The project: one member, described once."""

import copy
from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from prestress_core.base.errors import InputError, raise_problems
from prestress_core.base.fields import convert
from prestress_core.base.units import Units
from prestress_core.project import paths
from prestress_core.project.consistency import inconsistencies
from prestress_core.project.content import Content
from prestress_core.project.messages import problems_of

FORMAT = 1


class Project(Content):
    """A validated, frozen description of one member, in its own units."""

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Project":
        """Validate the content of a project file. Raises `InputError`, naming each bad field."""
        version = data.get("format")
        if isinstance(version, int) and version > FORMAT:
            raise InputError("format", f"format {version} needs a newer release of this program")
        try:
            project = cls.model_validate(data)
        except ValidationError as error:
            problems = problems_of(error, cls, data)
        else:
            problems = inconsistencies(project)
        raise_problems(problems)
        return project

    def to_dict(self) -> dict[str, Any]:
        """The content of its project file. Values at their defaults are left out."""
        return self.model_dump(mode="json", exclude_defaults=True)

    def draft(self) -> dict[str, Any]:
        """Its content as entered, to be edited."""
        return self.model_dump(mode="json", exclude_defaults=True)

    def edit(self, changes: Mapping[Any, Any]) -> "Project":
        """A validated copy with values replaced, such as `{"tendons.bottom.stress": 190.0}`.

        A path may also be a tuple, for names that hold dots. A value of None removes the key.
        """
        data = self.to_dict()
        for path, value in changes.items():
            keys = tuple(path.split(".")) if isinstance(path, str) else path
            try:
                paths.put(data, keys, copy.deepcopy(value))
            except (TypeError, IndexError, AttributeError):
                remedy = "there is no such place; an entry of a list needs a tuple with its index"
                raise InputError(paths.dotted(keys), remedy) from None
        return Project.from_dict(data)

    def in_units(self, units: Units) -> "Project":
        """The same member in the other unit system. There and back gives the values typed."""
        if units not in ("us", "si"):
            raise InputError("units", "choose 'us' or 'si'")
        if units == self.units:
            return self
        return convert(self, self.units, units).model_copy(update={"units": units})

    def fingerprint(self) -> str:
        """Equal for two projects exactly when their content, in order, is equal."""
        if (known := getattr(self, "_fingerprint", None)) is None:
            object.__setattr__(self, "_fingerprint", known := self.model_dump_json())
        return known

    def __hash__(self) -> int:
        return hash((self.title, self.units, self.end_day, frozenset(self.parts)))
