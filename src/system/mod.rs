//! A polynomial system, and its readers.

mod ambient;
mod detect;
mod draft;
mod fault;
mod format;
mod grammar;
mod inequation;
mod latex;
mod limits;
mod locus;
mod model;
mod msolve;
mod order;
mod phcpack;
mod plain;
mod printed;
mod question;
mod read;
mod script;
mod symbolicdata;
mod text;
mod unknowns;
mod variables;

pub use ambient::Ambient;
pub use detect::HOMOGENEOUS_COORDINATES;
pub use format::Format;
pub use grammar::{GREEK, is_greek};
use inequation::read_inequation;
pub use limits::ReadLimits;
pub use locus::{FullRank, Smooth};
pub use model::System;
pub use order::StatedOrder;
pub use read::{ReadOptions, parse_polynomial, read};
pub use text::{decode, printable};
pub use variables::unused_name;
