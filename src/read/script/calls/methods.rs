//! The methods of Sage and SymPy.

use num_traits::ToPrimitive;

use super::unknown;
use crate::read::fault::Read;
use crate::read::grammar::{Gap, Parser};
use crate::read::script::arguments::Call;
use crate::read::script::interpreter::Interpreter;
use crate::read::script::value::ScriptValue;

impl Interpreter<'_> {
    /// Reads the `.name(..)` that is next.
    pub fn method(parser: &mut Parser<Self>, receiver: &ScriptValue) -> Read<ScriptValue> {
        let name = parser.tokens.text(parser.next + 1);
        let at = parser.tokens.at(parser.next + 1);
        parser.next += 2;
        if parser.text() != "(" || parser.gap() == Gap::Line {
            return Err(unknown(name, at));
        }
        let mut call = Call::new(name, at, parser.bracket()?, parser.scope.format);
        let value =
            parser.scope.run_method(receiver, &mut call).ok_or_else(|| unknown(name, at))?;
        call.finish(value)
    }

    /// Nothing if the method is not known.
    fn run_method(&mut self, receiver: &ScriptValue, call: &mut Call) -> Option<Read<ScriptValue>> {
        use ScriptValue::*;
        let at = call.at;
        Some(match (receiver, call.name().to_ascii_lowercase().as_str()) {
            (Ring(_), "ideal") => self.ideal(Some(receiver), call),
            (Ring(_), "objgens") => self.generators_of(receiver, at).and_then(|variables| {
                ScriptValue::list(vec![receiver.clone(), variables], self.allowance, at)
            }),
            (Ring(ring), "gen") => {
                let place = call.argument("n").map_or(Ok(0.into()), |place| self.integer(place));
                place.and_then(|k| self.generator_of(ring, k.to_usize().unwrap_or(usize::MAX), at))
            }
            (Ring(_), "coordinate_ring" | "algebraic_closure") => Ok(receiver.clone()),
            (Ring(base), "extension") if base.variables.is_empty() => {
                self.number_field(base, call).map(Ring)
            }
            (Ring(_) | Variety(_), "subscheme" | "curve") => call
                .required()
                .and_then(|generators| self.value(generators))
                .and_then(|generators| self.variety(&[receiver.clone(), generators], None, at)),
            (Ring(_) | List(_), "gens") => self.generators_of(receiver, at),
            (List(list), "change_ring") if list.ideal => {
                call.required().and_then(|ring| self.in_other_ring(receiver, ring))
            }
            (Ring(ring), "change_ring") if !ring.variables.is_empty() => {
                self.changed_ring(ring, call)
            }
            (Variety(list), "change_ring") => self.variety_over(list, call),
            (_, "saturation") => call.required().and_then(|by| self.saturation(receiver, by, at)),
            (Polynomial(_) | Equation(_), "expand" | "as_expr") => Ok(receiver.clone()),
            (Polynomial(f), "diff" | "derivative") => {
                call.required().and_then(|variable| self.derivative(f, variable))
            }
            _ => return None,
        })
    }
}
