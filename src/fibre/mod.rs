//! What a set that is smooth over Q looks like modulo one prime.
//!
//! Gröbner bases over F_p find the singular points, stratum by stratum. Each is then examined over
//! its own residue field, and over the Witt vectors of that for what concerns the model over Z.

mod classify;
mod closed;
mod components;
mod curve;
mod heavy;
mod ideal;
mod jet;
mod local;
mod model;
mod residue;
mod sample;
#[cfg(test)]
mod tests;
mod words;

use std::fmt;

pub use closed::ClosedPoint;
pub use model::IntegralModel;
use num_bigint::BigInt;
pub use sample::some_point;

use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SpecialFibre {
    pub prime: Prime,
    /// That of the singular locus. Nothing if it is empty.
    pub singular_dimension: Option<usize>,
    /// The closed points of that locus, if they are finitely many.
    pub points: Option<Vec<Singularity>>,
    /// The factors of a projective hypersurface.
    pub components: Option<Vec<FibreComponent>>,
    /// For a projective curve, whether it is reduced and has only nodes.
    pub is_semistable: Option<bool>,
    pub toric_rank: Option<usize>,
}

/// A closed point at which the fibre is singular. What is absent does not apply, or is not sure.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Singularity {
    /// That of its residue field over F_p.
    pub degree: usize,
    /// Nothing where every variable of weight 1 vanishes.
    pub position: Option<Coordinates>,
    /// That of the singular scheme at one geometric point.
    pub length: Option<usize>,
    pub kind: Option<SingularityType>,
    /// For a node of a curve, whether its branches are defined over its residue field.
    pub is_split: Option<bool>,
    /// Whether the model over Z is regular here.
    pub is_regular: Option<bool>,
    /// For a node, the n of xy = p^n.
    pub thickness: Option<usize>,
}

/// Polynomials in a root of `modulus`, from the lowest coefficient up, with the least residues.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Coordinates {
    pub modulus: Vec<BigInt>,
    pub values: Vec<Vec<BigInt>>,
}

/// A simple singularity. It displays as `A1`, `D4` or `E8`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SingularityType {
    /// On a curve, A(1) is a node, A(2) a cusp and A(3) a tacnode.
    A(usize),
    /// From 4 on.
    D(usize),
    /// 6, 7 or 8.
    E(usize),
}

/// A factor that is irreducible over F_p.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FibreComponent {
    /// For the weights.
    pub degree: usize,
    pub multiplicity: usize,
    /// Into how many factors it falls over the algebraic closure.
    pub conjugates: usize,
    pub equation: Polynomial,
}

impl SingularityType {
    pub(crate) const NODE: Self = Self::A(1);
}

impl fmt::Display for SingularityType {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::A(n) => write!(f, "A{n}"),
            Self::D(n) => write!(f, "D{n}"),
            Self::E(n) => write!(f, "E{n}"),
        }
    }
}
