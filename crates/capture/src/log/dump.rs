//! Bare `struct input_event` records, as `cat /dev/input/eventN` writes them.

use std::ops::ControlFlow;

use super::ReadPlan;
use super::corrections::AssumedPace;
use crate::codes::EV_SYN;
use crate::file::storage::{Opened, Window};
use crate::model::entry::Stop;
use crate::model::event::micros;
use crate::{Device, ErrorKind, Event, Format, Warning};

/// The recorder's word size and byte order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DumpLayout {
    word: usize,
    big_endian: bool,
}

impl DumpLayout {
    /// A length can divide by both record sizes, so each layout is tried on the first records.
    pub(crate) fn of(opening: &[u8]) -> Option<Self> {
        let layouts = [(8, false), (4, false), (8, true), (4, true)];
        layouts.into_iter().map(|(word, big_endian)| Self { word, big_endian }).find(|layout| {
            let records = opening.chunks_exact(layout.record_bytes()).take(128);
            let events: Option<Vec<_>> = records.map(|record| layout.event(record)).collect();
            events.is_some_and(|events| {
                events.iter().any(Event::ends_frame) && events.iter().any(|it| it.kind != EV_SYN)
            })
        })
    }

    pub(crate) fn format(self) -> Format {
        if self.word == 4 { Format::Raw16 } else { Format::Raw24 }
    }

    fn record_bytes(self) -> usize {
        2 * self.word + 8
    }

    fn event(self, mut record: &[u8]) -> Option<Event> {
        let mut number = |bytes: usize| {
            let field = record.split_off(..bytes).unwrap_or_default().iter();
            let push = |number: u64, &byte| number << 8 | u64::from(byte);
            if self.big_endian { field.fold(0, push) } else { field.rfold(0, push) }
        };
        let time = micros(number(self.word), number(self.word))?;
        let (kind, code, value) = (number(2) as u16, number(2) as u16, number(4) as i32);
        Some(Event { time, kind, code, value }).filter(Event::is_possible)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct DumpReader {
    window: Window,
    layout: DumpLayout,
    pace: Option<Box<AssumedPace>>,
    cut_short: bool,
}

impl DumpReader {
    pub(crate) fn open(file: Opened, layout: DumpLayout, plan: &ReadPlan, device: &Device) -> Self {
        let pace = plan.is_timeless.then(|| AssumedPace::new(device));
        Self::new(file.window_on(plan.part.clone()), layout, pace)
    }

    pub(super) fn new(window: Window, layout: DumpLayout, pace: Option<AssumedPace>) -> Self {
        Self { window, layout, pace: pace.map(Box::new), cut_short: false }
    }

    #[inline(never)]
    pub(crate) fn feed(
        &mut self,
        mut sink: impl FnMut(Event) -> ControlFlow<()>,
    ) -> Result<Stop, ErrorKind> {
        let size = self.layout.record_bytes();
        loop {
            let record = self.window.peek(size)?;
            if record.len() < size {
                self.cut_short = !record.is_empty();
                return Ok(Stop::End);
            }
            let Some(event) = self.layout.event(record) else {
                return Err(ErrorKind::Refused(format!(
                    "byte {} is not the start of a {size}-byte event; if the dump came through \
                     `adb shell`, which changes line ends, take it again with `adb exec-out`",
                    self.offset()
                )));
            };
            self.window.advance(size);
            let event = self.pace.as_mut().map_or(event, |pace| pace.stamp(event));
            if sink(event).is_break() {
                return Ok(Stop::Asked);
            }
        }
    }

    pub(crate) fn events_read(&self) -> u64 {
        self.offset() / self.layout.record_bytes() as u64
    }

    pub(crate) fn offset(&self) -> u64 {
        self.window.offset()
    }

    pub(crate) fn warning(&self) -> Option<Warning> {
        self.cut_short.then_some(Warning::CutShort)
    }
}
