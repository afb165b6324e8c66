//! A line on stderr that shows how work goes, if that is a terminal and the work takes a while.

use std::io::{self, IsTerminal};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::control::{Control, Progress};
use crate::render::words;

const DELAY: Duration = Duration::from_millis(800);
const TICK: Duration = Duration::from_millis(120);

static BAR: OnceLock<ProgressBar> = OnceLock::new();

fn style(counting: bool) -> ProgressStyle {
    let template = match counting {
        true => "{spinner} {elapsed:>3} [{bar:24}] {percent:>3}%, {eta} left  {wide_msg}",
        false => "{spinner} {elapsed:>3} {wide_msg}",
    };
    let style = ProgressStyle::with_template(template);
    style.unwrap_or_else(|_| ProgressStyle::default_spinner()).progress_chars("=> ")
}

/// Makes `control` report to the line.
pub fn attach(control: Control) -> Control {
    if !io::stderr().is_terminal() {
        return control;
    }
    let bar = BAR.get_or_init(|| ProgressBar::hidden().with_style(style(false)));
    bar.set_message("working");
    let counting = AtomicBool::new(false);
    // The two runs report in turn, and the line shows both.
    let reached = [0, 0].map(AtomicUsize::new);
    control.with_listener(move |news| {
        let counts = matches!(news, Progress::Count { .. });
        if counting.swap(counts, Ordering::Relaxed) != counts {
            bar.set_style(style(counts));
            bar.reset_eta();
        }
        match news {
            Progress::Call { modular, step, steps } => {
                reached[usize::from(modular)].store(step, Ordering::Relaxed);
                let at = reached.iter().map(|step| step.load(Ordering::Relaxed));
                let begun = at.zip(["over Q", "modulo p"]).filter(|run| run.0 > 0);
                let runs = begun.map(|(step, side)| format!("call {step} of {steps} {side}"));
                bar.set_message(words::list(runs));
            }
            Progress::Stage(stage) => bar.set_message(stage),
            Progress::Count { done, total } => {
                bar.set_length(total);
                bar.set_position(done);
            }
        }
    })
}

/// Shows the line after a moment, so that quick work never flickers.
pub fn show_soon() {
    let Some(bar) = BAR.get() else { return };
    thread::spawn(|| {
        thread::sleep(DELAY);
        bar.set_draw_target(ProgressDrawTarget::stderr());
        while !bar.is_finished() {
            bar.tick();
            thread::sleep(TICK);
        }
    });
}

/// Takes the line off the screen while `print` runs.
pub fn around<T>(print: impl FnOnce() -> T) -> T {
    match BAR.get() {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

pub fn finish() {
    if let Some(bar) = BAR.get() {
        bar.finish_and_clear();
    }
}
