//! The functions that a script defines. One does nothing until it is called.

use super::effects::Effects;
use super::lexicon::{Query, Role, role};
use super::survey::{Standing, Survey};
use crate::read::Format::*;
use crate::read::fault::ReadFault;
use crate::read::grammar::Span;
use crate::read::script::calls::unknown;
use crate::read::script::interpreter::Interpreter;

impl Interpreter<'_> {
    /// Keeps what a call will change, and what it will give.
    pub(super) fn define(&mut self, name: &str, tokens: Span, fault: ReadFault) {
        let has_role = |test: fn(Role) -> bool| {
            tokens.names().any(|i| role(tokens.text(i), self.format).is_some_and(test))
        };
        let asks = has_role(|role| matches!(role, Role::Asks(query) if query > Query::Vague));
        if has_role(|role| role == Role::Constructs) {
            self.candidates.note_unread(fault.clone(), false);
        }
        let mut effects = Effects::of_function(tokens, self.format);
        self.include_calls(tokens, &mut effects);
        effects.exposed.extend(self.exposed_names(tokens));
        self.candidates.note_skipped(tokens.at(0), None);
        let mut survey = Survey::new(self, &fault, tokens, false);
        survey.asks_of_its_own = Some(false);
        survey
            .locals
            .extend(effects.parameters.iter().map(|name| (name.clone(), Standing::System)));
        survey.statement(tokens);
        let standing = match (asks, survey.asks_of_its_own) {
            (_, Some(true)) => Standing::Ideal,
            (true, _) => Standing::Answer,
            (false, _) => Standing::Unknown,
        };
        self.spoil(name, &unknown(name, tokens.at(0)), standing);
        self.bindings.define(name, effects);
    }

    /// Adds the effects of the script's own functions that the tokens name.
    pub(super) fn include_calls(&mut self, tokens: Span, effects: &mut Effects) {
        let mut called: Vec<_> = tokens.names().map(|i| tokens.text(i)).collect();
        called.retain(|name| self.bindings.function(name).is_some());
        called.sort();
        called.dedup();
        for function in called.into_iter().filter_map(|name| self.bindings.function(name)) {
            effects.include(function);
            // Mathematica may hand a function the name of a list, and not its value.
            if self.format == Mathematica && function.changes_a_parameter() {
                effects.changed.extend(tokens.names().skip(1).map(|i| tokens.text(i).to_owned()));
            }
        }
        let count = effects.assigned.len() + effects.changed.len() + effects.exposed.len();
        effects.unseen |= self.allowance.spend(count, tokens.at(0)).is_err();
    }
}
