//! Section 4: each procedure is one method of a [`Worksheet`], with the paper's own letters.

mod degree_d;
mod separate;
mod squarefree;
mod worksheet;

pub use degree_d::LastBlock;
pub use worksheet::{LineValue, NoValue, SheetLine, Topic, Worksheet};
