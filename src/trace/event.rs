//! One call, on both sides.

use serde::{Deserialize, Serialize};

use super::ValueId;
use crate::decompose::{Call, Slot};

/// Something over Q beside its counterpart over F_p.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sides<T> {
    pub rational: T,
    pub modular: T,
}

/// Whether the value over Q reduces to the one over F_p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Same,
    Differs,
    /// A limit stopped the comparison.
    Unknown,
}

/// Why a call whose inputs are the same has an output that differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Cause {
    /// The equation vanishes on a component only modulo p.
    Absorbed,
    /// Something leaves for infinity.
    Escape,
    /// Components merge, or one becomes multiple.
    Collision,
    /// A component falls into one of higher dimension.
    Swallowed,
    /// An inequation vanishes on a component only modulo p.
    Excluded,
}

/// An input or output of a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Port {
    /// The output that this is, or nothing for a set that is empty by definition.
    pub slot: Option<Slot>,
    pub rational: ValueId,
    pub modular: ValueId,
    pub status: Status,
}

/// One side of a [`Intermediate`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LineSide {
    /// A summary such as `degree 2`, or with the literal engine the whole polynomial.
    pub text: String,
    /// The set whose Chow form this is, if there is one.
    pub value: Option<ValueId>,
}

/// An intermediate value of the procedure that a call runs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Intermediate {
    /// A short name for the call tree, such as `gcd`.
    pub name: String,
    /// What is computed, such as `Q ← gcd(P, G[P])`.
    pub formula: String,
    pub rational: LineSide,
    pub modular: LineSide,
    pub status: Status,
}

/// How the degree d·D of an intersection is made up.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Multiplicities {
    /// (multiplicity, degree of the components that have it), by increasing multiplicity.
    pub factors: Vec<(usize, usize)>,
    pub at_infinity: usize,
}

/// The reason for one cause of an origin.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Explanation {
    pub cause: Cause,
    /// One or two sentences about this very system.
    pub text: String,
    /// The integer, divisible by p, that the text cites, in decimal.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "super::layout::bare")]
    pub integer: Option<String>,
    /// The other cases of this cause in the call, which the text only counts.
    #[serde(default, skip_serializing_if = "num_traits::Zero::is_zero")]
    pub further: usize,
    /// The components over Q that the text names.
    pub culprits: Vec<super::Component>,
    /// The same with where they land. Absent in format version 1, and for sets too large to examine.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "super::layout::bare")]
    pub scene: Option<super::Scene>,
}

/// A call over Q and over F_p.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    pub step: usize,
    pub call: Call,
    /// In the order of `Shape::inputs`.
    pub inputs: Vec<Port>,
    /// In the order of `Op::outputs`.
    pub outputs: Vec<Port>,
    /// Present for an intersection with something to cut.
    pub multiplicities: Option<Sides<Multiplicities>>,
    /// The steps inside the call. Empty when all inputs are.
    pub lines: Vec<Intermediate>,
    /// Empty unless the call is an origin.
    pub causes: Vec<Cause>,
    pub explanations: Vec<Explanation>,
    /// Things worth knowing that are no divergence, a sentence each.
    pub remarks: Vec<String>,
}

impl Event {
    /// The outputs that count for a divergence, as in the JSON.
    pub fn compared(&self) -> &[Port] {
        &self.outputs[..self.call.op.compared().len()]
    }

    pub fn diverges(&self) -> bool {
        self.compared().iter().any(|port| port.status == Status::Differs)
    }

    /// Whether a difference enters here: the inputs are the same, and an output is not.
    pub fn is_origin(&self) -> bool {
        self.diverges() && self.inputs.iter().all(|port| port.status == Status::Same)
    }
}
