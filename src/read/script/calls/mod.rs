//! The functions that put a system together. Each takes its arguments from a [`Call`].

mod curves;
mod fields;
mod functions;
mod maps;
mod methods;
pub mod orders;
mod rings;
mod varieties;
mod weights;

use std::rc::Rc;

use super::arguments::Call;
use super::interpreter::Interpreter;
use super::value::{Ring, ScriptValue};
use crate::read::Format::*;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Kind, Parser, among};
use crate::read::unknowns::function;
use crate::text::quoted;

pub use curves::WEIERSTRASS;
pub use fields::least_root;
pub use rings::{parameters, quotient};
pub use varieties::VARIETIES;
pub use weights::RingWeights;

/// Reads one call of a function.
type Reader<'a> = fn(&mut Interpreter<'a>, &mut Call) -> Read<ScriptValue>;

/// The fault of a function or method that is not read.
pub fn unknown(name: &str, at: usize) -> ReadFault {
    let shown = quoted(name);
    let fractions = "frac fraction_field fractionfield functionfield rationalfunctionfield \
        rational_function_field";
    if among("quo quotient_ring quotientring", name) {
        quotient(at)
    } else if among(fractions, name) {
        parameters(at)
    } else if among("sqrt", name) {
        function(name, at)
    } else if among("sin cos tan exp log ln abs", name) {
        ReadFault::new(at, format!("the function {shown} does not give a polynomial"))
    } else {
        ReadFault::unread(at, format!("{shown} is not among the functions that can be read"))
    }
}

impl Interpreter<'_> {
    /// Reads a field such as `QQ`, or a call, if the next name is one that is known.
    pub fn built_in(parser: &mut Parser<Self>) -> Read<Option<ScriptValue>> {
        let tokens = parser.tokens;
        let i = parser.next;
        let at = parser.at();
        let name = parser.text();
        let format = parser.scope.format;
        if name.len() < 2 && !matches!(tokens.text(i + 1), "(" | "[") {
            return Ok(None);
        }
        if format.has_rings() && !parser.scope.variables.has_symbol(name) {
            if among("QQ ZZ QQbar", name) {
                parser.next += 1;
                let drops_remainders = format == Singular && among("ZZ", name);
                return Ok(Some(ScriptValue::Ring(Rc::new(Ring {
                    drops_remainders,
                    ..Ring::default()
                }))));
            }
            if among("RR CC RDF CDF RealField ComplexField", name) {
                let message = "a ring over the real or complex numbers cannot be read";
                return Err(ReadFault::new(at, message)
                    .hint("if the coefficients are rational, declare the ring over Q"));
            }
        }
        if format == Macaulay2
            && among("ideal poly gens generators flatten tolist tofield variety", name)
        {
            parser.next += 1;
            return Self::applied(parser, name, at).map(Some);
        }
        let opens = match format {
            Mathematica => tokens.text(i + 1) == "[",
            _ => tokens.text(i + 1) == "(" || (format == Magma && among("ideal ext", name)),
        };
        // Macaulay2 needs no parentheses around one word, as in `GF 49`.
        let bare = format == Macaulay2
            && among("gf proj spec", name)
            && matches!(tokens.kind(i + 1), Kind::Name | Kind::Number);
        let word_after = bare.then(|| tokens.part(i + 1, i + 2));
        let Some(inside) = tokens.inside(i + 1).filter(|_| opens).or(word_after) else {
            return Ok(None);
        };
        let word = name.to_ascii_lowercase();
        let tables = [rings::reader, fields::reader, varieties::reader, functions::reader];
        let Some(reader) = tables.iter().find_map(|table| table(&word, format)) else {
            return Ok(None);
        };
        parser.next = tokens.after(i + 1);
        let this = &mut *parser.scope;
        // In `R.<x,y> = GF(4)[]` the names are not the field's.
        let names = this.generators.take_if(|_| tokens.text(tokens.after(i + 1)) == "[");
        let mut call = Call::new(name, at, inside, format);
        let value = reader(this, &mut call);
        this.generators = this.generators.or(names);
        call.finish(value).map(Some)
    }
}
