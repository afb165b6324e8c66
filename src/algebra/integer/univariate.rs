//! Integers that belong to a polynomial over Z, given by its coefficients from the lowest up.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::{gcd, primes_between, reconstruct_words};
use crate::algebra::dense;
use crate::algebra::field::{Field, PrimeField, Word};
use crate::control::Control;
use crate::error::Result;
use crate::parallel;

const PRIME_BITS: u64 = 61;

/// The GCD of the coefficients.
pub fn content<'a>(coefficients: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let mut content = BigUint::ZERO;
    for c in coefficients {
        content = if content.is_zero() {
            c.magnitude().clone()
        } else {
            gcd(&content, &(c.magnitude() % &content))
        };
        if content.is_one() {
            break;
        }
    }
    content.into()
}

/// The coefficients, of which one at least is not 0, divided by their GCD.
pub fn without_content(coefficients: &[BigInt]) -> Vec<BigInt> {
    let divisor = content(coefficients);
    coefficients.iter().map(|c| c / &divisor).collect()
}

/// The discriminant of a polynomial that is not constant, from enough primes for Hadamard's bound.
pub fn discriminant(q: &[BigInt], control: &Control) -> Result<BigInt> {
    let degree = q.len() - 1;
    let height = q.iter().map(BigInt::bits).max().unwrap_or(0) + 2 * u64::from(q.len().ilog2() + 1);
    let count = 2 * degree as u64 * height / PRIME_BITS + 3;
    let range = [PRIME_BITS, PRIME_BITS + 1].map(|bits| BigUint::one() << bits);
    let words = primes_between(&range[0], &range[1]).filter(|prime| !prime.divides(&q[degree]));
    let primes: Vec<_> =
        words.flat_map(|prime| prime.get().to_u64_digits()).take(count as usize).collect();
    let image = |&prime: &u64| {
        control.check()?;
        let k = Word::new(prime);
        let q: Vec<_> = q.iter().map(|c| k.residue(c)).collect();
        let monic = dense::monic(&k, &q);
        let norm = dense::norm(&k, &dense::derivative(&k, &monic), &monic);
        let value = k.mul(&norm, &k.power(q[degree], 2 * degree as u64 - 2));
        Ok([if degree % 4 >= 2 { k.neg(&value) } else { value }])
    };
    let images: Vec<_> =
        parallel::map(primes.iter().collect(), image).into_iter().collect::<Result<_>>()?;
    let images: Vec<_> = images.iter().map(|image| &image[..]).collect();
    let found =
        reconstruct_words(&primes, &images).and_then(|(mut numerators, _)| numerators.pop());
    found.ok_or_else(|| crate::error::Error::Undecided("a discriminant outgrew its bound".into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_discriminant_of_a_cubic_is_the_classical_one() {
        let large = BigInt::from(10).pow(60);
        for [d, c, b, a] in [[-5, 0, 0, 1], [7, -3, 2, 11], [0, 1, 2, 1]] {
            let [a, b, c, d]: [BigInt; 4] = [a.into(), b * &large, c.into(), d * &large];
            let classical =
                (&b * &c).pow(2) - 4 * &a * c.pow(3) - 4 * b.pow(3) * &d - 27 * (&a * &d).pow(2)
                    + 18 * &a * &b * &c * &d;
            assert_eq!(discriminant(&[d, c, b, a], &Control::default()), Ok(classical));
        }
    }
}
