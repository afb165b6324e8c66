//! Equidimensional sets over one finite field, held as their points on hyperplanes.
//!
//! Nothing here knows of the loop, of Q, or of the user's prime.

mod chart;
mod components;
mod cone;
mod curve;
mod denominator;
mod evaluation;
mod finite;
mod flat;
mod form;
mod ideal;
mod jacobian;
mod matching;
pub mod padic;
mod parameter;
mod piece;
mod points;
mod rank;
mod set;
mod space;
#[cfg(test)]
mod tests;
mod union;

pub use chart::chart;
pub use finite::{count_zeros, zeros_of_basis};
pub use form::LinearForm;
pub use ideal::{Ideal, minimal};
pub use jacobian::{jacobian_norm, singular_factor};
pub use matching::points_from_values;
pub use parameter::{Parametrisation, characteristic_polynomial};
pub use piece::{Definition, Piece, Pool};
pub use points::{Points, Witness};
pub use set::{Intersection, Set};
pub use space::{Attempt, Budget, Miss, Setback, Space, persist, unless_missed};
