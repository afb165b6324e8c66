//! A polynomial system, and the question that is asked of it.

mod ambient;
mod charts;
mod edit;
mod field;
mod hyperelliptic;
mod locus;
pub mod marks;
mod model;
mod order;
mod question;
mod space;

pub use ambient::Ambient;
pub use charts::AffineChart;
pub use field::NumberField;
pub use locus::{FullRank, Smooth};
pub use model::{Declared, System, unused_name};
pub use order::StatedOrder;
pub use question::Question;
pub use space::{MOST_WEIGHT, read_weights};
