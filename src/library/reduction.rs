//! Where a variety turns singular, and what it looks like there.

use std::fmt;

use super::Primes;
use crate::algebra::integer::Prime;
use crate::diagnose::{Atlas, PrimeList};
use crate::fibre::{self, SingularityType, SpecialFibre};
use crate::render;
use crate::trace::Verdict;

/// The primes of bad reduction of a variety, with their fibres.
#[derive(Clone, Debug)]
pub struct Reduction {
    primes: Primes,
    fibres: Vec<Fibre>,
}

impl Reduction {
    pub(super) fn of(variety: &Atlas, list: &PrimeList) -> Self {
        let fibres = list.findings.iter().filter_map(|finding| finding.fibre.as_deref());
        Self {
            primes: Primes::with_verdict(list, Verdict::Bad),
            fibres: fibres.map(|fibre| Fibre::of(variety, fibre.clone())).collect(),
        }
    }

    /// As far as they could be found.
    pub fn primes(&self) -> &Primes {
        &self.primes
    }

    /// One for each of those primes, unless a limit was hit at it.
    pub fn fibres(&self) -> &[Fibre] {
        &self.fibres
    }
}

/// A variety modulo one prime. It displays as a report for people, whose wording may change.
#[derive(Clone, Debug)]
pub struct Fibre {
    fibre: SpecialFibre,
    points: Vec<SingularPoint>,
    factors: Vec<Factor>,
    report: String,
}

impl Fibre {
    pub(super) fn of(variety: &Atlas, fibre: SpecialFibre) -> Self {
        let system = variety.system();
        let point = |point: &fibre::Singularity| SingularPoint {
            coordinates: point.position.as_ref().map(|position| position.words(system)),
            point: point.clone(),
        };
        let factor = |component: &fibre::FibreComponent| Factor {
            equation: component.equation.text(&system.variables),
            component: component.clone(),
        };
        Self {
            points: fibre.singularities().iter().map(point).collect(),
            factors: fibre.components.iter().flatten().map(factor).collect(),
            report: render::fibre::report(system, &fibre),
            fibre,
        }
    }

    /// The characteristic.
    pub fn prime(&self) -> &Prime {
        &self.fibre.prime
    }

    /// The dimension of the singular locus. Nothing if the fibre is smooth.
    pub fn singular_dimension(&self) -> Option<usize> {
        self.fibre.singular_dimension
    }

    /// The closed points of the singular locus, if they are finitely many.
    pub fn points(&self) -> Option<&[SingularPoint]> {
        self.fibre.points.as_ref().map(|_| &self.points[..])
    }

    /// For a hypersurface, the factors of its equation over F_p.
    pub fn components(&self) -> Option<&[Factor]> {
        self.fibre.components.as_ref().map(|_| &self.factors[..])
    }

    /// For a curve, whether the fibre is reduced and has only nodes. Nothing where that is not sure.
    pub fn is_semistable(&self) -> Option<bool> {
        self.fibre.is_semistable
    }

    /// For a semistable curve, the exponent of the prime in its conductor.
    pub fn toric_rank(&self) -> Option<usize> {
        self.fibre.toric_rank
    }
}

impl fmt::Display for Fibre {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.report)
    }
}

/// A closed point at which a fibre is singular. What is absent does not apply to it, or is not sure.
/// Where every variable of weight 1 vanishes, only the degree is known.
#[derive(Clone, Debug)]
pub struct SingularPoint {
    point: fibre::Singularity,
    coordinates: Option<String>,
}

impl SingularPoint {
    /// That of its residue field over F_p.
    pub fn degree(&self) -> usize {
        self.point.degree
    }

    /// As `(1 : 0 : 2)`, or `(t : 0 : 1) with t^2 + 1 = 0`.
    pub fn coordinates(&self) -> Option<&str> {
        self.coordinates.as_deref()
    }

    /// That of the singular scheme at one geometric point: for a hypersurface, the Tjurina number.
    pub fn length(&self) -> Option<usize> {
        self.point.length
    }

    /// Its type, if it is a simple singularity.
    pub fn kind(&self) -> Option<SingularityType> {
        self.point.kind
    }

    /// For a node of a curve, whether its two branches are defined over its residue field.
    pub fn is_split(&self) -> Option<bool> {
        self.point.is_split
    }

    /// Whether the model over Z is regular here.
    pub fn is_regular(&self) -> Option<bool> {
        self.point.is_regular
    }

    /// For a node, the n of its local equation xy = pⁿ.
    pub fn thickness(&self) -> Option<usize> {
        self.point.thickness
    }
}

/// A factor of the equation of a fibre that is irreducible over F_p.
#[derive(Clone, Debug)]
pub struct Factor {
    component: fibre::FibreComponent,
    equation: String,
}

impl Factor {
    /// As `x^2 + y*z`.
    pub fn equation(&self) -> &str {
        &self.equation
    }

    /// For the weights, where there are any.
    pub fn degree(&self) -> usize {
        self.component.degree
    }

    /// How often it divides the equation.
    pub fn multiplicity(&self) -> usize {
        self.component.multiplicity
    }

    /// Into how many factors it falls over the algebraic closure.
    pub fn conjugates(&self) -> usize {
        self.component.conjugates
    }
}
