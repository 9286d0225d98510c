//! What the kinds of text log have in common: each line is an event, or it is not.

use super::line_kind::{Describer, LineKind};
use super::{evemu, evtest, getevent, libinput, sendevent};
use crate::Format;

/// A kind of text log, with what its reader must remember from line to line.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Dialect {
    Evemu,
    Libinput(libinput::Rows),
    Getevent,
    Evtest,
    Sendevent(sendevent::Clock),
}

impl Dialect {
    /// The dialect that no other file would have this line of.
    pub(crate) fn announced_by(line: &[u8]) -> Option<Self> {
        if evemu::announces(line) {
            Some(Self::Evemu)
        } else if libinput::announces(line) {
            Some(Self::Libinput(libinput::Rows::default()))
        } else if evtest::announces(line) {
            Some(Self::Evtest)
        } else if sendevent::announces(line) {
            Some(Self::Sendevent(sendevent::Clock::default()))
        } else {
            getevent::announces(line).then_some(Self::Getevent)
        }
    }

    pub(crate) fn format(self) -> Format {
        match self {
            Self::Evemu => Format::Evemu,
            Self::Libinput(_) => Format::Libinput,
            Self::Getevent => Format::Getevent,
            Self::Evtest => Format::Evtest,
            Self::Sendevent(_) => Format::Sendevent,
        }
    }

    #[inline(always)]
    pub(super) fn read<'a>(&mut self, line: &'a [u8]) -> LineKind<'a> {
        // A terminal echoes Ctrl-C in front of whatever is printed next.
        let ([b'^', b'C', line @ ..] | line) = line;
        match self.read_whole(line) {
            LineKind::Foreign => self.read_behind_stray_text(line),
            kind => kind,
        }
    }

    #[inline(always)]
    fn read_whole<'a>(&mut self, line: &'a [u8]) -> LineKind<'a> {
        match self {
            Self::Evemu => evemu::read(line),
            Self::Libinput(rows) => rows.read(line),
            Self::Getevent => getevent::read(line),
            Self::Evtest => evtest::read(line),
            Self::Sendevent(clock) => clock.read(line),
        }
    }

    /// The first line of a paste often has a prompt, a code fence or a stray key before it.
    #[cold]
    fn read_behind_stray_text<'a>(&mut self, line: &'a [u8]) -> LineKind<'a> {
        const LONGEST_PROMPT: usize = 100;
        if matches!(self, Self::Sendevent(_)) {
            return LineKind::Foreign;
        }
        for (before, rest) in (1..line.len().min(LONGEST_PROMPT)).map(|at| line.split_at(at)) {
            if let kind @ (LineKind::Event(_) | LineKind::Tagged { .. }) = self.read_whole(rest) {
                let is_stray = before.len() == 1
                    || matches!(
                        before.trim_ascii_end().last(),
                        Some(b'$' | b'#' | b'%' | b'>' | b'`')
                    );
                return if is_stray { kind } else { LineKind::Quoting };
            }
        }
        LineKind::Foreign
    }

    /// Whether a description of one device starts with this line.
    pub(super) fn starts_header(self, line: &[u8]) -> bool {
        let starts: &[&str] = match self {
            Self::Evemu => &["# EVEMU", "N:", "I:", "A:"],
            Self::Evtest => &["Input driver version", "Input device", "Supported events"],
            Self::Libinput(_) => &["- node:"],
            Self::Getevent | Self::Sendevent(_) => &[],
        };
        starts.iter().any(|start| line.trim_ascii_start().starts_with(start.as_bytes()))
    }

    /// How an event is written, for a message about one that is not.
    pub(super) fn example(self) -> &'static str {
        match self {
            Self::Evemu => "E: 0.095573 0003 0035 340",
            Self::Libinput(_) => "- [0, 95573, 3, 53, 340]",
            Self::Getevent => "[ 1.095573] 0003 0035 00000154",
            Self::Evtest => "Event: time 1.095573, type 3 (EV_ABS), code 0 (ABS_X), value 340",
            Self::Sendevent(_) => "sendevent /dev/input/event4 3 53 340",
        }
    }

    pub(super) fn describer(self) -> Box<dyn Describer> {
        match self {
            Self::Evemu => Box::<evemu::Description>::default(),
            Self::Libinput(_) => Box::<libinput::Description>::default(),
            Self::Getevent | Self::Sendevent(_) => Box::<getevent::Description>::default(),
            Self::Evtest => Box::<evtest::Description>::default(),
        }
    }
}
