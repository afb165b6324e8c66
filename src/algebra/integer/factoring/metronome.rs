//! Noticing, at little cost, that an attempt should end.

/// Asks `stop` after about the same amount of work, whatever the size of the numbers.
pub struct Metronome<'a> {
    stop: &'a dyn Fn() -> bool,
    period: usize,
    ticks: usize,
}

impl<'a> Metronome<'a> {
    pub fn new(width: usize, stop: &'a dyn Fn() -> bool) -> Self {
        Self { stop, period: (1 << 12) / (width * width), ticks: 0 }
    }

    /// Counts a few products. Gives nothing when it is time to stop.
    pub fn tick(&mut self) -> Option<()> {
        self.ticks += 1;
        if self.ticks <= self.period {
            return Some(());
        }
        self.ticks = 0;
        (!(self.stop)()).then_some(())
    }
}
