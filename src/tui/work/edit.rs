//! Making the system that an edit, an example or a typed text asks for.

use std::path::PathBuf;

use super::{JobBody, News};
use crate::control::Control;
use crate::diagnose::{Options, pose};
use crate::error::{Error, Result};
use crate::read::{ReadLimits, ReadOptions, number, read};
use crate::system::{Question, System};
use crate::tui::Start;
use crate::tui::model::edit::{Edit, Unposed};
use crate::tui::model::examples::Example;
use crate::tui::model::setting::in_commands;

/// As the flags would pose it. A singular locus takes a run over Q.
fn posed(unposed: Unposed, options: Options, control: &Control) -> Result<System> {
    let system = pose(unposed.system, &unposed.question, options, control)?;
    system.check_steps().map(|()| system)
}

/// For a system that has just been read, with the question that it means.
pub fn started(
    system: System,
    file: Option<PathBuf>,
    options: Options,
    control: &Control,
) -> Result<Start> {
    let question = Question::meant_by(&system);
    let system = posed(Unposed { system, question }, options, control)?;
    Ok(Start::System { file, prime: system.characteristic.clone(), system })
}

pub fn edit(old: System, edit: Edit, options: Options, limits: ReadLimits) -> JobBody {
    Box::new(move |control, report| {
        let (unposed, mut done) = Unposed::of(&old).edited(&edit, limits)?;
        let system = posed(unposed, options, control)?;
        let known = old.whole().notes();
        for remark in system.notes().iter().filter(|remark| !known.contains(remark)) {
            done += &format!(" {}", in_commands(remark));
        }
        report(News::Edited(Box::new(system), done));
        Ok(())
    })
}

pub fn open_example(example: &'static Example, options: Options) -> JobBody {
    Box::new(move |control, report| {
        let system = posed(example.unposed()?, options, control)?;
        let prime = Some(number::prime(example.prime)?);
        report(News::Opened(Box::new(Start::System { file: None, system, prime })));
        Ok(())
    })
}

pub fn open_text(text: String, options: Options, limits: ReadLimits) -> JobBody {
    Box::new(move |control, report| {
        let read = read(text.as_bytes(), &ReadOptions { limits, ..ReadOptions::default() });
        let system = read.map_err(Error::without_advice)?;
        report(News::Opened(Box::new(started(system, None, options, control)?)));
        Ok(())
    })
}
