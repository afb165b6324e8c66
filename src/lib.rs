//! A debugger for primes: does a polynomial system keep its solutions modulo p?
//!
//! The decomposition of Elliott and Schost is run over Q and over F_p, and the two runs are
//! compared. Parse a [`System`], and put questions to its [`Analysis`]:
//!
//! ```
//! use chowder::{Analysis, ChangeKind, Prime, Verdict};
//!
//! let analysis = Analysis::new("x^2 - 5*y, x*y - 1".parse()?);
//!
//! // Three points over Q, and no curve.
//! assert_eq!(analysis.decompose(None)?.degrees(), [3, 0, 0]);
//!
//! // Is this prime good?
//! assert_eq!(analysis.verdict(&Prime::new(7u32)?)?, Verdict::Good);
//!
//! // Modulo 3 the points merge.
//! let diagnosis = analysis.diagnose(&"3".parse()?)?;
//! assert_eq!(diagnosis.verdict(), Verdict::Bad);
//! let change = &diagnosis.changes()[0];
//! assert_eq!((change.kind(), change.degree()), (ChangeKind::Merged, 2));
//! println!("{diagnosis}");
//! # Ok::<(), chowder::Error>(())
//! ```
//!
//! A system can have inequations, or lie in projective space, and its singular locus has an
//! analysis of its own:
//!
//! ```
//! use chowder::{Analysis, Prime, System};
//!
//! let curve: System = "y^2*z = x^3 + x*z^2".parse()?;
//! let singular = Analysis::new(curve.in_projective_space()?).singular_locus()?;
//! assert!(singular.is_bad(&Prime::new(2u32)?)?);
//! assert!(!singular.is_bad(&Prime::new(3u32)?)?);
//!
//! let roots = "x^7 = 1".parse::<System>()?.with_nonzero("x - 1")?;
//! assert_eq!(Analysis::new(roots).decompose(None)?.degrees(), [6, 0]);
//! # Ok::<(), chowder::Error>(())
//! ```

mod algebra;
mod atomic;
#[doc(hidden)]
pub mod cli;
mod control;
mod decompose;
mod describe;
mod diagnose;
mod error;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod geometry;
mod library;
mod literal;
mod memo;
mod parallel;
mod render;
mod system;
mod trace;
mod tui;

pub use algebra::integer::Prime;
pub use error::{Error, Result};
pub use library::{Analysis, Change, Decomposition, Diagnosis};
pub use system::System;
pub use trace::{Cause, ChangeKind, Verdict};
