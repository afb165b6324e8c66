//! Finding a text among the calls, their values and their explanations.

use std::cell::RefCell;
use std::collections::HashMap;

use super::inside::procedure;
use super::store::Store;
use super::text::{equation, pieces};
use super::tree::{CallTree, Direction, Position};
use crate::decompose::{Call, Op};
use crate::render::words;
use crate::trace::{Trace, ValueId};

/// A text to find. Case and spaces do not count.
pub struct TextSearch<'a> {
    needle: String,
    trace: &'a Trace,
    store: &'a Store,
    /// Many calls share a value, whose text may be long.
    values: RefCell<HashMap<ValueId, bool>>,
}

pub struct Match {
    pub position: Position,
    /// Which it is of how many, counted from 1.
    pub number: usize,
    pub count: usize,
    pub went_round: bool,
}

/// As `intersect J[2,0]`, with the paper's name for its value.
fn indexed_name(call: Call) -> String {
    let letter = match call.op {
        Op::SeparateHypersurface => 'V',
        Op::Intersection => 'J',
        Op::Union => 'W',
        Op::Separate | Op::Exclude => 'Z',
    };
    format!("{} {letter}[{},{}]", call.op.name(), call.i, call.k)
}

fn folded(text: &str) -> String {
    text.replace(' ', "").to_lowercase()
}

impl<'a> TextSearch<'a> {
    pub fn new(text: &str, trace: &'a Trace, store: &'a Store) -> Self {
        Self { needle: folded(text), trace, store, values: RefCell::default() }
    }

    fn in_text(&self, text: &str) -> bool {
        folded(text).contains(&self.needle)
    }

    fn in_value(&self, id: ValueId) -> bool {
        *self.values.borrow_mut().entry(id).or_insert_with(|| {
            let details = self.store.details(self.trace, id);
            let lists = details.and_then(|details| pieces(&self.trace.system, details));
            lists.iter().flatten().flatten().any(|item| self.in_text(item))
        })
    }

    fn matches(&self, position: Position) -> bool {
        match position {
            Position::Equation(i) => self.in_text(&equation(&self.trace.system, i, usize::MAX)),
            Position::Call(step) => {
                let event = self.trace.event(step);
                let names = [
                    words::call(event.call),
                    indexed_name(event.call),
                    event.call.op.json_name().into(),
                ];
                names.iter().any(|name| self.in_text(&format!("{step} {name}")))
                    || event.causes.iter().any(|cause| self.in_text(cause.name()))
                    || event.explanations.iter().any(|reason| self.in_text(&reason.text))
                    || (self.trace.changes.iter())
                        .any(|change| change.step == Some(step) && self.in_text(&change.text))
                    || event.remarks.iter().any(|remark| self.in_text(remark))
                    || (event.outputs.iter())
                        .any(|port| self.in_value(port.rational) || self.in_value(port.modular))
            }
            Position::Line(step, index) => {
                let event = self.trace.event(step);
                let line = &event.lines[index];
                let procedures = [procedure(self.trace, event, index), event.call.op.procedure()];
                [&line.name, &line.formula, &line.rational.text, &line.modular.text]
                    .map(String::as_str)
                    .into_iter()
                    .chain(procedures)
                    .any(|text| self.in_text(text))
            }
            Position::Result => self.in_text("result"),
        }
    }

    /// The next match beyond the cursor, going round the end of the run.
    pub fn next(&self, tree: CallTree, direction: Direction) -> Option<Match> {
        let nodes = tree.nodes(|_| true, |event| tree.shows(event));
        let here = nodes.iter().position(|&node| node == tree.cursor)?;
        let places: Vec<_> = (0..nodes.len()).filter(|&place| self.matches(nodes[place])).collect();
        let last = places.len().checked_sub(1)?;
        let (beyond, round_the_end) = match direction {
            Direction::Forward => (places.iter().position(|&place| place > here), 0),
            Direction::Back => (places.iter().rposition(|&place| place < here), last),
        };
        let index = beyond.unwrap_or(round_the_end);
        Some(Match {
            position: nodes[places[index]],
            number: index + 1,
            count: places.len(),
            went_round: beyond.is_none(),
        })
    }
}
