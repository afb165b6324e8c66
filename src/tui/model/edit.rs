//! Changes to the system, and where a position stands after one.

use super::tree::{Position, is_idle};
use crate::decompose::Call;
use crate::error::{Error, Result};
use crate::read::{ReadLimits, ReadOptions, read};
use crate::render::words;
use crate::system::{Question, System, read_weights};
use crate::trace::{Event, Trace};

/// Equations and inequations are counted from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    Replace(usize, String),
    Add(String),
    Drop(usize),
    /// An equation, and the index that it is to have.
    Move(usize, usize),
    Nonzero(String),
    DropNonzero(usize),
    NoNonzero,
    /// On, off, or else the other way.
    Projective(Option<bool>),
    Smooth(Option<bool>),
    /// As on the command line, or none.
    Weights(Option<String>),
    /// The text of a whole new system.
    Rewrite(String),
}

/// A system as the user gave it, and the flags that were put to it.
pub struct Unposed {
    pub system: System,
    pub question: Question,
}

impl Unposed {
    pub fn of(posed: &System) -> Self {
        Self {
            system: posed.whole().clone().without_minors().in_affine_space().without_remarks(),
            question: Question::of(posed),
        }
    }

    /// Fails unless the system has such an equation of its own.
    pub fn check_equation(&self, i: usize) -> Result<usize> {
        let count = self.system.polynomials.len();
        let minors = if self.question.is_smooth { "; the minors follow from them" } else { "" };
        let own = if count == 1 {
            "equation is F1".into()
        } else {
            format!("equations are F1 to F{count}")
        };
        if i < count { Ok(i) } else { Err(Error::input(format!("the {own}{minors}"))) }
    }

    /// The same after an edit, and a sentence that says what was done.
    pub fn edited(mut self, edit: &Edit, limits: ReadLimits) -> Result<(Self, String)> {
        let old = self.system.clone();
        let count = self.system.polynomials.len();
        let known = old.variables.clone();
        let switched = |flag, is_on| format!(":{flag} is {}.", if is_on { "on" } else { "off" });
        let mut done = match edit {
            Edit::Replace(i, text) => {
                let i = self.check_equation(*i)?;
                let more = old.read_more("edit", text, limits)?;
                self.system = old.spliced(i..i + 1, more);
                format!("Changed F{}.", i + 1)
            }
            Edit::Add(text) => {
                let more = old.read_more("add", text, limits)?;
                let added =
                    words::list((1..=more.polynomials.len()).map(|j| format!("F{}", count + j)));
                self.system = old.spliced(count..count, more);
                format!("Added {added}.")
            }
            Edit::Drop(i) if self.check_equation(*i).is_ok() && count == 1 => {
                return Err(Error::input(
                    "a system needs an equation, and this is the last".into(),
                ));
            }
            Edit::Drop(i) => {
                self.system = old.with_equation_moved(self.check_equation(*i)?, None);
                format!("Dropped F{}.", i + 1)
            }
            Edit::Move(from, to) => {
                let from = self.check_equation(*from)?;
                let to = self.check_equation(*to)?;
                self.system = old.with_equation_moved(from, Some(to));
                format!("F{} is now F{}.", from + 1, to + 1)
            }
            Edit::Nonzero(text) => {
                self.system = old
                    .with_nonzero_within("nonzero", text, limits)
                    .map_err(Error::without_advice)?;
                format!("Added the inequation G{}.", self.system.nonzero.len())
            }
            Edit::DropNonzero(j) if *j >= old.nonzero.len() => {
                return Err(Error::input(format!("there is no inequation G{}", j + 1)));
            }
            Edit::DropNonzero(j) => {
                self.system.nonzero.remove(*j);
                format!("Dropped G{}.", j + 1)
            }
            Edit::NoNonzero => {
                self.system.nonzero.clear();
                switched("nonzero", false)
            }
            Edit::Projective(wanted) => {
                let is_on = wanted.unwrap_or(!self.question.is_projective);
                self.question.is_projective = is_on;
                self.question.weights.retain(|_| is_on);
                switched("projective", is_on)
            }
            Edit::Weights(text) => {
                self.question.weights = text.as_deref().map_or(Ok(Vec::new()), read_weights)?;
                self.question.is_projective |= text.is_some();
                switched("weights", text.is_some())
            }
            Edit::Smooth(wanted) => {
                self.question.is_smooth = wanted.unwrap_or(!self.question.is_smooth);
                switched("smooth", self.question.is_smooth)
            }
            Edit::Rewrite(text) => {
                let options =
                    ReadOptions { name: "editor".to_owned(), limits, ..ReadOptions::default() };
                let new = read(text.as_bytes(), &options).map_err(Error::without_advice)?;
                let meant = Question::meant_by(&new);
                self.question.is_projective |= meant.is_projective;
                self.question.is_smooth |= meant.is_smooth;
                self.question.weights.retain(|(name, _)| new.variables.contains(name));
                if !meant.weights.is_empty() {
                    self.question.weights = meant.weights;
                }
                self.system = old.replaced_by(new).in_affine_space();
                "Changed the system.".to_owned()
            }
        };
        let had_field = self.system.field.is_some();
        self.system = self.system.with_field_checked();
        if had_field && self.system.field.is_none() {
            self.system.remarks.clear();
            done += " F1 is no minimal polynomial now, so there is no number field.";
        }
        let new: Vec<_> =
            self.system.variables.iter().filter(|name| !known.contains(name)).collect();
        match new.len() {
            0 => {}
            1 => done += &format!(" {} is a new variable.", new[0]),
            _ => done += &format!(" {} are new variables.", words::list(new)),
        }
        Ok((self, done))
    }
}

/// A position by what stands there, and not by its number.
#[derive(Clone, Copy)]
pub enum Anchor {
    Equation(usize),
    /// With the line inside it.
    Call(Call, Option<usize>),
    Result,
}

impl Anchor {
    pub fn of(trace: &Trace, position: Position) -> Self {
        match position {
            Position::Equation(i) => Self::Equation(i),
            Position::Call(step) => Self::Call(trace.event(step).call, None),
            Position::Line(step, line) => Self::Call(trace.event(step).call, Some(line)),
            Position::Result => Self::Result,
        }
    }

    /// It goes with its equation where that has moved, and otherwise keeps its place.
    pub fn carried(self, old: &System, new: &System) -> Self {
        let moved = |i: usize| {
            let alike = (0..new.polynomials.len())
                .filter(|&j| old.polynomials.get(i) == Some(&new.polynomials[j]));
            alike.min_by_key(|j| j.abs_diff(i)).unwrap_or(i.min(new.polynomials.len() - 1))
        };
        match self {
            Self::Equation(i) => Self::Equation(moved(i)),
            Self::Call(call, line) => Self::Call(Call { i: moved(call.i), ..call }, line),
            Self::Result => Self::Result,
        }
    }

    /// A call that has nothing to do gives way to the nearest of its kind, or else to its equation.
    pub fn position(self, trace: &Trace) -> Position {
        // A chart has fewer minors than the whole.
        let equation = |i: usize| Position::Equation(i.min(trace.shape().equations - 1));
        let (call, line) = match self {
            Self::Equation(i) => return equation(i),
            Self::Result => return Position::Result,
            Self::Call(call, line) => (call, line),
        };
        let is_alike = |event: &&Event| {
            (event.call.i, event.call.op) == (call.i, call.op) && !is_idle(trace, event)
        };
        let distance = |event: &&Event| (event.call.k.abs_diff(call.k), event.call.l != call.l);
        match (trace.events.iter().filter(is_alike).min_by_key(distance), line) {
            (None, _) => equation(call.i),
            (Some(event), None) => Position::Call(event.step),
            (Some(event), Some(line)) => Position::Line(event.step, line).within(trace),
        }
    }
}
