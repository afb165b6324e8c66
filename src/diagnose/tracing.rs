//! The trace of one prime: its outline, its explanations and its values.

use std::sync::atomic::{AtomicU64, Ordering};

use super::explain::explain;
use super::outline::outline;
use super::{Analysis, printed};
use crate::algebra::integer::Prime;
use crate::control::{Control, Progress};
use crate::decompose::{Profile, Slot};
use crate::describe::{Holder, Wanted, details};
use crate::error::{Error, Result};
use crate::parallel::{self, on_workers};
use crate::trace::{Details, Engine, Shortfall, Side, Trace, Verdict};

/// One call takes at least so many bytes in a trace.
const EVENT_BYTES: u64 = 1 << 10;

impl Analysis {
    pub(super) fn afford_steps(&self) -> Result<()> {
        let steps = self.problem.shape().steps() as u64;
        match self.options().max_memory {
            most if steps.saturating_mul(EVENT_BYTES) <= most => Ok(()),
            most => Err(Error::over_memory(&format!("{steps} steps need"), most)),
        }
    }

    /// Every call with its degrees, comparisons, lines and causes, and the verdict.
    /// It has no changes or explanations yet, and its values have no details.
    pub fn outline(&self, prime: &Prime, control: &Control) -> Result<Trace> {
        let is_literal = self.options().engine == Engine::Literal;
        self.afford_steps()?;
        if is_literal {
            printed::check_reach(self.system())?;
        }
        on_workers(|| {
            let pair = self.pair(prime, control)?;
            let mut trace = outline(self.system(), self.options(), &pair, &self.budget(control))?;
            if trace.lacks_stages() {
                return Ok(trace);
            }
            trace.verdict = self.weighed(trace.verdict, prime, &trace.degrees(), control)?;
            trace.doubt = self.doubt(prime, control)?;
            trace.heals_after.take_if(|_| trace.doubt.is_some());
            if is_literal {
                printed::annotate(self.system(), &mut trace, control)?;
            }
            Ok(trace)
        })
    }

    /// Adds the changes, the blame, the explanations and the remarks to an outline, and tells of each
    /// gain. On failure the trace stays usable.
    pub(super) fn explain(
        &self,
        trace: &mut Trace,
        tell: &(dyn Fn(&Trace) + Sync),
        control: &Control,
    ) -> Result<()> {
        let fibre = match trace.verdict {
            Verdict::Bad => {
                self.fibre_if_smooth(&trace.prime, &trace.degrees().rational, control)?
            }
            _ => None,
        };
        trace.fibre = fibre.as_ref().map(|fibre| fibre.sentences(self.system().whole()));
        on_workers(|| {
            let pair = self.pair(&trace.prime, control)?;
            explain(&pair, trace, fibre.as_ref(), tell, &self.budget(control))
        })
    }

    /// Writes out the non-empty set in a slot, over F_p or without a prime over Q.
    pub fn describe(
        &self,
        prime: Option<&Prime>,
        slot: Slot,
        wanted: Wanted,
        control: &Control,
    ) -> Result<Details> {
        let quiet = control.silent();
        let budget = self.budget(control);
        let write = |source: Holder, profile: &Profile| match profile.degree(slot) {
            0 => Err(Error::input(format!("the run has no such set at step {}", slot.step))),
            _ => Ok(details(source, slot, &self.system().variables, wanted, &budget)?.0),
        };
        on_workers(|| match prime {
            None => {
                self.rational(&quiet).and_then(|runs| write(Holder::Rational(&runs), &runs.profile))
            }
            Some(prime) => self
                .pair(prime, &quiet)
                .and_then(|pair| write(pair.sources().modular, pair.modular.profile())),
        })
    }

    /// The trace as it is saved: the outline, explained, with every value described within the limits.
    pub fn trace(&self, prime: &Prime, control: &Control) -> Result<Trace> {
        let mut trace = self.outline(prime, control)?;
        let explained = self.explain(&mut trace, &|_| (), control);
        self.write_out(&mut trace, explained, control)?;
        Ok(trace)
    }

    /// Describes the values of a trace that has been `explained`, or has met a limit there. On failure
    /// it keeps those that are done.
    pub(super) fn write_out(
        &self,
        trace: &mut Trace,
        explained: Result<()>,
        control: &Control,
    ) -> Result<()> {
        match explained {
            Err(why @ (Error::Limit(_) | Error::Undecided(_))) => {
                trace.remarks.push(format!("The changes and explanations are incomplete: {why}."));
            }
            outcome => outcome?,
        }
        let prime = &trace.prime;
        control.stage("writing out the values");
        let wanted = Wanted::within(self.options().limits);
        let total = trace.values.len() as u64;
        let done = AtomicU64::new(0);
        let written = parallel::map(trace.values.iter_mut().collect(), |value| {
            let prime = (value.side == Side::Modular).then_some(prime);
            match value.slot.map(|slot| self.describe(prime, slot, wanted, control)).transpose() {
                Ok(details) => value.details = details,
                Err(Error::Limit(_)) => {}
                Err(error) => return Err(error),
            }
            control.report(|| Progress::Count {
                done: done.fetch_add(1, Ordering::Relaxed) + 1,
                total,
            });
            Ok(())
        });
        let written = written.into_iter().collect::<Result<()>>();
        trace.lacks = trace.lacks.or(written.is_err().then_some(Shortfall::Details));
        written
    }
}
