//! The system that is open, and its run at the chosen prime.

use std::path::PathBuf;
use std::sync::Arc;

use crate::decompose::Shape;
use crate::diagnose::{Analysis, Atlas, Options};
use crate::system::System;
use crate::trace::Trace;
use crate::tui::Start;
use crate::tui::model::examples::EXAMPLES;
use crate::tui::view::Pane;
use crate::tui::work::files::TraceOrigin;

pub struct Opened {
    pub file: Option<PathBuf>,
    /// Whether nothing has been opened yet. The analysis is then a stand-in, and is never shown.
    pub is_blank: bool,
    /// For the runs to come.
    pub atlas: Arc<Atlas>,
    /// That with the old settings, until a run with the new ones has got somewhere.
    former: Option<Arc<Atlas>>,
    /// That of the chart which is shown, and the one that it was at the start.
    pub analysis: Arc<Analysis>,
    pub first: Arc<Analysis>,
    recorded: Option<Arc<Trace>>,
    pub trace: Option<Arc<Trace>>,
    /// The prime that was last asked for, until its trace is there.
    pub awaited: Option<String>,
}

impl Opened {
    /// A recorded trace brings its own options.
    pub fn new(start: Start, options: Options) -> Self {
        let is_blank = matches!(start, Start::Welcome);
        let (file, system, options, recorded) = match start {
            Start::Welcome => (None, EXAMPLES[0].system(), options, None),
            Start::System { file, system, .. } => (file, system, options, None),
            Start::Trace { file, trace } => {
                let Trace { seed, engine, limits, .. } = trace;
                let options = Options { seed, engine, limits, ..options };
                (file, trace.system.clone(), options, Some(Arc::new(trace)))
            }
        };
        let chart = system.affine_chart.is_some().then(|| Analysis::new(system.clone(), options));
        let atlas = Arc::new(Atlas::new(system, options));
        let analysis = chart.map_or_else(|| atlas.whole().clone(), Arc::new);
        Self {
            file,
            is_blank,
            atlas,
            former: None,
            first: analysis.clone(),
            analysis,
            recorded,
            trace: None,
            awaited: None,
        }
    }

    pub fn system(&self) -> &System {
        self.analysis.system()
    }

    pub fn shape(&self) -> Shape {
        Shape::of(self.system())
    }

    /// The trace that was read from a file, if any.
    pub fn recorded(&self) -> Option<Arc<Trace>> {
        self.recorded.clone()
    }

    /// Whether the trace on the screen came from a file, so that nothing is computed unasked.
    pub fn is_replay(&self) -> bool {
        self.trace.as_ref().zip(self.recorded.as_ref()).is_some_and(|(a, b)| Arc::ptr_eq(a, b))
    }

    pub fn origin(&self, trace: Arc<Trace>) -> TraceOrigin {
        match self.is_replay() {
            true => TraceOrigin::Recorded(trace),
            false => TraceOrigin::Computed(self.analysis.as_far_as(&trace), trace),
        }
    }

    /// For the runs from now on.
    pub fn resettle(&mut self, options: Options) {
        let atlas = Arc::new(Atlas::new(self.atlas.system().clone(), options));
        let old = std::mem::replace(&mut self.atlas, atlas);
        self.former.get_or_insert(old);
    }

    /// Says whether there were new ones. A trace that was read with others is no longer gone back to.
    pub fn confirm_settings(&mut self) -> bool {
        let are_new = self.former.take().is_some();
        self.recorded.take_if(|_| are_new);
        are_new
    }

    pub fn has_new_settings(&self) -> bool {
        self.former.is_some()
    }

    pub fn restore_settings(&mut self) {
        self.atlas = self.former.take().unwrap_or(self.atlas.clone());
    }

    pub fn await_run(&mut self, prime: &str) {
        self.awaited = Some(prime.to_owned());
    }

    /// The prime that is being run, or else the one on the screen.
    pub fn chosen_prime(&self) -> Option<String> {
        self.awaited.clone().or_else(|| self.trace.as_ref().map(|trace| trace.prime.to_string()))
    }

    /// The overlay that stays while there is no run to look at.
    pub fn home(&self) -> Option<Pane> {
        let pane = if self.is_blank { Pane::Welcome } else { Pane::Primes };
        (self.trace.is_none() && self.awaited.is_none()).then_some(pane)
    }
}
