//! From bytes to a system.

use std::str::FromStr;

use super::{Format, ReadLimits, System};
use crate::algebra::sparse::Polynomial;
use crate::error::{Error, Result};

/// What the user can say of an input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    /// What errors call the input, such as its path.
    pub name: String,
    /// The syntax, which is otherwise told from the content.
    pub format: Option<Format>,
    /// The variables in order. An entry may be a list or a range, such as `x,y` or `x1..x4`.
    pub variables: Option<Vec<String>>,
    /// The name of the ideal or list to take from a script, instead of the last.
    pub ideal: Option<String>,
    /// The sizes beyond which the input is refused.
    pub limits: ReadLimits,
}

/// Reads a system in any known syntax and encoding.
pub fn read(_bytes: &[u8], _options: &ReadOptions) -> Result<System> {
    todo!()
}

/// Reads what [`Polynomial::text`] writes with these names.
pub fn parse_polynomial(_text: &str, _variables: &[String]) -> Result<Polynomial> {
    todo!()
}

impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read(text.as_bytes(), &ReadOptions::default())
    }
}
