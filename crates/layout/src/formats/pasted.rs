//! Undoes what happens to a dump on its way through logs, debuggers and web pages.

use std::sync::Arc;

use super::detect::{is_layout_toml, opens_as_toml};
use crate::source::Source;

/// What shows that a dump stands in a string with escapes, as in WebDriverAgent's JSON.
const ESCAPED: [&str; 6] = [
    "?xml version=\\",
    "hierarchy rotation=\\",
    "hierarchy index=\\",
    " type=\\\"XCUIElementType",
    ">\\n   | <",
    "\\nElement subtree:\\n",
];

/// The dump as it was printed. Its first line keeps its number.
pub(super) fn restored(source: &Arc<Source>) -> Arc<Source> {
    if opens_as_toml(source) {
        return source.clone();
    }
    let text = source.text();
    let escaped = ESCAPED.iter().filter_map(|mark| text.find(mark)).min();
    let is_altered = escaped.is_some() || text.contains('\u{a0}');
    if !is_altered || source.lines().any(|(_, line)| is_layout_toml(line)) {
        return source.clone();
    }
    let unquoted = escaped.map(|at| {
        "\n".repeat(source.place(at).line - 1) + &unescaped(&text[source.line_around(at)])
    });
    Source::new(source.name(), unquoted.as_deref().unwrap_or(text).replace('\u{a0}', " "))
}

/// XML that was cut short within its very last tag has lost nothing.
pub(super) fn with_last_tag(source: &Arc<Source>, root: &str) -> Arc<Source> {
    let text = source.text().trim_end();
    match text.rsplit_once("</").and_then(|(_, written)| root.strip_prefix(written)) {
        Some(rest) => Source::new(source.name(), format!("{text}{rest}>")),
        None => source.clone(),
    }
}

fn unescaped(text: &str) -> String {
    let mut units = Vec::with_capacity(text.len());
    let mut rest = text;
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let hexadecimal = || u16::from_str_radix(escape.get(1..5)?, 16).ok();
        let (unit, length) = match escape.bytes().next() {
            Some(b'n') => (Some(b'\n'.into()), 1),
            Some(b't') => (Some(b'\t'.into()), 1),
            Some(b'r') => (None, 1),
            Some(b'u' | b'U') if hexadecimal().is_some() => (hexadecimal(), 5),
            Some(itself @ (b'"' | b'\'' | b'/' | b'\\')) => (Some(itself.into()), 1),
            _ => (Some(b'\\'.into()), 0),
        };
        units.extend(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16_lossy(&units)
}
