//! A set, and the ways to write it down.
//!
//! Polynomials are held as text in the plain syntax, such as `x^2 - 5*y`. Over Q they have
//! coprime integer coefficients. Over F_p they are monic, with coefficients of least absolute value.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::algebra::chow::ChowForm;
use crate::decompose::Slot;

/// An index into the table of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ValueId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    Rational,
    Modular,
}

/// An equidimensional set on one side. A set that passes through calls unchanged is one value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    pub side: Side,
    pub dimension: usize,
    /// 0 for the empty set.
    pub degree: usize,
    /// The output that first has this value, or nothing for the empty set.
    pub slot: Option<Slot>,
    /// Absent for the empty set, and until it is computed.
    pub details: Option<Details>,
}

/// All that can be shown of a non-empty set. What is absent was beyond a limit or not asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Details {
    pub equations: Option<Equations>,
    /// The components that are irreducible over Q or F_p, as far as they were found. A trace of
    /// version 1 has over F_p, in dimension 0 only, the rational points and then the rest.
    pub components: Vec<Component>,
    pub form: StoredForm,
    /// The form of each component, if there are several and these were asked for. No trace has them.
    pub factors: Vec<StoredForm>,
    pub slice: Option<Slice>,
    /// Whether the set is in normal position, where that is known.
    pub normal_position: Option<bool>,
}

/// Polynomials that vanish on a set.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Equations {
    /// Empty for the whole space.
    pub generators: Vec<String>,
    /// Whether they are known to cut out exactly the set.
    pub complete: bool,
    /// If not, the degree up to which they generate all that vanish on it.
    pub up_to_degree: usize,
}

/// A part of a set that is defined over the same field.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Component {
    pub dimension: usize,
    pub degree: usize,
    /// The coordinates, such as `-1/2`, if it is one rational point.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "super::layout::bare")]
    pub point: Option<Vec<String>>,
    pub equations: Equations,
}

/// A Chow form, or how large it would be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StoredForm {
    Expanded(ChowForm),
    TooLarge { box_count: BigUint },
}

impl StoredForm {
    pub fn expanded(&self) -> Option<&ChowForm> {
        if let Self::Expanded(form) = self { Some(form) } else { None }
    }
}

/// The points of a set on hyperplanes: x_j = numerators[j] / q' at the roots T of q.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Slice {
    pub hyperplanes: Vec<String>,
    /// The linear form that T stands for.
    pub parameter: String,
    /// The name of T: `T`, unless the system has such a variable.
    pub symbol: String,
    pub q: String,
    pub numerators: Vec<String>,
    /// Where F_p is too small, the name of the generator of an extension and its polynomial.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "super::layout::bare")]
    pub extension: Option<(String, String)>,
}
