//! The half "no other characteristic" as a theorem of Lean 4, over any field and without Mathlib.
//!
//! Each identity is a theorem of its own with no hypothesis, so `grind` only has to multiply out. A
//! field that is not closed lacks the roots that scale a point into its chart, so the identities are
//! homogenised with the variable that is 1 there.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::alternatives;
use crate::algebra::integer::{Prime, gcd};
use crate::algebra::sparse::{Minor, Monomial, Polynomial};
use crate::control::Control;
use crate::error::Result;
use crate::prove::{Argument, CheckedProof, Claim, ClaimedSystem, Premise, Step};
use crate::render::words;
use crate::system::unused_name;

const PRELUDE: &str = include_str!("prelude.lean");

/// A longer sum is cut into groups, since Lean's time for one grows with the square of its length.
const GROUP: usize = 24;

/// How polynomials are written. Lean is slow unless each numeral has its type.
struct LeanNames {
    variables: Vec<String>,
    field: String,
    natural: &'static str,
}

impl LeanNames {
    fn numeral(&self, n: &impl ToString) -> String {
        format!("({} : {})", n.to_string(), self.field)
    }

    fn power(&self, base: &str, exponent: impl Into<u64>) -> String {
        match exponent.into() {
            1 => base.to_owned(),
            exponent => format!("{base} ^ ({exponent} : {})", self.natural),
        }
    }

    fn polynomial(&self, f: &Polynomial) -> String {
        if f.is_zero() { self.numeral(&0) } else { self.sum(f.terms()) }
    }

    fn sum(&self, terms: &[(Monomial, BigInt)]) -> String {
        if terms.len() > GROUP {
            let groups = terms.chunks(GROUP.max(terms.len().div_ceil(GROUP)));
            let groups = groups.map(|group| format!("({} : {})", self.sum(group), self.field));
            return groups.collect::<Vec<_>>().join(" +\n      ");
        }
        let mut text = String::new();
        for (monomial, c) in terms {
            text += match (text.is_empty(), c.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let size =
                (!c.magnitude().is_one() || monomial.is_one()).then(|| self.numeral(c.magnitude()));
            let powers = monomial.powers().map(|(j, e)| self.power(&self.variables[j], e));
            text += &Vec::from_iter(size.into_iter().chain(powers)).join(" * ");
        }
        text
    }
}

/// A name in guillemets can be anything. One letter with digits after it is no keyword.
fn identifier(name: &str) -> String {
    let mut characters = name.chars();
    let is_letter = |c: char| c.is_ascii_alphabetic() || (('α'..='ω').contains(&c) && c != 'λ');
    match characters.next().is_some_and(is_letter)
        && characters.all(|c| c.is_ascii_digit() || "_'".contains(c))
    {
        true => name.to_owned(),
        false => format!("«{}»", name.replace(['«', '»'], "?")),
    }
}

/// A polynomial in Lean, with the proof that it is 0.
#[derive(Clone)]
struct Vanishing {
    polynomial: Polynomial,
    /// The definition that holds it, if any, and how it is written.
    definition: Option<String>,
    term: String,
    proof: String,
}

struct LeanFile<'a> {
    system: &'a ClaimedSystem,
    names: LeanNames,
    /// As `x0 x1`.
    point: String,
    premises: Vec<(Premise, Vanishing)>,
    text: String,
}

pub fn lean(proof: &CheckedProof, control: &Control) -> Result<String> {
    let Claim { system, primes } = &proof.claim;
    let variables: Vec<_> = (0..system.variables.len()).map(|j| format!("x{j}")).collect();
    let point = variables.join(" ");
    let names = LeanNames { variables, field: "K".to_owned(), natural: "Nat" };
    let mut file =
        LeanFile { system, names, point, premises: Vec::new(), text: PRELUDE.to_owned() };
    file.define_solutions(proof, control)?;
    for (index, argument) in proof.arguments.iter().enumerate() {
        file.argument(index, argument, control)?;
    }
    for chart in system.charts() {
        file.chart(chart, proof);
    }
    file.text += "\nend Proof\n\n";
    file.theorem(primes);
    Ok(file.text)
}

impl LeanFile<'_> {
    fn define(&mut self, name: String, f: Polynomial, proof: String) -> Vanishing {
        let point = &self.point;
        self.text +=
            &format!("\ndef {name} ({point} : K) : K :=\n  {}\n", self.names.polynomial(&f));
        Vanishing { polynomial: f, term: format!("{name} {point}"), definition: Some(name), proof }
    }

    /// With all derivatives, or with those larger minors that the proof uses.
    fn define_solutions(&mut self, proof: &CheckedProof, control: &Control) -> Result<()> {
        let system = self.system;
        let mut premises: Vec<_> =
            (0..).map(Premise::Equation).zip(system.equations.clone()).collect();
        let all = Minor::all(system.equations.len(), system.variables.len(), 1);
        let derivatives = all.filter(|_| system.codimension == Some(1)).map(Premise::Minor);
        let terms = proof.arguments.iter().flat_map(|it| &it.steps).flat_map(|step| &step.terms);
        let jacobian = system.codimension.map(|_| system.jacobian()).unwrap_or_default();
        for premise in derivatives.chain(terms.map(|term| term.0.clone())) {
            if let Premise::Minor(minor) = &premise
                && premises.iter().all(|known| known.0 != premise)
            {
                let determinant = minor.expanded(&jacobian, control)?;
                premises.push((premise, determinant));
            }
        }
        let mut fields = String::new();
        for (i, (premise, f)) in premises.into_iter().enumerate() {
            let fact = self.define(format!("F{i}"), f, format!("s.f{i}"));
            fields += &format!("  f{i} : {} = 0\n", fact.term);
            self.premises.push((premise, fact));
        }
        for (i, g) in system.nonzero.iter().enumerate() {
            let term = self.define(format!("G{i}"), g.clone(), String::new()).term;
            fields += &format!("  g{i} : {term} ≠ 0\n");
        }
        self.text += &format!("\nstructure Solution ({} : K) : Prop where\n{fields}", self.point);
        Ok(())
    }

    /// What is assumed on a chart, as binders and as the arguments for them.
    fn hypotheses(&self, chart: Option<usize>) -> [String; 2] {
        let point = &self.point;
        let mut binders = format!("({point} : K) (s : Solution {point})");
        let mut arguments = format!("{point} s");
        if let Some(unit) = chart {
            for j in 0..unit {
                binders += &format!(" (z{j} : x{j} = 0)");
                arguments += &format!(" z{j}");
            }
            binders += &format!(" (u : x{unit} ≠ 0)");
            arguments += " u";
        }
        [binders, arguments]
    }

    fn top_degree(&self, f: &Polynomial) -> u64 {
        f.terms().iter().map(|term| self.system.degree(&term.0)).max().unwrap_or(0)
    }

    /// Each term made up to a degree by the variable of the chart.
    fn padded(&self, f: &Polynomial, degree: u64, chart: Option<usize>) -> Polynomial {
        let Some(unit) = chart else { return f.clone() };
        Polynomial::from_terms(f.terms().iter().map(|(monomial, c)| {
            let exponent =
                (degree - self.system.degree(monomial)) / u64::from(self.system.weight(unit));
            (monomial.times(&Monomial::from_powers([(unit, exponent as u32)])), c.clone())
        }))
    }

    /// States that a unit times `left` is a combination of `terms`. Gives the proof that `left` is 0.
    fn identity(
        &mut self,
        name: &str,
        argument: &Argument,
        (constant, is_unit): (&BigInt, String),
        (left, power): (&Vanishing, u32),
        terms: Vec<(Polynomial, Vanishing)>,
    ) -> String {
        let chart = argument.chart;
        let own = self.top_degree(&left.polynomial) * u64::from(power);
        let degrees =
            terms.iter().map(|it| self.top_degree(&it.0) + self.top_degree(&it.1.polynomial));
        let degree = degrees.fold(own, u64::max);
        let pad = |(cofactor, fact): (Polynomial, Vanishing)| {
            (self.padded(&cofactor, degree - self.top_degree(&fact.polynomial), chart), fact)
        };
        let mut terms: Vec<_> = terms.into_iter().map(pad).collect();
        let unit = self.padded(&Polynomial::constant(constant.clone()), degree - own, chart);
        let (unit_term, is_unit) = match unit.terms()[0].0.powers().next() {
            None => (self.names.numeral(constant), is_unit),
            Some((j, e)) => (
                format!("{} * x{j} ^ ({e} : Nat)", self.names.numeral(constant)),
                format!("(unit_mul {is_unit} (unit_pow u {e}))"),
            ),
        };

        // The two sides differ by multiples of the variables that are 0, and of the modulus.
        let products = terms.iter().map(|(cofactor, fact)| cofactor * &fact.polynomial);
        let mut rest = products.fold(&unit * &left.polynomial.pow(power), |rest, it| &rest - &it);
        let plain = |term: String, proof: String| Vanishing {
            polynomial: Polynomial::default(),
            definition: None,
            term,
            proof,
        };
        for j in 0..chart.unwrap_or(0) {
            let x = Monomial::variable(j);
            let quotient = rest.terms().iter().filter_map(|(m, c)| Some((m.over(&x)?, c.clone())));
            let quotient = Polynomial::from_terms(quotient);
            rest = &rest - &(&quotient * &Polynomial::variable(j));
            terms.push((quotient, plain(format!("x{j}"), format!("z{j}"))));
        }
        if !argument.is_over_z() {
            let modulus = plain(self.names.numeral(&argument.modulus), "m".to_owned());
            terms.push((rest.divided(&argument.modulus.clone().into()), modulus));
        }
        terms.retain(|term| !term.0.is_zero());

        let mut sum = "(0 : K)".to_owned();
        let mut is_zero = "rfl".to_owned();
        let mut definitions = Vec::from_iter(left.definition.clone());
        for (cofactor, fact) in terms {
            sum += &format!(" +\n    ({} : K) * {}", self.names.polynomial(&cofactor), fact.term);
            is_zero = format!("(plus {is_zero} {})", fact.proof);
            definitions.extend(fact.definition);
        }
        let point = &self.point;
        let unfold = if definitions.is_empty() {
            String::new()
        } else {
            format!("unfold {}; ", definitions.join(" "))
        };
        self.text += &format!(
            "\ntheorem {name} ({point} : K) :\n    {unit_term} * {} ^ ({power} : Nat) = {sum} := by\n  {unfold}grind only\n",
            left.term
        );
        format!("vanishes {is_unit} ({name} {point}) {is_zero}")
    }

    /// The product of its constants, as it is written in Lean.
    fn constants(&self, argument: &Argument) -> String {
        let constants = argument.constants().into_iter().rev();
        constants.fold(self.names.numeral(&1), |product, c| {
            format!("({} * {product})", self.names.numeral(&c))
        })
    }

    /// That the constants of an argument over Z multiply to 0, or that a modulus is not 0.
    fn argument(&mut self, index: usize, argument: &Argument, control: &Control) -> Result<()> {
        let mut lemmas: Vec<Vanishing> = Vec::new();
        let mut lines = String::new();
        for (k, Step { constant, lemma, power, terms }) in argument.steps.iter().enumerate() {
            control.check()?;
            let fact = |premise: &Premise| match premise {
                Premise::Lemma(i) => lemmas[*i].clone(),
                _ => self
                    .premises
                    .iter()
                    .find(|it| it.0 == *premise)
                    .expect("it is defined")
                    .1
                    .clone(),
            };
            let terms =
                terms.iter().map(|(premise, cofactor)| (cofactor.clone(), fact(premise))).collect();
            let form = self.padded(lemma, self.top_degree(lemma), argument.chart);
            let left = self.define(format!("L{index}_{k}"), form, format!("l{k}"));
            let is_unit = if constant.is_one() { "unit_one" } else { "(unit_left n)" }.to_owned();
            let name = format!("step{index}_{k}");
            let proof = self.identity(&name, argument, (constant, is_unit), (&left, *power), terms);
            lines += &format!("  have l{k} := {proof}\n");
            if !constant.is_one() {
                lines += "  have n := unit_right n\n";
            }
            lemmas.push(left);
        }

        let mut product = Vanishing {
            polynomial: Polynomial::constant(1),
            definition: None,
            term: self.names.numeral(&1),
            proof: "unit_one".to_owned(),
        };
        let mut definitions = Vec::new();
        for &i in &argument.inequations {
            product.polynomial = &product.polynomial * &self.system.nonzero[i];
            product.term = format!("({} * G{i} {})", product.term, self.point);
            product.proof = format!("(unit_mul {} s.g{i})", product.proof);
            definitions.push(format!("G{i}"));
        }
        definitions.dedup();
        product.definition = Some(definitions.join(" ")).filter(|it| !it.is_empty());
        let last = lemmas.pop().filter(|last| !last.polynomial.is_zero());
        let terms = Vec::from_iter(last.map(|last| (Polynomial::constant(1), last)));
        let one = (&BigInt::one(), "unit_one".to_owned());
        let is_zero = self.identity(&format!("end{index}"), argument, one, (&product, 1), terms);

        let [binders, _] = self.hypotheses(argument.chart);
        let (statement, start) = match argument.is_over_z() {
            true => {
                (format!("{} = 0", self.constants(argument)), "Classical.byContradiction fun n")
            }
            false => (format!("{} ≠ 0", self.names.numeral(&argument.modulus)), "fun m"),
        };
        self.text += &format!(
            "\ntheorem argument{index} {binders} :\n    {statement} := {start} =>\n{lines}  {} ({is_zero})\n",
            product.proof
        );
        Ok(())
    }

    /// That a chart has no solution: the GCD of the constants is 0, and divides a product of units.
    fn chart(&mut self, chart: Option<usize>, proof: &CheckedProof) {
        let [binders, hypotheses] = self.hypotheses(chart);
        let primes = proof.claim.primes.iter().enumerate();
        let mut units: Vec<_> = primes.map(|(i, p)| (p.get().clone(), format!("p{i}"))).collect();
        let assumed: String =
            units.iter().map(|(p, name)| format!(" ({name} : ({p} : K) ≠ 0)")).collect();
        let mut common = BigInt::ZERO;
        let mut zeros: Vec<(BigInt, String, String)> = Vec::new();
        for (index, argument) in proof.arguments.iter().enumerate().filter(|it| it.1.chart == chart)
        {
            let fact = format!("(argument{index} {hypotheses})");
            if !argument.is_over_z() {
                units.push((argument.modulus.clone(), fact));
                continue;
            }
            let bezout =
                common.extended_gcd(&argument.constants().iter().product::<BigUint>().into());
            zeros.iter_mut().for_each(|zero| zero.0 *= &bezout.x);
            zeros.push((bezout.y, self.constants(argument), fact));
            common = bezout.gcd;
        }

        let mut rest = common.magnitude().clone();
        let mut value = BigUint::one();
        let mut product = self.names.numeral(&1);
        let mut is_unit = "unit_one".to_owned();
        for (unit, fact) in units {
            let mut exponent = 0u32;
            while let Some(shared) = Some(gcd(&unit, &(&rest % &unit))).filter(|it| !it.is_one()) {
                rest /= shared;
                exponent += 1;
            }
            if exponent > 0 {
                value *= unit.pow(exponent);
                product += &format!(" * ({unit} : K) ^ ({exponent} : Nat)");
                is_unit = format!("(unit_mul {is_unit} (unit_pow {fact} {exponent}))");
            }
        }
        let scale = BigInt::from(value) / common;
        let mut sum = self.names.numeral(&0);
        let mut is_zero = "rfl".to_owned();
        for (factor, constants, fact) in zeros.into_iter().filter(|zero| !zero.0.is_zero()) {
            let factor = self.names.polynomial(&Polynomial::constant(factor * &scale));
            sum += &format!(" + ({factor} : K) * {constants}");
            is_zero = format!("(plus {is_zero} {fact})");
        }
        let name = chart.unwrap_or(0);
        self.text += &format!(
            "\ntheorem bezout{name} :\n    {product} = {sum} := by\n  grind only\n\
             \ntheorem chart{name}{assumed} {binders} : False :=\n  {is_unit} (bezout{name}.trans {is_zero})\n"
        );
    }

    /// In the user's names. Its hypotheses have none, so that those cannot clash.
    fn theorem(&mut self, primes: &[Prime]) {
        let system = self.system;
        let is_taken = |name: &str| system.variables.iter().any(|it| it == name);
        let names = LeanNames {
            variables: system.variables.iter().map(|name| identifier(name)).collect(),
            field: unused_name(&system.variables, "K"),
            natural: if is_taken("Nat") { "_root_.Nat" } else { "Nat" },
        };
        let LeanNames { variables, field, .. } = &names;
        let zero = names.numeral(&0);
        let mut lines: Vec<_> =
            primes.iter().map(|p| format!("{} ≠ {zero} →", names.numeral(p))).collect();
        lines.push(format!("∀ ({} : {field}),", variables.join(" ")));
        for (premise, fact) in &self.premises {
            if let Premise::Minor(Minor { rows, columns }) = premise {
                let rows = words::list(rows.iter().map(|i| i + 1));
                let by = words::list(columns.iter().map(|&j| &variables[j]));
                lines.push(match columns.len() {
                    1 => format!("-- the derivative of equation {rows} by {by}"),
                    _ => format!("-- the minor of the derivatives of equations {rows} by {by}"),
                });
            }
            lines.push(format!("{} = {zero} →", names.polynomial(&fact.polynomial)));
        }
        lines.extend(system.nonzero.iter().map(|g| format!("{} ≠ {zero} →", names.polynomial(g))));

        let assumed: String = (0..primes.len()).map(|i| format!(" p{i}")).collect();
        let facts = (0..self.premises.len()).map(|i| format!("f{i}"));
        let facts: Vec<_> =
            facts.chain((0..system.nonzero.len()).map(|i| format!("g{i}"))).collect();
        let point = &self.point;
        let mut proof = format!(
            "  fun{assumed} {point} {} =>\n  have s : Proof.Solution {point} := ⟨{}⟩\n",
            facts.join(" "),
            facts.join(", ")
        );
        let chart = |chart: Option<usize>| {
            format!("Proof.chart{}{assumed} {}", chart.unwrap_or(0), self.hypotheses(chart)[1])
        };
        if system.weights.is_some() {
            lines.push(
                Vec::from_iter(variables.iter().map(|x| format!("{x} = {zero}"))).join(" ∧ "),
            );
            for j in 0..variables.len() {
                proof += &format!(
                    "  have z{j} : x{j} = 0 := Classical.byContradiction fun u => {}\n",
                    chart(Some(j))
                );
            }
            let zeros = words::list((0..variables.len()).map(|j| format!("z{j}")));
            proof += &if variables.len() == 1 {
                format!("  {zeros}\n")
            } else {
                format!("  ⟨{zeros}⟩\n")
            };
        } else {
            lines.push(if is_taken("False") { "_root_.False" } else { "False" }.to_owned());
            proof += &format!("  {}\n", chart(None));
        }
        let whose = if primes.is_empty() {
            "any field".to_owned()
        } else {
            format!("a field whose characteristic is not {}", alternatives(primes))
        };
        let but = if system.weights.is_some() { " but the origin" } else { "" };
        self.text += &format!(
            "/-- In {whose}, these conditions have no solution{but}. -/\n\
             theorem no_other_characteristic {{{field} : Type _}} [Field {field}] :\n    {} :=\n{proof}\n\
             #print axioms no_other_characteristic\n",
            lines.join("\n    ")
        );
    }
}
