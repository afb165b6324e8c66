//! A trace as a file.

use std::borrow::Cow;
use std::path::Path;

use super::migrate::migrate;
use super::schema::{self, FORMAT_VERSION};
use super::{Trace, decode, encode, layout, validate};
use crate::error::{Error, Result};
use crate::text::{self, printable};

const NAME: &[u8] = b"Trace";
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// Whether these bytes are meant as a trace, sound or not, and not as a system.
pub fn is_trace(bytes: &[u8]) -> bool {
    fields(&narrowed(bytes)).is_some()
}

/// The bytes as UTF-8 without a byte-order mark, where an editor or a shell has widened them.
fn narrowed(bytes: &[u8]) -> Cow<'_, [u8]> {
    match bytes {
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => text::decode(bytes).into_bytes().into(),
        _ => bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes).into(),
    }
}

/// What follows the spaces and comments that a person may have put in.
fn body(bytes: &[u8]) -> &[u8] {
    let mut rest = bytes.trim_ascii_start();
    loop {
        let end: &[u8] = match rest {
            [b'/', b'/', ..] | [b'#', ..] => b"\n",
            [b'/', b'*', ..] => b"*/",
            _ => return rest,
        };
        let length = rest.windows(end.len()).position(|window| window == end);
        rest = rest[length.map_or(rest.len(), |length| length + end.len())..].trim_ascii_start();
    }
}

/// What follows the opening `Trace(`.
fn fields(bytes: &[u8]) -> Option<&[u8]> {
    body(body(bytes).strip_prefix(NAME)?).strip_prefix(b"(")
}

impl Trace {
    /// The text of the file. Equal traces give equal bytes.
    pub fn to_ron(&self) -> String {
        let compact = ron::to_string(&encode::trace(self)).expect("plain data can be written");
        layout::reflow(&format!("Trace{compact}"))
    }

    /// Reads a file. Fails if it is cut short, inconsistent or of a newer format, and says which.
    pub fn from_ron(bytes: &[u8]) -> Result<Self> {
        match Self::from_edited_ron(bytes)? {
            (trace, None) => Ok(trace),
            (_, Some(edit)) => Err(inconsistent(edit)),
        }
    }

    /// As [`Trace::from_ron`], but a wrong checksum is only reported, so that the mathematics
    /// can still be verified.
    pub fn from_edited_ron(bytes: &[u8]) -> Result<(Self, Option<String>)> {
        let mut file = migrate(parse(bytes)?).map_err(inconsistent)?;
        let edit = (file.expected_checksum() != file.checksum)
            .then(|| "it was changed after recording, as its checksum shows".to_owned());
        let trace = decode::trace(file).map_err(inconsistent)?;
        validate::trace(&trace).map_err(inconsistent)?;
        Ok((trace, edit))
    }

    /// Writes the file whole or not at all.
    pub fn save(&self, path: &Path) -> Result<()> {
        crate::atomic::write(path, self.to_ron().as_bytes())
    }
}

fn parse(bytes: &[u8]) -> Result<schema::Trace> {
    let cut_short = || Error::input("the trace is cut short; record it again".to_owned());
    let bytes = narrowed(bytes);
    if NAME.starts_with(body(&bytes).trim_ascii_end()) {
        return Err(cut_short());
    }
    let Some(fields) = fields(&bytes) else {
        let advice = "`chowder trace FILE -p P -o OUT.ron` records one";
        return Err(Error::input("this is not a trace".into()).advise(advice));
    };
    // A newer format may differ in everything else, so its version is read without the rest.
    if let Some(version) = version(fields).filter(|&version| version > FORMAT_VERSION) {
        return Err(Error::input(format!(
            "the trace has format version {version}, which is newer than this release reads \
             (version {FORMAT_VERSION}); upgrade chowder"
        )));
    }
    // Of the comments on top only the line ends stay, so that a fault keeps its line.
    let (comments, rest) = bytes.split_at(bytes.len() - body(&bytes).len());
    let bytes: Vec<u8> =
        comments.iter().filter(|&&byte| byte == b'\n').chain(rest).copied().collect();
    let text = match str::from_utf8(&bytes) {
        Ok(text) => text.trim_end(),
        Err(fault) if fault.error_len().is_none() => return Err(cut_short()),
        Err(_) => return Err(Error::input("the trace is damaged: it is not UTF-8".to_owned())),
    };
    let file: schema::Trace = ron::from_str(text).map_err(|fault| {
        let place = fault.span.end;
        let unclosed = !text.ends_with("\n)") && place.line >= text.lines().count();
        if unclosed && fault.code != ron::Error::TrailingCharacters {
            return cut_short();
        }
        let why = printable(&format!("{:.200}", fault.code.to_string()));
        Error::input(format!("the trace is damaged at line {}: {why}", place.line))
    })?;
    match file.version {
        1..=FORMAT_VERSION => Ok(file),
        other => Err(inconsistent(format!("this release knows no format version {other}"))),
    }
}

fn version(fields: &[u8]) -> Option<u64> {
    let field = body(fields).strip_prefix(b"version")?;
    let value = field.trim_ascii_start().strip_prefix(b":")?.trim_ascii_start();
    let digits = value.iter().take_while(|byte| byte.is_ascii_digit()).count();
    str::from_utf8(&value[..digits]).ok()?.parse().ok()
}

fn inconsistent(why: String) -> Error {
    Error::input(format!("the trace is inconsistent: {why}"))
}
