//! touchtrace's own gesture scripts.

use super::Language;
use super::step::{self, Step};
use super::timeline::Timeline;
use crate::file::lines::Lines;
use crate::{ErrorKind, Format, Space, Warning, limits};

pub(super) const LANGUAGE: Language = Language {
    format: Format::Script,
    recognizes,
    read: |lines, _, timeline| read(lines, timeline).map(|()| Some(Space::Points)),
    most_bytes: limits::SCRIPT_BYTES,
};

const CTRL_C: &str = "^C";
const CTRL_Z: &str = "\x1a";

/// Whether a file with these lines is meant as a script, perhaps with a mistake in it.
fn recognizes(lines: &[&str]) -> bool {
    let lines =
        lines.iter().filter(|line| !line.starts_with('#')).skip_while(|it| is_surrounding(it));
    let lines: Vec<_> = lines.take(20).collect();
    let steps = lines.iter().filter(|line| step::is_meant_as_one(line));
    !lines.is_empty() && 2 * steps.count() >= lines.len()
}

/// What a terminal or a web page puts around a file: a prompt, a code fence, an echo of Ctrl-C.
pub(super) fn is_surrounding(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or_default();
    let before_comment = line.split('#').next().unwrap_or_default();
    matches!(first, "PS" | "λ" | CTRL_C | CTRL_Z)
        || first.contains(['$', '%', '>', '@', '~', '\\', '❯', '➜'])
        || first.starts_with(['(', '[', '`'])
        || (first.contains('-') && first.ends_with('#'))
        || (first.contains(':') && before_comment.contains('$'))
}

fn read(mut lines: Lines, timeline: &mut Timeline) -> Result<(), ErrorKind> {
    let (mut has_begun, mut is_cut_short, mut if_steps_follow) = (false, false, None);
    while let Some(line) = lines.next()? {
        let text = String::from_utf8_lossy(line.text);
        let text = text.trim_start_matches('\u{feff}').trim();
        if text.is_empty() || text.starts_with('#') {
            continue;
        }
        let fault = |problem| ErrorKind::quoting(line.number, problem, text.as_bytes());
        match Step::parse(text) {
            // A prompt may stand above the steps and below them, but not among them.
            Err(problem) if is_surrounding(text) => {
                if_steps_follow = if_steps_follow.or_else(|| has_begun.then(|| fault(problem)));
            }
            Err(problem) if text.ends_with(CTRL_C) => {
                if_steps_follow.get_or_insert_with(|| fault(problem));
                is_cut_short = true;
            }
            // A slip of the hand and a cut look alike here.
            Err(problem) if has_begun && !line.is_terminated() => {
                let advice = "if the file was cut short here, delete this last line";
                return Err(fault(format!("{problem} ({advice})")));
            }
            step => {
                if_steps_follow.take().map_or(Ok(()), Err)?;
                step.and_then(|step| timeline.perform(step)).map_err(fault)?;
                has_begun = true;
            }
        }
    }
    if is_cut_short {
        timeline.warn(Warning::CutShort);
    }
    Ok(())
}
