//! The description of one view: `<Class: 0xADDRESS; key = value; key: value>`.

use std::sync::Arc;

use touchtrace_dispatch_core::{Frame, Name, ViewKind};

use super::class;
use crate::LayoutError;
use crate::formats::{self, dump, outline};
use crate::source::{Source, Span};

/// The most fields that are read of one view. UIKit prints about a dozen.
const FIELDS: usize = 64;

pub(super) struct Entry<'a> {
    pub(super) depth: usize,
    pub(super) start: usize,
    pub(super) span: Span,
    pub(super) class: &'a str,
    pub(super) address: Option<&'a str>,
    fields: Vec<(&'a str, &'a str)>,
}

impl<'a> Entry<'a> {
    pub(super) fn get(&self, key: &str) -> Option<&'a str> {
        self.fields.iter().find(|(other, _)| *other == key).map(|&(_, value)| value)
    }

    pub(super) fn numbers<const N: usize>(
        &self,
        key: &str,
    ) -> Result<Option<[f64; N]>, LayoutError> {
        let finite =
            |value| outline::numbers(value).filter(|it| it.iter().all(|it| it.is_finite()));
        let count =
            if N == 1 { "a finite number".to_owned() } else { format!("{N} finite numbers") };
        let wrong = || self.span.error(format!("`{key}` must be {count}"));
        self.get(key).map(|value| finite(value).ok_or_else(wrong)).transpose()
    }

    pub(super) fn frame(&self) -> Result<Option<Frame>, LayoutError> {
        let wrong = || self.span.error("`frame` must be (x y; width height)");
        let numbers =
            self.get("frame").map(|it| outline::numbers(it).ok_or_else(wrong)).transpose()?;
        Ok(numbers.filter(outline::is_somewhere).map(Frame::from))
    }

    /// A field that holds a text, with or without quotes.
    pub(super) fn text(&self, key: &str) -> Option<Name> {
        let value = self.get(key).filter(|value| *value != "(null)" && !value.starts_with('<'))?;
        dump::text(value.strip_prefix('\'').and_then(|it| it.strip_suffix('\'')).unwrap_or(value))
    }

    /// The nearest class that is UIKit's, where that is printed.
    pub(super) fn base(&self) -> &'a str {
        self.get("baseClass").unwrap_or(self.class)
    }

    pub(super) fn kind(&self) -> ViewKind {
        let scrolls = self.get("contentOffset").is_some() && self.class != class::TABLE_WRAPPER;
        class::kind(self.base()).unwrap_or(if scrolls { ViewKind::Scroll } else { ViewKind::View })
    }
}

/// Where such a dump shows itself first.
pub(in crate::formats) fn find(source: &Source) -> Option<usize> {
    source.lines().find_map(|(at, line)| Some(at + framed(line)?))
}

/// Every view, in the order of the file.
pub(super) fn all<'a>(
    source: &'a Arc<Source>,
    warnings: &mut Vec<String>,
) -> Result<Vec<Entry<'a>>, LayoutError> {
    let text = source.text();
    let mut starts = Vec::new();
    for (at, line) in source.lines() {
        let opening = framed(line).or_else(|| after_bars(line).filter(|_| !starts.is_empty()));
        if let Some(opening) = opening {
            let is_layer = line.ends_with("(layer)");
            starts.push((at + opening, bars(&line[..opening]), is_layer));
        }
    }
    // A log's own prefix may have bars too, on the first line or on all.
    let outermost = starts.get(1).map_or(0, |&(_, bars, _)| bars.saturating_sub(1));

    let mut entries = Vec::with_capacity(starts.len());
    for (index, &(start, bars, _)) in starts.iter().enumerate().filter(|(_, it)| !it.2) {
        let next = starts.get(index + 1).map(|&(next, ..)| next);
        let (parts, is_whole) = split(&text[start + 1..next.unwrap_or(text.len())]);
        if !is_whole && next.is_none() {
            warnings.push(outline::cut_short(source, start));
            break;
        }
        let (class, address) =
            parts[0].rsplit_once(": ").map_or((parts[0], None), |(class, at)| (class, Some(at)));
        let span = source.span(start..start + 1 + parts[0].len());
        formats::check_count(entries.len(), &span)?;
        let depth = if index == 0 { 0 } else { bars.saturating_sub(outermost) };
        let fields = parts[1..].iter().filter_map(|part| field(part)).collect();
        entries.push(Entry { depth, start, span, class, address, fields });
    }
    Ok(entries)
}

/// Where the description that has the line's first frame opens.
fn framed(line: &str) -> Option<usize> {
    let mut depth = 0;
    line.as_bytes()[..line.find("; frame = (")?].iter().rposition(|&byte| {
        depth += i32::from(byte == b'>') - i32::from(byte == b'<');
        depth < 0
    })
}

/// Where a description opens that has only its indent to show for itself.
fn after_bars(line: &str) -> Option<usize> {
    line.find("| <").map(|bar| bar + 2).filter(|&opening| line[..opening].ends_with("  | "))
}

fn bars(prefix: &str) -> usize {
    let indent = prefix.chars().rev().take_while(|&it| it == '|' || it.is_whitespace());
    indent.filter(|&it| it == '|').count()
}

/// Splits what follows the `<` at its own semicolons, and says whether its `>` was reached.
fn split(text: &str) -> (Vec<&str>, bool) {
    let bytes = text.as_bytes();
    let (mut parts, mut start, mut at, mut depth) = (Vec::new(), 0, 0, 0_usize);
    while at < bytes.len() && parts.len() < FIELDS {
        match bytes[at] {
            b'\'' if text[..at].ends_with("= ") => at += 1 + closing_quote(&text[at + 1..]),
            b'<' | b'(' | b'{' | b'[' => depth += 1,
            b'>' if text[..at].ends_with('-') => {}
            b'>' if depth == 0 => {
                parts.push(text[start..at].trim());
                return (parts, true);
            }
            b'>' | b')' | b'}' | b']' => depth = depth.saturating_sub(1),
            b';' if depth == 0 => {
                parts.push(text[start..at].trim());
                start = at + 1;
            }
            _ => {}
        }
        at += 1;
    }
    parts.push(text[start..].lines().next().unwrap_or_default().trim());
    (parts, text.trim_end().ends_with(">>"))
}

/// Quoted text has no escapes. It ends at a quote that another field or the last `>` follows.
fn closing_quote(text: &str) -> usize {
    let closes = |rest: &str| match rest.strip_prefix("; ") {
        Some(next) => field(&next[..next.floor_char_boundary(64)]).is_some(),
        None => rest.strip_prefix('>').is_some_and(|it| {
            it.trim_start_matches(' ').starts_with(['\n', '>', ';']) || it.is_empty()
        }),
    };
    let quote = text.match_indices('\'').map(|(at, _)| at).find(|at| closes(&text[at + 1..]));
    quote.unwrap_or(text.len())
}

fn field(part: &str) -> Option<(&str, &str)> {
    let (key, rest) = part.split_at(part.find(|it: char| !it.is_ascii_alphanumeric())?);
    let value = rest.strip_prefix(" = ").or_else(|| rest.strip_prefix(": "))?;
    Some((key, value))
}
