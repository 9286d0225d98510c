//! Cuts the `[[view]]` tables out of a long text, to be parsed a few at a time.
//!
//! Parsed, TOML takes some thirty times the room of its text.

use std::ops::Range;

const HEADER: &str = "[[view]]";

pub(super) struct Batches {
    /// The text with spaces in place of the views, so that all else is where it was.
    pub(super) rest: String,
    pub(super) views: Vec<Range<usize>>,
}

impl Batches {
    /// Each is about `size` bytes. `None` if the text is short, or if a line that starts with a
    /// bracket could be anything but the header of a table of its own.
    pub(super) fn of(text: &str, size: usize) -> Option<Self> {
        if text.len() <= size || text.contains("\"\"\"") || text.contains("'''") {
            return None;
        }
        let (mut views, mut is_in_view, mut start) = (Vec::<Range<usize>>::new(), false, 0);
        for line in text.split_inclusive('\n') {
            let end = start + line.len();
            if line.trim_start().starts_with('[') {
                let header = line.split('#').next().unwrap_or_default().trim();
                let goes_on = is_in_view && views.last().is_some_and(|it| it.len() < size);
                is_in_view = header == HEADER;
                if is_in_view && !goes_on {
                    views.push(start..start);
                } else if !is_in_view && !is_plain_header(header) {
                    return None;
                }
            }
            if let Some(batch) = views.last_mut().filter(|_| is_in_view) {
                batch.end = end;
            }
            start = end;
        }
        let mut rest = text.as_bytes().to_vec();
        views.iter().for_each(|batch| rest[batch.clone()].fill(b' '));
        Some(Self { rest: String::from_utf8(rest).ok()?, views })
    }
}

/// As `[window]` or `[[scene]]`. No value of a layout is a list that looks the same.
fn is_plain_header(line: &str) -> bool {
    let name = line.trim_matches(['[', ']']);
    line.ends_with(']')
        && name.bytes().all(|it| it.is_ascii_lowercase())
        && !["", "true", "false", "inf", "nan", "view"].contains(&name)
}

#[cfg(test)]
mod tests {
    use super::Batches;

    fn cut(text: &str) -> Option<Vec<&str>> {
        let Batches { rest, views } = Batches::of(text, 20)?;
        assert_eq!(rest.len(), text.len());
        Some(views.into_iter().map(|batch| &text[batch]).collect())
    }

    #[test]
    fn a_batch_ends_when_it_is_full_or_another_table_starts() {
        let text = "size = 1\n[[view]]\né = 1\n[[view]] # b\n[[view]]\n[window]\na = 1\n [[view]]\r\nb = 2";
        let batches = ["[[view]]\né = 1\n[[view]] # b\n", "[[view]]\n", " [[view]]\r\nb = 2"];
        assert_eq!(cut(text), Some(batches.into()));
    }

    #[test]
    fn a_text_in_which_a_bracket_may_mean_anything_else_stays_whole() {
        for line in ["[view.actions]", "[[ view ]]", "a = [\n[1, 2]\n]", "a = '''\n[[view]]\n'''"] {
            assert_eq!(cut(&format!("[[view]]\nid = 'long enough'\n{line}\n")), None, "{line}");
        }
    }
}
