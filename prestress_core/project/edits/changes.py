"""Applying changes to a project's content."""

import copy
from collections.abc import Mapping
from typing import Any

from prestress_core.project import paths
from prestress_core.project.paths import Path


def applied(draft: Mapping[str, Any], changes: Mapping[Path, Any]) -> dict[str, Any]:
    changed = copy.deepcopy(dict(draft))
    for path, value in changes.items():
        paths.put(changed, path, copy.deepcopy(value))
    return changed
