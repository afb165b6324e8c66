//! A diagnosis that is printed as it becomes known.

use std::io::{self, IsTerminal};
use std::sync::{Arc, Mutex, Weak};
use std::thread;
use std::time::Duration;

use super::preview::Preview;
use super::{Exit, messages, output};
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::diagnose::{Analysis, Outcome};
use crate::error::Result;
use crate::parallel::lock;
use crate::render::report::{self, Diagnosis};
use crate::render::{outcome, screen, smooth, words};
use crate::system::System;
use crate::trace::{Trace, Verdict};

/// With no reason printed after this long, the first divergence is noted as soon as it is explained.
const PATIENCE: Duration = Duration::from_secs(1);
const POLL: Duration = Duration::from_millis(100);

/// While no one is looking, the steps have half of a timeout to themselves, up to this.
const LATEST_PREVIEW: Duration = Duration::from_secs(2);

/// What stdout is to hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    OneScreen,
    InFull,
    /// JSON or Markdown, which come whole at the end.
    Document,
}

pub struct Teller {
    form: Form,
    preview: Option<Preview>,
    /// What the preview has found.
    outcome: Option<Outcome>,
    has_headline: bool,
    /// The number of those after the headline that are printed.
    lines: usize,
    latest: Option<Arc<Trace>>,
}

pub fn exit(verdict: Verdict) -> Exit {
    match verdict {
        Verdict::Good | Verdict::Unlucky => Exit::Done,
        Verdict::Bad => Exit::Negative,
        Verdict::Undecided => Exit::Unfinished,
    }
}

pub fn exit_of(found: &Outcome) -> Exit {
    match found.decided() {
        Ok(true) => Exit::Negative,
        Ok(false) => Exit::Done,
        Err(_) => Exit::Unfinished,
    }
}

pub fn print_headline(system: &System, found: &Outcome) -> Result<()> {
    let headline = outcome::headline(system, found) + "\n";
    let headline =
        if found.is_bad() { output::highlight(&headline, Verdict::Bad) } else { headline };
    output::early(&headline, exit_of(found))
}

impl Teller {
    /// For a trace that is there already.
    pub fn new(form: Form) -> Self {
        Self { form, preview: None, outcome: None, has_headline: false, lines: 0, latest: None }
    }

    /// For a run that begins. The result without steps is sought beside it if someone is looking,
    /// or if a `timeout` may stop the run before its verdict.
    pub fn start(
        form: Form,
        analysis: &Arc<Analysis>,
        prime: &Prime,
        timeout: Option<Duration>,
        control: &Control,
    ) -> Arc<Mutex<Self>> {
        let is_watched = form != Form::Document || io::stderr().is_terminal();
        let shared = analysis.clone();
        let tell = move |found: &Outcome| match form {
            Form::Document if is_watched => {
                messages::note(&outcome::headline(shared.system(), found));
            }
            Form::Document => {}
            _ => _ = print_headline(shared.system(), found),
        };
        let earliest = match is_watched {
            true => Some(Duration::ZERO),
            false => timeout.map(|time| LATEST_PREVIEW.min(time / 2)),
        };
        let preview = earliest.map(|time| Preview::start(analysis, prime, time, control, tell));
        let this = Arc::new(Mutex::new(Self { preview, ..Self::new(form) }));
        if is_watched {
            let weak = Arc::downgrade(&this);
            // Without that thread there is no note.
            thread::Builder::new().spawn(move || note_first_divergence(&weak)).ok();
        }
        this
    }

    /// Ends the search for the result without steps, and gives what it has found.
    pub fn outcome(&mut self) -> Option<Outcome> {
        if let Some(preview) = self.preview.take() {
            self.outcome = preview.end();
        }
        self.outcome.clone()
    }

    /// Prints what no later gain can change. A failure to write is met again at the end.
    pub fn hear(&mut self, trace: &Arc<Trace>) {
        self.latest = Some(trace.clone());
        if trace.lacks_stages() {
            return;
        }
        self.outcome();
        let waits = trace.lacks_changes() && smooth::names_points(&trace.system, &trace.degrees());
        if self.form != Form::Document && !waits && self.headline(&Diagnosis::of(trace)).is_ok() {
            let first = (self.form == Form::OneScreen).then(|| screen::first_lines(trace));
            self.print(&first.unwrap_or_default(), trace.verdict).ok();
        }
    }

    /// Prints the rest of a text.
    pub fn finish(&mut self, diagnosis: &Diagnosis) -> Result<()> {
        self.latest = None;
        let lines = match self.form {
            Form::OneScreen => screen::lines(diagnosis),
            Form::InFull => report::in_full(diagnosis),
            Form::Document => return Ok(()),
        };
        self.headline(diagnosis)?;
        self.print(&lines, diagnosis.verdict())
    }

    fn headline(&mut self, diagnosis: &Diagnosis) -> Result<()> {
        let verdict = diagnosis.verdict();
        // The steps add nothing to the verdict of the preview if that is bad, or if they are not all there.
        let is_final = |told: &Outcome| {
            diagnosis.trace.lacks_stages() || (told.is_bad() && verdict == Verdict::Bad)
        };
        if std::mem::replace(&mut self.has_headline, true)
            || self.outcome.as_ref().is_some_and(is_final)
        {
            return Ok(());
        }
        output::early(&(output::highlight(&diagnosis.headline(), verdict) + "\n"), exit(verdict))
    }

    /// Those of the first lines that are not printed yet.
    fn print(&mut self, lines: &[String], verdict: Verdict) -> Result<()> {
        output::early(&words::lines(&lines[self.lines.min(lines.len())..]), exit(verdict))?;
        self.lines = self.lines.max(lines.len());
        Ok(())
    }
}

/// On stderr, so that stdout does not depend on the clock.
fn note_first_divergence(teller: &Weak<Mutex<Teller>>) -> Option<()> {
    thread::sleep(PATIENCE);
    // What the degrees alone say will do once a better explanation has had as long again.
    let mut patience = PATIENCE;
    loop {
        let shared = teller.upgrade()?;
        let teller = lock(&shared);
        if teller.lines > 0 {
            return None;
        }
        if let Some(trace) = &teller.latest
            && let Some(event) = trace.first_divergence.map(|step| trace.event(step))
            && let Some(explanation) = event.explanations.first()
        {
            if explanation.scene.is_some() || patience.is_zero() {
                messages::note(&report::first_parting(event));
                return None;
            }
            patience = patience.saturating_sub(POLL);
        }
        drop(teller);
        drop(shared);
        thread::sleep(POLL);
    }
}
