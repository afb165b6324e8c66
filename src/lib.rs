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
//! // Is this prime good for the set of solutions?
//! assert_eq!(analysis.verdict(&Prime::new(7u32)?)?, Verdict::Good);
//!
//! // Modulo 3 the points merge.
//! let diagnosis = analysis.diagnose(&"3".parse()?)?;
//! assert_eq!(diagnosis.verdict(), Verdict::Bad);
//! let change = &diagnosis.changes()[0];
//! assert_eq!((change.kind(), change.degree()), (ChangeKind::Merged, 2));
//! println!("{diagnosis}");
//!
//! // And these are all the bad primes.
//! let bad = analysis.bad_primes()?;
//! assert_eq!(bad.primes(), [Prime::new(3u32)?, Prime::new(5u32)?]);
//! assert!(bad.is_complete());
//! # Ok::<(), chowder::Error>(())
//! ```
//!
//! Whether a prime is safe for a modular Gröbner basis is another question:
//!
//! ```
//! use chowder::{Analysis, MonomialOrder::Grevlex, Prime, Verdict};
//!
//! let line = Analysis::new("5*x + y".parse()?);
//! let five = Prime::new(5u32)?;
//! assert_eq!(line.verdict(&five)?, Verdict::Good);
//! assert!(!line.basis_reduces(&five, Grevlex)?);
//! assert_eq!(line.diagnose_basis(&five, Grevlex)?.rational_basis().unwrap(), ["x + 1/5*y"]);
//! assert_eq!(line.basis_primes(Grevlex)?.primes(), [five]);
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
//!
//! A curve or a variety that is smooth over Q has a reduction at each prime:
//!
//! ```
//! use chowder::{Analysis, Prime, SingularityType};
//!
//! let curve = Analysis::new("y^2 + (x^3 + 1)*y = x^2 + x".parse()?);
//! assert_eq!(curve.reduction()?.primes().primes(), [Prime::new(3u32)?, Prime::new(83u32)?]);
//!
//! let fibre = curve.fibre(&Prime::new(83u32)?)?;
//! let node = &fibre.points().unwrap()[0];
//! assert_eq!((node.kind(), node.is_split()), (Some(SingularityType::A(1)), Some(true)));
//! assert_eq!(fibre.toric_rank(), Some(1));
//! # Ok::<(), chowder::Error>(())
//! ```
//!
//! Where there is no solution over Q, the list of primes has a proof that anyone can check:
//!
//! ```
//! use chowder::{Analysis, Prime, Theorem};
//!
//! let proof = Analysis::new("x^2 + 1, x^3 - 2".parse()?).prove()?;
//! assert_eq!(proof.primes(), [Prime::new(5u32)?]);
//! assert_eq!(Theorem::check(proof.json())?.primes(), proof.primes());
//! # Ok::<(), chowder::Error>(())
//! ```

mod algebra;
mod atomic;
mod check;
#[doc(hidden)]
pub mod cli;
mod control;
mod decompose;
mod describe;
mod diagnose;
mod error;
mod fibre;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod geometry;
mod library;
mod literal;
mod memo;
mod memory;
mod parallel;
mod prove;
mod read;
mod render;
mod stamp;
mod system;
mod text;
mod trace;
mod tui;
mod turns;

pub use algebra::basis::MonomialOrder;
pub use algebra::integer::Prime;
pub use error::public::{Error, Result};
pub use fibre::SingularityType;
pub use library::{
    Analysis, BasisDiagnosis, Change, Decomposition, Diagnosis, Factor, Fibre, Primes, Proof,
    Reduction, SingularPoint, Theorem,
};
pub use system::System;
pub use trace::{Cause, ChangeKind, Verdict};
