//! An integer as a short product, for a sentence.

use std::time::Duration;

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use super::factor;
use crate::algebra::integer::coprime::divide_out;
use crate::algebra::integer::{Prime, SENTENCE_DIGITS};
use crate::control::Control;

/// As `-75 = -3·5^2`, in which every factor is prime. A prime stands alone, and a long p is called
/// `p`. Nothing for an integer that is too long for a sentence even so.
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
    // What fits a sentence is factored in a few milliseconds.
    let found = factor(&[others], Duration::MAX, 0, &|_| (), &Control::default()).ok()?;
    if !found.composites.is_empty() {
        return None;
    }
    let mut primes = found.primes;
    primes.extend((exponent > 0).then(|| p.clone()));
    primes.sort();
    let power = |q: &Prime| match q.valuation(n) {
        1 => q.in_a_sentence(),
        e => format!("{}^{e}", q.in_a_sentence()),
    };
    let factors: Vec<String> = primes.iter().map(power).collect();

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
    use num_traits::One;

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
            (6_469_693_230, "6469693230 = 2·3·5·7·11·13·17·19·23·29"),
        ] {
            assert_eq!(text(n.into()).unwrap(), expected);
        }
        let [a, b] = [100_000_000_000_031u64, 100_000_000_000_067].map(BigInt::from);
        assert!(text(&a * &b * 5).unwrap().ends_with(&format!(" = 5·{a}·{b}")));
        assert!(text(&a * &a * 5).unwrap().ends_with(&format!(" = 5·{a}^2")));
        let mersenne = (BigInt::one() << 521u32) - 1u8;
        assert_eq!(text(&mersenne * 10), None);
        let long = Prime::new(mersenne.magnitude().clone()).unwrap();
        assert_eq!(factored_text(&(mersenne * -12), &long).unwrap(), "-2^2·3·p");
    }
}
