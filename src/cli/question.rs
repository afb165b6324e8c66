//! The flags that say which set is meant.

use super::input::{Input, Loaded};
use super::messages;
use super::work::Invocation;
use crate::diagnose::pose;
use crate::error::Result;
use crate::system::{Declared, Question, System, read_weights};

#[derive(clap::Args)]
pub struct QuestionFlags {
    /// Leave out the components on which this polynomial vanishes; may be repeated
    #[arg(long, value_name = "G", allow_hyphen_values = true, help_heading = "Question")]
    nonzero: Vec<String>,

    /// Work in projective space; the polynomials are homogenised unless all are forms
    #[arg(long, help_heading = "Question")]
    projective: bool,

    #[command(flatten)]
    weights: WeightsFlag,

    /// Examine the singular points of the set, in place of the set
    #[arg(long, help_heading = "Question")]
    smooth: bool,

    /// Examine the set itself, also of a declared elliptic or hyperelliptic curve
    #[arg(long, conflicts_with = "smooth", help_heading = "Question")]
    no_smooth: bool,
}

#[derive(clap::Args)]
pub struct WeightsFlag {
    /// Work in a weighted projective space, as in z=2,w=3; other variables have weight 1
    #[arg(long, value_name = "NAME=WEIGHT", help_heading = "Question")]
    weights: Vec<String>,
}

impl WeightsFlag {
    pub fn read(&self) -> Result<Vec<(String, u32)>> {
        let lists = self.weights.iter().map(|text| read_weights(text));
        Ok(lists.collect::<Result<Vec<_>>>()?.concat())
    }
}

/// What a command makes of a declared elliptic or hyperelliptic curve.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DeclaredCurve {
    BadReduction,
    AffineEquation,
}

impl QuestionFlags {
    /// Reads the input, and puts the question to it. A trace stays one unless the question is new.
    pub fn source(
        &self,
        invocation: &Invocation,
        input: &Input,
        curve: DeclaredCurve,
    ) -> Result<Loaded> {
        let source = invocation.source(input)?;
        let given = source.system().whole();
        let is_curve = given.declared == Declared::Curve
            && curve == DeclaredCurve::BadReduction
            && !self.no_smooth;
        if is_curve && !self.smooth {
            messages::note(
                "A declared curve is asked about its bad reduction; --no-smooth asks about its set \
                 of points.",
            );
        }
        let system = self.pose(given, is_curve, invocation)?;
        let is_new = system != *given;
        if is_new || matches!(source, Loaded::System(_)) {
            note_news(given, &system);
        }
        Ok(match source {
            Loaded::Trace(trace) if !is_new => Loaded::Trace(trace),
            Loaded::Trace(trace) => Loaded::Reposed(system, trace.prime),
            _ => Loaded::System(system),
        })
    }

    fn pose(&self, given: &System, is_curve: bool, invocation: &Invocation) -> Result<System> {
        let question = Question {
            is_projective: self.projective || is_curve,
            weights: self.weights.read()?,
            is_smooth: !self.no_smooth && (self.smooth || is_curve || given.smooth.is_some()),
        };
        let asks_nothing = self.nonzero.is_empty()
            && !(question.is_projective || self.smooth || self.no_smooth)
            && question.weights.is_empty();
        if asks_nothing {
            return Ok(given.clone());
        }
        let mut system = given.clone().without_minors();
        for text in &self.nonzero {
            system = system.with_nonzero_within("--nonzero", text, invocation.limits)?;
        }
        pose(system, &question, invocation.options, &invocation.control)
    }
}

/// The notes that came with posing a question.
pub fn note_news(given: &System, posed: &System) {
    let notes = posed.notes().into_iter();
    notes.filter(|note| !given.remarks.contains(note)).for_each(|note| messages::note(&note));
}

/// For the commands whose result has no line that points to `--smooth`.
pub fn note_declared(system: &System) {
    if system.declared != Declared::Equations && system.smooth.is_none() {
        messages::note("`chowder reduction` asks where this variety turns singular.");
    }
}
