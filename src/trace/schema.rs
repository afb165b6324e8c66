//! Format version 2, field by field. Version 1 is the same without `changes`, and has the plain
//! question alone. The small types that it shares with memory are part of it: a change to their
//! fields needs a new version.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::layout::bare;
use super::{
    Cause, Change, Component, Engine, Equations, Explanation, Limits, Multiplicities, PrintedRun,
    Side, Sides, Slice, Status, ValueId, Verdict,
};
use crate::decompose::{Call, Op, Role};
use crate::system::Smooth;

pub const FORMAT_VERSION: u64 = 2;

/// The ids of a set over Q and over F_p, and how they compare.
pub type Port = (usize, usize, Status);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Trace {
    pub version: u64,
    pub system: System,
    pub prime: String,
    pub seed: u64,
    pub engine: Engine,
    pub limits: Limits,
    pub verdict: Verdict,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub changes: Vec<Change>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub first_divergence: Option<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub blame: Vec<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub heals_after: Option<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub remarks: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub printed: Option<PrintedRun>,
    pub results: Vec<Port>,
    pub values: Vec<Value>,
    pub events: Vec<Event>,
    pub checksum: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct System {
    pub variables: Vec<String>,
    pub equations: Vec<String>,
    /// Left out when all are 1.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub multipliers: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub nonzero: Vec<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub projective: bool,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub smooth: Option<Smooth>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub characteristic: Option<String>,
    /// That of monomials, unless it is grevlex.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub order: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub remarks: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Value {
    pub id: usize,
    pub side: Side,
    pub dimension: usize,
    pub degree: usize,
    /// The step and the role of the output that first has this value.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub from: Option<(usize, Role)>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub equations: Option<Equations>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub components: Vec<Component>,
    /// Terms as a coefficient and a monomial in brackets.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub form: Vec<(String, String)>,
    /// In place of a form that is too large.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub box_count: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub slice: Option<Slice>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub normal_position: Option<bool>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Event {
    pub step: usize,
    pub op: Op,
    pub i: usize,
    pub k: usize,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub l: Option<usize>,
    /// Left out when all are empty, as are the outputs.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub inputs: Vec<Port>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub outputs: Vec<Port>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub multiplicities: Option<Sides<Multiplicities>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lines: Vec<Intermediate>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub causes: Vec<Cause>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub explanations: Vec<Explanation>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub remarks: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Intermediate {
    pub name: String,
    pub formula: String,
    pub rational: String,
    pub modular: String,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub rational_id: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub modular_id: Option<usize>,
    pub status: Status,
}

impl Trace {
    /// FNV-1a over the equations, the slices and the cited integers. Recomputation takes the first
    /// as given, and the others rest on free choices, so an edit could leave a trace that is true.
    pub fn expected_checksum(&self) -> String {
        let slices =
            self.values.iter().filter_map(|value| value.slice.as_ref()).flat_map(|slice| {
                let modulus = slice.extension.as_ref().map(|extension| &extension.1);
                let forms = slice.hyperplanes.iter().chain([&slice.parameter, &slice.q]);
                forms.chain(&slice.numerators).chain(modulus)
            });
        let explanations = self.events.iter().flat_map(|event| &event.explanations);
        let cited = explanations.filter_map(|explanation| explanation.integer.as_ref());
        let cited = cited.chain(self.changes.iter().filter_map(|change| change.integer.as_ref()));
        let system = self.system.equations.iter().chain(&self.system.multipliers);
        let texts = system.chain(&self.system.nonzero).chain(slices).chain(cited);
        let bytes = texts.flat_map(|text| text.bytes().chain(*b"\n"));
        let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        format!("{:016x}", bytes.fold(0xcbf2_9ce4_8422_2325, mix))
    }
}

/// What a list of ports stands for when it is left out.
pub struct Empties(HashMap<(Side, Option<usize>), ValueId>);

impl Empties {
    pub fn among(values: &[super::Value]) -> Self {
        let empty = values.iter().enumerate().rev().filter(|(_, value)| value.degree == 0);
        let entries = empty.flat_map(|(id, value)| {
            [Some(value.dimension), None].map(|dimension| ((value.side, dimension), ValueId(id)))
        });
        Self(entries.collect())
    }

    /// On each side the first empty value of that dimension, or else the first of any.
    pub fn ports(&self, dimensions: &[usize]) -> Option<Vec<Port>> {
        let id = |side, dimension| {
            self.0.get(&(side, Some(dimension))).or(self.0.get(&(side, None))).map(|id| id.0)
        };
        let port = |&k| Some((id(Side::Rational, k)?, id(Side::Modular, k)?, Status::Same));
        dimensions.iter().map(port).collect()
    }
}

pub fn input_dimensions(call: Call) -> Vec<usize> {
    match call.op {
        Op::SeparateHypersurface | Op::Exclude => vec![call.k],
        Op::Intersection => vec![call.k + 1],
        Op::Union | Op::Separate => vec![call.k, call.l.unwrap_or(call.k)],
    }
}

pub fn output_dimensions(call: Call) -> Vec<usize> {
    vec![call.k; call.op.outputs().len()]
}
