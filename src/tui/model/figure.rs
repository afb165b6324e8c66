//! What a view makes of both sides, ready to be drawn.

use crate::algebra::sparse::Monomial;
use crate::diagnose::FateKind;
use crate::render::form::Diff;
use crate::trace::{Sides, Status};

pub enum Figure {
    Diff(Diff),
    Factors(Vec<Factor>),
    Locus(Box<Sides<Plot>>),
    Basis(Box<LinedUp>),
}

pub struct Factor {
    /// As `C1`.
    pub name: String,
    /// In the reduction of the form over Q, and in the form over F_p.
    pub powers: Sides<usize>,
    pub kind: FateKind,
    /// What it is the form of.
    pub subject: String,
    /// Its own factors in brackets. None unless all are small enough.
    pub forms: Vec<String>,
}

pub type PlotPoint = [f64; 2];

pub struct Layer {
    /// In the square from -1 to 1.
    pub points: Vec<PlotPoint>,
    pub is_curve: bool,
    pub selected: bool,
}

#[derive(Default)]
pub struct Plot {
    pub layers: Vec<Layer>,
    /// What the square spans, and what is missing from it.
    pub captions: Vec<String>,
    /// Over a small field, the number of elements.
    pub lattice: Option<usize>,
}

/// A leading monomial, and the element that has it on each side.
pub struct Pairing {
    pub elements: Sides<Option<String>>,
    /// Whether the element over Q reduces to the other.
    pub status: Status,
    /// Whether the prime divides its denominator.
    pub is_spoilt: bool,
}

pub struct LinedUp {
    pub reduces: bool,
    pub headline: String,
    pub sentences: Vec<String>,
    /// By decreasing leading monomial.
    pub pairings: Vec<Pairing>,
    pub leading: Sides<Vec<Monomial>>,
}
