//! Writing evemu's format, version 1.3.

use std::io::{self, Write};

use crate::codes::*;
use crate::{Axis, Device, Event, Snapshot};

pub(crate) struct EvemuWriter<W> {
    out: W,
    last_time: Option<u64>,
    gap: Gap,
    /// The state to go on from, as axis values that wait for the next event's time.
    unwritten: Vec<(u16, i32)>,
}

/// A reader discards from `SYN_DROPPED` through the next `SYN_REPORT`.
#[derive(Clone, Copy, PartialEq)]
enum Gap {
    None,
    Open,
    JustClosed,
}

impl<W: Write> EvemuWriter<W> {
    pub(crate) fn new(mut out: W, device: &Device) -> io::Result<Self> {
        let name = device.name.replace(char::is_control, " ");
        let [bus, vendor, product, version] = device.id;
        writeln!(out, "# EVEMU 1.3")?;
        writeln!(out, "N: {}", if name.trim().is_empty() { "Unnamed device" } else { &name })?;
        writeln!(out, "I: {bus:04x} {vendor:04x} {product:04x} {version:04x}")?;

        // Once it is written down, a guess would read as a description that lacks the property.
        let direct = (device.inferred && device.kind().touches()).then_some(INPUT_PROP_DIRECT);
        write_mask(&mut out, "P:", device.properties.iter().copied().chain(direct))?;
        write_mask(&mut out, "B: 00", [SYN_REPORT, SYN_CONFIG, SYN_DROPPED])?;
        let codes = |kind| device.codes.range((kind, 0)..=(kind, CODE_MAX)).map(|&(_, code)| code);
        for kind in (EV_KEY..=EV_MAX).filter(|&kind| codes(kind).next().is_some()) {
            write_mask(&mut out, &format!("B: {kind:02x}"), codes(kind))?;
        }
        for code in codes(EV_ABS) {
            let Axis { min, max, fuzz, flat, resolution } =
                device.axes.get(&code).copied().unwrap_or_default();
            writeln!(out, "A: {code:02x} {min} {max} {fuzz} {flat} {resolution}")?;
        }
        Ok(Self { out, last_time: None, gap: Gap::None, unwritten: Vec::new() })
    }

    pub(crate) fn event(&mut self, event: Event) -> io::Result<()> {
        for (code, value) in std::mem::take(&mut self.unwritten) {
            self.write(Event { time: event.time, kind: EV_ABS, code, value })?;
        }
        self.write(event)
    }

    /// The format has no place for a device's state, so that becomes events.
    pub(crate) fn resume(&mut self, state: &Snapshot, device: &Device) -> io::Result<()> {
        let goes_without_saying = self.last_time.is_none() && state.is_at_origin();
        self.unwritten = if goes_without_saying { Vec::new() } else { state.axis_values(device) };
        self.gap()
    }

    fn write(&mut self, Event { time, kind, code, value }: Event) -> io::Result<()> {
        self.last_time = Some(time);
        self.gap = match (kind, code, self.gap) {
            (EV_SYN, SYN_DROPPED, _) => Gap::Open,
            (EV_SYN, SYN_REPORT, Gap::Open) => Gap::JustClosed,
            (_, _, Gap::Open) => Gap::Open,
            _ => Gap::None,
        };
        let (seconds, micros) = (time / 1_000_000, time % 1_000_000);
        writeln!(self.out, "E: {seconds}.{micros:06} {kind:04x} {code:04x} {value:04}")
    }

    /// Says that events are missing here in the only way the format can: as the kernel would.
    fn gap(&mut self) -> io::Result<()> {
        let Some(time) = self.last_time else { return Ok(()) };
        if self.gap == Gap::None {
            self.write(Event::syn(time, SYN_DROPPED))?;
        }
        if self.gap == Gap::Open {
            self.write(Event::syn(time, SYN_REPORT))?;
        }
        Ok(())
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn write_mask(
    out: &mut impl Write,
    label: &str,
    bits: impl IntoIterator<Item = u16>,
) -> io::Result<()> {
    let mut lines = vec![0_u64];
    for bit in bits.into_iter().map(usize::from) {
        lines.resize(lines.len().max(bit / 64 + 1), 0);
        lines[bit / 64] |= 1 << (bit % 64);
    }
    for line in lines {
        let bytes = line.to_le_bytes().map(|byte| format!("{byte:02x}"));
        writeln!(out, "{label} {}", bytes.join(" "))?;
    }
    Ok(())
}
