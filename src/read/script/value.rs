//! What an expression in a script can stand for.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::calls::RingWeights;
use crate::algebra::integer::Prime;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Allowance, Fraction};
use crate::system::StatedOrder;

/// Polynomials number their variables through the whole script, so that each ring has its own.
#[derive(Clone)]
pub enum ScriptValue {
    Polynomial(Rc<Fraction>),
    /// The difference of the sides of an equation. Nothing is computed with it, since each language
    /// has its own rules for that.
    Equation(Rc<Fraction>),
    /// What an inequation says must not vanish.
    Nonzero(Rc<Fraction>),
    List(Rc<List>),
    /// A saturation, a curve or a scheme. Its entries give its points, but are not its generators.
    Variety(Rc<List>),
    Ring(Rc<Ring>),
    Text(Rc<str>),
}

/// A polynomial ring, or with no variables a field.
#[derive(Clone, Default)]
pub struct Ring {
    pub variables: Range<usize>,
    pub characteristic: Option<Prime>,
    /// Whether it is over the integers of Singular.
    pub drops_remainders: bool,
    /// The variable that generates its field, unless that is a prime field.
    pub generator: Option<usize>,
    /// The space, if it was declared as one.
    pub space: Option<SpaceKind>,
    pub order: StatedOrder,
    /// The order in which Oscar keeps the terms. It counts for a list, and not for an ideal.
    pub internal_order: Option<StatedOrder>,
    pub weights: Option<RingWeights>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SpaceKind {
    Affine,
    Projective,
}

impl Ring {
    /// The variables of a ring, or the generator of a field.
    pub fn generators(&self) -> Range<usize> {
        match self.generator {
            Some(generator) if self.variables.is_empty() => generator..generator + 1,
            _ => self.variables.clone(),
        }
    }
}

/// A list, a set, a tuple, or the generators of an ideal.
#[derive(Clone, Default)]
pub struct List {
    pub entries: Vec<ScriptValue>,
    pub ideal: bool,
    /// Whether Python or Julia cannot change it in place.
    pub is_tuple: bool,
    /// Whether the language may reorder the entries or drop some, so that no index can be read.
    pub is_shuffled: bool,
    pub setting: Circumstances,
    /// How deep lists lie within it, and how many entries they have in all.
    extent: (usize, usize),
}

/// What is said of a system besides its equations.
#[derive(Clone, Default)]
pub struct Circumstances {
    pub ring: Option<Rc<Ring>>,
    /// Where there is no ring, the variables that are solved for, and the byte that lists them.
    pub unknowns: Option<(Vec<usize>, usize)>,
    pub characteristic: Option<Prime>,
    /// Where it was declared as a curve or a scheme, the space in which it lies.
    pub space: Option<SpaceKind>,
    /// Whether it was declared as an elliptic or a hyperelliptic curve.
    pub is_curve: bool,
    /// The order in which a basis is asked for, unless that is left to the ring.
    pub order: Option<StatedOrder>,
}

impl Circumstances {
    /// The first question counts, since later ones often vary the order or the modulus. But the
    /// first that states an order also says how the unknowns are ranked.
    pub fn complete(&mut self, later: Self) {
        let sorted = |unknowns: &Option<(Vec<usize>, usize)>| {
            let mut variables = unknowns.as_ref()?.0.clone();
            variables.sort();
            Some(variables)
        };
        if self.unknowns.is_none() && self.characteristic.is_none() {
            self.characteristic = later.characteristic;
        }
        if self.order.is_some() || later.order.is_none() {
            self.unknowns = self.unknowns.take().or(later.unknowns);
        } else if self.unknowns.is_none() || sorted(&self.unknowns) == sorted(&later.unknowns) {
            self.unknowns = later.unknowns;
            self.order = later.order;
        } else if later.unknowns.is_none() {
            self.order = later.order;
        } else {
            self.order = Some(StatedOrder::other("of a question in other unknowns"));
        }
    }
}

impl From<Fraction> for ScriptValue {
    fn from(polynomial: Fraction) -> Self {
        Self::Polynomial(Rc::new(polynomial))
    }
}

impl From<List> for ScriptValue {
    fn from(list: List) -> Self {
        Self::List(Rc::new(list))
    }
}

impl ScriptValue {
    pub fn list(entries: Vec<Self>, allowance: &mut Allowance, at: usize) -> Read<Self> {
        List::new(entries, allowance, at).map(Self::from)
    }

    pub fn into_polynomial(self, allowance: &mut Allowance, at: usize) -> Read<Fraction> {
        let what = match self {
            Self::Polynomial(shared) => {
                return Rc::try_unwrap(shared).or_else(|shared| {
                    allowance.spend(shared.weight().saturating_sub(1), at)?;
                    Ok(Fraction::clone(&shared))
                });
            }
            Self::List(list) if list.ideal => "an ideal",
            Self::List(_) => "a list",
            Self::Equation(_) => "an equation",
            Self::Nonzero(_) => "an inequation",
            Self::Variety(_) => "a saturation or a variety",
            Self::Ring(_) => "a ring",
            Self::Text(_) => "a string",
        };
        Err(ReadFault::unread(at, format!("this is {what}, where a polynomial is expected")))
    }

    /// The entries of a list, or else the value alone.
    pub fn entries(&self) -> &[Self] {
        match self {
            Self::List(list) => &list.entries,
            _ => std::slice::from_ref(self),
        }
    }

    /// What is no list, at any depth, in order.
    pub fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::List(list) => list.entries.iter().flat_map(Self::leaves).collect(),
            _ => vec![self],
        }
    }

    pub fn as_polynomial(&self) -> Option<&Fraction> {
        if let Self::Polynomial(polynomial) = self { Some(polynomial) } else { None }
    }

    /// What must vanish.
    pub fn as_equation(&self) -> Option<&Fraction> {
        if let Self::Equation(polynomial) = self { Some(polynomial) } else { self.as_polynomial() }
    }

    /// The polynomial of an equation or an inequation.
    pub fn as_condition(&self) -> Option<&Fraction> {
        if let Self::Nonzero(polynomial) = self { Some(polynomial) } else { self.as_equation() }
    }

    pub fn is_inequation(&self) -> bool {
        matches!(self, Self::Nonzero(_))
    }

    pub fn has_inequation(&self) -> bool {
        self.leaves().into_iter().any(Self::is_inequation)
    }

    /// The variety that this is, perhaps with the exponent that comes with a saturation.
    pub fn as_variety(&self) -> Option<&Rc<List>> {
        match self.entries() {
            [Self::Variety(list)] | [Self::Variety(list), Self::Text(_)] => Some(list),
            _ => None,
        }
    }

    /// The equations and inequations of a variety as a list, and anything else as it is.
    pub fn opened(&self) -> Self {
        self.as_variety().map_or_else(|| self.clone(), |list| Self::List(list.clone()))
    }

    pub fn as_variable(&self) -> Option<usize> {
        self.as_polynomial()?.as_variable()
    }

    /// Whether it is such a list, or holds one. Singular's empty ideal has the entry 0.
    pub fn is_shuffled(&self) -> bool {
        let Self::List(list) = self else { return false };
        list.is_shuffled
            || (list.ideal && list.entries.is_empty())
            || (list.is_nested() && list.entries.iter().any(Self::is_shuffled))
    }

    pub fn is_ideal(&self) -> bool {
        matches!(self, Self::List(list) if list.ideal)
    }

    /// Whether the two have the same equations and inequations, in the same order.
    pub fn states_the_same(&self, other: &Self) -> bool {
        fn condition(leaf: &ScriptValue) -> (bool, Option<&Fraction>) {
            (leaf.is_inequation(), leaf.as_condition())
        }
        self.leaves().into_iter().map(condition).eq(other.leaves().into_iter().map(condition))
    }

    /// Whether one of these very lists is the value, or lies in it at any depth.
    pub fn holds(&self, lists: &FxHashSet<*const List>) -> bool {
        let Self::List(own) = self else { return false };
        lists.contains(&Rc::as_ptr(own))
            || (own.is_nested() && own.entries.iter().any(|entry| entry.holds(lists)))
    }

    /// The variables of all the polynomials in it, with repeats.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        let leaves = self.leaves().into_iter().flat_map(|leaf| match leaf {
            Self::Variety(list) => &list.entries[..],
            _ => std::slice::from_ref(leaf),
        });
        leaves.filter_map(Self::as_condition).flat_map(Fraction::variables)
    }
}

impl List {
    /// Lists share their entries, so a short script could otherwise make one of any size.
    pub fn new(entries: Vec<ScriptValue>, allowance: &mut Allowance, at: usize) -> Read<Self> {
        let extent = entries.iter().fold((1, 0), |(depth, size), entry| match entry {
            ScriptValue::List(list) => (depth.max(list.extent.0 + 1), size + list.extent.1 + 1),
            _ => (depth, size + 1),
        });
        allowance.check_nesting(extent.0, at)?;
        allowance.spend(extent.1 / 4, at)?;
        Ok(Self { entries, extent, ..Self::default() })
    }

    /// The same kind of list, with other entries.
    pub fn with_entries(
        &self,
        entries: Vec<ScriptValue>,
        allowance: &mut Allowance,
        at: usize,
    ) -> Read<ScriptValue> {
        let list = Self::new(entries, allowance, at)?;
        let Self { ideal, is_shuffled, .. } = *self;
        Ok(Self { ideal, is_shuffled, setting: self.setting.clone(), ..list }.into())
    }

    /// The same kind of list, with the entries of these parts after its own.
    pub fn followed_by(
        &self,
        parts: &[ScriptValue],
        allowance: &mut Allowance,
        at: usize,
    ) -> Read<ScriptValue> {
        let entries = self.entries.iter().chain(parts.iter().flat_map(ScriptValue::entries));
        let mut list = Self::new(entries.cloned().collect(), allowance, at)?;
        list.is_shuffled = self.is_shuffled || parts.iter().any(ScriptValue::is_shuffled);
        Ok(Self { ideal: self.ideal, setting: self.setting.clone(), ..list }.into())
    }

    pub fn is_nested(&self) -> bool {
        self.extent.0 > 1
    }

    pub fn into_variety(self, setting: Circumstances) -> ScriptValue {
        ScriptValue::Variety(Rc::new(Self { ideal: true, setting, ..self }))
    }

    /// The ideal that these polynomials, lists and ideals generate.
    pub fn ideal(
        parts: &[ScriptValue],
        mut setting: Circumstances,
        allowance: &mut Allowance,
        at: usize,
    ) -> Read<ScriptValue> {
        if let [part] = parts
            && let Some(variety) = part.as_variety()
        {
            return Ok(ScriptValue::Variety(variety.clone()));
        }
        if let Some(ScriptValue::List(first)) = parts.first().filter(|_| setting.ring.is_none()) {
            setting.ring = first.setting.ring.clone();
            setting.characteristic =
                setting.characteristic.or(first.setting.characteristic.clone());
        }
        let entries: Vec<ScriptValue> =
            parts.iter().flat_map(ScriptValue::leaves).cloned().collect();
        if let Some(other) = entries.iter().find(|entry| entry.as_condition().is_none()) {
            other.clone().into_polynomial(allowance, at)?;
        }
        let is_shuffled = !entries.is_empty() && parts.iter().any(ScriptValue::is_shuffled);
        Self { ideal: true, is_shuffled, setting, ..Self::default() }
            .with_entries(entries, allowance, at)
    }
}
