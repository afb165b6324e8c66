//! Sets on a line or in the plane as points to plot: the real ones, and those over F_p.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use super::roots::{derivative, quotient_at, real_roots};
use super::{JobBody, News};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::trace::{Details, Sides, Slice};
use crate::tui::model::figure::{Figure, Layer, Plot, PlotPoint};
use crate::tui::model::store::Shared;
use crate::tui::model::text::abridged;

/// The cells along each side of the grid on which a real curve is sampled.
const GRID: usize = 320;
/// The largest prime for which the points of a curve are found by trying them all.
const LARGEST_PRIME: u64 = 10_000;

/// Beyond this degree, real roots take too long and a grid shows nothing.
const LARGEST_DEGREE: usize = 100;

/// A non-empty set to draw.
pub struct PlottedSet {
    pub dimension: usize,
    pub degree: usize,
    pub known: Shared,
    pub selected: bool,
}

pub fn plots(subjects: Sides<Vec<PlottedSet>>, variables: Vec<String>, prime: Prime) -> JobBody {
    Box::new(move |control, report| {
        let rational = real(&subjects.rational, &variables, control)?;
        let modular = modular(&subjects.modular, &variables, &prime, control)?;
        report(News::Figure(Figure::Locus(Box::new(Sides { rational, modular }))));
        Ok(())
    })
}

/// The polynomial of a plane curve, among its equations.
fn equation(subject: &PlottedSet, variables: &[String]) -> Option<Polynomial> {
    let generators = &subject.known.get()?.equations.as_ref()?.generators;
    let mut polynomials =
        generators.iter().filter_map(|g| Polynomial::from_text(g, variables).ok());
    polynomials.find(|f| f.degree() == subject.degree).filter(|f| f.degree() <= LARGEST_DEGREE)
}

fn real_points(slice: &Slice, control: &Control) -> Result<Vec<PlotPoint>> {
    let dense = |text: &String| -> Result<Vec<BigInt>> {
        let polynomial = Polynomial::from_text(text, std::slice::from_ref(&slice.symbol))?;
        if polynomial.degree() > LARGEST_DEGREE {
            return Err(Error::limit(format!("up to {LARGEST_DEGREE} points are drawn")));
        }
        let mut coefficients = vec![BigInt::ZERO; polynomial.degree() + 1];
        for (monomial, c) in polynomial.terms() {
            coefficients[monomial.degree()] = c.clone();
        }
        Ok(coefficients)
    };
    let q = dense(&slice.q)?;
    let numerators = slice.numerators.iter().map(dense).collect::<Result<Vec<_>>>()?;
    let coordinate = |j: usize, root: &BigInt| match numerators.get(j) {
        Some(numerator) => quotient_at(numerator, &derivative(&q), root).filter(|x| x.is_finite()),
        None => Some(0.0),
    };
    let point = |root| Some([coordinate(0, root)?, coordinate(1, root)?]);
    Ok(real_roots(&q, control)?.iter().filter_map(point).collect())
}

/// The cells of the grid across which a polynomial changes sign, in a square of this radius.
fn crossings(f: &Polynomial, radius: f64, control: &Control) -> Result<Vec<PlotPoint>> {
    let bits = f.terms().iter().map(|term| term.1.bits()).max().unwrap_or(0);
    let scaled = |c: &BigInt| BigRational::new_raw(c.clone(), BigInt::one() << bits).to_f64();
    let terms: Vec<_> = (f.terms().iter())
        .map(|(m, c)| (scaled(c).unwrap_or(0.0), m.exponent(0) as i32, m.exponent(1) as i32))
        .collect();
    // The nodes are off centre, so that the axes and the diagonals pass between them.
    let node = |index: usize, offset: f64| (index as f64 + offset) * 2.0 / (GRID + 1) as f64 - 1.0;
    let mut points = Vec::new();
    let mut below: Vec<bool> = Vec::new();
    for y in (0..=GRID).map(|j| node(j, 0.37)) {
        control.check()?;
        let negative = |x: f64| {
            let term =
                |&(c, a, b): &(f64, i32, i32)| c * (x * radius).powi(a) * (y * radius).powi(b);
            terms.iter().map(term).sum::<f64>() < 0.0
        };
        let row: Vec<_> = (0..=GRID).map(|i| negative(node(i, 0.61))).collect();
        let crosses =
            |&i: &usize| row[i] != row[i - 1] || below.get(i).is_some_and(|&b| b != row[i]);
        points.extend((1..=GRID).filter(crosses).map(|i| [node(i, 0.11), y]));
        below = row;
    }
    Ok(points)
}

/// Twice the least radius, from 2 on, at which a curve shows.
fn radius_for(f: &Polynomial, control: &Control) -> Result<f64> {
    for radius in (1..24).map(|exponent| 2f64.powi(exponent)) {
        if !crossings(f, radius, control)?.is_empty() {
            return Ok(2.0 * radius);
        }
    }
    Ok(2.0)
}

fn real(subjects: &[PlottedSet], variables: &[String], control: &Control) -> Result<Plot> {
    let mut plot = Plot::default();
    let mut curves = Vec::new();
    let mut radius = 2f64;
    for subject in subjects {
        let PlottedSet { dimension, degree, selected, .. } = *subject;
        let slice = subject.known.get().and_then(|details| details.slice.as_ref());
        if let Some(slice) = slice.filter(|_| dimension == 0 && degree <= LARGEST_DEGREE) {
            let points = real_points(slice, control)?;
            radius = points.iter().flatten().fold(radius, |radius, x| radius.max(x.abs() * 1.2));
            plot.captions.extend(selected.then(|| format!("{} real", points.len())));
            plot.layers.push(Layer { points, is_curve: false, selected });
        } else if let Some(f) = equation(subject, variables).filter(|_| dimension == 1) {
            radius = radius.max(radius_for(&f, control)?);
            curves.push((f, selected));
        } else if selected {
            plot.captions.push(not_drawn(subject, variables));
        }
    }
    radius = radius.ceil();
    let coordinates = plot.layers.iter_mut().flat_map(|layer| layer.points.iter_mut().flatten());
    coordinates.for_each(|x| *x /= radius);
    for (f, selected) in curves {
        let points = crossings(&f, radius, control)?;
        plot.captions
            .extend((selected && points.is_empty()).then(|| "no real branch found".into()));
        plot.layers.push(Layer { points, is_curve: true, selected });
    }
    let radius = if radius < 1e6 { radius.to_string() } else { format!("{radius:.1e}") };
    plot.captions.push(format!("from -{radius} to {radius}"));
    Ok(plot)
}

fn not_drawn(subject: &PlottedSet, variables: &[String]) -> String {
    let whole = subject.dimension == variables.len();
    if whole { "every point" } else { "too large to draw" }.into()
}

fn zeros(f: &Polynomial, p: u64, control: &Control) -> Result<Vec<[BigInt; 2]>> {
    let power = |x: u64, e: u32| (0..e).fold(1, |power, _| power * x % p);
    let mut points = Vec::new();
    for y in 0..p {
        control.check()?;
        let mut in_x = vec![0; f.degree() + 1];
        for (monomial, c) in f.terms() {
            let c = c.mod_floor(&p.into()).to_u64().unwrap_or(0);
            in_x[monomial.exponent(0) as usize] += c * power(y, monomial.exponent(1)) % p;
        }
        let vanishes = |x: &u64| in_x.iter().rev().fold(0, |sum, c| (sum * x + c) % p) == 0;
        points.extend((0..p).filter(vanishes).map(|x| [x.into(), y.into()]));
    }
    Ok(points)
}

fn rational_points(details: &Details) -> Vec<[BigInt; 2]> {
    let coordinate =
        |point: &[String], j: usize| point.get(j).map_or(Some(BigInt::ZERO), |x| x.parse().ok());
    let points = details.components.iter().filter_map(|component| component.point.as_deref());
    points.filter_map(|point| Some([coordinate(point, 0)?, coordinate(point, 1)?])).collect()
}

fn modular(
    subjects: &[PlottedSet],
    variables: &[String],
    prime: &Prime,
    control: &Control,
) -> Result<Plot> {
    let p = BigInt::from(prime.get().clone());
    let small = p.to_u64().filter(|&p| p <= LARGEST_PRIME);
    let low: BigInt = -((&p - 1u8) / 2u8);
    let high: BigInt = &p / 2u8;
    let place = |x: &BigInt| {
        let share = BigRational::new_raw((x - &low).mod_floor(&p), &p - 1u8);
        share.to_f64().unwrap_or(0.5) * 2.0 - 1.0
    };
    let mut plot = Plot { lattice: small.map(|p| p as usize), ..Plot::default() };
    for subject in subjects {
        let PlottedSet { dimension, selected, .. } = *subject;
        let details = subject.known.get().filter(|details| !details.components.is_empty());
        let points = match (dimension, details, small.zip(equation(subject, variables))) {
            (0, Some(details), _) => rational_points(details),
            // A curve behind the selected value would hide it, once its points fill the square.
            (1, _, Some((p, f))) if selected || p < 100 => zeros(&f, p, control)?,
            _ => {
                plot.captions.extend(selected.then(|| not_drawn(subject, variables)));
                continue;
            }
        };
        plot.captions.extend(selected.then(|| format!("{} in the field", points.len())));
        let points = points.iter().map(|point| point.each_ref().map(place)).collect();
        plot.layers.push(Layer { points, is_curve: dimension == 1, selected });
    }
    let [low, high] = [low, high].map(|end| abridged(&end.to_string(), 12));
    plot.captions.push(format!("from {low} to {high}"));
    Ok(plot)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn curve(text: &str) -> Polynomial {
        Polynomial::from_text(text, &["x".into(), "y".into()]).unwrap()
    }

    #[test]
    fn an_elliptic_curve_has_the_points_that_its_trace_of_frobenius_gives() {
        // The curve 11a1 has a_p = -2, -1, 1, -2 and 4, and so p - a_p affine points.
        let f = curve("y^2 + y - x^3 + x^2 + 10*x + 20");
        let count = |p| zeros(&f, p, &Control::default()).unwrap().len();
        assert_eq!([2, 3, 5, 7, 13].map(count), [4, 4, 4, 9, 9]);
    }

    #[test]
    fn the_real_points_of_a_slice_are_the_quotients_at_its_roots() {
        // At T = ±1/2, q' is 8T.
        let slice = Slice {
            hyperplanes: Vec::new(),
            parameter: "x".into(),
            symbol: "T".into(),
            q: "4*T^2 - 1".into(),
            numerators: vec!["2".into(), "2*T".into()],
            extension: None,
        };
        assert_eq!(real_points(&slice, &Control::default()), Ok(vec![[-0.5, 0.25], [0.5, 0.25]]));
    }

    #[test]
    fn the_crossings_of_a_circle_lie_on_it() {
        let points = crossings(&curve("x^2 + y^2 - 4"), 4.0, &Control::default()).unwrap();
        assert!(points.len() > GRID);
        assert!(points.iter().all(|[x, y]| (x.hypot(*y) - 0.5).abs() < 0.01));
    }
}
