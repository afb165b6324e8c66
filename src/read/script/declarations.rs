//! The statements that declare a ring or symbols, or return to a ring.

use super::arguments::Call;
use super::calls::{least_root, orders, parameters, quotient};
use super::interpreter::Interpreter;
use super::table::Generator;
use super::value::{List, Ring, ScriptValue};
use crate::read::Format::*;
use crate::read::draft::characteristic;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::Span;

impl<'a> Interpreter<'a> {
    /// Runs a statement that declares variables or returns to a ring. Says whether it was one.
    pub fn declaration(&mut self, tokens: Span<'a>) -> Read<bool> {
        let is = |i, words| tokens.is_word(i, words);
        let at = tokens.at(0);
        match self.format {
            Singular if is(0, "ring") => self.singular_ring(tokens.from(1))?,
            Singular if is(0, "qring") => return Err(quotient(at)),
            Singular if is(0, "minpoly") && tokens.text(1) == "=" => {
                self.set_minimal_polynomial(tokens.from(2))?
            }
            Maple if is(0, "alias") && is(4, "RootOf") => {
                for entry in tokens.from(1).unwrapped().map(Span::entries).unwrap_or_default() {
                    if entry.text(1) != "=" || !entry.is_word(2, "RootOf") {
                        return Err(ReadFault::unread(entry.at(0), "this alias cannot be read"));
                    }
                    let root = self.value(entry.from(2))?;
                    self.bind(entry.text(0), root, at);
                }
            }
            Singular | Macaulay2 if is(0, "setring use") => {
                let ring = self.ring_value(tokens.from(1))?;
                self.enter(&ring, true);
            }
            Sage if tokens.text(1) == "." && is(2, "inject_variables") => {
                let Some(inside) = tokens.from(3).unwrapped() else { return Ok(false) };
                let mut call = Call::new(tokens.text(2), tokens.at(2), inside, Sage);
                call.allow("verbose");
                let ring = call.finish(self.ring_value(tokens.part(0, 1)))?;
                self.enter(&ring, true);
            }
            Sage | Sympy
                if is(0, "from") && is(3, "abc") && is(4, "import") && tokens.text(5) != "*" =>
            {
                let list = tokens.from(5);
                let entries = list.unwrapped().unwrap_or(list).entries();
                let names =
                    entries.iter().map(|&entry| self.key(entry)).collect::<Read<Vec<_>>>()?;
                self.declare_symbols(&names, true, at)?;
            }
            Sage | Sympy
                if is(0, "from")
                    && is(1, "sympy sage fractions")
                    && !tokens.names().any(|i| is(i, "as")) => {}
            Sage | Sympy | Oscar if is(0, "import using") => {}
            Oscar if tokens.text(0) == "@" && is(1, "polyvar var variables") => {
                let mut rest = tokens.from(2);
                while !rest.is_empty() {
                    let end = if rest.text(1) == "[" { rest.after(1) } else { 1 };
                    let name = rest.part(0, end);
                    let family =
                        if end == 1 { vec![self.key(name)?] } else { self.declared_names(name)? };
                    let value = self.declare_symbols(&family, true, at)?;
                    self.bindings.insert(rest.text(0).to_owned(), Ok(value));
                    rest = rest.from(end + usize::from(rest.text(end) == ","));
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Reads `r = 0,(x,y),dp`, `r = QQ[x,y]`, or `r` alone for the default ring.
    fn singular_ring(&mut self, tokens: Span) -> Read<()> {
        let sign = tokens.find(&["="]).unwrap_or(tokens.len());
        let at = tokens.at(0);
        let ring = match tokens.from(sign + 1).entries()[..] {
            [] => self.new_ring(
                &Ring { characteristic: characteristic(&32003.into(), at)?, ..Ring::default() },
                ["x", "y", "z"].map(String::from).to_vec(),
                at,
            )?,
            [whole] => {
                let ring = self.ring_value(whole)?;
                self.enter(&ring, true);
                ring
            }
            [_, _, _, more, ..] => {
                return Err(ReadFault::new(more.at(0), "this follows the order of the ring"));
            }
            [field, variables, ref order @ ..] => {
                order.iter().try_for_each(|&order| orders::check_singular(order))?;
                let weights = order.first().and_then(|&order| self.weights_of_singular(order));
                let order = order.first().copied().map(orders::of_singular).unwrap_or_default();
                let field = Ring { order, weights, ..self.singular_field(field)? };
                let names = self.declared_names(variables)?;
                self.new_ring(&field, names, at)?
            }
        };
        let name = self.key(tokens.part(0, sign))?;
        self.bindings.insert(name, Ok(ScriptValue::Ring(ring)));
        Ok(())
    }

    /// Reads `0`, `integer`, `ZZ/7`, or `(0,a)` and `(49,a)` with a generator.
    fn singular_field(&mut self, field: Span) -> Read<Ring> {
        let at = field.at(0);
        let modulus = match field.unwrapped().unwrap_or(field).entries()[..] {
            [one, ..] if one.is_word(0, "real complex") => {
                let message = "a ring over the real or complex numbers cannot be read";
                return Err(ReadFault::new(one.at(0), message));
            }
            [one] if one.is_word(0, "integer QQ ZZ") && one.len() == 1 => {
                return Ok(Ring { drops_remainders: !one.is_word(0, "QQ"), ..Ring::default() });
            }
            [one] if one.is_word(0, "ZZ") && one.text(1) == "/" => self.integer(one.from(2))?,
            [one] => self.integer(one)?,
            [first, second] if first.is_word(0, "integer") => self.integer(second)?,
            [order, name] => {
                let order = self.integer(order)?;
                let p = least_root(&order, self.allowance, at)?;
                let generator =
                    if p == order { Generator::Parameter(at) } else { Generator::Finite };
                let name = self.key(name).map_err(|_| parameters(at))?;
                let field = self.field(characteristic(&p, at)?, generator, Some(name), at)?;
                return Ok(Ring::clone(&field));
            }
            _ => return Err(parameters(at)),
        };
        Ok(Ring { characteristic: characteristic(&modulus, at)?, ..Ring::default() })
    }

    /// Makes symbols, and gives the list of them or the only one. `var` also `binds` their names.
    pub fn declare_symbols(
        &mut self,
        names: &[String],
        binds: bool,
        at: usize,
    ) -> Read<ScriptValue> {
        self.variables.require_declarations();
        self.allowance.spend(names.len(), at)?;
        let mut symbols = Vec::new();
        for name in names {
            let symbol = self.symbol(name, true, at)?;
            if binds || !self.bindings.contains(name) {
                self.bindings.insert(name.clone(), Ok(symbol.clone()));
            }
            symbols.push(symbol);
        }
        if symbols.len() == 1 {
            Ok(symbols.remove(0))
        } else {
            let mut tuple = List::new(symbols, self.allowance, at)?;
            tuple.is_tuple = self.format.is_python();
            Ok(tuple.into())
        }
    }
}
