//! The proof of a theorem in words, with its points and identities where those are short.

use super::alternatives;
use super::page::Paragraph;
use super::theorem::Notation;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Minor, Polynomial};
use crate::describe::words::capitalised;
use crate::fibre::Coordinates;
use crate::prove::{Argument, CheckedProof, Claim, Premise, Step};
use crate::render::words;
use crate::system::unused_name;

/// The identities are written out up to so many characters in all, and a point up to a part of that.
const LONGEST_IDENTITIES: usize = 1000;
const LONGEST_POINT: usize = 300;

/// An identity that is longer has a line for each term.
const LINE: usize = 96;

impl Notation<'_> {
    fn point(&self, prime: &Prime, point: &Coordinates) -> [String; 2] {
        let symbol = [unused_name(&self.variables, "t")];
        let text = |coefficients: &Vec<_>| Polynomial::univariate(0, coefficients).text(&symbol);
        let mut place = self.tuple(&Vec::from_iter(point.values.iter().map(text)));
        let degree = point.modulus.len() - 1;
        if degree > 1 {
            place += &format!(" with {} = 0", text(&point.modulus));
        }
        if place.len() > LONGEST_POINT {
            place = format!(
                "one of degree {degree} over the prime field, which the file of the proof has"
            );
        }
        [format!("characteristic {prime}"), place]
    }

    fn premise(&self, premise: &Premise) -> Option<String> {
        Some(match premise {
            Premise::Equation(i) => self.equation(*i),
            Premise::Minor(Minor { rows, columns }) => {
                let above = words::list(rows.iter().map(|&i| self.equation(i)));
                let below = words::list(columns.iter().map(|&j| &self.variables[j]));
                if rows.len() == 1 {
                    format!("∂{above}/∂{below}")
                } else {
                    format!("∂({above})/∂({below})")
                }
            }
            Premise::Lemma(_) => return None,
        })
    }

    /// The lines of an argument that is one identity over Z, whose constant has only these primes.
    fn identity(&self, argument: &Argument, primes: &[Prime]) -> Option<Vec<String>> {
        let [Step { constant, terms, power: 1, .. }] = &argument.steps[..] else { return None };
        let power = |base: String, exponent: u64| match exponent {
            0 => None,
            1 => Some(base),
            _ => Some(format!("{base}^{exponent}")),
        };
        let mut left: Vec<_> =
            primes.iter().filter_map(|p| power(p.to_string(), p.valuation(constant))).collect();
        let runs = argument.inequations.chunk_by(|a, b| a == b);
        left.extend(runs.filter_map(|run| power(self.inequation(run[0]), run.len() as u64)));
        let left = if left.is_empty() { "1".to_owned() } else { left.join("*") };

        let mut summands = Vec::new();
        for (premise, cofactor) in terms {
            let is_negative = cofactor.terms()[0].1 < 0.into();
            let cofactor = if is_negative { -cofactor } else { cofactor.clone() };
            let factor = match cofactor.text(&self.variables) {
                text if cofactor.terms().len() > 1 => format!("({text})*"),
                _ if cofactor == Polynomial::constant(1) => String::new(),
                text => text + "*",
            };
            let sign = match (summands.is_empty(), is_negative) {
                (true, false) => "= ",
                (true, true) => "= -",
                (false, false) => "+ ",
                (false, true) => "- ",
            };
            summands.push(format!("{sign}{factor}{}", self.premise(premise)?));
        }
        summands.extend(terms.is_empty().then(|| "= 0".to_owned()));
        let line = format!("{left} {}", summands.join(" "));
        if line.chars().count() <= LINE {
            return Some(vec![line]);
        }
        let margins = [left.clone()].into_iter().chain(std::iter::repeat(" ".repeat(left.len())));
        Some(margins.zip(summands).map(|(margin, summand)| format!("{margin} {summand}")).collect())
    }

    /// Nothing unless each chart has one identity, and all are short.
    fn identities(&self, proof: &CheckedProof) -> Option<Vec<String>> {
        if proof.arguments.len() != self.system.charts().len() {
            return None;
        }
        let mut lines = Vec::new();
        for argument in &proof.arguments {
            let identity = self.identity(argument, &proof.claim.primes)?;
            match argument.chart {
                None => lines.extend(identity),
                Some(j) => {
                    let zeros: String =
                        self.variables[..j].iter().map(|name| format!("{name} = ")).collect();
                    let zeros = if j == 0 { zeros } else { zeros + "0 and " };
                    lines.push(format!("where {zeros}{} = 1:", self.variables[j]));
                    lines.extend(identity.iter().map(|line| format!("  {line}")));
                }
            }
        }
        let length: usize = lines.iter().map(|line| line.trim().chars().count()).sum();
        (length <= LONGEST_IDENTITIES).then_some(lines)
    }
}

pub fn theorem_and_proof(proof: &CheckedProof) -> Vec<Paragraph> {
    let Claim { system, primes } = &proof.claim;
    let notation = Notation::new(system);
    let mut paragraphs = notation.theorem(primes);
    let mut opening = "Proof.".to_owned();
    if !primes.is_empty() {
        let these = if primes.len() == 1 {
            "Here is such a point."
        } else {
            "Here is such a point in each of them."
        };
        let rows: Vec<_> =
            primes.iter().zip(&proof.points).map(|(p, point)| notation.point(p, point)).collect();
        let lines = words::table(&rows).lines().map(|line| line.trim_start().to_owned()).collect();
        paragraphs
            .extend([Paragraph::Prose(format!("Proof. {these}")), Paragraph::Formulas(lines)]);
        opening = "Conversely,".to_owned();
    }
    let sentence = |text: &str| match primes.is_empty() {
        true => Paragraph::Prose(format!("{opening} {}", capitalised(text))),
        false => Paragraph::Prose(format!("{opening} {text}")),
    };
    let Some(identities) = notation.identities(proof) else {
        let steps: usize = proof.arguments.iter().map(|argument| argument.steps.len()).sum();
        let count = if steps == 1 {
            "one identity rules".to_owned()
        } else {
            format!("{steps} identities rule")
        };
        let other = if primes.is_empty() { "" } else { " other" };
        paragraphs.push(sentence(&format!(
            "{count} out every{other} characteristic. The file of the proof has what is too long to print here. ∎"
        )));
        return paragraphs;
    };
    let (start, sides) = match system.weights {
        None => ("this identity holds over Z.", "the right side"),
        Some(_) => (
            "scale a point so that its first coordinate other than 0 is 1. These identities hold over Z.",
            "one right side",
        ),
    };
    let end = match primes.is_empty() {
        true => "and the left side does not".to_owned(),
        false => format!("so the characteristic is {}", alternatives(primes)),
    };
    paragraphs.extend([
        sentence(start),
        Paragraph::Formulas(identities),
        Paragraph::Prose(format!("At such a point {sides} vanishes, {end}. ∎")),
    ]);
    paragraphs
}
