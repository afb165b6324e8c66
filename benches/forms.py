#!/usr/bin/env python3
"""Time the views of the Chow forms on real systems, and print a Markdown table.

Each system opens in the debugger at a prime. Once the run has ended, each view is chosen for each
value of the result and of the first divergence. Views share their work, so a second process takes
them in the opposite order. A view has come once it shows a polynomial, is exact once one over Q is
there too, and has settled once nothing more is being computed. The exit status is 1 if one takes
longer than the target to come.
"""

import argparse
import math
import os
import re
import select
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from debugger import COLUMNS, ROWS, Debugger, opened
from run import processor, release_build
from sections import table

VIEWS = ["brackets", "expanded", "diff", "line", "polygon"]
TARGET_SECONDS = 2
RUN_SECONDS = 90
VIEW_SECONDS = 60
MODULAR = re.compile(r"being found….*?│ +(\(?T|1 )", re.DOTALL)
EXACT = re.compile(
    r"over Z[ ,] |\[\d[\d,]*\]|U\d|roots? (has|have|is|are) |a constant|^│   1  ", re.MULTILINE
)
CONTROL = re.compile(r"\x1b\[([\d;?]*)([A-Za-z])|(.)", re.DOTALL)


def screen(debugger: Debugger) -> str:
    """All of it, as rows of text."""
    while select.select([debugger.terminal], [], [], 0)[0]:
        debugger.frame()
    output = debugger.shown()
    while b"\x1b[2J" not in output:
        output = debugger.frame()
    cells = [[" "] * COLUMNS for _ in range(ROWS)]
    row = column = 0
    for numbers, letter, character in CONTROL.findall(output.decode(errors="replace")):
        if letter == "H" and numbers:
            row, column = (int(number) - 1 for number in numbers.split(";"))
        elif character and column < COLUMNS:
            cells[row][column] = character
            column += 1
    return "\n".join("".join(line) for line in cells)


def values(text: str) -> str:
    """The pane of the values alone."""
    pane = re.split(r"├ over Q |├ Chow form ", text, maxsplit=1)[1]
    return "\n".join(line[COLUMNS // 3 - 1 :] for line in pane.splitlines()[1:-2])


def time_view(debugger: Debugger, view: str) -> tuple[list[float], str]:
    """The seconds until it has come, is exact and has settled, and what it shows then."""
    start = time.perf_counter()
    os.write(debugger.terminal, f":view {view}\r".encode())
    come = exact = math.inf
    while True:
        time.sleep(0.02)
        whole = screen(debugger)
        pane = values(whole)
        seconds = time.perf_counter() - start
        if EXACT.search(pane):
            exact = min(exact, seconds)
        come = min(come, seconds if MODULAR.search(pane) else exact)
        is_at_rest = exact <= seconds and "computing" not in pane and "cancel" not in whole
        if is_at_rest or seconds > VIEW_SECONDS:
            return [come, exact, seconds], pane


def verdict_of(debugger: Debugger) -> str:
    """Once the run has ended. Empty if it does not finish."""
    start = time.perf_counter()
    debugger.frame()
    while "cancel" in (text := screen(debugger)) or "Running" in text:
        if time.perf_counter() - start > RUN_SECONDS:
            return ""
        time.sleep(0.05)
    if "PARTIAL" in text or "did not finish" in text:
        return ""
    return str(re.findall(r"[✓✗!?] (\w+)", text)[0].lower())


def visit(debugger: Debugger, places: str, views: list[str]) -> Iterator[tuple[list[float], str]]:
    for place in places:
        os.write(debugger.terminal, f"{place}:view equations\r".encode())
        time.sleep(0.1)
        outputs = re.findall(r"^│[▸ ](?!from)\w", values(screen(debugger)), re.MULTILINE)
        for _ in range(max(len(outputs), 1)):
            yield from (time_view(debugger, view) for view in views)
            os.write(debugger.terminal, b":view equations\ro")


def measure(binary: Path, system: Path, prime: str) -> list[str]:
    visits: list[tuple[list[float], str]] = []
    for direction in (1, -1):
        with opened(binary, system, "-p", prime) as debugger:
            verdict = verdict_of(debugger)
            if not verdict:
                return [system.stem, prime, "not finished", *[""] * 4]
            places = "G" if verdict == "good" else "Gd"
            visits += visit(debugger, places[::direction], VIEWS[::direction])
    slowest = [f"{max(column):.1f}" for column in zip(*(it[0] for it in visits), strict=True)]
    is_unsuited = any("No integer line" in pane for _, pane in visits)
    return [system.stem, prime, verdict, *slowest, "says so" if is_unsuited else ""]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+", metavar="FILE:PRIME")
    parser.add_argument("--binary", type=Path, help="the chowder to measure (default: build it)")
    arguments = parser.parse_args()
    binary = (arguments.binary or release_build()).resolve()
    rows = []
    for case in arguments.cases:
        file, prime = case.rsplit(":", 1)
        rows.append(measure(binary, Path(file), prime))
        print(*rows[-1], file=sys.stderr)
    print(f"{processor()}, {os.cpu_count()} cores. Seconds, of the slowest view.\n")
    print(table(["system", "p", "verdict", "comes", "exact", "settles", "no line suits"], rows))
    return any(float(cells[3] or 0) > TARGET_SECONDS for cells in rows)


if __name__ == "__main__":
    sys.exit(main())
