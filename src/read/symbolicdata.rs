//! The XML records of SymbolicData: `<vars>`, and a `<poly>` for each equation.

use roxmltree::{Document, Node, ParsingOptions};

use super::Format;
use super::draft::{Draft, characteristic};
use super::fault::{Read, ReadFault};
use super::grammar::{Allowance, Tokens, tokenize};
use super::unknowns::Unknowns;
use super::variables::Variables;
use crate::text::quoted;

pub fn is_symbolicdata(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with('<') && (text.contains("</") || text.starts_with("<?"))
}

pub fn read(text: &str, allowance: &mut Allowance) -> Read<Draft> {
    let xml = text.trim_start();
    let offset = text.len() - xml.len();
    check_depth(xml, offset, allowance)?;
    // Entities could expand without bound, but a bare document type does no harm.
    let options = ParsingOptions { allow_dtd: !xml.contains("<!ENTITY"), ..Default::default() };
    let document = Document::parse_with_options(xml, options).map_err(|error| {
        let rows = xml.split_inclusive('\n').take(error.pos().row as usize - 1);
        let at = offset + rows.map(str::len).sum::<usize>() + error.pos().col as usize - 1;
        let cause: String = error.to_string().chars().take(120).collect();
        ReadFault::new(at, format!("this is not sound XML: {cause}"))
    })?;
    let root = document.root_element();
    let at = |node: Node| offset + node.range().start;
    let all = |tag| root.descendants().filter(move |node| is(*node, tag));
    if root.tag_name().name().to_ascii_lowercase().contains("algebra") {
        return Err(ReadFault::new(at(root), "this record is of a non-commutative algebra"));
    }
    if let Some(node) = all("parameters").find(|&node| !content(node).trim().is_empty()) {
        return Err(ReadFault::new(at(node), "a ring with parameters cannot be read")
            .hint("move the parameters to <vars> to take them as variables"));
    }
    if let Some(second) = all("vars").nth(1).or(all("basis").nth(1)) {
        return Err(ReadFault::new(at(second), "the file holds a second system here"));
    }
    let vars =
        all("vars").next().ok_or_else(|| ReadFault::new(at(root), "this record has no <vars>"))?;
    let variables = Variables::listed(&content(vars), allowance, at(vars))?;
    let characteristic = match all("basedomain").next() {
        Some(node) => characteristic(&modulus(content(node).trim(), at(node))?.into(), at(node))?,
        None => None,
    };
    let tokens = |node: Node| {
        tokenize(&content(node), at(node.first_child().unwrap_or(node)), Format::SymbolicData)
    };
    let polynomials: Vec<Tokens> = all("poly").map(tokens).collect();
    if let Some((node, _)) = all("poly").zip(&polynomials).find(|pair| pair.1.all().is_empty()) {
        return Err(ReadFault::new(at(node), "this <poly> is empty"));
    }
    let unknowns = Unknowns::new(Some(variables), Format::SymbolicData, allowance);
    Ok(Draft { characteristic, ..unknowns.draft(polynomials.iter().map(Tokens::all))? })
}

fn is(node: Node, tag: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(tag)
}

/// The text directly in an element. An element within it stands as `<`, which no reader takes.
fn content(node: Node) -> String {
    let parts = node.children().filter(|child| child.is_text() || child.is_element());
    parts.map(|child| child.text().filter(|_| child.is_text()).unwrap_or("<")).collect()
}

/// The p of `GF(p)`, or 0 for the integers or the rationals.
fn modulus(domain: &str, at: usize) -> Read<u128> {
    let domain = domain.to_ascii_uppercase();
    let number = domain.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')'));
    match domain.as_str() {
        "" | "Z" | "ZZ" | "Q" | "QQ" => Ok(0),
        _ => number.unwrap_or(&domain).trim().parse().map_err(|_| {
            ReadFault::new(
                at,
                format!("the base domain {} is not Q or a prime field", quoted(&domain)),
            )
        }),
    }
}

/// The XML parser recurses once for each open element.
fn check_depth(xml: &str, offset: usize, allowance: &Allowance) -> Read<()> {
    let mut depth = 0usize;
    let mut rest = xml;
    while let Some(start) = rest.find('<') {
        rest = &rest[start..];
        let skipped = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"), ("<!", ">")];
        let end = skipped.iter().find(|pair| rest.starts_with(pair.0)).map(|pair| pair.1);
        let tag = rest.split(end.unwrap_or(">")).next().unwrap_or(rest);
        // A `/>` within the quotes of an attribute closes nothing.
        let unquoted = ['"', '\''].iter().all(|&quote| tag.matches(quote).count() % 2 == 0);
        if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if end.is_none() && !(tag.ends_with('/') && unquoted) {
            depth += 1;
            allowance.check_nesting(depth, offset + xml.len() - rest.len())?;
        }
        rest = &rest[tag.len().max(1)..];
    }
    Ok(())
}
