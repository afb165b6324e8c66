//! The functions on numbers, polynomials, lists and ideals.

use super::{Reader, unknown};
use crate::read::Format::{self, *};
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Fraction, Kind, LongSum, Parser, Span, among, tokenize};
use crate::read::script::arguments::Call;
use crate::read::script::interpreter::Interpreter;
use crate::read::script::value::{Circumstances, List, Ring, ScriptValue, SpaceKind};

pub fn reader<'a>(word: &str, format: Format) -> Option<Reader<'a>> {
    let reader: Reader = match (word, format) {
        ("ideal" | "polynomialideal", _) => |this, call| this.ideal(None, call),
        ("system", Oscar) => Interpreter::homotopy_system,
        ("expand" | "thread", _) => |this, call| this.value(call.required()?),
        ("s" | "sympify" | "parse_expr" | "sr", Sage | Sympy) | ("poly", Singular) => {
            |this, call| Ok(this.parsed(call.required()?)?.into())
        }
        ("poly", Sympy) => Interpreter::sympy_polynomial,
        ("integer", Sage | Sympy) | ("big" | "bigint", Oscar) => Interpreter::number,
        ("rational" | "fraction", _) | ("number", Singular) => Interpreter::number,
        ("sum", Sage | Sympy | Oscar) | ("vecsum", Pari) => Interpreter::sum,
        ("eq", Sympy) => |this, call| {
            call.allow("evaluate");
            let sides = this.values(&[call.required()?, call.required()?])?;
            this.equations(&sides, call.at)
        },
        ("ne" | "unequality", Sage | Sympy) => {
            |this, call| this.inequations(&[call.required()?, call.required()?], call.at)
        }
        ("unequal", Mathematica) => |this, call| this.inequations(&call.rest(), call.at),
        ("sat" | "sat_with_exp" | "saturate" | "saturation", _) => |this, call| {
            call.allow("Strategy MinimalGenerators");
            let ideal = this.value(call.required()?)?;
            this.saturation(&ideal, call.required()?, call.at)
        },
        ("diff", Macaulay2) => |this, call| {
            let variable = call.required()?;
            let f = this.polynomial(call.required()?)?;
            this.derivative(&f, variable)
        },
        ("diff" | "derivative", _) | ("d", Mathematica) | ("deriv", Pari) => |this, call| {
            let f = this.polynomial(call.required()?)?;
            this.derivative(&f, call.required()?)
        },
        ("gens" | "generators", _) => |this, call| {
            let value = this.value(call.required()?)?;
            this.generators_of(&value, call.at)
        },
        ("list" | "tuple" | "set" | "sequence", Sage | Sympy) | ("op", Maple) => {
            Interpreter::relisted
        }
        ("join" | "append", Macaulay2 | Mathematica) | ("append", Magma) => Interpreter::end_to_end,
        ("vcat", Oscar) | ("concat", Pari) => Interpreter::end_to_end,
        ("flatten", Mathematica) => |this, call| {
            let leaves = this.value(call.required()?)?.leaves().into_iter().cloned().collect();
            ScriptValue::list(leaves, this.allowance, call.at)
        },
        ("pol" | "polrev", Pari) | ("polynomial", Magma) => Interpreter::of_coefficients,
        ("array" | "table", Mathematica) | ("seq", Maple) => Interpreter::indexed_symbols,
        ("changeorder", Magma) => Interpreter::reordered,
        ("imap" | "fetch", Singular) => Interpreter::fetched,
        ("sub" | "substitute", Macaulay2) => Interpreter::substituted,
        _ => return None,
    };
    Some(reader)
}

impl Interpreter<'_> {
    /// Macaulay2 applies a function to what follows it, with or without parentheses.
    pub(super) fn applied(parser: &mut Parser<Self>, name: &str, at: usize) -> Read<ScriptValue> {
        let is = |names| among(names, name);
        if parser.kind() == Kind::Text && is("ideal poly") {
            let text = parser.tokens.content(parser.next);
            let start = parser.at() + 1;
            parser.next += 1;
            let polynomials = parser.scope.classic(text, start)?;
            return match &polynomials[..] {
                [one] if is("poly") => Ok(one.clone()),
                all => List::ideal(all, Circumstances::default(), parser.scope.allowance, at),
            };
        }
        let tokens = parser.tokens;
        let start = parser.next;
        // A matrix is no list, and is read only as the one row from which an ideal is made.
        let inside = tokens.inside(start).filter(|inside| inside.is_word(0, "matrix"));
        let matrix = inside.unwrap_or(tokens.part(start, tokens.after(start + 1)));
        let rows =
            matrix.from(1).unwrapped().filter(|_| is("ideal") && matrix.is_word(0, "matrix"));
        let mut argument = match rows.filter(|rows| rows.unwrapped().is_some()) {
            Some(row) => {
                parser.next = tokens.after(start + usize::from(inside.is_none()));
                parser.nested(|parser| parser.scope.value(row))?
            }
            None => parser.nested(Self::primary)?,
        };
        // A power binds more tightly than the function.
        if parser.text() == "^" {
            parser.first = Some(argument.into_polynomial(parser.scope.allowance, at)?);
            argument = parser.power()?.into();
        }
        let this = &mut *parser.scope;
        match &argument {
            ScriptValue::Ring(_) if is("tofield") => Ok(argument),
            ScriptValue::Ring(_) if is("gens generators") => this.generators_of(&argument, at),
            ScriptValue::Ring(_) => Err(unknown(name, at)),
            _ if is("variety") && argument.is_ideal() => {
                this.variety(&[argument], Some(SpaceKind::Projective), at)
            }
            _ if is("ideal") => {
                List::ideal(&[argument], Circumstances::default(), this.allowance, at)
            }
            ScriptValue::List(list) if !list.ideal && is("tolist") => Ok(argument),
            ScriptValue::List(list) if !list.ideal && is("flatten") => {
                let entries = list.entries.iter().flat_map(ScriptValue::entries).cloned().collect();
                ScriptValue::list(entries, this.allowance, at)
            }
            _ => Err(unknown(name, at)),
        }
    }

    /// The ideal of the arguments, of which the first may give its ring.
    pub fn ideal(&mut self, ring: Option<&ScriptValue>, call: &mut Call) -> Read<ScriptValue> {
        call.allow("check coerce");
        let mut arguments = call.rest();
        let mut setting = Circumstances::default();
        if let Some(first) = arguments.first_mut() {
            (setting, *first) = self.in_ring(*first)?;
        }
        if self.format == Maple {
            setting = self.stated_setting(call)?;
        }
        arguments.retain(|argument| !argument.is_empty());
        let mut parts = Vec::from_iter(ring.cloned());
        parts.extend(self.spread(&arguments)?);
        if let Some(ScriptValue::Ring(ring)) = parts.first() {
            setting.ring = Some(ring.clone());
            parts.remove(0);
        }
        List::ideal(&parts, setting, self.allowance, call.at)
    }

    fn homotopy_system(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let entries = self.listed(call.required()?)?.entries.clone();
        let mut list = List::new(entries, self.allowance, call.at)?;
        list.setting = self.stated_setting(call)?;
        if let Some(variables) = call.optional() {
            list.setting.unknowns = Some((self.listed_variables(variables)?, variables.at(0)));
        }
        Ok(list.into())
    }

    /// `Poly(f, x, y)`, whose generators only say how it is held.
    fn sympy_polynomial(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let f = self.parsed(call.required()?)?;
        call.allow_if("domain", |domain| domain.len() == 1 && among("QQ ZZ", domain.content(0)));
        for variables in call.rest() {
            self.listed_variables(variables)?;
        }
        Ok(f.into())
    }

    /// `Integer(3)` or `Rational(1, 2)`. What such a function would round or cut is refused.
    fn number(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let mut number = self.parsed(call.required()?)?;
        if call.is("rational fraction")
            && let Some(below) = call.optional()
        {
            number = number.over(self.polynomial(below)?, self.allowance, call.at)?;
        }
        let is_cut = call.is("integer bigint") && number.as_integer().is_none();
        let number = number.into();
        if is_cut || (self.format != Macaulay2 && !self.coordinates(&number).is_empty()) {
            return Err(ReadFault::new(
                call.at,
                "this function would cut off a part of its argument",
            )
            .hint("write the number that is meant"));
        }
        Ok(number)
    }

    fn sum(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let mut sum = LongSum::default();
        for term in &self.listed(call.required()?)?.entries {
            sum.add(
                term.clone().into_polynomial(self.allowance, call.at)?,
                self.allowance,
                call.at,
            )?;
        }
        Ok(sum.total(self.allowance, call.at)?.into())
    }

    /// A copy of a list.
    fn relisted(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let old = self.listed(call.required()?)?;
        let mut list = List::new(old.entries.clone(), self.allowance, call.at)?;
        list.is_shuffled = old.is_shuffled || call.is("set");
        Ok(list.into())
    }

    fn end_to_end(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let mut parts = Vec::new();
        if call.is("append") {
            parts.push(ScriptValue::List(self.listed(call.required()?)?));
            let last = self.value(call.required()?)?;
            parts.push(ScriptValue::list(vec![last], self.allowance, call.at)?);
        } else if call.is("join") {
            for list in call.rest() {
                parts.push(ScriptValue::List(self.listed(list)?));
            }
        } else if call.is("concat") {
            parts = self.values(&[call.required()?, call.required()?])?;
        } else {
            parts = self.values(&call.rest())?;
        }
        List::default().followed_by(&parts, self.allowance, call.at)
    }

    /// `Array[x, 3]`, `Table[x[k], {k, 3}]` or `seq(x[k], k = 1..3)`. No other loop is read.
    fn indexed_symbols(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let fault = unknown(call.name(), call.at);
        let body = call.required()?;
        let counter =
            body.from(1).unwrapped().filter(|index| index.len() == 1 && body.text(1) == "[");
        let counter = counter.map_or("", |index| index.text(0));
        let ends = match self.format {
            Maple => call.option(counter).map(|range| range.split(&[".."])),
            _ if call.is("array") => {
                call.optional().filter(|_| body.len() == 1).map(|count| vec![count])
            }
            _ => call
                .optional()
                .and_then(Span::unwrapped)
                .filter(|range| range.text(0) == counter)
                .map(|range| range.from(2).entries()),
        };
        let stem = body.text(0);
        let (first, last) = match ends.as_deref() {
            _ if body.kind(0) != Kind::Name
                || self.bindings.contains(stem)
                || stem.starts_with(char::is_uppercase) && stem.len() > 1 =>
            {
                return Err(fault);
            }
            Some(&[last]) if self.format != Maple => (1, self.count(last)?),
            Some(&[first, last]) => (self.count(first)?, self.count(last)?),
            _ => return Err(fault),
        };
        let symbols = (first..=last).map(|k| self.lookup(&format!("{stem}[{k}]"), call.at));
        let symbols = symbols.collect::<Read<_>>()?;
        ScriptValue::list(symbols, self.allowance, call.at)
    }

    /// `Polrev([1, 0, 2])`, or `Pol` with the constant last.
    fn of_coefficients(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let mut coefficients = self.listed(call.required()?)?.as_ref().clone();
        if call.is("pol") {
            coefficients.entries.reverse();
        }
        let variable = match call.optional_if(|_| self.format == Pari) {
            Some(variable) => self.value(variable)?,
            None if self.format == Pari => self.symbol("x", false, call.at)?,
            None => {
                let field = Ring {
                    characteristic: coefficients.setting.characteristic.clone(),
                    ..Ring::default()
                };
                let ring = self.unbound_ring(&field, vec!["x".to_owned()], call.at)?;
                self.generator_of(&ring, 0, call.at)?
            }
        };
        let variable = variable.as_variable().ok_or_else(|| unknown(call.name(), call.at))?;
        Ok(self.with_coefficients(&coefficients, variable, call.at)?.into())
    }

    /// The polynomial in one variable with these coefficients, the constant one first.
    pub(super) fn with_coefficients(
        &mut self,
        list: &List,
        variable: usize,
        at: usize,
    ) -> Read<Fraction> {
        let coefficient = |c: &ScriptValue| c.clone().into_polynomial(self.allowance, at);
        let all = list.entries.iter().map(coefficient).collect::<Read<Vec<_>>>()?;
        if list.is_shuffled || all.iter().flat_map(Fraction::variables).any(|v| v == variable) {
            return Err(ReadFault::unread(at, "this is no list of coefficients"));
        }
        Fraction::from_coefficients(&all, variable, self.allowance, at)
    }

    /// The variables of a ring, or the generators of an ideal as a list.
    pub fn generators_of(&mut self, value: &ScriptValue, at: usize) -> Read<ScriptValue> {
        match value {
            ScriptValue::Ring(ring) => {
                let variables = ring.generators().map(|v| Fraction::variable(v).into());
                let mut tuple = List::new(variables.collect(), self.allowance, at)?;
                tuple.is_tuple = self.format.is_python();
                Ok(tuple.into())
            }
            _ if value.is_ideal() => {
                List::default().followed_by(std::slice::from_ref(value), self.allowance, at)
            }
            _ => Err(unknown("gens", at)),
        }
    }

    pub(super) fn derivative(&mut self, f: &Fraction, variable: Span) -> Read<ScriptValue> {
        let at = variable.at(0);
        let variable = self.value(variable)?.as_variable();
        let variable =
            variable.filter(|&v| self.variables[v].generator.is_none()).ok_or_else(|| {
                ReadFault::unread(at, "only a derivative by one variable can be read")
            })?;
        if !f.divisors.is_empty() {
            return Err(ReadFault::unread(at, "the derivative of a quotient cannot be read"));
        }
        self.allowance.spend(f.weight(), at)?;
        let numerator = f.numerator.derivative(variable);
        Ok(Fraction { denominator: f.denominator.clone(), ..numerator.into() }.reduced().into())
    }

    /// A polynomial that is given as such, or as a string.
    pub(super) fn parsed(&mut self, tokens: Span) -> Read<Fraction> {
        match self.value(tokens)? {
            ScriptValue::Text(text) => {
                self.allowance.spend(text.len() / 64, tokens.at(0))?;
                let inner = tokenize(&text, tokens.at(0) + 1, self.format);
                // In a string a name is a variable, whatever value the script has given it.
                let is_other = |&i: &usize| {
                    let name = inner.all().text(i);
                    let known =
                        self.bindings.get(name).map(|value| value.as_ref().ok()?.as_variable());
                    known.is_some_and(|v| v.is_none_or(|v| self.variables[v].name != name))
                };
                if inner.all().names().any(|i| is_other(&i)) {
                    let message = "a name in this string has another value outside it";
                    return Err(ReadFault::unread(tokens.at(0), message));
                }
                self.polynomial(inner.all())
            }
            value => value.into_polynomial(self.allowance, tokens.at(0)),
        }
    }
}
