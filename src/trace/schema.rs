//! Format version 3, field by field. The small types that it shares with memory are part of it. The
//! checksum is taken of the fields, so a new one must be left out wherever it says nothing.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::layout::bare;
use super::{
    Cause, Change, Component, Doubt, Engine, Equations, Explanation, Limits, Multiplicities,
    PrintedRun, Shortfall, Side, Sides, Slice, Status, ValueId, Verdict,
};
use crate::decompose::{Call, Op, Role};
use crate::system::Smooth;

pub const FORMAT_VERSION: u64 = 3;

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
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub partial: Option<Shortfall>,
    pub verdict: Verdict,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub doubt: Option<Doubt>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub fibre: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub changes: Vec<Change>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reasons: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub first_divergence: Option<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub blame: Vec<usize>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub blames_origins: bool,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub heals_after: Option<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub remarks: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub printed: Option<PrintedRun>,
    pub results: Vec<Port>,
    pub values: Vec<Value>,
    pub events: Vec<Event>,
    #[serde(skip_serializing_if = "String::is_empty")]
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
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub weights: Vec<u32>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub hyperelliptic: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub homogenised: bool,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub number_field: Option<NumberField>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub smooth: Option<Smooth>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub characteristic: Option<String>,
    /// That of monomials, unless it is grevlex.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub order: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub remarks: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub chart: Option<AffineChart>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NumberField {
    pub generator: String,
    /// Left out when it is 1.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub cleared: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AffineChart {
    pub unit: String,
    pub all_empty: bool,
    pub whole: Box<System>,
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
    /// Of all other fields, written as compact JSON. So it does not see the layout of the file.
    pub fn expected_checksum(&mut self) -> String {
        let checksum = std::mem::take(&mut self.checksum);
        let fields = serde_json::to_vec(self).expect("plain data can be written");
        self.checksum = checksum;
        fingerprint(fields.into_iter())
    }
}

/// 64-bit FNV-1a.
pub fn fingerprint(bytes: impl Iterator<Item = u8>) -> String {
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", bytes.fold(0xcbf2_9ce4_8422_2325, mix))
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
