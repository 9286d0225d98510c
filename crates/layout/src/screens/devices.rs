//! The devices that Xcode previews on. `docs/screens.md` says which figures are assumed.

use touchtrace_dispatch_core::Size;

#[derive(Debug, PartialEq)]
pub(crate) struct Device {
    /// The first is the one that reports use.
    pub(super) names: &'static [&'static str],
    /// As a file's `<device>` has it.
    id: &'static str,
    /// Upright, as are the insets.
    pub(super) size: Size,
    pub(super) top: f64,
    pub(super) bottom: f64,
    pub(crate) is_wide_when_turned: bool,
}

const fn device(
    names: &'static [&'static str],
    id: &'static str,
    [width, height, top, bottom]: [f64; 4],
    is_wide_when_turned: bool,
) -> Device {
    Device { names, id, size: Size::new(width, height), top, bottom, is_wide_when_turned }
}

impl Device {
    #[rustfmt::skip]
    pub(super) const ALL: &[Self] = &[
        device(&["iphone-4s"], "retina3_5", [320.0, 480.0, 20.0, 0.0], false),
        device(&["iphone-5s", "iphone-se-1"], "retina4_0", [320.0, 568.0, 20.0, 0.0], false),
        device(&["iphone-se", "iphone-8"], "retina4_7", [375.0, 667.0, 20.0, 0.0], false),
        device(&["iphone-8-plus"], "retina5_5", [414.0, 736.0, 20.0, 0.0], true),
        device(&["iphone-11-pro", "iphone-x"], "retina5_9", [375.0, 812.0, 44.0, 34.0], false),
        device(&["iphone-14", "iphone-13", "iphone-12"], "retina6_0", [390.0, 844.0, 47.0, 34.0], false),
        device(&["iphone-11"], "retina6_1", [414.0, 896.0, 44.0, 34.0], true),
        device(&["iphone-11-pro-max"], "retina6_5", [414.0, 896.0, 44.0, 34.0], true),
        device(&["iphone-16", "iphone-15", "iphone-15-pro"], "retina6_12", [393.0, 852.0, 59.0, 34.0], false),
        device(&["iphone-16-pro"], "retina6_3", [402.0, 874.0, 62.0, 34.0], false),
        device(&["iphone-14-plus"], "retina6_7", [428.0, 926.0, 47.0, 34.0], true),
        device(&["iphone-16-plus", "iphone-15-pro-max"], "retina6_72", [430.0, 932.0, 59.0, 34.0], true),
        device(&["iphone-16-pro-max"], "retina6_9", [440.0, 956.0, 62.0, 34.0], true),
        device(&["ipad-9.7"], "ipad9_7", [768.0, 1024.0, 20.0, 0.0], true),
        device(&["ipad-10.2"], "ipad10_2", [810.0, 1080.0, 20.0, 0.0], true),
        device(&["ipad-10.5"], "ipad10_5", [834.0, 1112.0, 20.0, 0.0], true),
        device(&["ipad-10.9"], "ipad10_9rounded", [820.0, 1180.0, 24.0, 20.0], true),
        device(&["ipad-11"], "ipad11_0rounded", [834.0, 1194.0, 24.0, 20.0], true),
        device(&["ipad-12.9"], "ipad12_9rounded", [1024.0, 1366.0, 24.0, 20.0], true),
        device(&["ipad-12.9-home-button"], "ipad12_9", [1024.0, 1366.0, 20.0, 0.0], true),
    ];

    /// By one of its names, or by Xcode's id.
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|device| device.id == name || device.names.contains(&name))
    }

    /// The phone whose long side is nearest to this.
    pub(super) fn nearest(length: f64) -> &'static Self {
        let gap = |device: &&Self| (device.size.height - length).abs();
        let phones = Self::ALL.iter().filter(|device| !device.is_pad());
        phones.min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(&Self::ALL[0])
    }

    pub(super) fn is_pad(&self) -> bool {
        self.id.starts_with("ipad")
    }

    pub(super) fn is_common(&self) -> bool {
        ["retina4_7", "retina6_9", "ipad11_0rounded"].contains(&self.id)
    }

    /// How far below the top of the screen a sheet starts.
    pub(crate) fn sheet_top(&self) -> f64 {
        if self.bottom > 0.0 { self.top + 10.0 } else { self.top }
    }
}
