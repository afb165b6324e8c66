//! Errors as a caller of the library gets them, who has no use for advice on flags and commands.

use super::abridged;

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is wrong. The message names the cause.
    #[error("{0}")]
    Input(String),
    /// A size limit was hit. The message says which.
    #[error("{0}")]
    Limit(String),
    /// The time limit ran out.
    #[error("the time limit ran out")]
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

impl From<super::Error> for Error {
    fn from(error: super::Error) -> Self {
        match error {
            super::Error::Input(message) => Self::Input(abridged(&message.plain)),
            super::Error::Limit(message) => Self::Limit(abridged(&message.plain)),
            super::Error::Memory(_) => Self::Limit(error.to_string()),
            super::Error::Timeout => Self::Timeout,
            super::Error::Cancelled => Self::Cancelled,
            super::Error::Undecided(why) => Self::Undecided(why),
        }
    }
}

impl From<Error> for super::Error {
    fn from(error: Error) -> Self {
        match error {
            Error::Input(message) => Self::input(message),
            Error::Limit(message) => Self::limit(message),
            Error::Timeout => Self::Timeout,
            Error::Cancelled => Self::Cancelled,
            Error::Undecided(why) => Self::Undecided(why),
        }
    }
}
