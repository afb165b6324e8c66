//! Polynomials with integer coefficients.

use std::fmt::Display;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::Monomial;
use crate::algebra::integer::{content, gcd};

/// A polynomial over Z: non-zero terms, greatest monomial first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial {
    pub(super) terms: Vec<(Monomial, BigInt)>,
}

impl Polynomial {
    /// The sum of these terms, in any order and with repeats.
    pub fn from_terms(terms: impl IntoIterator<Item = (Monomial, BigInt)>) -> Self {
        let mut terms = Vec::from_iter(terms);
        terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 += &next.1;
            }
            same
        });
        terms.retain(|term| !term.1.is_zero());
        Self { terms }
    }

    pub fn terms(&self) -> &[(Monomial, BigInt)] {
        &self.terms
    }

    pub fn into_terms(self) -> Vec<(Monomial, BigInt)> {
        self.terms
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The total degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.terms.first().map_or(0, |term| term.0.degree())
    }

    /// The GCD of the coefficients, which is 0 for the zero polynomial.
    pub fn content(&self) -> BigInt {
        content(self.terms.iter().map(|term| &term.1))
    }

    /// The GCD of a number and all coefficients. A short number makes this quick.
    pub fn content_with(&self, n: &BigInt) -> BigInt {
        content([n].into_iter().chain(self.terms.iter().map(|term| &term.1)))
    }

    /// For a divisor of every coefficient.
    pub fn divided(&self, divisor: &BigInt) -> Self {
        Self { terms: self.terms.iter().map(|(m, c)| (m.clone(), c / divisor)).collect() }
    }

    /// The multiple with coprime coefficients, of which the first is positive.
    pub fn primitive(&self) -> Self {
        let sign = self.terms.first().map_or(BigInt::one(), |term| term.1.signum());
        self.divided(&(sign * self.content()))
    }

    /// All of it as words, from which to key random choices.
    pub fn words(&self) -> impl Iterator<Item = u64> {
        let terms = self.terms.iter().flat_map(|(monomial, c)| {
            let powers = monomial.powers().map(|(j, e)| (j as u64) << 32 | u64::from(e));
            powers.chain([c.bits() << 2 | c.sign() as u64]).chain(c.iter_u64_digits())
        });
        terms.chain([0])
    }

    /// As `x^2 - 5*y`.
    pub fn text(&self, names: &[String]) -> String {
        sum_text(self.terms.iter().map(|(monomial, c)| (c, monomial.text(names))))
    }

    /// Divided by an integer, as `1/2*x^2 - y`.
    pub fn text_over(&self, denominator: &BigInt, names: &[String]) -> String {
        sum_text_over(&self.terms, denominator, names)
    }
}

/// Writes terms in the order given, each divided by an integer.
pub fn sum_text_over(
    terms: &[(Monomial, BigInt)],
    denominator: &BigInt,
    names: &[String],
) -> String {
    let fractions: Vec<_> = terms.iter().map(|(_, c)| fraction(c, denominator)).collect();
    sum_text(fractions.iter().zip(terms.iter().map(|term| term.0.text(names))))
}

/// In lowest terms, by our own GCD, which is far quicker on long numbers.
fn fraction(numerator: &BigInt, denominator: &BigInt) -> BigRational {
    let common = gcd(numerator.magnitude(), denominator.magnitude());
    let common = BigInt::from_biguint(denominator.sign(), common);
    BigRational::new_raw(numerator / &common, denominator / &common)
}

/// Writes a sum of (coefficient, monomial) terms, where an empty monomial stands for 1.
pub fn sum_text<'a, C: Signed + Display + 'a>(
    terms: impl IntoIterator<Item = (&'a C, String)>,
) -> String {
    let mut text = String::new();
    for (c, monomial) in terms {
        text += match (text.is_empty(), c.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let size = c.abs();
        text += &match (size.is_one(), monomial.is_empty()) {
            (_, true) => size.to_string(),
            (true, false) => monomial,
            (false, false) => format!("{size}*{monomial}"),
        };
    }
    if text.is_empty() { "0".to_owned() } else { text }
}
