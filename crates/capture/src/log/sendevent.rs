//! Shell scripts of Android's `sendevent`, whose numbers are decimal.

use super::corrections::AssumedPace;
use super::dialect::Meaning;
use crate::{Event, shell};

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
    pub(super) fn read<'a>(&mut self, line: &'a [u8]) -> Meaning<'a> {
        let Ok(line) = str::from_utf8(line) else { return Meaning::Foreign };
        let mut meaning = Meaning::Other;
        for words in shell::commands(line) {
            meaning = match (&words[..], meaning) {
                (["sendevent", node, numbers @ ..], Meaning::Other) => match self.event(numbers) {
                    Some(event) => Meaning::Tagged { event, node: node.as_bytes(), timed: true },
                    None => return Meaning::Malformed,
                },
                (["sendevent", ..], _) => return Meaning::Malformed,
                (words, meaning) => match shell::pause(words) {
                    Some(Ok(pause)) => {
                        self.now = self.now.saturating_add(pause);
                        meaning
                    }
                    Some(Err(_)) => return Meaning::Malformed,
                    None if meaning == Meaning::Other => Meaning::Foreign,
                    None => meaning,
                },
            };
        }
        meaning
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
