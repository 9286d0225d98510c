//! Changes one attribute or key in a layout's file, and no other byte.

use encoding_rs::{UTF_16BE, UTF_16LE};
use touchtrace_dispatch_core::Id;

use crate::source::{Span, encoding_of};
use crate::{Document, LayoutError, Place};

/// A replacement within one line.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Patch {
    pub place: Place,
    /// What the line starts with, which stays.
    kept: String,
    removed: String,
    /// A line break in it becomes the file's own.
    inserted: String,
}

/// A file with patches made.
#[doc(hidden)]
pub struct Patched {
    pub bytes: Vec<u8>,
    /// A unified diff.
    pub diff: String,
}

impl Patch {
    fn at(span: &Span, skip: usize, removed: &str, inserted: String) -> Self {
        let (before, rest) = span.line();
        Self {
            place: span.place(),
            kept: [before, &rest[..skip]].concat(),
            removed: removed.to_owned(),
            inserted,
        }
    }
}

impl Document {
    /// Gives an element of a storyboard the attribute `name="NO"`, or takes that away.
    #[doc(hidden)]
    pub fn attribute_patch(&self, id: Id, name: &str, says_no: bool) -> Option<Patch> {
        let span = self
            .span(id, "")
            .filter(|_| self.markup(id).is_known && !self.markup(id).is_systems)?;
        let tag = span.line().1.split_inclusive('>').next()?;
        let [no, yes] = ["NO", "YES"].map(|value| format!(" {name}=\"{value}\""));
        match (tag.find(&no), tag.find(&yes), says_no) {
            (Some(at), _, false) => Some(Patch::at(&span, at, &no, String::new())),
            (None, Some(at), true) => Some(Patch::at(&span, at, &yes, no)),
            (None, None, true) if tag.ends_with('>') && !tag.contains(name) => {
                Some(Patch::at(&span, span.text().len(), "", no))
            }
            _ => None,
        }
    }

    /// Sets a key of a `[[table]]` in TOML.
    #[doc(hidden)]
    pub fn key_patch(&self, id: Id, key: &str, value: &str) -> Option<Patch> {
        let (table, written) = (self.span(id, "")?, self.span(id, key)?);
        if !table.line().1.starts_with("[[") || written.text().contains('\n') {
            return None;
        }
        if written.place() != table.place() {
            return Some(Patch::at(&written, 0, written.text(), value.to_owned()));
        }
        let id = &self.span(id, "id")?;
        let indent: String = id.line().0.chars().take_while(|it| it.is_whitespace()).collect();
        Some(Patch::at(id, id.line().1.len(), "", format!("\n{indent}{key} = {value}")))
    }
}

impl Patched {
    /// Makes `patches` in the content of the file called `name`, in whatever way it was saved.
    pub fn new(name: &str, bytes: &[u8], patches: &[&Patch]) -> Result<Self, LayoutError> {
        let (encoding, mark) = encoding_of(bytes);
        let (old, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
        let encoded = |text: &str| -> Vec<u8> {
            let body = match encoding {
                it if it == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                it if it == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                it => it.encode(text).0.into_owned(),
            };
            [&bytes[..mark], &body].concat()
        };
        let refusal = |why: &str| {
            LayoutError::new(format!("{name} was not changed: {why}")).help("make the fix by hand")
        };
        if encoded(&old) != bytes {
            return Err(refusal("it would not be written back byte for byte"));
        }
        let mut lines: Vec<_> = old.split_inclusive('\n').map(str::to_owned).collect();
        let line_break = if old.contains("\r\n") { "\r\n" } else { "\n" };
        let mut patches = patches.to_vec();
        patches.sort_by_key(|patch| (patch.place.line, patch.kept.len(), &patch.inserted));
        patches.dedup();
        // From the end, so that the start of each line is still as it was.
        for Patch { place, kept, removed, inserted } in patches.into_iter().rev() {
            let is_as_read = |line: &&mut String| {
                line.strip_prefix(kept).is_some_and(|it| it.starts_with(removed))
            };
            let line = lines.get_mut(place.line - 1).filter(is_as_read);
            let line =
                line.ok_or_else(|| refusal(&format!("line {} is not as it was read", place.line)))?;
            line.replace_range(
                kept.len()..kept.len() + removed.len(),
                &inserted.replace('\n', line_break),
            );
        }
        let new = lines.concat();
        let diff = similar::TextDiff::from_lines(&*old, &*new);
        let diff =
            diff.unified_diff().header(&format!("a/{name}"), &format!("b/{name}")).to_string();
        Ok(Self { bytes: encoded(&new), diff })
    }
}
