//! The syntaxes that can be read.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};

/// The syntax of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// One polynomial or equation a line, or separated by commas or semicolons.
    Plain,
    /// A LaTeX fragment or document.
    Latex,
    /// An input file of msolve.
    Msolve,
    /// A Singular script or session.
    Singular,
    /// A Macaulay2 script or session.
    Macaulay2,
    /// A Sage script or session.
    Sage,
    /// A Python script or session that uses SymPy.
    Sympy,
    /// A Magma script or session.
    Magma,
    /// A Maple script or session.
    Maple,
    /// A Julia script or session that uses Oscar.
    Oscar,
    /// A Mathematica script or session.
    Mathematica,
    /// A script or session of PARI/GP.
    Pari,
    /// An input file of PHCpack.
    Phcpack,
    /// An XML record of the SymbolicData collection.
    SymbolicData,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 14] = [
        Self::Plain,
        Self::Latex,
        Self::Msolve,
        Self::Singular,
        Self::Macaulay2,
        Self::Sage,
        Self::Sympy,
        Self::Magma,
        Self::Maple,
        Self::Oscar,
        Self::Mathematica,
        Self::Pari,
        Self::Phcpack,
        Self::SymbolicData,
    ];

    /// The lower-case name, which `parse` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Latex => "latex",
            Self::Msolve => "msolve",
            Self::Singular => "singular",
            Self::Macaulay2 => "macaulay2",
            Self::Sage => "sage",
            Self::Sympy => "sympy",
            Self::Magma => "magma",
            Self::Maple => "maple",
            Self::Oscar => "oscar",
            Self::Mathematica => "mathematica",
            Self::Pari => "pari",
            Self::Phcpack => "phcpack",
            Self::SymbolicData => "symbolicdata",
        }
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let name = if name.eq_ignore_ascii_case("m2") { "macaulay2" } else { name };
        Self::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(name)).ok_or_else(
            || {
                let names = Self::ALL.map(Self::name).join(", ");
                Error::input(format!("{name:?} is not an input format; the formats are {names}"))
            },
        )
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}
