//! Whole numbers and primes, as they are typed after a flag or a command.

use num_bigint::{BigInt, BigUint};

use super::parse_polynomial;
use crate::algebra::integer::Prime;
use crate::error::{Error, Result};

/// In decimal, or as an expression such as `2^127-1` or `(3^7-1)/2`.
pub fn whole_number(text: &str) -> Result<BigUint> {
    let constant = || {
        let terms = parse_polynomial(text, &[]).ok()?.into_terms();
        Some(terms.into_iter().next().map(|term| term.1).unwrap_or_default())
    };
    let value = text.trim().parse::<BigInt>().ok().or_else(constant);
    value
        .and_then(|value| value.to_biguint())
        .ok_or_else(|| Error::input(format!("{text:?} cannot be read as a positive whole number")))
}

pub fn prime(text: &str) -> Result<Prime> {
    // What we cannot read, such as 11!+1, may well be prime.
    let unread =
        |_| Error::input(format!("{text:?} is not prime, or not written like 101 or 2^7-1"));
    Ok(Prime::new(whole_number(text).map_err(unread)?)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_numbers_may_be_expressions() {
        assert_eq!(whole_number("2^31 - 1"), Ok(BigUint::from(2147483647u32)));
        assert_eq!(whole_number("(3**7-1)/2"), Ok(BigUint::from(1093u32)));
        for wrong in ["", "-3", "2-5", "1.5", "7/2", "x", "2^-1", "1)*(2+", "(5", "9^9^9^9"] {
            assert!(whole_number(wrong).is_err(), "{wrong}");
        }
    }
}
