"""Processes of the hamdec program that stay up between calls. cmd/hamdec/internal/session has the other half."""

from __future__ import annotations

import atexit
import decimal
import json
import os
import struct
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from hamdec import _program
from hamdec._labels import Problem

VERSION = Path(__file__).with_name("VERSION").read_text().strip()

_BEGIN, _END, _PAIR, _GRAPH = range(4)

# What is sent ahead stays within what the program reads ahead, so neither side can block the other.
_MOST_AHEAD = 2048
_MOST_VERTICES_AHEAD = 1 << 17


def _surroundings() -> tuple[dict[Any, Any], str]:
    """What a process takes from this one when it starts. To decode all of os.environ would slow each call."""
    try:
        folder = os.getcwd()
    except OSError:
        folder = ""
    return dict(getattr(os.environ, "_data", os.environ)), folder


def _message(kind: int, value: object = None, words: bytes = b"") -> bytes:
    text = b"" if value is None else json.dumps(value).encode()
    return struct.pack("<3i", kind, len(text), len(words) // 4) + text + words


def _whole(digits: str) -> int:
    return int(digits) if len(digits) < 100 else int(decimal.Decimal(digits))


class _Session:
    """One process, which serves one call at a time and ends when its standard input does."""

    def __init__(self) -> None:
        self.program, self.surroundings = _program.find(), _surroundings()
        # A session or a group of its own keeps a terminal's Ctrl-C from it.
        group = 0
        if sys.platform == "win32":
            group = subprocess.CREATE_NEW_PROCESS_GROUP
        # The pipes have no buffers that a fork could copy.
        self._process = subprocess.Popen(
            [self.program, "--serve-python"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
            env=_program.environment(),
            start_new_session=True,
            creationflags=group,
        )
        assert self._process.stdin and self._process.stdout
        self._requests, self._replies = self._process.stdin, self._process.stdout
        self._lines: deque[bytes] = deque()
        self._partial: list[bytes] = []

    def send(self, data: bytes) -> None:
        rest = memoryview(data)
        try:
            while rest:
                rest = rest[self._requests.write(rest) :]
        except OSError:  # It has ended, and its last reply says why.
            pass

    def _line(self) -> bytes:
        while not self._lines:
            if not (piece := self._replies.read(1 << 16)):
                raise RuntimeError(f"the hamdec program ended unexpectedly, with status {self._process.wait()}")
            self._partial.append(piece)
            if b"\n" in piece:
                *lines, rest = b"".join(self._partial).split(b"\n")
                self._lines.extend(lines)
                self._partial = [rest]
        return self._lines.popleft()

    def receive(self) -> dict[str, Any]:
        line = self._line()
        # Python refuses to read very long numbers as int, and a count may be one.
        reply: dict[str, Any] = json.loads(line, parse_int=_whole if line.endswith(b'"count"}') else None)
        if "refused" in reply:
            raise ValueError(reply["refused"])
        if reply.get("version", VERSION) != VERSION:
            raise RuntimeError(f"{self.program} is hamdec {reply['version']}, and this package is {VERSION}")
        return self.receive() if "version" in reply else reply

    def alive(self) -> bool:
        return self._process.poll() is None

    def disown(self) -> None:
        self._requests.close()
        self._replies.close()

    def close(self) -> None:
        self.disown()
        try:
            self._process.wait(2)
        except subprocess.TimeoutExpired:
            self._process.kill()  # its plugins then end by themselves
            self._process.wait()


_lock = threading.RLock()
_all: set[_Session] = set()
_idle: list[_Session] = []


def _borrow() -> _Session:
    with _lock:
        while _idle:
            if (session := _idle.pop()).alive() and session.surroundings == _surroundings():
                return session
            _discard(session)
        _all.add(session := _Session())
        return session


def _discard(session: _Session) -> None:
    with _lock:
        owned = session in _all
        _all.discard(session)
        session.disown()
    if owned:
        session.close()


@atexit.register
def _close_all() -> None:
    for session in list(_all):
        _discard(session)


def _after_fork() -> None:
    """The parent's processes are not the child's to use, or to keep alive."""
    for session in _all:
        session.disown()
    _inherited.extend(_all)
    _all.clear()
    _idle.clear()
    _lock.release()


_inherited: list[_Session] = []  # kept, since subprocess would warn that they are still running
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_after_fork)


def ask(call: Mapping[str, object], problems: Iterable[Problem]) -> Iterator[tuple[Problem, dict[str, Any]]]:
    """Yield each problem with its reply, in order. An error from problems comes after the replies before it."""
    session, ended, answered = _borrow(), False, False
    source, waiting, vertices = iter(problems), deque[Problem](), 0
    out, ahead = [_message(_BEGIN, call)], 2
    failure: Exception | None = None
    try:
        while not ended or waiting:
            if not ended and len(waiting) <= ahead // 2:
                while len(waiting) < ahead and (vertices < _MOST_VERTICES_AHEAD or len(waiting) < 2):
                    try:
                        problem = next(source)
                    except Exception as error:
                        failure, ended = None if isinstance(error, StopIteration) else error, True
                        out.append(_message(_END))
                        break
                    out.append(_message(_PAIR if problem.is_pair else _GRAPH, problem.detail, problem.packed()))
                    waiting.append(problem)
                    vertices += len(problem.labels)
                    if len(out[-1]) > 4096:  # the program can start on it while the next is prepared
                        session.send(b"".join(out))
                        out.clear()
                session.send(b"".join(out))
                out.clear()
                ahead = min(2 * ahead, _MOST_AHEAD)
            if waiting:
                reply = session.receive()
                vertices -= len(waiting[0].labels)
                answered = True
                yield waiting.popleft(), reply
    finally:
        # A call without instances has had no reply, and so may have been refused.
        if ended and answered and not waiting and session in _all:
            _idle.append(session)
        else:
            _discard(session)
    if failure:
        raise failure
