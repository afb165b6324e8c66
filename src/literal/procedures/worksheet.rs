//! The worksheet of one call, on which each line leaves its value.

use super::LastBlock;
use crate::algebra::expanded::{Expanded, ExpandedMatrix, ExpandedRing};
use crate::error::Error;
use crate::literal::variables::PaperVariables;

/// Why a procedure returns nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NoValue {
    /// The paper's result "undefined", with the operation that has no value.
    Undefined(&'static str),
    GaveUp(Error),
}

impl From<Error> for NoValue {
    fn from(error: Error) -> Self {
        NoValue::GaveUp(error)
    }
}

/// What sort of thing a line computes, as far as that tells how it can fail modulo p.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Arithmetic,
    /// It depends on the degree of the equation.
    Degree,
    Gcd,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LineValue {
    Integer(usize),
    Polynomial(Expanded),
    /// This power of a, times a polynomial.
    Scaled(usize, Expanded),
    /// This power of a, times a matrix.
    Matrix(usize, ExpandedMatrix),
}

impl LineValue {
    pub fn polynomials(&self) -> Vec<&Expanded> {
        match self {
            LineValue::Integer(_) => Vec::new(),
            LineValue::Polynomial(f) | LineValue::Scaled(_, f) => vec![f],
            LineValue::Matrix(_, matrix) => matrix.entries().collect(),
        }
    }

    /// The image of a value over Q, unless a denominator vanishes in the ring.
    pub fn image(&self, ring: &ExpandedRing) -> Option<Self> {
        Some(match self {
            LineValue::Integer(n) => LineValue::Integer(*n),
            LineValue::Polynomial(f) => LineValue::Polynomial(ring.image(f)?),
            LineValue::Scaled(power, f) => LineValue::Scaled(*power, ring.image(f)?),
            LineValue::Matrix(power, matrix) => {
                let row = |row: &Vec<Expanded>| row.iter().map(|f| ring.image(f)).collect();
                let rows = matrix.rows.iter().map(row).collect::<Option<_>>()?;
                LineValue::Matrix(*power, ExpandedMatrix { rows })
            }
        })
    }

    /// Whole if it has at most `most` terms, and otherwise the start of each polynomial.
    pub fn text(&self, names: &[String], most: usize) -> String {
        const START: usize = 8;
        let terms: usize = self.polynomials().iter().map(|f| f.terms().len()).sum();
        let text = |f: &Expanded| f.text(names, if terms <= most { terms } else { START });
        let list = |items: Vec<String>| format!("[{}]", items.join(", "));
        let (power, body) = match self {
            LineValue::Integer(n) => return n.to_string(),
            LineValue::Polynomial(f) => return text(f),
            LineValue::Scaled(power, f) => (power, format!("({})", text(f))),
            LineValue::Matrix(power, matrix) => {
                let rows = matrix.rows.iter().map(|row| list(row.iter().map(text).collect()));
                (power, list(rows.collect()))
            }
        };
        match power {
            0 => body,
            1 => format!("a*{body}"),
            _ => format!("a^{power}*{body}"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SheetLine {
    /// No other line of the call has it.
    pub name: String,
    /// As `Q ← gcd(P, G[P])`.
    pub formula: String,
    pub topic: Topic,
    pub value: LineValue,
}

pub struct Worksheet<'a> {
    pub ring: &'a ExpandedRing<'a>,
    pub variables: PaperVariables,
    pub lines: Vec<SheetLine>,
    /// What `Degree_d_Chow_form` is to try first, and afterwards what it took.
    pub last_block: Option<LastBlock>,
}

impl<'a> Worksheet<'a> {
    pub fn new(ring: &'a ExpandedRing, variables: PaperVariables) -> Self {
        Self { ring, variables, lines: Vec::new(), last_block: None }
    }

    pub(super) fn write(&mut self, topic: Topic, name: &str, source: &str, value: LineValue) {
        let formula = format!("{name} ← {source}");
        self.lines.push(SheetLine { name: name.to_owned(), formula, topic, value });
    }

    /// Writes `name ← source`, and hands its value back.
    pub(super) fn set(&mut self, name: &str, source: &str, f: Expanded) -> Expanded {
        self.write(Topic::Arithmetic, name, source, LineValue::Polynomial(f.clone()));
        f
    }

    pub(super) fn set_matrix(
        &mut self,
        name: &str,
        source: &str,
        power: usize,
        matrix: &ExpandedMatrix,
    ) {
        self.write(Topic::Arithmetic, name, source, LineValue::Matrix(power, matrix.clone()));
    }

    pub(super) fn set_gcd(
        &mut self,
        name: &str,
        source: &str,
        [f, g]: [&Expanded; 2],
    ) -> Result<Expanded, NoValue> {
        let gcd = self.ring.gcd(f, g)?;
        if gcd.is_zero() {
            return Err(NoValue::Undefined("the GCD of 0 and 0"));
        }
        self.write(Topic::Gcd, name, source, LineValue::Polynomial(gcd.clone()));
        Ok(gcd)
    }
}
