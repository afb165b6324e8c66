//! The ways in which work can fail.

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

impl Error {
    /// The message for a user of the program.
    pub(crate) fn with_advice(&self) -> String {
        match self {
            Self::Timeout => format!("{self}; raise it with --timeout"),
            _ => self.to_string(),
        }
    }

    /// The error for a caller of the library, who has no use for advice on flags and commands.
    /// Such advice stands in a clause of its own: after a semicolon, or on a last line of hints.
    pub(crate) fn without_advice(self) -> Self {
        let is_plain = |clause: &&str| !clause.contains(" --") && !clause.contains("`chowder ");
        let plain = |text: &str| text.split("; ").filter(is_plain).collect::<Vec<_>>().join("; ");
        let cut =
            |message: String| match (message.rsplit_once("\nhint: "), message.split_once("; ")) {
                (Some((cause, hint)), _) => match plain(hint).trim_start_matches("or ") {
                    "" => cause.to_owned(),
                    hint => format!("{cause}\nhint: {hint}"),
                },
                // Other lines quote the input.
                (None, Some((cause, rest))) if !message.contains('\n') => {
                    match plain(rest).as_str() {
                        "" => cause.to_owned(),
                        rest => format!("{cause}; {rest}"),
                    }
                }
                _ => message,
            };
        match self {
            Self::Input(message) => Self::Input(cut(message)),
            Self::Limit(message) => Self::Limit(cut(message)),
            other => other,
        }
    }
}

/// A value, or the reason why there is none.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// For a part of an answer that the rest can do without. A timeout still ends the whole.
pub(crate) fn unless_beyond_reach<T>(found: Result<T>) -> Result<Option<T>> {
    match found {
        Err(Error::Limit(_) | Error::Undecided(_)) => Ok(None),
        found => found.map(Some),
    }
}
