//! The inequations that are given on the command line.

use num_bigint::BigUint;

use super::draft::Draft;
use super::fault::{Read, ReadFault};
use super::grammar::{Allowance, Scope, Span, Tokens, polynomial, tokenize};
use super::plain::{spell_unequal, split_words};
use super::source::with_stack;
use super::unknowns::Unknowns;
use super::variables::Variables;
use super::{Format, ReadLimits};
use crate::algebra::sparse::Polynomial;
use crate::error::{Error, Result, public};
use crate::system::System;
use crate::text::abridged;

impl System {
    /// With one more inequation, such as `x - y` or `x != y`. Components on which it vanishes are
    /// then left out.
    ///
    /// Fails with [`Error::Input`](public::Error::Input) if it is no polynomial in the variables, or no form where the
    /// system is projective.
    pub fn with_nonzero(self, text: &str) -> public::Result<Self> {
        Ok(self.with_nonzero_within("inequation", text, ReadLimits::default())?)
    }

    /// `name` is what errors call the text.
    pub(crate) fn with_nonzero_within(
        mut self,
        name: &str,
        text: &str,
        limits: ReadLimits,
    ) -> Result<Self> {
        let (inequations, cleared) = read_inequation(name, text, &self.variables, limits)?;
        self.field.iter_mut().for_each(|field| field.cleared *= &cleared);
        for g in inequations {
            if self.is_projective && !self.is_form(&g) {
                let g = g.text(&self.variables);
                return Err(Error::input(format!(
                    "the system is projective, and the inequation {g:.60} is not homogeneous"
                )));
            }
            // An inequation that speaks of infinity makes the added variable one like the others.
            let last = self.variables.len() - 1;
            self.is_homogenised &= g.terms().iter().any(|term| term.0.exponent(last) == 0);
            if !self.nonzero.contains(&g) {
                self.nonzero.push(g);
            }
        }
        Ok(self)
    }
}

/// Reads `G`, `G != 0`, `a != b` or a list of them, and gives the polynomials that must not vanish,
/// with the product of the integers that cleared their denominators.
fn read_inequation(
    name: &str,
    text: &str,
    variables: &[String],
    limits: ReadLimits,
) -> Result<(Vec<Polynomial>, BigUint)> {
    with_stack(limits, || {
        inequations(text, variables, &mut Allowance::new(limits))
            .map_err(|fault| fault.into_error(name, text))
    })
}

fn inequations(
    text: &str,
    names: &[String],
    allowance: &mut Allowance,
) -> Read<(Vec<Polynomial>, BigUint)> {
    let variables = Variables::declared(names.to_vec(), allowance, 0)?;
    let written = tokenize(text, 0, Format::Plain);
    let written = spell_unequal(written, Some(&variables));
    let split = split_words(written.all(), Some(&variables), allowance)?;
    let tokens = split.as_ref().map_or(written.all(), Tokens::all);
    tokens.check_closed()?;
    let mut unknowns = Unknowns::new(Some(variables), Format::Plain, allowance);
    let mut equations = Vec::new();
    for item in tokens.split(&[",", ";"]) {
        if let Some(i) = item.find(&["=", "=="]) {
            return Err(
                ReadFault::new(item.at(i), "this is an equation").hint("write G, or a != b")
            );
        }
        let mut side = |side: Span| {
            polynomial(side, &mut unknowns).map_err(|fault| {
                let is_new = |i| unknowns.known_variable(side.text(i)).is_none();
                match side.names().any(is_new) {
                    true => {
                        let names = abridged(names.iter().map(String::as_str));
                        let fault = fault.hint(format!("the variables are {names}"));
                        fault.advice("for another, list them all with --vars")
                    }
                    false => fault,
                }
            })
        };
        let value = match item.find(&["!="]) {
            Some(i) => {
                let left = side(item.part(0, i))?;
                let right = side(item.from(i + 1))?;
                left.minus(right, unknowns.allowance(), item.at(i))?
            }
            None => side(item)?,
        };
        equations.push((value, item.at(0)));
    }
    // Read as equations, their denominators come out as the inequations.
    let system = Draft { variables: names.to_vec(), equations, ..Draft::default() }.finish()?;
    Ok(([system.polynomials, system.nonzero].concat(), system.multipliers.iter().product()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> String {
        let names = ["x", "y"].map(String::from);
        match read_inequation("--nonzero", text, &names, ReadLimits::default()) {
            Ok((all, _)) => all.iter().map(|g| g.text(&names)).collect::<Vec<_>>().join(", "),
            Err(error) => error.to_string(),
        }
    }

    #[test]
    fn every_spelling_gives_the_difference_with_its_content() {
        assert_eq!(read("6xy, x != 0, x ≠ y/2"), "6*x*y, x, 2*x - y");
        assert_eq!(read("1/x <> y"), "-x*y + 1, x");
    }

    #[test]
    fn errors_name_the_flag() {
        for (text, cause) in [("x + z", "--vars"), ("x = 1", "equation"), ("", "missing")] {
            let message = read(text);
            assert!(message.starts_with("--nonzero:") && message.contains(cause), "{message}");
        }
    }
}
