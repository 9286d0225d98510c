//! Where there is no evdev: the same names, none of which can be opened.

use std::path::{Path, PathBuf};

use crossbeam_channel::{Receiver, Sender};

use super::{Ending, Error, Node, Reading};
use crate::{Device, Recording, Warning};

/// Says why there are no devices.
pub fn supported() -> Result<(), Error> {
    Err(Error::Unsupported)
}

/// Says why there are no devices.
pub fn nodes() -> Result<Vec<Node>, Error> {
    Err(Error::Unsupported)
}

/// A device that is being read. There are none here.
#[derive(Debug)]
pub enum Feed {}

/// A virtual touchscreen. There are none here.
#[derive(Debug)]
pub enum Player {}

#[expect(missing_docs, reason = "documented where it works")]
impl Feed {
    pub fn open(_: &Path, _: bool, _: Sender<Reading>) -> Result<Self, Error> {
        Err(Error::Unsupported)
    }

    pub fn device(&self) -> &Device {
        match *self {}
    }

    pub fn stop(self) -> Ending {
        match self {}
    }
}

#[expect(missing_docs, reason = "documented where it works")]
impl Player {
    pub fn plug_in(_: &Recording) -> Result<Self, Error> {
        Err(Error::Unsupported)
    }

    pub fn node(&mut self) -> Option<PathBuf> {
        match *self {}
    }

    pub fn duration(&self) -> u64 {
        match *self {}
    }

    pub fn warnings(&self) -> &[Warning] {
        match *self {}
    }

    pub fn play(&mut self, _: f64, _: &Receiver<()>, _: impl FnMut(u64)) -> Result<bool, Error> {
        match *self {}
    }
}
