//! Rational numbers from their l-adic digits, for one prime l after another.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::reconstruct;
use super::simultaneous::{CommonDenominator, Simultaneous};
use crate::algebra::dice::Dice;
use crate::algebra::field::Word;
use crate::parallel;

/// Room for the margin of a reconstruction, and for a factor that the probe hides.
const SPARE_BITS: u64 = 100;

/// The digits in one base.
struct Digits {
    field: Word,
    /// For each place, the digit of each number.
    places: Vec<Vec<i64>>,
    /// The base to the number of places.
    modulus: BigInt,
    /// A random combination of the numbers. It is a short fraction once they all are.
    probe: BigInt,
}

/// The digits so far of some numbers.
pub struct Expansion {
    count: usize,
    bases: Vec<Digits>,
    search: Simultaneous,
    next_try: usize,
}

impl Expansion {
    pub fn new(count: usize) -> Self {
        Self { count, bases: Vec::new(), search: Simultaneous::of_digits(count), next_try: 2 }
    }

    /// In all bases together.
    pub fn places(&self) -> usize {
        self.bases.iter().map(|digits| digits.places.len()).sum()
    }

    pub fn bytes(&self) -> u64 {
        (self.places() * self.count * size_of::<i64>()) as u64
    }

    /// The digits from now on are in the base of this prime. Says whether it is a new one.
    pub fn begin(&mut self, field: &Word) -> bool {
        let is_new = self.bases.iter().all(|digits| digits.field.modulus() != field.modulus());
        if is_new {
            self.search.begin_digits();
            self.bases.push(Digits {
                field: field.clone(),
                places: Vec::new(),
                modulus: 1.into(),
                probe: BigInt::ZERO,
            });
        }
        is_new
    }

    /// Takes the next digit of each number. Gives their numerators over a common denominator, once
    /// there are places enough.
    pub fn push(&mut self, place: Vec<i64>) -> Option<Vec<BigInt>> {
        let digits = self.bases.last_mut()?;
        let mut dice = Dice::new(0);
        let sum: i128 = place.iter().map(|&digit| i128::from(digit * dice.signed(255))).sum();
        digits.probe += &digits.modulus * sum;
        digits.modulus *= digits.field.modulus();
        let was_found = self.search.found().is_some();
        self.search.add_digits(&digits.field, &place);
        digits.places.push(place);

        let found = self.search.found().cloned();
        if self.places() < self.next_try && found.is_some() == was_found {
            return None;
        }
        self.next_try += 1 + self.next_try / 24;
        let CommonDenominator { denominator, bits } = found.or_else(|| self.by_probe())?;
        // With the probe's denominator cleared, the numbers are about as long as its numerator.
        let scale = BigInt::from(denominator);
        self.cleared(&scale, bits + SPARE_BITS).or_else(|| self.cleared(&scale, u64::MAX))
    }

    fn by_probe(&self) -> Option<CommonDenominator> {
        let moduli = Moduli::new(self.bases.iter().map(|digits| digits.modulus.clone()))?;
        let probe = moduli.combine(self.bases.iter().map(|digits| digits.probe.clone()));
        let residue = probe.mod_floor(&moduli.product).into_parts().1;
        let (numerators, denominator) = reconstruct(&[residue], moduli.product.magnitude())?;
        Some(CommonDenominator { denominator, bits: numerators[0].bits() })
    }

    /// The numerators of the numbers times `scale`, from the first places that hold so many bits.
    fn cleared(&self, scale: &BigInt, mut bits: u64) -> Option<Vec<BigInt>> {
        let mut used: Vec<(u64, &[Vec<i64>])> = Vec::new();
        for Digits { field, places, .. } in &self.bases {
            let each = u64::from(field.modulus().ilog2());
            let count = bits.div_ceil(each).min(places.len() as u64);
            used.extend((count > 0).then(|| (field.modulus(), &places[..count as usize])));
            bits = bits.saturating_sub(count * each);
        }
        let powers = used.iter().map(|(base, places)| BigInt::from(*base).pow(places.len() as u32));
        let moduli = Moduli::new(powers)?;
        let residue = |i: usize| {
            let in_base = |&(base, places): &(u64, &[Vec<i64>])| {
                places.iter().rev().fold(BigInt::ZERO, |sum, place| sum * base + place[i])
            };
            let number = moduli.combine(used.iter().map(in_base));
            (number * scale).mod_floor(&moduli.product).into_parts().1
        };
        let residues: Vec<BigUint> = parallel::map((0..self.count).collect(), residue);
        Some(reconstruct(&residues, moduli.product.magnitude())?.0)
    }
}

/// A few coprime moduli, ready for Garner's method.
struct Moduli {
    /// Each modulus, the product of the earlier ones, and the inverse of that.
    steps: Vec<[BigInt; 3]>,
    product: BigInt,
}

impl Moduli {
    fn new(moduli: impl Iterator<Item = BigInt>) -> Option<Self> {
        let mut this = Self { steps: Vec::new(), product: 1.into() };
        for modulus in moduli {
            let earlier = this.product.clone();
            let inverse = this.product.modinv(&modulus)?;
            this.product *= &modulus;
            this.steps.push([modulus, earlier, inverse]);
        }
        Some(this)
    }

    /// A number with these residues.
    fn combine(&self, mut residues: impl Iterator<Item = BigInt>) -> BigInt {
        let mut number = residues.next().unwrap_or_default();
        for (residue, [modulus, earlier, inverse]) in residues.zip(&self.steps[1..]) {
            number += (residue - &number) % modulus * inverse % modulus * earlier;
        }
        number
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::Numbers;
    use super::*;
    use crate::algebra::field::{Field, PrimeField};
    use crate::algebra::integer::is_word_prime;

    #[test]
    fn fractions_come_back_however_their_digits_are_shared_among_primes() {
        let mut numbers = Numbers::new(8);
        for (count, above, below) in [(3, 300, 300), (40, 900, 900), (40, 900, 5), (40, 9, 900)] {
            for places in [1, 7, 100] {
                let denominator = BigInt::from(numbers.of(below));
                let mut numerators: Vec<_> = (1..count).map(|_| numbers.signed(above)).collect();
                numerators.push(1.into());
                let mut expansion = Expansion::new(count);
                let primes = (0..1u64 << 35).rev().filter(|&n| is_word_prime(n)).take(70);
                let found = primes.map(Word::new).find_map(|k| {
                    assert!(expansion.begin(&k) && !expansion.begin(&k));
                    let inverse = k.inverse(&k.residue(&denominator)).unwrap();
                    let mut rests = numerators.clone();
                    let digit = |rest: &mut BigInt| {
                        let digit = k.balanced(k.mul(&k.residue(rest), &inverse));
                        *rest = (&*rest - &denominator * digit) / k.modulus();
                        digit
                    };
                    (0..places).find_map(|_| expansion.push(rests.iter_mut().map(digit).collect()))
                });
                assert_eq!(found, Some(numerators));
                assert!(above + below < 1800 || expansion.places() < 36, "{}", expansion.places());
            }
        }
    }
}
