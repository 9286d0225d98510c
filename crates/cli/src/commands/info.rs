//! `touchtrace info`.

use std::io::{self, Write};
use std::path::PathBuf;

use serde::Serialize;
use touchtrace_capture::{Axis, DeviceKind, Error, Phase, Protocol, Recording, Space, Warning};
use touchtrace_replay::printable;

use crate::exit::Exit;
use crate::options::recordings::{self, Found, RecordingOptions};
use crate::options::remarks;
use crate::terminal::{self, BAD, FAINT, STRONG};

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// An archive, a script, a log, a raw dump or a folder of them; - is standard input
    #[arg(value_name = "RECORDING", required = true)]
    recordings: Vec<PathBuf>,
    /// Print one JSON object; for several recordings, their sums and each under "recordings"
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: RecordingOptions,
}

const EXAMPLES: &str = "\
Examples:
  touchtrace info monday.touch
  touchtrace info recordings/
  touchtrace info both-devices.yml --device event7 --json";

#[derive(Serialize)]
struct Info {
    recording: String,
    format: String,
    device: Option<String>,
    kind: Option<&'static str>,
    protocol: Option<&'static str>,
    axes: Option<Axes>,
    /// The size of the layout that the archive was recorded on.
    layout_size: Option<[f64; 2]>,
    /// In seconds.
    duration: f64,
    events: u64,
    frames: u64,
    touches: u64,
    cancelled: u64,
    most_fingers: u64,
    /// In the recording's own units.
    first_touch: Option<[f64; 2]>,
    damaged: bool,
    warnings: Vec<String>,
}

/// The lowest and highest value of each.
#[derive(Serialize)]
struct Axes {
    x: [i32; 2],
    y: [i32; 2],
}

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    let options = args.reading.options().any_device();
    let Found { recordings, mut failed } = recordings::open_all(&args.recordings, &options)?;
    let mut infos = Vec::new();
    for recording in &recordings {
        match Info::of(recording) {
            Ok(info) => infos.push(info),
            Err(error) => {
                terminal::error(error);
                failed = true;
            }
        }
    }
    let is_one_file = matches!(&args.recordings[..], [path] if !path.is_dir());
    match (&infos[..], args.json) {
        ([], _) => {}
        ([info], true) if is_one_file => terminal::json(info)?,
        (infos, true) => terminal::json(&sums(infos))?,
        (infos, false) => {
            let mut out = terminal::report();
            for (number, info) in infos.iter().enumerate() {
                write!(out, "{}", if number > 0 { "\n" } else { "" })?;
                info.print(&mut out)?;
            }
            out.flush()?;
        }
    }
    Ok(if failed { Exit::Error } else { Exit::Done })
}

fn sums(infos: &[Info]) -> serde_json::Value {
    let sum = |count: fn(&Info) -> u64| infos.iter().map(count).sum::<u64>();
    serde_json::json!({
        "format": "folder",
        "events": sum(|info| info.events),
        "frames": sum(|info| info.frames),
        "touches": sum(|info| info.touches),
        "damaged": infos.iter().any(|info| info.damaged),
        "recordings": infos,
    })
}

impl Info {
    fn of(recording: &Recording) -> Result<Self, Error> {
        let bar = terminal::progress("reading", recording.bytes());
        let mut frames = recording.frames()?;
        let (mut down, mut most_fingers, mut cancelled, mut first_touch) = (0, 0, 0, None);
        while let Some(frame) = frames.next_frame()? {
            for contact in frame.contacts {
                first_touch.get_or_insert([contact.x, contact.y]);
                match contact.phase {
                    Phase::Down => down += 1,
                    Phase::Move => {}
                    Phase::Up => down -= 1,
                    Phase::Cancel(_) => (down, cancelled) = (down - 1, cancelled + 1),
                }
            }
            most_fingers = most_fingers.max(down);
            if frames.totals().frames % 8192 == 0 {
                bar.set_position(frames.progress().done);
            }
        }
        drop(bar);
        let (totals, warnings) = (frames.totals(), frames.warnings());
        remarks::warn(recording.path(), &warnings);

        let device = recording.device();
        let has_contacts = |kind: DeviceKind| kind.touches() || kind == DeviceKind::Touchpad;
        let (axes, layout_size) = match recording.space() {
            Ok(Space::Device { x, y }) => (Some([x, y]), None),
            Ok(Space::Placed(placed)) => {
                (device.and_then(|it| it.position_axes()), Some(placed.size))
            }
            Ok(Space::Points) | Err(_) => (None, None),
        };
        let protocol =
            frames.protocol().filter(|_| device.is_some_and(|it| has_contacts(it.kind())));
        Ok(Self {
            recording: recording.path().display().to_string(),
            format: recording.format().to_string(),
            device: device.map(|device| device.name.clone()).filter(|name| !name.is_empty()),
            kind: device.map(|device| device.kind().keyword()),
            protocol: protocol.map(|protocol| match protocol {
                Protocol::Single => "single",
                Protocol::A => "A",
                Protocol::B => "B",
            }),
            axes: axes
                .map(|axes| axes.map(|Axis { min, max, .. }| [min, max]))
                .map(|[x, y]| Axes { x, y }),
            layout_size,
            duration: frames.end_time() as f64 / 1e6,
            events: totals.events,
            frames: totals.frames,
            touches: totals.touches,
            cancelled,
            most_fingers,
            first_touch,
            damaged: warnings.iter().any(Warning::is_damage),
            warnings: warnings.iter().map(Warning::to_string).collect(),
        })
    }

    fn print(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{STRONG}{}{STRONG:#}", printable(&self.recording))?;
        let mut row =
            |label: &str, value: String| writeln!(out, "  {FAINT}{label:<9}{FAINT:#} {value}");
        row("format", self.format.clone())?;
        if let Some(name) = &self.device {
            row("device", printable(name).into_owned())?;
        }
        if let Some(kind) = self.kind {
            let detail = match (kind, self.protocol) {
                ("touchscreen", Some("single")) => "single-touch".to_owned(),
                ("touchscreen", Some(protocol)) => format!("multi-touch protocol {protocol}"),
                ("pen", _) => "which touches like a finger and hovers when near".to_owned(),
                _ => "not a touchscreen, so it cannot be replayed".to_owned(),
            };
            row("kind", format!("{kind}, {detail}"))?;
        }
        match (&self.axes, self.protocol) {
            (Some(Axes { x, y }), _) => {
                row("axes", format!("x {} to {}, y {} to {}", x[0], x[1], y[0], y[1]))?;
            }
            (None, Some(_)) => {
                row("axes", "unknown; to replay, give --axes or --description".into())?
            }
            (None, None) => {}
        }
        if let Some([width, height]) = self.layout_size {
            row("layout", format!("recorded on one of {width} × {height} pt"))?;
        }
        row("duration", format!("{:.3} s", self.duration))?;
        row("events", self.events.to_string())?;
        row("frames", self.frames.to_string())?;
        let mut touches = self.touches.to_string();
        if self.most_fingers > 1 {
            touches += &format!(", up to {} at once", self.most_fingers);
        }
        if self.cancelled > 0 {
            touches += &format!(", {} cancelled", self.cancelled);
        }
        row("touches", touches)?;
        row("damaged", if self.damaged { format!("{BAD}yes{BAD:#}") } else { "no".into() })
    }
}
