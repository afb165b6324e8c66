//! The commands of the `:` line.

use std::path::PathBuf;

use crate::algebra::basis::MonomialOrder;
use crate::render::export::Target;
use crate::tui::model::breakpoint::Breakpoint;
use crate::tui::model::edit::Edit;
use crate::tui::model::setting::Setting;
use crate::tui::model::text::numbered;
use crate::tui::model::tree::Position;
use crate::tui::view::View;

/// Each command with its arguments and what it does. A prefix stands for the first that has it.
pub const COMMANDS: [(&str, &str, &str); 31] = [
    ("goto", "STEP|F2|start|end", "go to a step, an equation or an end"),
    ("prime", "[P]", "change the prime and keep the position"),
    ("break", "[CONDITIONS]", "stop where all hold: F3 op=union k=1 degree>4"),
    ("watch", "[K]", "stop where the part of dimension K changes"),
    ("list", "", "list the breakpoints and watches"),
    ("delete", "[N]", "delete one of them, or all"),
    ("view", "NAME", "show a view by its name"),
    ("save", "[FILE]", "save the trace; save! replaces any file"),
    ("export", "FORMAT [FILE]", "write the selected value, or copy it"),
    ("open", "[FILE]", "open a system, a trace, or the first screen"),
    ("order", "NAME", "show the bases in grevlex, deglex or lex"),
    ("print", "POLY", "show it, or its value on the chosen component"),
    ("edit", "[F2 [POLY]]", "edit an equation, or all in $EDITOR"),
    ("add", "POLY", "add an equation after the last"),
    ("drop", "[F2|G1]", "drop an equation or an inequation"),
    ("move", "F3 F1", "move an equation to another place"),
    ("nonzero", "G|off", "add an inequation, or drop all"),
    ("projective", "[on|off]", "take the space as projective, or as affine"),
    ("smooth", "[on|off]", "ask for the singular locus, or for the set"),
    ("undo", "", "undo an edit"),
    ("redo", "", "redo it"),
    ("write", "[FILE]", "write the system; write! replaces a file"),
    ("weights", "y=3|off", "give the variables weights, or drop them"),
    ("line", "[FORM]", "put points on the line of a form: x + 2*y"),
    ("engine", "[witness|literal]", "whose lines are shown inside a call"),
    ("max-degree", "[N]", "write out and split sets up to this degree"),
    ("max-terms", "[N]", "write out forms of up to so many terms"),
    ("seed", "[N]", "run again with other random choices"),
    ("tasks", "", "list what is running and what waits"),
    ("help", "", "show the help"),
    ("quit", "", "quit"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExportKind {
    /// The selected value, for another system.
    Value(Target),
    /// The whole diagnosis.
    Markdown,
}

/// A file to write, and whether it may replace whatever is there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Destination {
    pub path: PathBuf,
    pub force: bool,
}

#[derive(Debug, PartialEq)]
pub enum Command {
    Goto(Position),
    Prime(Option<String>),
    Break(Option<Breakpoint>),
    Watch(Option<usize>),
    List,
    Delete(Option<usize>),
    View(View),
    /// With the linear form for points, or else one of our choice.
    Line(Option<String>),
    /// Without one, lists them all.
    Set(Option<Setting>),
    Order(MonomialOrder),
    Save {
        path: Option<PathBuf>,
        force: bool,
    },
    Export(ExportKind, Option<Destination>),
    Open(Option<PathBuf>),
    Print(String),
    /// Offers an equation at the prompt, or without one the system in the editor.
    Compose(Option<usize>),
    Edit(Edit),
    /// The equation at the cursor.
    Drop,
    Undo,
    Redo,
    Write {
        path: Option<PathBuf>,
        force: bool,
    },
    Tasks,
    Help,
    Quit {
        force: bool,
    },
}

impl Command {
    /// Whether it has a meaning before anything is opened.
    pub fn needs_no_system(&self) -> bool {
        matches!(self, Self::Open(_) | Self::Help | Self::Quit { .. })
    }
}

pub fn formats() -> Vec<&'static str> {
    Target::ALL.into_iter().map(Target::name).chain(["markdown"]).collect()
}

/// The command that a word stands for, before these arguments. No prime has a letter in it, so
/// `p F1` is `print`, as in gdb.
pub fn named(word: &str, arguments: &str) -> Option<(&'static str, &'static str, &'static str)> {
    let word = word.trim_end_matches('!');
    let is_printed = "print".starts_with(word) && arguments.contains(char::is_alphabetic);
    let word = if is_printed && !word.is_empty() { "print" } else { word };
    COMMANDS.into_iter().find(|command| !word.is_empty() && command.0.starts_with(word))
}

/// A path as a shell would read it: without quotes around it, and with `~` for the home folder.
pub fn path(text: &str) -> PathBuf {
    let unquoted = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    let text = unquoted('"').or(unquoted('\'')).unwrap_or(text);
    match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.trim().split_once(' ').unwrap_or((text.trim(), ""));
    (word, rest.trim())
}

fn position(text: &str) -> Option<Position> {
    match text {
        "start" => Some(Position::Equation(0)),
        "end" | "result" => Some(Position::Result),
        _ => numbered('F', text).map(Position::Equation).or(text.parse().ok().map(Position::Call)),
    }
}

/// The index of `F2` or `2`.
fn equation(text: &str) -> Option<usize> {
    numbered('F', text).or_else(|| text.parse::<usize>().ok()?.checked_sub(1))
}

/// A command that changes the system. Nothing if its arguments do not fit.
fn editing(name: &str, rest: &str) -> Option<Command> {
    let (first, second) = first_word(rest);
    let switch = match rest {
        "" => Some(None),
        "on" | "off" => Some(Some(rest == "on")),
        _ => None,
    };
    Some(Command::Edit(match (name, rest) {
        ("edit", "") => return Some(Command::Compose(None)),
        ("edit", _) if second.is_empty() => return Some(Command::Compose(Some(equation(first)?))),
        ("edit", _) => Edit::Replace(equation(first)?, second.trim_start_matches("= ").to_owned()),
        ("drop", "") => return Some(Command::Drop),
        ("drop", _) => {
            numbered('G', rest).map(Edit::DropNonzero).or(equation(rest).map(Edit::Drop))?
        }
        ("move", _) => Edit::Move(equation(first)?, equation(second.trim_start_matches("to "))?),
        ("projective", _) => Edit::Projective(switch?),
        ("smooth", _) => Edit::Smooth(switch?),
        (_, "") => return None,
        ("weights", _) => Edit::Weights((rest != "off").then(|| rest.to_owned())),
        ("nonzero", "off") => Edit::NoNonzero,
        ("nonzero", _) => Edit::Nonzero(rest.to_owned()),
        _ => Edit::Add(rest.to_owned()),
    }))
}

pub fn parse(line: &str) -> Result<Command, String> {
    let (word, rest) = first_word(line);
    if let (Ok(step), "") = (word.parse(), rest) {
        return Ok(Command::Goto(Position::Call(step)));
    }
    let (name, arguments, _) = named(word, rest).ok_or_else(|| {
        format!("{word} is no command; there are {}", COMMANDS.map(|c| c.0).join(", "))
    })?;
    let usage = || format!("usage: {name} {arguments}");
    let force = word.ends_with('!');
    let given = Some(rest).filter(|rest| !rest.is_empty());
    let number = |text: &str| text.parse().map_err(|_| usage());
    Ok(match name {
        "goto" => Command::Goto(position(rest).ok_or_else(usage)?),
        "prime" => Command::Prime(given.map(str::to_owned)),
        "break" => Command::Break(given.map(Breakpoint::parse).transpose()?),
        "watch" => {
            let dimension = |text: &str| number(text.trim_start_matches(['V', 'k', '_', '=']));
            Command::Watch(given.map(dimension).transpose()?)
        }
        "delete" => Command::Delete(given.map(number).transpose()?),
        "view" => {
            let view = View::named(rest);
            let names = || format!("the views are {}", View::ALL.map(View::name).join(", "));
            Command::View(given.and(view).ok_or_else(names)?)
        }
        "save" => Command::Save { path: given.map(path), force },
        "export" => {
            let (format, file) = first_word(rest);
            let unknown = |_| format!("{}, with a format among {}", usage(), formats().join(", "));
            let format = match format {
                "markdown" | "md" => ExportKind::Markdown,
                _ => ExportKind::Value(format.parse().map_err(unknown)?),
            };
            let file = (!file.is_empty()).then(|| Destination { path: path(file), force });
            Command::Export(format, file)
        }
        "open" => Command::Open(given.map(path)),
        "print" => Command::Print(given.ok_or_else(usage)?.to_owned()),
        "edit" | "add" | "drop" | "move" | "nonzero" | "projective" | "smooth" | "weights" => {
            editing(name, rest).ok_or_else(usage)?
        }
        "line" => Command::Line(given.map(str::to_owned)),
        "engine" | "max-degree" | "max-terms" | "seed" => Command::Set(
            given.map(|value| Setting::read(name, value).ok_or_else(usage)).transpose()?,
        ),
        "undo" => Command::Undo,
        "redo" => Command::Redo,
        "write" => Command::Write { path: given.map(path), force },
        "tasks" => Command::Tasks,
        "order" => Command::Order(
            given.ok_or_else(usage)?.parse().map_err(|why: crate::Error| why.to_string())?,
        ),
        "list" => Command::List,
        "help" => Command::Help,
        _ => Command::Quit { force },
    })
}
