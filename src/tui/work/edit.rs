//! Making the system that an edit, an example or a typed text asks for.

use super::{JobBody, News};
use crate::control::Control;
use crate::diagnose::{Analysis, Options};
use crate::error::{Error, Result};
use crate::system::{self, ReadOptions, System, number};
use crate::tui::Start;
use crate::tui::model::edit::{Edit, Unposed};
use crate::tui::model::examples::Example;

/// As the flags would pose it. A singular locus takes a run over Q.
fn posed(unposed: Unposed, options: Options, control: &Control) -> Result<System> {
    let mut system = unposed.system;
    if unposed.is_projective {
        system = system.in_projective_space()?;
    }
    if unposed.is_smooth {
        system = Analysis::new(system, options).singular_locus(control)?;
        system.check_minors()?;
    }
    system.remark_on_cone();
    Ok(system)
}

pub fn edit(old: System, edit: Edit, options: Options) -> JobBody {
    Box::new(move |control, report| {
        let (unposed, mut done) = Unposed::of(&old).edited(&edit)?;
        let system = posed(unposed, options, control)?;
        for remark in system.remarks.iter().filter(|remark| !old.remarks.contains(remark)) {
            done += &format!(" {remark}");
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

pub fn open_text(text: String) -> JobBody {
    Box::new(move |_, report| {
        let read = system::read(text.as_bytes(), &ReadOptions::default());
        let mut system = read.map_err(Error::without_advice)?;
        system.remark_on_cone();
        let prime = system.characteristic.clone();
        report(News::Opened(Box::new(Start::System { file: None, system, prime })));
        Ok(())
    })
}
