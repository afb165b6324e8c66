//! How far the factors of f are lifted.
//!
//! For a factor g of f over Z, f·g'/g has integer coefficients, and they add up over a product of
//! factors. The first few are small, so they tell true factors from false ones at a low precision.
//! And a factor of small degree mostly has short coefficients, so that precision often finds it too.

use num_bigint::BigInt;

/// The fewest coefficients of f·g'/g that are looked at.
const FEWEST_TERMS: u64 = 8;

/// A false factor passes the test on them by a chance of about 2 to the minus this.
const SPARE_BITS: u64 = 68;

#[derive(Clone, Copy)]
pub struct Precision {
    /// Those of the modulus.
    pub bits: u64,
    /// So many leading coefficients of f·g'/g, read as digits in base 2, stay below the modulus
    /// over 2^64.
    pub terms: usize,
    /// Whether the coefficients of every factor are sure to fit.
    pub is_full: bool,
}

impl Precision {
    /// Mignotte's bound puts (f·g'/g)(2) below n·4^n·‖f‖. This covers the coefficients of g too.
    pub fn full(f: &[BigInt]) -> Self {
        let length = f.len() as u64;
        let height = f.iter().map(BigInt::bits).max().unwrap_or(0);
        let bits = height + 2 * (length + u64::from(length.ilog2())) + SPARE_BITS;
        Self { bits, terms: f.len() - 1, is_full: true }
    }

    /// With so many bits more than the leading coefficient takes, or the full one if that is near.
    ///
    /// If |f_(n-i)| is at most |f_n|·(R/2)^i for all i, no root is larger than R (Fujiwara, 1916).
    /// Then coefficient j from the top of f·g'/g is at most 2n·|f_n|·R^j.
    pub fn with_room(f: &[BigInt], room: u64) -> Self {
        let degree = f.len() as u64 - 1;
        let leading = f[f.len() - 1].bits();
        let radius = |(c, i): (&BigInt, u64)| (c.bits() + 1).saturating_sub(leading).div_ceil(i);
        let radius_bits = 1 + f.iter().rev().skip(1).zip(1..).map(radius).max().unwrap_or(0);
        let terms = (room / radius_bits).max(FEWEST_TERMS).min(degree);
        let sums = 2 * u64::from(degree.ilog2() + 1);
        let bits = leading + room.max(terms * radius_bits) + sums + SPARE_BITS;
        let full = Self::full(f);
        if 3 * bits > 2 * full.bits {
            return full;
        }
        Self { bits, terms: terms as usize, is_full: false }
    }
}
