//! Protocol A: every frame lists all contacts, a packet each, in any order.

use super::touches::{Position, Touch, Touches};
use crate::Cause;
use crate::codes::*;
use crate::limits::FINGERS;

#[derive(Clone, Copy, Debug, Default)]
struct Packet {
    id: Option<i32>,
    position: Position,
    pressure: Option<i32>,
    size: Option<i32>,
    palm: bool,
    hovers: bool,
}

/// A contact of the frame before.
#[derive(Clone, Copy, Debug)]
struct Known {
    id: Option<i32>,
    at: [i32; 2],
    /// `None` for one that is ignored until it lifts.
    touch: Option<Touch>,
    /// Its packet in this frame.
    packet: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Packets {
    packet: Packet,
    listed: Vec<Packet>,
    known: Vec<Known>,
    /// Squared distance, contact and packet: kept for its allocation.
    pairs: Vec<(u64, usize, usize)>,
    /// Whether the device has ever given a pressure or a size above 0.
    measures_pressure: bool,
    measures_size: bool,
    frame_has_touch_news: bool,
    frame_has_other_key: bool,
}

impl Packets {
    pub(super) fn axis(&mut self, code: u16, value: i32) {
        match code {
            ABS_MT_POSITION_X => self.packet.position.x = Some(value),
            ABS_MT_POSITION_Y => self.packet.position.y = Some(value),
            ABS_MT_TRACKING_ID => self.packet.id = Some(value),
            ABS_MT_PRESSURE => self.packet.pressure = Some(value),
            ABS_MT_TOUCH_MAJOR => self.packet.size = Some(value),
            ABS_MT_DISTANCE => self.packet.hovers = value > 0,
            ABS_MT_TOOL_TYPE => self.packet.palm = value == MT_TOOL_PALM,
            _ => {}
        }
    }

    pub(super) fn key(&mut self, code: u16) {
        match code {
            BTN_LEFT | BTN_TOOL_PEN..=BTN_TOOL_QUADTAP => self.frame_has_touch_news = true,
            _ => self.frame_has_other_key = true,
        }
    }

    pub(super) fn end_packet(&mut self, touches: &mut Touches) {
        let packet = std::mem::take(&mut self.packet);
        self.frame_has_touch_news = true;
        self.measures_pressure |= packet.pressure > Some(0);
        self.measures_size |= packet.size > Some(0);
        // Many Android drivers list a finger once more as it lifts, with no pressure or no size.
        let lifted = match packet.pressure {
            Some(pressure) if self.measures_pressure => pressure == 0,
            _ => self.measures_size && packet.size == Some(0),
        };
        let placed = packet.position.x.is_some() || packet.position.y.is_some();
        if placed && !lifted && !packet.hovers && packet.id.is_none_or(|id| id >= 0) {
            if self.listed.len() < FINGERS {
                self.listed.push(packet);
            } else {
                touches.overflowed = true;
            }
        }
    }

    /// With `joined_late`, fingers that are new to this frame may have been down for long.
    #[inline(never)]
    pub(super) fn end_frame(&mut self, joined_late: bool, touches: &mut Touches) {
        // A frame without packets lifts every finger, unless it is only there for a key.
        if self.frame_has_touch_news || !self.frame_has_other_key {
            let matched = self.pair_up();
            self.follow_known(touches);
            for (_, packet) in
                self.listed.iter().enumerate().filter(|(at, _)| matched >> at & 1 == 0)
            {
                let touch = (!joined_late && !packet.palm).then(|| touches.down(packet.position));
                let at = packet.position.or([0, 0]);
                self.known.push(Known { id: packet.id, at, touch, packet: None });
            }
        }
        self.start_frame();
    }

    /// Gives each contact the nearest packet with its id, or with none if it has none. Returns a
    /// bit for each packet given.
    fn pair_up(&mut self) -> u64 {
        let distance = |known: &Known, packet: &Packet| {
            let [x, y] = packet.position.or(known.at);
            let square = |a: i32, b: i32| u64::from(a.abs_diff(b).min(1 << 30)).pow(2);
            square(x, known.at[0]) + square(y, known.at[1])
        };
        self.pairs.clear();
        for (contact, known) in self.known.iter().enumerate() {
            let same_id = self.listed.iter().enumerate().filter(|(_, it)| it.id == known.id);
            self.pairs.extend(same_id.map(|(packet, it)| (distance(known, it), contact, packet)));
        }
        self.pairs.sort_unstable();
        let mut matched = 0_u64;
        for &(_, contact, packet) in &self.pairs {
            if self.known[contact].packet.is_none() && matched >> packet & 1 == 0 {
                self.known[contact].packet = Some(packet);
                matched |= 1 << packet;
            }
        }
        // Nearest first crosses two fingers that move in line, when one lands where the other was.
        for second in 1..self.known.len() {
            for first in 0..second {
                let (a, b) = (self.known[first], self.known[second]);
                let (Some(of_a), Some(of_b)) = (a.packet, b.packet) else { continue };
                let cost = |of_a: usize, of_b: usize| {
                    distance(&a, &self.listed[of_a]) + distance(&b, &self.listed[of_b])
                };
                if a.id == b.id && cost(of_b, of_a) < cost(of_a, of_b) {
                    (self.known[first].packet, self.known[second].packet) = (b.packet, a.packet);
                }
            }
        }
        matched
    }

    fn follow_known(&mut self, touches: &mut Touches) {
        self.known.retain_mut(|known| {
            let Some(packet) = known.packet.take().map(|at| self.listed[at]) else {
                if let Some(touch) = known.touch {
                    touches.lift(touch, Position::default());
                }
                return false;
            };
            known.at = packet.position.or(known.at);
            if let Some(touch) = known.touch.take_if(|_| packet.palm) {
                touches.cancel(touch, Cause::Palm);
            } else if let Some(touch) = &mut known.touch {
                touches.follow(touch, packet.position);
            }
            true
        });
    }

    fn start_frame(&mut self) {
        self.listed.clear();
        self.packet = Packet::default();
        (self.frame_has_touch_news, self.frame_has_other_key) = (false, false);
    }

    pub(super) fn cancel(&mut self, cause: Cause, touches: &mut Touches) {
        for touch in self.known.drain(..).filter_map(|known| known.touch) {
            touches.cancel(touch, cause);
        }
        self.start_frame();
    }

    pub(super) fn any(&self) -> bool {
        !self.known.is_empty()
    }
}
