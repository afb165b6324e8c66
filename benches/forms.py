#!/usr/bin/env python3
"""Time the views of the Chow forms on real systems, and print a Markdown table.

Each system opens in the debugger at a prime. Once the run has ended, each view is chosen for each
value of the result and of the first divergence. A view has come once it shows a polynomial, is
exact once that over Q is there too, and has settled once nothing more is being computed. The exit
status is 1 if one takes longer than the target to come.
"""

import argparse
import math
import os
import re
import select
import sys
import time
from pathlib import Path

from debugger import COLUMNS, ROWS, Debugger, opened
from run import processor, release_build
from sections import table

VIEWS = ["brackets", "expanded", "diff", "line", "polygon"]
TARGET_SECONDS = 2
RUN_SECONDS = 90
VIEW_SECONDS = 60
MODULAR = re.compile(r"being found… +│ +[(T1]")
EXACT = re.compile(r"over Z[ ,] |\[\d[\d,]*\]|U\d|roots? (has|have|is|are) |a constant|│   1  ")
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


def measure(binary: Path, system: Path, prime: str, shows: bool) -> list[str] | None:
    """Nothing if the run does not finish."""
    with opened(binary, system, "-p", prime) as debugger:
        start = time.perf_counter()
        debugger.frame()
        while "cancel" in (text := screen(debugger)) or "Running" in text:
            if time.perf_counter() - start > RUN_SECONDS:
                return None
            time.sleep(0.05)
        if "PARTIAL" in text or "did not finish" in text:
            return None
        verdict = re.findall(r"[✓✗!?] (\w+)", text)[0].lower()
        cells = [system.stem, prime, verdict, f"{time.perf_counter() - start:.1f}"]
        is_unsuited = False
        times = []
        for place in "G" if verdict == "good" else "Gd":
            os.write(debugger.terminal, f"{place}:view equations\r".encode())
            time.sleep(0.1)
            outputs = re.findall(r"^│[▸ ](?!from)\w", values(screen(debugger)), re.MULTILINE)
            for _ in range(max(len(outputs), 1)):
                for view in VIEWS:
                    seconds, pane = time_view(debugger, view)
                    times.append(seconds)
                    is_unsuited |= "No integer line" in pane
                    if shows and view in ("brackets", "line"):
                        print(
                            system.stem, prime, view, *(f"{it:.2f}" for it in seconds), f"\n{pane}"
                        )
                os.write(debugger.terminal, b"o")
        slowest = [f"{max(column):.2f}" for column in zip(*times, strict=True)]
        return [*cells, *slowest, "says so" if is_unsuited else ""]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+", metavar="FILE:PRIME")
    parser.add_argument("--binary", type=Path, help="the chowder to measure (default: build it)")
    parser.add_argument("--show", action="store_true", help="print the views too")
    arguments = parser.parse_args()
    binary = (arguments.binary or release_build()).resolve()
    rows = []
    for case in arguments.cases:
        file, prime = case.rsplit(":", 1)
        cells = measure(binary, Path(file), prime, arguments.show)
        rows.append(cells or [Path(file).stem, prime, "not finished", *[""] * 5])
        print(*rows[-1], file=sys.stderr)
    print(f"{processor()}, {os.cpu_count()} cores. Seconds, of the slowest view.\n")
    print(
        table(["system", "p", "verdict", "run", "comes", "exact", "settles", "no line suits"], rows)
    )
    return any(float(cells[4] or 0) > TARGET_SECONDS for cells in rows)


if __name__ == "__main__":
    sys.exit(main())
