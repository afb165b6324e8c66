//! Passing over a statement that cannot be read, without losing what it means for the system.

use super::effects::{Effects, defined_function};
use super::functions::unknown;
use super::interpreter::Interpreter;
use super::questions::asks_for_zeros;
use super::statements::{Statement, operators};
use super::value::ScriptValue;
use super::varieties::declares_variety;
use crate::arrange::Arrange;
use crate::read::Format::*;
use crate::read::fault::{ReadFault, Reason};
use crate::read::grammar::{Kind, Span};
use crate::text::quoted;

impl<'a> Interpreter<'a> {
    /// Spoils whatever the statement may change. `fault` says why it was not read.
    pub fn pass_over(&mut self, statement: Statement<'a>, fault: ReadFault) {
        let tokens = statement.tokens;
        let at = statement.tokens.at(0);
        let defined = defined_function(tokens, self.format);
        let mut effects = match defined {
            Some(_) => Effects::of_function(tokens, self.format),
            None => Effects::of(tokens, self.format),
        };
        self.include_calls(tokens, &mut effects);

        if let Some(name) = defined {
            if !self.candidates.has_unread() && tokens.names().any(|i| tokens.is_word(i, "ideal")) {
                self.candidates.note_unread(fault);
            }
            self.spoil(name, &unknown(name, at), asks_for_zeros(tokens));
            self.bindings.define(name, effects);
            return;
        }
        let sign = tokens.find(operators(self.format)).filter(|_| !statement.block);
        let source = tokens.from(sign.map_or(0, |i| i + 1));
        if sign.is_some() || (!self.candidates.has_unread() && self.matters(tokens, &fault)) {
            self.candidates.note_unread(fault.clone());
        }
        let is_result = self.is_result(source);
        let uses_system = self.mentions(source, |name| self.candidates.is_system(name));
        let name = sign.map(|_| {
            tokens.text(usize::from(self.format == Singular && tokens.kind(1) == Kind::Name))
        });
        let rival = !statement.block
            && (self.gives_generators(tokens, source, &fault, is_result, uses_system)
                || (sign.is_some() && self.computes_system(source)));
        if statement.block
            && let Some(name) = self.filled_in_block(tokens, &effects)
        {
            self.candidates.add_unread(Some(name), at, fault.clone());
        }
        let answered =
            !statement.block && statement.severed.is_none() && self.question(source, uses_system);
        if self.changes_ring(tokens, source, statement.block) {
            self.variables.enter(Err(fault.clone()));
        }
        if effects.unseen {
            let fault = ReadFault::unread(at, "this runs code that cannot be seen from here");
            self.candidates.spoil_where(|_| true, &fault);
            self.bindings.note_unseen(fault);
        }
        if rival && !answered {
            self.candidates.add_unread(name, at, fault.clone());
        } else if let Some(name) = name.filter(|_| uses_system) {
            self.candidates.add_computed(name, at);
        }
        let declared = (self.format == Singular && sign.is_none() && tokens.kind(1) == Kind::Name)
            .then(|| tokens.text(1).to_owned())
            .filter(|_| {
                tokens.is_word(0, "poly number int bigint ideal list def matrix vector intvec")
            });
        let blamed = |name: &str| match sign {
            Some(_) => fault.clone(),
            None => ReadFault::unread(
                at,
                format!("this statement may change {}, and cannot be read", quoted(name)),
            ),
        };
        for name in effects.assigned.iter().chain(&declared) {
            self.spoil(name, &blamed(name), is_result && !statement.block);
        }
        for name in &effects.changed {
            for name in self.aliases(name).iter().chain([name]) {
                self.spoil(name, &blamed(name), false);
            }
        }
    }

    /// Adds the effects of the script's own functions that the tokens name.
    fn include_calls(&mut self, tokens: Span, effects: &mut Effects) {
        let mut called: Vec<_> = tokens
            .names()
            .map(|i| tokens.text(i))
            .filter(|name| self.bindings.function(name).is_some())
            .collect();
        called.arrange();
        called.dedup();
        let mut changes_lists = false;
        for function in called.into_iter().filter_map(|name| self.bindings.function(name)) {
            effects.include(function);
            changes_lists |= !function.changed.is_empty();
        }
        // A list that is handed to such a function may be the one that it changes.
        if changes_lists && matches!(self.format, Sage | Sympy | Oscar) {
            let is_list = |name: &&str| matches!(self.bindings.get(name), Some(Ok(ScriptValue::List(list))) if !list.ideal);
            effects
                .changed
                .extend(tokens.names().map(|i| tokens.text(i)).filter(is_list).map(str::to_owned));
        }
        effects.unseen |= self
            .allowance
            .spend(effects.assigned.len() + effects.changed.len(), tokens.at(0))
            .is_err();
    }

    fn spoil(&mut self, name: &str, fault: &ReadFault, is_result: bool) {
        self.spoil_uses(name, fault);
        let marks = if matches!(self.format, Macaulay2 | Mathematica) { "[_" } else { "[(" };
        self.candidates.spoil(name, marks, fault);
        self.bindings.insert(name.to_owned(), Err(fault.clone()));
        self.bindings.mark_result(name, is_result);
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
        let family = !self.bindings.contains(name) && self.variables.symbols().any(indexed);
        if !awaited && symbol.is_none() && !family {
            return;
        }
        let uses = |value: &ScriptValue| {
            awaited || value.variables().any(|v| Some(v) == symbol || indexed(v))
        };
        self.candidates.spoil_where(uses, fault);
        self.bindings.spoil_where(uses, fault);
    }

    /// Whether the statement would be the one to blame, if the script turns out to give no system.
    fn matters(&self, tokens: Span, fault: &ReadFault) -> bool {
        let builds =
            tokens.names().any(|i| tokens.is_word(i, "ideal") || declares_variety(tokens, i));
        builds || fault.reason == Reason::Limit || self.mentions_polynomial(tokens)
    }

    pub fn mentions_polynomial(&self, tokens: Span) -> bool {
        self.mentions(tokens, |name| match self.bindings.get(name) {
            Some(Ok(value)) => value.variables().next().is_some(),
            _ => self.variables.has_symbol(name),
        })
    }

    pub fn mentions(&self, tokens: Span, test: impl Fn(&str) -> bool) -> bool {
        tokens.names().any(|i| test(tokens.text(i)))
    }

    /// Whether later polynomials lie in a ring that this statement makes.
    fn changes_ring(&self, tokens: Span, source: Span, block: bool) -> bool {
        let anywhere = |words| tokens.names().any(|i| tokens.is_word(i, words));
        let is_ring =
            |i: usize| source.is_word(i, "QQ ZZ RR CC") || self.bindings.is_ring(source.text(i));
        match self.format {
            Singular => anywhere("ring qring setring minpoly"),
            Macaulay2 => {
                let start = (0..source.len()).find(|&i| source.text(i) != "(").unwrap_or(0);
                let brackets = source.outer().any(|i| source.text(i) == "[")
                    || (block && (0..source.len()).any(|i| source.text(i) == "["));
                let built = is_ring(start)
                    && matches!(source.text(start + 1), "/" | "**" | "[" | "(" | "monoid");
                anywhere("use")
                    || brackets
                    || built
                    || source.is_word(start, "frac newring tofield quotient ring")
                        && source.len() < tokens.len()
                        && (!source.is_word(start, "quotient ring")
                            || source.find(&["/"]).is_some())
            }
            // Without a ring, the names that this one would have bound must not pass for symbols.
            Sage | Sympy | Magma | Oscar => {
                anywhere("inject_variables")
                    || (self.variables.ring().is_none()
                        && anywhere(
                            "polynomialring polynomial_ring symbols var projectivespace affinespace",
                        ))
            }
            _ => false,
        }
    }
}
