"""Prove random systems and curves, and compare the primes with those of `primes` and `reduction`.

usage: lists.py BINARY SYSTEMS CURVES SEED [FOLDER]

A question that has a solution over Q must be refused, and is drawn again. The proofs are kept in
FOLDER. The exit status is 1 if anything differs. Where a list or a proof lacks the time to factor,
the case is counted apart.
"""

import json
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random

from drawing import CURVES, SYSTEMS, Kind, Question

LIMITS = ["--json", "--timeout", "60", "--threads", "1"]


def run(*command: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([*command, *LIMITS], capture_output=True, text=True, check=False)


def compare(binary: str, question: Question, is_curve: bool, file: Path | None) -> str:
    """One word for a case that is in order, and otherwise a sentence."""
    proved = run(binary, "prove", *question, *(["--projective", "--smooth"] if is_curve else []))
    listed = run(binary, "reduction" if is_curve else "primes", *question)
    answer = json.loads(listed.stdout or "{}")
    applies = bool(answer) and (is_curve or not (answer["solvable"] or {}).get("in_zero"))
    if proved.returncode == 2 and not applies:
        return "refused"
    if proved.returncode == 3 and answer.get("unfactored") and "factor" in proved.stderr:
        return "unfactored"
    if proved.returncode or not applies:
        return f"{question}: prove exits with {proved.returncode}, {proved.stderr[-300:]}"
    if file:
        file.write_text(proved.stdout)
    primes = json.loads(proved.stdout)["claim"]["primes"]
    is_complete = answer["complete" if is_curve else "bad_complete"]
    if primes == answer["bad"] and is_complete:
        return "alike"
    return f"{question}: {primes} are proved, and {answer['bad']} listed, complete: {is_complete}"


def main(binary: str, systems: str, curves: str, seed: str, folder: str = "") -> int:
    def case(kind: Kind, number: int) -> list[str]:
        dice = Random(f"{seed} {number}")
        file = Path(folder, f"{kind.__name__}-{seed}-{number}.json") if folder else None
        outcomes = [compare(binary, kind(dice), kind in CURVES, file)]
        while outcomes[-1] in ("refused", "unfactored"):
            outcomes.append(compare(binary, kind(dice), kind in CURVES, file))
        return outcomes

    kinds = [SYSTEMS[i % len(SYSTEMS)] for i in range(int(systems))]
    kinds += [CURVES[i % len(CURVES)] for i in range(int(curves))]
    Path(folder).mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(2) as pool:
        outcomes = Counter(it for some in pool.map(case, kinds, range(len(kinds))) for it in some)
    for outcome, count in outcomes.most_common():
        print(count, outcome)
    return outcomes["alike"] != len(kinds)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) in (5, 6) else __doc__)
