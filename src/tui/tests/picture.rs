//! The screen as a picture in colour, for the README.

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

/// The width and the height of a cell, and the margin around all.
const CELL: [usize; 2] = [9, 18];
const MARGIN: usize = 10;
const BACKGROUND: &str = "#1d2025";
const FONTS: &str = "DejaVu Sans Mono,Menlo,Consolas,monospace";

fn colour(cell: &Cell) -> &'static str {
    match cell.fg {
        Color::Reset if cell.modifier.contains(Modifier::DIM) => "#858b96",
        Color::Reset => "#dcdfe4",
        Color::Red => "#f0717a",
        Color::Green => "#98c379",
        Color::Yellow => "#e5c07b",
        Color::LightBlue => "#6cb6ff",
        Color::Magenta => "#d08be8",
        Color::Cyan => "#56c2cf",
        other => panic!("the picture has no colour for {other}"),
    }
}

/// Which of up, down, left and right a piece of a border reaches. Fonts leave gaps between those.
fn arms(symbol: &str) -> Option<[bool; 4]> {
    let arms = ["│╰╯├┤┴┼", "│╭╮├┤┬┼", "─╮╯┤┬┴┼", "─╭╰├┬┴┼"].map(|pieces| pieces.contains(symbol));
    arms.contains(&true).then_some(arms)
}

/// Cells of one style, from a column and a row on.
fn run(cells: &[Cell], column: usize, row: usize) -> String {
    let [width, height] = CELL;
    let left = MARGIN + column * width;
    let top = MARGIN + row * height;
    let mut svg = String::new();
    let mut ink = colour(&cells[0]);
    if cells[0].modifier.contains(Modifier::REVERSED) {
        let length = cells.len() * width;
        svg += &format!(
            r#"<rect x="{left}" y="{top}" width="{length}" height="{height}" fill="{ink}" shape-rendering="crispEdges"/>"#
        );
        ink = BACKGROUND;
    }
    let mut path = String::new();
    let mut letters = String::new();
    for (x, cell) in (left..).step_by(width).zip(cells) {
        let middle_x = x + width / 2;
        let middle_y = top + height / 2;
        match (cell.symbol(), arms(cell.symbol())) {
            (" ", _) => {}
            (_, Some(arms)) => {
                let ends = [
                    format!("V{top}"),
                    format!("V{}", top + height),
                    format!("H{x}"),
                    format!("H{}", x + width),
                ];
                let drawn = ends.iter().zip(arms).filter(|end| end.1);
                path.extend(drawn.map(|(end, _)| format!("M{middle_x} {middle_y}{end}")));
            }
            (symbol, _) => {
                let symbol = symbol.replace('&', "&amp;").replace('<', "&lt;");
                letters += &format!(r#"<tspan x="{x}">{symbol}</tspan>"#);
            }
        }
    }
    if !path.is_empty() {
        svg += &format!(r#"<path stroke="{ink}" d="{path}"/>"#);
    }
    if !letters.is_empty() {
        let weight =
            if cells[0].modifier.contains(Modifier::BOLD) { r#" font-weight="bold""# } else { "" };
        svg +=
            &format!(r#"<text y="{}" fill="{ink}"{weight}>{letters}</text>"#, top + height * 7 / 9);
    }
    svg
}

/// Each letter has its own place, so that the columns hold in any font.
pub fn svg(buffer: &Buffer) -> String {
    let columns = usize::from(buffer.area.width);
    let width = 2 * MARGIN + columns * CELL[0];
    let height = 2 * MARGIN + usize::from(buffer.area.height) * CELL[1];
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{FONTS}" font-size="15">
<rect width="{width}" height="{height}" rx="8" fill="{BACKGROUND}"/>
"#
    );
    for (row, cells) in buffer.content.chunks(columns).enumerate() {
        let mut column = 0;
        for cells in cells.chunk_by(|a, b| (a.fg, a.modifier) == (b.fg, b.modifier)) {
            svg += &run(cells, column, row);
            column += cells.len();
        }
        svg.push('\n');
    }
    svg + "</svg>\n"
}
