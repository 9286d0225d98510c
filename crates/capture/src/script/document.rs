//! The text of a script that is parsed whole, as JSON and YAML are.

use super::native;
use crate::ErrorKind;
use crate::file::lines::Lines;

/// The text from the first line that `starts` it, without a prompt below. Lines keep their numbers.
pub(super) fn document(mut lines: Lines, starts: fn(&str) -> bool) -> Result<String, ErrorKind> {
    let (mut kept, mut has_begun) = (Vec::new(), false);
    while let Some(line) = lines.next()? {
        let Ok(text) = str::from_utf8(line.text) else {
            return Err(ErrorKind::quoting(
                line.number,
                "this is in some code page; save the file as UTF-8",
                line.text,
            ));
        };
        has_begun |= starts(text.trim());
        kept.push(if has_begun { text.trim_end().to_owned() } else { String::new() });
    }
    let is_below = |line: &mut String| {
        line.is_empty()
            || (!line.starts_with([' ', '\t', '-', '[', '{', '"']) && native::is_surrounding(line))
    };
    while kept.pop_if(is_below).is_some() {}
    Ok(kept.join("\n"))
}
