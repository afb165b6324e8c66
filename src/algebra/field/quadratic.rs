//! Extensions of degree 2, which serve all primes from 23,171 to 2^29.

use super::{Field, Word};

/// z² = constant + linear·z. Digits are below 2^29, so a few of their products fit in a word.
#[derive(Clone, Copy, Debug)]
pub struct Quadratic {
    constant: u64,
    linear: u64,
}

impl Quadratic {
    /// From z² as (exponent, coefficient) terms.
    pub fn new(tail: &[(usize, u64)]) -> Self {
        let coefficient = |e| tail.iter().find(|term| term.0 == e).map_or(0, |term| term.1);
        Self { constant: coefficient(0), linear: coefficient(1) }
    }

    /// From three unreduced coefficients, which are below 2^63.
    #[inline(always)]
    pub fn fold<const N: usize>(self, base: &Word, wide: &[u64]) -> [u32; N] {
        let top = base.reduce(wide[2]);
        element(base, wide[0] + top * self.constant, wide[1] + top * self.linear)
    }

    /// The conjugate over the norm.
    pub fn inverse<const N: usize>(self, base: &Word, a: &[u32; N]) -> Option<[u32; N]> {
        let [a0, a1] = digits(a);
        let low = base.reduce(a0 + a1 * self.linear);
        let high = base.neg(&a1);
        let norm = base.reduce(a0 * low + base.reduce(a1 * high) * self.constant);
        let scale = base.inverse(&norm)?;
        Some(element(base, low * scale, high * scale))
    }

    /// By the matrix of the factor.
    #[inline]
    pub fn add_scaled<const N: usize>(
        self,
        base: &Word,
        target: &mut [[u32; N]],
        factor: &[u32; N],
        source: &[[u32; N]],
    ) {
        let [f0, f1] = digits(factor);
        let [g0, g1] = digits::<N>(&element(base, f1 * self.constant, f0 + f1 * self.linear));
        for (target, source) in target.iter_mut().zip(source) {
            let [t0, t1] = digits(target);
            let [s0, s1] = digits(source);
            *target = element(base, t0 + f0 * s0 + g0 * s1, t1 + f1 * s0 + g1 * s1);
        }
    }
}

#[inline(always)]
fn digits<const N: usize>(a: &[u32; N]) -> [u64; 2] {
    [a[0].into(), a[1].into()]
}

#[inline(always)]
fn element<const N: usize>(base: &Word, low: u64, high: u64) -> [u32; N] {
    let mut element = [0; N];
    element[0] = base.reduce(low) as u32;
    element[1] = base.reduce(high) as u32;
    element
}
