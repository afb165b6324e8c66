//! What becomes of each component of one value modulo p, for any value of a run.
//!
//! The changes say this of the result alone, and leave out what stays the same.

mod history;
mod recorded;
mod strand;
#[cfg(test)]
mod tests;

use num_rational::BigRational;

use super::lineage::{Member, MemberId};
use crate::algebra::chow::ChowForm;
use crate::describe::ValueOnSet;
use crate::trace::{Component, Share};

/// In the order in which they are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FateKind {
    /// Nothing in the value over Q reduces to it.
    New,
    /// The equation vanishes on it only modulo p.
    Absorbed,
    Escaped,
    Excluded,
    Merged,
    Swallowed,
    Same,
}

/// A component modulo p.
#[derive(Clone, Debug)]
pub struct Landing {
    pub component: Component,
    /// Where it is small.
    pub form: Option<ChowForm>,
}

/// Some components over Q, or parts of them, and what they are modulo p.
#[derive(Clone)]
pub struct Fate {
    pub kind: FateKind,
    /// Empty for what the value has modulo p only.
    pub sources: Vec<Share>,
    /// Empty for what escapes. Those of what stays the same are not always sought.
    pub landings: Vec<Landing>,
    /// How often the reduction has each landing.
    pub multiplicity: usize,
    /// Whether the value over F_p has the landings.
    pub is_kept: bool,
    /// The component that a swallowed landing lies in.
    pub host: Option<Component>,
    /// The index of the inequation that vanishes on an excluded landing, where that was found.
    pub inequation: Option<usize>,
    pub(super) members: Vec<Member>,
}

/// What tells a fate from the others. It stays while a value passes through calls unchanged.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Identity {
    members: Vec<MemberId>,
    /// Nothing for what stays the same, of which a member has only one part.
    landings: Option<Vec<Component>>,
}

/// The way of one component through the run.
#[derive(Clone, Debug, Default)]
pub struct History {
    /// It, what it comes from, and what comes from it.
    pub kin: Vec<Identity>,
    /// The steps at which something happens to these, ascending.
    pub turns: Vec<usize>,
    pub reaches_result: bool,
    /// Whether every value on the way was small enough to be examined.
    pub is_whole: bool,
}

/// A polynomial on a component.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Evaluation {
    pub component: Component,
    pub value: ValueOnSet,
    /// For several points, the product of its values at them.
    pub norm: Option<BigRational>,
}

/// How fates are written out.
#[derive(Clone, Copy)]
pub struct Writing<'a> {
    pub names: &'a [String],
    /// The largest box count of a landing that gets its form.
    pub max_terms: u64,
}

impl Fate {
    /// With no landings: they are whatever else the value has modulo p.
    pub(super) fn unchanged(source: Share, members: Vec<Member>) -> Self {
        Self {
            kind: FateKind::Same,
            sources: vec![source],
            landings: Vec::new(),
            multiplicity: 1,
            is_kept: true,
            host: None,
            inequation: None,
            members,
        }
    }

    pub fn degree_over_q(&self) -> usize {
        self.sources.iter().map(|share| share.degree).sum()
    }

    pub fn degree_of_landings(&self) -> usize {
        self.landings.iter().map(|landing| landing.component.degree).sum()
    }

    pub fn identity(&self) -> Identity {
        let landings = self.landings.iter().map(|landing| landing.component.clone());
        Identity {
            members: self.members.iter().map(|member| member.id).collect(),
            landings: (self.kind != FateKind::Same).then(|| landings.collect()),
        }
    }
}
