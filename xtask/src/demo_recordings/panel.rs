//! A made-up touchscreen that speaks the kernel's multi-touch protocol B.

use std::io::{self, Write};

use touchtrace_capture::archive::{Header, Writer};
use touchtrace_capture::codes::*;
use touchtrace_capture::{Axis, Device, Event};

use super::hand::{FingerPath, Sample};

const POINTS: [i32; 2] = [390, 844];
const UNITS_A_POINT: i32 = 3;
const UNITS_A_MM: i32 = 18;
const POSITION: [u16; 2] = [ABS_MT_POSITION_X, ABS_MT_POSITION_Y];

/// Writes the archive that recording these strokes would give.
pub(super) fn record(paths: &[FingerPath], out: impl Write) -> io::Result<()> {
    let mut archive = Writer::new(out, Header::new(device()))?;
    // The kernel drops a value that has not changed, and a frame that is left empty.
    let mut reported = [None; 2];
    for (tracking_id, path) in (0..).zip(paths) {
        for (scan, &Sample { micros: time, at }) in path.iter().enumerate() {
            let mut frame = Vec::new();
            if scan == 0 {
                frame.extend([(EV_ABS, ABS_MT_TRACKING_ID, tracking_id), (EV_KEY, BTN_TOUCH, 1)]);
            }
            if scan + 1 == path.len() {
                frame.extend([(EV_ABS, ABS_MT_TRACKING_ID, -1), (EV_KEY, BTN_TOUCH, 0)]);
            } else {
                for axis in 0..2 {
                    let value = (at[axis] * f64::from(UNITS_A_POINT)).max(0.0) as i32;
                    if reported[axis].replace(value) != Some(value) {
                        frame.push((EV_ABS, POSITION[axis], value));
                    }
                }
            }
            if !frame.is_empty() {
                frame.push((EV_SYN, SYN_REPORT, 0));
            }
            for (kind, code, value) in frame {
                archive.push(Event { time, kind, code, value })?;
            }
        }
    }
    archive.finish().map(drop)
}

fn device() -> Device {
    let mut device = Device::default();
    device.name = "Synthetic phone touchscreen".into();
    device.properties.insert(INPUT_PROP_DIRECT);
    device.add_code(EV_KEY, BTN_TOUCH);
    device.add_axis(ABS_MT_SLOT, Axis { max: 9, ..Axis::default() });
    device.add_axis(ABS_MT_TRACKING_ID, Axis { max: 65_535, ..Axis::default() });
    for (code, points) in POSITION.into_iter().zip(POINTS) {
        let max = points * UNITS_A_POINT - 1;
        device.add_axis(code, Axis { max, resolution: UNITS_A_MM, ..Axis::default() });
    }
    device
}
