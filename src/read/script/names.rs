//! What a name stands for, with its indices.

use super::calls::unknown;
use super::interpreter::Interpreter;
use super::value::{List, ScriptValue};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::read::Format::*;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Fraction, Kind, Parser, Scope, Span, among};
use crate::read::unknowns::{is_call, undeclared};
use crate::text::quoted;

impl Interpreter<'_> {
    /// Reads a name with its indices, or a call.
    pub fn named(parser: &mut Parser<Self>) -> Read<ScriptValue> {
        Self::skip_modules(parser);
        if let Some(open) = Self::typed_list(parser) {
            parser.next = open;
            return Self::bracketed(parser);
        }
        let name = parser.text();
        let at = parser.at();
        let format = parser.scope.format;
        let after = parser.tokens.text(parser.next + 1);
        let opens_index = matches!(
            (format, after),
            (Macaulay2, "_") | (Singular, "(") | (Maple | Mathematica | Oscar, "[")
        );
        match parser.scope.bindings.get(name) {
            Some(Err(fault)) => return Err(fault.clone()),
            // Oscar's matrix of variables is a list too, but its entries have names.
            Some(Ok(ScriptValue::List(matrix)))
                if format == Oscar
                    && parser
                        .tokens
                        .inside(parser.next + 1)
                        .is_some_and(|index| index.find(&[","]).is_some()) =>
            {
                let matrix = matrix.clone();
                return Self::entry_of_matrix(&matrix, parser);
            }
            Some(Ok(value)) if !opens_index || value.as_polynomial().is_none() => {
                let value = value.clone();
                parser.next += 1;
                return Ok(value);
            }
            Some(Ok(value)) if value.as_variable().is_none() => {
                return Err(ReadFault::unread(
                    at,
                    "a polynomial with an index or an argument cannot be read",
                ));
            }
            Some(Ok(_)) => {}
            None if opens_index && Self::is_indexed(parser) => {}
            None => {
                if let Some(value) = Self::built_in(parser)? {
                    return Ok(value);
                }
            }
        }
        let key = Self::indexed_name(parser)?;
        let applied = match (format, parser.text()) {
            (Mathematica, next) => next == "[",
            (Macaulay2, next) => {
                matches!(parser.kind(), Kind::Name | Kind::Text) || matches!(next, "(" | "{")
            }
            (_, next) => next == "(" || next == "<",
        };
        if applied && !parser.scope.bindings.contains(&key) {
            return Err(unknown(name, at));
        }
        if format == Singular
            && !parser.scope.bindings.contains(&key)
            && let Some(monomial) = parser.scope.short_monomial(&key, at)?
        {
            parser.refuse_short_power(parser.next)?;
            return Ok(monomial.into());
        }
        parser.scope.lookup(&key, at)
    }

    /// An index counts from 1, so it is that of the name only if the names do too.
    fn entry_of_matrix(matrix: &List, parser: &mut Parser<Self>) -> Read<ScriptValue> {
        let at = parser.at();
        let key = Self::indexed_name(parser)?;
        let this = &mut *parser.scope;
        this.allowance.spend(matrix.entries.len() / 512, at)?;
        let index = |entry: &ScriptValue| {
            let name = &this.variables[entry.as_variable()?].name;
            Some(&name[name.find('[')?..])
        };
        let is_first = |index: &str| index.split(['[', ',', ']']).all(|k| matches!(k, "" | "1"));
        let counts_from_one = matrix.entries.first().and_then(index).is_some_and(is_first);
        let wanted = key.find('[').map(|open| &key[open..]);
        let entry = matrix.entries.iter().find(|entry| index(entry) == wanted);
        entry.filter(|_| counts_from_one).cloned().ok_or_else(|| {
            ReadFault::unread(at, "this index can be read only in an array that counts from 1")
        })
    }

    /// Whether what follows the next name is surely its index. The languages share one table of
    /// functions, in which Singular's variable `zz(1)` would be found as Sage's number `ZZ(1)`.
    fn is_indexed(parser: &Parser<Self>) -> bool {
        let tokens = parser.tokens;
        let name = parser.text();
        let open = parser.next + 1;
        let holds_integers =
            || tokens.inside(open).is_some_and(|inside| parser.scope.is_integral(inside));
        match parser.scope.format {
            // `RR_53` is a field, with its precision.
            Macaulay2 => !matches!(name, "RR" | "CC"),
            Singular => {
                let is_field = tokens.text(tokens.after(open)) == "[";
                !matches!(name, "ideal" | "poly" | "number" | "var")
                    && !is_field
                    && holds_integers()
            }
            Mathematica => name.starts_with(char::is_lowercase) && holds_integers(),
            _ => false,
        }
    }

    /// Whether these tokens hold no names but Singular's integers, and no numbers but whole ones.
    pub fn is_integral(&self, tokens: Span) -> bool {
        (0..tokens.len()).all(|i| match tokens.kind(i) {
            Kind::Name => self.bindings.is_integer(tokens.text(i)),
            Kind::Number => !tokens.text(i).contains(['/', '.']),
            _ => true,
        })
    }

    /// Where the list of Julia's `QQMPolyRingElem[..]` or `elem_type(R)[..]` opens, if one is next.
    fn typed_list(parser: &Parser<Self>) -> Option<usize> {
        let tokens = parser.tokens;
        let name = parser.text();
        if parser.scope.format != Oscar || parser.scope.bindings.contains(name) {
            return None;
        }
        let lower = name.to_ascii_lowercase();
        let is_type = among("Any Expression Num elem_type typeof", name)
            || ["ringelem", "mpoly"].iter().any(|part| lower.contains(part));
        let next = parser.next + 1;
        let open = if matches!(tokens.text(next), "{" | "(") { tokens.after(next) } else { next };
        (is_type
            && tokens.text(open) == "["
            && tokens
                .inside(next)
                .is_none_or(|inside| open == next || inside.find(&["="]).is_none()))
        .then_some(open)
    }

    /// Steps over the `sp.` of `sp.symbols(..)` and the `Groebner:-` of Maple.
    fn skip_modules(parser: &mut Parser<Self>) {
        let tokens = parser.tokens;
        let mut last = parser.next;
        while matches!(tokens.text(last + 1), "." | ":-") && tokens.kind(last + 2) == Kind::Name {
            last += 2;
        }
        let used = tokens.text(last + 1) == "(" || tokens.is_word(last, "QQ ZZ");
        let module = || {
            !tokens.is_word(parser.next, "QQ ZZ") && !parser.scope.bindings.contains(parser.text())
        };
        if last > parser.next && used && module() {
            parser.next = last;
        }
    }

    /// Reads `x_1`, `x_(1,2)`, `x(1)(2)` or `x[1]` as one name, with the indices computed.
    fn indexed_name(parser: &mut Parser<Self>) -> Read<String> {
        let name = parser.text();
        let at = parser.at();
        let format = parser.scope.format;
        let mut key = name.to_owned();
        parser.next += 1;
        if format == Mathematica && name == "Subscript" && parser.text() == "[" {
            let inside = parser.bracket()?;
            if inside.kind(0) != Kind::Name || inside.text(1) != "," {
                return Err(unknown(name, at));
            }
            return Ok(format!(
                "{}_{}",
                inside.text(0),
                parser.scope.indices(inside.from(2))?.join("_")
            ));
        }
        // Mathematica's own functions, such as Sqrt[2], start with a capital.
        let built_in = format == Mathematica
            && name.len() > 1
            && name.starts_with(|c: char| c.is_ascii_uppercase());
        loop {
            let (open, close) = match (format, parser.text()) {
                (Macaulay2, "_") => ("_", ""),
                (Singular, "(") => ("(", ")"),
                (Maple | Mathematica | Oscar, "[") if !built_in => ("[", "]"),
                _ => return Ok(key),
            };
            parser.next += usize::from(format == Macaulay2);
            let index = Self::short_operand(parser)?;
            let indices = parser
                .scope
                .indices(index.unwrapped().unwrap_or(index))
                .map_err(|_| unknown(name, at))?;
            key += &format!(
                "{open}{}{close}",
                indices.join(if format == Macaulay2 { "_" } else { "," })
            );
        }
    }

    fn indices(&mut self, tokens: Span) -> Read<Vec<String>> {
        let index = |entry: Span| match u32::try_from(self.integer(entry)?) {
            Ok(n) => Ok(n.to_string()),
            Err(_) => Err(ReadFault::unread(entry.at(0), "this index is negative or too large")),
        };
        tokens.split(&[","]).into_iter().map(index).collect()
    }

    /// The name that these tokens spell, if they are one name with indices.
    pub fn key(&mut self, tokens: Span) -> Read<String> {
        let mut parser = Parser::new(tokens, self);
        if parser.kind() == Kind::Name {
            let key = Self::indexed_name(&mut parser)?;
            if parser.kind() == Kind::End {
                return Ok(key);
            }
        }
        Err(ReadFault::unread(tokens.at(0), "this is not the name of a variable or a value"))
    }

    pub fn lookup(&mut self, name: &str, at: usize) -> Read<ScriptValue> {
        if let Some(value) = self.bindings.get(name) {
            return value.clone();
        }
        if let Some(quoted) = name.strip_prefix('\'') {
            return self.symbol(quoted, false, at);
        }
        if self.format == Mathematica && name == "Modulus" {
            return Err(ReadFault::new(at, "`Modulus` is no variable")
                .hint("give the modulus as the option Modulus -> p"));
        }
        let given = self.given.is_some_and(|variables| variables.contains(name));
        if is_call(name) && !given {
            return Err(unknown(name.split(['(', '[']).next().unwrap_or(name), at));
        }
        let constant = match self.format {
            Maple => "I Pi infinity true false NULL Catalan",
            Mathematica => "I E Pi Infinity Degree GoldenRatio EulerGamma Catalan True False",
            Macaulay2 => "ii pi oo ooo infinity true false null",
            Pari => "I Pi Euler Catalan oo",
            Oscar => "im pi π true false nothing",
            _ => "I i pi oo True False None",
        };
        // Sage starts with the symbol x.
        let free = !self.variables.is_strict()
            || (self.format == Sage && name == "x" && self.variables.ring().is_none());
        if let Some(Err(fault)) = self.variables.ring() {
            return Err(fault.clone());
        }
        if !free {
            let all = self.variables.all().iter().filter(|variable| variable.declared);
            let current = self
                .variables
                .ring()
                .iter()
                .flatten()
                .flat_map(|ring| &self.variables.all()[ring.variables.clone()]);
            let listed: Vec<_> = if self.variables.ring().is_some() {
                current.take(9).collect()
            } else {
                all.take(9).collect()
            };
            return Err(undeclared(
                name,
                &listed.iter().map(|v| v.name.clone()).collect::<Vec<_>>(),
                at,
            ));
        }
        if !given && constant.split(' ').any(|word| word == name) {
            let what = if among("i ii im", name) {
                "the complex unit"
            } else {
                "a constant that is not rational"
            };
            return Err(ReadFault::new(at, format!("{} is {what}", quoted(name)))
                .advice("if it is a variable, list all the variables with --vars"));
        }
        if let Some(fault) = self.bindings.unseen().filter(|_| !given) {
            let fault = fault.clone().hint(format!("it may define {}", quoted(name)));
            return Err(fault.advice("if that is a variable, list all the variables with --vars"));
        }
        self.symbol(name, false, at)
    }

    /// The variable of this name that belongs to no ring.
    pub fn symbol(&mut self, name: &str, declared: bool, at: usize) -> Read<ScriptValue> {
        if !self.variables.has_symbol(name) {
            self.allowance.check_variables(self.variables.symbols().len() + 1, at)?;
        }
        Ok(Fraction::variable(self.variables.add_symbol(name, declared)).into())
    }

    /// The value of Singular's `x2yz`, if that is what an unbound word is.
    fn short_monomial(&mut self, word: &str, at: usize) -> Read<Option<Fraction>> {
        // Without a ring, `x2` could be a name of its own.
        if self.variables.ring().is_none() && word.len() > 1 && !word.contains('(') {
            let message = format!("{} may be one variable, or a short monomial", quoted(word));
            return Err(ReadFault::new(at, message)
                .advice("declare the ring, or list the variables with --vars"));
        }
        let Some(powers) = self.short_powers(word) else { return Ok(None) };
        self.allowance.check_degree(powers.iter().map(|power| power.1 as usize).sum(), at)?;
        Ok(Some(Polynomial::from_terms([(Monomial::from_powers(powers), 1.into())]).into()))
    }

    /// The letters of a word as variables of the ring in force, with the exponents after them.
    pub fn letter_powers(&self, word: &str) -> Option<Vec<(usize, u32)>> {
        let ring = self.variables.ring().as_ref()?.as_ref().ok()?;
        let mut powers = Vec::new();
        let mut rest = word;
        while !rest.is_empty() {
            let (letter, tail) = rest.split_at_checked(1)?;
            let variable = self
                .known_variable(letter)
                .filter(|v| ring.variables.contains(v) || ring.generator == Some(*v))
                .filter(|v| self.variables[*v].name == letter)?;
            rest = tail.trim_start_matches(|c: char| c.is_ascii_digit());
            let digits = &tail[..tail.len() - rest.len()];
            // An exponent that does not fit is beyond any limit.
            powers.push((
                variable,
                if digits.is_empty() { 1 } else { digits.parse().unwrap_or(u32::MAX) },
            ));
        }
        Some(powers)
    }
}
