//! `touchtrace snapshot`.

use touchtrace_dispatch_core::Rect;

use crate::exit::Exit;

const EXAMPLES: &str = "\
Views are placed where they lie on the screen, so a recording of that screen replays against them.

Examples:
  touchtrace snapshot --list
  touchtrace snapshot gedit > gedit.toml
  touchtrace snapshot 4242 --screen 1280x800+1920+0 > kiosk.toml";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The application's name, a part of it, or its process id
    #[arg(required_unless_present = "list")]
    app: Option<String>,
    /// List the applications that can be read
    #[arg(long, conflicts_with_all = ["app", "screen"])]
    list: bool,
    /// The part of the desktop that the touchscreen covers, as `xrandr` prints it [default: all]
    #[arg(long, value_name = "WxH[+X+Y]", value_parser = geometry)]
    screen: Option<Rect>,
    /// Say in full what was assumed about the layout
    #[arg(long)]
    assumptions: bool,
}

#[cfg(all(feature = "linux", target_os = "linux"))]
pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    use std::io::Write;

    use touchtrace_layout::snapshot;

    use crate::options::layouts::LayoutOptions;

    let text = match args.app {
        Some(query) => {
            let document = snapshot::take(&query, args.screen)?;
            LayoutOptions { assumptions: args.assumptions, ..LayoutOptions::default() }
                .remark_on(&[&document]);
            document.to_toml()
        }
        None => {
            let line = |application| {
                format!("{}\n", touchtrace_replay::printable(&format!("{application}")))
            };
            snapshot::applications()?.into_iter().map(line).collect()
        }
    };
    let mut out = crate::terminal::data();
    out.write_all(text.as_bytes())?;
    out.flush()?;
    Ok(Exit::Done)
}

#[cfg(not(all(feature = "linux", target_os = "linux")))]
pub(super) fn run(_: Args) -> anyhow::Result<Exit> {
    anyhow::bail!(if cfg!(target_os = "linux") {
        "this touchtrace was built without its `linux` feature, which reads running applications; \
         install it again with its default features"
    } else {
        "reading a running application needs Linux's AT-SPI, which this system lacks; for an iOS or \
         Android application, give a view dump wherever a LAYOUT is wanted"
    })
}

fn geometry(text: &str) -> Result<Rect, &'static str> {
    let number = |text: &str| text.parse::<u16>().ok().map(f64::from);
    let pair =
        |text: &str, between| text.split_once(between).and_then(|(a, b)| number(a).zip(number(b)));
    let (size, origin) = text.split_once('+').unwrap_or((text, "0+0"));
    match (pair(origin, '+'), pair(size, 'x')) {
        (Some(origin), Some(size)) if size.0 * size.1 > 0.0 => {
            Ok(Rect::from_origin_size(origin, size))
        }
        _ => Err("give a size such as 1920x1080, or with an offset, 1280x800+1920+0"),
    }
}
