//! What work can be for.

use std::path::PathBuf;

use super::figure::Drawing;
use super::store::Place;
use super::tree::Position;
use crate::algebra::basis::MonomialOrder;
use crate::algebra::integer::Prime;
use crate::decompose::Slot;

/// There is one task at most for each goal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Goal {
    Run,
    Primes,
    Describe(Place),
    /// Of an entry at a position.
    Figure(Drawing, Prime, Position, usize),
    /// Its two forms, lined up.
    Monomials(Prime, Position, usize),
    /// The Gröbner bases of the first so many equations.
    Basis(MonomialOrder, Prime, usize),
    Fates(Prime, Slot),
    /// That of the component which is followed.
    History,
    Print,
    Edit,
    Open,
    /// A file, or the clipboard.
    Write(Option<PathBuf>),
}
