//! The selected value as text to paste elsewhere.

use super::{Effect, State};
use crate::render::form::brackets;
use crate::render::words::count;
use crate::text::printable;
use crate::trace::{StoredForm, Trace};
use crate::tui::model::entry::{Entry, entries};
use crate::tui::model::narrate::narrate;
use crate::tui::model::text::{field, slice_lines};
use crate::tui::view::{Pane, View};

impl State {
    pub(super) fn copy_text(&mut self, text: &str, what: &str) {
        let text = text.split('\n').map(printable).collect::<Vec<_>>().join("\n");
        self.dialogue.say(format!("Copied {what}: {}.", count(text.chars().count(), "character")));
        self.effects.push(Effect::Copy(text));
    }

    /// An entry as the view writes it, unless that is not computed.
    fn value_text(&self, trace: &Trace, entry: &Entry) -> Option<String> {
        let set = *entry.sets.on(self.panes.side);
        if let Some(texts) =
            entry.texts.as_ref().filter(|_| self.panes.view.has_equations() || set.is_none())
        {
            return Some((*texts.on(self.panes.side)).to_owned());
        }
        let id = set?;
        if trace.value(id).degree == 0 {
            // Both the Chow form of the empty set and its equation.
            return Some("1".to_owned());
        }
        let details = self.store.details(trace, id)?;
        match (self.panes.view, &details.form) {
            (View::Brackets | View::Diff, StoredForm::Expanded(form)) => Some(brackets(form)),
            (View::Brackets | View::Diff, _) => None,
            (View::Expanded, _) => {
                self.store.expansion(trace, id).map(|e| e.polynomial.text(&e.names))
            }
            (View::Slice, _) => {
                Some(slice_lines(details.slice.as_ref()?, &trace.system.variables).join("\n"))
            }
            _ => details.equations.as_ref().map(|equations| match &equations.generators[..] {
                [] => "0".to_owned(),
                generators => generators.join(", "),
            }),
        }
    }

    pub(super) fn copy(&mut self) {
        if self.panes.overlay == Some(Pane::Primes) {
            if let Some(finding) = self.primes.findings.get(self.primes.selected()) {
                self.copy_text(&finding.prime.to_string(), "the prime");
            }
            return;
        }
        let Some(trace) = self.need_trace() else { return };
        if self.panes.focus == Pane::Explanation {
            let narration = self
                .basis_narration(&trace)
                .unwrap_or_else(|| narrate(&trace, self.navigation.cursor));
            return self.copy_text(&narration.text(), "the explanation");
        }
        if self.panes.view == View::Basis {
            return self.copy_basis(&trace);
        }
        let field = field(self.panes.side, &trace.prime.to_string(), 12);
        let entries = entries(&trace, self.navigation.cursor);
        match entries
            .get(self.navigation.selected)
            .and_then(|e| Some((self.value_text(&trace, e)?, &e.label)))
        {
            Some((text, label)) => self.copy_text(&text, &format!("{label} over {field}")),
            None => {
                self.dialogue.complain("This view of the value is not computed. x computes it.")
            }
        }
    }
}
