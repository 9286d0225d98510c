//! The events that a protocol B touchscreen sends for touches, single-touch emulation included.

use std::io::{self, Write};

use touchtrace_capture::archive::{Header, Writer};
use touchtrace_capture::codes::*;
use touchtrace_capture::{Event, Options, Recording};

use super::touches::{FRAMES, Sample, Touch};

/// Seven to land, five for each move and three to lift.
pub const EVENTS_PER_TOUCH: usize = 7 + 5 * (FRAMES - 2) + 3;

const DESCRIPTION: &str = "\
# EVEMU 1.3
N: Synthetic touchscreen
I: 0006 0000 0000 0001
P: 02 00 00 00 00 00 00 00
B: 00 0b 00 00 00 00 00 00 00
B: 01 00 00 00 00 00 00 00 00
B: 01 00 00 00 00 00 00 00 00
B: 01 00 00 00 00 00 00 00 00
B: 01 00 00 00 00 00 00 00 00
B: 01 00 00 00 00 00 00 00 00
B: 01 00 04 00 00 00 00 00 00
B: 03 03 00 00 00 00 80 60 02
A: 00 0 1279 0 0 0
A: 01 0 799 0 0 0
A: 2f 0 9 0 0 0
A: 35 0 1279 0 0 0
A: 36 0 799 0 0 0
A: 39 0 65535 0 0 0
";

/// An event's type and code, and what evemu's comments call it.
#[derive(Clone, Copy)]
struct Code(u16, u16, &'static str);

const TRACKING_ID: Code = Code(EV_ABS, ABS_MT_TRACKING_ID, "EV_ABS / ABS_MT_TRACKING_ID  ");
const POSITION_X: Code = Code(EV_ABS, ABS_MT_POSITION_X, "EV_ABS / ABS_MT_POSITION_X   ");
const POSITION_Y: Code = Code(EV_ABS, ABS_MT_POSITION_Y, "EV_ABS / ABS_MT_POSITION_Y   ");
const TOUCHING: Code = Code(EV_KEY, BTN_TOUCH, "EV_KEY / BTN_TOUCH           ");
const X: Code = Code(EV_ABS, ABS_X, "EV_ABS / ABS_X               ");
const Y: Code = Code(EV_ABS, ABS_Y, "EV_ABS / ABS_Y               ");
const REPORT: Code = Code(EV_SYN, SYN_REPORT, "------------ SYN_REPORT (0) ----------");

/// As `touchtrace record` would store them.
pub(super) fn write_archive(
    touches: impl Iterator<Item = Touch>,
    out: impl Write,
) -> io::Result<()> {
    let described = Recording::from_bytes("panel", DESCRIPTION, &Options::default().any_device());
    let device = described.map_err(io::Error::other)?.device().cloned().unwrap_or_default();
    let mut archive = Writer::new(out, Header::new(device))?;
    send(touches, |event, _| archive.push(event))?;
    archive.finish().map(drop)
}

/// As `evemu-record` would print them, with a comment on every line.
pub(super) fn write_log(
    touches: impl Iterator<Item = Touch>,
    mut out: impl Write,
) -> io::Result<()> {
    out.write_all(DESCRIPTION.as_bytes())?;
    let mut last_report = 0;
    send(touches, |event, comment| {
        let Event { time, kind, code, value } = event;
        let (seconds, micros) = (time / 1_000_000, time % 1_000_000);
        write!(out, "E: {seconds}.{micros:06} {kind:04x} {code:04x} {value:04}\t# {comment}")?;
        if event.ends_frame() {
            writeln!(out, " +{}ms", (time - std::mem::replace(&mut last_report, time)) / 1000)
        } else {
            writeln!(out, " {value}")
        }
    })
}

fn send(
    touches: impl Iterator<Item = Touch>,
    mut receive: impl FnMut(Event, &str) -> io::Result<()>,
) -> io::Result<()> {
    for (id, touch) in (0..=65_535).cycle().zip(touches) {
        for (frame, Sample { micros: time, at: [x, y] }) in touch.into_iter().enumerate() {
            let (mt_x, mt_y) = ((POSITION_X, x), (POSITION_Y, y));
            let values: &[_] = match frame {
                0 => &[(TRACKING_ID, id), mt_x, mt_y, (TOUCHING, 1), (X, x), (Y, y)],
                _ if frame == FRAMES - 1 => &[(TRACKING_ID, -1), (TOUCHING, 0)],
                _ => &[mt_x, mt_y, (X, x), (Y, y)],
            };
            for &(Code(kind, code, comment), value) in values.iter().chain(&[(REPORT, 0)]) {
                receive(Event { time, kind, code, value }, comment)?;
            }
        }
    }
    Ok(())
}
