//! Squares that are products of small primes, and a factor from enough of them.

use std::collections::hash_map::Entry;

use num_bigint::BigUint;
use num_traits::One;
use rustc_hash::{FxHashMap, FxHashSet};

use super::base::FactorBase;
use crate::algebra::integer::gcd;

/// So many more congruences than primes are gathered. Each gives a factor at least half of the time.
const SPARE: usize = 24;

/// Modulo n, the square of `root` is ± 2^`twos` times some primes of the base times `rest`.
pub struct Congruence {
    pub root: BigUint,
    pub is_negative: bool,
    pub twos: u64,
    /// With repeats.
    pub places: Vec<usize>,
    pub rest: u64,
}

#[derive(Default)]
pub struct Congruences {
    /// In these the rest is squared.
    whole: Vec<Congruence>,
    /// The first with each rest, which waits for others.
    partial: FxHashMap<u64, Congruence>,
    roots: FxHashSet<BigUint>,
    /// How many there were at the last attempt.
    tried: usize,
}

impl Congruences {
    pub fn add(&mut self, new: Congruence, n: &BigUint) {
        if !self.roots.insert(new.root.clone()) {
            return;
        }
        if new.rest == 1 {
            return self.whole.push(new);
        }
        match self.partial.entry(new.rest) {
            Entry::Vacant(place) => _ = place.insert(new),
            Entry::Occupied(first) => self.whole.push(Congruence {
                root: &first.get().root * new.root % n,
                is_negative: first.get().is_negative != new.is_negative,
                twos: first.get().twos + new.twos,
                places: [&first.get().places[..], &new.places].concat(),
                rest: new.rest,
            }),
        }
    }

    /// By Gauss's elimination over F_2, once there are enough congruences.
    pub fn factor(&mut self, base: &FactorBase, stop: &dyn Fn() -> bool) -> Option<BigUint> {
        let columns = base.primes.len() + 2;
        let count = self.whole.len();
        if count < columns.max(self.tried) + SPARE {
            return None;
        }
        self.tried = count;
        // A row has the parities of the exponents, and then the congruences that it is the sum of. The
        // large primes come first, since they are rare and keep the rows sparse for longer.
        let mut pivots: Vec<Option<Vec<u64>>> = vec![None; columns];
        for (index, congruence) in self.whole.iter().enumerate().take_while(|_| !stop()) {
            let mut row = vec![0u64; (columns + index) / 64 + 1];
            let mut flip =
                |bit: usize, is_odd: bool| row[bit / 64] ^= u64::from(is_odd) << (bit % 64);
            congruence.places.iter().for_each(|place| flip(columns - 3 - place, true));
            flip(columns - 2, congruence.twos % 2 == 1);
            flip(columns - 1, congruence.is_negative);
            flip(columns + index, true);
            let has = |row: &[u64], bit: usize| row[bit / 64] >> (bit % 64) & 1 == 1;
            let mut lead = None;
            for (column, pivot) in pivots.iter().enumerate() {
                match (has(&row, column), pivot) {
                    (false, _) => {}
                    (true, Some(pivot)) => {
                        row.iter_mut().zip(pivot).skip(column / 64).for_each(|(a, b)| *a ^= b);
                    }
                    (true, None) => {
                        lead = Some(column);
                        break;
                    }
                }
            }
            match lead {
                Some(column) => pivots[column] = Some(row),
                None => {
                    let chosen = (0..=index).filter(|i| has(&row, columns + i));
                    if let Some(factor) = from_square(chosen.map(|i| &self.whole[i]), base) {
                        return Some(factor);
                    }
                }
            }
        }
        None
    }
}

/// For congruences whose right sides multiply to a square.
fn from_square<'a>(
    chosen: impl Iterator<Item = &'a Congruence>,
    base: &FactorBase,
) -> Option<BigUint> {
    let n = &base.n;
    let mut left = BigUint::one();
    let mut right = BigUint::one();
    let mut twos = 0;
    let mut is_odd = vec![false; base.primes.len()];
    for congruence in chosen {
        left = left * &congruence.root % n;
        right *= congruence.rest;
        twos += congruence.twos;
        for &place in &congruence.places {
            if is_odd[place] {
                right *= base.primes[place].field.modulus();
            }
            is_odd[place] ^= true;
        }
        right %= n;
    }
    let factor = gcd(&((left + (right << (twos / 2))) % n), n);
    (!factor.is_one() && factor != *n).then_some(factor)
}
