//! The two a priori bounds on ln|Δ| that section 6 of Elliott and Schost tabulates.
//!
//! The formulas are those of the authors' worksheet, and the short names are theirs.

use std::fmt;
use std::ops::{Add, Mul};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::system::System;

/// A non-negative number of any size, held by its natural logarithm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Magnitude(f64);

impl Magnitude {
    fn of(x: f64) -> Self {
        Self(x.ln())
    }

    fn pow(self, exponent: f64) -> Self {
        Self(self.0 * exponent)
    }

    /// The logarithm of a number that is at least 1.
    fn ln(self) -> Self {
        Self::of(self.0)
    }

    /// The five digits that are printed, unless they are past the range of a double.
    pub fn rounded(self) -> Option<f64> {
        self.to_string().parse().ok().filter(|x: &f64| x.is_finite())
    }
}

impl Add for Magnitude {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let high = self.0.max(other.0);
        let low = self.0.min(other.0);
        Self(if low.is_finite() { high + (low - high).exp().ln_1p() } else { high })
    }
}

impl Mul for Magnitude {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self([self.0, other.0].iter().sum())
    }
}

/// Five digits, as `3.4824e6`.
impl fmt::Display for Magnitude {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let decimal = self.0 / std::f64::consts::LN_10;
        let digits = 10f64.powf(decimal.rem_euclid(1.0));
        let exponent = decimal.floor();
        match format!("{digits:.4}").as_str() {
            "10.0000" => write!(f, "1.0000e{}", exponent + 1.0),
            digits => write!(f, "{digits}e{exponent}"),
        }
    }
}

/// s polynomials in n variables, of degree at most d and height at most h.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    pub n: u64,
    pub s: u64,
    pub d: u64,
    /// The natural logarithm of the largest coefficient.
    pub h: f64,
}

impl Size {
    /// Up to this many variables, the logarithm of a bound still carries five digits.
    pub const MOST_VARIABLES: u64 = 1_000_000;

    /// The least size that a system has, with d and h at least 1, as the theorem asks.
    pub fn of(system: &System) -> Self {
        let terms = system.polynomials.iter().flat_map(|f| f.terms());
        let largest = terms.map(|term| term.1.magnitude()).max();
        Self {
            n: system.variables.len() as u64,
            s: system.polynomials.len() as u64,
            d: system.polynomials.iter().map(|f| f.degree() as u64).fold(1, u64::max),
            h: largest.map_or(0.0, logarithm).max(1.0),
        }
    }

    fn magnitudes(self) -> [Magnitude; 4] {
        [self.n as f64, self.s as f64, self.d as f64, self.h].map(Magnitude::of)
    }

    /// The bound of D'Andrea, Ostafe, Shparlinski and Sombra, for finitely many solutions.
    pub fn bound_a(self) -> Magnitude {
        let [_, s, d, h] = self.magnitudes();
        let n = self.n as f64;
        let of = Magnitude::of;
        of(11.0 * n + 4.0) * d.pow(3.0 * n + 1.0) * h
            + of(55.0 * n + 99.0) * (of(2.0 * n + 5.0) * s).ln() * d.pow(3.0 * n + 2.0)
    }

    /// The bound of Elliott and Schost as they published it, for any system.
    pub fn bound_b(self) -> Magnitude {
        let [n, s, d, h] = self.magnitudes();
        let [half, one, two, three, five] = [0.5, 1.0, 2.0, 3.0, 5.0].map(Magnitude::of);
        let m = n + one;
        let d_to_m = d.pow(self.n as f64 + 1.0);
        let ln_m = m.ln();
        let ln_n2 = (n + two).ln();

        // D and H bound the degree and the height of every set in the run.
        let degree = two * d_to_m;
        let height = five * h * n * d_to_m * ln_m + n * n * degree * degree.ln();
        let moved = h + n * n * d * d.ln();
        let form = height + m * ln_n2 * degree;
        let md = m * degree;
        let dd = d * degree;

        let gcd = |a: Magnitude, b: Magnitude, u: Magnitude, v: Magnitude, t: Magnitude| {
            let mixed = a * (v + t * b) + b * (u + t * a) + two * a * b * (t + one).ln();
            t * ((a + b) * (a + b).ln() + mixed) + two * u + v
        };
        let squarefree = |e: Magnitude, u: Magnitude| {
            let u = u + m * ln_n2 * e;
            gcd(m * e, m * e, u, u + e.ln(), m * n)
        };
        let union = |u| squarefree(two * degree, two * u) + two * squarefree(degree, u);

        let u = form + n * degree + degree.ln();
        let v = moved + d * (u + ln_n2) + md * ln_m;
        let hypersurface = form + two * moved + two * gcd(m * d, m * dd, u, v, m * m);

        let norm = d * height + moved * degree;
        let w = norm + n * dd * ln_m;
        let cut = gcd(dd, dd, w, w, n) + dd * dd.ln() + norm + m * dd * ln_m;
        let intersection = form + moved + union(form) + cut;

        let v = height + degree * (u + ln_n2) + md * (m * (n + two)).ln();
        let projection = gcd(md, md * degree, form + (m * ln_n2 + n) * degree, v, m * n);
        let separate = two * height + form + md + squarefree(degree, height) + projection;

        let equation = m * (hypersurface + intersection + union(height)) + half * n * m * separate;
        one + s * equation + n * (three.ln() + three * n.ln() + two * m * d.ln())
    }
}

/// The natural logarithm of a positive integer of any size.
fn logarithm(n: &BigUint) -> f64 {
    let shift = n.bits().saturating_sub(64);
    (n >> shift).to_f64().map_or(0.0, f64::ln) + shift as f64 * std::f64::consts::LN_2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_published_tables_come_out_to_five_digits() {
        let rows: Vec<_> = include_str!("../../tests/data/bounds.tsv").lines().skip(1).collect();
        assert_eq!(rows.len(), 22);
        for row in rows {
            let cells: Vec<f64> = row.split('\t').map(|cell| cell.parse().unwrap()).collect();
            let [n, s, d] = [0, 1, 2].map(|i| cells[i] as u64);
            let size = Size { n, s, d, h: cells[3] };
            let found = [size.bound_a(), size.bound_b()].map(|bound| bound.rounded().unwrap());
            assert_eq!(found, cells[4..], "{row}");
        }
    }

    /// The figures are from the formulas in 40-digit floating point.
    #[test]
    fn the_smallest_and_the_largest_sizes_have_figures() {
        let most = Size::MOST_VARIABLES;
        for ([n, s, d], h, a, b) in [
            ([1, 1, 1], 0.0, "2.9967e2", "1.3032e4"),
            ([200, 5, 10], 10.0, "8.6704e606", "3.4628e623"),
            ([most, most, 10u64.pow(18)], 1e300, "1.1000e54000325", "2.7631e54000398"),
        ] {
            let size = Size { n, s, d, h };
            assert_eq!([size.bound_a(), size.bound_b()].map(|bound| bound.to_string()), [a, b]);
            assert_eq!(size.bound_b().rounded().is_some(), n == 1);
        }
    }

    #[test]
    fn rounding_carries_into_the_exponent() {
        assert_eq!(Magnitude::of(999_999.0).to_string(), "1.0000e6");
    }

    #[test]
    fn a_system_is_measured() {
        let size = |text: &str| Size::of(&text.parse().unwrap());
        assert_eq!(size("x, 0, y"), Size { n: 2, s: 3, d: 1, h: 1.0 });
        let large = size("x^3*y - 10^400");
        assert_eq!(large.d, 4);
        assert!((large.h - 400.0 * 10f64.ln()).abs() < 1e-9);
    }
}
