//! Finding a text among the calls, their values and their explanations.

use std::cell::RefCell;
use std::collections::HashMap;

use super::store::Store;
use super::text::{call_name, equation, pieces};
use super::tree::{Direction, Position, Tree};
use crate::trace::{Trace, ValueId};

/// A text to find. Case and spaces do not count.
pub struct Search<'a> {
    needle: String,
    trace: &'a Trace,
    store: &'a Store,
    /// Many calls share a value, whose text may be long.
    values: RefCell<HashMap<ValueId, bool>>,
}

fn folded(text: &str) -> String {
    text.replace(' ', "").to_lowercase()
}

impl<'a> Search<'a> {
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
                let name = format!("{step} {}, {}", call_name(event.call), event.call.op.name());
                self.in_text(&name)
                    || event.causes.iter().any(|cause| self.in_text(cause.name()))
                    || event.explanations.iter().any(|reason| self.in_text(&reason.text))
                    || (self.trace.changes.iter())
                        .any(|change| change.step == Some(step) && self.in_text(&change.text))
                    || event.remarks.iter().any(|remark| self.in_text(remark))
                    || (event.outputs.iter())
                        .any(|port| self.in_value(port.rational) || self.in_value(port.modular))
            }
            Position::Line(step, index) => {
                let line = &self.trace.event(step).lines[index];
                [&line.name, &line.formula, &line.rational.text, &line.modular.text]
                    .into_iter()
                    .any(|text| self.in_text(text))
            }
            Position::Result => self.in_text("result"),
        }
    }

    /// The next match, and whether the search went round the end of the run to reach it.
    pub fn next(&self, tree: Tree, direction: Direction) -> Option<(Position, bool)> {
        if let Some(found) = tree.find(direction, |node| self.matches(node)) {
            return Some((found, false));
        }
        let nodes = tree.nodes(|_| true, |event| tree.shows(event));
        let mut matches = nodes.into_iter().filter(|&node| self.matches(node));
        let found = match direction {
            Direction::Forward => matches.next(),
            Direction::Back => matches.next_back(),
        };
        found.map(|found| (found, true))
    }
}
