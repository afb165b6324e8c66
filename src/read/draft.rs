//! What a reader hands over, and the checks that all readers share.

use std::mem::take;

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::{Read, ReadFault};
use super::grammar::Fraction;
use super::variables::Variables;
use crate::algebra::integer::Prime;
use crate::system::{Declared, StatedOrder, System};
use crate::text::{printable, quoted};

/// Testing a longer characteristic for primality would take more than a moment.
pub const CHARACTERISTIC_BITS: u64 = 8192;

const NO_FIELD: &str = "The first equation is no irreducible polynomial in one variable, so it \
                        gives no number field, and is an equation like the others.";

/// A system over Q.
#[derive(Clone, Default)]
pub struct Draft {
    pub variables: Vec<String>,
    /// Each with the byte at which it is given.
    pub equations: Vec<(Fraction, usize)>,
    /// What must not vanish, likewise.
    pub inequations: Vec<(Fraction, usize)>,
    pub is_projective: bool,
    /// By the names of variables.
    pub weights: Vec<(String, u32)>,
    /// Whether the first equation is declared as the minimal polynomial of a number field.
    pub has_field: bool,
    pub declared: Declared,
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
                ReadFault::new(None, "there is no variable in it").advice("name one with --vars")
            );
        }
        let equations = take(&mut self.equations);
        let inequations = take(&mut self.inequations);
        let mut system = System::new(Vec::new(), Vec::new());
        let divisors = new_divisors(&equations, &inequations);
        let mut places = Vec::new();
        for (equation, at) in equations {
            places.push(at);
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
        let mut denominator = BigUint::from(1u8);
        for (inequation, at) in inequations.into_iter().chain(divisors) {
            let cleared = self.cleared(inequation, at)?;
            system.nonzero.push(cleared.numerator);
            denominator *= cleared.denominator;
            places.push(at);
        }
        system = System {
            variables: self.variables,
            is_projective: self.is_projective,
            declared: self.declared,
            characteristic: self.characteristic,
            order: self.order,
            remarks: self.remarks.iter().map(|remark| printable(remark)).collect(),
            ..system
        };
        if self.has_field {
            system = system.over_number_field(denominator);
            system.remarks.push(system.remark_on_field().unwrap_or_else(|| NO_FIELD.to_owned()));
        }
        let stated: FxHashMap<_, _> = self.weights.into_iter().collect();
        let weight = |(j, name)| stated.get(name).copied().unwrap_or(system.weight(j));
        let weights = system.variables.iter().enumerate().filter(|_| !stated.is_empty());
        system.weights = weights.map(weight).collect();
        check_space(&system, &places)?;
        Ok(system)
    }

    /// The fraction in lowest terms, if it has a meaning over this field.
    fn cleared(&self, fraction: Fraction, at: usize) -> Read<Fraction> {
        let fraction = fraction.reduced();
        let divides = |p: &&Prime| (&fraction.denominator % p.get()).is_zero();
        if let Some(p) = self.characteristic.as_ref().filter(divides) {
            let p = quoted(&p.to_string());
            return Err(ReadFault::new(at, format!("this divides by zero in characteristic {p}")));
        }
        Ok(fraction)
    }
}

/// `places` are the bytes of the equations and then of the inequations.
fn check_space(system: &System, places: &[usize]) -> Read<()> {
    if !system.is_projective {
        return Ok(());
    }
    let mut polynomials = system.polynomials.iter().chain(&system.nonzero).zip(places);
    if let Some((f, &at)) = polynomials.find(|(f, _)| !system.is_form(f)) {
        let shown = quoted(&f.text(&system.variables));
        let message = format!("the space is projective, but {shown} is not homogeneous");
        return Err(ReadFault::new(at, message)
            .hint("make its terms of one degree, or declare an affine space"));
    }
    system.check_weights().map_err(|error| ReadFault::new(None, error.to_string()))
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
