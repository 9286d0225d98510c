//! The devices that a log has shown so far.

use std::collections::BTreeSet;

use crate::{Device, Event};

#[derive(Debug, Default)]
pub(super) struct Member {
    /// Its path under `/dev/input`, if the log gives one.
    pub(super) node: Vec<u8>,
    pub(super) device: Device,
    pub(super) events: u64,
    /// The offset and the number of lines before the line that introduced it.
    pub(super) introduced: (u64, u64),
    sent: BTreeSet<(u16, u16)>,
}

impl Member {
    pub(super) fn saw(&mut self, event: Event) {
        self.events += 1;
        self.sent.insert((event.kind, event.code));
    }

    /// Its description, with whatever it sent that the description left out.
    pub(super) fn completed(&self) -> Device {
        let mut device = Device { inferred: self.device.codes.is_empty(), ..self.device.clone() };
        for &(kind, code) in &self.sent {
            device.add_code(kind, code);
        }
        device
    }
}

#[derive(Debug, Default)]
pub(super) struct Roster {
    pub(super) members: Vec<Member>,
    /// Whether devices may still turn up after the first events.
    pub(super) open_ended: bool,
    /// The offset and the number of lines before the line being read.
    pub(super) place: (u64, u64),
    current: usize,
}

impl Roster {
    /// Makes a new device the current one.
    pub(super) fn introduce(&mut self, node: &[u8]) -> &mut Member {
        self.current = self.members.len();
        let member = Member { node: node.to_vec(), introduced: self.place, ..Member::default() };
        self.members.push_mut(member)
    }

    /// Makes the device at `node` the current one.
    pub(super) fn select(&mut self, node: &[u8]) -> &mut Member {
        match self.members.iter().position(|member| member.node == node) {
            Some(at) => {
                self.current = at;
                &mut self.members[at]
            }
            None => self.introduce(node),
        }
    }

    pub(super) fn current(&mut self) -> &mut Member {
        if self.members.is_empty() {
            self.members.push(Member::default());
        }
        &mut self.members[self.current]
    }

    pub(super) fn device(&mut self) -> &mut Device {
        &mut self.current().device
    }
}
