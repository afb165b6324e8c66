//! The call tree, and stepping through it in both directions.

use crate::decompose::Op;
use crate::trace::{Event, Port, Trace};

/// A node of the tree: a place where the debugger can stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Position {
    /// Equation F_{i+1}, above its calls.
    Equation(usize),
    /// A call, by its step.
    Call(usize),
    /// A line inside a call, by the step and its index.
    Line(usize, usize),
    /// The final parts, or in a partial trace the latest.
    Result,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Back,
}

/// The neighbour of `index` in a ring of `count`.
pub fn cycle(index: usize, count: usize, direction: Direction) -> usize {
    let count = count.max(1);
    (index + if direction == Direction::Forward { 1 } else { count - 1 }) % count
}

/// How far a step goes, as in gdb.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    Into,
    Over,
    Out,
}

impl Position {
    pub fn step(self) -> Option<usize> {
        match self {
            Self::Call(step) | Self::Line(step, _) => Some(step),
            _ => None,
        }
    }

    pub fn is_inside(self) -> bool {
        matches!(self, Self::Line(..))
    }

    pub fn depth(self) -> usize {
        match self {
            Self::Equation(_) | Self::Result => 0,
            Self::Call(_) => 1,
            Self::Line(..) => 2,
        }
    }

    pub fn parent(self, trace: &Trace) -> Option<Self> {
        match self {
            Self::Call(step) => Some(Self::Equation(trace.event(step).call.i)),
            Self::Line(step, _) => Some(Self::Call(step)),
            _ => None,
        }
    }

    /// The i of the equation F_{i+1} that is being added, or was added last.
    pub fn equation(self, trace: &Trace) -> usize {
        match self {
            Self::Equation(i) => i,
            Self::Call(step) | Self::Line(step, _) => trace.event(step).call.i,
            Self::Result => trace.shape().equations - 1,
        }
    }

    pub fn has_children(self, trace: &Trace) -> bool {
        match self {
            Self::Equation(_) => true,
            Self::Call(step) => !trace.event(step).lines.is_empty(),
            _ => false,
        }
    }

    /// Whether it is in none of the stages of a trace.
    pub fn is_beyond(self, trace: &Trace) -> bool {
        match self {
            Self::Equation(i) => i >= trace.shape().equations,
            _ => self.step().is_some_and(|step| step > trace.events.len()),
        }
    }

    /// The nearest place in another trace of the same system, which may have fewer stages, and
    /// whose calls may have fewer lines.
    pub fn within(self, trace: &Trace) -> Self {
        if self.is_beyond(trace) {
            return Self::Result;
        }
        let Self::Line(step, index) = self else { return self };
        let last = trace.event(step).lines.len().checked_sub(1);
        last.map_or(Self::Call(step), |last| Self::Line(step, index.min(last)))
    }

    /// Where a user should look first: at what changes, or else at where the runs part.
    pub fn of_interest(trace: &Trace) -> Self {
        if trace.doubt.is_some() || (trace.ends_apart() && !trace.blames_origins) {
            return Self::Result;
        }
        let otherwise = if trace.lacks_stages() { Self::Equation(0) } else { Self::Result };
        trace.blame.first().copied().or(trace.first_divergence).map_or(otherwise, Self::Call)
    }
}

pub fn is_empty(trace: &Trace, port: &Port) -> bool {
    trace.value(port.rational).degree == 0 && trace.value(port.modular).degree == 0
}

/// Whether a call has nothing to do, given for each input whether it is empty on both sides.
pub fn idles(op: Op, mut empty: impl Iterator<Item = bool>) -> bool {
    if op == Op::Separate { empty.any(|empty| empty) } else { empty.all(|empty| empty) }
}

pub fn is_idle(trace: &Trace, event: &Event) -> bool {
    idles(event.call.op, event.inputs.iter().map(|port| is_empty(trace, port)))
}

/// The tree as seen from a cursor, whose own call is never hidden.
#[derive(Clone, Copy)]
pub struct CallTree<'a> {
    pub trace: &'a Trace,
    pub cursor: Position,
    pub show_idle: bool,
}

impl CallTree<'_> {
    pub fn shows(self, event: &Event) -> bool {
        self.show_idle || self.cursor.step() == Some(event.step) || !is_idle(self.trace, event)
    }

    /// The nodes in the order of the run, with the children of those that are `open`.
    pub fn nodes(
        self,
        open: impl Fn(Position) -> bool,
        shows: impl Fn(&Event) -> bool,
    ) -> Vec<Position> {
        let mut nodes = Vec::new();
        for (i, events) in self.trace.events.chunk_by(|a, b| a.call.i == b.call.i).enumerate() {
            nodes.push(Position::Equation(i));
            if !open(Position::Equation(i)) {
                continue;
            }
            for event in events.iter().filter(|event| shows(event)) {
                nodes.push(Position::Call(event.step));
                if open(Position::Call(event.step)) {
                    nodes.extend((0..event.lines.len()).map(|j| Position::Line(event.step, j)));
                }
            }
        }
        nodes.push(Position::Result);
        nodes
    }

    /// The nodes beyond the cursor, nearest first, hidden calls included.
    pub fn beyond(self, direction: Direction) -> Vec<Position> {
        let mut nodes = self.nodes(|_| true, |_| true);
        if direction == Direction::Back {
            nodes.reverse();
        }
        nodes.into_iter().skip_while(|&node| node != self.cursor).skip(1).collect()
    }

    /// The nearest node beyond the cursor that is not hidden and passes the test.
    pub fn find(self, direction: Direction, test: impl Fn(Position) -> bool) -> Option<Position> {
        let shown = |node: Position| node.step().is_none_or(|s| self.shows(self.trace.event(s)));
        self.beyond(direction).into_iter().find(|&node| shown(node) && test(node))
    }

    /// Where one step leads, or nothing at an end of the run.
    pub fn step(self, stride: Stride, direction: Direction) -> Option<Position> {
        let here = self.cursor;
        match (stride, here, direction) {
            (Stride::Into, ..) => self.find(direction, |_| true),
            (Stride::Over, Position::Call(_) | Position::Result, _) => {
                self.find(direction, |node| matches!(node, Position::Call(_) | Position::Result))
            }
            (Stride::Over, ..) => self.find(direction, |node| node.depth() <= here.depth()),
            (Stride::Out, Position::Equation(_), Direction::Forward) => Some(Position::Result),
            (Stride::Out, ..) => self.find(direction, |node| node.depth() < here.depth().max(1)),
        }
    }
}
