//! A union of components as it is written down.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::equations::{Effort, generators};
use super::{Defining, Generators, Subject};
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::geometry::{Attempt, Set, Space};
use crate::system::Ambient;
use crate::trace::Component;

/// Its equations may be unknown, unless it is a point.
#[derive(Clone, Debug)]
pub struct Sketch {
    pub dimension: usize,
    pub degree: usize,
    pub equations: Generators,
    /// The coordinates, if it is one point. Homogeneous ones are coprime integers, and the last
    /// that is not 0 is positive. Modulo p that one is 1.
    pub point: Option<Vec<BigRational>>,
}

impl Sketch {
    /// Known by its size alone.
    pub fn bare(dimension: usize, degree: usize) -> Self {
        Self { dimension, degree, equations: Generators::UNKNOWN, point: None }
    }

    pub fn of_point(ambient: Ambient, mut point: Vec<BigRational>) -> Self {
        let last = point.iter().rposition(|x| !x.is_zero()).filter(|_| ambient.is_projective);
        if let Some(unit) = last.map(|j| point[j].clone()) {
            point.iter_mut().for_each(|x| *x /= &unit);
        }
        let unit = last.map_or_else(Monomial::one, Monomial::variable);
        let equation = |(j, x): (usize, &BigRational)| {
            let terms = [(Monomial::variable(j), x.denom().clone()), (unit.clone(), -x.numer())];
            Polynomial::from_terms(terms)
        };
        let others = point.iter().enumerate().filter(|&(j, _)| Some(j) != last);
        let equations = Generators::linear(others.map(equation).collect());
        if ambient.is_projective {
            let common = point.iter().fold(BigInt::one(), |lcm, x| lcm.lcm(x.denom()));
            point.iter_mut().for_each(|x| *x *= &common);
        }
        Self { dimension: 0, degree: 1, equations, point: Some(point) }
    }

    /// Of a set over F_p, with no more than is free.
    pub fn modular<K: Field>(space: &Space<K>, set: &Set<K>) -> Self {
        let k = &space.field;
        let ambient = space.ambient();
        if !space.is_finite(set.dimension()) || set.degree() != 1 {
            return Self::bare(set.dimension_in(space), set.degree());
        }
        let coordinate = |x: &Vec<K::Element>| {
            x.first().map_or(BigInt::ZERO, |x| k.base().signed(&k.coordinate(x, 0))).into()
        };
        let points = set.pieces[0].points().representatives(space);
        Self::of_point(ambient, points[0].coordinates.iter().map(coordinate).collect())
    }

    /// With the equations of the subject.
    pub fn full<K: Field>(subject: &Subject<K>, defining: &Defining) -> Attempt<Self> {
        let dimension = subject.dimension();
        let degree = subject.degree();
        let equations = generators(subject, defining, Effort::USUAL)?;
        if (dimension, degree, equations.complete) != (0, 1, true) {
            return Ok(Self { dimension, degree, equations, point: None });
        }
        // Each equation gives one coordinate. In projective space one is left, and is taken as 1.
        let mut point = vec![BigRational::one(); subject.space.dimension];
        for terms in equations.polynomials.iter().map(Polynomial::terms) {
            let mut value = terms.get(1).map_or(BigInt::ZERO, |term| -&term.1);
            // Modulo 2 this turns -1 into 1.
            if let Some(prime) = subject.prime {
                value = prime.least_residue(&value);
            }
            for (j, _) in terms[0].0.powers() {
                point[j] = BigRational::new(value.clone(), terms[0].1.clone());
            }
        }
        Ok(Self { equations, ..Self::of_point(subject.space.ambient(), point) })
    }

    /// By which lists are sorted: small degrees first, then points by their coordinates.
    pub fn rank(&self) -> impl Ord + use<> {
        let terms: Vec<_> = self.equations.polynomials.iter().map(|f| f.terms().to_vec()).collect();
        (self.degree, self.point.clone(), terms)
    }

    pub fn text(&self, names: &[String]) -> Component {
        let texts = |point: &Vec<BigRational>| point.iter().map(ToString::to_string).collect();
        Component {
            dimension: self.dimension,
            degree: self.degree,
            point: self.point.as_ref().map(texts),
            equations: self.equations.text(names),
        }
    }
}
