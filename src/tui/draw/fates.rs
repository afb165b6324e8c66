//! The values at a position as sections, which in the view `fates` are paired component by component.

use ratatui::text::{Line, Span};

use super::column::{Column, INDENT};
use super::knowledge::Knowledge;
use super::theme::{self, ACCENT, FAINT, PLAIN};
use super::wrap::{fitting, paragraph};
use crate::decompose::Slot;
use crate::diagnose::{Fate, FateKind};
use crate::trace::{Side, Sides, Status};
use crate::tui::input::action::Action;
use crate::tui::model::SIDES;
use crate::tui::model::entry::Entry;
use crate::tui::model::fate;
use crate::tui::model::goal::Goal;
use crate::tui::model::setting::advised;
use crate::tui::state::follow::FatedEntry;
use crate::tui::view::View;

/// A component keeps so many rows however short the room is, and a chosen one twice as many.
const LEAST_ROWS: usize = 3;
/// No more rows of one are made. The view `equations` has all.
const MOST_ROWS: usize = 200;

/// Rows that stand level on both sides.
pub struct Band<'a> {
    pub columns: Sides<Column<'a>>,
    pub status: Option<Status>,
    /// What a click on it does.
    pub action: Option<Action>,
    /// Whether it begins an entry.
    pub is_heading: bool,
    /// Whether that is the selected one.
    pub is_selected: bool,
    /// Whether the pane keeps it in sight.
    pub is_marked: bool,
    /// Whether it is the followed component, or kin to that.
    pub is_kin: bool,
    /// The number of components over Q in it, if it may be shortened.
    pub components: Option<usize>,
}

impl<'a> Band<'a> {
    pub fn new(columns: Sides<Column<'a>>, status: Option<Status>) -> Self {
        let [is_heading, is_selected, is_marked, is_kin] = [false; 4];
        Self {
            columns,
            status,
            action: None,
            is_heading,
            is_selected,
            is_marked,
            is_kin,
            components: None,
        }
    }

    /// The first of an entry.
    pub fn heading(
        columns: Sides<Column<'a>>,
        entry: &Entry,
        index: usize,
        is_selected: bool,
    ) -> Self {
        let action = (!is_selected).then_some(Action::Value(index));
        Self {
            action,
            is_heading: true,
            is_selected,
            is_marked: is_selected,
            ..Self::new(columns, Some(entry.status))
        }
    }

    pub fn height(&self) -> usize {
        SIDES.map(|side| self.columns.on(side).height()).into_iter().fold(0, usize::max)
    }
}

/// Shortens the longest components until all sections fit, as far as that leaves them legible.
pub fn fit(sections: &mut [Band], room: usize) {
    let rows = |section: &Band, most: usize| match section.components {
        Some(_) if section.is_kin && section.is_marked => {
            section.height().min(most.max(2 * LEAST_ROWS))
        }
        Some(_) => section.height().min(most),
        None => section.height(),
    };
    let fits =
        |&most: &usize| sections.iter().map(|section| rows(section, most)).sum::<usize>() <= room;
    let most = (LEAST_ROWS..=room).take_while(fits).last().unwrap_or(LEAST_ROWS);
    for section in sections {
        let kept = rows(section, most);
        let note = match section.components {
            Some(count @ 2..) => format!("{count} components; z shows all"),
            _ => "z shows all".to_owned(),
        };
        section.columns.rational.shorten(kept, &note);
        section.columns.modular.shorten(kept, "z shows all");
    }
}

/// A text in rows, of which the first starts with `mark` and `label`.
pub fn labelled<'a>(
    mark: &'static str,
    label: Span<'static>,
    text: &str,
    width: usize,
) -> Column<'a> {
    let gap = if label.content.is_empty() { "" } else { "  " };
    let text = format!("{}{gap}{}", label.content, fitting(text, 2 * MOST_ROWS * width.max(1)));
    let mut lines = paragraph(INDENT, &text, width, PLAIN);
    let first = lines[0].to_string();
    if let Some(rest) =
        first.strip_prefix(INDENT).and_then(|first| first.strip_prefix(&*label.content))
    {
        lines[0] = Line::from(vec![Span::styled(mark, ACCENT), label, rest.to_owned().into()]);
    }
    let mut column = Column::of_lines(lines);
    column.shorten(MOST_ROWS, "see the view equations");
    column
}

impl<'a> Knowledge<'a> {
    fn fate(
        self,
        group: &FatedEntry,
        fate: &Fate,
        above: Option<&Fate>,
        widths: &Sides<usize>,
        mark: &'static str,
    ) -> Sides<Column<'a>> {
        let slot = group.entry.slot.unwrap_or(Slot::SPACE);
        let system = &self.trace.system;
        let further = above.and_then(|above| fate::further_part(system, fate, above));
        let rational = match further.map_or_else(|| fate::over_q(system, fate, slot), Ok) {
            Ok(text) => labelled(mark, Span::default(), &text, widths.rational),
            Err(gap) => Column::of_lines(vec![Line::from(vec![
                Span::styled(mark, ACCENT),
                Span::styled(gap, FAINT),
            ])]),
        };
        let label = Span::styled(fate::label(fate), theme::fate(fate.kind));
        let modular =
            labelled(INDENT, label, &fate::modulo_p(self.trace, fate, slot), widths.modular);
        Sides { rational, modular }
    }

    /// What is said below an entry that differs, while its components are not paired.
    pub fn unpaired(self, entry: &Entry) -> Option<String> {
        let slot = entry.fate_slot(self.trace).filter(|_| entry.status != Status::Same)?;
        let goal = Goal::Fates(self.trace.prime.clone(), slot);
        let tasks = &self.state.tasks;
        match (tasks.find(&goal), tasks.failures.get(&goal)) {
            (Some(task), _) => task.asked.then(|| "pairing…".to_owned()),
            (_, Some(error)) => Some(format!("Not paired: {}. x goes on.", advised(error))),
            _ => (self.state.opened.is_replay()
                || self.state.fates_of(self.trace, entry).is_some())
            .then(|| "x pairs the components.".to_owned()),
        }
    }

    /// An entry as a whole, with its equations or in the view's own way.
    fn whole(self, group: &FatedEntry, widths: &Sides<usize>) -> Band<'a> {
        let is_selected = group.index == self.state.navigation.selected;
        let column = |side| self.column(&group.entry, side, is_selected, *widths.on(side));
        Band::heading(Sides::from_fn(column), &group.entry, group.index, is_selected)
    }

    /// A part of the result by its changes, which are known before its fates and in a replay.
    fn recorded(self, group: &FatedEntry, widths: &Sides<usize>) -> Option<Vec<Band<'a>>> {
        let state = self.state;
        let trace = self.trace;
        let change = state.selected_change(trace).filter(|_| state.is_on_changes())?;
        let dimension = trace.value(group.entry.sets.rational?).dimension;
        let fates = Fate::recorded(trace, dimension)?;
        let marked = fate::culprit(fates.iter(), change.kind, &change.result)
            .map(|index| (group.index, index));
        let group = FatedEntry { index: group.index, entry: group.entry.clone(), fates: &fates };
        Some(self.paired(&group, widths, marked, false))
    }

    /// `marked` is the fate to keep in sight, and `folds` says that what stays the same makes room.
    fn paired(
        self,
        group: &FatedEntry,
        widths: &Sides<usize>,
        marked: Option<(usize, usize)>,
        folds: bool,
    ) -> Vec<Band<'a>> {
        let state = self.state;
        let entry = group.index;
        if group.fates.is_empty() {
            if let Some(sections) = self.recorded(group, widths) {
                return sections;
            }
            let mut whole = self.whole(group, widths);
            if let Some(why) = self.unpaired(&group.entry) {
                whole.columns.rational.add_below(INDENT, why, FAINT);
            }
            return vec![whole];
        }
        if let [only] = group.fates
            && only.kind == FateKind::Same
        {
            let action = Some(Action::Fate { entry, index: 0 });
            let mut whole =
                Band { action, is_kin: state.choice.is_kin(only), ..self.whole(group, widths) };
            if whole.is_kin {
                whole.columns.rational.mark("◆");
            }
            whole.components = folds.then_some(1);
            return vec![whole];
        }
        let is_selected = entry == state.navigation.selected;
        let heading = |side| {
            Column::of_lines(vec![self.heading(&group.entry, side, is_selected, *widths.on(side))])
        };
        let mut sections = vec![Band {
            is_marked: is_selected
                && marked.is_none_or(|marked| marked.0 != entry || marked.1 == 0),
            ..Band::heading(Sides::from_fn(heading), &group.entry, entry, is_selected)
        }];
        let is_dull = |fate: &Fate| fate.kind == FateKind::Same && !state.choice.is_kin(fate);
        let dull: Vec<_> = group.fates.iter().filter(|fate| is_dull(fate)).collect();
        let is_folded = folds && dull.len() > 1;
        let mut above = None;
        for (index, fate) in
            group.fates.iter().enumerate().filter(|it| !(is_folded && is_dull(it.1)))
        {
            let is_marked = marked == Some((entry, index));
            let is_kin = state.choice.is_kin(fate);
            // The marked one may be all that is in sight, so it is written out.
            let previous = above.replace(fate).filter(|_| !is_marked);
            let mark = match (is_kin, is_marked) {
                (true, _) => " ◆ ",
                (false, true) => " ▶ ",
                (false, false) => INDENT,
            };
            let status = if fate.kind == FateKind::Same { Status::Same } else { Status::Differs };
            sections.push(Band {
                action: Some(Action::Fate { entry, index }),
                is_marked: is_marked && is_selected,
                is_kin,
                components: Some(fate.sources.len()),
                ..Band::new(self.fate(group, fate, previous, widths, mark), Some(status))
            });
        }
        if is_folded {
            let text = fate::folded(&dull, dull.len() == group.fates.len());
            let line = |side| match side {
                Side::Rational => Line::styled(format!(" ▸ {text}"), FAINT),
                Side::Modular => {
                    Line::from(vec![INDENT.into(), Span::styled("same", theme::RIGHT)])
                }
            };
            let columns = Sides::from_fn(|side| Column::of_lines(vec![line(side)]));
            sections.push(Band {
                action: Some(Action::ShowSame),
                ..Band::new(columns, Some(Status::Same))
            });
        }
        sections
    }

    /// All entries in the views that have equations, and the selected one in the others.
    pub fn sections(self, widths: &Sides<usize>, room: usize) -> Vec<Band<'a>> {
        let state = self.state;
        let mut groups = state.groups(self.trace);
        if state.panes.view != View::Fates {
            groups.sort_by_key(|group| group.index);
            groups.retain(|group| {
                let is_listed = state.panes.view.has_equations() && group.entry.port.is_some();
                group.index == state.navigation.selected || is_listed
            });
            return groups.iter().map(|group| self.whole(group, widths)).collect();
        }
        let marked = match state.choice.is_following() {
            true => state.chosen(self.trace).map(|chosen| chosen.0),
            false => state.culprit(self.trace).filter(|_| state.is_on_changes()),
        };
        let folds =
            !state.choice.shows_same && groups.iter().any(|it| it.entry.status != Status::Same);
        let mut sections: Vec<_> =
            groups.iter().flat_map(|group| self.paired(group, widths, marked, folds)).collect();
        if !state.panes.zoomed {
            fit(&mut sections, room);
        }
        sections
    }
}
