//! One browser for a run, and its tabs.

mod guard;
mod pipe;
mod places;
mod process;
mod requests;
mod tab;
mod window;

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Mutex;

use touchtrace_dispatch_core::{Layout, Size, ViewTree};
use touchtrace_replay::wording::list;

use self::pipe::{Pipe, locked};
use self::process::Process;
pub(crate) use self::tab::Tab;
pub use self::window::Window;
use crate::{Error, Page};

const FLAGS: [&str; 11] = [
    "--remote-debugging-pipe",
    "--no-first-run",
    "--no-default-browser-check",
    "--disable-extensions",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-breakpad",
    "--disable-dev-shm-usage",
    "--password-store=basic",
    "--deny-permission-prompts",
    // With resampling a drag overshoots. A sideways drag would be the browser's gesture for going
    // back, and many of them crash the tab. What may reach the local network is for `guard` to say.
    "--disable-features=ResamplingScrollEvents,OverscrollHistoryNavigation,BackForwardCache,LocalNetworkAccessChecks",
];
/// A scroll bar takes a tap that comes soon after a scroll.
const HEADLESS_FLAGS: [&str; 5] =
    ["--headless", "--no-startup-window", "--disable-gpu", "--hide-scrollbars", "--mute-audio"];

#[derive(Clone, Debug)]
pub struct Settings {
    pub program: Option<PathBuf>,
    pub screen: Size,
    /// Whether pages are laid out as on a phone.
    pub is_mobile: bool,
    /// Each is `host` or `host:port`.
    pub allowed_hosts: Vec<String>,
    pub is_real_pace: bool,
    /// Whether a person sees it, and touches it.
    pub is_shown: bool,
}

pub struct Browser {
    pipe: Pipe,
    process: Process,
    pub(crate) settings: Settings,
    /// What happened, and to which things.
    remarks: Mutex<BTreeMap<&'static str, BTreeSet<String>>>,
}

impl Browser {
    /// A browser that can reach the servers of these `pages`, and no others but the allowed ones.
    pub fn start(settings: Settings, pages: &[&Page]) -> Result<Self, Error> {
        let manner: &[&str] =
            if settings.is_shown { &["--kiosk", "about:blank"] } else { &HEADLESS_FLAGS };
        let mut flags: Vec<_> = FLAGS.iter().chain(manner).map(|&flag| flag.to_owned()).collect();
        flags.extend(guard::flags(&settings.allowed_hosts, pages));
        flags.extend(Self::lacks_sandbox().then(|| "--no-sandbox".to_owned()));

        let (process, input, output) = Process::start(settings.program.as_deref(), &flags)?;
        Ok(Self { pipe: Pipe::new(input, output), process, settings, remarks: Mutex::default() })
    }

    /// Chromium does not start with its sandbox as root.
    pub fn lacks_sandbox() -> bool {
        process::is_root()
    }

    /// An empty window of its screen's size, to lay recordings over.
    pub fn blank(&self) -> ViewTree {
        let Size { width, height } = self.settings.screen;
        ViewTree::new(Layout::new(width, height)).expect("a screen has a size")
    }

    /// What was blocked, refused or left out so far.
    pub fn take_remarks(&self) -> Vec<String> {
        let remarks = std::mem::take(&mut *locked(&self.remarks));
        remarks.into_iter().map(|(what, things)| what.replacen("{}", &list(things, 4), 1)).collect()
    }

    /// `{}` in `what` stands for all the things that it is said of.
    pub(crate) fn remark(&self, what: &'static str, thing: String) {
        locked(&self.remarks).entry(what).or_default().insert(thing);
    }
}
