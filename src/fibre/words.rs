//! How a number theorist would name what a fibre has.

use num_bigint::BigInt;

use super::SingularityType::A;
use super::{Coordinates, FibreComponent, Singularity, SpecialFibre};
use crate::algebra::sparse::Polynomial;
use crate::describe::words::{capitalised, enumeration, if_short, order_of_coordinates};
use crate::system::{System, unused_name};

const NUMBERS: [&str; 9] = ["a", "two", "three", "four", "five", "six", "seven", "eight", "nine"];

/// As `a cusp` or `two conics`. The noun ends at the first ` of `.
fn counted(count: usize, words: &str) -> String {
    let number = NUMBERS.get(count - 1).map_or_else(|| count.to_string(), |it| (*it).to_owned());
    let (noun, rest) = words.split_at(words.find(" of ").unwrap_or(words.len()));
    format!("{number} {noun}{}{rest}", if count == 1 { "" } else { "s" })
}

/// That of the set whose singular locus a system is.
fn dimension(system: &System) -> usize {
    system.dimension() - system.smooth.map_or(0, |smooth| smooth.codimension)
}

impl Coordinates {
    /// The generator of the residue field.
    pub fn symbol(system: &System) -> String {
        unused_name(&system.variables, "t")
    }

    fn polynomial(coefficients: &[BigInt], system: &System) -> String {
        Polynomial::univariate(0, coefficients).text(&[Self::symbol(system)])
    }

    pub fn texts(&self, system: &System) -> Vec<String> {
        self.values.iter().map(|value| Self::polynomial(value, system)).collect()
    }

    /// Nothing for a rational point.
    pub fn modulus_text(&self, system: &System) -> Option<String> {
        (self.modulus.len() > 2).then(|| Self::polynomial(&self.modulus, system))
    }

    /// As `(1 : 0 : 2)` or `(t : 0 : 1) with t^2 + 1 = 0`.
    pub fn words(&self, system: &System) -> String {
        let root = self.modulus_text(system).map(|modulus| format!(" with {modulus} = 0"));
        system.ambient().point(&self.texts(system)) + &root.unwrap_or_default()
    }
}

impl Singularity {
    /// As `a split node of thickness 2` or `two conjugate cusps`.
    pub fn words(&self, system: &System) -> String {
        self.several(1, system)
    }

    /// So many closed points like it, as `three split nodes` or `two sets of three conjugate nodes`.
    pub fn several(&self, count: usize, system: &System) -> String {
        let is_curve = dimension(system) == 1;
        let mut noun = match (self.kind, self.is_split) {
            (Some(A(1)), Some(true)) => "split node".to_owned(),
            (Some(A(1)), Some(false)) => "non-split node".to_owned(),
            (Some(A(1)), None) => "node".to_owned(),
            (Some(A(2)), _) if is_curve => "cusp".to_owned(),
            (Some(A(3)), _) if is_curve => "tacnode".to_owned(),
            (Some(kind), _) => format!("point of type {kind}"),
            (None, _) => match self.length {
                Some(length) => format!("singular point of length {length}"),
                None => "singular point".to_owned(),
            },
        };
        noun.extend(self.thickness.filter(|&n| n > 1).map(|n| format!(" of thickness {n}")));
        let conjugates = counted(self.degree, &format!("conjugate {noun}"));
        match (count, self.degree) {
            (_, 1) => counted(count, &noun),
            (1, _) => conjugates,
            _ => counted(count, &format!("set of {conjugates}")),
        }
    }

    /// With its place, if that is short.
    pub fn words_with_place(&self, system: &System) -> String {
        let place = match &self.position {
            Some(position) => if_short(format!(" at {}", position.words(system))),
            None => Some(" where every variable of weight 1 vanishes".to_owned()),
        };
        self.words(system) + &place.unwrap_or_default()
    }
}

impl FibreComponent {
    /// As `a double line` or `two conjugate conics`.
    pub fn words(&self, system: &System) -> String {
        counted(self.conjugates, &self.noun(system))
    }

    /// One of its conjugates, as `conic` or `double line`.
    fn noun(&self, system: &System) -> String {
        let degree = self.degree / self.conjugates;
        let noun = match (dimension(system), degree) {
            _ if system.is_weighted() => format!("component of degree {degree}"),
            (0, _) => "point".to_owned(),
            (1, 1..=6) => {
                ["line", "conic", "cubic", "quartic", "quintic", "sextic"][degree - 1].into()
            }
            (1, _) => format!("curve of degree {degree}"),
            (2, 1) => "plane".to_owned(),
            (_, 1) => "hyperplane".to_owned(),
            (_, 2) => "quadric".to_owned(),
            (2, _) => format!("surface of degree {degree}"),
            _ => format!("hypersurface of degree {degree}"),
        };
        let noun = match self.multiplicity {
            1 => noun,
            2 => format!("double {noun}"),
            3 => format!("triple {noun}"),
            times => format!("{times}-fold {noun}"),
        };
        if self.conjugates > 1 { format!("conjugate {noun}") } else { noun }
    }
}

impl SpecialFibre {
    /// As `two conics` or `a line and a double conic`. Nothing if the fibre is irreducible and reduced.
    pub fn component_words(&self, system: &System) -> Option<String> {
        let components = self.components.as_deref()?;
        if let [FibreComponent { multiplicity: 1, conjugates: 1, .. }] = components {
            return None;
        }
        let nouns: Vec<_> = components.iter().map(|it| (it.conjugates, it.noun(system))).collect();
        let groups = nouns.chunk_by(|a, b| a == b && a.0 == 1);
        let words = |alike: &[(usize, String)]| counted(alike.len() * alike[0].0, &alike[0].1);
        Some(enumeration(&Vec::from_iter(groups.map(words))))
    }

    /// As `semistable, toric rank 1`. Nothing but for a curve.
    pub fn stability_words(&self) -> Option<String> {
        Some(match (self.is_semistable?, self.toric_rank) {
            (true, Some(rank)) => format!("semistable, toric rank {rank}"),
            (true, None) => "semistable".to_owned(),
            (false, _) => "not semistable".to_owned(),
        })
    }

    /// For a singular locus that is not finite, as `singular along a curve`.
    fn locus_words(&self, system: &System) -> String {
        match self.singular_dimension.unwrap_or(0) {
            all if all == system.dimension() => "the whole space".to_owned(),
            1 => "singular along a curve".to_owned(),
            2 => "singular along a surface".to_owned(),
            dimension => format!("singular along a set of dimension {dimension}"),
        }
    }

    /// All that a singular fibre has, as `two conics, with four split nodes`. `points` words its
    /// singular points.
    pub fn words(&self, system: &System, points: impl FnOnce(&[Singularity]) -> String) -> String {
        match (self.component_words(system), self.points.as_deref()) {
            (Some(components), Some(all)) => format!("{components}, with {}", points(all)),
            (Some(components), None) => format!("{components}, {}", self.locus_words(system)),
            (None, Some(all)) => points(all),
            (None, None) => self.locus_words(system),
        }
    }

    /// The same in sentences, for a report.
    pub fn sentences(&self, system: &System) -> String {
        let points = |all: &[Singularity]| {
            let named: Vec<_> = all.iter().map(|point| point.words_with_place(system)).collect();
            let has_position = all.iter().any(|point| point.position.is_some());
            let order = has_position.then(|| order_of_coordinates(system));
            enumeration(&named) + &order.unwrap_or_default()
        };
        let is_described = self.points.is_none() || self.component_words(system).is_some();
        let verb = if is_described { "is" } else { "has" };
        let p = self.prime.in_a_sentence();
        let mut text = format!("The fibre at {p} {verb} {}.", self.words(system, points));
        let stability = self.stability_words().map(|words| capitalised(&words));
        text.extend(stability.map(|words| format!(" {words}.")));
        if self.may_be_improved() {
            text += " It is this model that is judged, and another may do better.";
        }
        text
    }
}
