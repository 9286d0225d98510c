//! Keeps typing out of recordings, and recordings from typing.

use std::ops::Range;

use crate::codes::*;
use crate::{Device, Event};

/// `BTN_0` to `BTN_GEAR_UP`. Every other `EV_KEY` code is a key.
const BUTTONS: Range<u16> = BTN_MISC..0x160;
const MSC_TIMESTAMP: u16 = 0x05;

pub(super) fn has_keys(device: &Device) -> bool {
    device.codes.iter().any(|&(kind, code)| kind == EV_KEY && !BUTTONS.contains(&code))
}

/// Not keys, scan codes, the Caps Lock light, or anything else that tells of typing.
fn belongs_to_touches(kind: u16, code: u16) -> bool {
    match kind {
        EV_SYN | EV_ABS => true,
        EV_KEY => BUTTONS.contains(&code),
        EV_MSC => code == MSC_TIMESTAMP,
        _ => false,
    }
}

/// Takes the typing out of a device that has keys. Any other device passes whole.
#[derive(Debug)]
pub(super) struct KeyFilter {
    active: bool,
    withheld_in_frame: bool,
    passed_in_frame: bool,
}

impl KeyFilter {
    /// Also takes the keys out of the description.
    pub(super) fn apply_to(device: &mut Device) -> Self {
        let active = has_keys(device);
        device.codes.retain(|&(kind, code)| !active || belongs_to_touches(kind, code));
        Self { active, withheld_in_frame: false, passed_in_frame: false }
    }

    pub(super) fn passes(&mut self, event: Event) -> bool {
        if !self.active {
            return true;
        }
        if event.ends_frame() {
            // The empty frames of key presses would still tell their rhythm.
            let withheld = std::mem::take(&mut self.withheld_in_frame);
            return std::mem::take(&mut self.passed_in_frame) || !withheld;
        }
        // The timestamp comes last, and also closes frames that hold nothing but keys.
        let only_keys = self.withheld_in_frame && !self.passed_in_frame;
        let passes =
            belongs_to_touches(event.kind, event.code) && !(event.kind == EV_MSC && only_keys);
        self.passed_in_frame |= passes;
        self.withheld_in_frame |= !passes;
        passes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const KEY_A: (u16, u16) = (EV_KEY, 30);
    const KEY_BRAILLE_DOT: (u16, u16) = (EV_KEY, 0x1f1);
    const CAPS_LOCK_LIGHT: (u16, u16) = (0x11, 1);
    const SCAN: (u16, u16) = (EV_MSC, MSC_SCAN);
    const STAMP: (u16, u16) = (EV_MSC, MSC_TIMESTAMP);
    const TOUCH: (u16, u16) = (EV_KEY, BTN_TOUCH);
    const REPORT: (u16, u16) = (EV_SYN, SYN_REPORT);

    fn passed(stream: &[(u16, u16)]) -> Vec<(u16, u16)> {
        let mut device = Device::default();
        stream.iter().for_each(|&(kind, code)| device.add_code(kind, code));
        let mut filter = KeyFilter::apply_to(&mut device);
        assert!(!has_keys(&device));
        let passes = |&(kind, code): &_| filter.passes(Event { time: 0, kind, code, value: 1 });
        stream.iter().copied().filter(passes).collect()
    }

    #[test]
    fn typing_leaves_not_even_an_empty_frame() {
        assert_eq!(passed(&[SCAN, KEY_A, STAMP, REPORT, CAPS_LOCK_LIGHT, REPORT]), []);
        assert_eq!(passed(&[KEY_BRAILLE_DOT, REPORT]), []);
    }

    #[test]
    fn a_touch_in_the_frame_of_a_key_is_kept() {
        assert_eq!(passed(&[SCAN, KEY_A, TOUCH, STAMP, REPORT]), [TOUCH, STAMP, REPORT]);
    }

    #[test]
    fn a_device_without_keys_passes_whole() {
        assert_eq!(passed(&[SCAN, TOUCH, REPORT, REPORT]), [SCAN, TOUCH, REPORT, REPORT]);
    }
}
