//! Orders of monomials.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use crate::algebra::sparse::Monomial;
use crate::error::public::{Error, Result};

/// The order of monomials that a Gröbner basis refers to. The first variable is the greatest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MonomialOrder {
    /// By degree, and then the lower power of the last variable is greater. Singular's `dp`.
    #[default]
    Grevlex,
    /// By degree, and then lexicographic. Singular's `Dp`.
    Deglex,
    /// Lexicographic. Singular's `lp`.
    Lex,
}

impl MonomialOrder {
    pub(crate) const ALL: [Self; 3] = [Self::Grevlex, Self::Deglex, Self::Lex];

    /// `grevlex`, `deglex` or `lex`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Grevlex => "grevlex",
            Self::Deglex => "deglex",
            Self::Lex => "lex",
        }
    }

    /// Whether a monomial of higher degree is always greater.
    pub(crate) fn is_graded(self) -> bool {
        self != Self::Lex
    }

    pub(crate) fn compare(self, a: &Monomial, b: &Monomial) -> Ordering {
        match self {
            Self::Deglex => a.cmp(b),
            Self::Grevlex => {
                a.degree().cmp(&b.degree()).then_with(|| b.powers().rev().cmp(a.powers().rev()))
            }
            Self::Lex => {
                let key = |(variable, exponent)| (std::cmp::Reverse(variable), exponent);
                a.powers().map(key).cmp(b.powers().map(key))
            }
        }
    }
}

impl fmt::Display for MonomialOrder {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Takes the names that other systems use too, such as `dp`, `degrevlex`, `GLex` or `plex`.
impl FromStr for MonomialOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // Singular tells two orders apart by case alone.
        let name = if text == "Dp" { "deglex".to_owned() } else { text.to_ascii_lowercase() };
        match name.as_str() {
            "dp" if text == "dp" => Ok(Self::Grevlex),
            "grevlex" | "degrevlex" | "drl" | "tdeg" | "degreereverselexicographic" => {
                Ok(Self::Grevlex)
            }
            "deglex" | "grlex" | "glex" | "degreelexicographic" => Ok(Self::Deglex),
            "lex" | "plex" | "lp" | "lexicographic" => Ok(Self::Lex),
            _ => Err(Error::Input(format!(
                "{text:?} is not a known order; the orders are grevlex, deglex and lex"
            ))),
        }
    }
}
