//! Recovering rational numbers from their residues.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::euclid::{Euclid, gcd};
use crate::parallel;

/// Work on more bits than this is shared among the threads.
pub(super) const SHARED_BITS: u64 = 1 << 17;

/// The bits of the modulus that an entry must leave unused. Noise does so once in 2^39 times.
const MARGIN: u64 = 40;

/// The rationals with these residues, as numerators over their least common denominator.
///
/// An entry needs a modulus some 40 bits longer than its numerator and denominator together, and
/// the part of its denominator that earlier entries have shown is free. The answer is `None` at the
/// first entry that does not fit.
pub fn reconstruct(residues: &[BigUint], modulus: &BigUint) -> Option<(Vec<BigInt>, BigUint)> {
    if modulus.bits() <= MARGIN {
        return None;
    }
    let mut denominators = Denominators { modulus, chain: vec![BigUint::one()] };
    let mut entries = Vec::with_capacity(residues.len());
    while entries.len() < residues.len() {
        // Blocks double, so that a failure wastes no more work than was done before it.
        let block = &residues[entries.len()..residues.len().min(2 * entries.len() + 1)];
        let known = denominators.chain.len();
        let is_long = block.len() as u64 * modulus.bits() > SHARED_BITS;
        let quick =
            parallel::map_if(is_long, block.iter().collect(), |r| denominators.over_known(r));
        for (entry, residue) in quick.into_iter().zip(block) {
            let grown = denominators.chain.len() > known;
            let entry = entry.or_else(|| grown.then(|| denominators.over_known(residue))?);
            entries.push(entry.or_else(|| denominators.extend(residue))?);
        }
    }
    let common = denominators.last();
    let scales: Vec<BigInt> = denominators.chain.iter().map(|d| (common / d).into()).collect();
    let numerators = entries.into_iter().map(|(numerator, link)| numerator * &scales[link]);
    Some((numerators.collect(), common.clone()))
}

/// The common denominator as it grows. An entry is a numerator and an index into the chain.
struct Denominators<'a> {
    modulus: &'a BigUint,
    chain: Vec<BigUint>,
}

impl Denominators<'_> {
    fn last(&self) -> &BigUint {
        &self.chain[self.chain.len() - 1]
    }

    fn over_known(&self, residue: &BigUint) -> Option<(BigInt, usize)> {
        let over = |link: usize| {
            integer(residue * &self.chain[link] % self.modulus, self.modulus).map(|n| (n, link))
        };
        over(0).or_else(|| over(self.chain.len() - 1))
    }

    fn extend(&mut self, residue: &BigUint) -> Option<(BigInt, usize)> {
        let known = self.last();
        let (numerator, new) = fraction(residue * known, self.modulus).or_else(|| {
            // An entry that has little to do with the known denominator is shorter without it.
            let alone = (!known.is_one()).then(|| fraction(residue.clone(), self.modulus));
            let (numerator, denominator) = alone??;
            let shared = gcd(&denominator, known);
            Some((numerator * BigInt::from(known / &shared), denominator / shared))
        })?;
        if !new.is_one() {
            self.chain.push(known * new);
        }
        Some((numerator, self.chain.len() - 1))
    }
}

/// The representative of least absolute value, if it leaves the margin.
fn integer(residue: BigUint, modulus: &BigUint) -> Option<BigInt> {
    let fits = |n: &BigUint| n.bits() + MARGIN <= modulus.bits();
    if fits(&residue) {
        return Some(residue.into());
    }
    let opposite = modulus - residue;
    fits(&opposite).then(|| -BigInt::from(opposite))
}

/// The shortest fraction with this residue, in lowest terms, if it leaves the margin.
///
/// It stands before the largest quotient of Euclid's algorithm (Monagan's maximal quotient rule).
pub(super) fn fraction(residue: BigUint, modulus: &BigUint) -> Option<(BigInt, BigUint)> {
    let residue = residue % modulus;
    if let Some(n) = integer(residue.clone(), modulus) {
        return Some((n, BigUint::one()));
    }
    // Each quotient is one more chance for noise to pass, so long numbers get a wider margin.
    let mut spare = MARGIN.max(MARGIN - 8 + u64::from(modulus.bits().ilog2()));
    let mut best = None;
    let mut euclid = Euclid::new([modulus.clone(), residue], 1);
    loop {
        euclid.reduce(0, MARGIN - 8);
        let i = euclid.larger();
        let numerator = &euclid.pair[1 - i];
        let denominator = &euclid.rows[0][i];
        if numerator.is_zero() || euclid.pair[i].bits() < spare {
            break;
        }
        let left = modulus.bits().saturating_sub(numerator.bits() + denominator.bits());
        if left >= spare {
            spare = left + 1;
            let numerator = BigInt::from(numerator.clone());
            best = Some((if i == 0 { numerator } else { -numerator }, denominator.clone()));
        }
        euclid.subtract(i, &(&euclid.pair[i] / numerator));
    }
    // A common factor would divide the modulus, and leave the congruence unproved there.
    best.filter(|(numerator, denominator)| gcd(numerator.magnitude(), denominator).is_one())
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;
    use num_rational::BigRational;

    use super::super::testing::Numbers;
    use super::*;

    /// Checks that the fractions come back from a modulus of at most `bits` bits.
    fn round_trip(fractions: &[BigRational], bits: u64) {
        let modulus = BigInt::from(1_000_003).pow((bits / 20) as u32);
        let residue = |x: &BigRational| {
            let inverse = x.denom().modinv(&modulus).unwrap();
            (x.numer() * inverse).mod_floor(&modulus).into_parts().1
        };
        let residues: Vec<_> = fractions.iter().map(residue).collect();
        let common = fractions.iter().fold(BigInt::one(), |lcm, x| lcm.lcm(x.denom()));
        let numerators = fractions.iter().map(|x| (x * &common).to_integer()).collect();
        let expected = (numerators, common.into_parts().1);
        assert_eq!(reconstruct(&residues, modulus.magnitude()), Some(expected));
    }

    #[test]
    fn fractions_of_any_balance_cost_their_own_size() {
        let mut numbers = Numbers::new(2);
        for (bits, rounds, entries) in [(30, 100, 6), (400, 100, 6), (16_000, 4, 2)] {
            for _ in 0..rounds {
                let mut draw = |_| {
                    let above = numbers.below(bits);
                    BigRational::new(numbers.signed(above), numbers.of(bits - above).into())
                };
                round_trip(
                    &(0..entries).map(&mut draw).collect::<Vec<_>>(),
                    bits + bits / 200 + 70,
                );
            }
        }
    }

    #[test]
    fn a_known_denominator_is_free() {
        let mut numbers = Numbers::new(3);
        let denominator = BigInt::from(numbers.of(900));
        let numerators = [BigInt::one(), numbers.signed(900), BigInt::zero(), numbers.signed(900)];
        round_trip(&numerators.map(|n| BigRational::new(n, denominator.clone())), 980);
    }

    #[test]
    fn noise_is_refused() {
        let mut numbers = Numbers::new(4);
        for bits in (2..600).chain([20_000]) {
            let modulus = numbers.of(bits);
            let noise = numbers.of(bits + 64) % &modulus;
            assert_eq!(reconstruct(&[BigUint::one(), noise], &modulus), None);
        }
    }
}
