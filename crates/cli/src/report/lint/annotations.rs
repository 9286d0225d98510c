//! A line for each finding, for the tools that put it beside the source.

use std::io::{self, Write};
use std::path::Path;

use touchtrace_replay::lint::Level;
use touchtrace_replay::printable;

use super::{Entry, Report};
use crate::terminal;

pub(super) fn print(report: &Report<'_>, line: fn(&Entry<'_>) -> String) -> io::Result<()> {
    let mut out = terminal::data();
    report.entries.iter().try_for_each(|entry| writeln!(out, "{}", line(entry)))?;
    writeln!(out, "{}", report.summary())?;
    out.flush()
}

/// Xcode links an issue to its file only by an absolute path.
pub(super) fn xcode(entry: &Entry<'_>) -> String {
    let (finding, place) = (entry.finding, &entry.finding.quote.place);
    let path = std::path::absolute(&*place.file).unwrap_or_else(|_| place.file.to_string().into());
    let path = printable(&path.to_string_lossy()).into_owned();
    format!(
        "{path}:{}: {}: {} [{}]",
        place.line,
        finding.level.keyword(),
        entry.message(),
        finding.rule.name
    )
}

/// A workflow command. Its paths count from the top of the checkout.
pub(super) fn github(entry: &Entry<'_>) -> String {
    let (finding, place) = (entry.finding, &entry.finding.quote.place);
    let data = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let property = |text: &str| data(&printable(text)).replace(':', "%3A").replace(',', "%2C");
    let command = if finding.level == Level::Note { "notice" } else { finding.level.keyword() };
    let absolute = std::path::absolute(&*place.file).unwrap_or_default();
    let in_checkout =
        std::env::var_os("GITHUB_WORKSPACE").and_then(|top| absolute.strip_prefix(top).ok());
    let file = in_checkout.unwrap_or(Path::new(&*place.file)).to_string_lossy();
    let lines: Vec<_> = [entry.told.headline.clone()].into_iter().chain(entry.lines()).collect();
    format!(
        "::{command} file={},line={},title={}::{}",
        property(&file),
        place.line,
        property(finding.rule.name),
        data(&lines.join("\n"))
    )
}
