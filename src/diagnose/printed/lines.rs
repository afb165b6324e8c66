//! The lines of one printed call, over Q beside those over F_p.

use crate::literal::{self, ExpandedRing, Record};
use crate::trace::{Intermediate, LineSide, Status};

/// `modular` is absent once that run is undefined. A value of more than `most` terms is cut short.
pub fn side_by_side(
    rational: &Record,
    modular: Option<&Record>,
    residues: &ExpandedRing,
    names: &[String],
    most: usize,
) -> Vec<Intermediate> {
    let undefined = Record::default();
    let sides = [rational, modular.unwrap_or(&undefined)];
    // Both sides run the same procedure, though one may skip it or stop early.
    let longer = if sides[0].lines.len() < sides[1].lines.len() { sides[1] } else { sides[0] };
    let pair = |(index, line): (usize, &literal::SheetLine)| {
        let values = sides.map(|side| side.lines.get(index).map(|line| &line.value));
        let cell = |side: usize| {
            let text = match values[side] {
                Some(value) => value.text(names, most),
                None if sides[side].outputs.is_empty() => "undefined".to_owned(),
                None => "not run: the set is empty".to_owned(),
            };
            LineSide { text, value: None }
        };
        let image = values[0].and_then(|value| value.image(residues));
        let same = image.is_some() && image.as_ref() == values[1];
        Intermediate {
            name: line.name.clone(),
            formula: line.formula.clone(),
            rational: cell(0),
            modular: cell(1),
            status: if same { Status::Same } else { Status::Differs },
        }
    };
    longer.lines.iter().enumerate().map(pair).collect()
}
