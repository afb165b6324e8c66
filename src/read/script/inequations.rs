//! Inequations, and the saturations that give the same sets.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::{List, ScriptValue};
use crate::read::Format::*;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::Span;

impl Interpreter<'_> {
    /// The value of `a != b`. Mathematica's `a != b != c` says that no two are equal.
    pub fn inequations(&mut self, sides: &[Span], at: usize) -> Read<ScriptValue> {
        if sides.len() > 2 && self.format != Mathematica {
            return Err(ReadFault::new(at, "a chain of inequations cannot be read")
                .hint("give each as an entry of its own"));
        }
        let sides = self.values(sides)?;
        let mut all = Vec::new();
        for (k, left) in sides.iter().enumerate() {
            self.allowance.spend(sides.len() - k, at)?;
            for right in &sides[k + 1..] {
                let left = left.clone().into_polynomial(self.allowance, at)?;
                let right = right.clone().into_polynomial(self.allowance, at)?;
                all.push(ScriptValue::Nonzero(Rc::new(left.minus(right, self.allowance, at)?)));
            }
        }
        if all.len() == 1 { Ok(all.remove(0)) } else { ScriptValue::list(all, self.allowance, at) }
    }

    /// The saturation of an ideal by one polynomial, which takes out its zeros.
    pub fn saturation(&mut self, ideal: &ScriptValue, by: Span, at: usize) -> Read<ScriptValue> {
        let fault =
            || ReadFault::unread(at, "only an ideal saturated by one polynomial can be read");
        let ideal = match (ideal.as_variety(), ideal) {
            (Some(list), _) => list,
            (_, ScriptValue::List(list)) if list.ideal => list,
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
                let ScriptValue::Polynomial(g) = g else { return Err(fault()) };
                entries.push(ScriptValue::Nonzero(g.clone()));
            }
        }
        let list = List::new(entries, self.allowance, at)?;
        let saturated = list.into_variety(ideal.setting.clone());
        if !matches!(self.format, Singular | Sage) {
            return Ok(saturated);
        }
        // These systems give an exponent too, which is not computed here.
        ScriptValue::list(vec![saturated, ScriptValue::Text("".into())], self.allowance, at)
    }
}
