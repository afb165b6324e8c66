//! The two primitives: lift a witness to a curve, and cut the curve.
//!
//! The algebra K[T]/(q) of the witness stays fixed, and the curve is a power series over it. The
//! norm of a polynomial along the curve has the new points as its roots.

mod branches;
mod contain;
mod cut;
mod germ;
mod lift;
mod norm;
mod slide;
mod sweep;
mod traces;
mod wild;

pub use germ::{Germ, Pencil};
pub use norm::Norm;
pub use slide::Moved;
