//! The Newton polygon of a form on a line, in words.

use num_traits::Signed;

use super::Writer;
use super::line::OnLine;
use crate::algebra::valuation::{Gaps, NewtonPolygon, Valuation};
use crate::describe::words::enumeration;
use crate::diagnose::LineFactor;
use crate::render::words::count;
use crate::tui::model::sheet::Picture;
use crate::tui::model::text::{abridged, prime_name};

/// So many factors at which roots meet get a sentence.
const MOST_MEETINGS: usize = 6;

/// As `10 roots have valuation -1/2.` With `all_escape`, a negative one is said to be an escape.
fn slope(&(valuation, roots): &(Valuation, usize), all_escape: bool) -> String {
    let [has, escapes] =
        if roots == 1 { ["has", ": it escapes"] } else { ["have", ": they escape"] };
    let meaning = if all_escape && valuation.is_negative() { escapes } else { "" };
    format!("{} {has} valuation {valuation}{meaning}.", count(roots, "root"))
}

fn meeting(writer: &Writer, factor: &LineFactor) -> Option<String> {
    let (roots, gaps) = factor.meeting.as_ref()?;
    let place = match (&factor.coefficients[..], writer.symbol()) {
        ([constant, _], t) => format!("{t} ≡ {}", writer.trace.prime.least_residue(&-constant)),
        _ => format!("each root of {}", abridged(&writer.in_t(&factor.coefficients).text(), 40)),
    };
    let pairs = |(valuation, pairs): &(Valuation, usize)| {
        format!("{valuation} ({})", count(*pairs, "pair"))
    };
    let gaps = match gaps {
        Gaps::Each(each) if *roots == 2 => format!("their difference has valuation {}", each[0].0),
        Gaps::Each(each) if each.len() == 1 => {
            format!("their differences have valuation {}", each[0].0)
        }
        Gaps::Each(each) => {
            format!(
                "their differences have valuation {}",
                enumeration(&Vec::from_iter(each.iter().map(pairs)))
            )
        }
        Gaps::Mean(mean) => format!("their differences have valuation {mean} in the mean"),
    };
    let crowd = match factor.powers.modular {
        0 | 1 => String::new(),
        points => format!(
            " They belong to {points} points modulo {}.",
            prime_name(&writer.trace.prime, 12)
        ),
    };
    Some(format!("At {place}, {roots} roots meet: {gaps}.{crowd}"))
}

/// Nothing until the polynomial over Z is known, and for a constant.
pub fn picture(writer: &Writer, line: &OnLine) -> Option<Picture> {
    let over_z = line.restriction.over_z().filter(|f| f.len() > 1)?;
    let polygon = NewtonPolygon::new(&over_z, &writer.trace.prime);
    let lost = line.restriction.degrees.rational - line.restriction.finite().rational;
    let escaped = line.reading.and_then(|reading| reading.escaped());
    let all_escape = escaped.is_some_and(|escaped| escaped >= lost);
    let mut sentences: Vec<_> =
        polygon.valuations().iter().map(|it| slope(it, all_escape)).collect();
    sentences.extend(match polygon.zeros() {
        0 => None,
        1 => Some("1 root is 0.".to_owned()),
        zeros => Some(format!("{zeros} roots are 0.")),
    });
    let (definition, hyperplanes) = writer.definition(line.section);
    let definition = Vec::from_iter([definition].into_iter().chain(hyperplanes)).join(": ");
    if !line.suits() {
        let verb = if line.restriction.awaits_modular { "may" } else { "does" };
        let doubt =
            format!("This line {verb} not suit the set, so the slopes may be its accidents.");
        sentences.insert(0, doubt);
        return Some(Picture { polygon, sentences, definition });
    }
    sentences.extend(escaped.filter(|_| !all_escape).map(|escaped| match escaped {
        0 => "The negative ones are an accident of this line.".to_owned(),
        _ => format!(
            "Only degree {escaped} escapes. The other negative ones are an accident of this line."
        ),
    }));
    let meetings: Vec<_> =
        line.restriction.factors.iter().filter_map(|it| meeting(writer, it)).collect();
    let more = meetings.len().checked_sub(MOST_MEETINGS).filter(|&more| more > 0);
    sentences.extend(meetings.into_iter().take(MOST_MEETINGS));
    sentences.extend(more.map(|more| format!("Roots meet at {}.", count(more, "more factor"))));
    Some(Picture { polygon, sentences, definition })
}
