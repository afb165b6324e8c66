//! From text to a system. Whatever is not understood is refused, unless it is known to be harmless.

mod detect;
mod draft;
mod fault;
mod foreign;
mod format;
mod grammar;
mod inequation;
mod latex;
mod limits;
mod markdown;
mod marks;
mod more;
mod msolve;
pub mod number;
mod phcpack;
mod plain;
mod printed;
mod script;
mod source;
mod symbolicdata;
mod unknowns;
mod variables;

pub use format::Format;
pub use grammar::{GREEK, is_greek};
pub use limits::ReadLimits;
pub use source::{ReadOptions, parse_polynomial, read};
