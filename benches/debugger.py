#!/usr/bin/env python3
"""Measure how quickly the debugger answers in a pseudo-terminal, and print a Markdown table.

A time runs from starting the process, or from writing a key, to reading the last byte of the
frame that follows. Needs Linux, for the idle time. The exit status is 1 if a target is missed.
"""

import argparse
import fcntl
import os
import pty
import select
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from run import ROOT, processor, release_build
from sections import table

COLUMNS, ROWS = 160, 50
# Every frame without a prompt ends by hiding the cursor.
END_OF_FRAME = b"\x1b[?25l"
PATIENCE_SECONDS = 600
IDLE_SECONDS = 5
FIRST_FRAME_MS, FIRST_VALUE_MS, KEY_MS = 100, 1000, 16
PAGE_DOWN = "\x1b[6~"


class Debugger:
    def __init__(self, terminal: int, pid: int) -> None:
        self.terminal, self.pid = terminal, pid

    def frame(self) -> bytes:
        output = b""
        while not output.endswith(END_OF_FRAME):
            if not select.select([self.terminal], [], [], PATIENCE_SECONDS)[0]:
                raise TimeoutError("no frame came")
            output += os.read(self.terminal, 1 << 16)
        return output

    def press(self, key: str) -> float:
        """The milliseconds until the next frame is complete."""
        start = time.perf_counter()
        os.write(self.terminal, key.encode())
        self.frame()
        return 1000 * (time.perf_counter() - start)

    def rest(self) -> None:
        """Waits for the work to end, until when there are ten frames a second."""
        while select.select([self.terminal], [], [], 0.5)[0]:
            self.frame()

    def shown(self) -> bytes:
        """All of the screen, drawn anew."""
        os.write(self.terminal, b"\x0c")
        return self.frame()

    def expect(self, text: str) -> None:
        """Fails unless the screen shows what is meant to be measured."""
        output = self.shown()
        while select.select([self.terminal], [], [], 0.2)[0]:
            output += self.frame()
        if not all(word.encode() in output for word in text.split()):
            raise RuntimeError(f"the screen does not show {text!r}")

    def processor_nanoseconds(self) -> dict[Path, int]:
        """For each thread, since one that ends takes its time with it."""
        threads = Path(f"/proc/{self.pid}/task").glob("*/schedstat")
        return {thread: int(thread.read_text().split()[0]) for thread in threads}


@contextmanager
def opened(binary: Path, *arguments: str | Path) -> Iterator[Debugger]:
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", ROWS, COLUMNS, 0, 0))
    child = subprocess.Popen(
        [binary, *arguments], stdin=theirs, stdout=theirs, stderr=theirs, start_new_session=True
    )
    os.close(theirs)
    try:
        yield Debugger(ours, child.pid)
    finally:
        child.kill()
        child.wait()
        os.close(ours)


def first_frames(binary: Path, *arguments: str | Path) -> list[float]:
    times = []
    for _ in range(20):
        start = time.perf_counter()
        with opened(binary, *arguments) as debugger:
            debugger.frame()
            times.append(1000 * (time.perf_counter() - start))
    return times


def long_trace(binary: Path, folder: Path) -> Path:
    """27 equations in 16 variables make 5,049 calls. The first diverges modulo 5."""
    equations = ["x1^2 - 5*x1"] + [f"x{j + 1} - x{j} - {j}" for j in range(1, 16)]
    equations += [f"x{j + 2} - x{j} - {2 * j + 1}" for j in range(1, 12)]
    trace = folder / "long.ron"
    arguments = ["trace", "-e", ",".join(equations), "-p5", "-o", str(trace)]
    subprocess.run([binary, *arguments], check=True, capture_output=True)
    return trace


def keys_on_long_trace(binary: Path, trace: Path) -> list[float]:
    with opened(binary, trace) as debugger:
        debugger.frame()
        debugger.expect("5049")
        unfold_all = ["e", "g", "s", *"fs" * 26]
        keys = [*unfold_all, *[*"GwWnnsSN][cC", PAGE_DOWN, *"jkd"] * 20]
        return [debugger.press(key) for key in keys]


def keys_on_long_form(binary: Path) -> list[float]:
    """The form of 14 points in general position in 7-space has 116,263 terms."""
    others = [f"x{j} - x1^{j} - {j}*x1^{15 - j} - 1" for j in range(2, 8)]
    system = ",".join(["x1^14 - 3*x1^13 - 3*x1 - 1", *others])
    with opened(binary, "-e", system, "-p", "1073741827") as debugger:
        debugger.rest()
        for key in "Gvzx":
            debugger.press(key)
            debugger.rest()
        debugger.expect("116263 terms")
        scroll = [*[PAGE_DOWN] * 8, *"jjllhGkg"]
        times = [debugger.press(key) for key in scroll * 10]
        times += [debugger.press(key) for key in "vvv"]
        debugger.rest()
        debugger.expect("116263 monomials")
        return times + [debugger.press(key) for key in ["v", "V", *scroll] * 10]


def keys_on_many_fates(binary: Path) -> list[float]:
    """Modulo 17, 64 of the 96 points meet in pairs."""
    roots = [*range(4), *range(17, 21), *range(5, 9)]
    system = "*".join(f"(x - {a})" for a in roots) + "," + "*".join(f"(y - {b})" for b in range(8))
    with opened(binary, "-e", system, "-p17") as debugger:
        debugger.rest()
        debugger.expect("96 points merge into 32")
        times = []
        for keys in ["J" * 31, "\r", "J" * 40, "w", "W", "zJJKz", "G", "kJJ"]:
            times += [debugger.press(key) for key in keys]
            debugger.rest()
        return times


def keys_on_lines(binary: Path) -> list[float]:
    """Through the form of 256 points on a line, its polygon, and the lines of its last cut."""
    with opened(binary, ROOT / "benches/systems/katsura-8.ms", "-p5") as debugger:
        times = []
        scroll = "".join(["z", "j" * 20, "l" * 5, "Ggz"])
        for keys in ["", "L", scroll, "v", "V", "VVVV", scroll, "d", *"ssssss", scroll, "GL"]:
            times += [debugger.press(key) for key in keys]
            debugger.rest()
        debugger.expect("drops")
        return times


def steps_on_endless_run(binary: Path) -> tuple[list[float], list[float]]:
    """On cyclic-12, the time until the value of a call can be read, and that of keys after it."""
    names = [f"x{j}" for j in range(12)]
    sums = ["+".join("*".join((names * 2)[j : j + k]) for j in range(12)) for k in range(1, 12)]
    system = ",".join([*sums, "*".join(names) + "-1"])
    waits, times = [], []
    for prime in ["2", "3", "32003"]:
        start = time.perf_counter()
        with opened(binary, "-e", system, "-p", prime) as debugger:
            while b"PARTIAL" not in debugger.frame():
                pass
            debugger.press("g")
            while b"hyperplane" not in (screen := debugger.shown()) or b"computing" in screen:
                pass
            waits.append(1000 * (time.perf_counter() - start))
            for key in "snnSjkGgdvV" * 10:
                time.sleep(0.03)
                while select.select([debugger.terminal], [], [], 0)[0]:
                    debugger.frame()
                times.append(debugger.press(key))
    return waits, times


def idle_milliseconds(binary: Path) -> float:
    with opened(binary, ROOT / "sessions/swallowed.ms", "-p5") as debugger:
        debugger.rest()
        debugger.expect("BAD")
        before = debugger.processor_nanoseconds()
        time.sleep(IDLE_SECONDS)
        after = debugger.processor_nanoseconds()
        return sum(spent - before.get(thread, 0) for thread, spent in after.items()) / 1e6


def row(name: str, times: Sequence[float], target: float) -> list[str]:
    outcome = "met" if max(times) <= target else "missed"
    figures = [f"{statistics.median(times):.1f}", f"{max(times):.1f}"]
    return [name, str(len(times)), *figures, f"{target}, {outcome}"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, help="the chowder to measure (default: build it)")
    binary = (parser.parse_args().binary or release_build()).resolve()
    katsura = ROOT / "benches/systems/katsura-9.ms"
    with tempfile.TemporaryDirectory() as folder:
        trace = long_trace(binary, Path(folder))
        waits, keys = steps_on_endless_run(binary)
        rows = [
            row("first frame, katsura-9", first_frames(binary, katsura, "-p32003"), FIRST_FRAME_MS),
            row("first frame, trace of 5,049 calls", first_frames(binary, trace), FIRST_FRAME_MS),
            row("key to frame, trace of 5,049 calls", keys_on_long_trace(binary, trace), KEY_MS),
            row("key to frame, form of 116,263 terms", keys_on_long_form(binary), KEY_MS),
            row("key to frame, 96 components and 32 changes", keys_on_many_fates(binary), KEY_MS),
            row("key to frame, 256 points on a line", keys_on_lines(binary), KEY_MS),
            row("first value, cyclic-12", waits, FIRST_VALUE_MS),
            row("key to frame, while cyclic-12 runs", keys, KEY_MS),
            row(f"processor time in {IDLE_SECONDS} s idle", [idle_milliseconds(binary)], 0),
        ]
    print(f"{processor()}, {os.cpu_count()} cores, a terminal of {COLUMNS}x{ROWS}.\n")
    print(table(["milliseconds", "samples", "median", "worst", "target"], rows))
    return any("missed" in cells[-1] for cells in rows)


if __name__ == "__main__":
    sys.exit(main())
