//! The expressions that make fields and rings.

use std::rc::Rc;

use num_traits::ToPrimitive;

use super::interpreter::Interpreter;
use super::orders;
use super::value::{Ring, ScriptValue};
use crate::read::Format::*;
use crate::read::draft::characteristic;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Fraction, Kind, Span};
use crate::read::variables::{Variables, appended};

pub fn quotient(at: usize) -> ReadFault {
    ReadFault::unread(at, "a quotient ring cannot be read")
        .hint("use the polynomial ring, and add the relations to the ideal")
}

pub fn parameters(at: usize) -> ReadFault {
    ReadFault::unread(at, "a ring with parameters cannot be read")
        .hint("declare one ring over Q or a finite field, with the parameters among its variables")
}

impl Interpreter<'_> {
    pub fn ring_value(&mut self, tokens: Span) -> Read<Rc<Ring>> {
        match self.inner_value(tokens)? {
            ScriptValue::Ring(ring) => Ok(ring),
            _ => Err(ReadFault::unread(tokens.at(0), "this is not a ring that can be read")),
        }
    }

    pub fn prime_field(&mut self, modulus: Span) -> Read<Rc<Ring>> {
        let characteristic = characteristic(&self.integer(modulus)?, modulus.at(0))?;
        Ok(Rc::new(Ring { characteristic, ..Ring::default() }))
    }

    /// The variable at a place in a ring, or the generator of a field.
    pub fn generator_of(&self, ring: &Ring, place: usize, at: usize) -> Read<ScriptValue> {
        let variable = ring.generators().nth(place).map(|v| Fraction::variable(v).into());
        variable.ok_or_else(|| ReadFault::new(at, "the ring has no such variable"))
    }

    /// Makes a ring over the field of `base`, and puts it in force.
    pub fn new_ring(&mut self, base: &Ring, names: Vec<String>, at: usize) -> Read<Rc<Ring>> {
        let ring = self.unbound_ring(base, names, at)?;
        let binds = self.generators.take().is_some() || matches!(self.format, Singular | Macaulay2);
        self.enter(&ring, binds);
        Ok(ring)
    }

    pub fn unbound_ring(&mut self, base: &Ring, names: Vec<String>, at: usize) -> Read<Rc<Ring>> {
        let names = Variables::declared(names, self.allowance, at)?;
        if names.names().is_empty() {
            return Err(ReadFault::new(at, "this ring has no variables"));
        }
        self.allowance.spend(names.names().iter().map(|name| 4 + name.len() / 16).sum(), at)?;
        Ok(self.variables.add_ring(base, names.names()))
    }

    /// Puts a ring in force. Unless it `binds` its names, they are bound only where they are free.
    pub fn enter(&mut self, ring: &Rc<Ring>, binds: bool) {
        // Singular sees only the variables of the ring in force, so that x2 may become a square.
        if let (Singular, Some(Ok(old))) = (self.format, self.variables.ring()) {
            for index in old.variables.clone().chain(old.generator) {
                self.bindings.remove(&self.variables[index].name);
            }
        }
        for index in ring.generators().chain(ring.generator.filter(|_| self.format == Singular)) {
            let name = &self.variables[index].name;
            if binds || !self.bindings.contains(name) {
                self.bindings.insert(name.clone(), Ok(Fraction::variable(index).into()));
            }
        }
        self.variables.enter(Ok(ring.clone()));
    }

    /// Reads `QQ[x,y]`, `QQ['x,y']`, `QQ[:x,:y]` or the `QQ[]` after `R.<x,y> =`.
    pub fn bracket_ring(&mut self, base: &Ring, inside: Span, at: usize) -> Read<ScriptValue> {
        if !base.variables.is_empty() {
            return Err(parameters(at));
        }
        if self.format == Sage && inside.text(0) == "[" {
            return Err(ReadFault::unread(at, "a ring of power series cannot be read"));
        }
        let mut names = self.generator_names()?;
        for entry in inside.entries() {
            match entry.text(1) {
                "=>" if entry.is_word(0, "Variables") => {
                    let count = self.count(entry.from(2))?;
                    names.extend(self.numbered("p_", 0, count, at)?);
                }
                "=>" if entry
                    .is_word(0, "SkewCommutative WeylAlgebra Inverses VariableBaseName") =>
                {
                    return Err(ReadFault::unread(
                        entry.at(0),
                        "this option makes a ring that cannot be read",
                    ));
                }
                "=>" if self.format == Macaulay2 => {}
                _ => names.extend(self.declared_names(entry)?),
            }
            self.allowance.check_variables(names.len(), at)?;
        }
        let order = orders::of_macaulay2(&inside.entries(), names.len());
        let weights = self.weights_of_macaulay2(&inside.entries());
        let base = Ring { order, weights, ..base.clone() };
        let ring = ScriptValue::Ring(self.new_ring(&base, names, at)?);
        if self.format != Oscar {
            return Ok(ring);
        }
        let variables = self.generators_of(&ring, at)?;
        let variables = if let [one] = variables.entries() { one.clone() } else { variables };
        ScriptValue::list(vec![ring, variables], self.allowance, at)
    }

    /// The arguments of a call without its options, of which only `names=` is kept.
    pub fn positional<'t>(&self, inside: Span<'t>) -> Vec<Span<'t>> {
        let is_option =
            |entry: &Span| matches!(entry.text(1), "=" | ":=") && !entry.is_word(0, "names");
        let options = [";", ":"][usize::from(self.format == Magma)];
        let mut arguments =
            inside.part(0, inside.find(&[options]).unwrap_or(inside.len())).entries();
        arguments.retain(|entry| !is_option(entry));
        arguments
    }

    /// Runs a function that makes a prime field, a ring or symbols, if `word` is one.
    pub fn ring_function(
        &mut self,
        word: &str,
        inside: Span,
        at: usize,
    ) -> Read<Option<ScriptValue>> {
        let arguments = self.positional(inside);
        if (0..inside.len()).any(|i| inside.is_word(i, "commutative cls"))
            && word.starts_with("symbol")
        {
            return Err(ReadFault::unread(at, "these symbols are not plain variables"));
        }
        Ok(Some(match (word, &arguments[..], self.format) {
            (_, _, Maple | Mathematica) => return Ok(None),
            ("rationals" | "rationalfield" | "integers" | "integerring", [], _) => {
                ScriptValue::Ring(Rc::default())
            }
            ("zmod" | "integermodring" | "integers", &[p], _) => {
                ScriptValue::Ring(self.prime_field(p)?)
            }
            ("var", &[index], Singular) => {
                let place = self.count(index)?.wrapping_sub(1);
                let ring = self.variables.ring().clone().and_then(Result::ok).unwrap_or_default();
                self.generator_of(&ring, place, at)?
            }
            ("gen", &[ring], Oscar) => {
                let ring = self.ring_value(ring)?;
                self.generator_of(&ring, 0, at)?
            }
            ("coordinatering" | "coordinate_ring" | "homogeneous_coordinate_ring", &[space], _) => {
                ScriptValue::Ring(self.ring_value(space)?)
            }
            ("symbols" | "var" | "symbol", [_, ..], Sage | Sympy) => {
                let names = arguments
                    .iter()
                    .map(|&entry| self.declared_names(entry))
                    .collect::<Read<Vec<_>>>()?;
                self.declare_symbols(&names.concat(), word == "var", at)?
            }
            ("ring", &[names, base, ..], Sympy) => {
                let base = self.ordered_base(base, inside)?;
                let ring = self.polynomial_ring(&base, None, &[names], at)?.remove(0);
                let variables = self.generators_of(&ring, at)?;
                ScriptValue::list([&[ring], variables.entries()].concat(), self.allowance, at)?
            }
            (
                "polynomialring"
                | "polynomial_ring"
                | "graded_polynomial_ring"
                | "polygens"
                | "polygen",
                &[base, ref rest @ ..],
                _,
            ) => {
                let weights = self.weights_of_ring(word, inside);
                let count = weights.iter().flatten().next().map(|weights| weights.len());
                let base = Ring { weights, ..self.ordered_base(base, inside)? };
                let mut rest = rest.to_vec();
                rest.retain(|&argument| !self.is_list_of_numbers(argument));
                let count = count.filter(|_| self.format == Magma);
                let mut made = self.polynomial_ring(&base, count, &rest, at)?;
                match (word, self.format) {
                    (_, Oscar) => ScriptValue::list(made, self.allowance, at)?,
                    ("polygens", _) => self.generators_of(&made[0], at)?,
                    ("polygen", _) => made.remove(1),
                    _ => made.remove(0),
                }
            }
            _ => return Ok(None),
        }))
    }

    /// The field of a new ring, with the order that the call with these `arguments` gives the ring.
    fn ordered_base(&mut self, field: Span, arguments: Span) -> Read<Ring> {
        let field = self.ring_value(field)?;
        Ok(Ring { order: self.order_of_ring(arguments), ..Ring::clone(&field) })
    }

    /// The ring, followed by the variables of each argument that names some, as Oscar returns them.
    pub fn polynomial_ring(
        &mut self,
        base: &Ring,
        mut count: Option<usize>,
        arguments: &[Span],
        at: usize,
    ) -> Read<Vec<ScriptValue>> {
        let named = self.generators.take();
        if !base.variables.is_empty() {
            return Err(parameters(at));
        }
        let mut groups = Vec::<Vec<String>>::new();
        let mut single = true;
        for &argument in arguments {
            let argument = argument.from(if argument.text(1) == "=" { 2 } else { 0 });
            let number = argument.kind(0) == Kind::Number
                || matches!(self.bindings.get(argument.text(0)), Some(Ok(value)) if value.as_polynomial().is_some_and(Fraction::is_constant));
            if number && count.is_none() {
                count = Some(self.count(argument)?);
            } else if named.is_none()
                && self.format != Magma
                && (groups.is_empty() || self.format == Oscar)
            {
                single = argument.len() <= 2;
                groups.push(self.declared_names(argument)?);
            }
        }
        self.generators = named;
        let first = usize::from(self.format != Sage);
        let stem = |this: &Self, stem: &str, n| this.numbered(stem, first, n, at);
        // Magma's `P<[x]>` makes x a sequence.
        let family = named.and_then(Span::unwrapped).map(|inside| inside.text(0));
        match (family, named, groups.concat().as_slice(), count) {
            (Some(name), _, _, Some(n)) => {
                groups = vec![(1..=n).map(|k| format!("{name}[{k}]")).collect()];
            }
            (_, Some(_), ..) => groups = vec![self.generator_names()?],
            (_, _, [], None) if self.format != Magma => groups = vec![vec!["x".to_owned()]],
            (_, _, [], n) => groups = vec![stem(self, "x", n.unwrap_or(1))?],
            (_, _, [word], Some(n))
                if n > 1 && self.format == Sage && word.chars().count() == n =>
            {
                groups = vec![word.chars().map(String::from).collect()];
            }
            (_, _, [word], Some(n)) if n > 1 || self.format == Oscar => {
                groups = vec![stem(self, word, n)?]
            }
            _ => {}
        }
        let names = groups.concat();
        if count.is_some_and(|n| n != names.len()) {
            return Err(ReadFault::new(
                at,
                "the number of variables is not the number of their names",
            ));
        }
        let ring = self.new_ring(base, names, at)?;
        let mut variables =
            ring.variables.clone().map(|index| ScriptValue::from(Fraction::variable(index)));
        let mut made = vec![ScriptValue::Ring(ring.clone())];
        for group in groups {
            let mut entries: Vec<ScriptValue> = variables.by_ref().take(group.len()).collect();
            let alone = entries.len() == 1 && single && count.is_none();
            made.push(if alone {
                entries.remove(0)
            } else {
                ScriptValue::list(entries, self.allowance, at)?
            });
        }
        if let Some(name) = family {
            self.bindings.insert(name.to_owned(), Ok(made[1].clone()));
        }
        Ok(made)
    }

    pub fn generator_names(&mut self) -> Read<Vec<String>> {
        let entries = self.generators.map(Span::entries).unwrap_or_default();
        entries.into_iter().map(|entry| self.key(entry)).collect()
    }

    /// A number of variables.
    pub fn count(&mut self, tokens: Span) -> Read<usize> {
        let count = self.integer(tokens)?.to_usize().unwrap_or(usize::MAX);
        self.allowance.check_variables(count, tokens.at(0)).and(Ok(count))
    }

    fn numbered(&self, stem: &str, first: usize, count: usize, at: usize) -> Read<Vec<String>> {
        let numbers: Vec<String> = (first..first + count).map(|n| n.to_string()).collect();
        appended(&[stem.to_owned()], &numbers, self.allowance, at)
    }
}
