//! What has been found out, before it is put into words.

use num_bigint::BigInt;

use crate::algebra::sparse::Polynomial;
use crate::describe::Sketch;
use crate::diagnose::lineage::Member;
use crate::trace::{Cause, ChangeKind, Total};

/// Something that happens modulo p to components of one value over Q.
#[derive(Clone)]
pub struct Incident {
    pub cause: Cause,
    pub dimension: usize,
    /// The degree of the whole value.
    pub among: usize,
    /// The components that it happens to, each with the degree of what is concerned.
    pub members: Vec<(Member, usize)>,
    /// Where they land, unless that is at infinity.
    pub place: Option<Sketch>,
    /// Of a swallowed place, what it lies in.
    pub host: Option<Host>,
    /// Of an excluded place, the inequation that vanishes on it, where that was found.
    pub inequation: Option<usize>,
    /// Where a cut merges because of a repeated factor of its equation, all factors of that modulo p
    /// with their exponents.
    pub factors: Vec<(Polynomial, usize)>,
    /// Of points of the result that escape, their place at infinity, if that is found to be one point.
    pub at_infinity: Option<Vec<BigInt>>,
}

impl Incident {
    /// 0 where there is no host.
    pub fn host_dimension(&self) -> usize {
        self.host.as_ref().map_or(0, |host| host.place.dimension)
    }

    /// For one of the result, its term of the balance.
    pub fn total(&self) -> Total {
        let place = self.place.as_ref().map_or(0, |place| place.degree);
        let (kind, degree) = match self.cause {
            Cause::Absorbed => (ChangeKind::Appeared, place),
            Cause::Escape => (ChangeKind::Escaped, self.degree()),
            Cause::Excluded => (ChangeKind::Excluded, self.degree()),
            Cause::Collision => (ChangeKind::Merged, self.degree() - place),
            Cause::Swallowed => (ChangeKind::Swallowed, place),
        };
        Total { kind, dimension: self.dimension, degree, is_forced: false }
    }

    /// The degree of all that is concerned.
    pub fn degree(&self) -> usize {
        self.members.iter().map(|member| member.1).sum()
    }
}

/// A component modulo p that holds something of lower dimension.
#[derive(Clone)]
pub struct Host {
    pub place: Sketch,
    /// A component over Q whose reduction has it.
    pub member: Option<Member>,
    /// Where it is born, if no reduction has it.
    pub birth: Option<usize>,
}

/// One change of the result, followed back to its step.
pub struct Traced {
    pub kind: ChangeKind,
    pub degree: usize,
    pub step: usize,
    /// Whether every set on the way back was small enough to be examined.
    pub is_certain: bool,
    /// What happens to the result. What appears has a place and no members.
    pub result: Incident,
    /// What happens at the step.
    pub source: Incident,
}
