"""The targets for `chowder reduction`, beside PARI where it can answer."""

import json
import shutil
from itertools import combinations_with_replacement
from pathlib import Path
from random import Random
from statistics import median

from measure import Result
from programs import Programs, System
from sections import table, target

GENUS_2 = Path(__file__).parent.parent / "tests" / "data" / "fibres" / "lmfdb-genus-2.jsonl"
QUARTICS = 20


def chowder(programs: Programs, name: str, equation: str, bad: list[str] | None) -> Result:
    def check(status: int, output: str) -> str:
        if status:
            return f"exit {status}"
        answer = json.loads(output)
        if not answer["complete"]:
            return "incomplete"
        return "" if bad in (None, answer["bad"]) else "WRONG"

    command = [str(programs.binary), "reduction", "-e", equation, "--json"]
    command += ["--threads", str(programs.threads)]
    return programs.stopwatch.measure(f"chowder reduction {name}", command, programs.limit, check)


def pari(programs: Programs, gp: str, name: str, equation: str) -> Result:
    """`genus2red` also finds a minimal model, but not the fibre at 2."""
    script = programs.stopwatch.scratch / "curve.gp"
    left, right = equation.split("=")
    script.write_text(f"print(genus2red([{right}, polcoef({left}, 1, y)])); quit\n")

    def check(status: int, output: str) -> str:
        return "" if status == 0 and output.startswith("[") else "error"

    command = [gp, "-q", "-f", str(script)]
    return programs.stopwatch.measure(f"genus2red {name}", command, programs.peer_limit, check)


def quartic(dice: Random) -> str:
    monomials = combinations_with_replacement("xyz", 4)
    return "".join(f"{dice.randint(-9, 9):+}*{'*'.join(m)}" for m in monomials)


def times(results: list[Result]) -> list[str]:
    if not results or not all(result.finished for result in results):
        return ["", ""]
    seconds = [result.seconds for result in results]
    return [f"{median(seconds):.3f}", f"{max(seconds):.3f}"]


def is_quick(results: list[Result], seconds: float) -> bool:
    return all(it.finished for it in results) and median(it.seconds for it in results) < seconds


def reduction(programs: Programs, _: list[System]) -> str:
    curves = [json.loads(line) for line in GENUS_2.read_text().splitlines()]
    gp, dice = shutil.which("gp"), Random(1)
    ours = [chowder(programs, it["name"], it["text"], it["bad"]) for it in curves]
    theirs = [pari(programs, gp, it["name"], it["text"]) for it in curves] if gp else []
    quartics = [chowder(programs, f"quartic-{i}", quartic(dice), None) for i in range(QUARTICS)]
    rows = [
        [f"{len(curves)} curves of genus 2", *times(ours), *times(theirs)],
        [f"{QUARTICS} plane quartics", *times(quartics), "", ""],
    ]
    return (
        table(["`reduction`", "median s", "most s", "PARI: median s", "most s"], rows)
        + target("genus 2 in 50 ms", {"the median": is_quick(ours, 0.05)})
        + target("a plane quartic in 0.3 s", {"the median": is_quick(quartics, 0.3)})
    )
