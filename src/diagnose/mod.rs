//! Comparing the two runs: verdicts, changes, explanations, and all primes at once.

mod analysis;
mod basis;
mod bounds;
mod certificate;
mod changes;
mod compare;
mod decomposition;
mod explain;
mod fate;
mod field_free;
mod glance;
mod lineage;
mod lines;
mod options;
mod outcome;
mod outline;
mod pair;
mod pairing;
mod primes;
mod printed;
mod reduction;
mod smooth;
mod table;
mod verify;

pub use crate::describe::{ValueOnSet, Wanted};
pub use options::Options;

pub use analysis::Analysis;
pub use basis::{Bases, BasisAccount, BasisFailure, BasisList, Detail, Element, Extent, Flaw};
pub use bounds::{Magnitude, Size};
pub use decomposition::{Decomposition, Part};
pub use explain::summary;
pub use fate::{Evaluations, Fate, FateKind, History, Identity};
pub use outcome::Outcome;
pub use primes::{FACTOR_TIME, Finding, PrimeList, Sought};
pub use verify::verify;
