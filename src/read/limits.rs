//! How large an input may be.

use crate::error::{Error, Result};

/// The sizes beyond which an input is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadLimits {
    /// The bytes of a file.
    pub size: usize,
    /// The depth of brackets, signs and exponents.
    pub nesting: usize,
    /// The total degree of a polynomial, and so the exponent of a variable.
    pub degree: usize,
    /// The decimal digits of one number.
    pub digits: usize,
    /// The terms made by expanding products, powers and names. A long coefficient counts as several.
    pub terms: usize,
    /// The number of variables.
    pub variables: usize,
}

impl Default for ReadLimits {
    fn default() -> Self {
        Self {
            size: 64 << 20,
            nesting: 500,
            degree: 100_000,
            digits: 200_000,
            terms: 5_000_000,
            variables: 10_000,
        }
    }
}

impl ReadLimits {
    /// The names that [`set`](Self::set) takes.
    pub const NAMES: [&str; 6] = ["size", "nesting", "degree", "digits", "terms", "variables"];

    /// Applies a setting such as `terms=10000000`. Fails on an unknown name or a wrong value.
    pub fn set(&mut self, setting: &str) -> Result<()> {
        let (name, value) = setting.split_once('=').unwrap_or((setting, ""));
        // The ceilings keep exponents within 32 bits and the parser within a stack that it can get.
        let (limit, ceiling) = match name.trim().to_ascii_lowercase().as_str() {
            "size" => (&mut self.size, u32::MAX as usize / 4),
            "nesting" => (&mut self.nesting, 50_000),
            "degree" => (&mut self.degree, 1_000_000_000),
            "digits" => (&mut self.digits, 1_000_000_000),
            "terms" => (&mut self.terms, usize::MAX),
            "variables" => (&mut self.variables, 10_000_000),
            _ => {
                let names = Self::NAMES.join(", ");
                return Err(Error::input(format!(
                    "{name:?} is not a limit; the limits are {names}"
                )));
            }
        };
        match value.trim().replace('_', "").parse() {
            Ok(value) if (1..=ceiling).contains(&value) => *limit = value,
            _ => {
                let range = format!("a whole number from 1 to {ceiling}");
                return Err(Error::input(format!("write {name}=VALUE, with {range}")));
            }
        }
        Ok(())
    }
}
