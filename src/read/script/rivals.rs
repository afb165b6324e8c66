//! Which unread statements set out to give a system, so that no earlier one may be taken for it.

use super::candidates::Likelihood;
use super::effects::Effects;
use super::interpreter::Interpreter;
use super::questions::asks_for_zeros;
use super::value::ScriptValue;
use super::varieties::declares_variety;
use crate::read::Format::*;
use crate::read::fault::{ReadFault, Reason};
use crate::read::grammar::{Kind, Span};

/// The functions that are known to make a new system.
const BUILDERS: &str = "minors pfaffians katsura cyclic intersect intersection";

/// The words that make a new list, entry by entry.
const LOOPS: &str = "for in apply table seq map array mapthread select filter";

/// The words that make a new list from an old one.
const CHANGES: &str =
    "subs substitute sub eval replaceall join union cat vcat append flatten take drop";

impl Interpreter<'_> {
    /// Whether an expression makes polynomials by a loop or a call.
    pub fn computes_system(&self, source: Span) -> bool {
        let has = |words| source.names().any(|i| source.is_word(i, words));
        let has_sign =
            |signs: [&str; 2]| (0..source.len()).any(|i| signs.contains(&source.text(i)));
        let calls_own = self.mentions(source, |name| self.bindings.function(name).is_some());
        let uses_system = self.mentions(source, |name| self.candidates.is_system(name));
        if self.is_result(source) {
            // A question within the loop that makes an ideal does not make that an answer.
            let uses_answer = self.mentions(source, |name| self.bindings.is_result(name));
            return self.follows_list()
                && has("ideal")
                && has(LOOPS)
                && !uses_answer
                && !asks_for_zeros(source);
        }
        let from_list = has(LOOPS) && (uses_system || self.mentions_polynomial(source))
            || uses_system && (calls_own || has(CHANGES) || has_sign(["/.", "@"]));
        let builds = source.outer().any(|i| source.is_word(i, BUILDERS));
        builds || (self.follows_list() && (from_list || calls_own))
    }

    /// The list or ideal that a loop or a branch fills with polynomials, if it does.
    pub fn filled_in_block<'e>(&self, block: Span, effects: &'e Effects) -> Option<&'e str> {
        let uses_system = self.mentions(block, |name| self.candidates.is_system(name));
        if self.is_result(block) || !(uses_system || self.mentions_polynomial(block)) {
            return None;
        }
        let is_list = |name: &str| match self.bindings.get(name) {
            Some(Ok(ScriptValue::List(list))) => list.ideal || self.follows_list(),
            _ => false,
        };
        let is_made = |name: &str| {
            let made = |i| {
                block.text(i) == name
                    && block.part(i + 2, i + 5).names().any(|k| block.is_word(i + 2 + k, "ideal"))
            };
            !uses_system && block.names().any(made)
        };
        let names = effects.changed.iter().chain(&effects.assigned).map(String::as_str);
        names.take(100).filter(|name| is_list(name) || is_made(name)).min()
    }

    /// Whether the system so far is a plain list, which may be only a step on the way to another.
    pub fn follows_list(&self) -> bool {
        let last = self.candidates.of_rank(Likelihood::System).next_back();
        last.is_some_and(|last| last.value.as_ref().is_ok_and(|value| !value.is_ideal()))
    }

    /// Whether the statement is written as an ideal or a list of polynomials.
    pub fn gives_generators(
        &self,
        tokens: Span,
        source: Span,
        fault: &ReadFault,
        is_result: bool,
        uses_system: bool,
    ) -> bool {
        let wrong = fault.reason != Reason::Unread;
        let constructs = |i: usize| {
            source.is_word(i, "ideal polynomialideal monomialideal")
                || (self.format == Oscar && source.is_word(i, "system") && source.text(i + 1) == "(")
                || source.text(i) == "<"
                // An elliptic curve is often computed from the curve that is meant.
                || (declares_variety(source, i) && !(uses_system && source.is_word(i, "ellipticcurve")))
        };
        let head = source
            .outer()
            .take(5)
            .any(|i| constructs(i) && (i == 0 || matches!(source.text(i - 1), "." | ":-")));
        let extends = self.candidates.is_system(source.text(0))
            && matches!(source.text(1), "+" | "," | "cat" | "|" | "union");
        if self.format == Singular && tokens.is_word(0, "ideal") && !head {
            let unknown = |name: &str| matches!(self.bindings.get(name), Some(Err(_)));
            let single = source.find(&[",", "+", "-"]).is_none();
            return !(single
                && (uses_system || is_result || (!wrong && self.mentions(source, unknown))));
        }
        let within = !uses_system && source.len() < tokens.len() && source.names().any(constructs);
        let is_ring = |i: usize| self.bindings.is_ring(source.text(i));
        let times_ring = self.format == Sage
            && source.find(&["*"]).is_some()
            && (is_ring(0) || is_ring(source.last()));
        let is_new = !uses_system && !self.mentions(source, |name| self.bindings.is_result(name));
        if (wrong || (is_new && head))
            && source.names().any(|i| source.is_word(i, "sat saturate saturation"))
        {
            return true;
        }
        if head || extends || within || times_ring {
            let compares = source.find(&["==", "!="]).is_some()
                || source.outer().any(|i| source.is_word(i, "eq in subset"));
            // Macaulay2 writes a function of an ideal I as `ideal jacobian I`.
            let applies =
                |i: usize| source.kind(i) == Kind::Name || matches!(source.text(i), "(" | ")");
            let computed = self.format == Macaulay2
                && !wrong
                && (0..source.len()).all(applies)
                && self.mentions(
                    source,
                    |name| matches!(self.bindings.get(name), Some(Ok(value)) if value.is_ideal()),
                );
            return !compares && !computed && (!is_result || (wrong && !uses_system));
        }
        let is_variable = |name: &str| match self.bindings.get(name) {
            Some(Ok(value)) => {
                !self.candidates.is_system(name) && value.variables().next().is_some()
            }
            Some(Err(fault)) => !self.bindings.is_result(name) && fault.reason != Reason::Unread,
            None => self.variables.has_symbol(name),
        };
        let list = source.kind(0) == Kind::Open
            && (source.text(0) != "("
                || source.unwrapped().is_some_and(|inside| inside.find(&[","]).is_some()));
        let rules = (0..source.len())
            .any(|i| matches!(source.text(i), "->" | "=>") || source.kind(i) == Kind::Text)
            || (self.format.is_python() && source.text(0) == "{");
        let derived =
            uses_system && source.unwrapped().is_some_and(|inside| inside.find(&[","]).is_none());
        list && !rules
            && !is_result
            && !derived
            && self.format != Singular
            && (self.mentions(source, is_variable) || (wrong && !self.variables.is_strict()))
    }
}
