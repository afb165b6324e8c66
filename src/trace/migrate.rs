//! Files of format versions 1 and 2, brought to today's. Nothing else knows of those versions.
//!
//! Their fields are some of today's. They kept in sentences what is now data, and those sentences
//! are frozen here.

use super::Side;
use super::decode::{Checked, ensure};
use super::schema::{self, FORMAT_VERSION, fingerprint};

const HOMOGENISED: &str = "Not all polynomials are homogeneous, so each is homogenised";
const CONE: &str = "The equations are homogeneous, and are taken as an affine cone";

/// The file in today's format. Its checksum is right if the old one was.
pub fn migrate(mut file: schema::Trace) -> Checked<schema::Trace> {
    if file.version == FORMAT_VERSION {
        return Ok(file);
    }
    check_fields(&file)?;
    let is_intact = file.checksum == old_checksum(&file);
    let system = &mut file.system;
    system.homogenised = system.projective
        && system.variables.len() > 1
        && system.remarks.iter().any(|remark| remark.starts_with(HOMOGENISED));
    system.remarks.retain(|remark| !remark.starts_with(CONE));
    // Modulo 2 they wrote a coordinate of a value as -1, and one in a sentence as 1.
    let modulo_two =
        file.values.iter_mut().filter(|it| file.prime == "2" && it.side == Side::Modular);
    let points = modulo_two.flat_map(|value| &mut value.components).flat_map(|it| &mut it.point);
    points.flatten().for_each(|x| x.retain(|c| c != '-'));
    // The generator of a number field stays an ordinary variable, so that the verdict stands.
    file.blames_origins = file.version == 1;
    file.version = FORMAT_VERSION;
    file.checksum = if is_intact { file.expected_checksum() } else { String::new() };
    Ok(file)
}

fn check_fields(file: &schema::Trace) -> Checked {
    let system = &file.system;
    let has_later = !system.weights.is_empty()
        || system.hyperelliptic
        || system.homogenised
        || system.number_field.is_some()
        || system.chart.is_some()
        || file.blames_origins
        || file.doubt.is_some()
        || file.fibre.is_some()
        || file.partial.is_some()
        || file.changes.iter().any(|change| change.is_forced);
    ensure(!has_later, "it has a field that its format version lacks")?;
    let is_plain = system.nonzero.is_empty() && !system.projective && system.smooth.is_none();
    ensure(is_plain || file.version > 1, "format version 1 has the affine zero set alone")
}

/// Of the equations, the slices and the cited integers alone.
fn old_checksum(file: &schema::Trace) -> String {
    let slices = file.values.iter().filter_map(|value| value.slice.as_ref()).flat_map(|slice| {
        let modulus = slice.extension.as_ref().map(|extension| &extension.1);
        let forms = slice.hyperplanes.iter().chain([&slice.parameter, &slice.q]);
        forms.chain(&slice.numerators).chain(modulus)
    });
    let explanations = file.events.iter().flat_map(|event| &event.explanations);
    let cited = explanations.filter_map(|explanation| explanation.integer.as_ref());
    let cited = cited.chain(file.changes.iter().filter_map(|change| change.integer.as_ref()));
    let system = file.system.equations.iter().chain(&file.system.multipliers);
    let texts = system.chain(&file.system.nonzero).chain(slices).chain(cited);
    fingerprint(texts.flat_map(|text| text.bytes().chain(*b"\n")))
}
