"""Run scripts in the real programs, and keep what these say about the objects asked for."""

import hashlib
import json
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from composing import Script

ASK = Path(__file__).resolve().parent / "ask"
SECONDS = 60
# A last statement that would end the program before it is asked.
LEAVING = re.compile(r"^(quit|exit|\\q|end)\b.*\n\Z", re.MULTILINE)

# What a program says about one object: the values under each key. README.md lists the keys.
Truth = dict[str, list[str]]


class Rejected(Exception):
    """The real program did not run a script to its end."""


def output(command: list[str], text: str, seconds: float) -> str:
    with tempfile.TemporaryDirectory() as folder:
        try:
            return subprocess.run(
                command,
                input=text,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
                cwd=folder,
                timeout=seconds,
            ).stdout
        except subprocess.TimeoutExpired:
            return f"no answer in {seconds} s"


def session(script: Script, driver: str, last: str) -> str:
    """The script, the lines that define `tellTruth`, a call of it for each ask, and a last line."""
    calls = "".join(f"tellTruth({ask});\n" for ask in script.asks)
    return f"{LEAVING.sub('', script.text)}\n{driver}\n{calls}{last}\n"


def run_singular(batch: list[Script], driver: Path) -> list[str]:
    texts = [session(s, driver.read_text(), 'print("@done"); quit;') for s in batch]
    return [output(["Singular", "-q", "--no-rc"], text, SECONDS) for text in texts]


def run_pari(batch: list[Script], driver: Path) -> list[str]:
    texts = [session(s, driver.read_text(), 'print("@done")') for s in batch]
    return [output(["gp", "-q", "-f", "-s", "64M"], text, SECONDS) for text in texts]


def run_macaulay2(batch: list[Script], driver: Path) -> list[str]:
    # The input is echoed, at times without its line end.
    reset = 'print "\\n@done";\nclearAll\ngbTrace = 0; printWidth = 0;\nprint "@next";'
    text = "".join(session(s, f'load "{driver}";', reset) for s in batch)
    command = ["M2", "-q", "--silent", "--no-debug", "--no-readline", "--no-prompts", "--no-tty"]
    return output(command, text, SECONDS + 5 * len(batch)).split("@next\n")


def run_forking(command: list[str], batch: list[Script]) -> list[str]:
    text = json.dumps([(s.text, s.asks) for s in batch])
    return output(command, text, SECONDS * len(batch)).split("@next\n")


def run_sympy(batch: list[Script], driver: Path) -> list[str]:
    return run_forking(["python3", "-B", str(driver)], batch)


def run_sage(batch: list[Script], driver: Path) -> list[str]:
    code = f"import sys; sys.path.append({str(ASK)!r}); import {driver.stem}; {driver.stem}.main()"
    return run_forking(["sage", "-c", code], batch)


@dataclass(frozen=True)
class Program:
    executable: str
    ending: str
    driver: str
    run: Callable[[list[Script], Path], list[str]]
    # How it reports an error, if it goes on after one.
    error: str = r"^Traceback"


PROGRAMS = {
    "singular": Program("Singular", "sing", "singular.sing", run_singular, r"^ +\? "),
    "macaulay2": Program("M2", "m2", "macaulay2.m2", run_macaulay2, r"\berror:"),
    "pari": Program("gp", "gp", "pari.gp", run_pari, r"\*\*\* (?!.*Warning)"),
    "sympy": Program("python3", "py", "ask_sympy.py", run_sympy),
    "sage": Program("sage", "sage", "ask_sage.py", run_sage),
}
BATCH = 100


def told(text: str) -> list[Truth]:
    objects: list[Truth] = []
    for key, value in re.findall(r"^ *@(\w+) ?(.*)$", text, re.MULTILINE):
        if key == "object":
            objects.append({})
        elif objects and key != "done":
            objects[-1].setdefault(key, []).append(value.strip())
    return objects


def truths(program: Program, scripts: list[Script], cache: Path) -> list[list[Truth]]:
    """For each script, the objects of its asks. Only those not in the cache are computed."""
    driver = ASK / program.driver
    salt = driver.read_text()

    def place(script: Script) -> Path:
        digest = hashlib.sha256(json.dumps([salt, script.text, script.asks]).encode())
        return cache / f"{digest.hexdigest()[:20]}.json"

    cache.mkdir(parents=True, exist_ok=True)
    missing = [script for script in scripts if not place(script).exists()]
    if missing and not shutil.which(program.executable):
        raise Rejected(f"{program.executable} is not on PATH")
    failures = []
    for start in range(0, len(missing), BATCH):
        batch = missing[start : start + BATCH]
        answers = program.run(batch, driver)
        for script, answer in zip(batch, answers, strict=False):
            objects = told(answer)
            finished = "@done" in answer.splitlines() and len(objects) == len(script.asks)
            if finished and not re.search(program.error, answer, re.MULTILINE):
                place(script).write_text(json.dumps(objects))
            else:
                said = re.sub(r"^ *@.*\n|^\s*\n", "", answer, flags=re.MULTILINE)[-400:]
                failures.append(f"--- rejected ({script.origin})\n{script.text}---\n{said}")
        if len(answers) < len(batch):
            failures.append(f"--- {len(batch) - len(answers)} more scripts were not run")
    if failures:
        raise Rejected("\n".join(failures))
    return [json.loads(place(script).read_text()) for script in scripts]
