//! A polynomial system, and its readers.

mod format;
mod limits;
mod model;
mod read;
mod text;

pub use format::Format;
pub use limits::ReadLimits;
pub use model::System;
pub use read::{ReadOptions, parse_polynomial, read};
pub use text::printable;
