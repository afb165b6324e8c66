//! The syntaxes that can be written.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};

/// A system to which results are handed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Singular,
    Macaulay2,
    Sage,
    Msolve,
    Latex,
}

impl Target {
    pub const ALL: [Self; 5] =
        [Self::Singular, Self::Macaulay2, Self::Sage, Self::Msolve, Self::Latex];

    pub fn name(self) -> &'static str {
        match self {
            Self::Singular => "singular",
            Self::Macaulay2 => "macaulay2",
            Self::Sage => "sage",
            Self::Msolve => "msolve",
            Self::Latex => "latex",
        }
    }

    /// The usual ending of a file's name, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Singular => "sing",
            Self::Macaulay2 => "m2",
            Self::Sage => "sage",
            Self::Msolve => "ms",
            Self::Latex => "tex",
        }
    }
}

impl FromStr for Target {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let lower = name.to_ascii_lowercase();
        let named = |target: &Self| [target.name(), target.extension()].contains(&lower.as_str());
        Self::ALL.into_iter().find(named).ok_or_else(|| {
            let names = Self::ALL.map(Self::name).join(", ");
            Error::input(format!("{name:?} is not an export format; the formats are {names}"))
        })
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}
