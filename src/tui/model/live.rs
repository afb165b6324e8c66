//! The calls of a run that is still under way, known by their degrees alone.

use super::SIDES;
use super::tree::idles;
use crate::decompose::{Call, Shape, Slot};
use crate::trace::{Side, Sides};

/// The output degrees of the calls made so far, by step.
#[derive(Default)]
pub struct Live(Sides<Vec<Vec<usize>>>);

impl Live {
    pub fn record(&mut self, modular: bool, step: usize, degrees: Vec<usize>) {
        let calls = if modular { &mut self.0.modular } else { &mut self.0.rational };
        // A second draw starts over, and what the first one showed stays until it is replaced.
        if calls.len() < step {
            calls.resize(step, Vec::new());
        }
        if let Some(call) = step.checked_sub(1).map(|index| &mut calls[index]) {
            *call = degrees;
        }
    }

    pub fn degrees(&self, side: Side, step: usize) -> &[usize] {
        self.0.on(side).get(step - 1).map_or(&[], Vec::as_slice)
    }

    /// The degree of an output, once its call is made.
    pub fn degree(&self, side: Side, slot: Slot) -> Option<usize> {
        if slot == Slot::SPACE {
            return Some(1);
        }
        let index = usize::from(slot.role == crate::decompose::Role::Proper);
        self.degrees(side, slot.step).get(index).copied()
    }

    /// The calls made on either side that had something to do, with their steps.
    pub fn calls(&self, shape: Shape) -> Vec<(usize, Call)> {
        let made = self.0.rational.len().max(self.0.modular.len());
        let empty = |slot: Option<Slot>| {
            SIDES
                .iter()
                .all(|&side| slot.and_then(|slot| self.degree(side, slot)).unwrap_or(0) == 0)
        };
        let busy = |call: Call| !idles(call.op, shape.inputs(call).into_iter().map(empty));
        (1..=made).zip(shape.calls()).filter(|&(_, call)| busy(call)).collect()
    }
}
