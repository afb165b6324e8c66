//! The degrees that a script gives the variables of a ring or a space.
//!
//! They matter only in a projective space, so a fault in them is kept until one is asked for.

use std::rc::Rc;

use num_traits::ToPrimitive;

use crate::read::Format::*;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Kind, Span, among};
use crate::read::script::interpreter::Interpreter;
use crate::read::script::value::ScriptValue;
use crate::system::MOST_WEIGHT;

/// One for each variable.
pub type RingWeights = Read<Rc<[u32]>>;

impl Interpreter<'_> {
    /// Of Singular's order `wp(1, 3, 1)`.
    pub fn weights_of_singular(&mut self, order: Span) -> Option<RingWeights> {
        let order = order.unwrapped().unwrap_or(order);
        let block = order.entries().into_iter().find(|block| block.is_word(0, "wp"))?;
        Some(self.weights(block.from(1)))
    }

    pub fn is_list_of_numbers(&self, tokens: Span) -> bool {
        match self.bindings.get(tokens.text(0)).filter(|_| tokens.len() == 1) {
            Some(Ok(list @ ScriptValue::List(_))) => list.variables().next().is_none(),
            _ => {
                let is_number = tokens.kind(1) == Kind::Number || among("- [", tokens.text(1));
                tokens.text(0) == "[" && is_number
            }
        }
    }

    /// Of `[1, 2, 3]`, `{{1}, {2}}`, `{2:1, 3}` or the name of a list.
    pub fn weights(&mut self, list: Span) -> RingWeights {
        let at = list.at(0);
        let mut numbers = Vec::new();
        match list.unwrapped() {
            None => numbers.extend(self.inner_value(list)?.entries().iter().cloned()),
            Some(inside) => {
                for entry in inside.entries() {
                    let (count, weight) = match entry.split(&[":"])[..] {
                        [count, weight] if self.format == Macaulay2 => (self.count(count)?, weight),
                        _ => (1, entry),
                    };
                    self.allowance.check_variables(numbers.len() + count, at)?;
                    numbers.extend(vec![self.inner_value(weight)?; count]);
                }
            }
        }
        let weight = |number: &ScriptValue| match number.entries() {
            [one] => one.as_polynomial()?.as_integer()?.to_u32(),
            _ => None,
        };
        let weights =
            numbers.iter().map(|it| weight(it).filter(|it| (1..=MOST_WEIGHT).contains(it)));
        weights.collect::<Option<_>>().ok_or_else(|| {
            let message = format!("each weight must be one positive integer, up to {MOST_WEIGHT}");
            ReadFault::new(at, message)
        })
    }
}
