//! What a statement that cannot be run has to do with the system, judged from its shape.
//!
//! It may take a system as it stands. Where it makes another one, or asks about an expression in
//! one, that is read, or else stands in the way of every earlier system.

use rustc_hash::FxHashMap;

use super::lexicon::{Role, is_comparison, is_infix, is_keyword, role};
use crate::read::Format::*;
use crate::read::fault::{ReadFault, Reason};
use crate::read::grammar::{Gap, Kind, Scope, Span};
use crate::read::script::interpreter::Interpreter;
use crate::read::script::statements::operators;
use crate::read::script::value::ScriptValue;

/// What an expression is to the systems of the script.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// No polynomial is known to be in it.
    Foreign,
    /// The answer to a question, or a part of one.
    Answer,
    /// Computed from an answer.
    Reworked,
    /// Made of polynomials, and not of a system.
    Polynomial,
    /// A system as it stands.
    System,
    /// Computed from a system by a function that may give another.
    Unknown,
    /// A new list of polynomials.
    List,
    /// A new ideal or variety, or an expression in a system.
    Ideal,
}

use Standing::*;

pub struct Survey<'s, 'a> {
    pub script: &'s mut Interpreter<'a>,
    /// Why the statement was not run.
    pub fault: &'s ReadFault,
    /// The variables of its loops, and what it has assigned so far.
    pub locals: FxHashMap<String, Standing>,
    /// Whether it runs exactly once, so that a part of it can be read.
    pub runs_once: bool,
    /// Whether a loop is in it, though perhaps only in an expression.
    pub has_loop: bool,
    /// The last system, if it names that. Beside it, any other is a means to an end.
    pub last: Option<String>,
    /// In the body of a function, whether a system of its own is asked about.
    pub asks_of_its_own: Option<bool>,
    /// Whether all that it does is a question that was read.
    pub is_read: bool,
}

impl<'s, 'a> Survey<'s, 'a> {
    pub fn new(
        script: &'s mut Interpreter<'a>,
        fault: &'s ReadFault,
        tokens: Span,
        runs_once: bool,
    ) -> Self {
        let last = script.candidates.systems().next().and_then(|last| last.1.name.as_deref());
        let last =
            last.filter(|&last| tokens.names().any(|i| tokens.text(i) == last)).map(str::to_owned);
        let is_loop = |i| {
            matches!(tokens.text(i), "for" | "in")
                || role(tokens.text(i), script.format) == Some(Role::Loops)
        };
        let has_loop = !runs_once || tokens.names().any(is_loop);
        let locals = FxHashMap::default();
        Self {
            script,
            fault,
            locals,
            runs_once,
            has_loop,
            last,
            asks_of_its_own: None,
            is_read: false,
        }
    }

    /// Of a whole statement.
    pub fn statement(&mut self, tokens: Span) -> Standing {
        // The parameters of a lambda are not what they are outside it.
        let mut is_parameter = false;
        for i in (0..tokens.len()).filter(|_| self.script.format.is_python()) {
            is_parameter = tokens.text(i) == "lambda" || (is_parameter && tokens.text(i) != ":");
            self.locals.extend(is_parameter.then(|| (tokens.text(i).to_owned(), Foreign)));
        }
        let mut most = Foreign;
        for clause in self.clauses(tokens, true) {
            let standing = self.clause(clause);
            let is_alone = clause.find(self.signs()).is_none() && self.runs_once;
            if is_alone && (standing == Ideal || (standing == List && self.is_written_out(clause)))
            {
                self.examine(clause);
            } else if standing == Ideal && clause.find(self.signs()).is_none() {
                self.block(None, clause);
            }
            most = most.max(standing);
        }
        most
    }

    /// Of what stands between two brackets or two commas.
    pub fn expression(&mut self, tokens: Span) -> Standing {
        let at = tokens.at(0);
        let allowance = &mut *self.script.allowance;
        if let Err(fault) = allowance
            .spend(tokens.outer().count() / 8 + tokens.len() / 256, at)
            .and_then(|_| allowance.descend(at))
        {
            self.script.candidates.add_unread(None, at, fault);
            return Unknown;
        }
        let clauses = self.clauses(tokens, false);
        let standing = clauses.into_iter().map(|clause| self.clause(clause)).max();
        self.script.allowance.ascend();
        standing.unwrap_or(Foreign)
    }

    /// The parts between keywords and terminators. The variables of loops are noted on the way.
    fn clauses<'t>(&mut self, tokens: Span<'t>, by_lines: bool) -> Vec<Span<'t>> {
        let format = self.script.format;
        let by_lines = by_lines && !self.runs_once && !matches!(format, Singular | Magma | Maple);
        let mut clauses = Vec::new();
        let mut start = 0;
        for i in tokens.outer() {
            let word = tokens.text(i);
            let is_member = i > 0 && tokens.text(i - 1) == ".";
            let is_word =
                tokens.kind(i) == Kind::Name && !is_member && !self.script.bindings.contains(word);
            let is_colon = word == ":" && matches!(format, Sage | Sympy | Magma | Maple);
            let is_bar = word == "|" && matches!(format, Magma | Pari);
            let is_dropped =
                word == ";" || is_colon || is_bar || (is_word && is_keyword(word, format));
            let is_new_line =
                by_lines && i > 0 && tokens.gap(i) == Gap::Line && tokens.ends_operand(i - 1);
            if is_dropped || is_new_line || (word == "{" && format == Singular) {
                clauses.push(tokens.part(start, i));
                start = i + usize::from(is_dropped);
            }
        }
        clauses.push(tokens.from(start));
        clauses.retain(|clause| !clause.is_empty());
        // A comprehension uses its variables before it names them.
        let (mut loops, others): (Vec<_>, Vec<_>) =
            clauses.into_iter().partition(|&clause| self.loop_sign(clause).is_some() && !by_lines);
        loops.extend(others);
        loops
    }

    /// The `in` of `f in F`, if names alone stand before it.
    fn loop_sign(&self, clause: Span) -> Option<usize> {
        let sign = clause.outer().find(|&i| matches!(clause.text(i), "in" | "<-"))?;
        let is_name = |i| clause.kind(i) == Kind::Name || matches!(clause.text(i), "," | "(" | ")");
        (sign > 0 && (0..sign).all(is_name) && self.script.format != Mathematica).then_some(sign)
    }

    fn signs(&self) -> &'static [&'static str] {
        operators(self.script.format)
    }

    fn clause(&mut self, tokens: Span) -> Standing {
        if let Some(sign) = self.loop_sign(tokens) {
            let source = tokens.from(sign + 1);
            let entry = match self.sequence(source) {
                Ideal if self.uses_system(source) && !self.script.follows_list() => {
                    self.examine(source);
                    Polynomial
                }
                System | List | Ideal => Polynomial,
                Unknown => Reworked,
                other => other,
            };
            self.assign(tokens.part(0, sign), entry);
            return entry.min(Answer);
        }
        let mut parts = tokens.split(self.signs());
        // Singular has no chains, so a second `=` is a slip within the value.
        if self.script.format == Singular && parts.len() > 2 {
            parts = vec![parts[0], tokens.from(parts[0].len() + 1)];
        }
        let source = parts.pop().unwrap_or(tokens);
        let mut standing = self.sequence(source);
        let Some(&first) = parts.first() else { return standing };
        let is_typed = self.script.format == Singular && first.kind(1) == Kind::Name;
        if is_typed && first.is_word(0, "ideal") {
            standing = self.constructed(&[(source, standing)]);
        } else if is_typed && !first.is_word(0, "def list") {
            standing = standing.min(Unknown);
        }
        let target = first.from(usize::from(is_typed));
        let is_step = self.script.follows_list() || self.is_written_out(source);
        let is_list = standing == List && self.runs_once && is_step && !self.uses_answer(source);
        if standing == Ideal || is_list {
            self.block(Some(target.text(0)), tokens);
        }
        self.assign(target, standing);
        parts[1..].iter().for_each(|&target| self.assign(target, standing));
        standing
    }

    fn assign(&mut self, target: Span, standing: Standing) {
        // A copy is not followed, and so counts like any other answer.
        let standing = if standing == System { Answer } else { standing };
        for i in target.names() {
            let is_index = i > 0 && !matches!(target.text(i - 1), "," | "(" | "<" | "[" | "{");
            let is_within = i > 1 && target.kind(i - 1) == Kind::Open && target.ends_operand(i - 2);
            if !is_index && !is_within {
                self.locals.insert(target.text(i).to_owned(), standing);
            }
        }
    }

    /// Of one expression, or of several with commas between them.
    fn sequence(&mut self, tokens: Span) -> Standing {
        match tokens.find(&[","]) {
            None => self.comparison(tokens),
            Some(_) => self.list(tokens),
        }
    }

    /// Of the list whose entries or whose loop these tokens are.
    pub fn list(&mut self, inside: Span) -> Standing {
        let is_loop = inside.outer().any(|i| matches!(inside.text(i), "in" | "for" | "<-"));
        let entries = if is_loop { vec![inside] } else { inside.split(&[","]) };
        let most = entries.iter().map(|&entry| self.expression(entry)).max().unwrap_or(Foreign);
        let has_text = entries.iter().any(|entry| entry.kind(0) == Kind::Text);
        match most {
            Polynomial | System if !has_text => List,
            Unknown if is_loop || self.script.mentions_variable(inside) => List,
            other => other,
        }
    }

    fn comparison(&mut self, tokens: Span) -> Standing {
        if let Some(arrow) = tokens.find(&["->", "=>", ":>"]) {
            if tokens.text(arrow) == "->" && self.script.format != Mathematica {
                for i in tokens.part(0, arrow).names() {
                    self.locals.entry(tokens.text(i).to_owned()).or_insert(Foreign);
                }
            }
            if tokens.part(0, arrow).find(&["/."]).is_some() {
                return self.operation(tokens.part(0, arrow));
            }
            // A rule or a function is no polynomial, though it may hold a question.
            return self.expression(tokens.from(arrow + 1)).min(Answer);
        }
        let compares = |i| match tokens.text(i) {
            // Mathematica threads an equation over a list, and joins lists with `&&`.
            "==" | "!=" | "&&" | "||" | "<" | ">" | "<=" | ">="
                if self.script.format == Mathematica =>
            {
                false
            }
            word => tokens.kind(i) != Kind::Open && is_comparison(word) && !self.is_value(word),
        };
        let sides = parts(tokens, compares);
        let standings: Vec<_> = sides.iter().map(|&side| self.operation(side)).collect();
        let most = standings.iter().copied().max().unwrap_or(Foreign);
        if sides.len() < 2 {
            return most;
        }
        for (side, standing) in sides.into_iter().zip(standings) {
            if standing == Ideal && self.uses_system(side) {
                self.examine(side);
            }
        }
        let is_equation = tokens.find(&["==", "=", "!="]).is_some() && most <= Polynomial;
        if is_equation { most } else { most.min(Answer) }
    }

    fn operation(&mut self, tokens: Span) -> Standing {
        let format = self.script.format;
        let operates = |i: usize| match (tokens.kind(i), tokens.text(i)) {
            (Kind::Symbol, "." | ":-" | "_" | "::") => false,
            (Kind::Symbol, "#" | "^") => format != Macaulay2,
            (Kind::Symbol, "!") => format != Oscar,
            (Kind::Symbol, "*") => i == 0 || tokens.text(i - 1) != "_",
            (Kind::Symbol, _) => true,
            (Kind::Name, word) => {
                let is_between = i > 0 && tokens.ends_operand(i - 1) && format != Macaulay2;
                is_between && is_infix(word)
            }
            _ => false,
        };
        let operands = parts(tokens, operates);
        let mut standings = Vec::new();
        let mut next = 0;
        for operand in operands {
            let sign = if next == 0 { "" } else { tokens.text(next - 1) };
            next += operand.len() + 1;
            if operand.is_empty() {
                continue;
            }
            // Magma's `X!p` is a point or an element, whatever X is.
            standings.pop_if(|_| sign == "!");
            standings.push(match (sign, self.primary(operand)) {
                ("#", _) => Foreign,
                // A remainder or a quotient ring takes an ideal as it stands.
                ("%" | "/" | "//", System) => Answer,
                ("%" | "/" | "//", Ideal) if !self.uses_system(operand) => Answer,
                (_, standing) => standing,
            });
        }
        match combined(&standings) {
            Polynomial if tokens.find(&["&&"]).is_some() => List,
            standing => standing,
        }
    }

    /// Of a name by itself.
    pub fn name(&self, name: &str) -> Standing {
        let script = &*self.script;
        if let Some(&standing) = self.locals.get(name) {
            return standing;
        }
        let is_free = !script.variables.is_strict() && self.fault.reason == Reason::Wrong;
        match script.bindings.get(name) {
            _ if script.candidates.is_system(name) => System,
            Some(Ok(value)) if value.is_ideal() => System,
            Some(Ok(ScriptValue::Ring(_))) => Foreign,
            Some(Ok(value))
                if value.variables().all(|v| script.variables[v].generator.is_some()) =>
            {
                Foreign
            }
            Some(Ok(_)) => Polynomial,
            Some(Err(_)) => script.bindings.standing(name),
            None if script.variables.has_symbol(name) || script.variables.has_stem(name) => {
                Polynomial
            }
            None if role(name, script.format).is_some() => Answer,
            // A function sees what is given after its definition.
            None if self.asks_of_its_own.is_some() && script.short_powers(name).is_none() => System,
            None if is_free || script.short_powers(name).is_some() => Polynomial,
            None => Foreign,
        }
    }

    /// Whether it is a list in brackets that owes nothing to a system or an answer.
    fn is_written_out(&self, tokens: Span) -> bool {
        let is_bracket = tokens.kind(0) == Kind::Open || tokens.kind(tokens.last()) == Kind::Close;
        let is_call = tokens.kind(0) == Kind::Name && tokens.text(1) != "[";
        is_bracket
            && !is_call
            && !self.uses_system(tokens)
            && !self.uses_answer(tokens)
            && self.script.format != Singular
            && (self.script.mentions_variable(tokens) || self.fault.reason != Reason::Unread)
    }

    fn is_value(&self, name: &str) -> bool {
        self.locals.contains_key(name) || self.script.bindings.contains(name)
    }

    pub fn uses_system(&self, tokens: Span) -> bool {
        let may_be_one = |name: &str| self.asks_of_its_own.is_some() || self.is_value(name);
        tokens
            .names()
            .map(|i| tokens.text(i))
            .any(|name| may_be_one(name) && self.name(name) == System)
    }

    pub fn uses_answer(&self, tokens: Span) -> bool {
        let is_answer =
            |name: &str| self.is_value(name) && matches!(self.name(name), Answer | Reworked);
        tokens.names().any(|i| is_answer(tokens.text(i)))
    }

    /// Notes a system that is not read, so that no earlier one is taken for it.
    pub fn block(&mut self, name: Option<&str>, tokens: Span) {
        if self.asks_of_its_own.is_none() {
            self.script.candidates.add_unread(name, tokens.at(0), self.fault.clone());
        }
    }
}

/// Of operands that are joined by arithmetic.
pub fn combined(operands: &[Standing]) -> Standing {
    let has = |standing| operands.contains(&standing);
    match operands.iter().copied().max().unwrap_or(Foreign) {
        most if operands.len() == 1 => most,
        System | Unknown if has(Answer) || has(Reworked) || !has(System) => Unknown,
        System | Unknown => Ideal,
        List if has(System) => Ideal,
        Polynomial if has(Answer) || has(Reworked) => Reworked,
        most => most,
    }
}

/// What lies between the tokens that `is_sign` picks, outside brackets.
fn parts(tokens: Span, is_sign: impl Fn(usize) -> bool) -> Vec<Span> {
    let mut parts = Vec::new();
    let mut start = 0;
    for i in tokens.outer().filter(|&i| is_sign(i)) {
        parts.push(tokens.part(start, i));
        start = i + 1;
    }
    parts.push(tokens.from(start));
    parts
}
