"""Check in Macaulay2 that every set which a sentence names has the fate that it is given.

usage: fates.py BINARY FILE.ms ...

Reductions come from saturation over Z, which shares nothing with the engine. All primes up to 47
at which a run diverges are checked. A set without complete equations is counted as unchecked.
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

Json = dict[str, Any]
SECONDS = 300

PRELUDE = r"""
integral = g -> g * lcm apply(flatten entries last coefficients g, c -> denominator lift(c, QQ));
-- The affine part of the reduction of P, with its multiplicities.
reduction = P -> if P == 0 then ideal 0_S else (
  n := numgens S; HZ := ZZ[w_0..w_n]; HQ := QQ[w_0..w_n];
  closure := homogenize(ideal gens gb sub(P, matrix {take(gens HQ, n)}), last gens HQ);
  G := ideal apply(closure_*, g -> sub(integral g, HZ));
  sub(saturate(G, (char S)_HZ), vars S | matrix {{1_S}}));
size' = (I, k) -> if I == 1 or dim I < k then 0 else degree I;
-- The degree of the reduction of P along Y, with multiplicities.
along = (P, Y) -> (I := reduction P; size'(I, dim P) - size'(saturate(I, Y), dim P));
isPart = (P, I) -> all(minimalPrimes P, C -> any(minimalPrimes I, D -> D == C));
must = (what, holds) -> print(if holds then "passed" else "FAILED " | what);
"""


def ask(binary: str, *arguments: str) -> Json:
    done = subprocess.run([binary, *arguments, "--json"], capture_output=True, text=True)
    answer: Json = json.loads(done.stdout)
    return answer


class Script:
    """The claims on one system at one prime."""

    def __init__(self, system: Json, found: Json) -> None:
        self.names: list[str] = system["variables"]
        self.calls: list[Json] = found["calls"]
        self.unchecked = 0
        self.label = ""
        variables = ",".join(f"v{j}" for j in range(len(self.names)))
        equations = ",".join(f"{self.terms(f)} + 0_R" for f in system["polynomials"])
        self.lines = [
            f"S = ZZ/{found['prime']}[{variables}]; R = QQ[{variables}]; F = {{{equations}}};",
            "overQ = j -> ideal append(take(F, j), 0_R); overP = j -> sub(overQ j, S);",
        ]

    def terms(self, terms: list[tuple[str, list[int]]]) -> str:
        powers = ("*".join(f"v{j}^{e}" for j, e in enumerate(m)) for _, m in terms)
        return " + ".join(f"({c})*{m}" for (c, _), m in zip(terms, powers, strict=True)) or "0"

    def ideal(self, component: Json | None, ring: str) -> str | None:
        if component is None:
            return None
        if not component["equations_complete"]:
            self.unchecked += 1
            return None
        index = {name: f"v{j}" for j, name in enumerate(self.names)}
        words = re.compile(r"[A-Za-z_][\w\[\]]*")
        texts = (words.sub(lambda name: index[name[0]], f) for f in component["equations"])
        ideal = f"sub(ideal({', '.join([*texts, '0_R'])}), {ring})"
        size = (component["dimension"], component["degree"])
        self.must("size", f"(dim {ideal}, degree {ideal}) == {size}")
        return ideal

    def must(self, what: str, claim: str) -> None:
        self.lines.append(f'must("{self.label}: {what}", {claim});')

    def scene(self, scene: Json, fate: str, stage: int, is_component: bool) -> None:
        """The claims of one scene, whose sets solve the first `stage` equations."""
        place, host = self.ideal(scene["place"], "S"), self.ideal(scene["host"], "S")
        for share in scene["components"]:
            if not (part := self.ideal(share, "R")):
                continue
            if is_component:
                self.must("is a component", f"isPart({part}, overQ {stage})")
            self.must("solves", f"isSubset(overQ {stage}, {part})")
            if fate == "escape":
                lost = f"degree {part} - size'(reduction {part}, dim {part})"
                self.must("escapes", f"{lost} >= {share['share'] or 1}")
            elif place and fate == "birth":
                self.must("is the parent", f"isSubset(reduction {part}, {place})")
                self.must("is cut", f"F#{stage} % {part} != 0")
            elif place:
                self.must("lands", f"along({part}, {place}) == {share['share']}")
        if place and fate == "absorbed":
            self.must("is absorbed", f"isSubset(overP {stage + 1}, {place})")
        if fate == "collision":
            total = sum(share["share"] for share in scene["components"])
            self.must("is multiple", str(total >= 2 * scene["place"]["degree"]).lower())
        if place and host:
            self.must("is swallowed", f"isSubset({host}, {place}) and dim {host} > dim {place}")
            self.must("host solves", f"isSubset(overP {stage}, {host})")
        if (over_q := self.ideal(scene["host_over_q"], "R")) and host:
            self.must("is the host", f"isSubset(reduction {over_q}, {host})")

    def change(self, change: Json) -> None:
        self.label = f"{change['kind']} at step {change['step']}"
        result, source, call = change["result"], change["at_step"], self.calls[change["step"] - 1]
        last = self.calls[-1]["i"] + 1
        if change["kind"] == "appeared":
            self.scene(source, "birth", call["i"], True)
            if place := self.ideal(result["place"], "S"):
                self.must("is a component", f"any(minimalPrimes overP {last}, C -> C == {place})")
                gone = f"not isSubset(reduction P, {place})"
                self.must("is new", f"all(minimalPrimes overQ {call['i'] + 1}, P -> {gone})")
            return
        fate = {"escaped": "escape", "merged": "collision", "swallowed": "swallowed"}
        self.scene(result, fate[change["kind"]], last, True)
        at_step = "swallowed" if call["op"] == "separate" else fate[change["kind"]]
        self.scene(source, at_step, call["i"] + 1, True)
        places = [self.ideal(scene["place"], "S") for scene in (source, result)]
        if all(places):
            self.must("passes through", f"isSubset({places[0]}, {places[1]})")

    def explanation(self, explanation: Json) -> None:
        self.label = f"{explanation['cause']} at the origin {explanation['step']}"
        stage = self.calls[explanation["step"] - 1]["i"] + (explanation["cause"] != "absorbed")
        if explanation["at_step"]:
            self.scene(explanation["at_step"], explanation["cause"], stage, False)


def check(binary: str, path: str) -> tuple[int, int, list[str]]:
    """The numbers of claims that hold and of sets left unchecked, and the faults."""
    system = ask(binary, "show", path)
    listed = ask(binary, "primes", path, "--range", "2..47")
    lines, unchecked = [PRELUDE], 0
    for p in listed["bad"] + listed["unlucky"]:
        found = ask(binary, "diagnose", path, "-p", p, "--timeout", str(SECONDS))
        script = Script(system, found)
        for change in found["changes"]:
            script.change(change)
        for explanation in found["explanations"]:
            script.explanation(explanation)
        lines += [line.replace('must("', f'must("at {p}, ') for line in script.lines]
        unchecked += script.unchecked
    with tempfile.NamedTemporaryFile("w", suffix=".m2") as file:
        file.write("\n".join(lines))
        file.flush()
        command = ["timeout", str(SECONDS), "M2", "--script", file.name]
        done = subprocess.run(command, capture_output=True, text=True)
    results = done.stdout.splitlines()
    faults = [line for line in results if line != "passed"]
    if done.returncode:
        faults.append(f"Macaulay2 stopped: {done.stderr[:200]}")
    return results.count("passed"), unchecked, faults


def main(binary: str, *paths: str) -> int:
    passed = unchecked = failed = 0
    for path in paths:
        holding, left, faults = check(binary, path)
        passed, unchecked, failed = passed + holding, unchecked + left, failed + len(faults)
        for fault in faults:
            print(f"{Path(path).stem}: {fault}", flush=True)
    print(f"{passed} claims hold, {failed} do not; {unchecked} sets had no equations")
    return int(failed > 0 or passed == 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 2 else __doc__)
