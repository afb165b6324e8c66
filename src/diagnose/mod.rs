//! Comparing the two runs: verdicts, changes, explanations, and all primes at once.

mod analysis;
mod atlas;
mod basis;
mod bounds;
mod certificate;
mod changes;
mod compare;
mod decomposition;
mod explain;
mod fate;
mod fibres;
mod field_free;
mod forced;
mod glance;
mod lineage;
mod lines;
mod options;
mod outcome;
mod outline;
mod over_q;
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
pub use atlas::Atlas;
pub use basis::{Bases, BasisAccount, BasisFailure, BasisList, Detail, Element, Extent, Flaw};
pub use bounds::{Magnitude, Size};
pub use decomposition::{Decomposition, Part};
pub use explain::summary;
pub use fate::{Evaluations, Fate, FateKind, History, Identity};
pub use forced::Forced;
pub use outcome::Outcome;
pub use over_q::RationalSet;
pub use primes::{FACTOR_TIME, Finding, PrimeList, PrimeListener, Sought};
pub use smooth::pose;
pub use verify::verify;
