//! Opening, saving and exporting.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{JobBody, News, Reporter};
use crate::atomic;
use crate::control::Control;
use crate::diagnose::{Analysis, Options, Part, Wanted};
use crate::error::{Error, Result};
use crate::read::{ReadLimits, ReadOptions, read};
use crate::render::export::{self, Target};
use crate::render::report::{self, Diagnosis};
use crate::system::{Question, System};
use crate::trace::{Limits, Trace, is_trace};
use crate::tui::Start;
use crate::tui::input::command::Destination;
use crate::tui::model::edit::Unposed;
use crate::tui::model::store::Place;

/// Where a whole trace comes from.
pub enum TraceOrigin {
    Recorded(Arc<Trace>),
    /// The screen's trace has only the values that were looked at, so it is made anew.
    Computed(Arc<Analysis>, Arc<Trace>),
}

impl TraceOrigin {
    fn is_partial(&self) -> bool {
        match self {
            Self::Recorded(trace) => trace.lacks.is_some(),
            Self::Computed(_, shown) => shown.lacks_stages(),
        }
    }

    fn trace(self, control: &Control) -> Result<Arc<Trace>> {
        match self {
            Self::Recorded(trace) => Ok(trace),
            Self::Computed(analysis, shown) => analysis.trace(&shown.prime, control).map(Arc::new),
        }
    }
}

/// Up to `limit` bytes of a file. A pipe or a device might never end, and is refused.
fn head(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let failure = |reason: &str| Error::input(format!("cannot read {}: {reason}", path.display()));
    let system_failure = |cause| failure(&atomic::reason(&cause));
    if !path.metadata().map_err(system_failure)?.is_file() {
        return Err(failure("it is not a file"));
    }
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(limit).read_to_end(&mut bytes))
        .map_err(system_failure)?;
    Ok(bytes)
}

fn holds_trace(path: &Path) -> bool {
    head(path, 4096).is_ok_and(|bytes| is_trace(&bytes))
}

pub fn open(path: PathBuf, options: Options, limits: ReadLimits) -> JobBody {
    Box::new(move |control, report| {
        let name = path.display().to_string();
        let start = if holds_trace(&path) {
            let named = |error| Error::input(format!("{name}: {error}"));
            Start::Trace {
                trace: Trace::from_ron(&head(&path, u64::MAX)?).map_err(named)?,
                file: Some(path),
            }
        } else {
            let reading = ReadOptions { name, limits, ..ReadOptions::default() };
            let system = read(&head(&path, reading.limits.size as u64 + 1)?, &reading)?;
            super::edit::started(system, Some(path), options, control)?
        };
        report(News::Opened(Box::new(start)));
        Ok(())
    })
}

/// Fails before any long work if the file cannot or may not be written.
fn check(destination: &Destination, command: &str) -> Result<()> {
    let Destination { path, force } = destination;
    if path.is_file() && !force {
        let name = path.display();
        return Err(Error::input(format!("{name} exists; :{command}! replaces it")));
    }
    atomic::check(path)
}

/// A whole trace replaces an older one without asking. All else takes force.
pub fn save(source: TraceOrigin, mut destination: Destination) -> JobBody {
    Box::new(move |control, report| {
        destination.force |= holds_trace(&destination.path) && !source.is_partial();
        check(&destination, "save")?;
        let trace = source.trace(control)?;
        control.check()?;
        trace.save(&destination.path)?;
        let partial = if trace.lacks.is_some() { ", as a partial trace" } else { "" };
        report(News::Written(format!("Saved {}{partial}", destination.path.display())));
        Ok(())
    })
}

/// In the syntax that the ending of the file's name stands for, and otherwise as plain text.
/// Fails unless that reads back as the same system.
fn system_text(system: &System, path: &Path, limits: ReadLimits) -> Result<String> {
    let ending = path.extension().and_then(|ending| ending.to_str()).unwrap_or_default();
    let Ok(target) = ending.parse::<Target>() else { return Ok(system.as_given()) };
    let plain = "a name that ends in .txt gives plain text";
    let text =
        export::system(system, target).map_err(|why| Error::input(format!("{why}; {plain}")))?;
    let is_the_same = |read: System| {
        (&read.polynomials, &read.nonzero, read.marks())
            == (&system.polynomials, &system.nonzero, system.marks())
            && (&read.characteristic, &read.order) == (&system.characteristic, &system.order)
    };
    match read(text.as_bytes(), &ReadOptions { limits, ..ReadOptions::default() })
        .is_ok_and(is_the_same)
    {
        true => Ok(text),
        false => Err(Error::input(format!(
            "as {target} this system would not read back the same; {plain}"
        ))),
    }
}

/// Writes the equations and inequations as they were given, and says which flags a file cannot hold.
pub fn write_system(posed: System, destination: Destination, limits: ReadLimits) -> JobBody {
    Box::new(move |_, report| {
        let path = &destination.path;
        if holds_trace(path) {
            return Err(Error::input(format!(
                "{} holds a trace; name another file",
                path.display()
            )));
        }
        check(&destination, "write")?;
        let Unposed { system, mut question } = Unposed::of(&posed);
        // A file can say that forms are projective, and with which weights.
        let forms =
            system.clone().in_space_of(&Question { is_smooth: false, ..question.clone() })?;
        let system = if forms.is_homogenised { system } else { forms };
        if system.is_projective {
            question = Question { is_smooth: question.is_smooth, ..Question::default() };
        }
        atomic::write(path, system_text(&system, path, limits)?.as_bytes())?;
        let flags = question.flags();
        let advice =
            if flags.is_empty() { String::new() } else { format!("; open it with{flags}") };
        report(News::SystemWritten(path.clone(), Box::new(posed)));
        report(News::Written(format!("Wrote {}{advice}", path.display())));
        Ok(())
    })
}

/// Sends a text to a file, or without one to the clipboard.
fn deliver(
    destination: Option<Destination>,
    text: impl FnOnce(&Control) -> Result<String> + Send + 'static,
) -> JobBody {
    Box::new(move |control, report: &Reporter| {
        destination.iter().try_for_each(|destination| check(destination, "export"))?;
        let text = text(control)?;
        control.check()?;
        match destination {
            Some(Destination { path, .. }) => {
                atomic::write(&path, text.as_bytes())?;
                report(News::Written(format!("Exported to {}", path.display())));
            }
            None => report(News::Clipboard(text)),
        }
        Ok(())
    })
}

pub fn export_diagnosis(source: TraceOrigin, destination: Option<Destination>) -> JobBody {
    deliver(destination, move |control| {
        let trace = source.trace(control)?;
        Ok(report::markdown(&Diagnosis::of(&trace)))
    })
}

/// A non-empty set.
pub struct ChosenSet {
    pub place: Place,
    pub dimension: usize,
    pub degree: usize,
}

/// Finds complete equations and the factors of its form first.
pub fn export_value(
    analysis: Arc<Analysis>,
    selection: ChosenSet,
    target: Target,
    destination: Option<Destination>,
) -> JobBody {
    deliver(destination, move |control| {
        let ChosenSet { place: Place { prime, slot }, dimension, degree } = selection;
        let limits = Limits { max_degree: usize::MAX, ..analysis.options().limits };
        let wanted = Wanted { complete_equations: true, factors: true, ..Wanted::within(limits) };
        let details = analysis.describe(prime.as_ref(), slot, wanted, control)?;
        export::value(
            analysis.system(),
            prime.as_ref(),
            &Part { dimension, degree, details },
            target,
        )
    })
}
