//! Ambient spaces, and the curves and schemes that are declared in them.

use std::collections::BTreeSet;
use std::rc::Rc;

use num_traits::ToPrimitive;

use super::{Reader, WEIERSTRASS};
use crate::read::Format::{self, *};
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Fraction, Span, among};
use crate::read::script::arguments::Call;
use crate::read::script::interpreter::Interpreter;
use crate::read::script::value::{Circumstances, List, Ring, ScriptValue, SpaceKind};

/// The functions that declare a variety by its equations.
pub const VARIETIES: &str = "conic curve scheme subscheme surface plane_curve affine_curve \
    projective_curve affine_scheme projective_scheme";

const SPACES: &str = "projectivespace projective_space projectiveplane affinespace affine_space \
    affineplane proj spec weightedprojectivespace weighted_projective_space";

/// The options that only promise something of a variety, or say how it is kept.
const PROMISES: &str = "check cached unique is_radical Nonsingular Reduced Irreducible \
    GeometricallyIrreducible Saturated";

pub fn reader<'a>(word: &str, format: Format) -> Option<Reader<'a>> {
    match format {
        Sage | Magma | Oscar | Pari if among(WEIERSTRASS, word) => Some(Interpreter::weierstrass),
        Sage | Magma | Oscar if among(SPACES, word) || among(VARIETIES, word) => {
            Some(Interpreter::space_or_variety)
        }
        Macaulay2 if among("proj spec", word) => Some(Interpreter::space_or_variety),
        _ => None,
    }
}

impl Interpreter<'_> {
    fn space_or_variety(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let at = call.at;
        let word = call.name().to_ascii_lowercase();
        let space = if word.starts_with("proj") || word.starts_with("weighted") {
            Some(SpaceKind::Projective)
        } else {
            (word.starts_with("affine") || word == "spec").then_some(SpaceKind::Affine)
        };
        call.allow(PROMISES);
        let mut arguments = call.rest();
        // Macaulay2's `Proj(R/I)` is Oscar's `proj(R, I)`.
        if let (Macaulay2, &[whole]) = (self.format, &arguments[..])
            && let Some(slash) = whole.outer().filter(|&i| whole.text(i) == "/").last()
        {
            arguments = vec![whole.part(0, slash), whole.from(slash + 1)];
        }
        let value = if call.is(SPACES) && (arguments.len() == 1 || !call.is("proj spec")) {
            arguments.extend(["n", "R", "names"].into_iter().filter_map(|name| call.option(name)));
            self.space(space, word.ends_with("plane").then_some(2), &arguments, at)?
        } else {
            arguments.extend(["F", "A"].into_iter().filter_map(|name| call.option(name)));
            let parts = arguments.iter().map(|&part| self.inner_value(part));
            let parts = parts.collect::<Read<Vec<_>>>()?;
            if word == "conic" && parts.iter().any(|part| matches!(part, ScriptValue::List(_))) {
                return Err(ReadFault::unread(at, "a conic can be read only from its equation"));
            }
            self.variety(&parts, space, at)?
        };
        self.name_coordinates(&value)?;
        Ok(value)
    }

    /// A space that is given by its ring, or by a field, a dimension and names in any order.
    fn space(
        &mut self,
        space: Option<SpaceKind>,
        mut dimension: Option<usize>,
        arguments: &[Span],
        at: usize,
    ) -> Read<ScriptValue> {
        let mut base = None;
        let mut names = None;
        let mut weights = None;
        for &argument in arguments {
            let unread = || {
                let message = "a space can be read only from one field, its size and its names";
                ReadFault::unread(argument.at(0), message)
            };
            let is_repeated = if space == Some(SpaceKind::Projective)
                && self.is_list_of_numbers(argument)
            {
                let stated = self.weights(argument)?;
                dimension = Some(stated.len().saturating_sub(1));
                weights.replace(Ok(stated)).is_some()
            } else if argument.text(0) == ":" || (argument.text(0) == "[" && self.format != Magma) {
                names.replace(argument).is_some()
            } else {
                match self.inner_value(argument)? {
                    ScriptValue::Ring(ring) => base.replace(ring).is_some(),
                    ScriptValue::Text(_) | ScriptValue::List(_) => {
                        names.replace(argument).is_some()
                    }
                    other => {
                        let n = other.as_polynomial().and_then(|n| n.as_integer()?.to_u16());
                        dimension.replace(n.ok_or_else(unread)?.into()).is_some()
                    }
                }
            };
            if is_repeated || (names.is_some() && self.format == Magma) {
                return Err(unread());
            }
        }
        let base = base.unwrap_or_default();
        let ring = Ring { space, weights: weights.or(base.weights.clone()), ..Ring::clone(&base) };
        if !ring.variables.is_empty() && dimension.is_none() && names.is_none() {
            return Ok(ScriptValue::Ring(Rc::new(ring)));
        }
        let count = dimension.map(|n| n + usize::from(space == Some(SpaceKind::Projective)));
        Ok(self.ring_of_names(&ring, count, names.as_slice(), at)?.remove(0))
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
                (ScriptValue::Ring(ring), _) if ring.variables.is_empty() => {
                    return Err(ReadFault::unread(
                        at,
                        "a variety that is given with a field of its own cannot be read",
                    ));
                }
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
        BTreeSet::from_iter(value.variables().filter(|&v| self.variables[v].generator.is_none()))
    }

    /// Binds the names of Magma's `C<x,y> :=` where they made no new ring.
    pub(super) fn name_coordinates(&mut self, value: &ScriptValue) -> Read<()> {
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
