//! What an export holds, before it is put in any syntax.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::Target;
use super::names::Names;
use crate::algebra::basis::MonomialOrder;
use crate::algebra::chow::ChowForm;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;
use crate::diagnose::Part;
use crate::error::{Error, Result};
use crate::system::System;
use crate::trace::{Slice, StoredForm};

pub struct Handout<'a> {
    pub names: Names,
    pub prime: Option<&'a Prime>,
    pub order: MonomialOrder,
    /// At least one.
    pub sets: Vec<ExportedSet<'a>>,
    /// The inequations of the system. Its parts are closed, and have none.
    pub nonzero: &'a [Polynomial],
    pub is_projective: bool,
    /// Where the usual projective space will not do, one for each variable.
    pub weights: Option<Vec<u32>>,
    /// The comments that say what the system is.
    pub marks: Vec<String>,
}

/// The system itself, or a part of its zero set.
pub struct ExportedSet<'a> {
    /// A sentence on what it is, without its full stop.
    pub title: Option<String>,
    /// That of a part.
    pub dimension: Option<usize>,
    /// At least one.
    pub generators: Cow<'a, [Polynomial]>,
    pub form: Option<&'a ChowForm>,
    /// The forms of those of its components that are small, if it has several.
    pub factors: Vec<&'a ChowForm>,
    /// The degree of the other components.
    pub unwritten: usize,
    pub slice: Option<ExportedSlice>,
}

/// A slice, in the variables followed by T and the generator of an extension.
pub struct ExportedSlice {
    pub hyperplanes: Vec<Polynomial>,
    pub parameter: Polynomial,
    pub q: Polynomial,
    pub numerators: Vec<Polynomial>,
    pub modulus: Option<Polynomial>,
}

impl<'a> Handout<'a> {
    pub fn of_system(system: &'a System, target: Target) -> Self {
        let cleared = system.multipliers.iter().any(|multiplier| multiplier.bits() > 1);
        let title = cleared.then(|| "The equations, with their denominators cleared".to_owned());
        let title = system.smooth.map_or(title, |smooth| {
            let c = smooth.codimension;
            Some(format!(
                "The singular locus: the equations, and the {c} x {c} minors of their Jacobian"
            ))
        });
        let sets = vec![ExportedSet::bare(title, Cow::Borrowed(&system.polynomials))];
        let count = system.variables.len();
        Self {
            names: Names::new(&system.variables, &[], target, !system.nonzero.is_empty()),
            prime: system.characteristic.as_ref(),
            order: system.stated_order().unwrap_or_default(),
            sets,
            nonzero: &system.nonzero,
            is_projective: system.is_projective,
            weights: system.has_charts().then(|| (0..count).map(|j| system.weight(j)).collect()),
            marks: system.marks(),
        }
    }

    pub fn of_parts(
        system: &System,
        prime: Option<&'a Prime>,
        parts: &'a [Part],
        target: Target,
    ) -> Result<Self> {
        let variables = &system.variables;
        let mut sets = parts
            .iter()
            .map(|part| ExportedSet::of_part(part, system))
            .collect::<Result<Vec<_>>>()?;
        if sets.is_empty() {
            let set = if system.smooth.is_some() { "singular locus" } else { "zero set" };
            sets.push(ExportedSet::bare(
                Some(format!("The {set} is empty")),
                vec![Polynomial::constant(1)].into(),
            ));
        }
        let slices = parts.iter().filter_map(|part| part.details.slice.as_ref());
        let symbols = slices.map(symbols).max_by_key(Vec::len).unwrap_or_default();
        let names = Names::new(variables, &symbols, target, false);
        let is_projective = system.is_projective;
        let marks = Vec::from_iter(system.mark_of_space());
        let order = MonomialOrder::default();
        Ok(Self { names, prime, order, sets, nonzero: &[], is_projective, weights: None, marks })
    }

    /// The degree that a program must have room for, to compute with the sets.
    ///
    /// A basis of generic equations stays below the sum of n + 1 degrees, and a pair of its elements
    /// below twice that. Mora's three binomials reach the product of two degrees. No bound that
    /// holds for all systems is of any use.
    pub fn working_degree(&self) -> usize {
        let of_set = |set: &ExportedSet| {
            let all = set.generators.iter().chain(self.nonzero);
            let mut degrees = Vec::from_iter(all.map(Polynomial::degree));
            degrees.sort_by_key(|&degree| Reverse(degree));
            degrees.truncate(self.names.variables.len() + 1);
            match degrees[..] {
                [first, second, ..] => (2 * degrees.iter().sum::<usize>()).max(first * second),
                _ => degrees.iter().sum(),
            }
        };
        self.sets.iter().map(of_set).max().unwrap_or(0)
    }
}

impl<'a> ExportedSet<'a> {
    fn bare(title: Option<String>, generators: Cow<'a, [Polynomial]>) -> Self {
        Self {
            title,
            dimension: None,
            generators,
            form: None,
            factors: Vec::new(),
            unwritten: 0,
            slice: None,
        }
    }

    /// As `, and a factor of degree 12 that is too large to write`, after the factors.
    pub fn rest(&self) -> String {
        match self.unwritten {
            0 => String::new(),
            degree => format!(", and a factor of degree {degree} that is too large to write"),
        }
    }

    fn of_part(part: &'a Part, system: &System) -> Result<Self> {
        let variables = &system.variables;
        let kind = if system.is_projective { "projective " } else { "" };
        let whose = if system.smooth.is_some() { " of the singular locus" } else { "" };
        let Part { dimension, degree, details } = part;
        let Some(equations) = details.equations.as_ref().filter(|equations| equations.complete)
        else {
            return Err(Error::Undecided(format!(
                "the part of dimension {dimension} and degree {degree} cannot be exported, since no \
                 equations are known that cut out exactly this set"
            )));
        };
        let mut generators = parse_all(&equations.generators, variables)?;
        if generators.is_empty() {
            generators.push(Polynomial::default());
        }
        let factors: Vec<_> = details.factors.iter().filter_map(StoredForm::expanded).collect();
        Ok(Self {
            title: Some(format!(
                "The part of {kind}dimension {dimension} and degree {degree}{whose}"
            )),
            dimension: Some(*dimension),
            generators: generators.into(),
            form: details.form.expanded(),
            unwritten: degree - factors.iter().map(|form| form.degree()).sum::<usize>(),
            factors,
            slice: details
                .slice
                .as_ref()
                .map(|slice| ExportedSlice::of(slice, variables))
                .transpose()?,
        })
    }
}

impl ExportedSlice {
    fn of(slice: &Slice, variables: &[String]) -> Result<Self> {
        let names = [variables, &symbols(slice)].concat();
        let parse = |text: &String| Polynomial::from_text(text, &names);
        Ok(Self {
            hyperplanes: parse_all(&slice.hyperplanes, &names)?,
            parameter: parse(&slice.parameter)?,
            q: parse(&slice.q)?,
            numerators: parse_all(&slice.numerators, &names)?,
            modulus: slice.extension.as_ref().map(|(_, modulus)| parse(modulus)).transpose()?,
        })
    }
}

fn symbols(slice: &Slice) -> Vec<String> {
    let generator = slice.extension.as_ref().map(|(name, _)| name);
    [&slice.symbol].into_iter().chain(generator).cloned().collect()
}

fn parse_all(texts: &[String], names: &[String]) -> Result<Vec<Polynomial>> {
    texts.iter().map(|text| Polynomial::from_text(text, names)).collect()
}
