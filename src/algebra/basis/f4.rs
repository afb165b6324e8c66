//! The F4 of the crate `groebner`, made to keep our limits.
//!
//! The crate cannot be told to stop. But it leaves the elimination of each matrix to its field, so
//! we hand it a field that looks at the limits first, and leaves by unwinding when one is reached.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::panic::{self, AssertUnwindSafe};

use groebner::{F4Field, Modular, Order, Poly, Reducers, SparseRow, Zp, groebner_basis_f4};
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::Basis;
use crate::algebra::field::Word;
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Monomial;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::parallel::on_workers;

/// The bytes for each entry of a matrix. The next one is built before we see it, so this allows
/// for its growth.
const ENTRY_BYTES: u64 = 48;

/// Rows are eliminated in batches of at most this many products, a second or two of work.
const BATCH_PRODUCTS: usize = 1 << 36;

/// Other work towards the same end. It is called between two matrices, and says whether it is done.
type Rival = Box<dyn FnMut() -> bool + Send>;

struct Watch {
    control: Control,
    memory: u64,
    rival: Rival,
    /// Set once the basis is given up: because of an error, or else for the rival.
    stop: Option<Result<()>>,
}

thread_local! {
    /// A thread that waits for others may begin another basis, so this is a stack.
    static WATCHES: RefCell<Vec<Watch>> = const { RefCell::new(Vec::new()) };
}

/// Whether to go on with a matrix of so many entries.
fn may_go_on(entries: usize) -> bool {
    let Some(mut watch) = WATCHES.with_borrow_mut(Vec::pop) else { return true };
    if watch.stop.is_none() {
        watch.stop = match watch.control.check() {
            Err(stop) => Some(Err(stop)),
            Ok(()) if entries as u64 * ENTRY_BYTES > watch.memory => {
                Some(Err(too_large(watch.memory)))
            }
            Ok(()) => (watch.rival)().then_some(Ok(())),
        };
    }
    let goes_on = watch.stop.is_none();
    WATCHES.with_borrow_mut(|watches| watches.push(watch));
    // Where a panic aborts, the crate gets no new rows instead, and soon runs out of pairs.
    if !goes_on && cfg!(panic = "unwind") {
        panic::resume_unwind(Box::new(()));
    }
    goes_on
}

pub(super) fn too_large(memory: u64) -> Error {
    Error::Limit(format!(
        "a Gröbner basis needs more than the memory limit of {} MiB; raise it with --limit memory=SIZE",
        memory >> 20
    ))
}

/// The crate's own residues, under a watch.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Watched(Zp);

macro_rules! forward_operators {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Watched {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}
forward_operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Watched {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Zero for Watched {
    fn zero() -> Self {
        Self(Zp::zero())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl One for Watched {
    fn one() -> Self {
        Self(Zp::one())
    }
}

fn bare_pivots(pivots: &Reducers<Watched>) -> Reducers<Zp> {
    let bare = |coefficients: &Vec<Watched>| coefficients.iter().map(|c| c.0).collect();
    Reducers {
        coefficients: pivots.coefficients.iter().map(bare).collect(),
        rows: pivots.rows.clone(),
    }
}

fn bare_rows(rows: &[SparseRow<Watched>]) -> Vec<SparseRow<Zp>> {
    let bare = |row: &SparseRow<Watched>| SparseRow {
        columns: row.columns.clone(),
        coefficients: row.coefficients.iter().map(|c| c.0).collect(),
    };
    rows.iter().map(bare).collect()
}

fn watched_row(row: SparseRow<Zp>) -> SparseRow<Watched> {
    let coefficients = row.coefficients.into_iter().map(Watched).collect();
    SparseRow { columns: row.columns, coefficients }
}

impl F4Field for Watched {
    fn echelonize(
        pivots: &Reducers<Self>,
        rows: &[SparseRow<Self>],
        columns: usize,
    ) -> Vec<SparseRow<Self>> {
        let known: usize = pivots.rows.iter().map(|row| row.1.len()).sum();
        let entries = known + rows.iter().map(|row| row.columns.len()).sum::<usize>();
        if !may_go_on(entries) {
            return Vec::new();
        }
        let mut pivots = bare_pivots(pivots);
        let mut found: Vec<SparseRow<Zp>> = Vec::new();
        let mut pivoted = 0;
        for (number, batch) in rows.chunks(BATCH_PRODUCTS / (entries + 1) + 1).enumerate() {
            if number > 0 && !may_go_on(entries) {
                return Vec::new();
            }
            for row in &found[pivoted..] {
                pivots.rows.push((pivots.coefficients.len(), row.columns.clone()));
                pivots.coefficients.push(row.coefficients.clone());
            }
            pivoted = found.len();
            found.extend(Zp::echelonize(&pivots, &bare_rows(batch), columns));
        }
        found.into_iter().map(watched_row).collect()
    }

    fn reduce_rows(
        pivots: &Reducers<Self>,
        rows: &[SparseRow<Self>],
        columns: usize,
    ) -> Vec<SparseRow<Self>> {
        let reduced = Zp::reduce_rows(&bare_pivots(pivots), &bare_rows(rows), columns);
        reduced.into_iter().map(watched_row).collect()
    }
}

impl Basis {
    /// `memory` is in bytes.
    pub fn new(
        field: &Word,
        variables: usize,
        equations: &[Reduced<u64>],
        control: &Control,
        memory: u64,
    ) -> Result<Self> {
        let basis = Self::racing(field, variables, equations, control, memory, Box::new(|| false))?;
        Ok(basis.expect("only a rival leaves no basis"))
    }

    /// Nothing if the rival is done first.
    pub fn racing(
        field: &Word,
        variables: usize,
        equations: &[Reduced<u64>],
        control: &Control,
        memory: u64,
        rival: Rival,
    ) -> Result<Option<Self>> {
        let polynomials = equations.iter().map(|f| to_crate(field, variables, f)).collect();
        let watch = Watch { control: control.clone(), memory, rival, stop: None };
        // From any other thread the crate would move to a worker, and away from the watch.
        let (outcome, watch) = on_workers(|| {
            WATCHES.with_borrow_mut(|watches| watches.push(watch));
            let work = AssertUnwindSafe(|| groebner_basis_f4(polynomials, true));
            (panic::catch_unwind(work), WATCHES.with_borrow_mut(Vec::pop))
        });
        match (watch.and_then(|watch| watch.stop), outcome) {
            (Some(stop), _) => stop.map(|()| None),
            (None, Err(cause)) => panic::resume_unwind(cause),
            // The crate refuses only the zero ideal, whose basis is empty.
            (None, Ok(elements)) => {
                Ok(Some(from_crate(field, variables, &elements.unwrap_or_default())))
            }
        }
    }
}

fn to_crate(field: &Word, variables: usize, equation: &Reduced<u64>) -> Poly<Watched> {
    let term = |(monomial, c): &(Monomial, u64)| {
        let mut exponents = vec![0; variables];
        monomial.powers().for_each(|(j, exponent)| exponents[j] = exponent);
        (groebner::Monomial::new(exponents), Watched(Zp::new(*c, field.modulus())))
    };
    Poly::new(equation.0.iter().map(term).collect(), variables, Order::GRevLex)
}

fn from_crate(field: &Word, variables: usize, elements: &[Poly<Watched>]) -> Basis {
    let mut monomials = Vec::new();
    let mut places: FxHashMap<&[u32], usize> = FxHashMap::default();
    let mut converted = Vec::new();
    for element in elements {
        let mut terms = Vec::with_capacity(element.terms.len());
        for (monomial, c) in &element.terms {
            let place = *places.entry(monomial.exps()).or_insert_with(|| {
                monomials.push(Monomial::from_powers(monomial.exps().iter().copied().enumerate()));
                monomials.len() - 1
            });
            terms.push((place, c.0.residue_mod(field.modulus())));
        }
        converted.push(terms);
    }
    Basis { field: field.clone(), variables, monomials, elements: converted }
}
