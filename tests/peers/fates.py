"""Check in Macaulay2 that every set which a sentence names has the fate that it is given,
and that each change is at its step.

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
-- The reduction of P with its multiplicities, in projective space and in affine space.
projective = P -> if P == 0 then ideal 0_T else (
  HZ := ZZ(monoid T); HQ := QQ(monoid T);
  closure := homogenize(ideal gens gb sub(P, matrix {drop(gens HQ, -1)}), last gens HQ);
  G := ideal apply(closure_*, g -> sub(integral g, HZ));
  sub(saturate(G, (char S)_HZ), vars T));
reduction = P -> sub(projective P, vars S | matrix {{1_S}});
size' = (I, k) -> if I == 1 or dim I < k then 0 else degree I;
-- The degree of the reduction of P along Y, with multiplicities.
along = (P, Y) -> (I := reduction P; size'(I, dim P) - size'(saturate(I, Y), dim P));
isPart = (P, I) -> all(minimalPrimes P, C -> any(minimalPrimes I, D -> D == C));
-- The first stage of the last stretch in which the ancestors of some components have a trouble.
ancestors' = (j, L) -> select(minimalPrimes overQ j, P -> any(L, X -> isSubset(P, X)));
start = (L, trouble) -> (
  j := #F; while j > 1 and trouble(j - 1, ancestors'(j - 1, L)) do j = j - 1; j);
through = (I, Y) -> if I == 1 then {} else select(minimalPrimes I, C -> isSubset(C, Y));
atInfinity = C -> last gens T % C == 0;
escapedAt = j -> sum(minimalPrimes overQ(#F), X -> (
  I := projective X;
  sum(select(minimalPrimes I, atInfinity), Y -> (
    trouble := (i, L) -> any(L, P -> any(through(projective P, Y), atInfinity));
    if start({X}, trouble) == j then degree I - size'(saturate(I, Y), dim I) else 0))));
isSwallowed = Y -> (j, L) -> any(L, P -> any(through(reduction P, Y), C -> not isPart(C, overP j)));
isMultiple = Y -> (j, L) -> any(L, P -> any(through(reduction P, Y),
  C -> sum(select(L, Q -> dim Q == dim P), Q -> along(Q, C)) > degree C));
landing = Y -> select(minimalPrimes overQ(#F), X -> dim X == dim Y and isSubset(reduction X, Y));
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
            "T = (coefficientRing S)(monoid [Variables => numgens S + 1]);",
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

    def steps(self, changes: list[Json]) -> None:
        """That the changes other than births start where their stretches do."""
        self.label = "the steps"
        escaped = [0] * (self.calls[-1]["i"] + 1)
        merges: dict[str, list[Json]] = {}
        for change in changes:
            call = self.calls[change["step"] - 1]
            place = self.ideal(change["result"]["place"], "S")
            if change["kind"] == "escaped":
                escaped[call["i"]] += change["degree"]
            elif change["kind"] == "swallowed" and place:
                start = f"start(landing({place}), isSwallowed({place}))"
                self.must("a swallowing", f"{start} == {call['i'] + 1}")
            elif change["kind"] == "merged" and place:
                merges.setdefault(place, []).append(call)
        listed = ", ".join(map(str, escaped))
        self.must("the escapes", f"apply(#F, i -> escapedAt(i + 1)) == {{{listed}}}")
        for place, calls in merges.items():
            first = min(calls, key=lambda call: call["step"])
            # A stretch that starts at a union goes back further, to a `separate`.
            relation = "==" if first["op"] == "intersection" else ">"
            start = f"start(landing({place}), isMultiple({place}))"
            self.must("a merge", f"{start} {relation} {first['i'] + 1}")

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
        if found["changes"] and all(change["step_certain"] for change in found["changes"]):
            script.steps(found["changes"])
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
