"""Finds the command, runs it, and turns its exit code into an exception."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Sequence

DONE = 0
BAD_INPUT = 2
NOT_REACHED = 3


class BendlightError(Exception):
    """The command is missing, or did not end well. The text is its own message."""


class BadInput(BendlightError, ValueError):
    """The case was refused. The text names the key, and says what would be right."""


class RunFailed(BendlightError, RuntimeError):
    """The run could not go on. What it had written stays in its folder."""


class BendlightWarning(UserWarning):
    """The results may mislead."""


@dataclass(frozen=True)
class Answer:
    """What a command that came to its end has said. `rows` are the labelled lines of its standard output."""

    reached: bool
    rows: dict[str, str]
    warnings: list[str]


def find() -> str:
    """The command in BENDLIGHT_HOME, which is an unpacked archive or a checkout, or else on the PATH."""
    home = os.environ.get("BENDLIGHT_HOME")
    if home:
        name = "bendlight.cmd" if os.name == "nt" else "bendlight"
        for candidate in (Path(home, "bin", name), Path(home, name)):
            if candidate.is_file():
                return str(candidate.absolute())
        raise BendlightError(f"BENDLIGHT_HOME is {home}, which holds no bin/{name}. Set it to the unpacked archive.")
    found = shutil.which("bendlight")
    if found is None:
        raise BendlightError("The command bendlight is not on the PATH. Set BENDLIGHT_HOME to the unpacked archive.")
    return found


def call(arguments: Sequence[str], case_text: str, verbose: bool) -> Answer:
    """Runs the command with a text as its standard input, and passes its warnings on to Python's."""
    said: list[str] = []
    # Files in place of pipes leave only one stream to read, so that none can fill up.
    with tempfile.TemporaryFile() as stdin, tempfile.TemporaryFile() as stdout:
        stdin.write(case_text.encode())
        stdin.seek(0)
        with subprocess.Popen([find(), *arguments], stdin=stdin, stdout=stdout, stderr=subprocess.PIPE) as process:
            assert process.stderr is not None
            try:
                _listen(process.stderr, said, verbose)
            except KeyboardInterrupt:
                # A notebook interrupts only Python. The command then takes a checkpoint, and says how to go on.
                process.terminate()
                _listen(process.stderr, said, True)
                raise
        stdout.seek(0)
        lines = stdout.read().decode(errors="replace").splitlines()
    if process.returncode not in (DONE, NOT_REACHED):
        raise (BadInput if process.returncode == BAD_INPUT else RunFailed)(_message(said, process.returncode))
    found = [line.removeprefix("warning: ") for line in said if line.startswith("warning: ")]
    for warning in found:
        warnings.warn(warning, BendlightWarning, stacklevel=4)
    rows = (line.partition("  ") for line in lines)
    return Answer(process.returncode == DONE, {label: text.strip() for label, gap, text in rows if gap}, found)


def _listen(stream: IO[bytes], said: list[str], verbose: bool) -> None:
    for line in stream:
        said.append(line.decode(errors="replace").rstrip())
        if verbose:
            print(said[-1], file=sys.stderr)


def _message(said: list[str], code: int) -> str:
    for index, line in enumerate(said):
        if line.startswith("error: "):
            return "\n".join(said[index:]).removeprefix("error: ")
    return "\n".join([f"The command ended with the exit code {code}.", *said[-20:]])
