//! A statement that cannot be run. It is skipped only where it is known to be harmless.
//!
//! `effects` and `sharing` find the names that it may change, and those lose their values. `survey`
//! finds whether it gives or asks about a system of its own.

mod effects;
mod functions;
mod lexicon;
mod operands;
mod questions;
mod rings;
mod sharing;
mod survey;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::interpreter::Interpreter;
use super::statements::{Statement, operators};
use super::value::ScriptValue;
use crate::read::Format::{self, *};
use crate::read::fault::{ReadFault, Reason};
use crate::read::grammar::{Kind, Span};
use crate::text::quoted;
use effects::defined_function;
use lexicon::{Role, role};
use survey::Survey;

pub use effects::Effects;
pub use lexicon::is_question;
pub use survey::Standing;

/// A statement, taken apart at its sign of assignment.
struct Parts<'t> {
    tokens: Span<'t>,
    is_block: bool,
    /// The first name that it assigns.
    assigned: Option<&'t str>,
    /// What it assigns, or else all of it.
    source: Span<'t>,
}

impl<'t> Parts<'t> {
    fn of(statement: Statement<'t>, format: Format) -> Self {
        let tokens = statement.tokens;
        let sign = tokens.find(operators(format)).filter(|_| !statement.block);
        let is_typed = format == Singular && tokens.kind(1) == Kind::Name;
        let assigned = sign.map(|_| tokens.text(usize::from(is_typed)));
        let source = tokens.from(sign.map_or(0, |i| i + 1));
        Self { tokens, is_block: statement.block, assigned, source }
    }
}

/// What the survey of a statement leaves for the names that it changes.
struct Findings {
    standing: Standing,
    /// Of the names that it assigns.
    standings: FxHashMap<String, Standing>,
    /// Whether it asks a question, or uses the answer to one.
    has_answer: bool,
}

impl<'a> Interpreter<'a> {
    /// `fault` says why the statement was not run.
    pub fn pass_over(&mut self, statement: Statement<'a>, fault: ReadFault) {
        if let Some(name) = defined_function(statement.tokens, self.format) {
            return self.define(name, statement.tokens, fault);
        }
        let parts = Parts::of(statement, self.format);
        let effects = self.effects_of(parts.tokens);
        // The question in Singular's `qring q = std(i)` only prepares the relations.
        let runs_once =
            !statement.block && statement.severed.is_none() && !parts.tokens.is_word(0, "qring");
        let findings = self.survey(&parts, runs_once, &fault);
        if !self.is_harmless_to_polynomials(&parts, findings.standing, &fault) {
            self.candidates.note_unread(fault.clone(), parts.assigned.is_some());
        }
        if self.changes_ring(&parts, findings.standing) {
            self.variables.enter(Err(fault.clone()));
            if self.format == Sage {
                self.bindings.spoil_where(|value| value.as_variable().is_some(), &fault);
            }
        }
        self.allow_for_unseen_code(&effects, parts.tokens.at(0));
        self.spoil_changed(&parts, &effects, &findings, &fault);
    }

    fn survey(&mut self, parts: &Parts, runs_once: bool, fault: &ReadFault) -> Findings {
        let tokens = parts.tokens;
        let at = tokens.at(0);
        let mut survey = Survey::new(self, fault, tokens, runs_once);
        let standing = survey.statement(tokens);
        let uses_answer = survey.uses_answer(tokens);
        let Survey { locals, last, is_read, .. } = survey;
        let tests = uses_answer || tokens.names().any(|i| tokens.is_word(i, "reduce"));
        if tests && last.is_some() && self.candidates.is_last_unasked() {
            let message =
                "this may test a list against the system before it, or the other way round";
            self.candidates.add_unread(None, at, ReadFault::new(at, message));
        }
        let is_only_a_question =
            is_read && runs_once && standing == Standing::Answer && parts.assigned.is_none();
        if !is_only_a_question {
            self.candidates
                .note_skipped(at, parts.assigned.filter(|_| standing != Standing::Foreign));
        }
        let has_answer = uses_answer || tokens.names().any(|i| is_question(tokens.text(i)));
        Findings { standing, standings: locals, has_answer }
    }

    fn allow_for_unseen_code(&mut self, effects: &Effects, at: usize) {
        let fault = ReadFault::unread(at, "this runs code that cannot be seen from here");
        if effects.unseen {
            let is_declared = |value: &ScriptValue| {
                matches!(value, ScriptValue::Ring(_)) || value.as_variable().is_some()
            };
            self.candidates.spoil_where(|_| true, &fault);
            self.bindings.spoil_where(|value| !is_declared(value), &fault);
        }
        if effects.unseen || effects.imports {
            self.bindings.note_unseen(fault);
        }
    }

    fn spoil_changed(
        &mut self,
        parts: &Parts,
        effects: &Effects,
        findings: &Findings,
        fault: &ReadFault,
    ) {
        let at = parts.tokens.at(0);
        let blamed = |name: &str| match parts.assigned {
            _ if fault.reason == Reason::Limit => fault.clone(),
            Some(target) if target == name || effects.assigned.contains(name) => fault.clone(),
            _ => ReadFault::unread(
                at,
                format!("this statement may change {}, and cannot be read", quoted(name)),
            ),
        };
        // A list that is filled with polynomials sets out to be a system.
        let fills = !findings.has_answer && self.mentions_polynomial(parts.tokens);
        let changed = BTreeSet::from_iter(effects.changed.iter().filter(|_| fills));
        for name in changed {
            let is_list = match self.bindings.get(name) {
                Some(Ok(ScriptValue::List(list))) => list.ideal || self.follows_list(),
                _ => false,
            };
            if is_list && (parts.is_block || !self.candidates.is_system(name)) {
                self.candidates.add_unread(Some(name), at, fault.clone());
            }
        }
        let sharers = self.sharers(effects, at);
        let sharers =
            sharers.inspect_err(|limit| self.candidates.add_unread(None, at, limit.clone()));
        for name in sharers.unwrap_or_default() {
            let is_answer =
                findings.has_answer || self.bindings.standing(&name) <= Standing::Reworked;
            self.spoil(
                &name,
                &blamed(&name),
                if is_answer { Standing::Reworked } else { Standing::Unknown },
            );
        }
        let assigned = BTreeSet::from_iter(&effects.assigned);
        for name in assigned {
            let standing = findings.standings.get(name).copied().unwrap_or(Standing::Foreign);
            self.spoil(name, &blamed(name), standing);
        }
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
        parts: &Parts,
        standing: Standing,
        fault: &ReadFault,
    ) -> bool {
        let source = parts.source;
        let role = |i| role(source.text(i), self.format);
        let is_given = |i| self.candidates.place_of(source.text(i)).is_some();
        let computes = |i| match source.kind(i) {
            Kind::Symbol => !matches!(source.text(i), "," | "." | ":" | "=" | ":=" | "=>"),
            _ if source.text(i).to_ascii_lowercase().ends_with("ideal") => true,
            _ => role(i) == Some(Role::Alters) || (is_given(i) && source.text(i + 1) == "("),
        };
        let takes_one_as_it_stands =
            source.names().any(is_given) && !(0..source.len()).any(computes);
        match standing {
            _ if fault.reason == Reason::Limit => false,
            Standing::Foreign => parts.assigned.is_none() || role(0) == Some(Role::Measures),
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
}
