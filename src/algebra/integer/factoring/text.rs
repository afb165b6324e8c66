//! An integer as a short product, for a sentence.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::cheap::trial_division;
use super::word::word_factors;
use crate::algebra::integer::coprime::divide_out;
use crate::algebra::integer::{Prime, SENTENCE_DIGITS};
use crate::arrange::Arrange;

/// The most primes that are shown beside p.
const MOST_PRIMES: usize = 6;

/// As `-75 = -3·5^2`: the power of `p`, the small primes, and last what is left, which may be
/// composite. A number that this does not split stands alone, and a long p is called `p`.
/// Nothing for an integer that is too long for a sentence even so.
pub fn factored_text(n: &BigInt, p: &Prime) -> Option<String> {
    if n.is_zero() {
        return Some(n.to_string());
    }
    let is_short = |n: &BigUint| {
        n.bits() <= 4 * SENTENCE_DIGITS as u64 && n.to_string().len() <= SENTENCE_DIGITS
    };
    let (others, exponent) = divide_out(n.magnitude().clone(), p.get());
    if !is_short(if is_short(p.get()) { n.magnitude() } else { &others }) {
        return None;
    }
    let (mut small, rest) = trial_division(others.clone());
    let last = rest.to_u64().filter(|&word| word > 1).map(word_factors).unwrap_or_default();
    small.extend(last);
    small.truncate(MOST_PRIMES);

    let mut powers: Vec<(BigUint, u64)> = small.into_iter().map(|(q, e)| (q.into(), e)).collect();
    let rest = powers.iter().fold(others, |rest, (q, _)| divide_out(rest, q).0);
    powers.extend((exponent > 0).then(|| (p.get().clone(), exponent)));
    powers.arrange();
    let power = |(q, e): (BigUint, u64)| {
        let base = if q == *p.get() { p.in_a_sentence() } else { q.to_string() };
        if e == 1 { base } else { format!("{base}^{e}") }
    };
    let mut factors: Vec<String> = powers.into_iter().map(power).collect();
    factors.extend((!rest.is_one()).then(|| rest.to_string()));

    let sign = if n.is_negative() { "-" } else { "" };
    let product = format!("{sign}{}", factors.join("·"));
    Some(match n.to_string() {
        _ if !is_short(n.magnitude()) => product,
        whole if factors.is_empty() || product == whole => whole,
        whole => format!("{whole} = {product}"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_read_well() {
        let text = |n: BigInt| factored_text(&n, &Prime::new(5u8).unwrap());
        for (n, expected) in [
            (10i64, "10 = 2·5"),
            (-75, "-75 = -3·5^2"),
            (25, "25 = 5^2"),
            (-5, "-5"),
            (7, "7"),
            (-1, "-1"),
            (0, "0"),
            (5 * 65_537 * 65_539, "21476147215 = 5·65537·65539"),
            (6_469_693_230, "6469693230 = 2·3·5·7·11·13·17·12673"),
        ] {
            assert_eq!(text(n.into()).unwrap(), expected);
        }
        let mersenne = (BigInt::one() << 521u32) - 1u8;
        assert_eq!(text(&mersenne * 10), None);
        let long = Prime::new(mersenne.magnitude().clone()).unwrap();
        assert_eq!(factored_text(&(mersenne * -12), &long).unwrap(), "-2^2·3·p");
    }
}
