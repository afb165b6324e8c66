//! The half "no other characteristic" as a theorem of Lean 4, over any field and without Mathlib.

mod identity;
mod names;
mod statement;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::algebra::integer::gcd;
use crate::algebra::sparse::{Minor, Polynomial};
use crate::control::Control;
use crate::error::Result;
use crate::prove::{Argument, CheckedProof, Claim, ClaimedSystem, Premise, Step};
use names::LeanNames;

const PRELUDE: &str = include_str!("prelude.lean");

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
            let form = self.padded(lemma, self.system.top_degree(lemma), argument.chart);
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
}
