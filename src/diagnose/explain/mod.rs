//! Sentences that say what a prime changes and why, and remarks on what is no divergence.

mod appearance;
mod changes;
mod citation;
mod evidence;
mod identity;
mod narrator;
mod origins;
mod remarks;
mod resultant;
mod story;

pub use changes::{changes_without_steps, summary};
pub use narrator::Narrator;

use super::pair::Pair;
use crate::error::Result;
use crate::fibre::SpecialFibre;
use crate::geometry::Budget;
use crate::trace::Trace;

/// Fills in an outline, the changes first. What is done before a failure stays.
pub fn explain(
    pair: &Pair,
    trace: &mut Trace,
    fibre: Option<&SpecialFibre>,
    budget: &Budget,
) -> Result<()> {
    trace.blames_origins = false;
    remarks::forget(trace);
    remarks::on_equations(trace);
    remarks::on_multiplicities(trace);
    let system = trace.system.clone();
    let narrator = Narrator::new(pair, &system, &trace.events, fibre, budget);
    budget.control.stage("finding what changes");
    changes::record(&narrator, trace);
    budget.control.stage("explaining");
    origins::record(&narrator, trace);
    narrator.outcome()?;
    remarks::on_normal_position(pair, trace, budget)
}
