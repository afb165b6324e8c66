//! `chowder prove`.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use clap::ValueEnum;
use serde_json::json;

use crate::cli::input::{self, Input};
use crate::cli::question::{DeclaredCurve, QuestionFlags};
use crate::cli::work::{EngineFlags, Invocation};
use crate::cli::{Exit, messages, number, output, progress, watchdog};
use crate::control::Control;
use crate::diagnose::cleared;
use crate::error::{Error, Result, abridged};
use crate::prove::{self, CheckedProof, ClaimedSystem, Compared, Disagreement, Prover};
use crate::render::export::Target;
use crate::render::proof::{self, Paragraph};
use crate::render::{json, smooth, words};
use crate::{atomic, text};

pub const EXAMPLES: &str = "\
Examples:
  chowder prove -e 'x^2 + 1, x^3 - 2'                        the theorem, with its proof if that is short
  chowder prove curve.txt --projective --smooth -o p.json    the primes of bad reduction, as a file
  chowder prove --check p.json                               exit status 1 unless the proof holds
  chowder prove system.ms --format lean > Primes.lean        that no other characteristic has a solution

The system must have no solution over Q. A run that is stopped says which half it has proved.";

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Check this proof, by arithmetic alone; `-` for standard input
    #[arg(long, value_name = "PROOF.json")]
    #[arg(conflicts_with_all = ["Input", "QuestionFlags", "weights", "output", "format"])]
    check: Option<PathBuf>,
    /// The file to write the proof to, whole or not at all; its ending chooses the format
    #[arg(short, long, value_name = "OUT.json")]
    output: Option<PathBuf>,
    /// Write the proof in this syntax
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<ProofSyntax>,
    /// Write the proof as JSON
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// How long to spend on factoring
    #[arg(long, value_name = "SECONDS", value_parser = number::seconds, default_value = "15")]
    factor_time: Duration,
    #[command(flatten)]
    question: QuestionFlags,
    #[command(flatten)]
    work: EngineFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum ProofSyntax {
    Json,
    Lean,
    #[value(alias = "sing")]
    Singular,
    #[value(alias = "m2")]
    Macaulay2,
    #[value(alias = "md")]
    Markdown,
}

impl Arguments {
    fn target(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| path.as_os_str() != "-")
    }

    /// Nothing if only the text is wanted.
    fn syntax(&self) -> Option<ProofSyntax> {
        let by_ending = |path: &PathBuf| {
            let ending = path.extension().and_then(|ending| ending.to_str()).unwrap_or_default();
            ProofSyntax::from_str(ending, true).unwrap_or(ProofSyntax::Json)
        };
        self.format
            .or(self.json.then_some(ProofSyntax::Json))
            .or(self.output.as_ref().map(by_ending))
    }
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let invocation = arguments.work.start()?;
    if let Some(path) = &arguments.check {
        return check(path, arguments.json, &invocation);
    }
    let source =
        arguments.question.source(&invocation, &arguments.input, DeclaredCurve::BadReduction)?;
    let system = source.system().whole().clone();
    watchdog::protect_saves();
    if let Some(path) = arguments.target() {
        arguments.input.check_output(path)?;
    }
    let prover =
        Prover::new(ClaimedSystem::of(&system)?, invocation.options, arguments.factor_time);
    let prover = Arc::new(prover);
    let syntax = arguments.syntax();
    let remarks = [cleared(&system, None, "theorem"), smooth::limits(&system)].concat();

    let work = {
        let (prover, remarks) = (prover.clone(), remarks.clone());
        let control = invocation.control.clone();
        move || match prover.prove_and_compare(&system, &control)? {
            Compared::Solvable(over_q) => Err(proof::refusal(&system, over_q.as_ref())),
            Compared::Proved(proof, list) => {
                let written =
                    syntax.map(|it| written(&proof, it, &remarks, &control)).transpose()?;
                Ok((proof, list, written))
            }
        }
    };
    let (proof, list, written) = match watchdog::attempt_until_interrupted(work) {
        Ok(done) => done,
        Err(refusal @ Error::Input(_)) => return Err(refusal),
        Err(stop) => {
            let halves = proof::halves(&prover.system, &prover.halves());
            match syntax {
                None => output::print(&words::lines(&halves))?,
                Some(_) => halves.iter().for_each(|sentence| messages::note(sentence)),
            }
            watchdog::end_if_interrupted();
            return Err(stop);
        }
    };

    let text = || proof::plain(&paragraphs(&proof, &remarks));
    match (written, arguments.target()) {
        (None, _) => {
            let advice = "The proof is checked. -o FILE writes it, for `chowder prove --check`, Lean, Singular or Macaulay2.";
            output::print(&format!("{}\n{advice}\n", text()))?;
        }
        (Some(written), None) => output::print(&written)?,
        (Some(written), Some(path)) => {
            atomic::write(path, written.as_bytes())?;
            let name = input::name(path);
            match arguments.json {
                _ if !path.is_file() => {}
                true => output::print(&written)?,
                false => output::print(&format!(
                    "{}\nThe proof is checked, and written to {name}.\n",
                    text()
                ))?,
            }
        }
    }
    if let Some(disagreement) = Disagreement::of(&proof.claim.primes, &list) {
        return Err(proof::disagreement(&disagreement));
    }
    if !list.bad_complete() {
        messages::note(
            "The proof stands alone. The list of `chowder primes` was not finished, and agrees as far as it came.",
        );
    }
    Ok(Exit::Done)
}

fn paragraphs(proof: &CheckedProof, remarks: &[String]) -> Vec<Paragraph> {
    let mut paragraphs = proof::theorem_and_proof(proof);
    paragraphs.extend((!remarks.is_empty()).then(|| Paragraph::Prose(remarks.join(" "))));
    paragraphs
}

fn written(
    proof: &CheckedProof,
    syntax: ProofSyntax,
    remarks: &[String],
    control: &Control,
) -> Result<String> {
    Ok(match syntax {
        ProofSyntax::Json => proof.json.clone(),
        ProofSyntax::Lean => proof::lean(proof, control)?,
        ProofSyntax::Singular => proof::script(proof, Target::Singular),
        ProofSyntax::Macaulay2 => proof::script(proof, Target::Macaulay2),
        ProofSyntax::Markdown => proof::markdown(&paragraphs(proof, remarks)),
    })
}

fn check(path: &Path, is_json: bool, invocation: &Invocation) -> Result<Exit> {
    let bytes = input::contents(path, invocation.limits)?;
    progress::show_soon();
    let verdict = prove::verify(&text::decode(&bytes), &invocation.control)?;
    let verdict = verdict.map_err(|fault| abridged(&text::printable(&fault)));
    let name = input::name(path);
    match &verdict {
        _ if is_json => {
            let primes = verdict.as_ref().ok().map(|claim| json::decimals(&claim.primes));
            let result = json!({"holds": verdict.is_ok(), "primes": primes, "fault": verdict.as_ref().err()});
            output::json(&result, invocation.options.seed)?;
        }
        Ok(claim) => output::print(&format!(
            "{name} holds. It proves:\n\n{}",
            proof::plain(&proof::claim(claim))
        ))?,
        Err(fault) => output::print(&format!("{name} fails: {fault}.\n"))?,
    }
    Ok(if verdict.is_ok() { Exit::Done } else { Exit::Negative })
}
