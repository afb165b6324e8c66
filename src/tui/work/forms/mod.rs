//! The sheets of the views that show Chow forms.

mod difference;
mod inside;
mod line;
mod product;
mod slopes;

use std::collections::HashMap;
use std::sync::Arc;

use num_bigint::BigUint;

use super::{JobBody, News};
use crate::algebra::chow::{ChowForm, box_count};
use crate::control::Control;
use crate::diagnose::Analysis;
use crate::error::{Error, Result};
use crate::render::form::expand;
use crate::trace::{Side, Trace, ValueId};
use crate::tui::model::entry::{Entry, entries};
use crate::tui::model::figure::{Drawing, Figure};
use crate::tui::model::sheet::{Cell, Sheet, Sum, Tone};
use crate::tui::model::store::{ONE, Shared};
use crate::tui::model::tree::Position;
use crate::tui::view::View;

/// The terms that may be held while multiplying out, unasked and when asked.
const TERMS_UNASKED: usize = 20_000;
const TERMS_ASKED: usize = 1_000_000;

/// All that a sheet is made from.
pub struct Order {
    pub analysis: Arc<Analysis>,
    pub trace: Arc<Trace>,
    pub position: Position,
    pub selected: usize,
    /// The sets at the position.
    pub known: HashMap<ValueId, Shared>,
    /// The linear form that the user has chosen for points.
    pub parameter: Option<Vec<i64>>,
    /// Whether the user has pressed `x`.
    pub insists: bool,
}

struct Writer<'a> {
    order: &'a Order,
    trace: &'a Trace,
    /// Whether forms are written in the entries of U.
    expands: bool,
    control: &'a Control,
    /// Shows a sheet until a better one comes.
    draft: &'a dyn Fn(Sheet),
}

pub fn sheet(order: Order, drawing: Drawing) -> JobBody {
    Box::new(move |control, report| {
        let trace = &*order.trace;
        let draft = &|sheet| report(News::Draft(Figure::Sheet(sheet)));
        let expands = drawing.view == View::Expanded;
        let writer = Writer { order: &order, trace, expands, control, draft };
        let entries = entries(trace, order.position);
        let Some(selected) = entries.get(order.selected) else { return Ok(()) };
        let may_compute = drawing.may_compute || order.insists;
        report(News::Figure(Figure::Sheet(match drawing.view {
            View::Line => writer.on_a_line(selected)?,
            _ if order.position.is_inside() => writer.inside(&entries, may_compute)?,
            view => writer.factored(selected, may_compute, view == View::Diff)?,
        })));
        Ok(())
    })
}

/// As `19,000,000`, or by its number of digits.
fn magnitude(number: &BigUint) -> String {
    let digits = number.to_string();
    if digits.len() > 15 {
        return format!("10^{}", digits.len());
    }
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

impl Writer<'_> {
    /// That of a whole set, if it is known.
    fn form(&self, id: ValueId) -> Option<&ChowForm> {
        if self.trace.value(id).degree == 0 {
            Some(&ONE)
        } else {
            self.order.known.get(&id)?.form()
        }
    }

    /// As the view writes it. One that is too long in the entries of U stays in brackets.
    fn written(&self, form: &ChowForm, side: Side, sheet: &mut Sheet) -> Result<Cell> {
        if !self.expands {
            return Ok(Cell::of_sum(Sum::of_form(form)));
        }
        let prime = (side == Side::Modular).then_some(&self.trace.prime);
        let limit = if self.order.insists { TERMS_ASKED } else { TERMS_UNASKED };
        match expand(form, self.trace.system.dimension(), prime, limit, self.control) {
            Ok(found) => Ok(Cell::of_sum(Sum::of_polynomial(&found.polynomial, &found.names))),
            Err(Error::Limit(_)) => {
                sheet.may_gain |= !self.order.insists;
                let text = "too long to multiply out:".to_owned();
                Ok(Cell { text, ..Cell::of_sum(Sum::of_form(form)) })
            }
            Err(error) => Err(error),
        }
    }

    /// The form of a set of this size, or else how large it may be.
    fn written_or_size(
        &self,
        form: Option<&ChowForm>,
        [dimension, degree]: [usize; 2],
        side: Side,
        sheet: &mut Sheet,
    ) -> Result<Cell> {
        let Some(form) = form else {
            sheet.is_lacking = true;
            let count = box_count(self.trace.system.dimension(), dimension, degree);
            return Ok(Cell::of_text(format!(
                "degree {degree}, up to {} terms",
                magnitude(&count)
            )));
        };
        self.written(form, side, sheet)
    }

    /// Whether the forms of an entry have a variable at all.
    fn is_constant(&self, entry: &Entry) -> bool {
        entry.degrees(self.trace) == Default::default()
    }
}

fn tone(differs: bool) -> Tone {
    if differs { Tone::Differs } else { Tone::Same }
}
