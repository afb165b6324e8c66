//! A short integer relation among vectors.
//!
//! Rows are brought to Hermite's form by Euclid's algorithm, and the combinations that give them are
//! kept LLL-reduced meanwhile, so that they stay short (Havas, Majewski and Matthews, 1998).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::control::Control;
use crate::error::Result;

/// The search gives up after so many swaps, each counted by the words of its numbers.
const MOST_WORK: u64 = 200_000;

/// Integers with which the vectors add up to 0, of which the last is positive and as small as can be.
/// Nothing if there are none, or if they are too hard to find.
pub fn least_relation(
    mut vectors: Vec<Vec<BigInt>>,
    control: &Control,
) -> Result<Option<Vec<BigInt>>> {
    let count = vectors.len();
    // One more column tells how often the last vector is taken.
    vectors.iter_mut().zip(1..).for_each(|(vector, i)| vector.push(u8::from(i == count).into()));
    let unit = |i: usize| (0..count).map(|j| u8::from(i == j).into()).collect();
    let mut form = HermiteForm {
        rows: vectors,
        combinations: (0..count).map(unit).collect(),
        projections: (0..count).map(|i| vec![BigInt::ZERO; i]).collect(),
        volumes: vec![BigInt::one(); count + 1],
    };
    let mut work = 0;
    let mut k = 1;
    while k < count {
        control.check()?;
        form.reduce(k, k - 1);
        if form.is_in_order(k) {
            (0..k - 1).rev().for_each(|i| form.reduce(k, i));
            k += 1;
            continue;
        }
        work += form.volumes[k].bits() / 64 + 1;
        if work > MOST_WORK {
            return Ok(None);
        }
        form.swap(k);
        k = (k - 1).max(1);
    }
    let is_it = |&i: &usize| form.lead(i) == Some(form.rows[i].len() - 1);
    let relation = (0..count).find(is_it).map(|i| form.combinations.swap_remove(i));
    Ok(relation
        .map(|it| if it[count - 1].is_negative() { it.iter().map(|c| -c).collect() } else { it }))
}

/// In the end the rows that are 0 come first, and then the leading columns descend.
struct HermiteForm {
    rows: Vec<Vec<BigInt>>,
    combinations: Vec<Vec<BigInt>>,
    /// The Gram-Schmidt coefficients of the combinations, each times the volume that makes it whole.
    projections: Vec<Vec<BigInt>>,
    /// The Gram determinant of the first so many combinations.
    volumes: Vec<BigInt>,
}

fn nearest(a: &BigInt, b: &BigInt) -> BigInt {
    (a * 2u8 + b).div_floor(&(b * 2u8))
}

fn subtract(rows: &mut [Vec<BigInt>], k: usize, factor: &BigInt, i: usize) {
    let (before, from) = rows.split_at_mut(k);
    let terms = from[0].iter_mut().zip(&before[i]).filter(|term| !term.1.is_zero());
    terms.for_each(|(entry, other)| *entry -= factor * other);
}

impl HermiteForm {
    fn lead(&self, i: usize) -> Option<usize> {
        self.rows[i].iter().position(|entry| !entry.is_zero())
    }

    /// Takes a multiple of an earlier row i from row k.
    fn reduce(&mut self, k: usize, i: usize) {
        let factor = match self.lead(i) {
            Some(column) => nearest(&self.rows[k][column], &self.rows[i][column]),
            None => nearest(&self.projections[k][i], &self.volumes[i + 1]),
        };
        if !factor.is_zero() {
            subtract(&mut self.rows, k, &factor, i);
            subtract(&mut self.combinations, k, &factor, i);
            subtract(&mut self.projections, k, &factor, i);
            self.projections[k][i] -= factor * &self.volumes[i + 1];
        }
    }

    /// The volume that the first k combinations would have after a swap of k - 1 and k.
    fn swapped_volume(&self, k: usize) -> BigInt {
        let volumes = &self.volumes;
        (&volumes[k - 1] * &volumes[k + 1] + self.projections[k][k - 1].pow(2)) / &volumes[k]
    }

    fn is_in_order(&self, k: usize) -> bool {
        match (self.lead(k - 1), self.lead(k)) {
            (Some(before), Some(own)) => own < before,
            (Some(_), None) => false,
            (None, Some(_)) => true,
            (None, None) => self.swapped_volume(k) * 4u8 >= &self.volumes[k] * 3u8,
        }
    }

    fn swap(&mut self, k: usize) {
        let volume = self.swapped_volume(k);
        let between = self.projections[k].pop().unwrap_or_default();
        self.rows.swap(k - 1, k);
        self.combinations.swap(k - 1, k);
        self.projections.swap(k - 1, k);
        let [before, old, after] = [k - 1, k, k + 1].map(|i| &self.volumes[i]);
        for row in &mut self.projections[k + 1..] {
            if !(row[k - 1].is_zero() && row[k].is_zero()) {
                let second = (&row[k - 1] * after - &row[k] * &between) / old;
                row[k - 1] = (&row[k - 1] * &between + &row[k] * before) / old;
                row[k] = second;
            }
        }
        self.projections[k].push(between);
        self.volumes[k] = volume;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::dice::Dice;

    #[test]
    fn the_relation_holds_and_no_short_one_takes_the_last_vector_less_often() {
        let dice = &mut Dice::new(1);
        for round in 0..300 {
            let width = 1 + round % 3;
            let vectors = [(); 4].map(|()| Vec::from_iter((0..width).map(|_| dice.signed(4))));
            let holds = |c: [i64; 4]| {
                (0..width).all(|j| (0..4).map(|i| c[i] * vectors[i][j]).sum::<i64>() == 0)
            };
            let long = vectors.iter().map(|it| it.iter().map(|&c| c.into()).collect()).collect();
            let found = least_relation(long, &Control::default()).unwrap();
            let found = found.map(|it| [0, 1, 2, 3].map(|i| i64::try_from(&it[i]).unwrap()));
            assert!(found.is_none_or(|c| holds(c) && c[3] > 0), "{vectors:?}");
            let short = (0..9i64.pow(4)).map(|n| [1, 9, 81, 729].map(|place| n / place % 9 - 4));
            for c in short.filter(|&c| c[3] > 0 && holds(c)) {
                assert!(found.is_some_and(|least| c[3] % least[3] == 0), "{vectors:?}");
            }
        }
    }
}
