"""The folders that the command leaves, as Python objects."""

from __future__ import annotations

import csv
import html
import json
import math
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Dict, Optional, Sequence

import numpy as np
from numpy.typing import NDArray

from . import _bunch

Table = Dict[str, NDArray[Any]]
"""Columns by their names. An empty cell is NaN, and a column of text has strings. pandas.DataFrame takes it."""


@dataclass(frozen=True)
class Headline:
    """One number that sums up a run. `error` is an absolute estimate, or None if none was made."""

    value: float
    error: Optional[float]
    unit: str


def _read_table(path: Path) -> Table:
    with path.open(newline="", encoding="utf-8") as file:
        names, *rows = csv.reader(file)
    return {name: _column([row[index] if row else "" for row in rows]) for index, name in enumerate(names)}


def _column(cells: list[str]) -> NDArray[Any]:
    try:
        return np.array([float(cell) if cell else math.nan for cell in cells])
    except ValueError:
        return np.array(cells)


class _Folder:
    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self._folder: Optional[Path] = Path(folder).absolute()

    @property
    def folder(self) -> Path:
        if self._folder is None:
            raise AttributeError("This run has no folder or report, since it was called with files=False.")
        return self._folder

    @property
    def report(self) -> Path:
        return self.folder / "report.html"

    def __repr__(self) -> str:
        return f"{type(self).__name__}({'in memory' if self._folder is None else repr(str(self._folder))})"

    def _repr_html_(self) -> Optional[str]:
        """A notebook shows the report. The frame keeps its styles apart, and the links would lead nowhere there."""
        if self._folder is None or not self.report.is_file():
            return None
        page = html.escape(re.sub(r'<a href="[^"]*">', "<a>", self.report.read_text(encoding="utf-8")))
        style = "width: 100%; height: 45em; border: 0; background: white"
        return f'<iframe sandbox srcdoc="{page}" style="{style}"></iframe>'


class Result(_Folder):
    """A run, read from its folder. `bunch` is the final one, or None if the run has not written it."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        super().__init__(folder)
        summary = json.loads((self.folder / "summary.json").read_text(encoding="utf-8"))
        self._take(summary)
        files: list[str] = summary.get("files", [])
        self.tables = {Path(name).stem: _read_table(self.folder / name) for name in files if name.endswith(".csv")}
        self.bunch = _bunch.read(self.folder / "bunch.sdds", self._species()) if "bunch.sdds" in files else None

    @classmethod
    def of_json(cls, text: str) -> Result:
        """From what `bendlight run --json` prints."""
        summary = json.loads(text)
        result = cls.__new__(cls)._without_folder()
        result._take(summary)
        result.tables = {
            name: {column: np.array(values, dtype=float) for column, values in table.items()}
            for name, table in summary["tables"].items()
        }
        result.bunch = None
        return result

    def _without_folder(self) -> Result:
        """For a folder that is about to be deleted."""
        self._folder = None
        return self

    def _take(self, summary: dict[str, Any]) -> None:
        self.status: str = summary["status"]
        self.tolerance_reached = self.status == "done"
        self.headlines = {
            name: Headline(math.nan if entry["value"] is None else entry["value"], entry["error"], entry["unit"])
            for name, entry in summary.get("headlines", {}).items()
        }
        said: list[str] = summary.get("notices", [])
        self.warnings = [line.removeprefix("warning: ") for line in said if line.startswith("warning: ")]
        self.notices = [line.removeprefix("notice: ") for line in said if line.startswith("notice: ")]

    def _species(self) -> str:
        named = re.search(r"(?m)^source:.*\bspecies: (\w+)", (self.folder / "case-filled.yaml").read_text("utf-8"))
        return named[1] if named else "electron"


class Study(_Folder):
    """A study or a scan. `table` has one row for each variant, with the columns of study.csv."""

    def __init__(self, folder: str | os.PathLike[str], warnings: Sequence[str] = ()) -> None:
        super().__init__(folder)
        self.table = _read_table(self.folder / "study.csv")
        self.warnings = list(warnings)

    def variant(self, row: int) -> Result:
        """The whole results of one variant."""
        if self.table["status"][row] not in ("done", "tolerance-not-reached"):
            raise LookupError(f"This variant has no results. {self.table['reason'][row]}")
        return Result(self.folder / self.table["folder"][row])


class Search(_Folder):
    """An optimisation. `values` are the best ones, as `set` takes them, and `best` is the run with them.

    `reached` is False if the trials ran out, or none kept all ranges and its tolerance.
    """

    def __init__(self, folder: str | os.PathLike[str], reached: bool, warnings: Sequence[str] = ()) -> None:
        super().__init__(folder)
        self.reached = reached
        self.warnings = list(warnings)
        self.trials = _read_table(self.folder / "trials.csv")
        self.best = Result(self.folder / "best")
        log = json.loads((self.folder / "trials.json").read_text(encoding="utf-8"))
        self.values: dict[str, str] = log["trials"][list(self.trials["best"]).index("true")]["values"]
