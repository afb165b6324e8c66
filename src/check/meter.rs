//! The limits on what a stranger's file can make us do. Work is paid for before it is done.

use std::cell::Cell;

use num_bigint::BigInt;

use super::format::Integer;
use super::{Judged, Refusal};

/// A unit is one product of two machine words, about a nanosecond.
const UNITS: u64 = 4_000_000_000;
const UNITS_A_BYTE: u64 = 10_000;

/// The machine words that one polynomial may fill, beyond one for each byte of the file.
const WORDS: u64 = 1 << 24;

/// What any operation on a big integer costs besides its products.
const OVERHEAD: u64 = 60;

const UNITS_BETWEEN_LOOKS: u64 = 1 << 22;

pub struct Meter<'a> {
    left: Cell<u64>,
    room: u64,
    is_stopped: &'a dyn Fn() -> bool,
}

pub fn words(n: &BigInt) -> u64 {
    n.bits() / 64 + 1
}

impl<'a> Meter<'a> {
    pub fn for_bytes(bytes: usize, is_stopped: &'a dyn Fn() -> bool) -> Self {
        let bytes = bytes as u64;
        Self { left: Cell::new(UNITS + UNITS_A_BYTE * bytes), room: WORDS + bytes, is_stopped }
    }

    /// Pays for so many operations, each of the product of the sizes.
    pub fn pay(&self, operations: usize, sizes: &[u64]) -> Judged {
        let each = sizes.iter().fold(1u64, |product, &size| product.saturating_mul(size));
        let cost = each.saturating_add(OVERHEAD).saturating_mul(operations as u64);
        let left = self.left.get().checked_sub(cost).ok_or(Refusal::TooCostly)?;
        let looks = self.left.replace(left) / UNITS_BETWEEN_LOOKS != left / UNITS_BETWEEN_LOOKS;
        if looks && (self.is_stopped)() { Err(Refusal::TooCostly) } else { Ok(()) }
    }

    pub fn hold(&self, words: u64) -> Judged {
        if words > self.room { Err(Refusal::TooCostly) } else { Ok(()) }
    }

    pub fn integer(&self, integer: &Integer) -> Judged<BigInt> {
        match integer {
            Integer::Short(n) => Ok((*n).into()),
            Integer::Digits(digits) => {
                self.pay(1, &[digits.len() as u64 / 19; 2])?;
                digits.parse().map_err(|_| Refusal::Wrong("a number is no integer".to_owned()))
            }
        }
    }

    pub fn integers(&self, integers: &[Integer]) -> Judged<Vec<BigInt>> {
        integers.iter().map(|integer| self.integer(integer)).collect()
    }
}
