//! What a view makes of both sides, ready to be drawn.

use super::sheet::Sheet;
use crate::algebra::sparse::Monomial;
use crate::render::form::Diff;
use crate::trace::{Sides, Status};
use crate::tui::view::View;

pub enum Figure {
    Diff(Diff),
    Sheet(Sheet),
    Locus(Box<Sides<Plot>>),
    Basis(Box<LinedUp>),
}

/// How an entry is to be drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Drawing {
    pub view: View,
    /// Whether the engine may be asked for more than has been written out.
    pub may_compute: bool,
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
    /// Whether the basis reduces.
    pub status: Status,
    pub headline: String,
    pub sentences: Vec<String>,
    /// By decreasing leading monomial.
    pub pairings: Vec<Pairing>,
    pub leading: Sides<Vec<Monomial>>,
}
