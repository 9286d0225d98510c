//! Fitting text into so many columns, of which a character takes none, one or two.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// `text`, or as much as fits and an ellipsis.
pub(super) fn shortened(text: &str, columns: usize) -> String {
    if text.width() <= columns {
        return text.to_owned();
    }
    format!("{}…", &text[..fitting(text, columns.saturating_sub(1))])
}

/// The length of the longest start of `text` that is no wider than `columns`.
pub(super) fn fitting(text: &str, columns: usize) -> usize {
    let mut used = 0;
    let too_far = text.find(|character: char| {
        used += character.width().unwrap_or(0);
        used > columns
    });
    too_far.unwrap_or(text.len())
}
