//! The two primitives: lift a witness to a curve, and cut the curve.
//!
//! The algebra K[T]/(q) of the witness stays fixed, and the curve is a power series over it. The
//! norm of a polynomial along the curve has the new points as its roots.
//!
//! These are the two steps of the geometric resolution of Giusti, Lecerf and Salvy (2001). They
//! turn the series into a polynomial in two variables and take a resultant; here the series is used
//! as it is.
//!
//! | file | finds |
//! |---|---|
//! | `germ`, `lift` | the series of the coordinates and of a function G along a curve |
//! | `norm`, `sweep` | the norm N of G, whose roots are the values of t at the zeros of G |
//! | `traces`, `cut`, `wild`, `shear` | the coordinates of those zeros |
//! | `slide` | the same where G is a hyperplane, which moves the witness |
//! | `contain`, `branches` | whether points lie on the set, and which lie on one component |

mod branches;
mod contain;
mod cut;
mod germ;
mod lift;
mod norm;
mod shear;
mod slide;
mod sweep;
mod traces;
mod wild;

pub use germ::{Germ, Pencil};
pub use norm::Norm;
pub use slide::Moved;
