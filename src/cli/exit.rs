//! The exit statuses.

/// How the program ends. Scripts depend on the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    /// A bad prime, a singular fibre, a basis that does not reduce, or a trace or proof that fails its check.
    Negative = 1,
    WrongInput = 2,
    /// A limit was hit, or the verdict is undecided.
    Unfinished = 3,
}
