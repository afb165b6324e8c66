//! The numbers that flags take.

use std::ops::RangeInclusive;
use std::time::Duration;

use num_bigint::BigUint;

use crate::error::{Error, Result};
use crate::read::number::whole_number;

/// `A..B`, with both ends included.
pub fn range(text: &str) -> Result<RangeInclusive<BigUint>> {
    let wrong = |why: &str| Error::Input(format!("{why}; write a range as in 2..1000"));
    let (first, last) = text.split_once("..").ok_or_else(|| wrong("there is no `..`"))?;
    let end = |text| whole_number(text).map_err(|error| wrong(&error.to_string()));
    let range = end(first)?..=end(last.strip_prefix('=').unwrap_or(last))?;
    if range.is_empty() { Err(wrong("the range ends before it starts")) } else { Ok(range) }
}

pub fn seconds(text: &str) -> Result<Duration> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or_else(|| Error::Input("give a number of seconds, such as 30 or 0.5".to_owned()))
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
        Error::Input(format!("{text:?} is not an amount of memory, such as 500M or 8G"))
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
