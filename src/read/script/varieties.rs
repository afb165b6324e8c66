//! Ambient spaces, and the curves and schemes that are declared in them.

use std::collections::BTreeSet;
use std::rc::Rc;

use num_traits::ToPrimitive;

use super::interpreter::Interpreter;
use super::orders::option;
use super::value::{Circumstances, List, Ring, ScriptValue, SpaceKind};
use crate::arrange::ordered;
use crate::read::Format::*;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Fraction, Span, among};
use crate::text::quoted;

/// The functions that declare a variety by its equations.
const VARIETIES: &str = "conic curve scheme subscheme surface plane_curve affine_curve projective_curve \
    affine_scheme projective_scheme";

/// The functions that declare a curve y^2 + h(x) y = f(x).
const WEIERSTRASS: &str = "ellipticcurve elliptic_curve hyperellipticcurve hyperelliptic_curve";

/// Sage's names for the arguments of those functions, in the order of the arguments.
const KEYWORDS: &str = "n R f h A";

/// Its options that change no point.
const HARMLESS: &str = "names check check_squarefree";

/// Whether the token at `i` calls a function that declares a variety.
pub fn declares_variety(tokens: Span, i: usize) -> bool {
    tokens.text(i + 1) == "(" && (tokens.is_word(i, VARIETIES) || tokens.is_word(i, WEIERSTRASS))
}

fn as_curve(variety: ScriptValue) -> ScriptValue {
    let ScriptValue::Variety(mut list) = variety else { return variety };
    Rc::make_mut(&mut list).setting.is_curve = true;
    ScriptValue::Variety(list)
}

impl Interpreter<'_> {
    /// Runs a function that makes a space or a variety, if `word` is one.
    pub fn variety_function(
        &mut self,
        word: &str,
        inside: Span,
        at: usize,
    ) -> Read<Option<ScriptValue>> {
        let space = if word.starts_with("proj") || word.starts_with("weighted") {
            Some(SpaceKind::Projective)
        } else {
            (word.starts_with("affine") || word == "spec").then_some(SpaceKind::Affine)
        };
        let spaces = "projectivespace projective_space projectiveplane affinespace affine_space \
            affineplane proj spec weightedprojectivespace weighted_projective_space";
        let is_space = among(spaces, word);
        let is_known = match self.format {
            Sage | Magma | Oscar => is_space || among(VARIETIES, word) || among(WEIERSTRASS, word),
            format => format == Macaulay2 && among("proj spec", word),
        };
        if !is_known {
            return Ok(None);
        }
        let mut arguments = self.variety_arguments(inside)?;
        // Macaulay2's `Proj(R/I)` is Oscar's `proj(R, I)`.
        if let Some(slash) = inside.outer().filter(|&i| inside.text(i) == "/").last()
            && self.format == Macaulay2
        {
            arguments = vec![inside.part(0, slash), inside.from(slash + 1)];
        }
        let value = if among(WEIERSTRASS, word) {
            as_curve(self.weierstrass(word.starts_with("hyper"), inside, at)?)
        } else if is_space && (arguments.len() == 1 || !among("proj spec", word)) {
            self.space(space, word.ends_with("plane").then_some(2), &arguments, at)?
        } else {
            let parts = arguments.iter().map(|&part| self.inner_value(part));
            let parts = parts.collect::<Read<Vec<_>>>()?;
            if word == "conic" && parts.iter().any(|part| matches!(part, ScriptValue::List(_))) {
                return Err(ReadFault::unread(at, "a conic can be read only from its equation"));
            }
            self.variety(&parts, space, at)?
        };
        self.name_coordinates(&value)?;
        Ok(Some(value))
    }

    /// With those that Sage takes by a keyword, since each of them changes the variety.
    fn variety_arguments<'t>(&self, inside: Span<'t>) -> Read<Vec<Span<'t>>> {
        let mut arguments = self.positional(inside);
        let entries = if self.format == Sage { inside.entries() } else { Vec::new() };
        let is_unknown = |entry: &&Span| {
            entry.text(1) == "=" && !entry.is_word(0, KEYWORDS) && !entry.is_word(0, HARMLESS)
        };
        if let Some(entry) = entries.iter().find(is_unknown) {
            let message = format!("the option {} cannot be read", quoted(entry.text(0)));
            return Err(ReadFault::new(entry.at(0), message));
        }
        arguments.extend(KEYWORDS.split(' ').filter_map(|name| option(&entries, name)));
        Ok(arguments)
    }

    /// A space that is given by its ring, or by a field, a dimension and names in any order.
    fn space(
        &mut self,
        space: Option<SpaceKind>,
        mut dimension: Option<usize>,
        arguments: &[Span],
        at: usize,
    ) -> Read<ScriptValue> {
        let mut base = Rc::default();
        let mut names = Vec::new();
        let mut weights = None;
        for &argument in arguments {
            if space == Some(SpaceKind::Projective) && self.is_list_of_numbers(argument) {
                let stated = self.weights(argument)?;
                dimension = Some(stated.len().saturating_sub(1));
                weights = Some(Ok(stated));
                continue;
            }
            let is_name =
                argument.text(1) == "=" || (argument.text(0) == "[" && self.format != Magma);
            match if is_name { ScriptValue::Text("".into()) } else { self.inner_value(argument)? } {
                ScriptValue::Ring(ring) => base = ring,
                ScriptValue::Text(_) => names.push(argument),
                other => {
                    let n = other.as_polynomial().and_then(|n| n.as_integer()?.to_u16());
                    let message = "a space can be read only from its dimension or its weights";
                    dimension =
                        Some(n.ok_or_else(|| ReadFault::unread(argument.at(0), message))?.into());
                }
            }
        }
        let ring = Ring { space, weights: weights.or(base.weights.clone()), ..Ring::clone(&base) };
        if !ring.variables.is_empty() && dimension.is_none() {
            return Ok(ScriptValue::Ring(Rc::new(ring)));
        }
        let count = dimension.map(|n| n + usize::from(space == Some(SpaceKind::Projective)));
        Ok(self.polynomial_ring(&ring, count, &names, at)?.remove(0))
    }

    /// The zeros of the polynomials among the parts, in the space or the variety among them.
    pub fn variety(
        &mut self,
        parts: &[ScriptValue],
        space: Option<SpaceKind>,
        at: usize,
    ) -> Read<ScriptValue> {
        let mut setting = Circumstances::default();
        let mut generators = Vec::new();
        for part in parts {
            match (part, part.opened()) {
                (ScriptValue::Ring(ring), _) => setting.ring = Some(ring.clone()),
                (ScriptValue::Variety(list), opened) if !opened.has_inequation() => {
                    setting = Circumstances { is_curve: false, ..list.setting.clone() };
                    generators.push(opened);
                }
                _ => generators.push(part.clone()),
            }
        }
        let ideal = List::ideal(&generators, setting, self.allowance, at)?.opened();
        let ScriptValue::List(list) = &ideal else { return Ok(ideal) };
        let mut list = List::clone(list);
        let used = self.coordinates(&ideal);
        let ring = list.setting.ring.clone().or_else(|| self.variables[*used.last()?].ring.clone());
        // Where no space is named, Sage takes forms in three or more variables as projective.
        let width = ring.as_ref().map_or(used.len(), |ring| ring.variables.len());
        let is_form = |f: &ScriptValue| f.as_condition().is_some_and(Fraction::is_form);
        let single = matches!(parts, [ScriptValue::Polynomial(_)]) && width == 3 && ring.is_some();
        let forms = single || (width > 2 && list.entries.iter().all(is_form));
        let usual = if forms { SpaceKind::Projective } else { SpaceKind::Affine };
        // Its polynomials do not know the space that their variables came from.
        let knows_space =
            self.format != Sage || parts.iter().any(|it| matches!(it, ScriptValue::Ring(_)));
        let of_ring = ring.and_then(|ring| ring.space).filter(|_| knows_space);
        let stated = space.or(list.setting.space).or(of_ring);
        list.setting.space = stated.or(Some(usual));
        Ok(ScriptValue::Variety(Rc::new(list)))
    }

    /// The variables of a value, without the generators of fields.
    pub fn coordinates(&self, value: &ScriptValue) -> BTreeSet<usize> {
        ordered(value.variables().filter(|&v| self.variables[v].generator.is_none()))
    }

    /// The affine curve y^2 + h y = f, from f and h, from its coefficients, or from its equation.
    fn weierstrass(&mut self, hyper: bool, inside: Span, at: usize) -> Read<ScriptValue> {
        let (mut base, parts) = self.field_and_parts(inside)?;
        let all = ScriptValue::list(parts.clone(), self.allowance, at)?;
        let used = self.coordinates(&all);
        let polynomials = all.leaves().into_iter().map(|leaf| leaf.as_polynomial().cloned());
        let mut given = polynomials.collect::<Option<Vec<_>>>().unwrap_or_default();
        let listed = matches!(parts[..], [ScriptValue::List(_)]) && !hyper;
        let x = self.variables.len();
        let y = self.variables.len() + 1;
        let (f, h) = match (used.len(), &mut given[..]) {
            (0, [a4, a6]) if listed => (self.cubic(&Fraction::integer(0), a4, a6, x, at)?, None),
            (0, [a1, a2, a3, a4, a6]) if listed => {
                let h =
                    Fraction::from_coefficients(&[a3.clone(), a1.clone()], x, self.allowance, at)?;
                (self.cubic(a2, a4, a6, x, at)?, Some(h))
            }
            (1, [f, h @ ..]) if !listed && h.len() < 2 => {
                let owner = used.first().and_then(|&v| self.variables[v].ring.as_deref());
                base = owner.cloned().unwrap_or(base);
                let moved = |v: usize| Some(if used.contains(&v) { x } else { v });
                h.iter_mut().chain([&mut *f]).for_each(|part| part.rename(moved));
                (f.clone(), h.first().cloned())
            }
            (2, [_]) if !listed && !hyper => {
                return self.variety(&parts, Some(SpaceKind::Affine), at);
            }
            (1.., _) if listed => {
                return Err(super::rings::parameters(at).hint(
                    "write its equation as an ideal, with the parameters among the variables",
                ));
            }
            _ => return Err(ReadFault::unread(at, "this curve is not given by its coefficients")),
        };
        base.weights = None;
        let ring = self.unbound_ring(&base, ["x", "y"].map(String::from).to_vec(), at)?;
        let coefficients = [f.negated(), h.unwrap_or(Fraction::integer(0)), Fraction::integer(1)];
        let equation = Fraction::from_coefficients(&coefficients, y, self.allowance, at)?;
        self.variety(&[ScriptValue::Ring(ring), equation.into()], Some(SpaceKind::Affine), at)
    }

    fn cubic(
        &mut self,
        a2: &Fraction,
        a4: &Fraction,
        a6: &Fraction,
        x: usize,
        at: usize,
    ) -> Read<Fraction> {
        let coefficients = [a6.clone(), a4.clone(), a2.clone(), Fraction::integer(1)];
        Fraction::from_coefficients(&coefficients, x, self.allowance, at)
    }

    /// The field of a curve, which may show only in a coefficient such as `K(2)`, and the rest.
    fn field_and_parts(&mut self, inside: Span) -> Read<(Ring, Vec<ScriptValue>)> {
        let mut field = Ring::default();
        let names_field = |&i: &usize| {
            inside.is_word(i, "gf finitefield") || self.bindings.is_ring(inside.text(i))
        };
        if let Some(i) = inside.names().find(names_field) {
            let end =
                if self.bindings.contains(inside.text(i)) { i + 1 } else { inside.after(i + 1) };
            field = Ring::clone(&*self.ring_value(inside.part(i, end))?);
        }
        let outer = self.variables.swap_ring(Some(Ok(Rc::new(field.clone()))));
        let parts = self.variety_arguments(inside).and_then(|arguments| {
            arguments.into_iter().map(|part| self.inner_value(part)).collect::<Read<Vec<_>>>()
        });
        self.variables.swap_ring(outer);
        let mut parts = parts?;
        for part in &parts {
            match part {
                ScriptValue::Ring(ring) => field = Ring::clone(ring),
                ScriptValue::List(list) if list.setting.characteristic.is_some() => {
                    field.characteristic = list.setting.characteristic.clone();
                }
                _ => {}
            }
        }
        parts.retain(|part| !matches!(part, ScriptValue::Ring(_)));
        Ok((field, parts))
    }

    /// Binds the names of Magma's `C<x,y> :=` where they made no new ring.
    fn name_coordinates(&mut self, value: &ScriptValue) -> Read<()> {
        let names = self.generator_names()?;
        self.generators = None;
        let ring = match value {
            ScriptValue::Ring(ring) => Some(ring),
            _ => value.as_variety().and_then(|list| list.setting.ring.as_ref()),
        };
        let variables =
            ring.map(|ring| ring.variables.clone()).filter(|all| all.len() == names.len());
        for (k, name) in names.into_iter().enumerate() {
            let unknown =
                || ReadFault::new(None, "a projective coordinate of this curve cannot be read");
            let variable = variables.as_ref().map(|all| Fraction::variable(all.start + k).into());
            self.bindings.insert(name, variable.ok_or_else(unknown));
        }
        Ok(())
    }
}
