//! Reading back what [`Polynomial::text`] writes.

use num_bigint::{BigInt, BigUint};
use rustc_hash::FxHashMap;

use super::{Monomial, Polynomial};
use crate::error::{Error, Result};
use crate::text::quoted;

/// Sums and products of two degrees then stay within a word.
const MOST_DEGREE: u32 = 1 << 30;

impl Polynomial {
    /// Fails on anything but a sum of terms such as `-5*x^2*y` in these names, which must differ.
    pub fn from_text(text: &str, names: &[String]) -> Result<Self> {
        let wrong = || Error::input(format!("{} is no polynomial in its variables", quoted(text)));
        let indices: FxHashMap<&str, usize> = names.iter().map(String::as_str).zip(0..).collect();
        if indices.len() < names.len() {
            return Err(wrong());
        }
        let mut terms = Vec::new();
        let mut rest = text.trim();
        loop {
            let unsigned = rest.strip_prefix(['+', '-']).unwrap_or(rest);
            let (written, tail) =
                unsigned.split_at(unsigned.find(['+', '-']).unwrap_or(unsigned.len()));
            let (monomial, c) = term(written, &indices).ok_or_else(wrong)?;
            terms.push((monomial, if rest.starts_with('-') { -c } else { c }));
            rest = tail;
            if rest.is_empty() {
                return Ok(Self::from_terms(terms));
            }
        }
    }
}

fn term(text: &str, indices: &FxHashMap<&str, usize>) -> Option<(Monomial, BigInt)> {
    let mut factors = text.split('*').map(str::trim).peekable();
    let number = factors.next_if(|first| first.starts_with(|c: char| c.is_ascii_digit()));
    let c: BigUint = number.unwrap_or("1").parse().ok()?;
    let mut powers = Vec::new();
    let mut room = MOST_DEGREE;
    for factor in factors {
        let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
        let exponent = exponent.parse().ok()?;
        room = room.checked_sub(exponent)?;
        powers.push((*indices.get(name)?, exponent));
    }
    Some((Monomial::from_powers(powers), c.into()))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn names() -> [String; 3] {
        ["x", "y[1,2]", "α'"].map(String::from)
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn a_text_reads_back(terms in prop::collection::vec((-3..4, [0..3u32, 0..3, 0..3]), 0..6)) {
            let term = |(c, e): (i32, [u32; 3])| (Monomial::from_powers((0..).zip(e)), c.into());
            let f = Polynomial::from_terms(terms.into_iter().map(term));
            prop_assert_eq!(Polynomial::from_text(&f.text(&names()), &names()), Ok(f));
        }
    }

    #[test]
    fn other_texts_are_refused() {
        for text in ["", "x +", "x + - 1", "z", "x*2", "(x)", "1/2", "x^1073741824*x", "x x"] {
            assert!(Polynomial::from_text(text, &names()).is_err(), "{text}");
        }
    }
}
