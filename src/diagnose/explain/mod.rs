//! Sentences that say why a prime breaks a call, and remarks on what is no divergence.

mod culprits;
mod evidence;
mod remarks;
mod sentences;
mod words;

use super::pair::Pair;
use crate::error::Result;
use crate::geometry::Budget;
use crate::trace::Trace;

/// Fills in an outline. What is done before a failure stays.
pub fn explain(pair: &Pair, trace: &mut Trace, budget: &Budget) -> Result<()> {
    budget.control.stage("explaining");
    remarks::on_equations(trace);
    remarks::on_multiplicities(trace);
    let names = &trace.system.variables;
    for event in trace.events.iter_mut().filter(|event| !event.causes.is_empty()) {
        event.explanations = sentences::Origin::new(pair, names, event, budget).explanations()?;
    }
    remarks::on_normal_position(pair, trace, budget)
}
