"""Losses, stresses and camber of a prestressed concrete member over its life.

The names here are the stable interface; the modules under this package are not.
"""

from prestress_core.analysis import Analysis, analyse, check, rate
from prestress_core.base.errors import InputError, NotApplicableError
from prestress_core.checks.crack_history import CrackHistory
from prestress_core.checks.rating import LoadRating
from prestress_core.checks.verdict import Verdict
from prestress_core.project.model import Project
from prestress_core.project.sources import load
from prestress_core.results.result import Result
from prestress_core.studies.notebook import ScatterResult, SweepResult, scatter, sweep

__version__ = "1.0.0"
__all__ = [
    "Analysis",
    "CrackHistory",
    "InputError",
    "LoadRating",
    "NotApplicableError",
    "Project",
    "Result",
    "ScatterResult",
    "SweepResult",
    "Verdict",
    "analyse",
    "check",
    "load",
    "rate",
    "scatter",
    "sweep",
]
