//! Single-touch screens and pens: one position, and a button that says whether it touches.

use super::touches::{Position, Touch, Touches};
use crate::codes::*;
use crate::{Cause, Device, DeviceKind, Hover, Snapshot};

#[derive(Clone, Debug, Default)]
pub(super) struct Pointer {
    is_pen: bool,
    is_mouse: bool,
    /// The key that means touching. Without one, pressure does.
    button: Option<u16>,
    /// Until `ABS_X` or `ABS_Y` comes, `ABS_Z` and `ABS_RX` stand in, as on some eGalax panels.
    uses_xy: bool,
    position: Position,
    pressed: bool,
    /// It has come down since the last frame.
    fresh: bool,
    near: bool,
    touch: Option<Touch>,
    hovering_at: Option<[i32; 2]>,
}

impl Pointer {
    pub(super) fn new(device: &Device) -> Self {
        let is_pen = device.kind() == DeviceKind::Pen;
        let button = [BTN_TOUCH, BTN_LEFT].into_iter().find(|&key| device.has(EV_KEY, key));
        let is_mouse = device.kind() == DeviceKind::Mouse;
        Self { is_pen, is_mouse, button, uses_xy: is_pen, ..Self::default() }
    }

    pub(super) fn axis(&mut self, code: u16, value: i32) {
        self.uses_xy |= matches!(code, ABS_X | ABS_Y);
        match (code, self.uses_xy) {
            (ABS_X, _) | (ABS_Z, false) => self.position.x = Some(value),
            (ABS_Y, _) | (ABS_RX, false) => self.position.y = Some(value),
            (ABS_PRESSURE, _) if self.button.is_none() => self.press(value > 0),
            _ => {}
        }
    }

    pub(super) fn key(&mut self, code: u16, value: i32) {
        match code {
            // A panel may list both and use either. On a pen, the second is a button of its barrel.
            BTN_LEFT if self.is_mouse || self.is_pen && self.button == Some(BTN_TOUCH) => {}
            BTN_TOUCH | BTN_LEFT => {
                self.button = Some(code);
                // 2 is the autorepeat of a key that was down already.
                if value != 2 {
                    self.press(value != 0);
                }
            }
            BTN_TOOL_PEN..=BTN_TOOL_AIRBRUSH if self.is_pen => self.near = value != 0,
            _ => {}
        }
    }

    fn press(&mut self, pressed: bool) {
        self.fresh = pressed && (self.fresh || !self.pressed);
        self.pressed = pressed;
    }

    #[inline(never)]
    pub(super) fn end_frame(&mut self, touches: &mut Touches) {
        let fresh = std::mem::take(&mut self.fresh);
        if let Some(touch) = self.touch.take_if(|_| fresh || !self.pressed) {
            // A pen that leaves zeroes its axes, and a new press has brought a position of its own.
            let elsewhere = fresh || (self.is_pen && !self.near);
            touches.lift(touch, if elsewhere { Position::default() } else { self.position });
        }
        if fresh {
            self.touch = Some(touches.down(self.position));
        } else if let Some(touch) = &mut self.touch {
            touches.follow(touch, self.position);
        }
        self.hover((self.near && !self.pressed).then(|| self.position.or([0, 0])), touches);
    }

    fn hover(&mut self, at: Option<[i32; 2]>, touches: &mut Touches) {
        if std::mem::replace(&mut self.hovering_at, at) != at {
            touches.hover =
                Some(at.map_or(Hover::Leave, |[x, y]| Hover::At { x: x.into(), y: y.into() }));
        }
    }

    pub(super) fn cancel(&mut self, cause: Cause, touches: &mut Touches) {
        if let Some(touch) = self.touch.take() {
            touches.cancel(touch, cause);
        }
        // A button says so when it goes down again. Pressure goes on as if nothing had happened.
        self.pressed &= self.button.is_none();
        self.fresh = false;
        self.hover(None, touches);
    }

    pub(super) fn restore(&mut self, snapshot: &Snapshot) {
        self.position = Position::known(snapshot.x, snapshot.y);
        (self.pressed, self.near) = (snapshot.touching, snapshot.near && self.is_pen);
    }

    pub(super) fn snapshot(&self) -> Snapshot {
        let [x, y] = self.position.or([0, 0]);
        Snapshot { x, y, touching: self.pressed, near: self.near, ..Snapshot::default() }
    }
}
