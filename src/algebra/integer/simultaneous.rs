//! The common denominator of many fractions, from a modulus not much longer than one of them.
//!
//! One fraction needs a modulus as long as its numerator and denominator together. But for five with
//! one denominator d, the vector of d and the numerators is the shortest in a lattice as soon as the
//! modulus is a fifth longer than that vector (Bright and Storjohann, 2011). The five are random
//! combinations of the fractions that are sought.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::lattice::{Lattice, RANK};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, PrimeField, Word};

const PROBES: usize = RANK - 1;

/// The bits by which the vector must be shorter than any other. Noise does that once in 2^40 times.
const MARGIN: f64 = 40.0;

/// Heights this many bits apart mean that the fractions depend on each other, or are very short.
const MOST_SPREAD: f64 = 64.0;

/// With fewer fractions the lattice costs more than it saves.
const LEAST_FRACTIONS: usize = 24;

#[derive(Clone)]
pub struct CommonDenominator {
    /// It may lack a small factor.
    pub denominator: BigUint,
    /// About those of the longest numerator over it.
    pub bits: u64,
}

/// The search. It takes either primes or digits, and the same number of fractions each time.
pub struct Simultaneous {
    /// Nothing once the search has ended. After the vector, a row has for each probe what the
    /// digits so far leave of the numerator less d times the probe, over the modulus.
    lattice: Option<Lattice>,
    found: Option<CommonDenominator>,
}

impl Simultaneous {
    pub fn of_residues(fractions: usize) -> Self {
        Self::new(fractions, RANK)
    }

    pub fn of_digits(fractions: usize) -> Self {
        Self::new(fractions, RANK + PROBES)
    }

    fn new(fractions: usize, width: usize) -> Self {
        Self { lattice: (fractions >= LEAST_FRACTIONS).then(|| Lattice::new(width)), found: None }
    }

    pub fn found(&self) -> Option<&CommonDenominator> {
        self.found.as_ref()
    }

    /// Takes the fractions modulo one more prime.
    pub fn add_residues(&mut self, k: &Word, residues: &[u64]) {
        if self.lattice.is_none() {
            return;
        }
        for (i, probe) in probes(residues.iter().map(|&r| r.into())).into_iter().enumerate() {
            let probe = k.residue(&probe.into());
            self.restrict(k, |row| {
                k.sub(&k.residue(&row[1 + i]), &k.mul(&k.residue(&row[0]), &probe))
            });
        }
    }

    /// Comes before the first digits in each base.
    pub fn begin_digits(&mut self) {
        for row in self.lattice.iter_mut().flat_map(|lattice| &mut lattice.rows) {
            let (vector, rests) = row.split_at_mut(RANK);
            rests.clone_from_slice(&vector[1..]);
        }
    }

    /// Takes their next digits, in the base of a prime.
    pub fn add_digits(&mut self, k: &Word, digits: &[i64]) {
        let Some(lattice) = &mut self.lattice else { return };
        let probes = probes(digits.iter().map(|&digit| digit.into()));
        for row in &mut lattice.rows {
            let (vector, rests) = row.split_at_mut(RANK);
            rests.iter_mut().zip(probes).for_each(|(rest, probe)| *rest -= &vector[0] * probe);
        }
        for i in 0..PROBES {
            self.restrict(k, |row| k.residue(&row[RANK + i]));
        }
        for row in self.lattice.iter_mut().flat_map(|lattice| &mut lattice.rows) {
            row[RANK..].iter_mut().for_each(|rest| *rest /= k.modulus());
        }
    }

    fn restrict(&mut self, k: &Word, map: impl Fn(&[BigInt]) -> u64) {
        let Some(lattice) = &mut self.lattice else { return };
        lattice.restrict(k, map);
        let heights = lattice.heights;
        let shortest = &lattice.rows[0][..RANK];
        let stands_out = heights[1..].iter().all(|height| height - heights[0] >= MARGIN);
        let is_even = heights.iter().all(|a| heights.iter().all(|b| a - b < MOST_SPREAD));
        if stands_out && !shortest[0].is_zero() {
            let bits = shortest[1..].iter().map(BigInt::bits).max().unwrap_or(0);
            self.found =
                Some(CommonDenominator { denominator: shortest[0].magnitude().clone(), bits });
        }
        if self.found.is_some() || !is_even {
            self.lattice = None;
        }
    }
}

/// The same combinations at each call.
fn probes(entries: impl Iterator<Item = i128>) -> [i128; PROBES] {
    let mut dice = Dice::new(0);
    let mut sums = [0; PROBES];
    for entry in entries {
        let coefficients = dice.word().to_le_bytes().map(|byte| i128::from(byte % 16) - 8);
        sums.iter_mut().zip(coefficients).for_each(|(sum, c)| *sum += c * entry);
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::super::testing::Numbers;
    use super::*;
    use crate::algebra::integer::is_word_prime;
    use num_integer::Integer;

    /// The bits of the modulus at which each kind of search finds the denominator, if below `most`.
    fn bits_needed(numerators: &[BigInt], denominator: &BigUint, most: u64) -> [Option<u64>; 2] {
        let is_found = |search: &Simultaneous| {
            let found = search.found().map(|found| denominator.div_rem(&found.denominator));
            assert!(found.iter().all(|(rest, error)| error.is_zero() && rest.bits() < 8));
            found.is_some()
        };
        let primes = || (0..1u64 << 40).rev().filter(|&n| is_word_prime(n)).map(Word::new);
        let inverse = |k: &Word| k.inverse(&k.residue(&denominator.clone().into())).unwrap();
        let sizes = || (40..most).step_by(40);

        let mut search = Simultaneous::of_residues(numerators.len());
        let by_residues = primes().zip(sizes()).find(|(k, _)| {
            let residue = |n| k.mul(&k.residue(n), &inverse(k));
            search.add_residues(k, &Vec::from_iter(numerators.iter().map(residue)));
            is_found(&search)
        });

        let k = primes().next().unwrap();
        let mut search = Simultaneous::of_digits(numerators.len());
        let mut rests = numerators.to_vec();
        search.begin_digits();
        let by_digits = sizes().find(|_| {
            let digit = |rest: &mut BigInt| {
                let digit = k.balanced(k.mul(&k.residue(rest), &inverse(&k)));
                *rest = (&*rest - BigInt::from(denominator.clone()) * digit) / k.modulus();
                digit
            };
            search.add_digits(&k, &Vec::from_iter(rests.iter_mut().map(digit)));
            is_found(&search)
        });
        [by_residues.map(|found| found.1), by_digits]
    }

    #[test]
    fn a_denominator_costs_a_fifth_more_than_its_own_length() {
        let mut numbers = Numbers::new(6);
        for bits in [30, 100, 500, 3000] {
            let numerators: Vec<_> = (0..40).map(|_| numbers.signed(bits)).collect();
            let needed = bits_needed(&numerators, &numbers.of(bits), bits * 6 / 5 + 130);
            assert!(needed.iter().all(Option::is_some), "{bits}: {needed:?}");
        }
    }

    #[test]
    fn fractions_that_depend_on_each_other_give_no_false_denominator() {
        let mut numbers = Numbers::new(7);
        for rank in 1..6 {
            let spanning: Vec<_> = (0..rank).map(|_| numbers.signed(1000)).collect();
            let mut combination = |_| spanning.iter().map(|n| n * numbers.signed(2)).sum();
            let numerators: Vec<_> = (0..40).map(&mut combination).collect();
            assert_eq!(bits_needed(&numerators, &numbers.of(1000), 1150), [None, None]);
        }
    }
}
