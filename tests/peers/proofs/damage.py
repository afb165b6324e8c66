"""Damage proofs at random, and see that `prove --check` and another checker agree on each.

usage: damage.py BINARY CHECKER COUNT SEED PROOF.json ...

CHECKER is a program that takes the file of a proof, and exits with 0 if it holds. Some damage is
harmless, and then both must accept. Each proof also has a prime dropped and one added, with its
point, and both must refuse those. The exit status is 1 otherwise.
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from random import Random
from typing import Any

Json = dict[str, Any]
sys.set_int_max_str_digits(0)


def changed(dice: Random, value: object) -> object:
    if isinstance(value, list):
        i, j = dice.randrange(len(value) + 1), dice.randrange(len(value) + 1)
        dropped, repeated = value[:i] + value[i + 1 :], value[:j] + value[i : i + 1] + value[j:]
        return dice.choice((dropped, dropped, repeated, value[i:] + value[:i], []))
    if isinstance(value, dict):
        gone = dice.choice(list(value))
        return {key: it for key, it in value.items() if key != gone}
    if value is None:
        return dice.choice((0, 1, 2))
    if isinstance(value, int):
        return dice.choice((value + 1, value + 1, value - 1, 0, 2 * value, None))
    assert isinstance(value, str)
    if not value.lstrip("-").isdigit():
        return value + "a"
    n = int(value)
    return str(dice.choice((n + 1, n - 1, -n, 0, 1, 2 * n, 3 * n, n + 6, n // 2)))


def damaged(dice: Random, value: object) -> object:
    """It goes down at random, so that the claim is hit as often as the many terms."""
    if not isinstance(value, list | dict) or not value or dice.random() < 0.12:
        return changed(dice, value)
    if isinstance(value, dict):
        key = dice.choice(list(value))
        return {**value, key: damaged(dice, value[key])}
    i = dice.randrange(len(value))
    return [*value[:i], damaged(dice, value[i]), *value[i + 1 :]]


def with_other_primes(dice: Random, proof: Json) -> list[Json]:
    primes = proof["claim"]["primes"]
    new = dice.choice([p for p in ("2", "3", "5", "7", "11", "13", "1000003") if p not in primes])
    coordinates = [[str(dice.randrange(5))] for _ in proof["claim"]["variables"]]
    point = {"prime": new, "field": ["0", "1"], "coordinates": coordinates}
    lists = [(sorted([*primes, new], key=int), [*proof["points"], point])]
    for old in dice.sample(primes, min(len(primes), 1)):
        points = [it for it in proof["points"] if it["prime"] != old]
        lists.append(([p for p in primes if p != old], points))
    return [{**proof, "claim": {**proof["claim"], "primes": p}, "points": it} for p, it in lists]


def main(binary: str, checker: str, count: str, seed: str, *files: str) -> int:
    dice = Random(int(seed))
    proofs = [json.loads(Path(file).read_text()) for file in files]
    for proof in proofs:
        del proof["version"], proof["seed"]
    cases = [("whole", proof) for proof in proofs]
    cases += [("other primes", it) for proof in proofs for it in with_other_primes(dice, proof)]
    wanted = len(cases) + int(count)
    while len(cases) < wanted:
        proof = dice.choice(proofs)
        if (broken := damaged(dice, proof)) != proof:
            cases.append(("damaged", broken))
    allowed = {
        "whole": ["accepted"],
        "other primes": ["refused"],
        "damaged": ["accepted", "refused"],
    }
    tally: Counter[tuple[str, str]] = Counter()
    folder = Path(tempfile.mkdtemp())
    for number, (kind, proof) in enumerate(cases):
        file = folder / f"{number}.json"
        file.write_text(json.dumps(proof))
        commands = [binary, "prove", "--check", str(file)], [checker, str(file)]
        statuses = [
            subprocess.run(it, capture_output=True, check=False).returncode for it in commands
        ]
        outcome = {(0, 0): "accepted", (1, 1): "refused"}.get((statuses[0], statuses[1]), "differ")
        tally[kind, outcome] += 1
        if outcome in allowed[kind]:
            file.unlink()
        else:
            print(f"{file}: {kind}, with the exit statuses {statuses}")
    for (kind, outcome), times in sorted(tally.items()):
        print(f"{kind}: {times} {outcome}")
    return any(outcome not in allowed[kind] for kind, outcome in tally)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 5 else __doc__)
