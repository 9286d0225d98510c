//! Markdown, as GitHub and GitLab show it in a comment or a job summary.

use std::fmt::Write as _;
use std::io::Write;

use touchtrace_replay::wording::count;

use super::{Entry, Review, legible};

/// GitHub refuses a comment of more than 65,536 characters.
const MOST_BYTES: usize = 60_000;

pub(super) fn write(review: &Review, out: &mut dyn Write) -> anyhow::Result<()> {
    let mut page = format!("## touchtrace {}\n", review.command);
    for section in &review.sections {
        writeln!(page, "\n### {}\n\n{}", escaped(&section.title), escaped(&section.summary))?;
        for warning in &section.warnings {
            writeln!(page, "\n**warning** {}", escaped(warning))?;
        }
        for error in &section.errors {
            let lines: Vec<_> = error.lines().map(escaped).collect();
            writeln!(page, "\n**error** {}", lines.join("\\\n"))?;
        }
        for (listed, entry) in section.entries.iter().enumerate() {
            let item = item(listed + 1, entry);
            if page.len() + item.len() > MOST_BYTES {
                let rest = count(section.entries.len() - listed, "more finding");
                writeln!(page, "\nThere is no room here for {rest}.")?;
                break;
            }
            page += &item;
        }
    }
    Ok(out.write_all(page.as_bytes())?)
}

fn item(number: usize, entry: &Entry) -> String {
    let marker = format!("{number}. ");
    let (label, headline) = (entry.finding.label, escaped(&entry.finding.headline));
    let allowed = if entry.fails { "" } else { " *(does not fail the run)*" };
    let indent = " ".repeat(marker.len());
    let lines = entry.lines().into_iter().map(|line| format!("{indent}- {}\n", escaped(&line)));
    format!("\n{marker}**{label}** {headline}{allowed}\n{}", String::from_iter(lines))
}

/// Text that makes no markup, tag, link or mention.
fn escaped(text: &str) -> String {
    let text = legible(text);
    let text = text.trim_start();
    let list_marker = text.find(|it: char| !it.is_ascii_digit());
    let mut escaped = String::with_capacity(text.len());
    for (at, character) in text.char_indices() {
        let (before, rest) = text.split_at(at);
        let is_markup = match character {
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => true,
            '-' | '+' | '=' => at == 0,
            '.' | ')' => Some(at) == list_marker || before.ends_with("www"),
            ':' => rest.starts_with("://"),
            _ => false,
        };
        if is_markup {
            escaped.push('\\');
        }
        match character {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            // Mentions and references are found after escapes are undone. A word joiner ends them.
            '@' | '#' => escaped.extend([character, '\u{2060}']),
            _ => escaped.push(character),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::escaped;

    #[test]
    fn markup_links_and_mentions_stay_text() {
        assert_eq!(escaped("![a](b) <i> `c` *d*"), r"!\[a\](b) &lt;i&gt; \`c\` \*d\*");
        assert_eq!(escaped("https://a.b www.c.d"), r"https\://a.b www\.c.d");
        assert_eq!(escaped("@all #1"), "@\u{2060}all \\#\u{2060}1");
    }

    #[test]
    fn a_line_starts_no_block() {
        let lines = ["12. a", "- a", "    a", "a\n- b", "x = 1.5 - y"];
        assert_eq!(lines.map(escaped), [r"12\. a", r"\- a", "a", r"a\\n- b", "x = 1.5 - y"]);
    }
}
