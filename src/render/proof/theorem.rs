//! A theorem in words that can go into a paper.

use num_traits::One;

use super::alternatives;
use super::page::Paragraph;
use crate::algebra::integer::Prime;
use crate::describe::words::enumeration;
use crate::prove::{Claim, ClaimedSystem};
use crate::render::words;

/// Beyond these, a stranger's names could make the text far longer than the file.
const LONGEST_NAME: usize = 200;
const MOST_NAMES: usize = 10_000;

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
pub struct Notation<'a> {
    pub system: &'a ClaimedSystem,
    pub variables: Vec<String>,
    field: String,
    equation: String,
    inequation: String,
}

impl<'a> Notation<'a> {
    pub fn new(system: &'a ClaimedSystem) -> Self {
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

    pub fn equation(&self, i: usize) -> String {
        format!("{}{}", self.equation, i + 1)
    }

    pub fn inequation(&self, i: usize) -> String {
        format!("{}{}", self.inequation, i + 1)
    }

    pub fn tuple(&self, entries: &[String]) -> String {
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

    pub fn theorem(&self, primes: &[Prime]) -> Vec<Paragraph> {
        let Self { system, field, variables, .. } = self;
        let equations = system.equations.iter().enumerate().map(|(i, f)| (self.equation(i), f));
        let nonzero = system.nonzero.iter().enumerate().map(|(i, g)| (self.inequation(i), g));
        let formulas = equations.chain(nonzero);
        let formulas = formulas.map(|(name, f)| format!("{name} = {}", f.text(variables)));
        vec![
            Paragraph::Prose(format!(
                "Theorem. Let {field} be an algebraically closed field, and let"
            )),
            Paragraph::Formulas(formulas.collect()),
            Paragraph::Prose(self.statement(primes)),
        ]
    }
}

/// The names themselves, unless one could be misread: a stranger might call a variable `x + 1`.
fn honest_names(names: &[String]) -> Vec<String> {
    let is_name = |(i, name): (usize, &String)| {
        let (stem, indices) = name.split_at(name.find(['[', '(']).unwrap_or(name.len()));
        name.len() <= LONGEST_NAME
            && stem.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && stem.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
            && indices.chars().all(|c| c.is_ascii_digit() || "[](),".contains(c))
            && !names[..i].contains(name)
    };
    match names.len() <= MOST_NAMES && names.iter().enumerate().all(is_name) {
        true => names.to_vec(),
        false => (1..=names.len()).map(|i| format!("x{i}")).collect(),
    }
}

/// The theorem alone.
pub fn claim(claim: &Claim) -> Vec<Paragraph> {
    Notation::new(&claim.system).theorem(&claim.primes)
}
