//! The calls of the loop: their order, and which output feeds which input.

use serde::{Deserialize, Serialize};

use crate::system::System;

/// One of the paper's four procedures, or ours for inequations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Op {
    SeparateHypersurface,
    Intersection,
    Union,
    Separate,
    Exclude,
}

impl Op {
    pub fn outputs(self) -> &'static [Role] {
        match self {
            Op::SeparateHypersurface => &[Role::Zero, Role::Proper],
            Op::Intersection => &[Role::J],
            Op::Union => &[Role::W],
            Op::Separate | Op::Exclude => &[Role::Kept, Role::Dropped],
        }
    }

    /// The outputs that count for a divergence. What is dropped follows from what is kept.
    pub fn compared(self) -> &'static [Role] {
        match self {
            Op::Separate | Op::Exclude => &[Role::Kept],
            _ => self.outputs(),
        }
    }

    /// On the screen, in reports and in the manual.
    pub fn name(self) -> &'static str {
        match self {
            Op::SeparateHypersurface => "split",
            Op::Intersection => "intersect",
            _ => self.json_name(),
        }
    }

    /// The paper's name for the procedure that it runs.
    pub fn procedure(self) -> &'static str {
        match self {
            Op::SeparateHypersurface | Op::Exclude => "Separate_Hypersurface_Chow",
            Op::Intersection => "Intersection_Chow",
            Op::Union => "Union_Chow",
            Op::Separate => "Separate_Chow",
        }
    }

    pub fn json_name(self) -> &'static str {
        match self {
            Op::SeparateHypersurface => "separate_hypersurface",
            Op::Intersection => "intersection",
            Op::Union => "union",
            Op::Separate => "separate",
            Op::Exclude => "exclude",
        }
    }
}

/// What a set is to the call that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    /// The whole space, which no call makes.
    Space,
    Zero,
    Proper,
    J,
    W,
    Kept,
    Dropped,
    /// The components of J along which the intersection has this multiplicity.
    Factor(usize),
}

/// The place of a set in a run: an output of call `step`, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Slot {
    pub step: usize,
    pub role: Role,
}

impl Slot {
    pub const SPACE: Slot = Slot { step: 0, role: Role::Space };
}

/// A call for equation F_{i+1} in dimension k. Only `separate` has an l.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Call {
    pub i: usize,
    pub k: usize,
    pub op: Op,
    pub l: Option<usize>,
}

/// The size of a system, which alone fixes the sequence of calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// That of the whole space.
    pub dimension: usize,
    pub equations: usize,
    /// Whether there are inequations, so that each equation ends with an `exclude` of every part.
    pub excludes: bool,
}

impl Shape {
    /// Without inequations.
    pub fn plain(dimension: usize, equations: usize) -> Self {
        Self { dimension, equations, excludes: false }
    }

    pub fn of(system: &System) -> Self {
        let excludes = !system.nonzero.is_empty();
        Self { dimension: system.dimension(), equations: system.polynomials.len(), excludes }
    }

    /// The number of the paper's calls for one equation in its `dimensions` highest dimensions.
    fn calls_above(dimensions: usize) -> usize {
        dimensions * (dimensions + 5) / 2
    }

    fn calls_of_an_equation(self) -> usize {
        Self::calls_above(self.dimension + 1) + usize::from(self.excludes) * (self.dimension + 1)
    }

    pub fn steps(self) -> usize {
        self.equations * self.calls_of_an_equation()
    }

    pub fn calls(self) -> impl Iterator<Item = Call> {
        let n = self.dimension;
        let dimension = move |i, k| {
            let first = [Op::SeparateHypersurface, Op::Intersection, Op::Union];
            let separate = (k + 1..=n).rev().map(|l| (Op::Separate, Some(l)));
            let all = first.into_iter().map(|op| (op, None)).chain(separate);
            all.map(move |(op, l)| Call { i, k, op, l })
        };
        (0..self.equations).flat_map(move |i| {
            let excluded = (0..=n).rev().filter(move |_| self.excludes);
            let last = excluded.map(move |k| Call { i, k, op: Op::Exclude, l: None });
            (0..=n).rev().flat_map(move |k| dimension(i, k)).chain(last)
        })
    }

    /// The call with this number, counted from 1.
    pub fn call(self, step: usize) -> Option<Call> {
        let each = self.calls_of_an_equation();
        let i = step.checked_sub(1)? / each;
        let place = (step - 1) % each;
        let call = Self { equations: 1, ..self }.calls().nth(place)?;
        (i < self.equations).then_some(Call { i, ..call })
    }

    /// The number of a call, from 1.
    pub fn step(self, call: Call) -> usize {
        let n = self.dimension;
        let above = Self::calls_above(n - call.k);
        let within = match call.op {
            Op::SeparateHypersurface => above + 1,
            Op::Intersection => above + 2,
            Op::Union => above + 3,
            Op::Separate => above + 4 + n - call.l.unwrap_or(n),
            Op::Exclude => Self::calls_above(n + 1) + 1 + n - call.k,
        };
        call.i * self.calls_of_an_equation() + within
    }

    fn output(self, i: usize, k: usize, op: Op, l: Option<usize>, role: Role) -> Slot {
        Slot { step: self.step(Call { i, k, op, l }), role }
    }

    /// The zero or the proper part of V_{i,k}.
    pub fn split(self, i: usize, k: usize, role: Role) -> Slot {
        self.output(i, k, Op::SeparateHypersurface, None, role)
    }

    /// Z_{i,k,l}: what is left of W_{i,k} once it is separated from dimensions l and above.
    fn kept(self, i: usize, k: usize, l: usize) -> Slot {
        match l > self.dimension {
            true => self.output(i, k, Op::Union, None, Role::W),
            false => self.output(i, k, Op::Separate, Some(l), Role::Kept),
        }
    }

    /// The part of dimension k after equation `i`, before the inequations are held against it.
    pub fn separated(self, i: usize, k: usize) -> Slot {
        self.kept(i, k, k + 1)
    }

    /// V_{i,k}, or nothing where it is empty by definition.
    pub fn part(self, i: usize, k: usize) -> Option<Slot> {
        match i {
            0 => (k == self.dimension).then_some(Slot::SPACE),
            _ if self.excludes => Some(self.output(i - 1, k, Op::Exclude, None, Role::Kept)),
            _ => Some(self.separated(i - 1, k)),
        }
    }

    /// The final parts, of dimension 0 to n.
    pub fn results(self) -> Vec<Option<Slot>> {
        (0..=self.dimension).map(|k| self.part(self.equations, k)).collect()
    }

    /// Where each input of a call comes from, or nothing where it is empty by definition.
    pub fn inputs(self, call: Call) -> Vec<Option<Slot>> {
        let Call { i, k, .. } = call;
        let split = |k, role| self.split(i, k, role);
        match (call.op, call.l) {
            (Op::SeparateHypersurface, _) => vec![self.part(i, k)],
            (Op::Intersection, _) => vec![(k < self.dimension).then(|| split(k + 1, Role::Proper))],
            (Op::Exclude, _) => vec![Some(self.separated(i, k))],
            (Op::Separate, Some(l)) => {
                let higher = self.output(i, l, Op::Union, None, Role::W);
                vec![Some(self.kept(i, k, l + 1)), Some(higher)]
            }
            _ => {
                let j = self.output(i, k, Op::Intersection, None, Role::J);
                vec![Some(split(k, Role::Zero)), Some(j)]
            }
        }
    }
}
