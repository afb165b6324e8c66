//! Equidimensional sets over one finite field, held as their points on hyperplanes.
//!
//! Nothing here knows of the loop, of Q, or of the user's prime.
//!
//! A set of dimension r and degree D meets r generic hyperplanes in D distinct points, and a
//! generic form, the *parameter*, takes D distinct values there. So the points are the roots of one
//! squarefree q(T), with coordinates in K[T]/(q). This is the lifting fibre of Giusti, Lecerf and
//! Salvy (2001). Computing in that algebra treats all points at once. An element that has no
//! inverse vanishes at some of them, and so splits q.
//!
//! Every choice that must be generic is a *draw*. Each file says what it assumes of one, and which
//! [`Miss`] reports that it has failed. New points are put back into their equations, so a bad draw
//! that passes all checks can only lose points, or take two things for one.
//! `decompose/agreement.rs` guards against that by comparing the degrees of independent runs.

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
mod section;
mod set;
mod space;
#[cfg(test)]
mod tests;
mod union;

pub use chart::chart;
pub use finite::{FiniteCycle, count_zeros, cycle_of_basis, zeros_of_basis};
pub use form::LinearForm;
pub use ideal::{Ideal, minimal};
pub use jacobian::{jacobian_norm, singular_factor};
pub use matching::points_from_values;
pub use parameter::{Parametrisation, characteristic_polynomial};
pub use piece::{Definition, Piece, Pool};
pub use points::{Points, Witness};
pub use section::SectionCycle;
pub use set::{Intersection, Set};
pub use space::{Attempt, Budget, Miss, Setback, Space, persist, unless_missed};
pub use union::Solved;
