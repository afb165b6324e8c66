//! A trace as the debugger sees it: places in it, what stands at each, and ways between them.
//! Nothing here knows of keys or of the screen.

pub mod breakpoint;
pub mod edit;
pub mod entry;
pub mod examples;
pub mod fate;
pub mod figure;
pub mod goal;
pub mod inside;
pub mod narrate;
pub mod search;
pub mod setting;
pub mod sheet;
pub mod store;
pub mod text;
pub mod tree;
pub mod why;

use crate::trace::{Port, Side, Sides, ValueId};

pub const SIDES: [Side; 2] = [Side::Rational, Side::Modular];

impl<T> Sides<T> {
    pub(super) fn from_fn(mut make: impl FnMut(Side) -> T) -> Self {
        Self { rational: make(Side::Rational), modular: make(Side::Modular) }
    }

    pub(super) fn on(&self, side: Side) -> &T {
        match side {
            Side::Rational => &self.rational,
            Side::Modular => &self.modular,
        }
    }
}

impl Port {
    pub(super) fn on(&self, side: Side) -> ValueId {
        if side == Side::Rational { self.rational } else { self.modular }
    }
}
