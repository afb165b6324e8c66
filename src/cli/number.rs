//! The numbers that flags take.

use std::ops::RangeInclusive;
use std::time::Duration;

use num_bigint::BigUint;

use crate::algebra::integer::Prime;
use crate::diagnose::Ranges;
use crate::error::{Error, Result};
use crate::read::number::whole_number;

/// The value of `--range`: ranges `A..B` with both ends included, and single numbers.
#[derive(Clone)]
pub struct TypedRanges {
    ranges: Vec<RangeInclusive<BigUint>>,
    singles: Vec<BigUint>,
}

impl TypedRanges {
    /// Fails unless each single number is prime. That test can be long, so it waits for the clock.
    pub fn checked(&self) -> Result<Ranges> {
        let mut all = self.ranges.clone();
        if let ([one], []) = (&all[..], &self.singles[..]) {
            return Ok(Ranges::one(one.clone()));
        }
        for n in &self.singles {
            Prime::new(n.clone()).map_err(|error| wrong_range(&format!("in --range, {error}")))?;
            all.push(n.clone()..=n.clone());
        }
        Ok(Ranges::list(all))
    }
}

fn wrong_range(why: &str) -> Error {
    Error::input(format!("{why}; write a range as in 2..1000, or a list as in 7,32003,100..200"))
}

pub fn ranges(text: &str) -> Result<TypedRanges> {
    let number = |text| whole_number(text).map_err(|error| wrong_range(&error.to_string()));
    let mut typed = TypedRanges { ranges: Vec::new(), singles: Vec::new() };
    for item in text.split(',') {
        let Some((first, last)) = item.split_once("..") else {
            typed.singles.push(number(item)?);
            continue;
        };
        let range = number(first)?..=number(last.strip_prefix('=').unwrap_or(last))?;
        if range.is_empty() {
            return Err(wrong_range("the range ends before it starts"));
        }
        typed.ranges.push(range);
    }
    Ok(typed)
}

pub fn seconds(text: &str) -> Result<Duration> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or_else(|| Error::input("give a number of seconds, such as 30 or 0.5".to_owned()))
}

/// A number of bytes, with an optional K, M, G or T for a power of 1024.
pub fn bytes(text: &str) -> Result<u64> {
    let upper = text.trim().replace('_', "").to_ascii_uppercase();
    let size = upper.trim_end_matches("IB").trim_end_matches('B');
    let unit = "KMGT".chars().position(|unit| size.ends_with(unit));
    let digits = &size[..size.len() - usize::from(unit.is_some())];
    let scale = 1u64 << unit.map_or(0, |unit| 10 * (unit + 1));
    let bytes = digits.parse::<u64>().ok().and_then(|count| count.checked_mul(scale));
    bytes.filter(|&bytes| bytes > 0).ok_or_else(|| {
        Error::input(format!("{text:?} is not an amount of memory, such as 500M or 8G"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn memory_takes_units() {
        assert_eq!(bytes("1000"), Ok(1000));
        assert_eq!(bytes("500m"), Ok(500 << 20));
        assert_eq!(bytes("8GiB"), Ok(8 << 30));
        for wrong in ["", "G", "0", "-1", "99999999999T", "1é"] {
            assert!(bytes(wrong).is_err(), "{wrong}");
        }
    }
}
