//! The few functions that only put a system together.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::rings::quotient;
use super::value::{Circumstances, List, Ring, ScriptValue};
use crate::read::Format::*;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Fraction, Kind, LongSum, Parser, Span, among, tokenize};
use crate::read::unknowns::function;
use crate::text::quoted;

/// The fault of a function or method that is not read.
pub fn unknown(name: &str, at: usize) -> ReadFault {
    let shown = quoted(name);
    if among("quo quotient_ring quotientring", name) {
        quotient(at)
    } else if among(
        "frac fraction_field fractionfield functionfield rationalfunctionfield rational_function_field",
        name,
    ) {
        super::rings::parameters(at)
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
        if !matches!(format, Maple | Mathematica) && !parser.scope.variables.has_symbol(name) {
            if among("QQ ZZ QQbar", name) {
                parser.next += 1;
                return Ok(Some(ScriptValue::Ring(Rc::default())));
            }
            if among("RR CC RDF CDF RealField ComplexField", name) {
                return Err(ReadFault::new(
                    at,
                    "a ring over the real or complex numbers cannot be read",
                )
                .hint("if the coefficients are rational, declare the ring over Q"));
            }
        }
        let word = name.to_ascii_lowercase();
        if format == Macaulay2 && among("ideal poly gens generators flatten tolist tofield", &word)
        {
            parser.next += 1;
            return Self::applied(parser, &word, at).map(Some);
        }
        let opens = match format {
            Mathematica => tokens.text(i + 1) == "[",
            _ => tokens.text(i + 1) == "(" || (format == Magma && among("ideal ext", &word)),
        };
        // Macaulay2 needs no parentheses around one word, as in `GF 49`.
        let bare = format == Macaulay2
            && among("gf proj spec", &word)
            && matches!(tokens.kind(i + 1), Kind::Name | Kind::Number);
        let word_after = bare.then(|| tokens.part(i + 1, i + 2));
        let Some(inside) = tokens.inside(i + 1).filter(|_| opens).or(word_after) else {
            return Ok(None);
        };
        let this = &mut *parser.scope;
        // In `R.<x,y> = GF(4)[]` the names are not the field's.
        let names = this.generators.take_if(|_| tokens.text(tokens.after(i + 1)) == "[");
        let mut value = None;
        for run in
            [Self::ring_function, Self::field_function, Self::variety_function, Self::function]
        {
            if value.is_none() {
                value = run(this, &word, inside, at)?;
            }
        }
        this.generators = this.generators.or(names);
        if value.is_some() {
            parser.next = tokens.after(i + 1);
        }
        Ok(value)
    }

    /// Macaulay2 applies a function to what follows it, with or without parentheses.
    fn applied(parser: &mut Parser<Self>, word: &str, at: usize) -> Read<ScriptValue> {
        if parser.kind() == Kind::Text && among("ideal poly", word) {
            let text = parser.tokens.content(parser.next);
            let start = parser.at() + 1;
            parser.next += 1;
            let polynomials = parser.scope.classic(text, start)?;
            return match &polynomials[..] {
                [one] if word == "poly" => Ok(one.clone()),
                _ => {
                    List::ideal(&polynomials, Circumstances::default(), parser.scope.allowance, at)
                }
            };
        }
        let tokens = parser.tokens;
        let start = parser.next;
        // A matrix is no list, and is read only as the one row from which an ideal is made.
        let inside = tokens.inside(start).filter(|inside| inside.is_word(0, "matrix"));
        let matrix = inside.unwrap_or(tokens.part(start, tokens.after(start + 1)));
        let rows =
            matrix.from(1).unwrapped().filter(|_| word == "ideal" && matrix.is_word(0, "matrix"));
        let argument = match rows.filter(|rows| rows.unwrapped().is_some()) {
            Some(row) => {
                parser.next = tokens.after(start + usize::from(inside.is_none()));
                parser.nested(|parser| parser.scope.value(row))?
            }
            None => parser.nested(Self::primary)?,
        };
        let this = &mut *parser.scope;
        match word {
            "ideal" if matches!(argument, ScriptValue::Ring(_)) => Err(unknown(word, at)),
            "ideal" if parser.tokens.text(parser.next) != "^" => {
                List::ideal(&[argument], Circumstances::default(), this.allowance, at)
            }
            "tofield" if matches!(argument, ScriptValue::Ring(_)) => Ok(argument),
            "gens" | "generators" if matches!(argument, ScriptValue::Ring(_)) => {
                this.generators_of(&argument, at)
            }
            "flatten" | "tolist"
                if matches!(argument, ScriptValue::List(_)) && !argument.is_ideal() =>
            {
                let entries =
                    argument.entries().iter().flat_map(ScriptValue::entries).cloned().collect();
                ScriptValue::list(entries, this.allowance, at)
            }
            _ => Err(unknown(word, at)),
        }
    }

    fn function(&mut self, word: &str, inside: Span, at: usize) -> Read<Option<ScriptValue>> {
        let arguments = inside.entries();
        Ok(Some(match (word, &arguments[..], self.format) {
            ("ideal" | "polynomialideal", ..) => self.ideal(inside, at)?,
            ("system", [_, ..], Oscar) => {
                let arguments = inside.split(&[",", ";"]);
                let entries = self.value(arguments[0])?.entries().to_vec();
                let mut list = List::new(entries, self.allowance, at)?;
                list.setting = self.setting(&arguments[1..])?;
                list.into()
            }
            ("expand" | "thread", &[one], _) | ("op", &[one], Maple) => self.value(one)?,
            (
                "s" | "sympify" | "parse_expr" | "integer" | "rational" | "fraction" | "sr",
                &[one],
                Sage | Sympy,
            )
            | ("number" | "poly", &[one], Singular)
            | ("big" | "bigint", &[one], Oscar) => self.parsed(one)?.into(),
            ("poly", &[one, ref rest @ ..], Sympy) if rest.iter().all(|name| name.len() == 1) => {
                self.parsed(one)?.into()
            }
            ("rational" | "fraction", &[above, below], _) => {
                self.polynomial(above)?.over(self.polynomial(below)?, self.allowance, at)?.into()
            }
            ("sum", &[list], Sage | Sympy | Oscar) => {
                let mut sum = LongSum::default();
                for term in self.value(list)?.entries() {
                    let term = term.clone().into_polynomial(self.allowance, at)?;
                    sum.add(term, self.allowance, at)?;
                }
                sum.total(self.allowance, at)?.into()
            }
            ("eq", &[_, _], Sympy) => {
                let sides = self.values(&arguments)?;
                self.equations(&sides, at)?
            }
            ("ne" | "unequality", &[_, _], Sage | Sympy) | ("unequal", [_, _, ..], Mathematica) => {
                self.inequations(&arguments, at)?
            }
            ("sat" | "saturate" | "saturation", &[ideal, by, ref options @ ..], _)
                if options.iter().all(|option| option.text(1) == "=>") =>
            {
                let ideal = self.value(ideal)?;
                self.saturation(&ideal, by, at)?
            }
            ("diff", &[variable, f], Macaulay2) => {
                let f = self.polynomial(f)?;
                self.derivative(&f, variable)?
            }
            ("diff" | "derivative", &[f, variable], _) | ("d", &[f, variable], Mathematica) => {
                let f = self.polynomial(f)?;
                self.derivative(&f, variable)?
            }
            ("gens" | "generators", &[one], _) => {
                let value = self.value(one)?;
                self.generators_of(&value, at)?
            }
            ("list" | "tuple" | "set" | "sequence", &[one], Sage | Sympy) => {
                let value = self.value(one)?;
                ScriptValue::list(value.entries().to_vec(), self.allowance, at)?
            }
            ("join" | "append", _, Macaulay2 | Mathematica)
            | ("append", _, Magma)
            | ("vcat", _, Oscar)
            | ("flatten", &[_], Mathematica) => {
                let parts = self.values(&arguments)?;
                let spread = |(k, part): (usize, &ScriptValue)| match word {
                    "flatten" => part.leaves().into_iter().cloned().collect(),
                    "append" if k > 0 => vec![part.clone()],
                    _ => part.entries().to_vec(),
                };
                ScriptValue::list(
                    parts.iter().enumerate().flat_map(spread).collect(),
                    self.allowance,
                    at,
                )?
            }
            _ => return Ok(None),
        }))
    }

    /// The ideal of these arguments, among which may be its ring or Maple's options.
    pub fn ideal(&mut self, arguments: Span, at: usize) -> Read<ScriptValue> {
        let (mut setting, mut arguments) = self.in_ring(arguments)?;
        let is_option =
            |entry: &&Span| entry.is_word(0, "characteristic variables") && entry.text(1) == "=";
        let entries = arguments.entries();
        let options = entries.iter().rev().take_while(is_option).count();
        if self.format == Maple && options > 0 {
            let (generators, options) = entries.split_at(entries.len() - options);
            setting = self.setting(options)?;
            arguments = arguments.part(0, generators.iter().map(|entry| entry.len() + 1).sum());
        }
        let list = self.sequence(arguments)?;
        let generators = match list.entries() {
            [ScriptValue::Ring(ring), rest @ ..] => {
                setting.ring = Some(ring.clone());
                rest
            }
            all => all,
        };
        List::ideal(generators, setting, self.allowance, at)
    }

    /// The variables of a ring, or the generators of an ideal as a list.
    pub fn generators_of(&mut self, value: &ScriptValue, at: usize) -> Read<ScriptValue> {
        let entries = match value {
            ScriptValue::Ring(ring) => {
                ring.generators().map(|v| Fraction::variable(v).into()).collect()
            }
            _ if value.is_ideal() => value.entries().to_vec(),
            _ => return Err(unknown("gens", at)),
        };
        ScriptValue::list(entries, self.allowance, at)
    }

    pub fn derivative(&mut self, f: &Fraction, variable: Span) -> Read<ScriptValue> {
        let at = variable.at(0);
        let variable = self.value(variable)?.as_variable();
        let variable = variable.ok_or_else(|| {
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
    fn parsed(&mut self, tokens: Span) -> Read<Fraction> {
        match self.value(tokens)? {
            ScriptValue::Text(text) => {
                self.allowance.spend(text.len() / 64, tokens.at(0))?;
                let inner = tokenize(&text, tokens.at(0) + 1, self.format);
                self.polynomial(inner.all())
            }
            value => value.into_polynomial(self.allowance, tokens.at(0)),
        }
    }

    /// `R(f)`, `P!1` or `QQ(1, 2)`. A polynomial of another ring would be mapped, and is not read.
    pub fn coerced(&mut self, ring: &Ring, arguments: Span) -> Read<ScriptValue> {
        let at = arguments.at(0);
        let value = match arguments.entries()[..] {
            [above, below] => {
                self.polynomial(above)?.over(self.polynomial(below)?, self.allowance, at)?
            }
            // A list holds the coefficients of the powers of the one generator.
            [list]
                if list.text(0) == "[" && ring.generators().len() == 1 && ring.space.is_none() =>
            {
                let entries = list.unwrapped().unwrap_or(list).entries();
                let all = entries.iter().map(|&c| self.polynomial(c)).collect::<Read<Vec<_>>>()?;
                Fraction::from_coefficients(&all, ring.generators().start, self.allowance, at)?
            }
            _ => self.parsed(arguments)?,
        };
        // In a finite field a number is a residue, which no ring of another characteristic may get.
        let foreign_field = ring.characteristic.is_some()
            && !matches!(self.variables.ring(), Some(Ok(current)) if current.characteristic == ring.characteristic);
        if foreign_field
            || value.variables().any(|v| !ring.variables.contains(&v) && ring.generator != Some(v))
        {
            return Err(ReadFault::unread(at, "a map from one ring to another cannot be read"));
        }
        Ok(value.into())
    }
}
