//! What a reader hands over, and the checks that all readers share.

use num_bigint::BigInt;
use num_traits::Zero;

use super::System;
use super::fault::{Fault, Read, quoted};
use super::grammar::Fraction;
use super::text::printable;
use super::variables::Variables;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};

/// Testing a longer characteristic for primality would take more than a moment.
const CHARACTERISTIC_BITS: u64 = 8192;

/// A system over Q.
#[derive(Default)]
pub struct Draft {
    pub variables: Vec<String>,
    /// Each with the byte at which it is given.
    pub equations: Vec<(Fraction, usize)>,
    pub characteristic: Option<Prime>,
    pub remarks: Vec<String>,
}

impl Draft {
    /// The same equations in other variables, matched by name. `among` says whose they are.
    pub fn in_variables(mut self, variables: &Variables, among: &str) -> Read<Self> {
        if self.variables == variables.names() {
            return Ok(self);
        }
        let places: Vec<_> = self.variables.iter().map(|name| variables.index(name)).collect();
        for (equation, at) in &mut self.equations {
            if let Some(lost) = equation.variables().find(|&v| places[v].is_none()) {
                let name = quoted(&self.variables[lost]);
                return Err(Fault::new(*at, format!("{name} occurs here, but is not {among}")));
            }
            let moved = |m: Monomial| {
                Monomial::from_powers(m.powers().filter_map(|(v, e)| Some((places[v]?, e))))
            };
            let terms = std::mem::take(&mut equation.numerator).into_terms();
            equation.numerator =
                Polynomial::from_terms(terms.into_iter().map(|(m, c)| (moved(m), c)));
        }
        Ok(Self { variables: variables.names().to_vec(), ..self })
    }

    /// Clears the denominators.
    pub fn finish(self) -> Read<System> {
        let Self { variables, equations, characteristic, remarks } = self;
        if equations.is_empty() {
            return Err(Fault::new(None, "there is no polynomial in it")
                .hint("write one polynomial a line, such as x^2 - 5*y"));
        }
        if variables.is_empty() {
            return Err(Fault::new(None, "there is no variable in it").hint("name one with --vars"));
        }
        let (mut polynomials, mut multipliers) = (Vec::new(), Vec::new());
        for (equation, at) in equations {
            let Fraction { numerator, denominator } = equation.reduced();
            if let Some(p) = characteristic.as_ref().filter(|p| (&denominator % p.get()).is_zero())
            {
                let p = quoted(&p.to_string());
                return Err(Fault::new(at, format!("this divides by zero in characteristic {p}")));
            }
            polynomials.push(numerator);
            multipliers.push(denominator);
        }
        let remarks = remarks.iter().map(|remark| printable(remark)).collect();
        Ok(System { multipliers, characteristic, remarks, ..System::new(variables, polynomials) })
    }
}

/// The prime that a file states as its characteristic, or nothing for 0.
pub fn characteristic(n: &BigInt, at: usize) -> Read<Option<Prime>> {
    if n.is_zero() {
        return Ok(None);
    }
    if n.bits() > CHARACTERISTIC_BITS {
        let message = format!("a characteristic in a file has at most {CHARACTERISTIC_BITS} bits");
        return Err(Fault::new(at, message).hint("state 0 here, and give the prime with -p"));
    }
    n.to_biguint().and_then(|n| Prime::new(n).ok()).map(Some).ok_or_else(|| {
        Fault::new(at, format!("the modulus {} is not prime", quoted(&n.to_string())))
            .hint("coefficients must lie in Q, Z or a prime field")
    })
}
