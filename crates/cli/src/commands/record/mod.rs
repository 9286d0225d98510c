//! `touchtrace record`.

mod device;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, ensure};
use crossbeam_channel::{Receiver, after, never, select, tick};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use touchtrace_capture::Warning;
use touchtrace_capture::archive::Header;
use touchtrace_capture::live::{self, Destination, Ending, Feed, Recorder, Tally};
use touchtrace_tui::LiveSession;
use touchtrace_web::{Settings, Window};

use crate::exit::Exit;
use crate::options::duration;
use crate::options::layouts::{LayoutOptions, Scope};
use crate::options::pages::Session;
use crate::{stop, terminal};

const COUNT_REFRESH: Duration = Duration::from_millis(200);

const EXAMPLES: &str = "\
Keyboards are never recorded. Only you can read the archive, since touches on an on-screen keyboard
spell passwords.

Examples:
  touchtrace record -o monday.touch
  touchtrace record -o pen.touch --device \"Wacom Pen\" --duration 60
  touchtrace record -o checkout.touch --layout Main.storyboard --grab
  touchtrace record -o checkout.touch --layout Main.storyboard --mouse";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The archive to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Replace FILE if it exists
    #[arg(long)]
    force: bool,
    /// The device's path, or a part of its name [default: the only touchscreen]
    #[arg(long, value_name = "DEVICE")]
    device: Option<String>,
    /// Keep the touches from the desktop
    #[arg(long)]
    grab: bool,
    /// Stop after this long, such as 30, 90s or 5m
    #[arg(long, value_name = "SECONDS", value_parser = duration::parse)]
    duration: Option<Duration>,
    /// Draw this layout in the terminal, and let it answer the touches
    #[arg(long, value_name = "LAYOUT")]
    layout: Option<PathBuf>,
    /// Open this web page full screen, and record the fingers on it
    #[arg(long, value_name = "PAGE", conflicts_with_all = ["layout", "grab", "screen"])]
    page: Option<PathBuf>,
    /// Take the terminal's mouse as the finger: no touchscreen or permission is needed
    #[arg(long, requires = "layout", conflicts_with_all = ["device", "grab"])]
    mouse: bool,
    #[command(flatten)]
    layouts: LayoutOptions,
}

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    if !args.mouse {
        live::supported()?;
    }
    match &args.layout {
        Some(layout) => record_on_layout(layout, &args),
        None => record_desktop(&args),
    }
}

fn record_desktop(args: &Args) -> anyhow::Result<Exit> {
    let path = device::settle(args.device.as_deref(), args.grab)?;
    let stop = stop::requests()?;
    let destination = Destination::claim(&args.output, args.force)?;
    let session = args
        .page
        .as_deref()
        .map(|page| {
            let settings = Settings {
                is_shown: true,
                is_real_pace: true,
                ..args.layouts.browser_settings(None)
            };
            Session::start(settings, args.layouts.open_pages(&[page])?)
        })
        .transpose()?;
    let mut window = session.as_ref().map(|it| it.browser.show(&it.pages[0])).transpose()?;
    let (sender, readings) = live::channel();
    let feed = Feed::open(&path, args.grab, sender)?;
    let mut header = Header::new(feed.device().clone());
    if let Some(window) = &mut window {
        let axes =
            feed.device().position_axes().context("the device does not say how large it is")?;
        header = header.placed(window.placement(axes)?);
    }
    let recorder = Recorder::start(destination, header, readings)?;
    let (name, output) = (&feed.device().name, args.output.display());
    terminal::note(format_args!("recording {name} ({}) to {output}; Ctrl-C stops", path.display()));

    show_count_until_stopped(&recorder, &stop, args.duration, window);
    let ending = feed.stop();
    report(&args.output, Some(recorder.finish()?));
    explain(ending, &path)
}

fn record_on_layout(layout: &Path, args: &Args) -> anyhow::Result<Exit> {
    let tree = args.layouts.open(layout, Scope::Reachable)?.tree().clone();
    ensure!(
        io::stdin().is_terminal() && io::stdout().is_terminal(),
        "--layout draws the layout, which needs a terminal; without one, record a touchscreen with \
         no --layout, or write a gesture script"
    );
    let settle = || device::settle(args.device.as_deref(), args.grab);
    let path = (!args.mouse).then(settle).transpose()?;
    let destination = Destination::claim(&args.output, args.force)?;
    let title = layout.display().to_string();
    let session = LiveSession { title, tree, destination, duration: args.duration };
    let Some(path) = path else {
        report(&args.output, session.with_mouse()?);
        return Ok(Exit::Done);
    };
    let (sender, readings) = live::channel();
    let (tally, ending) = session.with_device(Feed::open(&path, args.grab, sender)?, &readings)?;
    report(&args.output, tally);
    explain(ending, &path)
}

fn show_count_until_stopped(
    recorder: &Recorder,
    stop: &Receiver<()>,
    duration: Option<Duration>,
    mut window: Option<Window<'_>>,
) {
    let style = ProgressStyle::with_template("{elapsed_precise}  {wide_msg}")
        .expect("the template is well formed");
    let line = ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear);
    let refresh = if line.is_hidden() { never() } else { tick(COUNT_REFRESH) };
    let serving = if window.is_some() { tick(Duration::from_millis(1)) } else { never() };
    let time_is_up = duration.map_or_else(never, after);
    loop {
        select! {
            recv(refresh) -> _ => line.set_message(recorder.tally().to_string()),
            recv(stop) -> _ => return,
            recv(time_is_up) -> _ => return,
            recv(recorder.ended()) -> _ => return,
            recv(serving) -> _ => {
                if window.as_mut().is_some_and(|it| it.serve(COUNT_REFRESH).is_err()) {
                    return;
                }
            }
        }
    }
}

fn report(output: &Path, tally: Option<Tally>) {
    let Some(tally) = tally else {
        return terminal::note("calibration was not finished, so nothing was recorded");
    };
    if tally.gaps > 0 {
        terminal::warning(Warning::EventsLost(tally.gaps));
    }
    terminal::note(format_args!("recorded {tally} in {}", output.display()));
}

fn explain(ending: Ending, device: &Path) -> anyhow::Result<Exit> {
    let device = device.display();
    match ending {
        Ending::Stopped => {}
        Ending::Unplugged => {
            terminal::warning(format_args!("{device} was unplugged, which ended the recording"))
        }
        Ending::Failed(error) => {
            return Err(error)
                .context(format!("{device}: reading failed, which ended the recording"));
        }
    }
    Ok(Exit::Done)
}
