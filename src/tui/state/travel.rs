//! Moving along the run.

use super::State;
use crate::describe::words::steps;
use crate::render::report::{blame_path, settled};
use crate::trace::{Event, Trace};
use crate::tui::input::action::Travel;
use crate::tui::model::breakpoint::Breakpoint;
use crate::tui::model::entry::most_telling;
use crate::tui::model::inside::departures;
use crate::tui::model::search::{Match, TextSearch};
use crate::tui::model::text::shortened_path;
use crate::tui::model::tree::{Direction, Position, is_idle};
use crate::tui::model::why;
use crate::tui::view::Pane;

impl State {
    pub(super) fn go(&mut self, trace: &Trace, to: Position) {
        self.navigation.move_to(trace, to);
        for pane in [Pane::Calls, Pane::Degrees, Pane::Algorithm] {
            self.screen.viewport(pane).detached = false;
        }
        *self.screen.viewport(Pane::Explanation) = Default::default();
        self.select(most_telling(trace, to));
        self.choice.stop_seeking();
        self.keep_in_view(trace);
    }

    fn go_or_say(&mut self, trace: &Trace, to: Option<Position>, otherwise: &str) {
        match to {
            Some(to) => self.go(trace, to),
            None => self.dialogue.say(otherwise),
        }
    }

    pub(super) fn travel(&mut self, travel: Travel) {
        let Some(trace) = self.need_trace() else { return };
        let trace = &*trace;
        let tree = self.navigation.tree(trace);
        self.panes.overlay = None;
        let so_far = if trace.lacks_stages() { " so far" } else { "" };
        match travel {
            Travel::Step(stride, direction) => {
                let end = match direction {
                    Direction::Forward => format!("This is the end of the run{so_far}."),
                    Direction::Back => "This is the start of the run.".to_owned(),
                };
                self.go_or_say(trace, tree.step(stride, direction), &end);
            }
            Travel::Continue(direction) => self.resume(trace, direction),
            Travel::FirstDivergence => {
                // With the literal engine there may be two, and each leads to the other.
                let mut places = Vec::from_iter(trace.first_divergence.map(Position::Call));
                places.extend(departures(trace).first());
                places.sort_by_key(|place| place.step());
                let other = places.iter().find(|&&place| place != self.navigation.cursor);
                self.go_or_say(
                    trace,
                    other.or(places.first()).copied(),
                    &format!("No call diverges{so_far}."),
                );
            }
            Travel::Divergence(direction) => {
                let departures = departures(trace);
                let diverges = |node| {
                    departures.contains(&node)
                        || matches!(node, Position::Call(s) if trace.event(s).diverges())
                };
                let none = match direction {
                    Direction::Forward => format!("No later call diverges{so_far}."),
                    Direction::Back => "No earlier call diverges.".to_owned(),
                };
                self.go_or_say(trace, tree.find(direction, diverges), &none);
            }
            Travel::Why if self.choice.is_following() => self.walk(trace, Direction::Back),
            Travel::Consequence if self.choice.is_following() => {
                self.walk(trace, Direction::Forward)
            }
            Travel::Why => self.why(trace),
            Travel::Consequence => {
                let later =
                    self.navigation.path.iter().find(|&&step| {
                        self.navigation.cursor.step().is_some_and(|here| step > here)
                    });
                let none = if self.navigation.path.is_empty() {
                    "Press w first."
                } else {
                    "The path ends here."
                };
                self.go_or_say(trace, later.copied().map(Position::Call), none);
            }
            Travel::Match(direction) => self.find_match(trace, direction),
            Travel::Row(node) if node == self.navigation.cursor => self.fold(trace, None),
            Travel::Row(node) | Travel::To(node) => self.jump(trace, node),
        }
    }

    /// Goes to a place that the user named, which the run may not have.
    fn jump(&mut self, trace: &Trace, to: Position) {
        let calls = trace.events.len();
        let equations = trace.shape().equations;
        match to {
            _ if trace.lacks_stages() && to.is_beyond(trace) => {
                self.dialogue.say(format!("The runs have only got through {}.", settled(trace)));
            }
            Position::Equation(i) if i >= equations => {
                self.dialogue.complain(format!("The equations are F1 to F{equations}."));
            }
            _ if to.step().is_some_and(|step| !(1..=calls).contains(&step)) => {
                self.dialogue.complain(format!("The steps are 1 to {calls}."));
            }
            _ => self.go(trace, to.within(trace)),
        }
    }

    /// The first breakpoint that stops at a call, with its number.
    pub fn breakpoint_at(&self, trace: &Trace, event: &Event) -> Option<(usize, &Breakpoint)> {
        self.breakpoints.numbered().find(|it| it.1.stops(trace, event, self.navigation.show_idle))
    }

    fn resume(&mut self, trace: &Trace, direction: Direction) {
        let departures = departures(trace);
        let stop = |node| {
            if self.breakpoints.is_empty() && departures.contains(&node) {
                return Some((
                    node,
                    "Stopped where the printed procedure leaves its run over Q.".to_owned(),
                ));
            }
            let Position::Call(step) = node else { return None };
            let event = trace.event(step);
            let reason = match self.breakpoint_at(trace, event) {
                Some((number, breakpoint)) => format!("Stopped by {number}: {breakpoint}"),
                None if self.breakpoints.is_empty() && event.is_origin() => {
                    "Stopped where a difference enters.".to_owned()
                }
                None => return None,
            };
            Some((node, reason))
        };
        let end = match direction {
            Direction::Forward if trace.lacks_stages() => {
                (Position::Result, "Ran to the end of what is settled.".to_owned())
            }
            Direction::Forward => (Position::Result, "Ran to the end.".to_owned()),
            Direction::Back => (Position::Equation(0), "Ran back to the start.".to_owned()),
        };
        let (to, reason) =
            self.navigation.tree(trace).beyond(direction).into_iter().find_map(stop).unwrap_or(end);
        self.go(trace, to);
        self.dialogue.say(reason);
    }

    /// From the result to the step of its first change, and from each such step to the next.
    fn go_to_blame(&mut self, trace: &Trace) -> bool {
        let next = match self.navigation.cursor {
            _ if trace.changes.is_empty() => None,
            Position::Result => trace.blame.first(),
            Position::Call(step) if trace.blame.contains(&step) => {
                trace.blame.iter().find(|&&next| next > step).or(trace.blame.first())
            }
            _ => None,
        };
        let Some(&step) = next else { return false };
        let busy = blame_path(trace).into_iter().filter(|&step| !is_idle(trace, trace.event(step)));
        self.navigation.path = busy.collect();
        self.go(trace, Position::Call(step));
        self.dialogue.say(match trace.blame.len() {
            1 => "The result changes because of this call. W follows the difference.".to_owned(),
            _ => format!(
                "The changes come in at {}. w goes to the next, W follows.",
                steps(&trace.blame)
            ),
        });
        true
    }

    fn why(&mut self, trace: &Trace) {
        if self.go_to_blame(trace) {
            return;
        }
        let on_path =
            |here: &usize| self.navigation.path.contains(here) && trace.event(*here).is_origin();
        let last_origin = self.navigation.cursor.step().filter(on_path);
        if last_origin.is_none() {
            let Some(step) = self.navigation.differing_step(trace) else {
                return self
                    .dialogue
                    .say("No set differs here. ] and [ go to the calls that diverge.");
            };
            self.navigation.path = why::path(trace, step);
        }
        let origins = why::origins(trace, &self.navigation.path);
        let next = origins.iter().find(|&&origin| Some(origin) > last_origin).or(origins.first());
        let Some(&origin) = next else {
            return self
                .dialogue
                .say("A limit stopped a comparison on the way, so the origin is not known.");
        };
        let stays = self.navigation.cursor == Position::Call(origin);
        self.go(trace, Position::Call(origin));
        self.dialogue.say(match (origins.len(), self.navigation.path.len()) {
            (1, length) if stays || length == 1 => {
                "This is the origin: the inputs agree, and the output does not.".to_owned()
            }
            (1, _) => {
                format!(
                    "It enters here and goes on: {}. W follows it.",
                    shortened_path(&self.navigation.path)
                )
            }
            _ => format!("It enters at {}. w goes to the next, W follows it.", steps(&origins)),
        });
    }

    pub(super) fn find_match(&mut self, trace: &Trace, direction: Direction) {
        let Some(text) = self.navigation.search.clone() else {
            return self.dialogue.say("Press / to search.");
        };
        match TextSearch::new(&text, trace, &self.store)
            .next(self.navigation.tree(trace), direction)
        {
            Some(Match { position, number, count, went_round }) => {
                self.go(trace, position);
                let is_all = self.unsearched(trace).is_empty() && !trace.lacks_stages();
                let so_far = if is_all { "" } else { " so far" };
                let round = if went_round { "  (went round the end)" } else { "" };
                self.dialogue.say(format!("/{text}  match {number} of {count}{so_far}{round}"));
            }
            None if trace.lacks_stages() => self.dialogue.say("No match so far."),
            None if self.unsearched(trace).is_empty() => {
                self.dialogue.complain(format!("No match for {text}."))
            }
            None => {
                self.dialogue.say("No match yet. More values are being written out; . looks again.")
            }
        }
    }

    pub(super) fn toggle_breakpoint(&mut self) {
        if self.need_trace().is_none() {
            return;
        }
        let Some(step) = self.navigation.cursor.step() else {
            return self
                .dialogue
                .say("A breakpoint goes on a call. :break F2 stops at those of F2.");
        };
        match self.breakpoints.number_of(&Breakpoint::at(step)) {
            Some(number) => self.delete_breakpoints(Some(number)),
            None => self.add_breakpoint(Breakpoint::at(step)),
        }
    }
}
