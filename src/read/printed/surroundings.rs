//! What the reader of a system may know beyond the lines.

use crate::read::Format;
use crate::read::grammar::Allowance;

pub struct Surroundings<'a> {
    /// The system whose prompts the text has.
    pub session: Option<Format>,
    /// Whether the text is Singular's, with or without prompts.
    pub is_singular: bool,
    pub allowance: &'a Allowance,
}
