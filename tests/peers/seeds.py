"""Check that `primes` gives one list under every seed, and that it holds each planted bad prime.

usage: seeds.py BINARY SYSTEMS SEEDS

A prime of up to 25 digits is planted in a random system: one more equation, or the last one
changed, agrees modulo that prime with an equation that is there already. Factoring is cut short,
so a list is held to what it claims: all bad primes, or all below `complete_below`.
"""

import json
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random
from typing import Any

from random_systems import add, draw, system, text

Json = dict[str, Any]
FACTOR_SECONDS = "0.15"


def ask(binary: str, *arguments: str) -> Json:
    command = [binary, *arguments, "--json", "--threads", "1"]
    answer: Json = json.loads(subprocess.run(command, capture_output=True, timeout=120).stdout)
    return answer


def random_prime(dice: Random) -> int:
    """A probable one: the binary refuses a composite."""
    digits = dice.randint(2, 25)
    while True:
        n = dice.randrange(10 ** (digits - 1), 10**digits)
        if all(pow(base, n - 1, n) == 1 for base in (2, 3, 5, 7)):
            return n


def planted(number: int) -> tuple[str, int]:
    dice = Random(number)
    polynomials, p = system(dice, number), random_prime(dice)
    n = len(next(iter(polynomials[0])))
    twin = add(dice.choice(polynomials), draw(dice, n, dice.randint(0, 1), 1), p)
    return text([*polynomials[: max(1, len(polynomials) - dice.randint(0, 1))], twin]), p


def check(binary: str, number: int, seeds: int) -> tuple[bool, bool, list[str]]:
    """Whether the planted prime is bad, whether every list is complete, and the faults."""
    source, p = planted(number)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "system.ms")
        path.write_text(source)
        is_bad = ask(binary, "diagnose", str(path), "-p", str(p))["verdict"] == "bad"
        lists = [
            ask(binary, "primes", str(path), "--seed", str(seed), "--factor-time", FACTOR_SECONDS)
            for seed in range(seeds)
        ]
    known = {int(q) for found in lists for q in found["bad"]}
    faults = [f"{p} is listed, and diagnose denies it"] if p in known and not is_bad else []
    for seed, found in enumerate(lists):
        for q in (known | ({p} if is_bad else set())) - set(map(int, found["bad"])):
            if found["bad_complete"] or q < int(found["complete_below"]):
                faults.append(f"seed {seed} loses {q}")
    is_complete = all(found["bad_complete"] for found in lists)
    return is_bad, is_complete, [f"{fault} on {source!r}" for fault in faults]


def main(binary: str, systems: str, seeds: str) -> int:
    bad = complete = failed = 0
    with ThreadPoolExecutor(2) as pool:
        for is_bad, is_complete, faults in pool.map(
            lambda number: check(binary, number, int(seeds)), range(int(systems))
        ):
            bad, complete, failed = bad + is_bad, complete + is_complete, failed + len(faults)
            for fault in faults:
                print(fault, flush=True)
    print(f"{bad} planted primes are bad, {complete} lists always complete, {failed} faults")
    return int(failed > 0 or bad == 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 4 else __doc__)
