//! Polynomials over Q beside those over F_p, in rows that know nothing of the width of a screen.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::algebra::chow::{ChowForm, bracket_monomial};
use crate::algebra::sparse::{Polynomial, sum_text};
use crate::algebra::valuation::NewtonPolygon;
use crate::trace::{Sides, Status};

/// Each coefficient with its monomial.
#[derive(Clone)]
pub struct Sum(pub Arc<[(BigInt, String)]>);

impl Sum {
    pub fn of_form(form: &ChowForm) -> Self {
        Self(
            form.terms
                .iter()
                .map(|(monomial, c)| (c.clone(), bracket_monomial(monomial)))
                .collect(),
        )
    }

    pub fn of_polynomial(f: &Polynomial, names: &[String]) -> Self {
        Self(f.terms().iter().map(|(monomial, c)| (c.clone(), monomial.text(names))).collect())
    }

    pub fn text(&self) -> String {
        sum_text(self.0.iter().map(|(c, monomial)| (c, monomial.clone())))
    }
}

/// As `(T + 1)^2` or `T^3`, for a factor of a product.
pub fn power(base: &str, exponent: usize) -> String {
    let is_bare = !base.contains([' ', '*']) && (exponent == 1 || !base.contains('^'));
    let base = if is_bare { base.to_owned() } else { format!("({base})") };
    if exponent == 1 { base } else { format!("{base}^{exponent}") }
}

/// How a label is coloured.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Faint,
    Same,
    Differs,
    Doubt,
}

/// One side of a row: a label, then a text, then a sum.
#[derive(Clone, Default)]
pub struct Cell {
    pub label: String,
    pub tone: Tone,
    pub text: String,
    pub sum: Option<Sum>,
}

impl Cell {
    pub fn of_text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn of_sum(sum: Sum) -> Self {
        Self { sum: Some(sum), ..Self::default() }
    }

    /// A label alone.
    pub fn note(tone: Tone, text: impl Into<String>) -> Self {
        Self::default().labelled(tone, text)
    }

    pub fn labelled(self, tone: Tone, label: impl Into<String>) -> Self {
        Self { label: label.into(), tone, ..self }
    }
}

#[derive(Clone)]
pub struct Row {
    pub cells: Sides<Cell>,
    pub status: Option<Status>,
    /// Whether it gives way to other rows until the pane is zoomed.
    pub is_brief: bool,
}

impl Row {
    pub fn new(rational: Cell, modular: Cell) -> Self {
        Self { cells: Sides { rational, modular }, status: None, is_brief: false }
    }

    pub fn compared(self, status: Status) -> Self {
        Self { status: Some(status), ..self }
    }

    pub fn brief(self) -> Self {
        Self { is_brief: true, ..self }
    }
}

/// The rows of one entry.
#[derive(Clone, Default)]
pub struct Block {
    pub rows: Vec<Row>,
    /// What `y` copies, as powers of factors. Nothing unless all are written out.
    pub value: Sides<Option<Vec<(Sum, usize)>>>,
}

/// The polygon of a form on a line, and what its slopes say.
#[derive(Clone)]
pub struct Picture {
    pub polygon: NewtonPolygon,
    pub sentences: Vec<String>,
    /// That of its line.
    pub definition: String,
}

#[derive(Clone, Default)]
pub struct Sheet {
    /// Inside a call one for each entry, and otherwise one for the selected entry.
    pub blocks: Vec<Block>,
    pub picture: Option<Picture>,
    /// Whether its rows are the factors of a form.
    pub is_factored: bool,
    /// Whether some form in it is too large to be written out.
    pub is_lacking: bool,
    /// Whether `x` would try for more.
    pub may_gain: bool,
}
