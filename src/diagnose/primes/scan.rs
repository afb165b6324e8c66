//! The divergent primes of some ranges.

use std::sync::Arc;

use super::judge::SetJudge;
use super::{Finding, Quest};
use crate::control::Control;
use crate::diagnose::{Atlas, Depth, Docket, Ranges};
use crate::error::Result;
use crate::parallel::on_workers;

impl Atlas {
    pub fn scan(&self, ranges: &Ranges, docket: &Docket<Finding>, control: &Control) -> Result<()> {
        let over_q = Arc::new(self.over_q(control)?);
        docket.update(|entries| entries.over_q = Some(over_q));
        let chart = &self.charts(control)?[0];
        let takes_steps = !chart.system().lacks_minors();
        if takes_steps {
            on_workers(|| chart.rational(&control.silent()))?;
        }
        let depth = if takes_steps { Depth::Verdict } else { Depth::Answer };
        let judge = SetJudge { atlas: self, quest: Quest::Explained, depth };
        docket.scan(&judge, ranges, takes_steps, control)
    }
}
