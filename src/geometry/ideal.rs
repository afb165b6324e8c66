//! The polynomials that vanish on a set, degree by degree, from sample points on it.
//!
//! This is the algorithm of Buchberger and Möller (1982). Sets are defined over the prime field, so
//! each point of an extension gives as many conditions as the extension's degree.
//!
//! The columns are monomials in increasing order, and the rows their values at points. A column
//! without a pivot is a combination of smaller ones on all samples, which is an element of the
//! reduced basis.
//!
//! A polynomial that is not in the ideal is not 0 at a generic point of some component. So a fresh
//! round that adds no rank is taken as the end. That is the assumption on the draw, and nothing
//! here checks it: too few samples give a polynomial that does not vanish on the set.
//! A cut puts its points back into the equations, and so finds a pool that has such a one.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Attempt, Budget, Points, Space};
use crate::algebra::dense::{Dense, Quotient};
use crate::algebra::echelon::Echelon;
use crate::algebra::field::Field;
use crate::algebra::reduced::{Equation, Reduced};
use crate::algebra::sparse::Monomial;
use crate::error::{Error, Result};

/// The most monomials in which generators are tested for being multiples of others.
const MAX_MONOMIALS: usize = 1000;

struct PointSample<K: Field> {
    algebra: Quotient<K>,
    coordinates: Vec<Dense<K>>,
    values: FxHashMap<Monomial, Dense<K>>,
}

impl<K: Field> PointSample<K> {
    /// Each monomial must come after its divisors.
    fn evaluate(&mut self, monomials: &[Monomial]) {
        for monomial in monomials {
            if self.values.contains_key(monomial) {
                continue;
            }
            let factors = monomial.powers().next().and_then(|(j, _)| {
                Some((
                    &self.coordinates[j],
                    self.values.get(&monomial.over(&Monomial::variable(j))?)?,
                ))
            });
            let one = || vec![self.algebra.field().one()];
            let value = factors.map_or_else(one, |(x, rest)| self.algebra.mul(x, rest));
            self.values.insert(monomial.clone(), value);
        }
    }
}

/// The ideal of a set up to some degree.
pub struct Ideal<'a, K: Field> {
    space: &'a Space<K>,
    /// Gives the points of each round. A fresh round must have generic points of every component.
    draw: Box<dyn FnMut(usize) -> Attempt<Vec<Points<K>>> + 'a>,
    rounds: Vec<Vec<PointSample<K>>>,
    /// The monomials that lead no polynomial of the ideal, in increasing order.
    standard: Vec<Monomial>,
    pub degree: usize,
    /// The members of the reduced Gröbner basis up to `degree`, in increasing order.
    pub basis: Vec<Equation<K>>,
}

impl<'a, K: Field> Ideal<'a, K> {
    pub fn new(
        space: &'a Space<K>,
        draw: impl FnMut(usize) -> Attempt<Vec<Points<K>>> + 'a,
    ) -> Self {
        let draw = Box::new(draw);
        let standard = vec![Monomial::one()];
        Self { space, draw, rounds: Vec::new(), standard, degree: 0, basis: Vec::new() }
    }

    /// The standard monomials, and those of the next degree that no leading monomial divides.
    fn columns(&self) -> Vec<Monomial> {
        let top = &self.standard[self.standard.partition_point(|m| m.degree() < self.degree)..];
        let variables = || (0..self.space.dimension).map(Monomial::variable);
        let multiples =
            BTreeSet::from_iter(top.iter().flat_map(|m| variables().map(|x| m.times(&x))));
        let is_new = |m: &Monomial| {
            let mut divisors = m.powers().filter_map(|(j, _)| m.over(&Monomial::variable(j)));
            divisors.all(|divisor| top.binary_search(&divisor).is_ok())
        };
        self.standard.iter().cloned().chain(multiples.into_iter().filter(is_new)).collect()
    }

    /// The number of unknowns in the next degree.
    pub fn next_size(&self) -> usize {
        self.columns().len()
    }

    /// Fails if the matrix of the next degree would outgrow the memory limit.
    pub fn afford(&self) -> Result<()> {
        let size = self.next_size();
        let Budget { reach, memory, .. } = self.space.budget;
        if size <= reach && (size as u64).pow(2) * 4 * size_of::<K::Element>() as u64 <= memory {
            return Ok(());
        }
        let needs = format!("the {size} unknown coefficients for a multiple component need");
        Err(Error::over_memory(&needs, memory))
    }

    /// Whether the basis is whole, which happens only for a finite set.
    pub fn is_whole(&self) -> bool {
        self.next_size() == self.standard.len()
    }

    /// Goes up one degree, with rounds of samples until one changes nothing.
    pub fn advance(&mut self) -> Attempt<()> {
        let k = &self.space.field;
        let base = self.space.field.base();
        let columns = self.columns();
        let mut echelon = Echelon::new(base);
        'rounds: for round in 0.. {
            if round == self.rounds.len() {
                let sample = |Points { q, coordinates }| PointSample {
                    algebra: Quotient::new(k, q),
                    coordinates,
                    values: FxHashMap::default(),
                };
                self.rounds.push((self.draw)(round)?.into_iter().map(sample).collect());
            }
            let rank = echelon.rank();
            for sample in &mut self.rounds[round] {
                sample.evaluate(&columns);
                let values: Vec<_> = columns.iter().map(|m| &sample.values[m]).collect();
                for (place, digit) in
                    (0..k.degree()).flat_map(|d| (0..sample.algebra.degree()).map(move |p| (p, d)))
                {
                    self.space.check()?;
                    let entry = |value: &&Dense<K>| {
                        value.get(place).map_or(base.zero(), |c| k.coordinate(c, digit))
                    };
                    echelon.insert(values.iter().map(entry).collect());
                    if echelon.rank() == columns.len() {
                        break 'rounds;
                    }
                }
            }
            if echelon.rank() == rank {
                break;
            }
        }
        self.degree += 1;
        if echelon.rank() == columns.len() {
            self.standard = columns;
            return Ok(());
        }
        let rows = echelon.reduced();
        for (column, leading) in columns.iter().enumerate() {
            if rows.binary_search_by_key(&column, |row| row.0).is_err() {
                let tail = rows.iter().rev().filter(|(_, row)| !base.is_zero(&row[column]));
                let tail =
                    tail.map(|(pivot, row)| (columns[*pivot].clone(), base.neg(&row[column])));
                self.basis.push(Reduced(
                    [(leading.clone(), base.one())].into_iter().chain(tail).collect(),
                ));
            }
        }
        self.standard = rows.iter().map(|row| columns[row.0].clone()).collect();
        Ok(())
    }
}

/// The members of a reduced basis, in increasing order, that are no combination of earlier ones
/// within their own degree. Past a size limit all are kept.
pub fn minimal<K: Field>(k: &K, basis: &[Equation<K>]) -> Vec<Equation<K>> {
    let base = k.base();
    let (mut kept, higher): (Vec<_>, Vec<_>) = basis.iter().cloned().partition(|f| f.degree() <= 1);
    let linear = kept.len();
    let terms = higher.iter().flat_map(|f| &f.0);
    let variables = BTreeSet::from_iter(terms.flat_map(|term| term.0.powers()).map(|(j, _)| j));
    let mut monomials = BTreeSet::from([Monomial::one()]);
    for group in higher.chunk_by(|f, g| f.degree() == g.degree()) {
        let degree = group[0].degree();
        let is_short = |all: &BTreeSet<Monomial>| all.last().is_some_and(|m| m.degree() < degree);
        while monomials.len() <= MAX_MONOMIALS && is_short(&monomials) {
            let multiples = |m: &Monomial| {
                variables.iter().map(|&j| m.times(&Monomial::variable(j))).collect::<Vec<_>>()
            };
            monomials.extend(monomials.iter().flat_map(multiples).collect::<Vec<_>>());
        }
        if monomials.len() > MAX_MONOMIALS || kept.len() == linear {
            kept.extend_from_slice(group);
            continue;
        }
        let places: FxHashMap<_, _> = monomials.iter().rev().zip(0..).collect();
        let row = |f: &Equation<K>, factor: &Monomial| {
            let mut row = vec![base.zero(); places.len()];
            f.0.iter().for_each(|(m, c)| row[places[&m.times(factor)]] = c.clone());
            row
        };
        let mut echelon = Echelon::new(base);
        for f in &kept[linear..] {
            for factor in monomials.iter().take_while(|m| m.degree() + f.degree() <= degree) {
                echelon.insert(row(f, factor));
            }
        }
        kept.extend(group.iter().filter(|f| echelon.insert(row(f, &Monomial::one()))).cloned());
    }
    kept
}
