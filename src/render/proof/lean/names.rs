//! Names and polynomials in the syntax of Lean.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::algebra::sparse::{Monomial, Polynomial};

/// A longer sum is cut into groups, since Lean's time for one grows with the square of its length.
const GROUP: usize = 24;

/// How polynomials are written. Lean is slow unless each numeral has its type.
pub struct LeanNames {
    pub variables: Vec<String>,
    pub field: String,
    pub natural: &'static str,
}

impl LeanNames {
    pub fn numeral(&self, n: &impl ToString) -> String {
        format!("({} : {})", n.to_string(), self.field)
    }

    fn power(&self, base: &str, exponent: impl Into<u64>) -> String {
        match exponent.into() {
            1 => base.to_owned(),
            exponent => format!("{base} ^ ({exponent} : {})", self.natural),
        }
    }

    pub fn polynomial(&self, f: &Polynomial) -> String {
        if f.is_zero() { self.numeral(&0) } else { self.sum(f.terms()) }
    }

    fn sum(&self, terms: &[(Monomial, BigInt)]) -> String {
        if terms.len() > GROUP {
            let groups = terms.chunks(GROUP.max(terms.len().div_ceil(GROUP)));
            let groups = groups.map(|group| format!("({} : {})", self.sum(group), self.field));
            return groups.collect::<Vec<_>>().join(" +\n      ");
        }
        let mut text = String::new();
        for (monomial, c) in terms {
            text += match (text.is_empty(), c.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let size =
                (!c.magnitude().is_one() || monomial.is_one()).then(|| self.numeral(c.magnitude()));
            let powers = monomial.powers().map(|(j, e)| self.power(&self.variables[j], e));
            text += &Vec::from_iter(size.into_iter().chain(powers)).join(" * ");
        }
        text
    }
}

/// A name in guillemets can be anything. One letter with digits after it is no keyword.
pub fn identifier(name: &str) -> String {
    let mut characters = name.chars();
    let is_letter = |c: char| c.is_ascii_alphabetic() || (('α'..='ω').contains(&c) && c != 'λ');
    match characters.next().is_some_and(is_letter)
        && characters.all(|c| c.is_ascii_digit() || "_'".contains(c))
    {
        true => name.to_owned(),
        false => format!("«{}»", name.replace(['«', '»'], "?")),
    }
}
