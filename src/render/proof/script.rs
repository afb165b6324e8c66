//! Scripts with which Singular and Macaulay2 check the identities of a proof.

use num_bigint::BigUint;

use super::alternatives;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Minor, Polynomial};
use crate::prove::{CheckedProof, Claim, Premise};
use crate::render::export::{Names, SINGULAR_DEGREE, Target};
use crate::render::words;

/// What a language says at each place of the script. `$name` is a name of the script's own, and `#0`,
/// `#1`, … are filled in.
struct Phrases {
    comment: &'static str,
    first_index: usize,
    /// The variables, the order, the equations and the inequations.
    start: &'static str,
    /// The value of each variable.
    chart: &'static str,
    modulus: &'static str,
    /// Its number, its constant, its power, the lemma and the sum.
    step: &'static str,
    equation: &'static str,
    lemma: &'static str,
    minor: &'static str,
    inequation: &'static str,
    /// The number of the last lemma, and the product.
    close: &'static str,
    /// The product of the primes.
    leftovers: &'static str,
    end: &'static str,
}

const SINGULAR: Phrases = Phrases {
    comment: "//",
    first_index: 1,
    start: "ring $R = 0, (#0), #1;
ideal $F =\n  #2;
ideal $G =\n  #3;
ideal $E, $H, $L;
matrix $J;
map $chart;
bigint $modulus, $constants, $left, $cleared;
int $passed;
proc $vanishes(poly $f) {
  if ($modulus == 0) { return($f == 0); }
  while ($f != 0) {
    if (denominator(leadcoef($f) / number($modulus)) != 1) { return(0); }
    $f = $f - lead($f);
  }
  return(1);
}
proc $minor(intvec $rows, intvec $columns) {
  matrix $M[size($rows)][size($columns)] = $J[$rows, $columns];
  return(det($M));
}
proc $without(bigint $n, bigint $other) {
  while ($n != 0 && gcd($n, $other) != 1) { $n = $n div gcd($n, $other); }
  return($n);
}
proc $step(int $k, bigint $c, int $e, poly $f, poly $total) {
  $L[$k] = $f;
  $constants = $constants * $c;
  $passed = $passed + $vanishes($c * $f^$e - $total);
}
proc $close(int $k, poly $f) {
  $passed = $passed + $vanishes($L[$k] - $f);
  if ($modulus == 0) { $left = gcd($left, $constants); }
  else { $cleared = $cleared * $without($modulus, $constants); }
}
",
    chart: "$chart = $R, #0;
$E = $chart($F); $H = $chart($G); $J = jacob($F); $J = $chart($J); $left = 0; $cleared = 1;
",
    modulus: "$modulus = #0; $constants = 1; $L = 0;\n",
    step: "$step(#0, #1, #2, #3,\n  #4);\n",
    equation: "$E[#0]",
    lemma: "$L[#0]",
    minor: "$minor(intvec(#0), intvec(#1))",
    inequation: "$H[#0]",
    close: "$close(#0, #1);\n",
    leftovers: "$passed = $passed + ($without($left, $cleared * #0) == 1);\n",
    end: "if ($passed == #0) { \"All #0 checks hold.\"; } else { \"The proof FAILS.\"; }\n",
};

const MACAULAY2: Phrases = Phrases {
    comment: "--",
    first_index: 0,
    start: "$R = QQ[#0];
$F = apply({\n  #2}, $f -> promote($f, $R));
$G = apply({\n  #3}, $f -> promote($f, $R));
$passed = 0;
$count = $holds -> if $holds then $passed = $passed + 1;
$vanishes = $f -> if $modulus == 0 then $f == 0 else
  all(listForm promote($f, $R), $t -> denominator(last $t / $modulus) == 1);
$without = ($n, $other) -> (
  while $n != 0 and gcd($n, $other) != 1 do $n = $n // gcd($n, $other);
  $n);
$step = ($k, $c, $e, $f, $total) -> (
  $L#$k = promote($f, $R);
  $constants = $constants * $c;
  $count $vanishes($c * $f^$e - $total));
$close = ($k, $f) -> (
  $count $vanishes($L#$k - $f);
  if $modulus == 0 then $left = gcd($left, $constants)
  else $cleared = $cleared * $without($modulus, $constants));
",
    chart: "$chart = map($R, $R, apply({#0}, $f -> promote($f, $R)));
$E = apply($F, $f -> $chart $f); $H = apply($G, $f -> $chart $f);
$J = $chart transpose jacobian matrix {$F}; $left = 0; $cleared = 1;
",
    modulus: "$modulus = #0; $constants = 1; $L = new MutableList;\n",
    step: "$step(#0, #1, #2, #3,\n  #4);\n",
    equation: "$E_#0",
    lemma: "$L##0",
    minor: "det(submatrix($J, {#0}, {#1}), Strategy => Cofactor)",
    inequation: "$H_#0",
    close: "$close(#0, #1);\n",
    leftovers: "$count($without($left, $cleared * #0) == 1);\n",
    end: "print(if $passed == #0 then \"All #0 checks hold.\" else \"The proof FAILS.\");\n",
};

/// With each `$name` as a name that no variable has, and each `#k` as its value.
fn filled(phrase: &str, names: &Names, values: &[&str]) -> String {
    let mut text = String::new();
    let mut rest = phrase;
    while let Some(place) = rest.find(['$', '#']) {
        text += &rest[..place];
        let after = &rest[place + 1..];
        let length = after.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(after.len());
        let (word, after) = after.split_at(length);
        text += &match (&rest[place..=place], word.parse::<usize>()) {
            ("$", _) => names.fresh(word),
            (_, Ok(k)) => values[k].to_owned(),
            (mark, Err(_)) => format!("{mark}{word}"),
        };
        rest = after;
    }
    text + rest
}

/// For Singular, or else for Macaulay2.
pub fn script(proof: &CheckedProof, target: Target) -> String {
    let Claim { system, primes } = &proof.claim;
    let phrases = if target == Target::Singular { &SINGULAR } else { &MACAULAY2 };
    let names = Names::new(&system.variables, &[], target, false);
    let say = |phrase: &str, values: &[&str]| filled(phrase, &names, values);
    let text = |f: &Polynomial| f.text(&names.variables);
    let texts = |all: &[Polynomial]| match all {
        [] => "0".to_owned(),
        _ => Vec::from_iter(all.iter().map(text)).join(",\n  "),
    };
    let index = |i: &usize| (i + phrases.first_index).to_string();
    let term = |(premise, cofactor): &(Premise, Polynomial)| {
        let factor = match premise {
            Premise::Equation(i) => say(phrases.equation, &[&index(i)]),
            Premise::Lemma(i) => say(phrases.lemma, &[&index(i)]),
            Premise::Minor(Minor { rows, columns }) => {
                let [rows, columns] = [rows, columns].map(|it| words::list(it.iter().map(index)));
                say(phrases.minor, &[&rows, &columns])
            }
        };
        format!("({}) * {factor}", text(cofactor))
    };

    let comment = |sentence: &str| format!("{} {sentence}.\n", phrases.comment);
    let but =
        if primes.is_empty() { String::new() } else { format!(" but {}", alternatives(primes)) };
    let thing = super::theorem::sought(system);
    let mut script =
        comment(&format!("Checks the identities by which no characteristic{but} has a {thing}"));
    script += &comment(
        "A step states that a constant times a power of its lemma is a sum of multiples of what vanishes",
    );
    script.extend(names.renamed.as_deref().map(comment));
    let order = if highest_degree(proof) > SINGULAR_DEGREE {
        format!("(dp, L({}))", i32::MAX)
    } else {
        "dp".to_owned()
    };
    let variables = names.variables.join(", ");
    script += &say(
        phrases.start,
        &[&variables, &order, &texts(&system.equations), &texts(&system.nonzero)],
    );

    let claimed = primes.iter().map(Prime::get).product::<BigUint>().to_string();
    let mut checks = 0;
    for chart in system.charts() {
        let value = |(j, name): (usize, &String)| match chart {
            Some(unit) if j <= unit => u8::from(j == unit).to_string(),
            _ => name.clone(),
        };
        script += "\n";
        script +=
            &say(phrases.chart, &[&words::list(names.variables.iter().enumerate().map(value))]);
        for argument in proof.arguments.iter().filter(|argument| argument.chart == chart) {
            script += &say(phrases.modulus, &[&argument.modulus.to_string()]);
            for (k, step) in argument.steps.iter().enumerate() {
                let sum = Vec::from_iter(step.terms.iter().map(term)).join(" +\n  ");
                let sum = if sum.is_empty() { "0" } else { &sum };
                let [constant, power] = [step.constant.to_string(), step.power.to_string()];
                script +=
                    &say(phrases.step, &[&index(&k), &constant, &power, &text(&step.lemma), sum]);
            }
            let factors =
                argument.inequations.iter().map(|i| say(phrases.inequation, &[&index(i)]));
            let product = Vec::from_iter(["1".to_owned()].into_iter().chain(factors)).join(" * ");
            script += &say(phrases.close, &[&index(&(argument.steps.len() - 1)), &product]);
            checks += argument.steps.len() + 1;
        }
        script += &say(phrases.leftovers, &[&claimed]);
        checks += 1;
    }
    script + "\n" + &say(phrases.end, &[&checks.to_string()])
}

/// No product in the script has a higher one.
fn highest_degree(proof: &CheckedProof) -> usize {
    let system = &proof.claim.system;
    let given = system.equations.iter().chain(&system.nonzero).map(Polynomial::degree).max();
    let steps = proof.arguments.iter().flat_map(|argument| &argument.steps);
    let own = steps.flat_map(|step| step.terms.iter().map(|term| &term.1).chain([&step.lemma]));
    let own = own.map(Polynomial::degree).max().unwrap_or(0);
    2 * own + given.unwrap_or(0) * system.codimension.unwrap_or(1)
}
