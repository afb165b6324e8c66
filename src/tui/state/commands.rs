//! Carrying out the commands of the `:` line.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::State;
use crate::render::words::count;
use crate::trace::Trace;
use crate::tui::input::action::{Shortcut, Travel};
use crate::tui::input::command::{self, Command, Destination, ExportKind};
use crate::tui::model::breakpoint::Breakpoint;
use crate::tui::model::entry::entries;
use crate::tui::model::goal::Goal;
use crate::tui::model::store::Place;
use crate::tui::model::text::prime_name;
use crate::tui::view::Pane;
use crate::tui::work::files::{self, ChosenSet};

impl State {
    pub(super) fn run_command(&mut self, line: &str) {
        match command::parse(line) {
            Err(reason) => self.dialogue.complain(reason),
            Ok(command) if self.opened.is_blank && !command.needs_no_system() => {
                self.dialogue.complain("Open a system first.");
            }
            Ok(Command::Goto(position)) => self.travel(Travel::To(position)),
            Ok(Command::Prime(Some(prime))) => self.choose_prime(prime),
            Ok(Command::Prime(None)) => self.list_primes(),
            Ok(Command::Break(Some(breakpoint))) => self.add_breakpoint(breakpoint),
            Ok(Command::Break(None)) => self.toggle_breakpoint(),
            Ok(Command::Watch(dimension)) => self.watch(dimension),
            Ok(Command::List) => self.list_breakpoints(),
            Ok(Command::Delete(number)) => self.delete_breakpoints(number),
            Ok(Command::View(view)) => self.set_view(view),
            Ok(Command::Line(form)) => self.choose_line(form),
            Ok(Command::Set(setting)) => self.set(setting),
            Ok(Command::Order(order)) => self.choose_order(order),
            Ok(Command::Save { path, force }) => self.save(path, force),
            Ok(Command::Export(format, destination)) => self.export(format, destination),
            Ok(Command::Open(Some(path))) => self.start(
                Goal::Open,
                true,
                "opening",
                files::open(path, self.options, self.read_limits),
            ),
            Ok(Command::Open(None)) => self.panes.overlay = Some(Pane::Welcome),
            Ok(Command::Print(text)) => self.print(text),
            Ok(Command::Compose(equation)) => self.compose(equation),
            Ok(Command::Edit(edit)) => self.edit(edit),
            Ok(Command::Drop) => self.shortcut(Shortcut::Drop),
            Ok(Command::Undo) => self.shortcut(Shortcut::Undo),
            Ok(Command::Redo) => self.shortcut(Shortcut::Redo),
            Ok(Command::Write { path, force }) => self.write_system(path, force),
            Ok(Command::Tasks) => self.dialogue.say(self.tasks.listing()),
            Ok(Command::Help) => self.panes.overlay = Some(Pane::Help),
            Ok(Command::Quit { force }) => self.quit(force),
        }
    }

    pub(super) fn add_breakpoint(&mut self, breakpoint: Breakpoint) {
        let stops = self.opened.trace.as_ref().map(|trace| {
            let calls = trace
                .events
                .iter()
                .filter(|e| breakpoint.stops(trace, e, self.navigation.show_idle));
            format!(" stops at {}. c and C run to it.", count(calls.count(), "call"))
        });
        let description = format!("{breakpoint}{}", stops.unwrap_or_default());
        let number = self.breakpoints.add(breakpoint);
        self.dialogue.say(format!("{number}: {description}"));
    }

    fn watch(&mut self, dimension: Option<usize>) {
        let n = self.opened.shape().dimension;
        let here = self.opened.trace.as_ref().zip(self.navigation.cursor.step());
        match dimension.or(here.map(|(trace, step)| trace.event(step).call.k)) {
            Some(k) if k <= n => self.add_breakpoint(Breakpoint::watch(k)),
            _ => self.dialogue.complain(format!("watch takes a dimension from 0 to {n}")),
        }
    }

    fn list_breakpoints(&mut self) {
        let lines: Vec<_> = self.breakpoints.numbered().map(|(n, b)| format!("{n}: {b}")).collect();
        self.dialogue.say(if lines.is_empty() {
            "No breakpoint is set.".into()
        } else {
            lines.join("\n")
        });
    }

    pub(super) fn delete_breakpoints(&mut self, number: Option<usize>) {
        let Some(number) = number else {
            let deleted = count(self.breakpoints.delete_all(), "breakpoint");
            return self.dialogue.say(format!("Deleted {deleted}."));
        };
        match self.breakpoints.delete(number) {
            Some(deleted) => self.dialogue.say(format!("Deleted {deleted}")),
            None => self.dialogue.complain(format!("There is no breakpoint {number}; see :list.")),
        }
    }

    fn save(&mut self, path: Option<PathBuf>, force: bool) {
        let Some(trace) = self.need_trace() else { return };
        let path = path.unwrap_or_else(|| {
            let stem = self
                .opened
                .file
                .as_deref()
                .and_then(Path::file_stem)
                .and_then(|stem| stem.to_str());
            let stem =
                stem.filter(|stem| stem.starts_with(char::is_alphanumeric)).unwrap_or("trace");
            let ending = format!("-{}", prime_name(&trace.prime, 40));
            format!("{}{ending}.ron", stem.strip_suffix(&ending).unwrap_or(stem)).into()
        });
        let work =
            files::save(self.opened.origin(trace), Destination { path: path.clone(), force });
        self.start(Goal::Write(Some(path)), true, "saving", work);
    }

    fn selection(&self, trace: &Arc<Trace>) -> Option<ChosenSet> {
        let id = (*entries(trace, self.navigation.cursor)
            .get(self.navigation.selected)?
            .sets
            .on(self.panes.side))?;
        let value = trace.value(id);
        let place = Place::of(trace, id)?;
        Some(ChosenSet { place, dimension: value.dimension, degree: value.degree })
    }

    fn export(&mut self, format: ExportKind, destination: Option<Destination>) {
        let Some(trace) = self.need_trace() else { return };
        let goal = Goal::Write(destination.as_ref().map(|destination| destination.path.clone()));
        let work = match (format, self.selection(&trace)) {
            (ExportKind::Markdown, _) => {
                files::export_diagnosis(self.opened.origin(trace), destination)
            }
            (ExportKind::Value(target), Some(selection)) => files::export_value(
                self.opened.analysis.as_far_as(&trace),
                selection,
                target,
                destination,
            ),
            (_, None) => {
                return self
                    .dialogue
                    .complain("The selected value has no points. o and Tab select another.");
            }
        };
        self.start(goal, true, "exporting", work);
    }
}
