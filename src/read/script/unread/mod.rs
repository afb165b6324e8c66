//! A statement that cannot be run. It is skipped only where it is known to be harmless.
//!
//! `effects` and `sharing` find the names that it may change, and those lose their values. `survey`
//! finds whether it gives or asks about a system of its own.

mod effects;
mod lexicon;
mod operands;
mod questions;
mod sharing;
mod survey;

use rustc_hash::FxHashSet;

use super::calls::unknown;
use super::interpreter::Interpreter;
use super::statements::{Statement, operators};
use super::value::ScriptValue;
use crate::arrange::Arrange;
use crate::read::Format::*;
use crate::read::fault::{ReadFault, Reason};
use crate::read::grammar::{Kind, Span};
use crate::text::quoted;
use effects::defined_function;
use lexicon::{Query, Role, role};
use survey::Survey;

pub use effects::Effects;
pub use lexicon::is_question;
pub use survey::Standing;

impl<'a> Interpreter<'a> {
    /// `fault` says why the statement was not run.
    pub fn pass_over(&mut self, statement: Statement<'a>, fault: ReadFault) {
        let tokens = statement.tokens;
        let at = tokens.at(0);
        if let Some(name) = defined_function(tokens, self.format) {
            return self.define(name, tokens, fault);
        }
        let effects = self.effects_of(tokens);
        // The question in Singular's `qring q = std(i)` only prepares the relations.
        let runs_once =
            !statement.block && statement.severed.is_none() && !tokens.is_word(0, "qring");
        let mut survey = Survey::new(self, &fault, tokens, runs_once);
        let standing = survey.statement(tokens);
        let has_answer =
            survey.uses_answer(tokens) || tokens.names().any(|i| is_question(tokens.text(i)));
        let is_tested = survey.last.is_some()
            && (survey.uses_answer(tokens) || tokens.names().any(|i| tokens.is_word(i, "reduce")));
        let Survey { locals, is_read, .. } = survey;
        if is_tested && self.candidates.is_last_unasked() {
            let message =
                "this may test a list against the system before it, or the other way round";
            self.candidates.add_unread(None, at, ReadFault::new(at, message));
        }
        let sign = tokens.find(operators(self.format)).filter(|_| !statement.block);
        let source = tokens.from(sign.map_or(0, |i| i + 1));
        let assigned = sign.map(|_| {
            tokens.text(usize::from(self.format == Singular && tokens.kind(1) == Kind::Name))
        });
        if !(is_read && runs_once && standing == Standing::Answer) || assigned.is_some() {
            self.candidates.note_skipped(at, assigned.filter(|_| standing != Standing::Foreign));
        }
        if !self.is_harmless_to_polynomials(source, standing, sign.is_some(), &fault) {
            self.candidates.note_unread(fault.clone(), sign.is_some());
        }
        if self.changes_ring(tokens, source, standing, statement.block) {
            self.variables.enter(Err(fault.clone()));
            if self.format == Sage {
                self.bindings.spoil_where(|value| value.as_variable().is_some(), &fault);
            }
        }
        if effects.unseen || effects.imports {
            let fault = ReadFault::unread(at, "this runs code that cannot be seen from here");
            self.candidates.spoil_where(|_| effects.unseen, &fault);
            self.bindings.spoil_where(
                |value| {
                    effects.unseen
                        && value.variables().next().is_some()
                        && value.as_variable().is_none()
                },
                &fault,
            );
            self.bindings.note_unseen(fault);
        }
        let blamed = |name: &str| match sign {
            Some(_) if assigned == Some(name) || effects.assigned.contains(name) => fault.clone(),
            _ => ReadFault::unread(
                at,
                format!("this statement may change {}, and cannot be read", quoted(name)),
            ),
        };
        let is_filled = !has_answer && self.mentions_polynomial(tokens);
        for name in in_order(&effects.changed) {
            let is_list = match self.bindings.get(name) {
                Some(Ok(ScriptValue::List(list))) => list.ideal || self.follows_list(),
                _ => false,
            };
            if is_list && is_filled && (statement.block || !self.candidates.is_system(name)) {
                self.candidates.add_unread(Some(name), at, fault.clone());
            }
        }
        let sharers = self
            .sharers(&effects, at)
            .inspect_err(|fault| self.candidates.add_unread(None, at, fault.clone()));
        for name in sharers.unwrap_or_default() {
            let is_answer = self.bindings.get(&name).is_some_and(Result::is_err)
                && self.bindings.standing(&name) <= Standing::Reworked;
            self.spoil(
                &name,
                &blamed(&name),
                if is_answer || has_answer { Standing::Reworked } else { Standing::Unknown },
            );
        }
        for name in in_order(&effects.assigned) {
            let standing = locals.get(name).copied().unwrap_or(Standing::Foreign);
            self.spoil(name, &blamed(name), standing);
        }
    }

    /// A function does nothing until it is called.
    fn define(&mut self, name: &str, tokens: Span, fault: ReadFault) {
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

    fn effects_of(&mut self, tokens: Span) -> Effects {
        let mut effects = Effects::of(tokens, self.format);
        self.include_calls(tokens, &mut effects);
        effects.exposed.extend(self.exposed_names(tokens));
        // Maple's `assign` gives values to the unknowns of equations that have a name.
        if self.format == Maple && tokens.is_word(0, "assign") {
            let values =
                tokens.names().filter_map(|i| self.bindings.get(tokens.text(i))?.as_ref().ok());
            let unknowns = values.flat_map(ScriptValue::variables);
            effects.assigned.extend(unknowns.map(|v| self.variables[v].name.clone()));
        }
        effects
    }

    /// Adds the effects of the script's own functions that the tokens name.
    fn include_calls(&mut self, tokens: Span, effects: &mut Effects) {
        let mut called: Vec<_> = tokens.names().map(|i| tokens.text(i)).collect();
        called.retain(|name| self.bindings.function(name).is_some());
        called.arrange();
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

    pub fn spoil(&mut self, name: &str, fault: &ReadFault, standing: Standing) {
        self.spoil_uses(name, fault);
        let marks = if matches!(self.format, Macaulay2 | Mathematica) { "[_" } else { "[(" };
        self.candidates.spoil(name, marks, fault);
        self.bindings.spoil(name, fault, standing);
    }

    /// Maple and Mathematica put in the value that a symbol has when an expression is used.
    pub fn spoil_uses(&mut self, name: &str, fault: &ReadFault) {
        if !matches!(self.format, Maple | Mathematica) {
            return;
        }
        let awaited = self.bindings.stop_awaiting(name);
        let symbol = self.variables.remove_symbol(name);
        let indexed = |v: usize| {
            self.variables[v].name.strip_prefix(name).is_some_and(|rest| rest.starts_with('['))
        };
        let family = !self.bindings.contains(name) && self.variables.has_stem(name);
        if !awaited && symbol.is_none() && !family {
            return;
        }
        let uses = |value: &ScriptValue| {
            awaited || value.variables().any(|v| Some(v) == symbol || indexed(v))
        };
        self.candidates.spoil_where(uses, fault);
        self.bindings.spoil_where(uses, fault);
    }

    /// Whether a script with no list can still be taken as the polynomials that were read.
    fn is_harmless_to_polynomials(
        &self,
        source: Span,
        standing: Standing,
        assigns: bool,
        fault: &ReadFault,
    ) -> bool {
        let source = source.from(usize::from(source.is_word(0, "time")));
        let role = role(source.text(0), self.format);
        let arguments = source.from(1).unwrapped().map(Span::entries).unwrap_or_default();
        let is_given = |argument: &Span| self.candidates.place_of(argument.text(0)).is_some();
        let takes_one_as_it_stands = role != Some(Role::Alters)
            && arguments.iter().all(|argument| argument.len() == 1)
            && arguments.iter().any(is_given);
        match standing {
            _ if fault.reason == Reason::Limit => false,
            Standing::Foreign => !assigns || role == Some(Role::Measures),
            Standing::Answer | Standing::Reworked => true,
            Standing::Polynomial => takes_one_as_it_stands && fault.reason == Reason::Unread,
            _ => false,
        }
    }

    fn mentions_polynomial(&self, tokens: Span) -> bool {
        let is_system = |i| self.candidates.is_system(tokens.text(i));
        self.mentions_variable(tokens) || tokens.names().any(is_system)
    }

    /// Whether they name a variable, or a polynomial that is no system.
    fn mentions_variable(&self, tokens: Span) -> bool {
        tokens.names().map(|i| tokens.text(i)).any(|name| match self.bindings.get(name) {
            Some(Ok(value)) => value.as_condition().is_some_and(|f| !f.is_constant()),
            _ => self.variables.has_symbol(name) || self.variables.has_stem(name),
        })
    }

    /// Whether later polynomials may lie in a ring that this statement makes.
    fn changes_ring(&self, tokens: Span, source: Span, standing: Standing, is_block: bool) -> bool {
        let anywhere = |words| tokens.names().any(|i| tokens.is_word(i, words));
        match self.format {
            Singular => anywhere("ring qring setring minpoly keepring"),
            // Macaulay2 binds the variables of each ring that is made or assigned.
            Macaulay2 => {
                let is_ring = |i: usize| {
                    source.is_word(i, "QQ ZZ RR CC") || self.bindings.is_ring(source.text(i))
                };
                let is_built_on = |i: usize| {
                    let is_operand = i == 0 || source.text(i - 1) != "_";
                    is_ring(i)
                        && is_operand
                        && matches!(source.text(i + 1), "/" | "**" | "{" | "(" | "<" | "monoid")
                };
                let first = (0..source.len()).find(|&i| source.text(i) != "(").unwrap_or(0);
                let gives_no_ring = role(source.text(first), Macaulay2).is_some_and(|role| role != Role::Computes && !source.is_word(first, "ring"))
                    || source.is_word(first, "map matrix random genericMatrix genericSymmetricMatrix genericSkewMatrix promote lift");
                let is_assigned = source.len() < tokens.len();
                let takes_ring = !is_ring(first)
                    && source.names().any(is_ring)
                    && standing <= Standing::Reworked;
                anywhere("use")
                    || (0..source.len())
                        .any(|i| source.text(i) == "[" && (is_block || i > 0 && is_ring(i - 1)))
                    || source.outer().any(|i| source.text(i) == "[")
                    || (is_built_on(first) && !gives_no_ring)
                    || (is_assigned
                        && !gives_no_ring
                        && (takes_ring
                            || (source.is_word(first, "ring") && source.find(&["/"]).is_some())))
            }
            // Without a ring, the names that this one would have bound must not pass for symbols.
            Sage | Sympy | Magma | Oscar => {
                anywhere("inject_variables")
                    || (self.variables.ring().is_none()
                        && !self.variables.is_strict()
                        && anywhere(
                            "polynomialring polynomial_ring symbols var projectivespace affinespace",
                        ))
            }
            _ => false,
        }
    }
}

/// So that the same script always meets the same fault.
fn in_order(names: &FxHashSet<String>) -> Vec<&str> {
    let mut names = Vec::from_iter(names.iter().map(String::as_str));
    names.arrange();
    names
}
