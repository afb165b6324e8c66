//! Inequations, and the saturations that give the same sets.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::{List, Value};
use crate::system::Format::*;
use crate::system::fault::{Fault, Read};
use crate::system::grammar::Span;

impl Interpreter<'_> {
    /// The value of `a != b`. Mathematica's `a != b != c` says that no two are equal.
    pub fn inequations(&mut self, sides: &[Span], at: usize) -> Read<Value> {
        if sides.len() > 2 && self.format != Mathematica {
            return Err(Fault::new(at, "a chain of inequations cannot be read")
                .hint("give each as an entry of its own"));
        }
        let (sides, mut all) = (self.values(sides)?, Vec::new());
        for (k, left) in sides.iter().enumerate() {
            self.budget.spend(sides.len() - k, at)?;
            for right in &sides[k + 1..] {
                let left = left.clone().into_polynomial(self.budget, at)?;
                let right = right.clone().into_polynomial(self.budget, at)?;
                all.push(Value::Nonzero(Rc::new(left.minus(right, self.budget, at)?)));
            }
        }
        if all.len() == 1 { Ok(all.remove(0)) } else { Value::list(all, self.budget, at) }
    }

    /// The saturation of an ideal by one polynomial, which takes out its zeros.
    pub fn saturation(&mut self, ideal: &Value, by: Span, at: usize) -> Read<Value> {
        let fault = || Fault::unread(at, "only an ideal saturated by one polynomial can be read");
        let ideal = match (ideal.as_variety(), ideal) {
            (Some(list), _) => list,
            (_, Value::List(list)) if list.ideal => list,
            _ => return Err(fault()),
        };
        // Each factor of (f)*(g) is an inequation, which spares their expansion.
        let factors = Some(by.split(&["*"]))
            .filter(|factors| factors.iter().all(|factor| factor.unwrapped().is_some()));
        let mut entries = ideal.entries.clone();
        for factor in self.values(&factors.unwrap_or(vec![by]))? {
            // Macaulay2 saturates by the entries of a list in turn.
            if factor.entries().len() != 1 && (factor.is_ideal() || self.format != Macaulay2) {
                return Err(fault());
            }
            for g in factor.entries() {
                let Value::Polynomial(g) = g else { return Err(fault()) };
                entries.push(Value::Nonzero(g.clone()));
            }
        }
        let list = List::new(entries, self.budget, at)?;
        let saturated = list.into_variety(ideal.setting.clone());
        if !matches!(self.format, Singular | Sage) {
            return Ok(saturated);
        }
        // These systems give an exponent too, which is not computed here.
        Value::list(vec![saturated, Value::Text("".into())], self.budget, at)
    }
}
