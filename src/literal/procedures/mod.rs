//! Section 4: each procedure is one method of a [`Sheet`], with the paper's own letters.

mod degree_d;
mod separate;
mod sheet;
mod squarefree;

pub use degree_d::LastBlock;
pub use sheet::{Halt, Line, LineValue, Sheet, Topic};
