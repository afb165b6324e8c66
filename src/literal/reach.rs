//! How large the printed procedures' polynomials get, known before they are computed.

use crate::decompose::{Call, Op};
use crate::error::{Error, Result};
use crate::system::System;

/// The Chow form of the whole space alone has (n + 1)! terms.
const MOST_VARIABLES: usize = 5;

/// The most monomials that a polynomial may have room for. Sparse systems fill little of it, and
/// for the others the count of work has the last word.
const MOST_MONOMIALS: f64 = 240_000.0;

/// Up to this size G[P] keeps all its variables, as printed.
const MOST_AS_PRINTED: f64 = 10_000.0;

/// The monomials of this degree in so many variables.
fn monomials(variables: usize, degree: f64) -> f64 {
    (1..variables).map(|i| (degree + i as f64) / i as f64).product()
}

/// A set in n-space, about to meet a polynomial.
#[derive(Clone, Copy)]
pub struct Meeting {
    pub n: usize,
    pub r: usize,
    /// D, of the set.
    pub degree: usize,
    /// Of the polynomial.
    pub d: usize,
}

impl Meeting {
    /// G[P] has degree d(D - 1) in the first block and dD in each other one, and P has degree D.
    fn separation(self, block_size: usize) -> f64 {
        let degree = self.degree as f64;
        let d = self.d as f64;
        let others = monomials(block_size, d.max(1.0) * degree).powi(self.r as i32);
        monomials(block_size, (d * (degree - 1.0)).max(degree)) * others
    }

    /// Whether G[P] is too long to be worth having in both T_i and U_{i,0}.
    pub fn is_large(self) -> bool {
        self.separation(self.n + 2) > MOST_AS_PRINTED
    }

    pub fn check_separation(self) -> Result<()> {
        check("P", Self { d: 1, ..self }.separation(self.n + 2))?;
        check("G[P]", self.separation(self.n + 1))
    }

    /// Less its power of a, det F(M) has degree dD² - D(D - 1)/2 in the coefficients of P, and
    /// each of these has degree D in r blocks. Its cost is in products of minors of size D - 1.
    pub fn check_intersection(self) -> Result<()> {
        let degree = self.degree as f64;
        let d = self.d as f64;
        let in_coefficients = (d * degree * degree - degree * (degree - 1.0) / 2.0).max(1.0);
        let room = |size| monomials(self.n + 1, size * in_coefficients).powi(self.r as i32);
        match self.degree {
            1 => check("F(M)", room(1.0)),
            _ => check("a minor of F(M)", room(degree - 1.0)),
        }
    }
}

fn check(name: &str, estimate: f64) -> Result<()> {
    let limit = MOST_MONOMIALS;
    if estimate <= limit {
        return Ok(());
    }
    Err(Error::limit(format!("{name} may have {estimate:.1e} terms, and the limit is {limit:e}")))
}

/// Says of a limit what hit it, and what to do instead.
pub fn refusal(what: &str, error: Error) -> Error {
    match error {
        Error::Limit(why) => Error::limit(format!("{what} is beyond the literal engine: {why}"))
            .advise("--engine witness, the default, reaches much further"),
        other => other,
    }
}

/// The same for one call.
pub fn refusal_at(step: usize, call: Call, error: Error) -> Error {
    refusal(&format!("step {step} ({}, equation {})", call.op.name(), call.i + 1), error)
}

/// Refuses a call ahead of the run, given the degree of its first input from elsewhere.
pub fn check_call(system: &System, step: usize, call: Call, degree: usize) -> Result<()> {
    let n = system.variables.len();
    let d = system.polynomials[call.i].degree();
    let checked = match call.op {
        _ if degree == 0 => Ok(()),
        Op::SeparateHypersurface => Meeting { n, r: call.k, degree, d }.check_separation(),
        Op::Intersection => Meeting { n, r: call.k + 1, degree, d }.check_intersection(),
        Op::Union | Op::Separate | Op::Exclude => Ok(()),
    };
    checked.map_err(|error| refusal_at(step, call, error))
}

/// Refuses a system with an equation that the procedures could not take even on its own.
pub fn check_reach(system: &System) -> Result<()> {
    if let Some(question) = system.question() {
        let message = format!("--engine literal does not take {question}; the default engine does");
        return Err(Error::input(message));
    }
    let n = system.variables.len();
    if n > MOST_VARIABLES {
        let why = format!("it has {n} variables, and the limit is {MOST_VARIABLES}");
        return Err(refusal("this system", Error::limit(why)));
    }
    system.polynomials.iter().enumerate().try_for_each(|(i, f)| {
        let d = f.degree();
        let checked = Meeting { n, r: n, degree: 1, d }.check_separation();
        checked.map_err(|error| refusal(&format!("equation {}, of degree {d},", i + 1), error))
    })
}
