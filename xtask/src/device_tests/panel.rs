//! Virtual devices, made by `evemu-device`, and the events that tests send through them.

use std::ffi::c_long;
use std::fmt::Write as _;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Context;

use crate::background::Background;

/// An event's type and code.
pub(super) type Code = (u16, u16);
pub(super) type Event = (Code, i32);

pub(super) const REPORT: Code = (0, 0);
pub(super) const KEY_A: Code = (1, 30);
pub(super) const PEN: Code = (1, 0x140);
pub(super) const TOUCH: Code = (1, 0x14a);
pub(super) const ABS_X: Code = (3, 0);
pub(super) const ABS_Y: Code = (3, 1);
pub(super) const SLOT: Code = (3, 0x2f);
pub(super) const X: Code = (3, 0x35);
pub(super) const Y: Code = (3, 0x36);
pub(super) const ID: Code = (3, 0x39);
pub(super) const SCAN: Code = (4, 4);

/// The bytes of a `struct input_event`.
pub(super) const EVENT_BYTES: usize = 2 * size_of::<c_long>() + 8;
/// Enough for the kernel to queue 4096 events for each reader.
const SLOTS: i32 = 60;

/// The evemu header of a device whose positions run from 0 to 999.
pub(super) fn description(name: &str, codes: &[Code]) -> String {
    let direct = if codes.contains(&TOUCH) { 2 } else { 0 };
    let mut text = format!(
        "# EVEMU 1.3\nN: {name}\nI: 0006 0001 0001 0001\nP: {direct:02x} 00 00 00 00 00 00 00\n"
    );
    for (kind, words) in [(1, 12), (3, 1), (4, 1)] {
        for word in 0..words {
            let in_word = codes.iter().filter(|&&(it, code)| it == kind && code / 64 == word);
            let bits = in_word.fold(0_u64, |bits, (_, code)| bits | 1 << (code % 64));
            let bytes = bits.to_le_bytes().map(|byte| format!("{byte:02x}"));
            let _ = writeln!(text, "B: {kind:02x} {}", bytes.join(" "));
        }
    }
    for &axis in codes.iter().filter(|&&(kind, _)| kind == 3) {
        let max = match axis {
            SLOT => SLOTS - 1,
            ID => 0xffff,
            _ => 999,
        };
        let _ = writeln!(text, "A: {:02x} 0 {max} 0 0 0", axis.1);
    }
    text
}

pub(super) fn touchscreen(name: &str) -> String {
    description(name, &[TOUCH, ABS_X, ABS_Y, SLOT, X, Y, ID])
}

pub(super) fn pen() -> String {
    description("Test Pen", &[PEN, TOUCH, ABS_X, ABS_Y])
}

/// Every key from Escape to S, which is what udev takes for a keyboard.
pub(super) fn with_keyboard(name: &str, codes: &[Code]) -> String {
    let keys = (1..32).map(|key| (1, key));
    description(name, &keys.chain([SCAN]).chain(codes.iter().copied()).collect::<Vec<_>>())
}

pub(super) fn down(slot: i32, [x, y]: [i32; 2]) -> Vec<Event> {
    vec![(SLOT, slot), (ID, slot + 1), (X, x), (Y, y), (TOUCH, 1), (REPORT, 0)]
}

pub(super) fn drag(slot: i32, [x, y]: [i32; 2]) -> Vec<Event> {
    vec![(SLOT, slot), (X, x), (Y, y), (REPORT, 0)]
}

pub(super) fn up(slot: i32) -> Vec<Event> {
    vec![(SLOT, slot), (ID, -1), (TOUCH, 0), (REPORT, 0)]
}

pub(super) fn tap(at: [i32; 2]) -> Vec<Event> {
    [down(0, at), up(0)].concat()
}

pub(super) fn encode(events: &[Event]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(events.len() * EVENT_BYTES);
    for &((kind, code), value) in events {
        bytes.extend([0; EVENT_BYTES - 8].into_iter().chain(kind.to_ne_bytes()));
        bytes.extend(code.to_ne_bytes().into_iter().chain(value.to_ne_bytes()));
    }
    bytes
}

/// Dropping it unplugs it.
pub(super) struct Panel {
    pub(super) node: PathBuf,
    file: File,
    _device: Background,
}

impl Panel {
    pub(super) fn plug_in(description: &Path) -> anyhow::Result<Self> {
        let mut command = Command::new("evemu-device");
        command.arg(description);
        let mut device = Background::start(command)?;
        let node = node_in(&device.wait_for("/dev/input/event")?)?;
        Ok(Self { file: File::options().write(true).open(&node)?, node, _device: device })
    }

    /// When this returns, the events are in the queue of every reader.
    pub(super) fn send(&self, events: &[Event]) -> anyhow::Result<()> {
        self.send_encoded(&encode(events))
    }

    pub(super) fn send_encoded(&self, bytes: &[u8]) -> anyhow::Result<()> {
        Ok((&self.file).write_all(bytes)?)
    }
}

/// The device that a program's output names.
pub(super) fn node_in(output: &str) -> anyhow::Result<PathBuf> {
    let (_, rest) = output.split_once("/dev/input/event").context("no device is named")?;
    let number: String = rest.chars().take_while(char::is_ascii_digit).collect();
    Ok(format!("/dev/input/event{number}").into())
}
