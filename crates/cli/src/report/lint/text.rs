//! Findings for a person: the gravest in full, and many of one rule folded.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Level as Heading, Renderer, Snippet};
use touchtrace_replay::lint::Level;
use touchtrace_replay::printable;
use touchtrace_replay::wording::{Wording, count, list};

use super::{Entry, Report};
use crate::terminal::{self, CAUTION, FAINT, GOOD, STRONG};

/// The most findings of one rule that are shown, of errors and of the other levels.
const ERRORS_SHOWN: usize = 10;
const OTHERS_SHOWN: usize = 3;
/// A longer tag is cut down to its name and the attributes that tell.
const WIDTH: usize = 88;
const TELLING: [&str; 8] = [
    "id",
    "userLabel",
    "customClass",
    "userInteractionEnabled",
    "selectable",
    "hidden",
    "title",
    "systemItem",
];

pub(super) fn print(report: &Report<'_>, all: bool) -> io::Result<()> {
    let out = &mut terminal::report();
    let key = |entry: &Entry<'_>| (entry.finding.level, entry.finding.rule.name);
    for of_rule in report.entries.chunk_by(|a, b| key(a) == key(b)) {
        let (level, rule) = key(&of_rule[0]);
        let groups =
            if all { of_rule.iter().map(|it| vec![it]).collect() } else { by_cause(of_rule) };
        let most = if level == Level::Error { ERRORS_SHOWN } else { OTHERS_SHOWN };
        let (shown, folded) =
            groups.split_at(if all || groups.len() <= most + 1 { groups.len() } else { most });
        shown.iter().try_for_each(|group| write_group(out, group))?;
        let mut files: Vec<_> =
            folded.iter().map(|group| &group[0].finding.quote.place.file).collect();
        files.dedup();
        if !folded.is_empty() {
            let more = count(
                folded.iter().map(Vec::len).sum::<usize>(),
                &format!("more {rule} {}", level.keyword()),
            );
            writeln!(
                out,
                "{FAINT}and {more} in {} (--all){FAINT:#}\n",
                count(files.len(), "file")
            )?;
        }
    }
    let style = if report.entries.is_empty() { GOOD } else { STRONG };
    writeln!(out, "{style}{}{style:#}", report.summary())?;
    out.flush()
}

/// What one view does to several targets is one thing to fix.
fn by_cause<'e, 'a>(entries: &'e [Entry<'a>]) -> Vec<Vec<&'e Entry<'a>>> {
    let (mut groups, mut positions) = (Vec::<Vec<_>>::new(), std::collections::HashMap::new());
    for entry in entries {
        let cause = &entry.finding.cause;
        let position = *positions.entry((cause.id, &cause.place)).or_insert(groups.len());
        groups.resize_with(groups.len().max(position + 1), Vec::new);
        groups[position].push(entry);
    }
    groups
}

fn write_group(out: &mut impl Write, group: &[&Entry<'_>]) -> io::Result<()> {
    let Entry { finding, told } = group[0];
    let heading = match finding.level {
        Level::Error => Heading::ERROR,
        Level::Warning => Heading::WARNING,
        Level::Note => Heading::NOTE,
    };
    let (place, line) = (&finding.quote.place, shortened(&printable(&finding.quote.text)));
    let marked = 0..line.find(' ').unwrap_or(line.len());
    let snippet = Snippet::source(&line).path(printable(&place.file)).line_start(place.line);
    let message = heading
        .primary_title(&told.headline)
        .id(finding.rule.name)
        .element(snippet.annotation(AnnotationKind::Primary.span(marked)));
    // The line is shown from its tag on, so the renderer's column would be wrong.
    let rendered = Renderer::styled().render(&[message]).replacen(
        &format!(":{}:1\n", place.line),
        &format!(":{}\n", place.line),
        1,
    );
    writeln!(out, "{rendered}")?;
    let margin = " ".repeat(place.line.to_string().len() + 1);
    told.reasons.iter().try_for_each(|reason| writeln!(out, "{margin}{reason}"))?;
    let wording = Wording::new(finding.screen.tree());
    if group.len() > 1 {
        writeln!(
            out,
            "{margin}likewise {}",
            list(group[1..].iter().map(|it| wording.subject(it.finding.target)), 3)
        )?;
    }
    if let Some(cause) = &told.cause {
        writeln!(out, "{margin}{CAUTION}caused by{CAUTION:#}  {cause}")?;
    }
    if let Some(fix) = &told.fix {
        writeln!(out, "{margin}{GOOD}fixed by{GOOD:#}   {fix}")?;
    }
    writeln!(out)
}

fn shortened(line: &str) -> String {
    if line.chars().count() <= WIDTH {
        return line.to_owned();
    }
    let (name, attributes) = line.split_once(' ').unwrap_or((line, ""));
    let attributes =
        attributes.split_inclusive("\" ").map(|it| it.trim_end_matches([' ', '/', '>']));
    let telling: Vec<_> = attributes
        .filter(|it| it.split_once('=').is_some_and(|it| TELLING.contains(&it.0)))
        .collect();
    let line = if telling.is_empty() {
        line.to_owned()
    } else {
        format!("{name} … {}>", telling.join(" "))
    };
    match line.char_indices().nth(WIDTH + WIDTH / 4) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}
