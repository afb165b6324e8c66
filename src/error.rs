//! The ways in which work can fail.

/// In characters.
const LONGEST_MESSAGE: usize = 1500;
const KEPT_AT_EACH_END: usize = 250;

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
    /// The whole process outgrew so many bytes. Only the program watches that, and not the library.
    #[doc(hidden)]
    #[error("the work needs more than the memory limit of {} MiB", .0 >> 20)]
    Memory(u64),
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
        abridged(&match self {
            Self::Timeout => format!("{self}; raise it with --timeout"),
            Self::Memory(_) => format!("{self}; raise it with --limit memory=SIZE"),
            _ => self.to_string(),
        })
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
            Self::Input(message) => Self::Input(abridged(&cut(message))),
            Self::Limit(message) => Self::Limit(abridged(&cut(message))),
            other => other,
        }
    }
}

/// Without its middle if it is long, as a message is that quotes a huge input. Its start names the
/// place, and its end the cause and the advice.
pub(crate) fn abridged(message: &str) -> String {
    let length = message.chars().count();
    if length <= LONGEST_MESSAGE {
        return message.to_owned();
    }
    let start: String = message.chars().take(KEPT_AT_EACH_END).collect();
    let end: String = message.chars().skip(length - KEPT_AT_EACH_END).collect();
    format!("{start} [{} characters left out] {end}", length - 2 * KEPT_AT_EACH_END)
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
