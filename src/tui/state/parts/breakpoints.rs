//! The breakpoints that are set. The user knows them by their numbers, from 1.

use crate::tui::model::breakpoint::Breakpoint;

#[derive(Default)]
pub struct Breakpoints(Vec<Breakpoint>);

impl Breakpoints {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn numbered(&self) -> impl Iterator<Item = (usize, &Breakpoint)> {
        (1..).zip(&self.0)
    }

    pub fn number_of(&self, breakpoint: &Breakpoint) -> Option<usize> {
        self.numbered().find(|it| it.1 == breakpoint).map(|it| it.0)
    }

    /// Gives its number. One that is set already moves to the end.
    pub fn add(&mut self, breakpoint: Breakpoint) -> usize {
        self.0.retain(|old| *old != breakpoint);
        self.0.push(breakpoint);
        self.0.len()
    }

    pub fn delete(&mut self, number: usize) -> Option<Breakpoint> {
        (1..=self.0.len()).contains(&number).then(|| self.0.remove(number - 1))
    }

    /// Says how many there were.
    pub fn delete_all(&mut self) -> usize {
        std::mem::take(&mut self.0).len()
    }

    /// For a system whose calls have other numbers.
    pub fn forget_steps(&mut self) {
        self.0.retain(|breakpoint| !breakpoint.counts_steps());
    }
}
