//! Writing a set of a run out exactly: its equations, slice, components and Chow form.

mod components;
mod defining;
mod details;
mod equations;
mod evaluation;
mod factored;
mod form;
mod section;
mod selection;
mod sketch;
mod slice;
mod subject;
pub mod words;

pub use components::{irreducible, is_irreducible_modulo_l, with_equations};
pub use details::{
    Holder, Wanted, components, details, modular_components, normal_position, rational_points,
};
pub use equations::Generators;
pub use evaluation::{ValueOnSet, norm};
pub use form::chow_form;
pub use section::Section;
pub use selection::Selection;
pub use sketch::Sketch;
pub use slice::{ExactSlice, lifted, simplest, slice_on};
pub use subject::Subject;

pub use defining::{Coverage, Defining};
