//! `chowder bounds`.

use serde_json::{Value, json};

use crate::cli::input::{Input, Loaded};
use crate::cli::work::{EngineFlags, Invocation};
use crate::cli::{Exit, messages, output};
use crate::diagnose::{Analysis, Magnitude, Size, Wanted};
use crate::error::{Error, Result};
use crate::system::System;
use crate::trace::{Engine, Limits};

pub const EXAMPLES: &str = "\
Examples:
  chowder bounds -n 3 -s 5 -d 2 -h 10    the bounds for all systems of this size
  chowder bounds system.ms               the bounds beside this system's own certificate";

#[derive(clap::Args)]
pub struct Arguments {
    /// The number of variables [default: that of the system]
    #[arg(short, value_parser = clap::value_parser!(u64).range(1..=Size::MOST_VARIABLES))]
    n: Option<u64>,

    /// The number of equations [default: that of the system]
    #[arg(short, value_parser = clap::value_parser!(u64).range(1..))]
    s: Option<u64>,

    /// The highest degree [default: that of the system]
    #[arg(short, value_parser = clap::value_parser!(u64).range(1..))]
    d: Option<u64>,

    /// The height: the natural logarithm of the largest coefficient [default: that of the system]
    #[arg(short, value_parser = height, allow_negative_numbers = true)]
    h: Option<f64>,

    /// Print JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    work: EngineFlags,
}

fn height(text: &str) -> Result<f64> {
    let height = text.parse().ok().filter(|h: &f64| h.is_finite() && h.is_sign_positive());
    height.ok_or_else(|| Error::input("a height is a number, at least 0, such as 2.3".to_owned()))
}

impl Arguments {
    fn size(&self, system: Option<&System>) -> Result<Size> {
        let own = system.map(Size::of);
        let missing = |flag: &str| {
            Error::input(format!("{flag} is missing; give a system, or all of -n, -s, -d and -h"))
        };
        Ok(Size {
            n: self.n.or(own.map(|size| size.n)).ok_or_else(|| missing("-n"))?,
            s: self.s.or(own.map(|size| size.s)).ok_or_else(|| missing("-s"))?,
            d: self.d.or(own.map(|size| size.d)).ok_or_else(|| missing("-d"))?,
            h: self.h.or(own.map(|size| size.h)).ok_or_else(|| missing("-h"))?,
        })
    }
}

/// What is known of one system, as far as the limits allowed.
#[derive(Default)]
struct Measured {
    /// The highest dimension of a component, or 0 without any.
    dimension: Option<usize>,
    certificate: Option<f64>,
}

impl Measured {
    fn measure(&mut self, system: System, invocation: &Invocation) -> Result<()> {
        let mut options = invocation.options;
        options.engine = Engine::Witness;
        let analysis = Analysis::new(system, options);
        let limits = Limits { max_terms: 0, max_degree: 0, ..Limits::default() };
        let degrees_only = Wanted::within(limits);
        let degrees = analysis.decompose(None, degrees_only, &invocation.control)?.degrees;
        self.dimension = Some(degrees.iter().rposition(|&degree| degree > 0).unwrap_or(0));
        self.certificate = Some(analysis.certificate_height(&invocation.control)?);
        Ok(())
    }
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let invocation = arguments.work.start()?;
    let source =
        arguments.input.is_given().then(|| invocation.source(&arguments.input)).transpose()?;
    let system = source.map(Loaded::into_system);
    if let Some(question) = system.as_ref().and_then(System::question) {
        let scope = "the bounds are proved for affine zero sets alone";
        return Err(Error::input(format!("{scope}, and this input has {question}")));
    }
    let size = arguments.size(system.as_ref())?;
    if size.h < 1.0 {
        messages::note("B is proved for a height of at least 1");
    }
    let own = system.as_ref().map_or(size, Size::of);
    if size.n < own.n || size.s < own.s || size.d < own.d || size.h < own.h {
        messages::note(
            "the system is larger than the flags say, so the bounds need not hold for it",
        );
    }
    // The bounds are worth printing even when a limit stops the rest.
    let mut measured = Measured::default();
    let outcome = system.map_or(Ok(()), |system| measured.measure(system, &invocation));
    match arguments.json {
        true => output::json(&as_json(size, &measured), invocation.options.seed)?,
        false => output::print(&as_text(size, &measured))?,
    }
    outcome.map(|()| Exit::Done)
}

fn as_json(size: Size, measured: &Measured) -> Value {
    let figure = |bound: Magnitude| bound.rounded().map_or(json!(bound.to_string()), Value::from);
    json!({
        "n": size.n, "s": size.s, "d": size.d, "h": size.h,
        "a": figure(size.bound_a()), "b": figure(size.bound_b()),
        "a_applies": measured.dimension.map(|dimension| dimension == 0),
        "certificate": measured.certificate,
    })
}

fn as_text(size: Size, measured: &Measured) -> String {
    let Size { n, s, d, h } = size;
    let scope = match measured.dimension {
        Some(k @ 1..) => format!("does not apply: the solutions have dimension {k}"),
        Some(0) => "applies: the solutions are finitely many".to_owned(),
        None if s < n => "as s < n, only for systems without solutions".to_owned(),
        None => "only for systems with finitely many solutions".to_owned(),
    };
    let mut rows = vec![
        ("A", size.bound_a().to_string(), format!("D'Andrea et al.; {scope}")),
        ("B", size.bound_b().to_string(), "Elliott and Schost, as published".to_owned()),
    ];
    if let Some(height) = measured.certificate {
        let digits = (height / std::f64::consts::LN_10 + 1e-9).floor() + 1.0;
        rows.push(("found", format!("{height:.2}"), format!("our {digits}-digit certificate")));
    }
    let width = rows.iter().map(|row| row.1.len()).max().unwrap_or(0);
    let h = if h < 1e9 { ((h * 1e4).round() / 1e4).to_string() } else { format!("{h:e}") };
    let mut text = format!("n = {n}, s = {s}, d = {d}, h = {h}\n");
    text += "ln|Δ|, for an integer Δ that every bad prime divides:\n";
    for (name, figure, remark) in rows {
        text += &format!("  {name:<5}  {figure:<width$}  {remark}\n");
    }
    text
}
