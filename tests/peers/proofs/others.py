"""Have Lean, Singular or Macaulay2 check the proofs that chowder writes for them.

usage: others.py BINARY lean|singular|macaulay2 [RANDOM SEED]

The cases are those of tests/data/proofs and some awkward names, or else so many random systems.
Each must pass within a minute, and Lean's may rest on its three usual axioms alone. Each is also
given with one identity spoilt, and must then fail. conda-forge has Lean as `lean4`.
"""

import json
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random

from drawing import SYSTEMS, Question

CASES = Path(__file__).parents[2] / "data" / "proofs" / "cases.jsonl"
SECONDS = 60
COMMANDS = {"lean": ["lean"], "singular": ["Singular", "-q"], "macaulay2": ["M2", "--script"]}
ENDINGS = {"lean": "lean", "singular": "sing", "macaulay2": "m2"}
AXIOMS = re.compile(r"'no_other_characteristic' depends on axioms: \[(.*)\]\s*", re.DOTALL)
NAMES = [
    "K,Nat,False",
    "fun,at,λ",
    "x[1],x[2],α",
    "f0,s,x0",
    "R,F,step",
    "c,n,f",
    "ring,det,L",
    "t,k,e",
]


def named(names: str) -> Question:
    x, y, z = names.split(",")
    equations = f"{x}*({y}^2 + 1), {x}*({y}^3 - 2 + {z}), 3*{z}"
    return ["-e", equations, "--from", "plain", "--vars", names, f"--nonzero={x}"]


def questions(count: int, seed: int) -> dict[str, Question]:
    if count:
        dice = Random(seed)
        return {f"random-{i}": SYSTEMS[i % len(SYSTEMS)](dice) for i in range(count)}
    cases = [json.loads(line) for line in CASES.read_text().splitlines()]
    given = {f"{i}-{it['name']}": ["-e", it["text"], *it["flags"]] for i, it in enumerate(cases)}
    return given | {names: named(names) for names in NAMES}


def spoilt(text: str, program: str) -> str:
    if program == "lean":
        return re.sub(r"(theorem step0_0 .*\n.* = )\(0 : K\)", r"\1(1 : K)", text, count=1)
    return re.sub(r"^(step\d*\([01], .*,\n  )", r"\g<1>1 + ", text, count=1, flags=re.MULTILINE)


def passes(text: str, program: str) -> bool:
    with tempfile.NamedTemporaryFile("w", suffix=f".{ENDINGS[program]}") as file:
        file.write(text)
        file.flush()
        command = [*COMMANDS[program], file.name]
        done = subprocess.run(command, input="", capture_output=True, text=True, check=False)
    if program != "lean":
        return bool(re.fullmatch(r"All \d+ checks hold\.\s*", done.stdout + done.stderr))
    used = AXIOMS.fullmatch(done.stdout)
    axioms = set(re.split(r",\s*", used[1])) if used and not done.returncode else {"none"}
    return axioms <= {"propext", "Classical.choice", "Quot.sound"} and "sorry" not in text


def main(binary: str, program: str, count: str = "0", seed: str = "1") -> int:
    failed = 0
    for name, question in questions(int(count), int(seed)).items():
        command = [binary, "prove", *question, "--format", program]
        written = subprocess.run(command, capture_output=True, text=True, check=False)
        if written.returncode == 2 and int(count):
            continue
        start = time.monotonic()
        holds = passes(written.stdout, program)
        seconds = time.monotonic() - start
        is_right = (
            holds and seconds < SECONDS and not passes(spoilt(written.stdout, program), program)
        )
        failed += not is_right
        print(f"{name}: {seconds:.1f} s{'' if is_right else f', FAILED: {question}'}", flush=True)
    print(f"{failed} failed")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) in (3, 5) else __doc__)
