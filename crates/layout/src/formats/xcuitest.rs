//! XCUITest's `debugDescription`.

use std::ops::Range;
use std::sync::Arc;

use super::dump::{self, Element};
use super::element_types;
use super::outline::{self, Outline};
use crate::LayoutError;
use crate::parsed::ParsedLayout;
use crate::source::Source;

const HEADING: &str = "Element subtree:";
/// What follows these repeats elements.
const ENDINGS: [&str; 2] = ["Path to element:", "Query chain:"];
/// What can follow a quoted text, which has no escapes to tell its end by.
const FIELDS: [&str; 10] = [
    ", identifier: '",
    ", title: '",
    ", label: '",
    ", placeholderValue: '",
    ", value: ",
    ", Selected",
    ", Disabled",
    ", Focused",
    ", Keyboard Focused",
    ", Main Window",
];

/// Where such a dump shows itself first.
pub(super) fn find(source: &Source) -> Option<usize> {
    let first_element =
        || source.lines().find(|(_, line)| line.contains("}, {") && head(line).is_some());
    source.text().find(HEADING).or_else(|| Some(first_element()?.0))
}

pub(super) fn read(source: &Arc<Source>) -> Result<ParsedLayout, LayoutError> {
    let text = source.text();
    // Of several dumps in a log, the last is the likeliest to be meant.
    let start = text.rfind(HEADING).map_or(0, |heading| heading + HEADING.len());
    let mut entries = entries(source, start);
    let cut = entries.pop_if(|entry| {
        let line = &text[entry.range.clone()];
        entry.range.end == text.len() && (!line.contains("}}") || is_open(line))
    });

    let mut outline = Outline::default();
    let mut elements = Vec::with_capacity(entries.len());
    for Entry { indent, range } in entries {
        let span = source.span(range.clone());
        super::check_count(elements.len(), &span)?;
        let element = element(&text[range], outline.add(indent));
        let element =
            element.ok_or_else(|| span.error("the frame must be {{x, y}, {width, height}}"))?;
        elements.push(Element { span: Some(span), ..element });
    }
    let mut parsed = element_types::parsed(elements, &source.span(start..start))?;
    parsed.notes.warnings.extend(cut.map(|entry| outline::cut_short(source, entry.range.start)));
    let dumps = text.matches(HEADING).count();
    parsed
        .notes
        .warnings
        .extend((dumps > 1).then(|| outline::one_of_several(source, dumps, start)));
    Ok(parsed)
}

/// The text of one element: a line, or several if its label has line breaks.
struct Entry {
    indent: usize,
    range: Range<usize>,
}

fn entries(source: &Source, start: usize) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    let mut is_in_label = false;
    let lines = source.lines().skip_while(|&(at, _)| at < start);
    for (at, line) in lines.take_while(|(_, line)| !ENDINGS.iter().any(|it| line.ends_with(it))) {
        if let Some(head) = head(line).filter(|&head| !line[..head].ends_with("Attributes: ")) {
            let indent = line[..head]
                .chars()
                .rev()
                .take_while(|&it| it.is_whitespace() || it == '→')
                .count();
            entries.push(Entry { indent, range: at + head..at + line.len() });
            is_in_label = is_open(line);
        } else if let Some(entry) = entries.last_mut().filter(|_| is_in_label) {
            entry.range.end = at + line.len();
            is_in_label = closing_quote(line).is_none();
        }
    }
    entries
}

/// Where the type starts in `Button, 0x6000…, {{…`, or in older Xcode's `Button 0x6000…: {{…`.
fn head(line: &str) -> Option<usize> {
    let marks = [", 0x", " 0x", ", pid: ", ", traits: ", ", {{"];
    let up_to_frame = line.split_inclusive("{{").next()?;
    let end = marks.iter().find_map(|mark| up_to_frame.find(mark))?;
    let before = line[..end].trim_end_matches(" (Main)");
    let start = before.trim_end_matches(|it: char| it.is_ascii_alphanumeric()).len();
    let is_type = before[start..].starts_with(|it: char| it.is_ascii_uppercase());
    let is_cut = line[end..].bytes().all(|it| b", 0x{.}-:".contains(&it) || it.is_ascii_hexdigit());
    (is_type && (line.contains("{{") || &before[start..] == "Application" || is_cut))
        .then_some(start)
}

/// Whether the line ends inside a quoted text.
fn is_open(line: &str) -> bool {
    let quoted = FIELDS.iter().filter(|field| field.ends_with('\''));
    let last = quoted.filter_map(|field| Some(line.rfind(field)? + field.len())).max();
    last.is_some_and(|start| closing_quote(&line[start..]).is_none())
}

fn closing_quote(text: &str) -> Option<usize> {
    let closes = |rest: &str| rest.is_empty() || FIELDS.iter().any(|field| rest.starts_with(field));
    text.match_indices('\'').map(|(at, _)| at).find(|at| closes(&text[at + 1..]))
}

/// Fails if the frame is garbled.
fn element(entry: &str, parent: Option<usize>) -> Option<Element> {
    let class = entry.split([',', ' ']).next().unwrap_or(entry);
    let mut element = Element::new(parent, class, element_types::role(class));
    let described = FIELDS[..5].iter().filter_map(|field| entry.find(field)).min();
    let (head, mut rest) = entry.split_at(described.unwrap_or(entry.len()));
    if let Some((_, frame)) = head.split_once("{{") {
        element.frame = element_types::frame(outline::numbers(frame.split_once("}}")?.0)?);
    }
    while let Some(field) = FIELDS.iter().find(|it| it.ends_with('\'') && rest.starts_with(*it)) {
        let quoted = &rest[field.len()..];
        let end = closing_quote(quoted).unwrap_or(quoted.len());
        let slot =
            if field.contains("identifier") { &mut element.identifier } else { &mut element.label };
        let text = dump::text(&quoted[..end]);
        match slot {
            Some(_) => element.other_labels.extend(text),
            None => *slot = text,
        }
        rest = quoted.get(end + 1..).unwrap_or_default();
    }
    if let Some(value) = rest.strip_prefix(", value: ") {
        element.value = element_types::value(value.split(',').next().unwrap_or(value));
    }
    let flags = if described.is_some() { rest } else { head };
    let mut flags = flags.rsplit(", ").take_while(|flag| FIELDS.iter().any(|it| it[2..] == **flag));
    element.enabled = !flags.any(|flag| flag == "Disabled");
    Some(element)
}
