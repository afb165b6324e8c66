//! A bracket, a name or a call, with the indices and methods that follow it.

use num_traits::ToPrimitive;

use super::arguments::Call;
use super::calls::quotient;
use super::interpreter::Interpreter;
use super::value::{Circumstances, List, ScriptValue};
use crate::read::Format::*;
use crate::read::fault::{Read, ReadFault, Reason};
use crate::read::grammar::{Gap, Kind, Parser, Span};

impl Interpreter<'_> {
    pub fn primary(parser: &mut Parser<Self>) -> Read<ScriptValue> {
        let mut value = match parser.kind() {
            Kind::Open => Self::bracketed(parser)?,
            Kind::Name => Self::named(parser)?,
            Kind::Text => {
                parser.next += 1;
                ScriptValue::Text(parser.tokens.content(parser.next - 1).into())
            }
            _ => return Err(parser.unexpected()),
        };
        while let Some(next) = Self::postfix(parser, &value)? {
            value = next;
        }
        Ok(value)
    }

    pub fn bracketed(parser: &mut Parser<Self>) -> Read<ScriptValue> {
        let bracket = parser.text();
        let at = parser.at();
        let inside = parser.bracket()?;
        let this = &mut *parser.scope;
        let sign = if this.format == Magma { ":" } else { "for" };
        if let Some(i) = inside.outer().find(|&i| inside.text(i) == sign) {
            // Magma's `[c : c in L]` is only a copy, and the LMFDB writes its curves with it.
            if (bracket, i, inside.text(2), inside.text(3)) == ("[", 1, inside.text(0), "in")
                && this.format == Magma
                && inside.from(4).find(&[",", "|"]).is_none()
            {
                return this.listed(inside.from(4)).map(ScriptValue::List);
            }
            return Err(ReadFault::unread(inside.at(i), "a loop cannot be read"));
        }
        match (bracket, this.format) {
            ("(", _) if !inside.is_empty() => this.value(inside),
            ("<", Maple) => {
                let mut call = Call::new("ideal", at, inside, Maple);
                let ideal = this.ideal(None, &mut call);
                call.finish(ideal)
            }
            ("[" | "{", Magma) if inside.find(&["|"]).is_some() => {
                let (setting, entries) = this.in_ring(inside)?;
                let list = this.sequence(entries)?;
                let mut list = List::new(list.entries().to_vec(), this.allowance, at)?;
                list.setting = setting;
                list.is_shuffled = bracket == "{";
                Ok(list.into())
            }
            ("[", Oscar) if inside.find(&[","]).is_none() => this.rows(inside),
            ("[", Singular | Macaulay2 | Mathematica) | ("<", _) => {
                Err(ReadFault::unread(at, "this bracket cannot be read"))
            }
            ("{", Sage | Sympy | Magma | Maple) => {
                let entries = this.spread(&inside.entries())?;
                let mut set = List::new(entries, this.allowance, at)?;
                set.is_shuffled = true;
                Ok(set.into())
            }
            _ => this.sequence(inside),
        }
    }

    /// A Julia list without commas, whose entries are parted by `;` and by line breaks.
    fn rows(&mut self, inside: Span) -> Read<ScriptValue> {
        let mut entries = Vec::new();
        for part in inside.split(&[";"]).into_iter().filter(|part| !part.is_empty()) {
            let mut start = 0;
            for i in part.outer().skip(1).filter(|&i| part.ends_operand(i - 1)).chain([part.len()])
            {
                let is_sign = matches!(part.text(i), "+" | "-") && part.gap(i + 1) == Gap::None;
                if part.gap(i) == Gap::Line {
                    entries.push(self.sequence(part.part(start, i))?);
                    start = i;
                } else if is_sign && part.gap(i) == Gap::Space {
                    return Err(ReadFault::new(
                        part.at(i),
                        "Julia starts a new column at this sign",
                    )
                    .hint("put a space after it, or a comma before it"));
                }
            }
        }
        // Several rows are joined end to end, even where they are lists.
        let rows: Vec<ScriptValue> =
            entries.iter().flat_map(ScriptValue::entries).cloned().collect();
        let entries = match &rows[..] {
            [_] => rows,
            _ => rows.iter().flat_map(ScriptValue::entries).cloned().collect(),
        };
        ScriptValue::list(entries, self.allowance, inside.at(0))
    }

    /// Splits Magma's `P | f, g` into the ring and the rest.
    pub fn in_ring<'t>(&mut self, tokens: Span<'t>) -> Read<(Circumstances, Span<'t>)> {
        let Some(bar) = tokens.find(&["|"]).filter(|_| self.format == Magma) else {
            return Ok((Circumstances::default(), tokens));
        };
        let ring = self.ring_value(tokens.part(0, bar))?;
        let characteristic = ring.characteristic.clone();
        let ring = Some(ring).filter(|ring| !ring.variables.is_empty());
        Ok((
            Circumstances { ring, characteristic, ..Circumstances::default() },
            tokens.from(bar + 1),
        ))
    }

    /// Applies the index, method or bracket that follows a value, if there is one.
    fn postfix(parser: &mut Parser<Self>, value: &ScriptValue) -> Read<Option<ScriptValue>> {
        let format = parser.scope.format;
        let at = parser.at();
        let following = parser.tokens.kind(parser.next + 1);
        Ok(Some(match (value, parser.text()) {
            (_, ".") if format.is_python() && following == Kind::Name => {
                Self::method(parser, value)?
            }
            (ScriptValue::Ring(base), open @ ("[" | "{")) if open == "[" || format == Macaulay2 => {
                let bracket = Self::short_operand(parser)?;
                parser.scope.bracket_ring(base, bracket)?
            }
            (ScriptValue::Ring(_), "<") if parser.tokens.text(parser.next + 1) == "|" => {
                return Err(ReadFault::new(at, "a ring that is not commutative cannot be read"));
            }
            (ScriptValue::List(_), "~") if format == Pari => {
                parser.next += 1;
                value.clone()
            }
            (ScriptValue::Ring(base), "/")
                if base.variables.is_empty() && matches!(format, Macaulay2 | Singular) =>
            {
                parser.next += 1;
                let modulus = Self::short_operand(parser)?;
                parser.scope.prime_field(modulus).map(ScriptValue::Ring).map_err(|fault| {
                    match fault.reason {
                        Reason::Unread => quotient(at),
                        _ => fault,
                    }
                })?
            }
            (ScriptValue::Ring(base), "/") if base.variables.len() == 1 && format == Macaulay2 => {
                parser.next += 1 + usize::from(parser.tokens.is_word(parser.next + 1, "ideal"));
                let f = Self::short_operand(parser)?;
                let this = &mut *parser.scope;
                let name = this.variables[base.variables.start].name.clone();
                let field = this.extension(base, f, Some(name), at).map_err(|_| quotient(at))?;
                // It can be the field of a ring, but not the ring of the system.
                this.variables.swap_ring(Some(Err(quotient(at))));
                ScriptValue::Ring(field)
            }
            (ScriptValue::Ring(ring), "(" | "!") => {
                let is_cast = parser.text() == "!";
                parser.next += usize::from(is_cast);
                let start = parser.next;
                Self::short_operand(parser)?;
                while is_cast && parser.text() == "[" {
                    parser.bracket()?;
                }
                let argument = parser.tokens.part(start, parser.next);
                let inside = argument.unwrapped().filter(|_| argument.text(0) == "(");
                parser.scope.coerced(ring, inside.unwrap_or(argument))?
            }
            (ScriptValue::Ring(ring), "." | "_") if following != Kind::Symbol => {
                let place = Self::place(parser)?;
                parser.scope.generator_of(ring, place, at)?
            }
            (ScriptValue::List(_), "_") if parser.tokens.text(parser.next + 1) == "*" => {
                parser.next += 2;
                List::default().followed_by(
                    std::slice::from_ref(value),
                    parser.scope.allowance,
                    at,
                )?
            }
            (ScriptValue::List(list), "[" | "_" | "#") => {
                let entry = list.entries.get(Self::place_in(list, parser)?).cloned();
                entry.ok_or_else(|| ReadFault::unread(at, "the list has no such entry"))?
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

    pub fn place_in(list: &List, parser: &mut Parser<Self>) -> Read<usize> {
        let at = parser.at();
        if list.is_shuffled {
            let message = "this index cannot be read, since a set or a sum may reorder its entries";
            return Err(ReadFault::unread(at, message));
        }
        if parser.scope.is_guessed && parser.scope.format.is_python() {
            return Err(ReadFault::new(at, "this index may count from 0 or from 1")
                .advice("name the language with --from"));
        }
        Self::place(parser)
    }

    /// Reads an index such as `[2]`, `[[2]]`, `_1` or `.1`, and counts it from 0.
    fn place(parser: &mut Parser<Self>) -> Read<usize> {
        let format = parser.scope.format;
        let at = parser.at();
        let fault = || ReadFault::unread(at, "this index cannot be read");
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
}
