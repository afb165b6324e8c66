//! The Chow form of a value on a line, where it is a polynomial in one variable.
//!
//! All entries of U are integers, but for -T in the constant column of the last row. So the first
//! rows are hyperplanes, the last is a linear form, and the roots are the values of that form at
//! the points on the hyperplanes. Both sides take the same line.
//!
//! Modulo a small prime most lines have accidents: two points share a root, or one that escapes
//! keeps a finite one. `reading` holds a line against the balance of the value, which knows of no
//! line, and names no change that the two do not prove together.

mod balance;
mod candidates;
mod reading;
mod restriction;
mod search;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use num_bigint::BigInt;

pub use reading::Reading;
pub use restriction::{LineFactor, Power, Restriction};

use super::Analysis;
use crate::control::Control;
use crate::decompose::Slot;
use crate::describe::Section;
use crate::error::{Error, Result, unless_beyond_reach};
use crate::memo::Memo;
use crate::parallel::on_workers;
use crate::trace::{Port, Trace};
use balance::Balance;
use candidates::Candidate;
use search::Search;

/// How much is waited for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Patience {
    /// The cheaper polynomial, on the first line that gives one. For points that is the modular one,
    /// which needs no lift. Otherwise it is that over Z, whose hyperplanes move over a word field.
    OneSide,
    /// Both, on the first line that suits the value.
    Exact,
    /// The balance, and the line that shows it best.
    Judged,
}

/// A value, and for points the linear form that the user has chosen.
type Question = (Slot, Option<Vec<i64>>);

/// What a pair keeps of its lines.
#[derive(Default)]
pub struct Lines {
    rounds: Memo<(Question, usize), Arc<[Candidate]>>,
    rational: Memo<(Slot, Section), Arc<[Power]>>,
    modular: Memo<(Slot, Section), Option<Vec<BigInt>>>,
    readings: Memo<(Question, Patience), Arc<Reading>>,
}

impl Analysis {
    /// A value of a trace on a line. For points, `parameter` may say which linear form T stands for.
    pub fn line(
        &self,
        trace: &Trace,
        port: &Port,
        parameter: Option<&[i64]>,
        patience: Patience,
        control: &Control,
    ) -> Result<Arc<Reading>> {
        let slot = port.slot.ok_or_else(|| Error::input("the set is empty".to_owned()))?;
        let dimension = trace.value(port.rational).dimension;
        let question = (slot, parameter.filter(|_| dimension == 0).map(<[_]>::to_vec));
        let budget = &self.budget(&control.silent());
        on_workers(|| {
            let pair = &*self.pair(&trace.prime, &control.silent())?;
            let kept = &pair.lines.readings;
            if let Some(judged) = kept.get(&(question.clone(), Patience::Judged)) {
                return Ok(judged);
            }
            kept.get_or_try((question.clone(), patience), || {
                let mut balance = Balance::stated(trace, port);
                if balance.is_none() && patience == Patience::Judged {
                    balance = unless_beyond_reach(Balance::found(pair, trace, port, budget))?;
                }
                Search { pair, question, dimension, budget }
                    .reading(patience, balance)
                    .map(Arc::new)
            })
        })
    }

    /// A product of powers of the forms of some sets, on a line that suits a value which holds them.
    /// Each has its slot over Q and that modulo p.
    pub fn restrict(
        &self,
        trace: &Trace,
        section: &Section,
        factors: &[(Option<Slot>, Option<Slot>, usize)],
        patience: Patience,
        control: &Control,
    ) -> Result<Restriction> {
        let quiet = control.silent();
        on_workers(|| {
            self.pair(&trace.prime, &quiet)?.restrict(
                section,
                factors,
                patience,
                &self.budget(&quiet),
            )
        })
    }
}
