//! Writing a set of a run out exactly: its equations, slice, components and Chow form.

mod components;
mod details;
mod equations;
mod form;
mod section;
mod slice;
mod subject;

pub use components::{Irreducible, irreducible};
pub use details::{Context, Source, Wanted, details, normal_position};
pub use equations::Generators;
pub use section::Section;
pub use slice::{ExactSlice, slice_on, univariate};
pub use subject::{Selection, Subject};
