//! A trace that grows stage by stage, and is of use at every moment.
//!
//! The runs go on from each stage to the next, so settling one costs next to nothing. Comparing and
//! explaining a stage does cost, so that is done on one more thread, and only once the whole is slow.

#[cfg(test)]
mod tests;

use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::Analysis;
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::error::{Error, Result, unless_beyond_reach};
use crate::parallel::{lock, on_workers, spare_pool};
use crate::trace::{Engine, Explanation, Shortfall, Trace};

/// Of work that ends sooner than this, no stage is told.
const DELAY: Duration = Duration::from_millis(100);

/// Once the first divergence is told, later stages get one part in so many of the time.
const STAGE_SHARE: u32 = 4;

/// Up to so many equations, each is a stage. Beyond that a stage adds half as many again as there
/// are, since it costs a look at all of them.
const SINGLE_STAGES: usize = 24;

/// Hears of the trace each time that it has grown, from any thread.
type TraceListener<'a> = dyn Fn(Arc<Trace>) + Sync + 'a;

/// Whether the values of a trace are written out, as for saving it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Values {
    Bare,
    Described,
}

/// A stage whose degrees are accepted on both sides.
#[derive(Clone)]
struct Settled {
    analysis: Arc<Analysis>,
    have_parted: bool,
}

/// Tells the listener all that any trace so far has known.
struct Growth<'a> {
    prime: &'a Prime,
    values: Values,
    listener: &'a TraceListener<'a>,
    latest: Mutex<Option<Arc<Trace>>>,
}

impl Analysis {
    /// Makes the trace of a prime. The last that the listener hears is all that is known, and after
    /// a success it is the whole trace, which does not depend on what was told before.
    pub fn grow(
        &self,
        prime: &Prime,
        values: Values,
        listener: &TraceListener,
        control: &Control,
    ) -> Result<()> {
        let growth = &Growth { prime, values, listener, latest: Mutex::default() };
        let aside = &control.silent().child();
        let (sender, stages) = mpsc::channel();
        let (working, has_ended) = mpsc::channel::<()>();
        let mut settled = Vec::new();
        let whole = thread::scope(|scope| {
            // Without that thread no stage is told.
            let follow = move || growth.follow(&stages, &has_ended, aside);
            thread::Builder::new().spawn_scoped(scope, follow).ok();
            let mut hear = |stage: Settled| {
                settled.push(stage.clone());
                sender.send(stage).ok();
            };
            let whole = on_workers(|| self.settle_stages(prime, &mut hear, control))
                .and_then(|()| self.outline(prime, control))
                .and_then(|outline| growth.complete(self, outline, control));
            aside.cancel();
            drop((working, sender));
            whole
        });
        if let Err(Error::Limit(_) | Error::Memory(_) | Error::Undecided(_)) = whole
            && !growth.is_outlined()
        {
            // There is still time to tell what is settled.
            let first = settled.iter().position(|stage| stage.have_parted);
            let last = settled.len().checked_sub(1).filter(|&last| Some(last) != first);
            for index in first.into_iter().chain(last) {
                growth.tell(&settled[index], &control.rearmed()).ok();
            }
        }
        listener(Arc::new(whole?));
        Ok(())
    }

    fn settle_stages(
        &self,
        prime: &Prime,
        hear: &mut (dyn FnMut(Settled) + Send),
        control: &Control,
    ) -> Result<()> {
        // The paper's procedures take the system whole, and only a very small one.
        if self.options().engine == Engine::Literal || self.ended(prime).modular.is_some() {
            return Ok(());
        }
        self.afford_steps()?;
        let mut equations = 1;
        while equations < self.problem.polynomials.len() {
            let analysis = self.stage(equations);
            let have_parted = analysis.pair(prime, control)?.first_divergence().is_some();
            hear(Settled { analysis, have_parted });
            equations += if equations < SINGLE_STAGES { 1 } else { equations / 2 };
        }
        self.pair(prime, control)?;
        self.problem.forget_stages();
        Ok(())
    }
}

impl Growth<'_> {
    /// Gives all of the trace that an analysis can have. It tells of each gain on the way.
    fn complete(&self, analysis: &Analysis, mut trace: Trace, control: &Control) -> Result<Trace> {
        self.offer(trace.clone());
        let mut outcome = analysis.explain(&mut trace, &|it| self.offer(it.clone()), control);
        if self.values == Values::Described {
            self.offer(Trace { lacks: trace.lacks.or(Some(Shortfall::Details)), ..trace.clone() });
            outcome = analysis.write_out(&mut trace, outcome, control);
        }
        outcome.inspect_err(|_| self.offer(trace.clone())).map(|()| trace)
    }

    fn tell(&self, stage: &Settled, control: &Control) -> Result<()> {
        let outline = stage.analysis.outline(self.prime, control)?;
        self.complete(&stage.analysis, outline, control).map(|trace| self.offer(trace))
    }

    /// Whether all calls have been told.
    fn is_outlined(&self) -> bool {
        lock(&self.latest).as_ref().is_some_and(|trace| !trace.lacks_stages())
    }

    fn offer(&self, trace: Trace) {
        let mut latest = lock(&self.latest);
        let joined = Arc::new(match latest.as_deref() {
            None => trace,
            Some(known) if known.events.len() > trace.events.len() => joined(known.clone(), &trace),
            Some(known) => joined(trace, known),
        });
        *latest = Some(joined.clone());
        (self.listener)(joined);
    }

    /// Tells the stage of the first divergence as soon as there is one, and else the latest.
    fn follow(
        &self,
        stages: &Receiver<Settled>,
        has_ended: &Receiver<()>,
        control: &Control,
    ) -> Option<()> {
        let mut pool = None;
        let mut pause = control.real(DELAY);
        let mut is_parting_told = false;
        loop {
            has_ended.recv_timeout(pause).ok();
            let mut stage = stages.recv().ok()?;
            while (is_parting_told || !stage.have_parted)
                && let Ok(later) = stages.try_recv()
            {
                stage = later;
            }
            if self.is_outlined() && (is_parting_told || !stage.have_parted) {
                return None;
            }
            control.check().ok()?;
            let start = control.now();
            pool = pool.or_else(spare_pool);
            let told = pool.as_ref()?.install(|| self.tell(&stage, control));
            unless_beyond_reach(told).ok()?;
            is_parting_told = stage.have_parted;
            pause = control.since(start) * if is_parting_told { STAGE_SHARE - 1 } else { 1 };
        }
    }
}

/// A trace, with the explanations and values that only one with no more stages has.
fn joined(mut trace: Trace, earlier: &Trace) -> Trace {
    let worth = |all: &[Explanation]| (all.iter().flat_map(|it| &it.scene).count(), all.len());
    for (event, known) in trace.events.iter_mut().zip(&earlier.events) {
        if event.causes == known.causes && worth(&event.explanations) < worth(&known.explanations) {
            event.explanations = known.explanations.clone();
        }
    }
    let described = earlier.values.iter().filter(|value| value.details.is_some());
    let described: FxHashMap<_, _> = described.map(|it| ((it.side, it.slot), it)).collect();
    for value in trace.values.iter_mut().filter(|value| value.details.is_none()) {
        value.details = described.get(&(value.side, value.slot)).and_then(|it| it.details.clone());
    }
    trace
}
