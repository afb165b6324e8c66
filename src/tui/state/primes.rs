//! Searching for the primes, and changing to another.

use super::State;
use crate::tui::model::goal::Goal;
use crate::tui::model::text::abridged;
use crate::tui::view::Pane;
use crate::tui::work::jobs;

impl State {
    pub(super) fn list_primes(&mut self) {
        self.panes.overlay = Some(Pane::Primes);
        if !self.primes.was_searched() {
            self.search_primes();
        }
    }

    pub(super) fn search_primes(&mut self) {
        if self.primes.is_complete() {
            return self.dialogue.say("The list is complete.");
        }
        if self.tasks.find(&Goal::Primes).is_none() {
            let factoring = self.primes.begin_search();
            let work = jobs::primes(self.opened.atlas.clone(), factoring);
            self.start(Goal::Primes, true, "finding the primes", work);
        }
    }

    pub(super) fn click_prime(&mut self, row: usize) {
        match row as isize - self.primes.selected() as isize {
            0 => self.choose_listed_prime(),
            rows => self.primes.move_by(rows),
        }
    }

    pub(super) fn choose_listed_prime(&mut self) {
        match self.primes.findings.get(self.primes.selected()) {
            Some(finding) => self.choose_prime(finding.prime.to_string()),
            None => self.dialogue.say("Type a prime to try it."),
        }
    }

    /// The old trace stays on the screen until the new one is there, so a failure loses nothing.
    pub(super) fn choose_prime(&mut self, prime: String) {
        self.panes.overlay = None;
        if let Some(recorded) = self.opened.recorded().filter(|t| t.prime.to_string() == prime)
            && !self.opened.has_new_settings()
        {
            self.tasks.remove(&Goal::Run);
            self.turn_to_chart(self.opened.first.clone());
            self.opened.analysis = self.opened.first.clone();
            return self.show(recorded);
        }
        self.run_at(prime);
    }

    pub(super) fn run_at(&mut self, prime: String) {
        self.opened.await_run(&prime);
        let label = format!("p = {}", abridged(&prime, 16));
        self.start(Goal::Run, true, label, jobs::run(self.opened.atlas.clone(), prime));
    }
}
