//! Keeps users' text from steering a terminal.

use std::borrow::Cow;

use touchtrace_layout::steers_terminals;

/// `text` with control characters and bidirectional overrides spelled out, as in `\u{1b}`.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(steers_terminals) {
        return Cow::Borrowed(text);
    }
    let mut spelled = String::with_capacity(text.len());
    for character in text.chars() {
        if steers_terminals(character) {
            spelled.extend(character.escape_default());
        } else {
            spelled.push(character);
        }
    }
    Cow::Owned(spelled)
}

#[cfg(test)]
mod tests {
    use super::printable;

    #[test]
    fn escape_codes_are_spelled_out() {
        assert_eq!(printable("a\x1b[2J\n\u{202e}b"), r"a\u{1b}[2J\n\u{202e}b");
    }

    #[test]
    fn any_script_stays_as_it_is() {
        assert_eq!(printable("\"閉じる\" ✕"), "\"閉じる\" ✕");
    }
}
