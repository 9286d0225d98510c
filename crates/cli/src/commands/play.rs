//! `touchtrace play`.

use std::path::PathBuf;
use std::time::Duration;

use crossbeam_channel::{Receiver, select};
use touchtrace_capture::live::{self, Player};

use crate::exit::Exit;
use crate::options::recordings::RecordingOptions;
use crate::options::remarks;
use crate::{stop, terminal};

/// A desktop needs a moment to open a new device, and misses what comes before.
const TO_BE_NOTICED: Duration = Duration::from_secs(1);
/// Unplugging a device discards what its readers have not read yet.
const TO_BE_READ: Duration = Duration::from_millis(500);

const EXAMPLES: &str = "\
The touches are real to the desktop: they press whatever lies under them. Keys are never played.

Examples:
  sudo touchtrace play monday.touch
  sudo touchtrace play --speed 0.25 swipe.evemu
  sudo touchtrace play --axes 1080x1920 --wait getevent.txt";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// An archive, or a log of a device in any format
    recording: PathBuf,
    /// How many times faster than it was recorded
    #[arg(long, value_name = "FACTOR", default_value = "1", value_parser = speed)]
    speed: f64,
    /// Wait for Enter before playing, and again before unplugging: time to map the virtual device
    /// to a screen, or to attach a logger
    #[arg(long)]
    wait: bool,
    #[command(flatten)]
    reading: RecordingOptions,
}

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    live::supported()?;
    let recording = args.reading.open(&args.recording)?;
    let mut player = Player::plug_in(&recording)?;
    remarks::warn(recording.path(), player.warnings());
    let stop = stop::requests()?;
    let node = player.node().unwrap_or_else(|| "a virtual device".into());
    let seconds = player.duration() as f64 / 1e6 / args.speed;
    terminal::note(format_args!("playing {seconds:.1} s on {}; Ctrl-C stops", node.display()));

    let proceeds =
        |prompt, unasked| if args.wait { enter(prompt, &stop) } else { pause(unasked, &stop) };
    if !proceeds("press Enter to start", TO_BE_NOTICED) {
        return Ok(Exit::Done);
    }
    let bar = terminal::progress("playing", player.duration());
    let whole = player.play(args.speed, &stop, |time| bar.set_position(time))?;
    drop(bar);
    if !whole {
        terminal::note("stopped early; all fingers are lifted");
    }
    proceeds("press Enter to unplug the device", TO_BE_READ);
    Ok(Exit::Done)
}

/// False if asked to stop first.
fn pause(time: Duration, stop: &Receiver<()>) -> bool {
    stop.recv_timeout(time).is_err()
}

/// False if asked to stop first.
fn enter(prompt: &str, stop: &Receiver<()>) -> bool {
    terminal::note(prompt);
    let (entered, line) = crossbeam_channel::bounded(1);
    std::thread::spawn(move || entered.send(std::io::stdin().lines().next()));
    select! {
        recv(line) -> _ => true,
        recv(stop) -> _ => false,
    }
}

fn speed(text: &str) -> Result<f64, &'static str> {
    let factor = text.trim_end_matches('x').parse().ok();
    factor
        .filter(|&factor: &f64| factor > 0.0 && factor.is_finite())
        .ok_or("give a number above 0, such as 0.5 or 2")
}
