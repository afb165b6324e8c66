//! Whether a chart has a solution modulo one number: a point, or identities that rule it out.
//!
//! Inequations, and minors where there are many, join the equations only when they are needed: if the
//! basis so far has a zero that is no solution, the one that excludes that zero is added.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::chart::ProofChart;
use super::derivation::{Derivation, F4, Multiples, Snag};
use super::inverses::{GeneratorKind, SearchRing};
use super::proof::{Argument, Premise};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Big, PrimeField, Word};
use crate::algebra::integer::{Prime, draw_prime};
use crate::algebra::sparse::{Minor, Polynomial};
use crate::error::Result;
use crate::fibre::{ClosedPoint, Coordinates, some_point};
use crate::geometry::Budget;

/// A Macaulay matrix takes the place of the steps of F4 if it has fewer columns than those have terms,
/// up to this many.
const MOST_COLUMNS: usize = 600;

/// What is found modulo a number.
pub enum Found {
    Empty(Argument),
    /// Only modulo a prime.
    Solved(Coordinates),
    /// Modulo a composite, whose primes may not all behave alike.
    Divisor(BigUint),
    /// Modulo a composite, whose primes all seem to have solutions.
    Open,
}

#[derive(Clone, Copy)]
pub struct ChartSearch<'a> {
    pub chart: &'a ProofChart<'a>,
    pub seed: u64,
    pub budget: &'a Budget,
}

enum Ending {
    One(Derivation, FxHashMap<usize, GeneratorKind>),
    Solved(Coordinates),
    Open,
}

impl ChartSearch<'_> {
    /// It depends on every digit of the system, so that no input can aim at the primes drawn.
    fn dice(&self, choice: u64) -> Dice {
        let system = self.chart.system;
        let words = system.equations.iter().chain(&system.nonzero).flat_map(Polynomial::words);
        Dice::keyed(self.seed, words).fork(choice)
    }

    /// Nothing if there is a solution over Q. Each choice has other strangers among its constants.
    pub fn over_z(&self, choice: u64) -> Result<Option<Argument>> {
        let mut dice = self.dice(choice);
        let ring = SearchRing::new(self.chart, (choice > 0).then_some(&mut dice));
        let k = Word::new(draw_prime(&mut dice, Word::LIMIT.ilog2()));
        let prime = Prime::new(k.modulus())?;
        let run = SearchRun::new(self, &k, &ring, dice.split());
        let ending = run.finish(Some(&prime), choice > 0).map_err(Snag::into_error)?;
        let Ending::One(derivation, generators) = ending else { return Ok(None) };
        let deductions = derivation.lift(&k, &mut dice, self.budget)?;
        ring.argument(&generators, &deductions, BigUint::ZERO, &self.budget.control).map(Some)
    }

    pub fn at_prime(&self, prime: &Prime) -> Result<Found> {
        // A point is far quicker to find where the scalings of the solutions are not there too.
        if let Some((chart, ones)) = &self.chart.scaled(&self.budget.control)?
            && let Found::Solved(mut point) =
                (ChartSearch { chart, ..*self }).modulo(prime.get(), Some(prime))?
        {
            ones.iter().for_each(|&j| point.values[j] = vec![1.into()]);
            return Ok(Found::Solved(point));
        }
        self.modulo(prime.get(), Some(prime))
    }

    /// For one that is above a word.
    pub fn at_composite(&self, modulus: &BigUint) -> Result<Found> {
        self.modulo(modulus, None)
    }

    fn modulo(&self, modulus: &BigUint, prime: Option<&Prime>) -> Result<Found> {
        let found = match modulus.to_u64().filter(|&p| p < Word::LIMIT) {
            Some(p) => self.in_ring(&Word::new(p), prime),
            None => self.in_ring(&Big::new(modulus.clone()), prime),
        };
        match found {
            Ok(found) => Ok(found),
            Err(Snag::Divisor(divisor)) => Ok(Found::Divisor(divisor)),
            Err(Snag::Error(error)) => Err(error),
        }
    }

    fn in_ring<K: PrimeField>(&self, k: &K, prime: Option<&Prime>) -> Result<Found, Snag> {
        let ring = SearchRing::new(self.chart, None);
        let control = &self.budget.control;
        Ok(match SearchRun::new(self, k, &ring, self.dice(0)).finish(prime, false)? {
            Ending::One(derivation, generators) => {
                let deductions = derivation.modulo(k, control)?;
                Found::Empty(ring.argument(
                    &generators,
                    &deductions,
                    k.characteristic(),
                    control,
                )?)
            }
            Ending::Solved(point) => Found::Solved(point),
            Ending::Open => Found::Open,
        })
    }
}

struct SearchRun<'a, K: PrimeField> {
    search: &'a ChartSearch<'a>,
    k: &'a K,
    ring: &'a SearchRing<'a>,
    dice: Dice,
    f4: F4<'a, K>,
    /// By their numbers as elements.
    generators: FxHashMap<usize, GeneratorKind>,
    /// Those that are premises, in the variables of the search.
    premises: Vec<(Premise, Polynomial)>,
    /// The inequations that have not joined, each with the element that is its remainder.
    unused: Vec<(usize, usize)>,
}

impl<'a, K: PrimeField> SearchRun<'a, K> {
    fn new(search: &'a ChartSearch, k: &'a K, ring: &'a SearchRing, dice: Dice) -> Self {
        let mut f4 = F4::new(k, search.budget);
        let remainders = search.chart.nonzero.iter().map(|g| f4.follow(&ring.placed(g)));
        let mut unused: Vec<_> = remainders.enumerate().collect();
        // The last lemma is the product of those that are used.
        unused.sort_by_key(|it| search.chart.nonzero[it.0].terms().len());
        let generators = FxHashMap::default();
        let mut this = Self { search, k, ring, dice, f4, generators, premises: Vec::new(), unused };
        search.chart.premises.iter().for_each(|(premise, f)| this.add_premise(premise.clone(), f));
        this
    }

    fn add_premise(&mut self, premise: Premise, f: &Polynomial) {
        let f = self.ring.placed(f);
        self.generators
            .insert(self.f4.add_generator(f.clone()), GeneratorKind::Premise(premise.clone()));
        self.premises.push((premise, f));
    }

    fn add_inequation(&mut self, place: usize) {
        let (inequation, _) = self.unused.remove(place);
        let element = self.f4.add_generator(self.ring.inverse(inequation));
        self.generators.insert(element, GeneratorKind::Inverse(inequation));
    }

    fn finish(mut self, prime: Option<&Prime>, shuffles: bool) -> Result<Ending, Snag> {
        loop {
            while let Some(new) = self.f4.round()? {
                if self.f4.has_one() {
                    return self.shortest(shuffles);
                }
                self.add_factors_of(&new)?;
            }
            match prime {
                Some(prime) => {
                    let point = self.some_zero(prime)?;
                    if !self.exclude(&point)? {
                        return Ok(Ending::Solved(point.position()));
                    }
                }
                None if self.unused.is_empty() => return Ok(Ending::Open),
                None => self.add_inequation(0),
            }
        }
    }

    /// Takes an inequation that is 0 by now, or else for each new element one that divides it.
    fn add_factors_of(&mut self, new: &[usize]) -> Result<(), Snag> {
        self.f4.reduce(&Vec::from_iter(self.unused.iter().map(|it| it.1)))?;
        self.unused.retain(|it| !matches!(self.f4.monomials(it.1), [only] if only.is_one()));
        if let Some(place) = self.unused.iter().position(|it| self.f4.monomials(it.1).is_empty()) {
            self.add_inequation(place);
            return Ok(());
        }
        for &element in new {
            for place in 0..self.unused.len() {
                if self.f4.divides(self.unused[place].1, element)? {
                    self.add_inequation(place);
                    break;
                }
            }
        }
        Ok(())
    }

    /// Of a complete basis that is not 1, in the variables of the system.
    fn some_zero(&self, prime: &Prime) -> Result<ClosedPoint> {
        let ChartSearch { chart, seed, budget } = *self.search;
        let n = chart.system.variables.len();
        let mut point = some_point(chart.nonzero.len() + n, &self.f4.basis(), prime, seed, budget)?;
        point.coordinates = (0..n).map(|j| point.coordinates[self.ring.place(j)].clone()).collect();
        if let Some(unit) = chart.unit {
            point.coordinates[unit] = point.field.integer(1);
        }
        Ok(point)
    }

    /// Adds an inequation or a minor that the point fails, and says whether there is one.
    fn exclude(&mut self, point: &ClosedPoint) -> Result<bool> {
        let chart = self.search.chart;
        let vanishes = |it: &(usize, usize)| point.value(&chart.nonzero[it.0]).is_empty();
        if let Some(place) = self.unused.iter().position(vanishes) {
            self.add_inequation(place);
            return Ok(true);
        }
        let (Some(jacobian), Some(size)) = (&chart.jacobian, chart.system.codimension) else {
            return Ok(false);
        };
        // Minors that share their rows or their columns tend to have common zeros.
        let [rows, columns] = [jacobian.len(), chart.system.variables.len()].map(|count| {
            let mut order: Vec<_> = (0..count).collect();
            order.sort_by_cached_key(|_| self.dice.word());
            order
        });
        let row = |&i: &usize| columns.iter().map(|&j| point.value(&jacobian[i][j])).collect();
        let pivots = point.field.pivots(&mut Vec::from_iter(rows.iter().map(row)));
        let Some(pivots) = pivots.get(..size) else { return Ok(false) };
        let (rows, columns) = pivots.iter().map(|&(i, j)| (rows[i], columns[j])).unzip();
        let mut minor = Minor { rows, columns };
        minor.rows.sort();
        minor.columns.sort();
        let determinant = minor.expanded(jacobian, &self.search.budget.control)?;
        self.add_premise(Premise::Minor(minor), &determinant);
        Ok(true)
    }

    /// Once F4 has found 1: its steps, or a Macaulay matrix if that is shorter.
    fn shortest(mut self, shuffles: bool) -> Result<Ending, Snag> {
        let steps = self.f4.into_derivation()?;
        let is_premise =
            |it: &(usize, _)| matches!(self.generators[&it.0], GeneratorKind::Premise(_));
        if steps.generators.iter().all(is_premise) {
            let premises: Vec<_> = self.premises.iter().map(|premise| &premise.1).collect();
            let weight = |place| self.search.chart.system.weight(self.ring.variable(place));
            let mut multiples =
                Multiples::new(&premises, &weight, MOST_COLUMNS.min(2 * steps.size()));
            if shuffles {
                multiples.shuffle(&mut self.dice);
            }
            let control = &self.search.budget.control;
            if let Some(sum) = Derivation::of_multiples(self.k, &premises, &multiples, control)? {
                let generators = self.premises.into_iter().map(|it| GeneratorKind::Premise(it.0));
                return Ok(Ending::One(sum, generators.enumerate().collect()));
            }
        }
        Ok(Ending::One(steps, self.generators))
    }
}
