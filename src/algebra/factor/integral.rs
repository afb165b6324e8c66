//! Polynomials over Z and Z/m, as coefficients from the lowest.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::algebra::integer::without_content;

pub fn product(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let mut sums = vec![BigInt::ZERO; (a.len() + b.len()).saturating_sub(1)];
    for (i, x) in a.iter().enumerate() {
        sums[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
    }
    sums
}

pub fn derivative(f: &[BigInt]) -> Vec<BigInt> {
    f.iter().enumerate().skip(1).map(|(i, c)| c * i).collect()
}

pub fn at_two(f: &[BigInt]) -> BigInt {
    f.iter().enumerate().map(|(i, c)| c << i).sum()
}

/// The quotient and the remainder by a monic g, modulo m. The remainder has deg g coefficients.
pub fn divide_monic(f: &[BigInt], g: &[BigInt], m: &BigInt) -> (Vec<BigInt>, Vec<BigInt>) {
    let degree = g.len() - 1;
    let mut rest = f.to_vec();
    rest.resize(f.len().max(degree), BigInt::ZERO);
    for top in (degree..rest.len()).rev() {
        let c = &rest[top] % m;
        rest[top - degree..top].iter_mut().zip(g).for_each(|(sum, y)| *sum -= &c * y);
        rest[top] = c;
    }
    let quotient = rest.split_off(degree);
    (quotient, rest.iter().map(|c| c.mod_floor(m)).collect())
}

/// f/g over Z, if that leaves nothing.
pub fn exact_quotient(f: &[BigInt], g: &[BigInt]) -> Option<Vec<BigInt>> {
    let (leading, lower) = g.split_last()?;
    let mut rest = f.to_vec();
    for top in (lower.len()..rest.len()).rev() {
        let (c, remainder) = rest[top].div_rem(leading);
        remainder.is_zero().then_some(())?;
        rest[top - lower.len()..top].iter_mut().zip(lower).for_each(|(sum, y)| *sum -= &c * y);
        rest[top] = c;
    }
    let quotient = rest.split_off(lower.len().min(rest.len()));
    rest.iter().all(Zero::is_zero).then_some(quotient)
}

/// A non-zero f with coprime coefficients, the last of them positive.
pub fn primitive(f: &[BigInt]) -> Vec<BigInt> {
    let f = without_content(f);
    if f.last().is_some_and(Signed::is_negative) { f.into_iter().map(|c| -c).collect() } else { f }
}

/// The residue of least absolute value.
pub fn centred(c: &BigInt, m: &BigInt) -> BigInt {
    let half: BigInt = m >> 1;
    (c + &half).mod_floor(m) - half
}
