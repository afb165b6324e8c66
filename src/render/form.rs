//! Chow forms in brackets, in the entries of U, and side by side.

mod diff;
mod expand;

pub use diff::Diff;
pub use expand::expand;

use crate::algebra::chow::{ChowForm, bracket_monomial};
use crate::algebra::sparse::sum_text;

/// As `5*[0,1]*[1,2] - [0,2]^2`.
pub fn brackets(form: &ChowForm) -> String {
    sum_text(form.terms.iter().map(|(monomial, c)| (c, bracket_monomial(monomial))))
}
