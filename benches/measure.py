"""Timing one command, and keeping the results."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

# A run longer than this is not repeated: its noise is small beside it.
REPEAT_BELOW_SECONDS = 3.0
# Only the start of an output is read, since a child's peak memory is at least this script's.
HEAD_BYTES = 1 << 20

Check = Callable[[int, str], str]
"""Given an exit status and the start of the output, what is wrong, or the empty string."""


@dataclass(frozen=True)
class Result:
    seconds: float
    mebibytes: float
    stopped: bool = False
    fault: str = ""

    @property
    def finished(self) -> bool:
        return not self.stopped and not self.fault

    def time(self) -> str:
        if self.stopped:
            return f"> {self.seconds:.0f}"
        return self.fault or f"{self.seconds:.{3 if self.seconds < 1 else 2}f}"

    def memory(self) -> str:
        return f"{self.mebibytes:.0f}"


def notes_of(output: Path) -> Path:
    """Where stderr goes. The notes of a long run are no part of its answer."""
    return output.with_suffix(".notes")


def run_once(command: Sequence[str], limit: float, check: Check, output: Path) -> Result:
    with output.open("wb") as sink, notes_of(output).open("wb") as notes:
        start = time.perf_counter()
        child = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=sink, stderr=notes, start_new_session=True
        )
        timer = threading.Timer(limit, stop, [child.pid])
        timer.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
        except KeyboardInterrupt:
            stop(child.pid)
            raise
        finally:
            timer.cancel()
        seconds = time.perf_counter() - start
    child.returncode = os.waitstatus_to_exitcode(status)
    mebibytes = usage.ru_maxrss / (1 << 20 if sys.platform == "darwin" else 1 << 10)
    if seconds >= limit:
        return Result(limit, mebibytes, stopped=True)
    with output.open(errors="replace") as written:
        return Result(seconds, mebibytes, fault=check(child.returncode, written.read(HEAD_BYTES)))


def run_to_first_line(command: Sequence[str], limit: float, check: Check, _: Path) -> Result:
    """Stops the command at the first line that passes the check. Its memory is not measured."""
    start = time.perf_counter()
    pipe, nothing = subprocess.PIPE, subprocess.DEVNULL
    with subprocess.Popen(
        command, stdin=nothing, stdout=pipe, stderr=nothing, text=True, start_new_session=True
    ) as child:
        assert child.stdout
        timer = threading.Timer(limit, stop, [child.pid])
        timer.start()
        try:
            line = next((line for line in child.stdout if not check(0, line)), "")
            seconds = time.perf_counter() - start
        finally:
            timer.cancel()
            stop(child.pid)
    if seconds >= limit:
        return Result(limit, 0, stopped=True)
    return Result(seconds, 0, fault=check(0, line))


Runner = Callable[[Sequence[str], float, Check, Path], Result]


def stop(group: int) -> None:
    try:
        os.killpg(group, signal.SIGKILL)
    except ProcessLookupError:
        pass


class Stopwatch:
    """Measures each labelled command once a run, and writes the results down as they come."""

    def __init__(self, scratch: Path, repeats: int, file: Path | None, reuse: str | None) -> None:
        self.scratch, self.repeats, self.file = scratch, repeats, file
        saved = json.loads(file.read_text()) if file and file.exists() else {}
        self.results = {label: Result(**fields) for label, fields in saved.items()}
        peers = {label for label in self.results if not label.startswith("chowder")}
        self.valid = {"all": set(self.results), "peers": peers}.get(reuse or "", set())
        self.measured: set[str] = set()
        self.reused: set[str] = set()

    def measure(
        self, label: str, command: Sequence[str], limit: float, check: Check, run: Runner = run_once
    ) -> Result:
        known = self.results.get(label) if label in self.valid else None
        if known and (not known.stopped or known.seconds >= limit):
            if label not in self.measured:
                self.reused.add(label)
            return known
        best = run(command, limit, check, self.scratch / "output")
        for _ in range(self.repeats - 1):
            if not best.finished or best.seconds > REPEAT_BELOW_SECONDS:
                break
            again = run(command, limit, check, self.scratch / "output")
            best = again if again.fault else replace(best, seconds=min(best.seconds, again.seconds))
        print(f"{label}: {best.time()}", file=sys.stderr)
        self.results[label] = best
        self.valid.add(label)
        self.measured.add(label)
        self.save()
        return best

    def save(self) -> None:
        if self.file:
            draft = self.file.with_name(self.file.name + ".new")
            fields = {label: asdict(result) for label, result in self.results.items()}
            draft.write_text(json.dumps(fields, indent=1))
            draft.replace(self.file)
