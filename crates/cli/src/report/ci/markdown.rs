//! Markdown, as GitHub and GitLab show it in a comment or a job summary.

use std::fmt::Write as _;
use std::io::Write;

use touchtrace_replay::wording::{count, list};

use super::{Entry, Review, Section, legible};

/// GitHub refuses a comment of more than 65,536 characters.
const MOST_BYTES: usize = 60_000;

pub(super) fn write(review: &Review, out: &mut dyn Write) -> anyhow::Result<()> {
    let mut page = format!("## touchtrace {}\n", review.command);
    let mut sections: Vec<_> = review.sections.iter().map(|it| (it, blocks(it))).collect();
    if sections.iter().flat_map(|it| &it.1).map(String::len).sum::<usize>() > MOST_BYTES {
        sections
            .sort_by_key(|(it, _)| it.errors.is_empty() && !it.entries.iter().any(|it| it.fails));
    }
    let mut left_out = sections.len();
    'sections: for (section, blocks) in &sections {
        for (written, block) in blocks.iter().enumerate() {
            if page.len() + block.len() > MOST_BYTES {
                let findings = section.entries.len().min(blocks.len() - written);
                let rest = [(findings, "more finding"), (left_out, "more comparison")];
                let rest =
                    rest.iter().filter(|it| it.0 > 0).map(|&(number, noun)| count(number, noun));
                let rest = Some(list(rest, 2)).filter(|it| !it.is_empty());
                writeln!(
                    page,
                    "\nThere is no room here for {}.",
                    rest.as_deref().unwrap_or("the rest")
                )?;
                break 'sections;
            }
            page += block;
            left_out -= usize::from(written == 0);
        }
    }
    Ok(out.write_all(page.as_bytes())?)
}

/// The parts between which a section may be cut. Its findings come last.
fn blocks(section: &Section) -> Vec<String> {
    let head = format!("\n### {}\n\n{}\n", escaped(&section.title), escaped(&section.summary));
    let warnings = section.warnings.iter().map(|it| format!("\n**warning** {}\n", escaped(it)));
    let errors = section.errors.iter().map(|error| {
        let lines: Vec<_> = error.lines().map(escaped).collect();
        format!("\n**error** {}\n", lines.join("\\\n"))
    });
    let items = (1..).zip(&section.entries).map(|(number, entry)| item(number, entry));
    [head].into_iter().chain(warnings).chain(errors).chain(items).collect()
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
