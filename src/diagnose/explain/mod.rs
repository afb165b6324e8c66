//! Sentences that say what a prime changes and why, and remarks on what is no divergence.

mod appearance;
mod changes;
mod check;
mod citation;
mod direction;
mod evidence;
mod identity;
mod narrator;
mod origins;
mod reasons;
mod record;
mod remarks;
mod resultant;
mod story;

pub use changes::summary;
pub use check::Check;
pub use narrator::Narrator;
pub use record::changes_without_steps;

use super::pair::Pair;
use crate::error::Result;
use crate::fibre::SpecialFibre;
use crate::geometry::Budget;
use crate::trace::Trace;

/// Fills in an outline, the changes first, and tells of each gain. What is done before a failure stays.
pub fn explain(
    pair: &Pair,
    trace: &mut Trace,
    fibre: Option<&SpecialFibre>,
    tell: &dyn Fn(&Trace),
    budget: &Budget,
) -> Result<()> {
    remarks::on_equations(trace);
    remarks::on_multiplicities(trace);
    let system = trace.system.clone();
    let narrator = Narrator::new(pair, &system, &trace.events, fibre, budget);
    origins::record_degrees(&narrator, trace);
    // A trace can be long, and that of a good prime gains nothing worth a copy.
    let tell = if trace.first_divergence.is_some() { tell } else { &|_: &Trace| () };
    tell(trace);
    budget.control.stage("finding what changes");
    record::changes(&narrator, trace, tell);
    budget.control.stage("explaining");
    origins::record(&narrator, trace, tell);
    narrator.outcome()?;
    if pair.is_whole() {
        remarks::on_normal_position(pair, trace, budget)?;
        trace.lacks = None;
    }
    Ok(())
}
