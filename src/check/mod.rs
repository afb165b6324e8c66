//! The checker of proofs. It imports nothing from outside this folder, and has no random choice.
//!
//! A proof claims that a system has a solution over an algebraically closed field in some
//! characteristics and in no other. `points` checks the first half, and `arguments` the second.

mod arguments;
pub mod format;
mod meter;
mod points;
mod polynomial;
pub mod primality;

use num_bigint::BigInt;

use format::Proof;
use meter::Meter;
use polynomial::Poly;

/// Why a proof is not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    Wrong(String),
    /// Checking it would pass a limit, so it may be right or wrong.
    TooCostly,
}

type Judged<T = ()> = Result<T, Refusal>;

/// Which half of a claim is checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Half {
    /// There is a solution in each of the characteristics.
    Points,
    /// There is none in a characteristic that divides none of those numbers.
    Arguments,
}

/// Reads a proof and checks both halves. It gives up once `is_stopped` says so.
pub fn check(json: &str, is_stopped: &dyn Fn() -> bool) -> Judged<Proof> {
    let proof = serde_json::from_str(json).map_err(|cause| {
        let what = if cause.is_data() { "in the format of a proof" } else { "plain JSON" };
        Refusal::Wrong(format!("it is not {what}: {cause}"))
    })?;
    check_halves(&proof, &[Half::Points, Half::Arguments], json.len(), is_stopped)?;
    Ok(proof)
}

/// For a proof that takes so many bytes as JSON.
pub fn check_halves(
    proof: &Proof,
    halves: &[Half],
    bytes: usize,
    is_stopped: &dyn Fn() -> bool,
) -> Judged {
    let meter = &Meter::for_bytes(bytes, is_stopped);
    let claim = ReadClaim::new(&proof.claim, meter)?;
    halves.iter().try_for_each(|half| match half {
        Half::Points => points::check(&claim, &proof.points, meter),
        Half::Arguments => arguments::check(&claim, &proof.arguments, meter),
    })
}

struct ReadClaim<'a> {
    variables: usize,
    equations: Vec<Poly>,
    nonzero: Vec<Poly>,
    weights: Option<&'a [u32]>,
    codimension: Option<usize>,
    primes: Vec<BigInt>,
}

impl<'a> ReadClaim<'a> {
    fn new(claim: &'a format::Claim, meter: &Meter) -> Judged<Self> {
        let variables = claim.variables.len();
        let read = |all: &[format::TermList]| -> Judged<Vec<_>> {
            all.iter().map(|terms| Poly::read(terms, variables, meter)).collect()
        };
        let equations = read(&claim.equations)?;
        let nonzero = read(&claim.nonzero)?;
        let primes = meter.integers(&claim.primes)?;
        require(primes.is_sorted_by(|a, b| a < b), "the primes do not ascend")?;
        let weights = claim.weights.as_deref();
        if let Some(weights) = weights {
            let are_fit = weights.len() == variables && variables > 0 && !weights.contains(&0);
            require(are_fit, "each variable needs a positive weight")?;
            let are_forms = equations.iter().chain(&nonzero).all(|f| f.is_form(weights));
            require(are_forms, "a polynomial is not homogeneous for the weights")?;
        }
        Ok(Self { variables, equations, nonzero, weights, codimension: claim.codimension, primes })
    }
}

fn require(holds: bool, fault: &str) -> Judged {
    if holds { Ok(()) } else { Err(Refusal::Wrong(fault.to_owned())) }
}

/// Puts a place in the proof before what is wrong there.
fn within<T>(place: &str, checked: Judged<T>) -> Judged<T> {
    checked.map_err(|refusal| match refusal {
        Refusal::Wrong(fault) => Refusal::Wrong(format!("{place}: {fault}")),
        Refusal::TooCostly => Refusal::TooCostly,
    })
}

fn item<'a, T>(items: &'a [T], index: usize, kind: &str) -> Judged<&'a T> {
    items.get(index).ok_or_else(|| Refusal::Wrong(format!("there is no {kind} {index}")))
}
