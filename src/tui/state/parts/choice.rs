//! The component and the change that the user has picked.

use crate::decompose::Slot;
use crate::diagnose::{Fate, History, Identity};
use crate::tui::model::tree::Direction;

/// The component that is chosen.
struct Followed {
    /// The value that it was chosen in.
    slot: Slot,
    identity: Identity,
    history: Option<History>,
    /// The walk that was asked for before the history was there.
    walk: Option<Direction>,
}

/// A component that is to be followed, once the fates at the cursor are there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ToFollow {
    /// That of the selected change.
    Culprit,
    First,
}

#[derive(Default)]
pub struct Choice {
    followed: Option<Followed>,
    /// The selected reason of the result.
    pub reason: usize,
    sought: Option<ToFollow>,
    /// A polynomial to print on that, once it is found.
    unprinted: Option<String>,
    /// Whether the components that stay the same are listed beside those that differ.
    pub shows_same: bool,
}

impl Choice {
    pub fn is_following(&self) -> bool {
        self.followed.is_some()
    }

    pub fn let_go(&mut self) {
        self.followed = None;
        self.stop_seeking();
    }

    /// Has a component followed as soon as it is known.
    pub fn seek(&mut self, sought: ToFollow) {
        self.sought = Some(sought);
    }

    pub fn sought(&self) -> Option<ToFollow> {
        self.sought
    }

    pub fn follow(&mut self, slot: Slot, identity: Identity) {
        self.followed = Some(Followed { slot, identity, history: None, walk: None });
        self.sought = None;
    }

    /// The component that is followed, and the value that it was chosen in.
    pub fn followed(&self) -> Option<(Slot, &Identity)> {
        self.followed.as_ref().map(|followed| (followed.slot, &followed.identity))
    }

    pub fn history(&self) -> Option<&History> {
        self.followed.as_ref()?.history.as_ref()
    }

    /// For when the trace has grown.
    pub fn forget_history(&mut self) {
        if let Some(followed) = &mut self.followed {
            followed.history = None;
        }
    }

    pub fn walk_later(&mut self, direction: Direction) {
        if let Some(followed) = &mut self.followed {
            followed.walk = Some(direction);
        }
    }

    /// Gives the walk that has waited for it.
    pub fn set_history(&mut self, history: History) -> Option<Direction> {
        let followed = self.followed.as_mut()?;
        followed.history = Some(history);
        followed.walk.take()
    }

    /// Gives what was to be printed.
    pub fn stop_seeking(&mut self) -> Option<String> {
        self.sought = None;
        self.unprinted.take()
    }

    pub fn print_later(&mut self, text: String) {
        self.unprinted = Some(text);
    }

    /// Whether a fate is the one that is followed, comes from it, or gives rise to it.
    pub fn is_kin(&self, fate: &Fate) -> bool {
        self.followed.as_ref().is_some_and(|followed| {
            let identity = fate.identity();
            let has_it = |history: &History| history.kin.contains(&identity);
            identity == followed.identity || followed.history.as_ref().is_some_and(has_it)
        })
    }
}
