"""The commands as functions."""

from __future__ import annotations

import hashlib
import json
import os
import tempfile
from pathlib import Path
from typing import Any, Mapping, Optional, Sequence, Union

import numpy as np

from . import _bunch, _command
from ._bunch import Bunch
from ._results import Result, Search, Study

File = Union[str, "os.PathLike[str]"]
Case = Union[File, Mapping[str, Any]]

# Where the command makes a folder for each run that names none.
_PARENT = Path("results")


def run(
    case: Case,
    set: Optional[Mapping[str, Any]] = None,
    *,
    bunch: Optional[Bunch] = None,
    keep_bunch: Optional[bool] = None,
    out: Optional[File] = None,
    files: bool = True,
    options: Sequence[str] = (),
    verbose: bool = False,
) -> Result:
    """Runs a case, given as a file or as a dict of its sections. Paths in a dict start at the working folder.

    `set` changes keys, as --set does. A string is YAML, such as "40 mm", and None removes the key.
    `bunch` takes the place of the case's source. `keep_bunch` brings the final particles back as `Result.bunch`, which
    is the default if a bunch goes in. `out` is the folder for the results; by default a new one under results/.
    With `files=False` the results come back in memory, and no folder or report is left.
    `options` are more words for the command, such as ["--threads", "4", "--force"]. `verbose` shows its progress.

    It raises BadInput or RunFailed with the command's message, and gives each warning as a BendlightWarning too.
    """
    keeps = keep_bunch or (keep_bunch is None and bunch is not None)
    if keeps:
        options = ["--output", "{type: sdds, mode: binary}", *options]
    if files:
        return Result(_folder(_call("run", case, set, bunch, out, options, verbose), out))
    if out is not None:
        raise _command.BadInput("A run with files=False has no folder. Remove one of files and out.")
    # Particles travel as files, which are gone afterwards.
    with tempfile.TemporaryDirectory() as scratch:
        changes = {**_source(bunch, Path(scratch)), **(set or {})}
        if keeps:
            _call("run", case, changes, None, Path(scratch, "out"), options, verbose)
            return Result(Path(scratch, "out"))._without_folder()
        return Result.of_json(_call("run", case, changes, None, None, ["--json", *options], verbose).out)


def study(
    case: Case,
    set: Optional[Mapping[str, Any]] = None,
    *,
    bunch: Optional[Bunch] = None,
    out: Optional[File] = None,
    options: Sequence[str] = (),
    verbose: bool = False,
) -> Study:
    """Runs the variants under the case's section `study`. The arguments are those of `run`."""
    answer = _call("study", case, set, bunch, out, options, verbose)
    return Study(_folder(answer, out), answer.warnings)


def optimise(
    case: Case,
    set: Optional[Mapping[str, Any]] = None,
    *,
    bunch: Optional[Bunch] = None,
    out: Optional[File] = None,
    options: Sequence[str] = (),
    verbose: bool = False,
) -> Search:
    """Searches as the case's section `optimise` says. The arguments are those of `run`."""
    answer = _call("optimise", case, set, bunch, out, options, verbose)
    return Search(_folder(answer, out), answer.reached, answer.warnings)


def check(
    case: Case,
    set: Optional[Mapping[str, Any]] = None,
    *,
    bunch: Optional[Bunch] = None,
    options: Sequence[str] = (),
) -> dict[str, str]:
    """Checks a case, and gives what the command prints of it, by label. The arguments are those of `run`."""
    with tempfile.TemporaryDirectory() as scratch:
        return _call("check", case, {**_source(bunch, Path(scratch)), **(set or {})}, None, None, options, False).rows()


def _call(
    command: str,
    case: Case,
    changes: Optional[Mapping[str, Any]],
    bunch: Optional[Bunch],
    out: Optional[File],
    options: Sequence[str],
    verbose: bool,
) -> _command.Answer:
    arguments = [command, *map(str, options)]
    if out is not None:
        arguments.append(f"--out={os.fspath(out)}")
    for key, value in {**_source(bunch, _PARENT if out is None else Path(out)), **(changes or {})}.items():
        arguments.append(f"--set={key}={'' if value is None else value if isinstance(value, str) else _json(value)}")
    if isinstance(case, Mapping):
        return _command.call([*arguments, "-"], _json(case, indent=1), verbose)
    return _command.call([*arguments, "--", os.fspath(case)], "", verbose)


def _folder(answer: _command.Answer, out: Optional[File]) -> File:
    """The printed name lacks any spaces at its ends, so it serves only for a folder that the command has named."""
    return answer.rows()["results"] if out is None else out


def _source(bunch: Optional[Bunch], folder: Path) -> dict[str, Any]:
    """The file stays, so that the filled-in case can run again. It is named by its content, and replaces no other."""
    if bunch is None:
        return {}
    content = _bunch.encode(bunch)
    path = folder / f"input-{hashlib.sha256(content).hexdigest()[:16]}.sdds"
    if not path.is_file():
        folder.mkdir(parents=True, exist_ok=True)
        partial = path.with_suffix(f".{os.urandom(4).hex()}.tmp")
        partial.write_bytes(content)
        partial.replace(path)
    return {"source": {"type": "sdds", "file": path, "species": bunch.species}}


def _json(value: Any, indent: Optional[int] = None) -> str:
    """JSON is YAML too."""
    return json.dumps(value, indent=indent, ensure_ascii=False, default=_plain)


def _plain(value: object) -> object:
    if _bunch.is_masked(value):
        raise _command.BadInput(f"A case cannot hold masked values, as in {value}. Take them out.")
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    raise _command.BadInput(f"A case cannot hold {value!r}. Give text, numbers, paths, lists and dicts.")
