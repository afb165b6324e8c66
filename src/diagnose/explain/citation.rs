//! An integer that p divides, as a sentence cites it.

use num_bigint::BigInt;

/// How hard a reason is to check in one's head.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Difficulty {
    /// A value at a point, or a short formula.
    Glance,
    /// A short integer that a slice gives.
    Slice,
    /// An integer too long for a sentence, or one that comes from what a sentence cannot name.
    Machine,
}

#[derive(Clone)]
pub struct Evidence {
    pub integer: BigInt,
    /// A clause such as `at that point y - z + 5 is 10 = 2·5`.
    pub clause: String,
    pub difficulty: Difficulty,
}

/// The clause of some evidence, if a reader could compute its integer from it.
pub fn worth_citing(evidence: Option<&Evidence>) -> Option<String> {
    evidence.filter(|it| it.difficulty < Difficulty::Machine).map(|it| it.clause.clone())
}
