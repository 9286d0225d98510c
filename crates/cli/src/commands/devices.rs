//! `touchtrace devices`.

use std::io::Write;

use serde_json::json;
use touchtrace_capture::DeviceKind;
use touchtrace_capture::live::{self, Access, Node};
use touchtrace_replay::printable;

use crate::exit::Exit;
use crate::terminal::{self, CAUTION, FAINT, GOOD};

const UDEV_RULE: &str = include_str!("../../assets/70-touchtrace.rules");

const EXAMPLES: &str = "\
Examples:
  touchtrace devices
  touchtrace devices --all --json
  touchtrace devices --udev-rule | sudo tee /etc/udev/rules.d/70-touchtrace.rules";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Also list what cannot be recorded, such as touchpads and keyboards
    #[arg(long)]
    all: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Print the udev rule that opens touchscreens to the logged-in user
    #[arg(long, conflicts_with_all = ["all", "json"])]
    udev_rule: bool,
}

/// A device, and for one that can be recorded, whether it opens.
type Row = (Node, Option<Access>);

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    if args.udev_rule {
        terminal::bytes(UDEV_RULE.as_bytes())?;
        return Ok(Exit::Done);
    }
    let listed = live::nodes()?.into_iter().filter(|node| args.all || node.kind.touches());
    let try_opening = |node: Node| {
        let access = node.kind.touches().then(|| node.access());
        (node, access)
    };
    let rows: Vec<Row> = listed.map(try_opening).collect();
    if args.json {
        terminal::json(&json!({ "devices": rows.iter().map(to_json).collect::<Vec<_>>() }))?;
    } else {
        print_table(&rows)?;
    }
    advise(&rows);
    Ok(Exit::Done)
}

fn to_json((node, access): &Row) -> serde_json::Value {
    json!({
        "path": node.path,
        "name": node.name,
        "kind": node.kind.keyword(),
        "recordable": *access == Some(Access::Readable),
    })
}

fn print_table(rows: &[Row]) -> std::io::Result<()> {
    let mut out = terminal::report();
    for (node, access) in rows {
        let (style, state) = match access {
            Some(Access::Readable) => (GOOD, "ready"),
            Some(Access::Denied) => (CAUTION, "no permission"),
            Some(Access::Unavailable) => (CAUTION, "unavailable"),
            None => (FAINT, "not recorded"),
        };
        let (path, kind, name) = (node.path.display(), node.kind.keyword(), printable(&node.name));
        writeln!(out, "{path:<18}  {kind:<11}  {style}{state:<13}{style:#}  {name}")?;
    }
    out.flush()
}

fn advise(rows: &[Row]) {
    let any = |kind, wanted| {
        rows.iter().any(|(node, access)| node.kind == kind && *access == Some(wanted))
    };
    if rows.iter().all(|(_, access)| access.is_none()) {
        terminal::note(live::Error::NoTouchscreen);
    }
    if any(DeviceKind::Touchscreen, Access::Denied) {
        terminal::note(format_args!("you may not read a touchscreen\n{}", live::HOW_TO_GET_ACCESS));
    }
    if any(DeviceKind::Pen, Access::Denied) {
        terminal::note("the udev rule leaves pens closed; record one with sudo");
    }
    if rows.iter().any(|(_, access)| *access == Some(Access::Unavailable)) {
        terminal::note("an unavailable device has no working node; a container must be given it");
    }
}
