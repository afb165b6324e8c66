//! The components at a position, choosing one, and walking its history.

use std::sync::Arc;

use super::State;
use super::parts::choice::ToFollow;
use crate::diagnose::{Fate, FateKind, History};
use crate::trace::{Status, Trace};
use crate::tui::model::entry::{Entry, entries};
use crate::tui::model::fate::culprit;
use crate::tui::model::goal::Goal;
use crate::tui::model::text::shortened_path;
use crate::tui::model::tree::{Direction, Position};
use crate::tui::view::{Pane, View};
use crate::tui::work::jobs;

/// An entry with its fates.
pub struct FatedEntry<'a> {
    pub index: usize,
    pub entry: Entry<'a>,
    /// Empty until they are known.
    pub fates: &'a [Fate],
}

/// An entry, and one of its fates.
type FateIndex = (usize, usize);

impl State {
    /// The outer option is empty until they were sought, and the inner if the value was too large.
    pub fn fates_of(&self, trace: &Trace, entry: &Entry) -> Option<Option<&Arc<[Fate]>>> {
        self.store.fates.get(&(trace.prime.clone(), entry.fate_slot(trace)?)).map(Option::as_ref)
    }

    /// The entries at the cursor. Of the parts of a zero set, those that differ come first.
    pub fn groups<'a>(&'a self, trace: &'a Trace) -> Vec<FatedEntry<'a>> {
        let group = |(index, entry)| {
            let fates = self.fates_of(trace, &entry).flatten().map_or(&[][..], |fates| fates);
            FatedEntry { index, entry, fates }
        };
        let mut groups: Vec<_> =
            entries(trace, self.navigation.cursor).into_iter().enumerate().map(group).collect();
        if self.navigation.cursor.step().is_none() {
            groups.sort_by_key(|group| group.entry.status == Status::Same);
        }
        groups
    }

    /// All fates at the cursor, in the order of the screen.
    pub(super) fn listed<'a>(&'a self, trace: &'a Trace) -> Vec<(FateIndex, &'a Fate)> {
        let of_group = |group: FatedEntry<'a>| {
            group.fates.iter().enumerate().map(move |(index, fate)| ((group.index, index), fate))
        };
        self.groups(trace).into_iter().flat_map(of_group).collect()
    }

    /// The one that stands for the followed component here: itself, or else the first of its kin.
    pub fn chosen<'a>(&'a self, trace: &'a Trace) -> Option<(FateIndex, &'a Fate)> {
        let (_, followed) = self.choice.followed()?;
        let kin = self.listed(trace).into_iter().filter(|(_, fate)| self.choice.is_kin(fate));
        kin.min_by_key(|((entry, _), fate)| {
            (*entry != self.navigation.selected, fate.identity() != *followed)
        })
    }

    pub(super) fn follow(&mut self, trace: &Trace, (entry, index): FateIndex) {
        let entries = entries(trace, self.navigation.cursor);
        let Some(chosen) = entries.get(entry) else { return };
        let fate = self.fates_of(trace, chosen).flatten().and_then(|fates| fates.get(index));
        let (Some(fate), Some(slot)) = (fate, chosen.fate_slot(trace)) else { return };
        self.choice.follow(slot, fate.identity());
        self.tasks.remove(&Goal::History);
        self.tasks.failures.remove(&Goal::History);
        self.navigation.path.clear();
        self.navigation.selected = entry;
        self.screen.viewport(Pane::Values).detached = false;
    }

    /// Chooses the fate so many places on, or with none chosen the first.
    pub(super) fn move_among_fates(&mut self, places: isize) {
        let Some(trace) = self.need_trace() else { return };
        self.panes.view = View::Fates;
        let listed: Vec<_> = self.listed(&trace).into_iter().map(|(index, _)| index).collect();
        let here = self.chosen(&trace).and_then(|(at, _)| listed.iter().position(|&it| it == at));
        let next = here.map_or(0, |here| here.saturating_add_signed(places));
        match listed.get(next).or(listed.last()) {
            Some(&index) => self.follow(&trace, index),
            None if self.navigation.cursor.depth() > 1 => {
                self.dialogue.say("Components are chosen on a call. F goes out to it.")
            }
            None if entries(&trace, self.navigation.cursor)
                .iter()
                .all(|it| !it.has_components(&trace)) =>
            {
                self.dialogue.say("There is no component here.");
            }
            None => {
                // In a replay, and for a large value, this is the user's word to go ahead.
                for slot in self.unpaired(&trace, true) {
                    self.pair(&trace, slot, true);
                }
                self.choice.seek(ToFollow::First);
            }
        }
    }

    pub(super) fn find_history(&mut self, trace: &Arc<Trace>) {
        if let Some((slot, identity)) = self.choice.followed() {
            let work = jobs::history(
                self.opened.analysis.as_far_as(trace),
                trace.clone(),
                slot,
                identity.clone(),
            );
            self.start(Goal::History, false, "following the component", work);
        }
    }

    pub(super) fn lacks_history(&self) -> bool {
        self.choice.is_following() && self.choice.history().is_none()
    }

    pub(super) fn take_history(&mut self, history: History) {
        let Some(trace) = self.opened.trace.clone().filter(|_| self.choice.is_following()) else {
            return;
        };
        self.navigation.path = history.turns.clone();
        if let Some(direction) = self.choice.set_history(history) {
            self.walk(&trace, direction);
        }
    }

    /// Goes to the next call at which something happens to the followed component or its kin.
    pub(super) fn walk(&mut self, trace: &Trace, direction: Direction) {
        let Some(History { turns, reaches_result, is_whole, .. }) = self.choice.history().cloned()
        else {
            self.choice.walk_later(direction);
            self.tasks.failures.remove(&Goal::History);
            return self.dialogue.say("Finding its history…");
        };
        // An equation and the result show the sets after their last call.
        let last = trace
            .events
            .partition_point(|event| event.call.i <= self.navigation.cursor.equation(trace));
        let (before, after) =
            self.navigation.cursor.step().map_or((last + 1, last), |step| (step, step));
        let to = match direction {
            Direction::Back => turns.iter().rfind(|&&step| step < before),
            Direction::Forward => turns.iter().find(|&&step| step > after),
        };
        let ends_in_the_result = direction == Direction::Forward
            && reaches_result
            && self.navigation.cursor != Position::Result;
        let doubt = if is_whole { "" } else { " Large sets were passed over." };
        match to
            .map(|&step| Position::Call(step))
            .or(ends_in_the_result.then_some(Position::Result))
        {
            Some(position) => {
                self.go(trace, position);
                let end = match reaches_result {
                    true if trace.lacks_stages() => " → …",
                    true => " → result",
                    false => "",
                };
                self.dialogue.say(format!(
                    "Its history: {}{end}. w goes back, W on.{doubt}",
                    shortened_path(&turns)
                ));
            }
            None if direction == Direction::Back => {
                self.dialogue.say(format!("Its history starts here.{doubt}"))
            }
            None => self.dialogue.say(format!("Its history ends here.{doubt}")),
        }
    }

    /// The fate at the cursor that the selected change tells of, at its step or in the result.
    pub fn culprit(&self, trace: &Trace) -> Option<FateIndex> {
        let change = self.selected_change(trace)?;
        let scene = match self.navigation.cursor {
            Position::Result => &change.result,
            Position::Call(step) if change.step == Some(step) => &change.source,
            _ => return None,
        };
        let listed = self.listed(trace);
        culprit(listed.iter().map(|it| it.1), change.kind, scene).map(|index| listed[index].0)
    }

    /// After a move or new fates: takes up what was sought, or selects the value that has the kin.
    pub(super) fn keep_in_view(&mut self, trace: &Trace) {
        if let Some(sought) = self.choice.sought() {
            let is_ready = |entry: &Entry| {
                entry.is_input
                    || !entry.has_components(trace)
                    || self.fates_of(trace, entry).is_some()
            };
            let found = match sought {
                ToFollow::Culprit => self.culprit(trace),
                ToFollow::First => self.listed(trace).first().map(|first| first.0),
            };
            if !entries(trace, self.navigation.cursor).iter().all(is_ready) {
                return;
            }
            // A large value may be paired later, so the search goes on unless something waits for it.
            let is_pairing = self
                .tasks
                .running
                .iter()
                .any(|task| task.asked && matches!(task.goal, Goal::Fates(..)));
            if found.is_some() || !is_pairing {
                let unprinted = self.choice.stop_seeking();
                match (found, &unprinted) {
                    (Some(found), _) => self.follow(trace, found),
                    (None, None) => self.choice.seek(sought),
                    (None, Some(_)) => {}
                }
                unprinted.into_iter().for_each(|text| self.print(text));
            }
        } else if self.choice.is_following() {
            let kin = self.listed(trace).into_iter().filter(|(_, fate)| self.choice.is_kin(fate));
            let telling =
                kin.min_by_key(|((entry, _), fate)| (fate.kind == FateKind::Same, *entry));
            self.navigation.selected =
                telling.map_or(self.navigation.selected, |((entry, _), _)| entry);
        }
    }
}
