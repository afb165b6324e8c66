//! A bracket, a name or a call, with the indices and methods that follow it.

use num_traits::ToPrimitive;

use super::functions::unknown;
use super::interpreter::Interpreter;
use super::rings::quotient;
use super::value::{List, Setting, Value};
use crate::system::Format::*;
use crate::system::fault::{Fault, Read, Reason};
use crate::system::grammar::{Fraction, Gap, Kind, Parser, Span};

impl Interpreter<'_> {
    pub fn primary(parser: &mut Parser<Self>) -> Read<Value> {
        let mut value = match parser.kind() {
            Kind::Open => Self::bracketed(parser)?,
            Kind::Name => Self::named(parser)?,
            Kind::Text => {
                parser.next += 1;
                Value::Text(parser.tokens.content(parser.next - 1).into())
            }
            _ => return Err(parser.unexpected()),
        };
        while let Some(next) = Self::postfix(parser, &value)? {
            value = next;
        }
        Ok(value)
    }

    fn bracketed(parser: &mut Parser<Self>) -> Read<Value> {
        let (bracket, at) = (parser.text(), parser.at());
        let inside = parser.bracket()?;
        let this = &mut *parser.scope;
        if let Some(i) =
            inside.outer().find(|&i| inside.kind(i) == Kind::Name && inside.text(i) == "for")
        {
            return Err(Fault::unread(inside.at(i), "a loop cannot be read")
                .hint("write the generators out"));
        }
        match (bracket, this.format) {
            ("(", _) if !inside.is_empty() => this.value(inside),
            ("<", Maple) => this.ideal(inside, at),
            ("[" | "{", Magma) if inside.find(&["|"]).is_some() => {
                let (setting, entries) = this.in_ring(inside)?;
                let list = this.sequence(entries)?;
                let mut list = List::new(list.entries().to_vec(), this.budget, at)?;
                list.setting = setting;
                Ok(list.into())
            }
            ("[", Singular | Macaulay2 | Mathematica) | ("<", _) => {
                Err(Fault::unread(at, "this bracket cannot be read"))
            }
            _ => this.sequence(inside),
        }
    }

    /// Splits Magma's `P | f, g` into the ring and the rest.
    pub fn in_ring<'t>(&mut self, tokens: Span<'t>) -> Read<(Setting, Span<'t>)> {
        let Some(bar) = tokens.find(&["|"]).filter(|_| self.format == Magma) else {
            return Ok((Setting::default(), tokens));
        };
        let ring =
            Some(self.ring_value(tokens.part(0, bar))?).filter(|ring| !ring.variables.is_empty());
        Ok((Setting { ring, ..Setting::default() }, tokens.from(bar + 1)))
    }

    /// Applies the index, method or bracket that follows a value, if there is one.
    fn postfix(parser: &mut Parser<Self>, value: &Value) -> Read<Option<Value>> {
        let (format, at) = (parser.scope.format, parser.at());
        let following = parser.tokens.kind(parser.next + 1);
        Ok(Some(match (value, parser.text()) {
            (_, ".") if format.is_python() && following == Kind::Name => {
                Self::method(parser, value)?
            }
            (Value::Ring(base), "[") => {
                let inside = parser.bracket()?;
                parser.scope.bracket_ring(base, inside, at)?
            }
            (Value::Ring(base), "/")
                if base.variables.is_empty() && matches!(format, Macaulay2 | Singular) =>
            {
                parser.next += 1;
                let modulus = Self::short_operand(parser)?;
                parser.scope.prime_field(modulus).map_err(|fault| match fault.reason {
                    Reason::Unread => quotient(at),
                    _ => fault,
                })?
            }
            (Value::Ring(ring), "(" | "!") => {
                parser.next += usize::from(parser.text() == "!");
                let argument = Self::short_operand(parser)?;
                parser.scope.coerced(ring, argument.unwrapped().unwrap_or(argument))?
            }
            (Value::Ring(ring), "." | "_") if following != Kind::Symbol => {
                let variable = ring.variables.clone().nth(Self::place(parser)?);
                Fraction::variable(
                    variable.ok_or_else(|| Fault::new(at, "the ring has no such variable"))?,
                )
                .into()
            }
            (Value::List(_), "_") if parser.tokens.text(parser.next + 1) == "*" => {
                parser.next += 2;
                Value::list(value.entries().to_vec(), parser.scope.budget, at)?
            }
            (Value::List(list), "[" | "_" | "#") => {
                let entry = list.entries.get(Self::place(parser)?).cloned();
                entry.ok_or_else(|| Fault::unread(at, "the list has no such entry"))?
            }
            _ => return Ok(None),
        }))
    }

    /// Steps over one number, name or bracket.
    pub fn short_operand<'t>(parser: &mut Parser<'t, '_, Self>) -> Read<Span<'t>> {
        if !matches!(parser.kind(), Kind::Number | Kind::Name | Kind::Open) {
            return Err(parser.unexpected());
        }
        let start = parser.next;
        parser.next = parser.tokens.after(start);
        Ok(parser.tokens.part(start, parser.next))
    }

    /// Reads an index such as `[2]`, `[[2]]`, `_1` or `.1`, and counts it from 0.
    pub fn place(parser: &mut Parser<Self>) -> Read<usize> {
        let (format, at) = (parser.scope.format, parser.at());
        let fault = || Fault::unread(at, "this index cannot be read");
        let mut index = if parser.text() == "[" {
            parser.bracket()?
        } else {
            parser.next += 1;
            Self::short_operand(parser)?
        };
        if format == Mathematica {
            index = index.unwrapped().ok_or_else(fault)?;
        }
        let first = usize::from(!matches!(format, Sage | Sympy | Macaulay2));
        parser.scope.integer(index)?.to_usize().and_then(|n| n.checked_sub(first)).ok_or_else(fault)
    }

    fn method(parser: &mut Parser<Self>, receiver: &Value) -> Read<Value> {
        let (name, at) = (parser.tokens.text(parser.next + 1), parser.tokens.at(parser.next + 1));
        parser.next += 2;
        if parser.text() != "(" || parser.gap() == Gap::Line {
            return Err(unknown(name, at));
        }
        let inside = parser.bracket()?;
        let this = &mut *parser.scope;
        match (receiver, name.to_ascii_lowercase().as_str(), inside.is_empty()) {
            (Value::Ring(ring), "ideal", _) => {
                let setting = Setting { ring: Some(ring.clone()), ..Setting::default() };
                List::ideal(&[this.sequence(inside)?], setting, this.budget, at)
            }
            (Value::Ring(ring), "objgens", true) => {
                let variables = this.generators_of(receiver, at)?;
                Value::list(vec![Value::Ring(ring.clone()), variables], this.budget, at)
            }
            (Value::Ring(ring), "gen", _) => {
                let place =
                    if inside.is_empty() { Some(0) } else { this.integer(inside)?.to_usize() };
                let variable = place.and_then(|place| ring.variables.clone().nth(place));
                Ok(Fraction::variable(variable.ok_or_else(|| unknown(name, at))?).into())
            }
            (Value::Ring(_) | Value::List(_), "gens", true) => this.generators_of(receiver, at),
            (_, "saturation", false) => this.saturation(receiver, inside, at),
            (Value::Polynomial(_), "expand" | "as_expr", true) => Ok(receiver.clone()),
            (Value::Polynomial(f), "diff" | "derivative", false) => this.derivative(f, inside),
            _ => Err(unknown(name, at)),
        }
    }
}
