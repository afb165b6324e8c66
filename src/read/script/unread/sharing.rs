//! Lists of Python and Julia, which any code that gets hold of one may change.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::effects::Effects;
use super::lexicon::{Role, role};
use crate::read::Format::*;
use crate::read::fault::Read;
use crate::read::grammar::{Kind, Span};
use crate::read::script::interpreter::Interpreter;
use crate::read::script::value::{List, ScriptValue};

impl Interpreter<'_> {
    /// The names that a statement hands on. Only a use that is known to read a list is none.
    pub(super) fn exposed_names(&self, tokens: Span) -> Vec<String> {
        let mut names = Vec::new();
        if !self.format.shares_lists() {
            return names;
        }
        // For each open bracket, its place and the commas in it so far.
        let mut brackets: Vec<(usize, usize)> = Vec::new();
        for i in 0..tokens.len() {
            match tokens.kind(i) {
                Kind::Open => brackets.push((i, 0)),
                Kind::Close => drop(brackets.pop()),
                Kind::Name if !self.is_only_read(tokens, i, &brackets) => {
                    names.push(tokens.text(i).to_owned())
                }
                _ if tokens.text(i) == "," => {
                    brackets.last_mut().into_iter().for_each(|open| open.1 += 1)
                }
                _ => {}
            }
        }
        names
    }

    fn is_only_read(&self, tokens: Span, i: usize, brackets: &[(usize, usize)]) -> bool {
        let before = if i == 0 { "" } else { tokens.text(i - 1) };
        let after = tokens.text(i + 1);
        let is_operator = |sign| matches!(sign, "+" | "*" | "%" | "==" | "!=" | "in" | "...");
        // An assignment to it, or a method that changes it, is among the effects already.
        let gives_entries = is_operator(before) || is_operator(after) || matches!(after, "[" | ".");
        let is_nested = matches!(self.bindings.get(tokens.text(i)), Some(Ok(ScriptValue::List(list))) if list.is_nested());
        if (gives_entries && !is_nested)
            || matches!(after, "=" | "(")
            || matches!(before, "." | "if" | "not" | "while" | "assert" | "print" | "show")
        {
            return true;
        }
        let is_call = |&&(open, _): &&(usize, usize)| {
            open > 0
                && tokens.text(open) == "("
                && (tokens.kind(open - 1) == Kind::Name && tokens.text(open - 1) != "in"
                    || tokens.text(open - 1) == "!")
        };
        let Some(&(open, place)) = brackets.iter().rev().take(4).find(is_call) else {
            return tokens.len() == 1;
        };
        let function = tokens.text(open - 1);
        let is_direct = brackets.last().is_some_and(|last| last.0 == open);
        if open > 1 && tokens.is_word(open - 2, "def function") {
            return true;
        }
        match self.bindings.function(function) {
            Some(own) => is_direct && before != "=" && own.only_reads(place),
            // In Julia the name of a function tells whether it changes an argument.
            None if self.format == Oscar => {
                function.starts_with(char::is_lowercase) || role(function, Oscar).is_some()
            }
            None if self.bindings.contains(function) => {
                self.bindings.get(function).is_some_and(Result::is_ok)
            }
            None => match role(function, self.format) {
                Some(Role::Measures | Role::Asks(_) | Role::Constructs) => true,
                // What such a function gives may hold the lists that lie in its argument.
                Some(_) => is_direct && !is_nested && !tokens.is_word(open - 1, "append"),
                None => false,
            },
        }
    }

    /// The names whose values may change with those that a statement changes in place or exposes.
    pub(super) fn sharers(&mut self, effects: &Effects, at: usize) -> Read<BTreeSet<String>> {
        let mut names = BTreeSet::from_iter(effects.changed.iter().cloned());
        let mut lists = Vec::new();
        for name in effects.changed.iter().chain(&effects.exposed) {
            if let Some(Ok(value)) = self.bindings.get(name) {
                changeable(value, &mut lists);
            }
        }
        names.extend(self.holders(&lists, at)?);
        Ok(names)
    }
}

/// Adds the lists that are the value or lie in it. An ideal does not change.
fn changeable(value: &ScriptValue, lists: &mut Vec<Rc<List>>) {
    if let ScriptValue::List(list) = value
        && !list.ideal
    {
        lists.extend((!list.is_tuple).then(|| list.clone()));
        list.entries.iter().filter(|_| list.is_nested()).for_each(|entry| changeable(entry, lists));
    }
}
