//! Equidimensional sets over one finite field, held as their points on hyperplanes.
//!
//! Nothing here knows of the loop, of Q, or of the user's prime.

mod chart;
mod components;
mod curve;
mod denominator;
mod evaluation;
mod flat;
mod form;
mod ideal;
mod jacobian;
mod matching;
pub mod padic;
mod parameter;
mod piece;
mod points;
mod set;
mod space;
#[cfg(test)]
mod tests;

pub use chart::chart;
pub use form::Form;
pub use ideal::{Ideal, minimal};
pub use jacobian::singular_factor;
pub use matching::points_from_values;
pub use parameter::{Parametrisation, Powers};
pub use piece::{Piece, Pool};
pub use points::{Points, Witness};
pub use set::{Intersection, Set};
pub use space::{Attempt, Budget, Fault, Miss, Space, persist, unless_missed};
