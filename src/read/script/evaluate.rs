//! The value of an expression: a list, an equation, a sum of ideals, or a polynomial.

use std::rc::Rc;

use num_bigint::BigInt;

use super::interpreter::Interpreter;
use super::value::{Circumstances, List, ScriptValue};
use crate::read::Format::{self, *};
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Allowance, Fraction, Kind, Parser, Scope, Span};
use crate::text::quoted;

impl Scope for Interpreter<'_> {
    fn format(&self) -> Format {
        self.format
    }

    fn allowance(&mut self) -> &mut Allowance {
        self.allowance
    }

    fn known_variable(&self, name: &str) -> Option<usize> {
        match self.bindings.get(name) {
            Some(value) => value.as_ref().ok()?.as_variable(),
            None => self.variables.symbol(name).filter(|_| !self.variables.is_strict()),
        }
    }

    fn short_powers(&self, word: &str) -> Option<Vec<(usize, u32)>> {
        let short = self.format == Singular && !self.bindings.contains(word);
        short.then(|| self.letter_powers(word))?
    }

    fn operand(parser: &mut Parser<Self>) -> Read<Fraction> {
        let at = parser.at();
        Self::primary(parser)?.into_polynomial(parser.scope.allowance, at)
    }

    fn is_plain_python(&self) -> bool {
        self.format == Sympy && !self.is_guessed
    }

    fn divides_whole(&self, tokens: Span) -> bool {
        self.format == Singular && self.is_integral(tokens)
    }
}

impl Interpreter<'_> {
    pub fn value(&mut self, tokens: Span) -> Read<ScriptValue> {
        let at = tokens.at(0);
        let (conjunction, equals): (&[&str], &[&str]) = match self.format {
            Mathematica => (&["&&"], &["=="]),
            Maple => (&[], &["="]),
            Sage | Sympy => (&[], &["=="]),
            _ => (&[], &[]),
        };
        // One pass spares the long polynomials, which have none of these, the others.
        if tokens.find(&[",", "&&", "==", "=", "!=", ".."]).is_none() {
            return self.operation(tokens);
        }
        if tokens.find(&[","]).is_some() {
            let mut tuple = self.sequence(tokens)?;
            if let ScriptValue::List(list) = &mut tuple {
                Rc::make_mut(list).is_tuple = true;
            }
            return Ok(tuple);
        }
        if tokens.find(conjunction).is_some() {
            let parts = self.values(&tokens.split(conjunction))?;
            return ScriptValue::list(
                parts.iter().flat_map(ScriptValue::leaves).cloned().collect(),
                self.allowance,
                at,
            );
        }
        if tokens.find(equals).is_some() {
            let sides = self.values(&tokens.split(equals))?;
            let is_in_ring =
                |side: &ScriptValue| side.variables().any(|v| self.variables[v].ring.is_some());
            if self.is_plain_python() || sides.iter().any(is_in_ring) {
                return Err(ReadFault::new(
                    at,
                    "this `==` compares its sides, and gives no equation",
                )
                .hint("write the difference of the sides"));
            }
            return self.equations(&sides, at);
        }
        if tokens.find(&["!="]).is_some() {
            return self.inequations(&tokens.split(&["!="]), at);
        }
        if self.format == Macaulay2 && tokens.find(&[".."]).is_some() {
            let names = self.declared_names(tokens)?;
            let variables = names.iter().map(|name| self.lookup(name, at)).collect::<Read<_>>()?;
            return ScriptValue::list(variables, self.allowance, at);
        }
        self.operation(tokens)
    }

    pub fn values(&mut self, expressions: &[Span]) -> Read<Vec<ScriptValue>> {
        expressions.iter().map(|&expression| self.value(expression)).collect()
    }

    pub fn polynomial(&mut self, tokens: Span) -> Read<Fraction> {
        self.value(tokens)?.into_polynomial(self.allowance, tokens.at(0))
    }

    pub fn integer(&mut self, tokens: Span) -> Read<BigInt> {
        let whole = self.polynomial(tokens)?.as_integer();
        whole.ok_or_else(|| ReadFault::unread(tokens.at(0), "a whole number is expected here"))
    }

    /// A value that must be a list or an ideal.
    pub fn listed(&mut self, tokens: Span) -> Read<Rc<List>> {
        match self.value(tokens)? {
            ScriptValue::List(list) => Ok(list),
            _ => Err(ReadFault::unread(tokens.at(0), "a list is expected here")),
        }
    }

    /// The list of the expressions between commas.
    pub fn sequence(&mut self, tokens: Span) -> Read<ScriptValue> {
        let entries = self.spread(&tokens.entries())?;
        let mut list = List::new(entries, self.allowance, tokens.at(0))?;
        let is_shuffled =
            |i| matches!(self.bindings.get(tokens.text(i)), Some(Ok(it)) if it.is_shuffled());
        list.is_shuffled = self.format != Singular && tokens.names().any(is_shuffled);
        Ok(list.into())
    }

    /// Their values, where Python's `*F`, Julia's `F...` and Maple's `op(F)` give the entries of F.
    pub fn spread(&mut self, expressions: &[Span]) -> Read<Vec<ScriptValue>> {
        let mut entries = Vec::new();
        for &entry in expressions {
            let starred = self.format.is_python() && entry.text(0) == "*";
            let dotted = self.format == Oscar && entry.text(entry.last()) == "...";
            let bare = entry.part(usize::from(starred), entry.len() - usize::from(dotted));
            if starred || dotted || (self.format == Maple && entry.is_word(0, "op seq")) {
                entries.extend_from_slice(&self.listed(bare)?.entries);
            } else {
                entries.push(self.value(bare)?);
            }
        }
        Ok(entries)
    }

    /// The differences of the sides of `a == b == c`, entry by entry where they are lists.
    pub fn equations(&mut self, sides: &[ScriptValue], at: usize) -> Read<ScriptValue> {
        let mut differences = Vec::new();
        for pair in sides.windows(2) {
            let left = pair[0].entries();
            let right = pair[1].entries();
            let lists = pair.iter().any(|side| matches!(side, ScriptValue::List(_)));
            if lists
                && (self.format != Mathematica || (right.len() != 1 && right.len() != left.len()))
            {
                return Err(ReadFault::unread(at, "an equation between lists cannot be read"));
            }
            for (left, right) in left.iter().zip(right.iter().cycle()) {
                let left = left.clone().into_polynomial(self.allowance, at)?;
                let right = right.clone().into_polynomial(self.allowance, at)?;
                let difference = left.minus(right, self.allowance, at)?;
                differences.push(ScriptValue::Equation(Rc::new(difference)));
            }
        }
        match differences.len() {
            1 => Ok(differences.remove(0)),
            _ => ScriptValue::list(differences, self.allowance, at),
        }
    }

    fn operation(&mut self, tokens: Span) -> Read<ScriptValue> {
        let mut parser = Parser::new(tokens, self);
        if !matches!(parser.kind(), Kind::Name | Kind::Open | Kind::Text) || parser.is_group() {
            return parser.finish().map(ScriptValue::from);
        }
        let mut value = parser.nested(Self::primary)?;
        if parser.kind() != Kind::End && value.as_polynomial().is_some() {
            parser.first = Some(value.into_polynomial(parser.scope.allowance, tokens.at(0))?);
            return parser.finish().map(ScriptValue::from);
        }
        let mut next = parser.next;
        while next < tokens.len() {
            // What is added to an ideal ends at the next `+`, since each summand is a generator.
            let operator = tokens.text(next);
            let rest = tokens.from(next + 1);
            let end = rest.outer().find(|&i| rest.text(i) == operator).unwrap_or(rest.len());
            let right = rest.part(0, end);
            if !matches!(operator, "+" | "*" | "|" | "cat" | "union" | "join")
                || right.find(&["-"]).is_some()
                || (operator == "*" && right.find(&["+"]).is_some())
            {
                return Err(match value {
                    ScriptValue::Ring(_) if operator == "/" => {
                        super::calls::quotient(tokens.at(next))
                    }
                    _ => refusal(operator, tokens.at(next)),
                });
            }
            let right = Parser::new(right, self).nested(|parser| parser.scope.value(right))?;
            value = self.joined(value, operator, right, tokens.at(next))?;
            next += end + 1;
        }
        Ok(value)
    }

    /// A sum of ideals or polynomials, an ideal times a polynomial, two lists end to end, or Sage's `R * [f, g]`.
    pub fn joined(
        &mut self,
        left: ScriptValue,
        operator: &str,
        right: ScriptValue,
        at: usize,
    ) -> Read<ScriptValue> {
        let concatenates = matches!(
            (self.format, operator),
            (Sage | Sympy, "+") | (Macaulay2, "|") | (Magma, "cat" | "join") | (Maple, "union")
        );
        match (&left, operator, &right) {
            (ScriptValue::Polynomial(_), "+", ScriptValue::Polynomial(_)) => {
                let negated = right.into_polynomial(self.allowance, at)?.negated();
                let left = left.into_polynomial(self.allowance, at)?;
                left.minus(negated, self.allowance, at).map(ScriptValue::from)
            }
            (_, "+", _) if left.is_ideal() => {
                let sum =
                    List::ideal(&[left, right], Circumstances::default(), self.allowance, at)?;
                // A sum is often started from the zero ideal, which adds no equation.
                let matters =
                    |entry: &&ScriptValue| entry.as_polynomial() != Some(&Fraction::integer(0));
                let entries = sum.entries().iter().filter(matters).cloned().collect();
                let ScriptValue::List(sum) = sum else { return Ok(sum) };
                let mut sum = List::clone(&sum);
                sum.is_shuffled = true;
                sum.with_entries(entries, self.allowance, at)
            }
            (ScriptValue::List(ideal), "*", ScriptValue::Polynomial(g)) if ideal.ideal => {
                let mut multiples = Vec::new();
                for f in &ideal.entries {
                    let f = f.clone().into_polynomial(self.allowance, at)?;
                    multiples.push(f.times(g, self.allowance, at)?.into());
                }
                ideal.with_entries(multiples, self.allowance, at)
            }
            (ScriptValue::List(first), _, ScriptValue::List(second))
                if concatenates && !first.ideal && !second.ideal =>
            {
                first.followed_by(std::slice::from_ref(&right), self.allowance, at)
            }
            (ScriptValue::Ring(ring), "*", ScriptValue::List(_))
            | (ScriptValue::List(_), "*", ScriptValue::Ring(ring))
                if self.format == Sage =>
            {
                let setting =
                    Circumstances { ring: Some(ring.clone()), ..Circumstances::default() };
                let generators = if matches!(left, ScriptValue::Ring(_)) { right } else { left };
                List::ideal(&[generators], setting, self.allowance, at)
            }
            _ => Err(refusal(operator, at)),
        }
    }
}

fn refusal(operator: &str, at: usize) -> ReadFault {
    ReadFault::unread(
        at,
        format!(
            "{} cannot be read after an equation, a list, an ideal or a ring",
            quoted(operator)
        ),
    )
}
