//! What a reader hands over, and the checks that all readers share.

use std::mem::take;

use num_bigint::BigInt;
use num_traits::Zero;
use rustc_hash::FxHashSet;

use super::fault::{Read, ReadFault, quoted};
use super::grammar::Fraction;
use super::text::printable;
use super::variables::Variables;
use super::{StatedOrder, System};
use crate::algebra::integer::Prime;

/// Testing a longer characteristic for primality would take more than a moment.
pub const CHARACTERISTIC_BITS: u64 = 8192;

/// A system over Q.
#[derive(Clone, Default)]
pub struct Draft {
    pub variables: Vec<String>,
    /// Each with the byte at which it is given.
    pub equations: Vec<(Fraction, usize)>,
    /// What must not vanish, likewise.
    pub inequations: Vec<(Fraction, usize)>,
    pub is_projective: bool,
    pub is_declared_variety: bool,
    pub characteristic: Option<Prime>,
    pub order: StatedOrder,
    pub remarks: Vec<String>,
}

impl Draft {
    /// The same equations in other variables, matched by name. `among` says whose they are.
    pub fn in_variables(mut self, variables: &Variables, among: &str) -> Read<Self> {
        if self.variables == variables.names() {
            return Ok(self);
        }
        let places: Vec<_> = self.variables.iter().map(|name| variables.index(name)).collect();
        for (equation, at) in self.equations.iter_mut().chain(&mut self.inequations) {
            if let Some(lost) = equation.variables().find(|&v| places[v].is_none()) {
                let name = quoted(&self.variables[lost]);
                return Err(ReadFault::new(*at, format!("{name} occurs here, but is not {among}")));
            }
            equation.rename(|v| places[v]);
        }
        Ok(Self { variables: variables.names().to_vec(), ..self })
    }

    /// Clears the denominators. Those with variables become inequations.
    pub fn finish(mut self) -> Read<System> {
        if self.equations.is_empty() && !self.inequations.is_empty() {
            return Err(ReadFault::new(None, "there are inequations in it, but no equation")
                .hint("for the whole space, add the equation 0"));
        }
        if self.equations.is_empty() {
            return Err(ReadFault::new(None, "there is no polynomial in it")
                .hint("write one polynomial a line, such as x^2 - 5*y"));
        }
        if self.variables.is_empty() {
            return Err(
                ReadFault::new(None, "there is no variable in it").hint("name one with --vars")
            );
        }
        let equations = take(&mut self.equations);
        let inequations = take(&mut self.inequations);
        let mut system = System::new(Vec::new(), Vec::new());
        let divisors = new_divisors(&equations, &inequations);
        for (equation, at) in equations {
            let cleared = self.cleared(equation, at)?;
            system.polynomials.push(cleared.numerator);
            system.multipliers.push(cleared.denominator);
        }
        if !divisors.is_empty() {
            let shown =
                |(divisor, _): &(Fraction, _)| quoted(&divisor.numerator.text(&self.variables));
            let mut shown: Vec<_> = divisors.iter().take(8).map(shown).collect();
            shown.extend((divisors.len() > 8).then(|| "…".to_owned()));
            let verb = if divisors.len() == 1 { "is" } else { "are" };
            let shown = shown.join(", ");
            self.remarks.push(format!(
                "Denominators are cleared, and {shown} {verb} taken to be non-zero."
            ));
        }
        for (inequation, at) in inequations.into_iter().chain(divisors) {
            system.nonzero.push(self.cleared(inequation, at)?.numerator);
        }
        Ok(System {
            variables: self.variables,
            is_projective: self.is_projective,
            is_declared_variety: self.is_declared_variety,
            characteristic: self.characteristic,
            order: self.order,
            remarks: self.remarks.iter().map(|remark| printable(remark)).collect(),
            ..system
        })
    }

    /// The fraction in lowest terms, if it has a meaning over this field and in this space.
    fn cleared(&self, fraction: Fraction, at: usize) -> Read<Fraction> {
        let fraction = fraction.reduced();
        let divides = |p: &&Prime| (&fraction.denominator % p.get()).is_zero();
        if let Some(p) = self.characteristic.as_ref().filter(divides) {
            let p = quoted(&p.to_string());
            return Err(ReadFault::new(at, format!("this divides by zero in characteristic {p}")));
        }
        if self.is_projective && !fraction.is_form() {
            let shown = quoted(&fraction.numerator.text(&self.variables));
            return Err(ReadFault::new(
                at,
                format!("the space is projective, but {shown} is not homogeneous"),
            )
            .hint("make its terms of one degree, or declare an affine space"));
        }
        Ok(fraction)
    }
}

/// The denominators with variables, each once, but for those that an inequation already states.
fn new_divisors(
    equations: &[(Fraction, usize)],
    inequations: &[(Fraction, usize)],
) -> Vec<(Fraction, usize)> {
    let mut seen: FxHashSet<_> = inequations.iter().map(|(g, _)| g.numerator.primitive()).collect();
    let all = equations.iter().chain(inequations);
    all.flat_map(|(f, at)| f.divisors.polynomials().map(|divisor| (divisor.primitive(), *at)))
        .filter(|(divisor, _)| seen.insert(divisor.clone()))
        .map(|(divisor, at)| (divisor.into(), at))
        .collect()
}

/// The prime that a file states as its characteristic, or nothing for 0.
pub fn characteristic(n: &BigInt, at: usize) -> Read<Option<Prime>> {
    if n.is_zero() {
        return Ok(None);
    }
    if n.bits() > CHARACTERISTIC_BITS {
        let message = format!("a characteristic in a file has at most {CHARACTERISTIC_BITS} bits");
        return Err(ReadFault::new(at, message).hint("state 0 here, and give the prime with -p"));
    }
    n.to_biguint().and_then(|n| Prime::new(n).ok()).map(Some).ok_or_else(|| {
        ReadFault::new(at, format!("the modulus {} is not prime", quoted(&n.to_string())))
            .hint("coefficients must lie in Q, Z or a finite field")
    })
}
