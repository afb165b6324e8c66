//! An integer as a short product, for a sentence.

use num_bigint::{BigInt, BigUint};
use num_prime::nt_funcs::factorize64;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::cheap::trial_division;
use crate::algebra::integer::Prime;
use crate::algebra::integer::coprime::divide_out;

/// The most digits that are written out, except in p.
const MOST_DIGITS: usize = 60;

/// The most primes that are shown beside p.
const MOST_PRIMES: usize = 6;

/// As `-75 = -3·5^2`: the power of `p`, the small primes, and last what is left, which may be
/// composite. A number that this does not split stands alone.
pub fn factored_text(n: &BigInt, p: &Prime) -> String {
    if n.is_zero() || n.magnitude() == p.get() {
        return n.to_string();
    }
    let (others, exponent) = divide_out(n.magnitude().clone(), p.get());
    let (mut small, rest) = trial_division(others.clone());
    let last = rest.to_u64().filter(|&word| word > 1).map(factorize64).unwrap_or_default();
    small.extend(last.into_iter().map(|(q, e)| (q, e as u64)));
    small.truncate(MOST_PRIMES);

    let mut powers: Vec<(BigUint, u64)> = small.into_iter().map(|(q, e)| (q.into(), e)).collect();
    let rest = powers.iter().fold(others, |rest, (q, _)| divide_out(rest, q).0);
    powers.extend((exponent > 0).then(|| (p.get().clone(), exponent)));
    powers.sort();
    let power = |(q, e): (BigUint, u64)| if e == 1 { q.to_string() } else { format!("{q}^{e}") };
    let mut factors: Vec<String> = powers.into_iter().map(power).collect();
    factors.extend((!rest.is_one()).then(|| abbreviated(&rest)));

    let sign = if n.is_negative() { "-" } else { "" };
    let (whole, product) = (abbreviated(n.magnitude()), factors.join("·"));
    match product.is_empty() || product == whole {
        true => format!("{sign}{whole}"),
        false => format!("{sign}{whole} = {sign}{product}"),
    }
}

fn abbreviated(n: &BigUint) -> String {
    let digits = n.to_string();
    match digits.len() {
        ..=MOST_DIGITS => digits,
        length => format!("{}…{} ({length} digits)", &digits[..6], &digits[length - 6..]),
    }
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
            assert_eq!(text(n.into()), expected);
        }
        let mersenne = (BigInt::one() << 521u32) - 1;
        assert_eq!(
            text(mersenne * 10),
            "686479…571510 (158 digits) = 2·5·686479…057151 (157 digits)"
        );
    }
}
