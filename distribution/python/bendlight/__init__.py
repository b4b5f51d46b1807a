"""Runs Bendlight from Python. This package only drives the command `bendlight`, and holds no physics.

    result = bendlight.run("chicane.yaml", set={"source.charge": "500 pC"})
    result.headlines["final_emittance_x_m"].value
"""

from ._bunch import Bunch
from ._calls import check, optimise, run, study
from ._command import BadInput, BendlightError, BendlightWarning, RunFailed
from ._results import Headline, Result, Search, Study, Table

__all__ = [
    "BadInput",
    "BendlightError",
    "BendlightWarning",
    "Bunch",
    "Headline",
    "Result",
    "RunFailed",
    "Search",
    "Study",
    "Table",
    "check",
    "optimise",
    "run",
    "study",
]
