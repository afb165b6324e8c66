//! The ways in which work can fail.

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is wrong. The message names the cause.
    #[error("{0}")]
    Input(String),
    /// A size limit was hit. The message says which, and how to raise it.
    #[error("{0}")]
    Limit(String),
    /// The time limit ran out.
    #[error("the time limit ran out; raise it with --timeout")]
    Timeout,
    /// The caller asked to stop.
    #[error("cancelled")]
    Cancelled,
    /// Repeated random draws gave no answer that could be confirmed.
    #[error("undecided: {0}")]
    Undecided(String),
}

/// A value, or the reason why there is none.
pub type Result<T, E = Error> = std::result::Result<T, E>;
