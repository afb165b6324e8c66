//! What the user's equations say of a set.

use crate::algebra::sparse::Polynomial;
use crate::decompose::{Problem, Profile, Role, Slot};

#[derive(Clone, Copy)]
pub struct Defining<'a> {
    /// Those that vanish on it.
    pub solved: &'a [Polynomial],
    pub coverage: Coverage,
}

/// How much of the zero set of some equations a set is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Coverage {
    All,
    /// All that the inequations leave of it.
    AllThatIsKept,
    Part,
}

impl<'a> Defining<'a> {
    pub fn new(problem: &'a Problem, profile: &Profile, slot: Slot) -> Self {
        let shape = problem.shape();
        let Some(call) = shape.call(slot.step) else {
            return Self { solved: &[], coverage: Coverage::All };
        };
        let count = call.i + usize::from(slot.role != Role::Proper);
        let parts: Vec<_> =
            (0..=shape.dimension).map(|k| profile.degree(shape.part(count, k))).collect();
        let degree = profile.degree(slot);
        // The other outputs hold the part that is kept in the end, or lie inside it.
        let is_nested = match slot.role {
            Role::Dropped => false,
            Role::J | Role::Factor(_) => {
                profile.degree(Slot { step: slot.step + 1, role: Role::W }) == degree
            }
            _ => true,
        };
        let coverage = match is_nested && [parts[call.k], parts.iter().sum()] == [degree; 2] {
            true if problem.excludes_nothing(profile, count) => Coverage::All,
            true => Coverage::AllThatIsKept,
            false => Coverage::Part,
        };
        Self { solved: &problem.polynomials[..count], coverage }
    }
}
