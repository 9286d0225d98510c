//! Shell scripts of Android's `sendevent`, whose numbers are decimal.

use super::corrections::AssumedPace;
use super::line_kind::LineKind;
use crate::Event;
use crate::file::shell;

pub(super) fn announces(line: &[u8]) -> bool {
    str::from_utf8(line).is_ok_and(|line| {
        shell::commands(line).any(|words| matches!(words[..], ["sendevent", _, _, _, _]))
    })
}

/// Time passes with `sleep`, and with each frame, since each event starts a program.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Clock {
    now: u64,
}

impl Clock {
    pub(super) fn read<'a>(&mut self, line: &'a [u8]) -> LineKind<'a> {
        let Ok(line) = str::from_utf8(line) else { return LineKind::Foreign };
        let mut kind = LineKind::Other;
        for words in shell::commands(line) {
            kind = match (&words[..], kind) {
                (["sendevent", node, numbers @ ..], LineKind::Other) => match self.event(numbers) {
                    Some(event) => LineKind::Tagged { event, node: node.as_bytes(), timed: true },
                    None => return LineKind::Malformed,
                },
                (["sendevent", ..], _) => return LineKind::Malformed,
                (words, _) if shell::is_control_flow(words) => return LineKind::ControlFlow,
                (words, kind) => match shell::pause(words) {
                    Some(Ok(pause)) => {
                        self.now = self.now.saturating_add(pause);
                        kind
                    }
                    Some(Err(_)) => return LineKind::Malformed,
                    None if kind == LineKind::Other => LineKind::Foreign,
                    None => kind,
                },
            };
        }
        kind
    }

    fn event(&mut self, numbers: &[&str]) -> Option<Event> {
        let [kind, code, value] = numbers else { return None };
        // Scripts that were made from getevent's output write -1 as 4294967295.
        let value = value.parse().or_else(|_| value.parse().map(u32::cast_signed)).ok()?;
        let event =
            Event { time: self.now, kind: kind.parse().ok()?, code: code.parse().ok()?, value };
        if event.ends_frame() {
            self.now = self.now.saturating_add(AssumedPace::FRAME);
        }
        Some(event).filter(Event::is_possible)
    }
}
