//! The flags that say which set is meant.

use super::input::{Input, Loaded};
use super::messages;
use super::work::Invocation;
use crate::diagnose::Analysis;
use crate::error::Result;
use crate::system::System;

#[derive(clap::Args)]
pub struct QuestionFlags {
    /// Leave out the components on which this polynomial vanishes; may be repeated
    #[arg(long, value_name = "G", allow_hyphen_values = true, help_heading = "Question")]
    nonzero: Vec<String>,

    /// Work in projective space; the polynomials are homogenised unless all are forms
    #[arg(long, help_heading = "Question")]
    projective: bool,

    /// Examine the singular points of the set, in place of the set
    #[arg(long, help_heading = "Question")]
    smooth: bool,
}

impl QuestionFlags {
    /// Reads the input, and puts the question to it. A trace stays one unless the question is new.
    pub fn source(&self, invocation: &Invocation, input: &Input) -> Result<Loaded> {
        let source = invocation.source(input)?;
        let given = source.system();
        let mut system = self.pose(given, invocation)?;
        if matches!(source, Loaded::System(_)) {
            system.remark_on_cone();
        }
        let new = system.remarks.iter().filter(|remark| !given.remarks.contains(remark));
        new.for_each(|remark| messages::note(remark));
        Ok(match source {
            Loaded::Trace(trace) if trace.system == system => Loaded::Trace(trace),
            Loaded::Trace(trace) => Loaded::Reposed(system, trace.prime),
            _ => Loaded::System(system),
        })
    }

    fn pose(&self, given: &System, invocation: &Invocation) -> Result<System> {
        if self.nonzero.is_empty() && !self.projective && !self.smooth {
            return Ok(given.clone());
        }
        let plain = given.clone().without_minors();
        let mut system = plain.clone();
        for text in &self.nonzero {
            system = system.with_nonzero_within("--nonzero", text, invocation.limits)?;
        }
        if self.projective {
            system = system.in_projective_space()?;
        }
        if system == plain && (given.smooth.is_some() || !self.smooth) {
            return Ok(given.clone());
        }
        if !self.smooth && given.smooth.is_none() {
            return Ok(system);
        }
        Analysis::new(system, invocation.options).singular_locus(&invocation.control)
    }
}

/// For the commands whose result has no line that points to `--smooth`.
pub fn note_declared(system: &System) {
    if system.is_declared_variety && system.smooth.is_none() {
        messages::note("--smooth asks where this variety turns singular.");
    }
}
