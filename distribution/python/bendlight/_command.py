"""Finds the command, has the engine run it, and turns its exit code into an exception."""

from __future__ import annotations

import os
import queue
import shutil
import sys
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from . import _engine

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
    """What a command that came to its end has said. `out` is its standard output."""

    reached: bool
    out: str
    warnings: list[str]

    def rows(self) -> dict[str, str]:
        """The labelled lines of that output."""
        rows = (line.partition("  ") for line in self.out.splitlines())
        return {label: text.strip() for label, gap, text in rows if gap}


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
    engine, replies = _engine.start(find(), arguments, case_text)
    try:
        last = _listen(replies, said, verbose)
    except KeyboardInterrupt:
        # A notebook interrupts only Python. The command then takes a checkpoint, and says how to go on.
        engine.interrupt()
        _listen(replies, said, True)
        raise
    if last["code"] not in (DONE, NOT_REACHED):
        raise (BadInput if last["code"] == BAD_INPUT else RunFailed)(_message(said))
    found = [line.removeprefix("warning: ") for line in said if line.startswith("warning: ")]
    for warning in found:
        warnings.warn(warning, BendlightWarning, stacklevel=4)
    return Answer(last["code"] == DONE, last["out"], found)


def _listen(replies: queue.SimpleQueue[_engine.Reply], said: list[str], verbose: bool) -> _engine.Reply:
    """Collects the lines of standard error, and gives the reply that ends them."""
    while "code" not in (reply := replies.get()):
        said.extend(reply["err"].splitlines())
        if verbose:
            print(reply["err"], end="", file=sys.stderr)
    return reply


def _message(said: list[str]) -> str:
    for index, line in enumerate(said):
        if line.startswith("error: "):
            return "\n".join(said[index:]).removeprefix("error: ")
    return "\n".join(said[-20:])
