//! The screens that a storyboard is laid out for.

mod devices;
mod file_name;
mod supported;

use std::fmt;
use std::str::FromStr;

use touchtrace_dispatch_core::{Insets, Size};

pub(crate) use self::devices::Device;
pub use self::supported::Projects;
use crate::nearest;
use crate::source::limits;

/// A device held one way, or a bare size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScreenSpec(Spec);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Spec {
    Device { device: &'static Device, is_landscape: bool },
    Size(Size),
}

/// Whether the width and the height are regular, as opposed to compact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SizeClasses {
    pub(crate) is_wide: bool,
    pub(crate) is_tall: bool,
}

/// What the system keeps free at each edge of a screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SafeArea(pub(crate) Insets);

impl ScreenSpec {
    pub(crate) fn of(device: &'static Device, is_landscape: bool) -> Self {
        Self(Spec::Device { device, is_landscape })
    }

    /// The screen of this size: a device's, if one has it.
    pub fn sized(size: Size) -> Self {
        let held =
            Device::ALL.iter().flat_map(|it| [false, true].map(|turned| Self::of(it, turned)));
        held.into_iter().find(|screen| screen.size() == size).unwrap_or(Self(Spec::Size(size)))
    }

    /// The smallest and the largest of today's phones, and an iPad, each held both ways.
    pub fn common() -> impl Iterator<Item = Self> {
        let devices = || Device::ALL.iter().filter(|device| device.is_common());
        [false, true]
            .into_iter()
            .flat_map(move |turned| devices().map(move |it| Self::of(it, turned)))
    }

    /// In points.
    pub fn size(self) -> Size {
        match self.0 {
            Spec::Device { device, is_landscape: true } => {
                Size::new(device.size.height, device.size.width)
            }
            Spec::Device { device, .. } => device.size,
            Spec::Size(size) => size,
        }
    }

    /// With its size: `iphone-se (375×667)`.
    pub fn label(self) -> String {
        let Size { width, height } = self.size();
        match self.0 {
            Spec::Device { .. } => format!("{self} ({width}×{height})"),
            Spec::Size(_) => format!("{width}×{height}"),
        }
    }

    /// Whether it is more than a size.
    pub fn is_device(self) -> bool {
        self.device().is_some()
    }

    pub(crate) fn device(self) -> Option<&'static Device> {
        if let Spec::Device { device, .. } = self.0 { Some(device) } else { None }
    }

    pub(crate) fn is_landscape(self) -> bool {
        self.size().width > self.size().height
    }

    pub(crate) fn is_pad(self) -> bool {
        let size = self.size();
        self.device().map_or(size.min_side() >= 500.0 || size.height >= 960.0, Device::is_pad)
    }

    pub(crate) fn size_classes(self) -> SizeClasses {
        let Size { width, height } = self.size();
        if self.is_pad() {
            return SizeClasses { is_wide: width >= 700.0, is_tall: true };
        }
        // A view that is wider than high, yet fits an upright phone, is only a part of its screen.
        let is_turned = width > height && width >= 480.0;
        let is_large =
            || self.device().unwrap_or_else(|| Device::nearest(width)).is_wide_when_turned;
        SizeClasses { is_wide: is_turned && is_large(), is_tall: !is_turned }
    }

    /// Of the bare screen, before any bar.
    pub(crate) fn insets(self) -> Insets {
        let Spec::Device { device, is_landscape } = self.0 else { return Insets::ZERO };
        match (is_landscape && !device.is_pad(), device.bottom > 0.0) {
            (false, _) => Insets::new(0.0, device.top, 0.0, device.bottom),
            (true, true) => Insets::new(device.top, 0.0, device.top, 21.0),
            (true, false) => Insets::ZERO,
        }
    }
}

impl fmt::Display for ScreenSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Spec::Device { device, is_landscape: false } => f.write_str(device.names[0]),
            Spec::Device { device, .. } => write!(f, "{}:landscape", device.names[0]),
            Spec::Size(Size { width, height }) => write!(f, "{width}x{height}"),
        }
    }
}

impl FromStr for ScreenSpec {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim().to_lowercase().replace(' ', "-");
        let sides = text.split_once(['x', '×']).map(|(w, h)| [w, h].map(str::parse::<f64>));
        if let Some([Ok(width), Ok(height)]) = sides {
            let most = limits::SCREEN_SIDE;
            return match [width, height].iter().all(|side| (1.0..=most).contains(side)) {
                true => Ok(Self(Spec::Size(Size::new(width, height)))),
                false => Err(format!("each side must be from 1 to {most} points")),
            };
        }
        let (name, is_landscape) = match text.split_once(':') {
            None => (&*text, false),
            Some((name, "portrait")) => (name, false),
            Some((name, "landscape")) => (name, true),
            Some(_) => return Err("only `:landscape` or `:portrait` may follow a device".into()),
        };
        Device::named(name).map(|device| Self::of(device, is_landscape)).ok_or_else(|| {
            let names = || Device::ALL.iter().flat_map(|device| device.names).copied();
            let guess = nearest(name, names()).map(|it| format!("did you mean {it}? "));
            let all = names().collect::<Vec<_>>().join(", ");
            format!("{}Give WxH in points, or one of {all}", guess.unwrap_or_default())
        })
    }
}

impl FromStr for SizeClasses {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let is_regular = |class: &str| match class.trim() {
            "regular" => Some(true),
            "compact" => Some(false),
            _ => None,
        };
        let both = text.split_once(',').and_then(|(w, h)| is_regular(w).zip(is_regular(h)));
        both.map(|(is_wide, is_tall)| Self { is_wide, is_tall })
            .ok_or("give the width's class and the height's, such as compact,regular")
    }
}

impl FromStr for SafeArea {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let inset =
            |it: &str| it.trim().parse().ok().filter(|it| (0.0..=limits::SCREEN_SIDE).contains(it));
        match text.split(',').map(inset).collect::<Vec<_>>()[..] {
            [Some(top), Some(left), Some(bottom), Some(right)] => {
                Ok(Self(Insets::new(left, top, right, bottom)))
            }
            _ => Err("give points at the top, left, bottom and right, such as 47,0,34,0"),
        }
    }
}
