//! What the debugger opens on.

use std::path::PathBuf;

use crate::algebra::integer::Prime;
use crate::system::System;
use crate::trace::Trace;

/// A system or a trace has the file that it comes from.
#[expect(clippy::large_enum_variant, reason = "only one is made")]
pub enum Start {
    /// The examples, and a place to type a system.
    Welcome,
    /// A system, which without a prime opens on its list of divergent primes.
    System { file: Option<PathBuf>, system: System, prime: Option<Prime> },
    /// A recorded trace.
    Trace { file: Option<PathBuf>, trace: Trace },
}

impl Start {
    pub(super) fn prime(&self) -> Option<String> {
        match self {
            Self::System { prime, .. } => prime.as_ref().map(Prime::to_string),
            _ => None,
        }
    }
}
