//! Systems and results in the syntax of other programs.
//!
//! Text from a file or a trace never passes through: polynomials are parsed and written again, and
//! names are made of letters and digits.

mod handout;
mod latex;
mod msolve;
mod names;
mod script;
mod target;

pub(super) use names::Names;
pub(super) use script::SINGULAR_DEGREE;
pub use target::Target;

use crate::algebra::integer::Prime;
use crate::diagnose::{Decomposition, Part};
use crate::error::{Error, Result};
use crate::system::System;
use handout::Handout;

/// The system, over the field that it states. Fails if the target lacks that field, or cannot say
/// what else the system does.
pub fn system(system: &System, target: Target) -> Result<String> {
    write(&Handout::of_system(system, target))
}

/// An ideal for each part. Fails if a part lacks complete equations.
pub fn decomposition(system: &System, found: &Decomposition, target: Target) -> Result<String> {
    write(&Handout::of_parts(system, found.prime.as_ref(), &found.parts, target)?)
}

/// One non-empty set over F_p, or over Q without a prime. Fails if it lacks complete equations.
pub fn value(
    system: &System,
    prime: Option<&Prime>,
    part: &Part,
    target: Target,
) -> Result<String> {
    write(&Handout::of_parts(system, prime, std::slice::from_ref(part), target)?)
}

fn write(handout: &Handout) -> Result<String> {
    let target = handout.names.target;
    let most_bits = match target {
        Target::Msolve => 31,
        Target::Macaulay2 => 64,
        _ => u64::MAX,
    };
    if handout.prime.is_some_and(|p| p.get().bits() > most_bits) {
        let message = format!("{target} has no prime field of more than {most_bits} bits");
        return Err(Error::input(format!("{message}; singular and sage have")));
    }
    // msolve keeps a total degree in 16 bits, and overflows without a word. Sage keeps exponents
    // in as few, unless there are few variables, and cannot be asked for more.
    let most_degree = match (target, handout.names.variables.len()) {
        (Target::Msolve, _) | (Target::Sage, 4..) => (1 << 16) - 1,
        (Target::Sage, 3) => (1 << 20) - 1,
        _ => usize::MAX,
    };
    if handout.working_degree() > most_degree {
        return Err(Error::input(format!(
            "{target} has no room for a degree above {most_degree}, which a Gröbner basis of this \
             system may pass; singular and macaulay2 have"
        )));
    }
    match target {
        Target::Latex => Ok(latex::write(handout)),
        Target::Msolve => msolve::write(handout),
        _ => Ok(script::write(handout)),
    }
}

#[cfg(test)]
mod tests;
