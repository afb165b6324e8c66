//! A proof as it stands in its JSON file. Indices count from 0.

use serde::{Deserialize, Serialize};

/// It is written as a string, and may be read from a JSON integer too.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(untagged, expecting = "expected an integer, or its digits as a string")]
pub enum Integer {
    Digits(String),
    Short(i64),
}

/// A polynomial: each coefficient, with an exponent for each variable.
pub type TermList = Vec<(Integer, Vec<u32>)>;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Proof {
    pub claim: Claim,
    pub points: Vec<Point>,
    pub arguments: Vec<Argument>,
}

/// A field that may be null must still be there, so that nothing is claimed by default.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Claim {
    pub variables: Vec<String>,
    pub equations: Vec<TermList>,
    pub nonzero: Vec<TermList>,
    /// Those of a projective space.
    #[serde(deserialize_with = "Option::deserialize")]
    pub weights: Option<Vec<u32>>,
    /// The minors of the Jacobian that have this size vanish too.
    #[serde(deserialize_with = "Option::deserialize")]
    pub codimension: Option<usize>,
    pub primes: Vec<Integer>,
}

/// A solution in F_p\[t\] modulo `field`. Coefficients ascend.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Point {
    pub prime: Integer,
    pub field: Vec<Integer>,
    pub coordinates: Vec<Vec<Integer>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Argument {
    /// In projective space, the variable that is 1. Those before it are 0.
    #[serde(deserialize_with = "Option::deserialize")]
    pub chart: Option<usize>,
    /// 0 for identities over Z.
    pub modulus: Integer,
    pub steps: Vec<Step>,
    /// Those whose product is the last lemma.
    pub inequations: Vec<usize>,
}

/// constant · lemma ^ power = the sum of the terms.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Step {
    pub constant: Integer,
    pub lemma: TermList,
    pub power: u32,
    pub terms: Vec<Term>,
}

/// The cofactor times an equation, or else an earlier lemma, or else a minor.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Term {
    pub cofactor: TermList,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub equation: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lemma: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rows: Option<Vec<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub columns: Option<Vec<usize>>,
}
