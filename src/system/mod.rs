//! A polynomial system, and its readers.

mod detect;
mod draft;
mod fault;
mod format;
mod grammar;
mod inequation;
mod latex;
mod limits;
mod model;
mod msolve;
mod phcpack;
mod plain;
mod printed;
mod read;
mod script;
mod symbolicdata;
mod text;
mod unknowns;
mod variables;

pub use detect::HOMOGENEOUS_COORDINATES;
pub use format::Format;
pub use grammar::{GREEK, is_greek};
#[allow(unused_imports)]
pub use inequation::read_inequation;
pub use limits::ReadLimits;
pub use model::System;
pub use read::{ReadOptions, parse_polynomial, read};
pub use text::{decode, printable};
