//! Reading more text in the variables of a system.

use num_bigint::BigUint;

use super::{Format, ReadLimits, ReadOptions, read};
use crate::algebra::sparse::Polynomial;
use crate::error::{Error, Result};
use crate::system::System;

/// Reads a line that was typed. Errors call it `name`.
fn read_line(
    name: &str,
    text: &str,
    variables: Option<Vec<String>>,
    limits: ReadLimits,
) -> Result<System> {
    let format = (!text.contains('\\')).then_some(Format::Plain);
    let options =
        ReadOptions { name: name.to_owned(), format, variables, limits, ..ReadOptions::default() };
    read(text.as_bytes(), &options).map_err(Error::without_advice)
}

impl System {
    /// Reads equations and inequations. A name that is none of its variables becomes a new, last one.
    pub(crate) fn read_more(&self, name: &str, text: &str, limits: ReadLimits) -> Result<System> {
        read_line(name, text, Some(self.variables.clone()), limits).or_else(|error| {
            let mut variables = self.variables.clone();
            let named = read_line(name, text, None, limits)?.variables;
            variables.extend(named.into_iter().filter(|name| !self.variables.contains(name)));
            if variables == self.variables {
                Err(error)
            } else {
                read_line(name, text, Some(variables), limits)
            }
        })
    }

    /// Reads one polynomial over its denominator. `F2` and `G1` stand for the system's own.
    pub(crate) fn read_polynomial(
        &self,
        name: &str,
        text: &str,
        limits: ReadLimits,
    ) -> Result<(Polynomial, BigUint)> {
        let own = |word: &str| {
            let index = word.get(1..)?.parse::<usize>().ok()?.checked_sub(1)?;
            let f = match &word[..1] {
                _ if self.variables.iter().any(|name| name == word) => None,
                "F" => self.polynomials.get(index),
                "G" => self.nonzero.get(index),
                _ => None,
            };
            Some(format!("({})", f?.text(&self.variables)))
        };
        let is_in_a_name = |c: char| c.is_alphanumeric() || c == '_';
        let mut spelt_out = String::new();
        for piece in text.split_inclusive(|c| !is_in_a_name(c)) {
            let word = piece.trim_end_matches(|c| !is_in_a_name(c));
            spelt_out += own(word).as_deref().unwrap_or(word);
            spelt_out += &piece[word.len()..];
        }
        let mut read = read_line(name, &spelt_out, Some(self.variables.clone()), limits)?;
        if read.polynomials.len() > 1 || !read.nonzero.is_empty() {
            return Err(Error::input(format!("{name} takes one polynomial, and no quotient")));
        }
        Ok((read.polynomials.remove(0), read.multipliers.remove(0)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn more_text_is_read_in_the_variables_and_may_name_the_equations() {
        let system: System = "x^2 - 5*y, y != 1".parse().unwrap();
        let more = |text| system.read_more("add", text, ReadLimits::default()).unwrap();
        assert_eq!(more("xy - 1").equations().collect::<Vec<_>>(), ["x*y - 1"]);
        assert_eq!(more("w - y").variables, ["x", "y", "w"]);
        let (f, denominator) =
            system.read_polynomial("print", "(F1 + 5*G1)/2", ReadLimits::default()).unwrap();
        assert_eq!((f.text(&system.variables), denominator), ("x^2 - 5".to_owned(), 2u8.into()));
        for wrong in ["F2", "x, y", "1/x", "é1"] {
            assert!(
                system.read_polynomial("print", wrong, ReadLimits::default()).is_err(),
                "{wrong}"
            );
        }
    }
}
