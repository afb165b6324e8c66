//! 1 as one sum of multiples of the generators, from a Macaulay matrix.
//!
//! With few variables that is far shorter than the steps of F4, and its constant is a single minor.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::elimination::{Pivots, Shifted};
use super::{Derivation, Snag};
use crate::algebra::dice::Dice;
use crate::algebra::field::PrimeField;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;

/// The multiples of some polynomials by monomials, as far as few monomials are enough for them.
pub struct Multiples {
    /// All those up to some degree in the variables that occur, by ascending degree, with that.
    pub monomials: Vec<(u64, Monomial)>,
    /// Each with its degree, and the place of its polynomial. The degrees ascend.
    pub rows: Vec<(u64, usize, Monomial)>,
}

impl Multiples {
    pub fn new(polynomials: &[&Polynomial], weight: &dyn Fn(usize) -> u32, most: usize) -> Self {
        let degree_of = |m: &Monomial| -> u64 {
            m.powers().map(|(j, e)| u64::from(weight(j)) * u64::from(e)).sum()
        };
        let powers = polynomials.iter().flat_map(|f| f.terms()).flat_map(|term| term.0.powers());
        let variables = BTreeSet::from_iter(powers.map(|power| power.0));
        let mut next = BTreeSet::from([(0, Monomial::one())]);
        let mut monomials = Vec::new();
        while monomials.len() < most
            && let Some((degree, monomial)) = next.pop_first()
        {
            for &j in &variables {
                next.insert((
                    degree + u64::from(weight(j)),
                    monomial.times(&Monomial::variable(j)),
                ));
            }
            monomials.push((degree, monomial));
        }
        let beyond = next.first().map_or(u64::MAX, |first| first.0);
        monomials.retain(|monomial| monomial.0 < beyond);

        let mut rows = Vec::new();
        for (place, f) in polynomials.iter().enumerate() {
            let Some(own) = f.terms().iter().map(|term| degree_of(&term.0)).max() else { continue };
            let shifts = monomials.iter().take_while(|shift| own + shift.0 < beyond);
            rows.extend(shifts.map(|(degree, shift)| (own + degree, place, shift.clone())));
        }
        rows.sort_by_key(|row| row.0);
        Self { monomials, rows }
    }

    /// Puts the rows of each degree in a random order, which leads to another minor.
    pub fn shuffle(&mut self, dice: &mut Dice) {
        self.rows.sort_by_cached_key(|row| (row.0, dice.word()));
    }
}

impl Derivation {
    /// Nothing if those multiples are not enough. Each generator's number is its place.
    pub fn of_multiples<K: PrimeField>(
        k: &K,
        generators: &[&Polynomial],
        multiples: &Multiples,
        control: &Control,
    ) -> Result<Option<Self>, Snag> {
        let mut this = Self {
            generators: generators.iter().map(|&f| f.clone()).enumerate().collect(),
            rounds: Vec::new(),
            elements: generators.len(),
        };
        let descending = multiples.monomials.iter().rev().map(|monomial| &monomial.1);
        let places: FxHashMap<&Monomial, u32> = descending.zip(0..).collect();
        let row = |(_, element, shift): &(u64, usize, Monomial)| {
            let columns = generators[*element].terms().iter().map(|it| places[&it.0.times(shift)]);
            Shifted { element: *element, shift: shift.clone(), columns: columns.collect() }
        };
        let pivots = Pivots { rows: Vec::new(), first_free: 0, width: places.len() };
        let last = places.len().checked_sub(1);
        let values = this.generator_values(k);
        let rows = multiples.rows.iter().map(row);
        let results = this.eliminate(k, &values, pivots, rows, last, control)?;
        if results.last().is_none_or(|result| Some(result.1[0].0) != last) {
            return Ok(None);
        }
        this.prune(k, &values, control)?;
        Ok(Some(this))
    }
}
