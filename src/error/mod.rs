//! The ways in which work can fail.

pub mod public;

/// In characters.
const LONGEST_MESSAGE: usize = 1500;
const KEPT_AT_EACH_END: usize = 250;

const MORE_MEMORY: &str = "raise it with --limit memory=SIZE";

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("{0}")]
    Input(Message),
    /// One step is refused, and its caller may try another way.
    #[error("{0}")]
    Limit(Message),
    #[error("the time limit ran out")]
    Timeout,
    /// The whole process outgrew so many bytes. Only the program watches that, and not the library.
    #[error("the work needs more than the memory limit of {} MiB", .0 >> 20)]
    Memory(u64),
    #[error("cancelled")]
    Cancelled,
    /// Repeated random draws gave no answer that could be confirmed.
    #[error("undecided: {0}")]
    Undecided(String),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{advised}")]
pub struct Message {
    /// For one who can give no flag or command.
    pub plain: String,
    /// For a user of the program.
    pub advised: String,
}

impl Message {
    fn new(cause: String) -> Self {
        Self { plain: cause.clone(), advised: cause }
    }
}

impl Error {
    pub fn input(cause: String) -> Self {
        Self::Input(Message::new(cause))
    }

    pub fn limit(cause: String) -> Self {
        Self::Limit(Message::new(cause))
    }

    /// For a step that is refused beforehand. `needs` is as `the steps need`.
    pub fn over_memory(needs: &str, bytes: u64) -> Self {
        Self::limit(format!("{needs} more than the memory limit of {} MiB", bytes >> 20))
            .advise(MORE_MEMORY)
    }

    /// Adds a way out that names a flag or a command, to an error that has a message.
    pub fn advise(mut self, advice: &str) -> Self {
        if let Self::Input(message) | Self::Limit(message) = &mut self {
            message.advised += &format!("; {advice}");
        }
        self
    }

    /// Whether it comes from outside, so that the same work may succeed another time.
    pub fn is_stop(&self) -> bool {
        matches!(self, Self::Timeout | Self::Memory(_) | Self::Cancelled)
    }

    /// The message for a user of the program.
    pub fn with_advice(&self) -> String {
        abridged(&match self {
            Self::Timeout => format!("{self}; raise it with --timeout"),
            Self::Memory(_) => format!("{self}; {MORE_MEMORY}"),
            _ => self.to_string(),
        })
    }

    /// For text that is typed where no flag applies.
    pub fn without_advice(self) -> Self {
        public::Error::from(self).into()
    }
}

/// Without its middle if it is long, as a message is that quotes a huge input. Its start names the
/// place, and its end the cause and the advice.
pub fn abridged(message: &str) -> String {
    let length = message.chars().count();
    if length <= LONGEST_MESSAGE {
        return message.to_owned();
    }
    let start: String = message.chars().take(KEPT_AT_EACH_END).collect();
    let end: String = message.chars().skip(length - KEPT_AT_EACH_END).collect();
    format!("{start} [{} characters left out] {end}", length - 2 * KEPT_AT_EACH_END)
}

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// For a part of an answer that the rest can do without. A timeout still ends the whole.
pub fn unless_beyond_reach<T>(found: Result<T>) -> Result<Option<T>> {
    match found {
        Err(Error::Limit(_) | Error::Undecided(_)) => Ok(None),
        found => found.map(Some),
    }
}
