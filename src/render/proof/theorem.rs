//! A theorem in words that can go into a paper, and its proof where that is short.

use num_traits::One;

use super::alternatives;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Minor, Polynomial};
use crate::describe::words::{capitalised, enumeration};
use crate::fibre::Coordinates;
use crate::prove::{Argument, CheckedProof, Claim, ClaimedSystem, Premise, Step};
use crate::render::{report, words};
use crate::system::unused_name;

/// The identities are written out up to so many characters in all, and a point up to a part of that.
const LONGEST_IDENTITIES: usize = 1000;
const LONGEST_POINT: usize = 300;

/// An identity that is longer has a line for each term.
const LINE: usize = 96;

pub enum Passage {
    Prose(String),
    Formulas(Vec<String>),
}

pub fn plain(passages: &[Passage]) -> String {
    page(passages, "  ", str::to_owned)
}

pub fn markdown(passages: &[Passage]) -> String {
    // No text can end an indented code block, as it could a fenced one.
    page(passages, "    ", report::escaped)
}

fn page(passages: &[Passage], indent: &str, prose: fn(&str) -> String) -> String {
    let written = passages.iter().map(|passage| match passage {
        Passage::Prose(text) => prose(text) + "\n",
        Passage::Formulas(lines) => lines.iter().flat_map(|line| [indent, line, "\n"]).collect(),
    });
    written.collect::<Vec<_>>().join("\n")
}

/// Whether a lower rank of the Jacobian means a singular point, with nothing left to trust.
fn is_singular_locus(system: &ClaimedSystem) -> bool {
    let is_weighted = system.weights.iter().flatten().any(|&weight| weight > 1);
    system.codimension == Some(system.equations.len()) && !is_weighted
}

/// What the claim is that there is, or is not.
pub fn sought(system: &ClaimedSystem) -> &'static str {
    match system.codimension {
        None => "solution",
        Some(_) if is_singular_locus(system) => "singular point",
        Some(_) => "point of lower rank",
    }
}

/// What things are called, so that no variable is.
struct Notation<'a> {
    system: &'a ClaimedSystem,
    variables: Vec<String>,
    field: String,
    equation: String,
    inequation: String,
}

impl<'a> Notation<'a> {
    fn new(system: &'a ClaimedSystem) -> Self {
        let variables = honest_names(&system.variables);
        let is_taken = |stem: &String| {
            let rests = variables.iter().filter_map(|name| name.strip_prefix(stem));
            rests.into_iter().any(|rest| rest.bytes().all(|b| b.is_ascii_digit()))
        };
        let stem = |letter: &str| {
            (1..).map(|count| letter.repeat(count)).find(|it| !is_taken(it)).unwrap_or_default()
        };
        Self { system, field: stem("K"), equation: stem("F"), inequation: stem("G"), variables }
    }

    fn equation(&self, i: usize) -> String {
        format!("{}{}", self.equation, i + 1)
    }

    fn inequation(&self, i: usize) -> String {
        format!("{}{}", self.inequation, i + 1)
    }

    fn tuple(&self, entries: &[String]) -> String {
        format!("({})", entries.join(if self.system.weights.is_some() { " : " } else { ", " }))
    }

    /// As `F1 = F2 = F3`, or `F1 = … = F9`.
    fn chain(count: usize, name: impl Fn(usize) -> String, joint: &str) -> String {
        match count {
            ..=3 => Vec::from_iter((0..count).map(name)).join(joint),
            _ => [name(0), "…".to_owned(), name(count - 1)].join(joint),
        }
    }

    fn statement(&self, primes: &[Prime]) -> String {
        let Self { system, field, variables, .. } = self;
        let equations = (!system.equations.is_empty())
            .then(|| Self::chain(system.equations.len(), |i| self.equation(i), " = ") + " = 0");
        let nonzero = (!system.nonzero.is_empty())
            .then(|| Self::chain(system.nonzero.len(), |i| self.inequation(i), "·") + " ≠ 0");
        let rank = system.codimension.map(|c| match (c, system.equations.len()) {
            (1, 1) => format!("all partial derivatives of {} vanish", self.equation(0)),
            _ => format!("the Jacobian matrix of the equations has rank below {c}"),
        });
        let space = match &system.weights {
            None => "affine space".to_owned(),
            Some(weights) if weights.iter().all(One::is_one) => "projective space".to_owned(),
            Some(weights) => format!("the weighted projective space P({})", words::list(weights)),
        };
        let (a, when) = match primes {
            [] => ("no", format!("whatever the characteristic of {field}")),
            _ => {
                ("a", format!("if and only if {field} has characteristic {}", alternatives(primes)))
            }
        };
        let at_which = |conditions: Vec<String>| match conditions.is_empty() {
            true => String::new(),
            false => format!(" at which {}", enumeration(&conditions)),
        };
        let point = self.tuple(variables);
        match (equations, rank) {
            (Some(equations), Some(rank)) if is_singular_locus(system) => format!(
                "The scheme {equations} in {space} over {field} has {a} singular point {point}{}, \
                 {when}. A point is singular where {rank}.",
                at_which(Vec::from_iter(nonzero))
            ),
            (equations, rank) => format!(
                "There is {a} point {point} of {space} over {field}{}, {when}.",
                at_which([equations, nonzero, rank].into_iter().flatten().collect())
            ),
        }
    }

    fn theorem(&self, primes: &[Prime]) -> Vec<Passage> {
        let Self { system, field, variables, .. } = self;
        let equations = system.equations.iter().enumerate().map(|(i, f)| (self.equation(i), f));
        let nonzero = system.nonzero.iter().enumerate().map(|(i, g)| (self.inequation(i), g));
        let formulas = equations.chain(nonzero);
        let formulas = formulas.map(|(name, f)| format!("{name} = {}", f.text(variables)));
        vec![
            Passage::Prose(format!(
                "Theorem. Let {field} be an algebraically closed field, and let"
            )),
            Passage::Formulas(formulas.collect()),
            Passage::Prose(self.statement(primes)),
        ]
    }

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

/// The names themselves, unless one could be misread: a stranger might call a variable `x + 1`.
fn honest_names(names: &[String]) -> Vec<String> {
    let is_name = |(i, name): (usize, &String)| {
        let (stem, indices) = name.split_at(name.find(['[', '(']).unwrap_or(name.len()));
        stem.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && stem.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
            && indices.chars().all(|c| c.is_ascii_digit() || "[](),".contains(c))
            && !names[..i].contains(name)
    };
    match names.len() <= 10_000 && names.iter().enumerate().all(is_name) {
        true => names.to_vec(),
        false => (1..=names.len()).map(|i| format!("x{i}")).collect(),
    }
}

/// The theorem alone.
pub fn claim(claim: &Claim) -> Vec<Passage> {
    Notation::new(&claim.system).theorem(&claim.primes)
}

pub fn theorem_and_proof(proof: &CheckedProof) -> Vec<Passage> {
    let Claim { system, primes } = &proof.claim;
    let notation = Notation::new(system);
    let mut passages = notation.theorem(primes);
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
        passages.extend([Passage::Prose(format!("Proof. {these}")), Passage::Formulas(lines)]);
        opening = "Conversely,".to_owned();
    }
    let sentence = |text: &str| match primes.is_empty() {
        true => Passage::Prose(format!("{opening} {}", capitalised(text))),
        false => Passage::Prose(format!("{opening} {text}")),
    };
    let Some(identities) = notation.identities(proof) else {
        let steps: usize = proof.arguments.iter().map(|argument| argument.steps.len()).sum();
        let count = if steps == 1 {
            "one identity rules".to_owned()
        } else {
            format!("{steps} identities rule")
        };
        let other = if primes.is_empty() { "" } else { " other" };
        passages.push(sentence(&format!(
            "{count} out every{other} characteristic. The file of the proof has what is too long to print here. ∎"
        )));
        return passages;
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
    passages.extend([
        sentence(start),
        Passage::Formulas(identities),
        Passage::Prose(format!("At such a point {sides} vanishes, {end}. ∎")),
    ]);
    passages
}
