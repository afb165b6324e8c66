//! The real roots of an integer polynomial, by exact signs at dyadic numbers.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use crate::control::Control;
use crate::error::Result;

/// An integer m stands for m / 2^PRECISION.
const PRECISION: usize = 128;

/// The value at a dyadic number. Coefficients come constant term first.
fn value(polynomial: &[BigInt], at: &BigInt) -> BigRational {
    let terms = polynomial.iter().rev().enumerate();
    let sum = terms.fold(BigInt::ZERO, |sum, (j, c)| sum * at + (c << (j * PRECISION)));
    BigRational::new_raw(sum, BigInt::one() << (polynomial.len().saturating_sub(1) * PRECISION))
}

pub fn derivative(polynomial: &[BigInt]) -> Vec<BigInt> {
    polynomial.iter().enumerate().skip(1).map(|(j, c)| c * j).collect()
}

/// The quotient of two polynomials at a root that [`real_roots`] gave.
pub fn quotient_at(above: &[BigInt], below: &[BigInt], root: &BigInt) -> Option<f64> {
    let above = value(above, root);
    let below = value(below, root);
    let denominator = Some(above.denom() * below.numer()).filter(|d| *d != BigInt::ZERO)?;
    BigRational::new_raw(above.numer() * below.denom(), denominator).to_f64()
}

/// The places where the sign changes, in increasing order: one at most between two of the derivative.
pub fn real_roots(polynomial: &[BigInt], control: &Control) -> Result<Vec<BigInt>> {
    let Some((leading, rest)) = polynomial.split_last() else { return Ok(Vec::new()) };
    // Fujiwara's bound, which also holds the roots of all derivatives.
    let bits =
        rest.iter().rev().zip(1..).map(|(c, j)| (c.bits() + 1).saturating_sub(leading.bits()) / j);
    let bound = BigInt::one() << (bits.max().unwrap_or(0) as usize + 2 + PRECISION);
    let next = |f: &Vec<BigInt>| (f.len() > 2).then(|| derivative(f));
    let derivatives: Vec<_> = std::iter::successors(Some(polynomial.to_vec()), next).collect();
    let mut roots = Vec::new();
    for f in derivatives.iter().rev() {
        let negative = |at: &BigInt| value(f, at).numer().is_negative();
        let ends: Vec<_> =
            [-&bound].into_iter().chain(roots.drain(..)).chain([bound.clone()]).collect();
        for pair in ends.windows(2).filter(|pair| negative(&pair[0]) != negative(&pair[1])) {
            let mut low = pair[0].clone();
            let mut high = pair[1].clone();
            let negative_below = negative(&low);
            while &high - &low > BigInt::one() {
                control.check()?;
                let middle = (&low + &high) >> 1;
                if negative(&middle) == negative_below { low = middle } else { high = middle }
            }
            roots.push(high);
        }
    }
    Ok(roots)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn roots(coefficients: &[i64]) -> Vec<f64> {
        let polynomial: Vec<_> = coefficients.iter().map(|&c| BigInt::from(c)).collect();
        let t = [0.into(), 1.into()];
        let one = [1.into()];
        let found = real_roots(&polynomial, &Control::default()).unwrap();
        found
            .iter()
            .map(|root| (quotient_at(&t, &one, root).unwrap() * 1e6).round() / 1e6)
            .collect()
    }

    #[test]
    fn finds_the_real_roots_and_no_others() {
        assert_eq!(roots(&[0, -5, 1]), [0.0, 5.0]);
        assert_eq!(roots(&[1, 0, 1]), [0.0; 0]);
        assert_eq!(roots(&[-5, 0, -4, 0, 1]), [-2.236068, 2.236068]);
        assert_eq!(roots(&[-1_000_000_000, 8]), [1.25e8]);
        assert_eq!(roots(&[1_001_000, -2_001_000, 1_000_000]), [1.0, 1.001]);
    }
}
