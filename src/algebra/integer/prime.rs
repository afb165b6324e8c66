//! Numbers known to be prime.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint};
use num_prime::{PrimalityTestConfig, nt_funcs};
use num_traits::{ToPrimitive, Zero};

use crate::error::{Error, Result};

/// Exact below 2^64; above, the Baillie-PSW test, which has no known exception.
pub fn is_prime(n: &BigUint) -> bool {
    match n.to_u64() {
        Some(word) => nt_funcs::is_prime64(word),
        None => nt_funcs::is_prime(n, Some(PrimalityTestConfig::bpsw())).probably(),
    }
}

/// A prime number of any size.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime(BigUint);

impl Prime {
    /// Fails if `n` is not prime.
    pub fn new(n: impl Into<BigUint>) -> Result<Self> {
        let n = n.into();
        if is_prime(&n) { Ok(Self(n)) } else { Err(Error::Input(format!("{n} is not prime"))) }
    }

    /// The prime as an integer.
    pub fn get(&self) -> &BigUint {
        &self.0
    }

    pub(crate) fn divides(&self, n: &BigInt) -> bool {
        (n.magnitude() % &self.0).is_zero()
    }
}

impl FromStr for Prime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let n: BigUint = text.trim().parse().map_err(|_| {
            Error::Input(format!("{text:?} is not prime: it is not a positive whole number"))
        })?;
        Self::new(n)
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}
