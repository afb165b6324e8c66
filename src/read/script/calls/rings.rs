//! The expressions that make fields and rings.

use std::rc::Rc;

use num_traits::ToPrimitive;

use super::{Reader, orders};
use crate::read::Format::{self, *};
use crate::read::draft::characteristic;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Fraction, Kind, Span};
use crate::read::script::arguments::Call;
use crate::read::script::interpreter::Interpreter;
use crate::read::script::value::{Ring, ScriptValue};
use crate::read::variables::{Variables, appended};
use crate::system::StatedOrder;

/// The options that only say how the polynomials of a ring are kept.
const STORAGE: &str = "sparse implementation cached degree_bound Global";

/// The same in Macaulay2, with those that grade a ring.
const GRADING: &str = "Heft Join DegreeRank DegreeMap DegreeLift DegreeGroup MonomialSize Global";

/// What may be said of a symbol without changing an equation in it.
const ASSUMPTIONS: &str = "real complex rational integer positive negative nonnegative nonpositive \
    finite domain latex_name";

pub fn reader<'a>(word: &str, format: Format) -> Option<Reader<'a>> {
    let reader: Reader = match (word, format) {
        _ if !format.has_rings() => return None,
        ("rationals" | "rationalfield" | "integerring", _) => {
            |_, _| Ok(ScriptValue::Ring(Rc::default()))
        }
        ("zmod" | "integermodring" | "integers", _) => |this, call| {
            call.allow("is_field");
            let field = call.optional().map(|p| this.prime_field(p)).transpose()?;
            Ok(ScriptValue::Ring(field.unwrap_or_default()))
        },
        ("var", Singular) => |this, call| {
            let place = this.count(call.required()?)?.wrapping_sub(1);
            let ring = this.variables.ring().clone().transpose()?.unwrap_or_default();
            this.generator_of(&ring, place, call.at)
        },
        ("gen", Oscar) => |this, call| {
            let ring = this.ring_value(call.required()?)?;
            let place = call.optional().map_or(Ok(1), |place| this.count(place))?;
            this.generator_of(&ring, place.wrapping_sub(1), call.at)
        },
        ("coordinatering" | "coordinate_ring" | "homogeneous_coordinate_ring", _) => {
            |this, call| this.ring_value(call.required()?).map(ScriptValue::Ring)
        }
        ("symbols" | "var" | "symbol", Sage | Sympy) => Interpreter::symbols,
        ("ring", Sympy) => Interpreter::sympy_ring,
        ("polynomialring", Magma) => Interpreter::magma_ring,
        (
            "polynomialring"
            | "polynomial_ring"
            | "graded_polynomial_ring"
            | "polygens"
            | "polygen",
            _,
        ) => Interpreter::polynomial_ring,
        _ => return None,
    };
    Some(reader)
}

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
        // Singular sees only what belongs to the ring in force, so that x2 may become a square.
        if self.format == Singular {
            let old = self.variables.ring().clone().and_then(Result::ok);
            let moved = self.bindings.change_ring(old.as_deref(), ring);
            if let Err(fault) = self.allowance.spend(moved / 8, 0) {
                self.bindings.clear();
                return self.variables.enter(Err(fault));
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

    /// Reads `QQ[x,y]`, `QQ['x,y']`, `QQ[:x,:y]`, the `QQ[]` after `R.<x,y> =`, or the local `QQ{x,y}`.
    pub fn bracket_ring(&mut self, base: &Ring, bracket: Span) -> Read<ScriptValue> {
        let at = bracket.at(0);
        if !base.variables.is_empty() {
            return Err(parameters(at));
        }
        if self.format == Sage && bracket.text(1) == "[" {
            return Err(ReadFault::unread(at, "a ring of power series cannot be read"));
        }
        let mut call = Call::new("ring", at, bracket.part(1, bracket.last()), self.format);
        let mut base = Ring { order: StatedOrder::default(), weights: None, ..base.clone() };
        let names = self.names_in_brackets(&mut call)?;
        if self.format == Macaulay2 {
            self.grade_as_macaulay2(&mut base, names.len(), &mut call);
        }
        call.finish(Ok(()))?;
        if bracket.text(0) == "{" {
            base.order = StatedOrder::other("Local => true");
        }
        let ring = ScriptValue::Ring(self.new_ring(&base, names, at)?);
        if self.format != Oscar {
            return Ok(ring);
        }
        let variables = self.generators_of(&ring, at)?;
        let variables = if let [one] = variables.entries() { one.clone() } else { variables };
        ScriptValue::list(vec![ring, variables], self.allowance, at)
    }

    fn names_in_brackets(&mut self, call: &mut Call) -> Read<Vec<String>> {
        let mut names = Vec::new();
        for entry in call.rest() {
            names.extend(self.declared_names(entry)?);
            self.allowance.check_variables(names.len(), call.at)?;
        }
        if let Some(count) = call.option("Variables") {
            let count = self.count(count)?;
            names.extend(self.numbered("p_", 0, count, call.at)?);
        }
        self.agreed(names, call.at)
    }

    /// These names, or those before the `=`. Where there are both, they must be the same.
    fn agreed(&mut self, names: Vec<String>, at: usize) -> Read<Vec<String>> {
        match self.generator_names()? {
            declared if declared.is_empty() => Ok(names),
            declared if names.is_empty() || names == declared => Ok(declared),
            _ => Err(ReadFault::new(at, "the variables of this ring are named twice, in two ways")),
        }
    }

    fn grade_as_macaulay2(&mut self, ring: &mut Ring, variables: usize, call: &mut Call) {
        let is_off =
            |value: Span| value.text(0) == "false" || value.unwrapped().is_some_and(Span::is_empty);
        call.allow(GRADING);
        call.allow_if("SkewCommutative WeylAlgebra Inverses Constants Local Weights", is_off);
        let degrees = call.option("Degrees");
        ring.weights = degrees.map(|list| self.weights(list));
        ring.order = orders::of_macaulay2(call, degrees, variables);
    }

    fn symbols(&mut self, call: &mut Call) -> Read<ScriptValue> {
        call.allow(ASSUMPTIONS);
        call.allow_if("commutative", |value| value.text(0) == "True");
        let mut names = self.declared_names(call.required()?)?;
        for more in call.rest() {
            names.extend(self.declared_names(more)?);
        }
        self.declare_symbols(&names, call.is("var"), call.at)
    }

    fn sympy_ring(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let names = call.required()?;
        let field = call.option("domain").map_or_else(|| call.required(), Ok)?;
        let order = call.argument("order").map_or(orders::LEX, |order| self.order_in(order));
        let base = Ring { order, ..Ring::clone(&*self.ring_value(field)?) };
        let ring = self.ring_of_names(&base, None, &[names], call.at)?.remove(0);
        let variables = self.generators_of(&ring, call.at)?;
        ScriptValue::list([&[ring], variables.entries()].concat(), self.allowance, call.at)
    }

    /// `PolynomialRing(K, n, "grevlex")`, or `PolynomialRing(K, [1, 3])` with weights.
    fn magma_ring(&mut self, call: &mut Call) -> Read<ScriptValue> {
        call.allow(STORAGE);
        let field = self.ring_value(call.required()?)?;
        let mut base = Ring { order: orders::LEX, weights: None, ..Ring::clone(&field) };
        let mut count = None;
        if let Some(list) = call.optional_if(|next| self.is_list_of_numbers(next)) {
            let weights = self.weights(list);
            count = weights.as_ref().ok().map(|weights| weights.len());
            base.weights = Some(weights);
            base.order = StatedOrder::other(&format!("with the weights {}", orders::written(list)));
        } else if let Some(number) = call.optional() {
            count = Some(self.count(number)?);
        }
        match call.rest()[..] {
            [] => {}
            [name] => base.order = self.order_in(name),
            [name, ..] => base.order = StatedOrder::other(&format!("{}, ..", name.content(0))),
        }
        Ok(self.ring_of_names(&base, count, &[], call.at)?.remove(0))
    }

    /// Of Sage or Oscar, where the number of the variables may stand before or after their names.
    fn polynomial_ring(&mut self, call: &mut Call) -> Read<ScriptValue> {
        call.allow(STORAGE);
        let field = call.option("base_ring").map_or_else(|| call.required(), Ok)?;
        let mut base = Ring { weights: None, ..Ring::clone(&*self.ring_value(field)?) };
        let mut names = Vec::from_iter(call.option("names name"));
        let mut count = None;
        while let Some(argument) = call.peek() {
            if count.is_none() && self.is_number(argument) {
                count = Some(self.count(argument)?);
            } else if !self.is_list_of_numbers(argument)
                && (names.is_empty() || self.format == Oscar)
            {
                names.push(argument);
            } else {
                break;
            }
            call.optional();
        }
        if let Some(order) = call.option("internal_ordering") {
            base.internal_order = Some(self.order_in(order));
        }
        base.order =
            call.option("order ordering").map(|order| self.order_in(order)).unwrap_or_default();
        if call.is("graded_polynomial_ring")
            && let Some(list) = call.argument("weights")
        {
            base.weights = Some(self.weights(list));
            base.order = StatedOrder::other(&format!("weights = {}", orders::written(list)));
        }
        let mut made = self.ring_of_names(&base, count, &names, call.at)?;
        match self.format {
            Oscar => ScriptValue::list(made, self.allowance, call.at),
            _ if call.is("polygens") => self.generators_of(&made[0], call.at),
            _ if call.is("polygen") => Ok(made.remove(1)),
            _ => Ok(made.remove(0)),
        }
    }

    pub(super) fn is_number(&self, argument: Span) -> bool {
        let named = self.bindings.get(argument.text(0)).and_then(|value| value.as_ref().ok());
        argument.kind(0) == Kind::Number
            || named.and_then(ScriptValue::as_polynomial).is_some_and(Fraction::is_constant)
    }

    /// The ring, followed by the variables of each argument that names some, as Oscar returns them.
    pub(super) fn ring_of_names(
        &mut self,
        base: &Ring,
        count: Option<usize>,
        arguments: &[Span],
        at: usize,
    ) -> Read<Vec<ScriptValue>> {
        if !base.variables.is_empty() {
            return Err(parameters(at));
        }
        let named = self.generators.take();
        let groups = arguments.iter().map(|&argument| self.declared_names(argument));
        let mut groups = groups.collect::<Read<Vec<_>>>()?;
        let single = arguments.last().is_none_or(|argument| argument.len() <= 2);
        self.generators = named;
        let first = usize::from(self.format != Sage);
        let stem = |this: &Self, stem: &str, n| this.numbered(stem, first, n, at);
        // Magma's `P<[x]>` makes x a sequence.
        let family = named.and_then(Span::unwrapped).map(|inside| inside.text(0));
        match (family, named, groups.concat().as_slice(), count) {
            (Some(name), _, _, Some(n)) => {
                groups = vec![(1..=n).map(|k| format!("{name}[{k}]")).collect()];
            }
            (_, Some(_), [], _) => groups = vec![self.generator_names()?],
            (_, _, [], None) if self.format != Magma => groups = vec![vec!["x".to_owned()]],
            (_, _, [], n) => groups = vec![stem(self, "x", n.unwrap_or(1))?],
            (_, _, [word], Some(n)) if n > 1 && self.format == Sage && are_letters(word, n) => {
                groups = vec![word.chars().map(String::from).collect()];
            }
            (_, _, [word], Some(n)) if n > 1 || self.format == Oscar => {
                groups = vec![stem(self, word, n)?]
            }
            _ => {}
        }
        let names =
            if family.is_some() { groups.concat() } else { self.agreed(groups.concat(), at)? };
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

/// Whether a word is so many different letters, each of which Sage takes as a name.
fn are_letters(word: &str, count: usize) -> bool {
    let is_new_letter = |(i, c): (usize, char)| c.is_alphabetic() && !word[..i].contains(c);
    word.chars().count() == count && word.char_indices().all(is_new_letter)
}
