"""One Bendlight process that serves all calls, so that Java starts and compiles only once.

It speaks lines of JSON over pipes, which the Java class Engine describes. It ends when its input does, so it cannot
outlive Python.
"""

from __future__ import annotations

import atexit
import contextlib
import io
import itertools
import json
import os
import queue
import subprocess
import threading
from typing import IO, Any, Dict, Iterator, Optional, Sequence

Reply = Dict[str, Any]
"""It has `err`, which is a piece of the command's standard error, or else its exit `code` and its output `out`."""

_REPLY_STARTS = (b'{"err":', b'{"code":')
_FAILED = 1


class Engine:
    """A process, and the calls that wait for it. `setting` is all that it has inherited, and cannot change later."""

    def __init__(self, command: str, setting: object) -> None:
        self.setting = setting
        pipe = subprocess.PIPE
        # Without buffers these files have no locks, which a forked child could find taken.
        self._process = subprocess.Popen([command, "engine"], stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0)
        assert self._process.stdin and self._process.stdout and self._process.stderr
        self.requests = self._process.stdin
        self._numbers = itertools.count()
        self._waiting: dict[int, queue.SimpleQueue[Reply]] = {}
        self._open = True
        self._errors = threading.Thread(target=self._pass_on, args=(self._process.stderr,), daemon=True)
        self._replies = threading.Thread(target=self._deal_out, args=(self._process.stdout,), daemon=True)

    def is_open(self) -> bool:
        return self._open and self._process.poll() is None

    def send(self, arguments: Sequence[str], text: str) -> queue.SimpleQueue[Reply]:
        """Starts a command with a text as its standard input. The caller holds the module's lock."""
        number = next(self._numbers)
        replies = self._waiting[number] = queue.SimpleQueue()
        if number == 0:
            # The first call hears all that the launcher says, also if that fails at once.
            self._errors.start()
            self._replies.start()
        line = memoryview(json.dumps({"id": number, "arguments": arguments, "input": text}).encode() + b"\n")
        # A process that has died gives all who wait its exit code.
        with contextlib.suppress(OSError):
            while line:
                line = line[self.requests.write(line):]
        return replies

    def retire(self) -> None:
        """Lets it end after the calls under way. The caller holds the module's lock."""
        self._open = False
        if not self._waiting:
            self.requests.close()

    def interrupt(self) -> None:
        """As Ctrl-C does: each run takes a checkpoint, and says how to go on."""
        self._open = False
        self._process.terminate()

    def finish(self) -> None:
        self.requests.close()
        self._process.wait()

    def _tell_all(self, reply: Reply) -> None:
        for replies in list(self._waiting.values()):
            replies.put(reply)

    def _pass_on(self, stream: IO[bytes]) -> None:
        """What the launcher, Java or a plugin prints belongs to no one call."""
        for line in _lines(stream):
            self._tell_all({"err": line.decode(errors="replace")})

    def _deal_out(self, stream: IO[bytes]) -> None:
        for line in _lines(stream):
            if not (line.startswith(_REPLY_STARTS) and line.endswith(b"\n")):
                self._tell_all({"err": line.decode(errors="replace")})
                continue
            reply = json.loads(line)
            replies = self._waiting.get(reply["id"])
            if "code" in reply:
                with _lock:
                    del self._waiting[reply["id"]]
                    if not self._open:
                        self.retire()
            if replies is not None:
                replies.put(reply)
        code = self._process.wait()
        self._errors.join()
        with _lock:
            # Whatever its code, a process that has not answered has failed.
            self._tell_all({"err": f"Bendlight has ended with the exit code {code}.\n"})
            self._tell_all({"code": _FAILED, "out": ""})
            self._waiting.clear()
            self.retire()


def _lines(stream: Any) -> Iterator[bytes]:
    with io.BufferedReader(stream) as buffered:
        yield from buffered


_lock = threading.Lock()
_current: Optional[Engine] = None


def start(command: str, arguments: Sequence[str], text: str) -> tuple[Engine, queue.SimpleQueue[Reply]]:
    """Sends a command to the engine. That is started anew if it has ended, or if a new process would differ from it."""
    global _current
    setting = (command, os.getcwd(), os.stat(".").st_ino, dict(os.environ))
    with _lock:
        if _current is not None and not (_current.is_open() and _current.setting == setting):
            _current.retire()
            _current = None
        _current = _current or Engine(command, setting)
        return _current, _current.send(arguments, text)


@atexit.register
def _finish() -> None:
    if _current is not None:
        _current.finish()


def _forget() -> None:
    """A forked child starts its own engine, and must not keep its parent's alive."""
    global _current, _lock
    if _current is not None:
        _current.requests.close()
    _current, _lock = None, threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget)
