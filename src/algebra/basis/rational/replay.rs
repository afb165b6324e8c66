//! Recorded rounds, repeated modulo eight primes at once.

use num_bigint::BigInt;

use super::lanes::{Lanes, PrimeLanes, Sums, WIDTH};
use crate::algebra::basis::f4::{Round, Row};
use crate::algebra::dice::Dice;
use crate::algebra::transform::{blockwise, vectorised};
use crate::control::Control;
use crate::error::Result;

/// How many probes a round gets, when it gets any.
pub const PROBES: usize = 6;

const ZERO: Lanes = [0; WIDTH];

/// For each lane, all ones while it is *alive*: while every round has had the leading columns that
/// were recorded. Other lanes are kept at 0.
type Mask = Lanes;

pub struct Replay {
    pub primes: PrimeLanes,
    /// The coefficients of each.
    pub elements: Vec<Vec<Lanes>>,
    /// For each round, values of u·A⁻¹·v. Here A is the square matrix of its reduced rows on the
    /// leading columns, and u and v are random vectors of integers.
    pub probes: Vec<Vec<Lanes>>,
    alive: Mask,
    sums: Vec<Sums>,
}

/// A row with columns of its own.
#[derive(Clone, Default)]
struct Sparse {
    columns: Vec<u32>,
    coefficients: Vec<Lanes>,
}

/// The monic row that leads in a column, without its leading term.
type Tail<'a> = Option<(&'a [u32], &'a [Lanes])>;

impl Replay {
    /// Probes are made if there are dice for them.
    pub fn new<'a>(
        primes: [u64; WIDTH],
        equations: impl Iterator<Item = impl Iterator<Item = &'a BigInt>>,
        rounds: &[Round],
        mut dice: Option<Dice>,
        control: &Control,
    ) -> Result<Self> {
        let primes = PrimeLanes::new(primes);
        let elements = equations.map(|f| f.map(|c| primes.integer(c)).collect()).collect();
        let columns = rounds.iter().map(|round| round.columns).max().unwrap_or(0);
        let sums = vec![Sums::default(); columns + PROBES];
        let mut this =
            Self { primes, elements, probes: Vec::new(), alive: [u32::MAX; WIDTH], sums };
        for round in rounds {
            match this.echelon(round, &mut dice, control)? {
                Some(rows) => this.keep(round, &rows, &mut dice),
                None => {
                    this.alive = ZERO;
                    break;
                }
            }
        }
        Ok(this)
    }

    pub fn is_alive(&self, lane: usize) -> bool {
        self.alive[lane] != 0
    }

    /// The reduced echelon form, in the order of the results. Nothing once no lane is alive.
    ///
    /// The vectors v ride along as columns after the last, and turn into A⁻¹·v.
    fn echelon(
        &mut self,
        round: &Round,
        dice: &mut Option<Dice>,
        control: &Control,
    ) -> Result<Option<Vec<Sparse>>> {
        let sums = &mut self.sums[..round.columns + PROBES];
        let mut known: Vec<Tail> = vec![None; sums.len()];
        for Row { element, columns } in &round.pivots {
            known[columns[0] as usize] = Some((&columns[1..], &self.elements[*element][1..]));
        }
        let mut found = EchelonRows::new(round);
        for Row { element, columns } in &round.rows {
            control.check()?;
            scatter(sums, columns, &self.elements[*element]);
            if let Some(dice) = dice {
                sums[round.columns..].fill_with(|| Sums::of(self.primes.small(dice.word() as u32)));
            }
            let start = columns.iter().min().map_or(0, |&column| column as usize);
            let mut row = sweep(&self.primes, self.alive, sums, start, &known, &found);
            let Some(place) = row.columns.first().and_then(|&lead| found.places[lead as usize])
            else {
                return Ok(None);
            };
            let lead = row.coefficients[0];
            self.alive = std::array::from_fn(|l| if lead[l] == 0 { 0 } else { self.alive[l] });
            scale(&self.primes, &mut row.coefficients, self.primes.inverse(lead));
            found.rows[place] = row;
        }
        let mut places: Vec<usize> = (0..found.rows.len()).collect();
        places.sort_by_key(|&place| std::cmp::Reverse(round.results[place][0]));
        for place in places {
            control.check()?;
            let row = &found.rows[place];
            scatter(sums, &row.columns[1..], &row.coefficients[1..]);
            let start = row.columns[0] as usize;
            let tail = sweep(&self.primes, self.alive, sums, start, &known, &found);
            found.rows[place].columns.splice(1.., tail.columns);
            found.rows[place].coefficients.splice(1.., tail.coefficients);
        }
        Ok(Some(found.rows))
    }

    fn keep(&mut self, round: &Round, rows: &[Sparse], dice: &mut Option<Dice>) {
        let mut probes = [Sums::default(); PROBES];
        for (row, columns) in rows.iter().zip(&round.results) {
            let mut terms = row.columns.iter().zip(&row.coefficients).peekable();
            let mut at =
                |column: u32| terms.next_if(|term| *term.0 == column).map_or(ZERO, |t| *t.1);
            self.elements.push(columns.iter().map(|&column| at(column)).collect());
            if let Some(dice) = dice {
                for (probe, column) in probes.iter_mut().zip(round.columns as u32..) {
                    self.primes.add_product(
                        probe,
                        self.primes.small(dice.word() as u32),
                        at(column),
                    );
                }
            }
            // A term that the record lacks: its prime was not as generic as it seemed.
            if terms.next().is_some() {
                self.alive = ZERO;
            }
        }
        self.probes
            .extend(dice.is_some().then(|| probes.map(|sum| self.primes.reduce(sum)).into()));
    }
}

/// The rows of an echelon form so far.
struct EchelonRows {
    /// For each column, the result that should lead there.
    places: Vec<Option<usize>>,
    /// Empty until found.
    rows: Vec<Sparse>,
}

impl EchelonRows {
    fn new(round: &Round) -> Self {
        let mut places = vec![None; round.columns + PROBES];
        for (place, columns) in round.results.iter().enumerate() {
            places[columns[0] as usize] = Some(place);
        }
        Self { places, rows: vec![Sparse::default(); round.results.len()] }
    }

    #[inline(always)]
    fn tail(&self, column: usize) -> Tail<'_> {
        let row = &self.rows[self.places[column]?];
        Some((row.columns.get(1..)?, &row.coefficients[1..]))
    }
}

fn scatter(sums: &mut [Sums], columns: &[u32], coefficients: &[Lanes]) {
    for (&column, &c) in columns.iter().zip(coefficients) {
        sums[column as usize] = Sums::of(c);
    }
}

vectorised! {
    /// Takes the row out of `sums`, where it has nothing before `start`, and reduces it.
    fn sweep(
        primes: &PrimeLanes,
        alive: Mask,
        sums: &mut [Sums],
        start: usize,
        known: &[Tail],
        found: &EchelonRows,
    ) -> Sparse {
        let mut rest = Sparse::default();
        for column in start..sums.len() {
            if sums[column].0.iter().fold(0, |bits, word| bits | word) == 0 {
                continue;
            }
            let entry = primes.reduce(std::mem::take(&mut sums[column]));
            let entry: Lanes = std::array::from_fn(|l| entry[l] & alive[l]);
            if entry == ZERO {
                continue;
            }
            match known[column].or_else(|| found.tail(column)) {
                Some((columns, tail)) => add_multiple(primes, sums, &primes.neg(entry), columns, tail),
                None => {
                    rest.columns.push(column as u32);
                    rest.coefficients.push(entry);
                }
            }
        }
        rest
    }

    #[inline(never)]
    fn add_multiple(primes: &PrimeLanes, sums: &mut [Sums], factor: &Lanes, columns: &[u32], row: &[Lanes]) {
        for (&column, &c) in blockwise(columns.iter().zip(row)) {
            primes.add_product(&mut sums[column as usize], *factor, c);
        }
    }

    fn scale(primes: &PrimeLanes, coefficients: &mut [Lanes], factor: Lanes) {
        for c in blockwise(coefficients) {
            *c = primes.mul(*c, factor);
        }
    }
}
