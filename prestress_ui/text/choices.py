"""A field's choice as it reads in a menu."""

from pydantic.fields import FieldInfo

from prestress_core.base.fields import about
from prestress_core.methods.registry import METHODS
from prestress_core.project.settings import AnalysisSettings
from prestress_ui.text.writing import capital


def in_words(field: FieldInfo, choice: object) -> str:
    if field is AnalysisSettings.model_fields["method"] and choice in METHODS:
        return METHODS[str(choice)].label
    words = about(field).words.get(choice)
    return capital(words) if words else str(choice)
