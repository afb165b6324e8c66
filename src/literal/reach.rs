//! How large the printed procedures' polynomials get, known before they are computed.

use crate::error::{Error, Result};
use crate::system::System;

/// The Chow form of the whole space alone has (n + 1)! terms.
const MOST_VARIABLES: usize = 5;

/// The most monomials that the largest polynomial of a call may have room for.
const MOST_MONOMIALS: f64 = 2_000_000.0;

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
    /// G[P] has degree d(D - 1) in T_0 and U_0, and dD in each other block.
    pub fn check_separation(self) -> Result<()> {
        let (degree, d) = (self.degree as f64, self.d as f64);
        let block = |degree| monomials(self.n + 2, degree);
        let others = block(d.max(1.0) * degree).powi(self.r as i32);
        check("G[P]", block((d * (degree - 1.0)).max(degree)) * others)
    }

    /// Less its power of a, det F(M) has degree dD² - D(D - 1)/2 in the coefficients of P, and
    /// each of these has degree D in r blocks.
    pub fn check_intersection(self) -> Result<()> {
        let (degree, d) = (self.degree as f64, self.d as f64);
        let in_coefficients = (d * degree * degree - degree * (degree - 1.0) / 2.0).max(1.0);
        check("det F(M)", monomials(self.n + 1, degree * in_coefficients).powi(self.r as i32))
    }
}

fn check(name: &str, estimate: f64) -> Result<()> {
    if estimate <= MOST_MONOMIALS {
        return Ok(());
    }
    let limit = MOST_MONOMIALS;
    Err(Error::Limit(format!("{name} may have {estimate:.1e} terms, and the limit is {limit}")))
}

/// Says of a limit what hit it, and what to do instead.
pub fn refusal(what: &str, error: Error) -> Error {
    let advice = "Leave out --engine literal: the default engine reaches much further";
    match error {
        Error::Limit(why) => {
            Error::Limit(format!("{what} is beyond the literal engine: {why}. {advice}"))
        }
        other => other,
    }
}

/// Refuses a system with an equation that the procedures could not take even on its own.
pub fn check_reach(system: &System) -> Result<()> {
    let n = system.variables.len();
    if n > MOST_VARIABLES {
        let why = format!("it has {n} variables, and the limit is {MOST_VARIABLES}");
        return Err(refusal("this system", Error::Limit(why)));
    }
    system.polynomials.iter().enumerate().try_for_each(|(i, f)| {
        let d = f.degree();
        let checked = Meeting { n, r: n, degree: 1, d }.check_separation();
        checked.map_err(|error| refusal(&format!("equation {}, of degree {d},", i + 1), error))
    })
}
