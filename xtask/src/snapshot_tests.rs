//! `cargo xtask snapshot-tests`: `snapshot` of a real GTK application, checked by real clicks.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use serde::Deserialize;
use xshell::{Shell, cmd};

use crate::background::Background;
use crate::tally::Tally;
use crate::wait::eventually;
use crate::workspace::{self, Profile};

const APPLICATION: &str = "gtk3-widget-factory";
const GTK_4_APPLICATION: &str = "gtk4-widget-factory";
const SCREEN: [u16; 2] = [1900, 1100];
/// Away from the corner, so that positions in the window would not do.
const WINDOW_AT: [&str; 2] = ["137", "61"];
/// What ties a program to a desktop. The tests must reach only their own.
const DESKTOP: [&str; 4] = ["DISPLAY", "WAYLAND_DISPLAY", "AT_SPI_BUS_ADDRESS", "NO_AT_BRIDGE"];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Test this program, on the display and the bus that are set
    #[arg(long, hide = true)]
    inside: Option<PathBuf>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let shell = workspace::shell()?;
    if let Some(program) = args.inside {
        return run_inside(&shell, &program);
    }
    let program = workspace::build_touchtrace(&shell, Profile::Dev)?;
    let (xtask, home) = (std::env::current_exe()?, tempfile::tempdir()?);
    let server = format!("-screen 0 {}x{}x24", SCREEN[0], SCREEN[1]);
    let session = cmd!(
        shell,
        "xvfb-run -a -s {server} dbus-run-session {xtask} snapshot-tests --inside {program}"
    )
    .envs(
        ["HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME", "XDG_CACHE_HOME"]
            .map(|it| (it, home.path())),
    )
    .envs([("LC_ALL", "C.UTF-8"), ("GSETTINGS_BACKEND", "memory"), ("GIO_USE_VFS", "local")]);
    let session = DESKTOP.iter().fold(session, |session, name| session.env_remove(name));
    session.quiet().run().context(
        "it needs xvfb, xauth, dbus, at-spi2-core, gtk-3-examples, gtk-4-examples and xdotool",
    )
}

fn run_inside(shell: &Shell, program: &Path) -> anyhow::Result<()> {
    let folder = tempfile::tempdir()?;
    shell.change_dir(folder.path());
    let desk = Desk { shell, program };
    let mut tally = Tally::default();
    tally.record("an application that is not running", desk.refuses(APPLICATION, "is accessible"));

    let application = Background::start(cmd!(shell, "{APPLICATION}"))?;
    let find = || cmd!(shell, "xdotool search --onlyvisible --name {APPLICATION}").read();
    let window = eventually(|| Ok(find()?))?;
    cmd!(shell, "xdotool windowmove --sync {window} {WINDOW_AT...}").quiet().run()?;
    let first = eventually(|| {
        let snapshot = desk.snapshot(APPLICATION)?;
        let placed = snapshot.view.first().is_some_and(|window| window.frame[0] > 0.0);
        ensure!(placed && snapshot.operable().count() > 0, "the window has not moved yet");
        Ok(snapshot)
    })?;
    tally.record("the layout is as large as the screen", first.has_size(SCREEN));
    tally.record(
        "a process id names it too",
        desk.snapshot(&application.id().to_string()).map(drop),
    );
    tally.record("another name lists those there are", desk.refuses("nonesuch", APPLICATION));

    let mut check = |id: &str, result: anyhow::Result<()>| {
        println!("{id}: {}", if result.is_ok() { "clicked, and named by `hit`" } else { "wrong" });
        tally.record(id, result);
    };
    for view in first.operable() {
        check(&view.id, desk.operates(&view.id));
    }
    ensure!(first.operable().count() >= 6, "too few widgets were tried");
    check("Page 2", desk.toggles("Page 2", "Row 1"));
    check("a switch in a list", desk.operates("Row 1/toggle button"));
    check("a menu", desk.toggles("View", "Dark theme"));
    check("an item of that menu", desk.toggles("Toolbar", "Insert"));

    let _running =
        Background::start(cmd!(shell, "{GTK_4_APPLICATION}").env("GSK_RENDERER", "cairo"))?;
    tally.record("GTK 4 is refused", eventually(|| desk.refuses(GTK_4_APPLICATION, "uses GTK 4")));
    tally.finish()
}

#[derive(Deserialize)]
struct Snapshot {
    size: [f64; 2],
    view: Vec<View>,
}

#[derive(Deserialize)]
#[serde(default)]
struct View {
    id: String,
    parent: Option<String>,
    kind: String,
    frame: [f64; 4],
    value: f64,
    enabled: bool,
    hidden: bool,
}

impl Default for View {
    fn default() -> Self {
        let (id, kind) = Default::default();
        Self { id, parent: None, kind, frame: [0.0; 4], value: 0.0, enabled: true, hidden: false }
    }
}

impl Snapshot {
    fn has_size(&self, size: [u16; 2]) -> anyhow::Result<()> {
        ensure!(self.size == size.map(f64::from), "it is {:?}", self.size);
        Ok(())
    }

    fn find(&self, id: &str) -> Option<&View> {
        self.view.iter().find(|view| view.id == id)
    }

    fn lineage<'a>(&'a self, view: &'a View) -> impl Iterator<Item = &'a View> {
        std::iter::successors(Some(view), |view| self.find(view.parent.as_ref()?))
    }

    fn showing(&self) -> impl Iterator<Item = &View> {
        self.view.iter().filter(|view| !self.lineage(view).any(|it| it.hidden))
    }

    /// The widgets whose value shows that they were operated. The menu would cover the others.
    fn operable(&self) -> impl Iterator<Item = &View> {
        let has_value = |view: &&View| matches!(&*view.kind, "switch" | "slider");
        self.showing().filter(has_value).filter(|view| view.enabled && view.id != "Menu")
    }

    /// On the screen: some way `across` the view, and half way down.
    fn point_in(&self, id: &str, across: f64) -> anyhow::Result<[f64; 2]> {
        let view = self.showing().find(|view| view.id == id);
        let view = view.with_context(|| format!("{id} is not showing"))?;
        let origin = |axis: usize| self.lineage(view).map(|it| it.frame[axis]).sum::<f64>();
        Ok([origin(0) + view.frame[2] * across, origin(1) + view.frame[3] / 2.0])
    }
}

struct Desk<'a> {
    shell: &'a Shell,
    program: &'a Path,
}

impl Desk<'_> {
    /// Also leaves it in `app.toml`.
    fn snapshot(&self, application: &str) -> anyhow::Result<Snapshot> {
        let program = self.program;
        let text = cmd!(self.shell, "{program} snapshot {application}").ignore_stderr().read()?;
        self.shell.write_file("app.toml", &text)?;
        Ok(toml::from_str(&text)?)
    }

    fn refuses(&self, application: &str, text: &str) -> anyhow::Result<()> {
        let program = self.program;
        let output =
            cmd!(self.shell, "{program} snapshot {application}").ignore_status().output()?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.code() == Some(2) && complaint.contains(text), "{complaint}");
        Ok(())
    }

    /// A snapshot in which the view `id` shows, and has stopped moving.
    fn settled_on(&self, id: &str) -> anyhow::Result<Snapshot> {
        let mut last = None;
        eventually(|| {
            let snapshot = self.snapshot(APPLICATION)?;
            let point = snapshot.point_in(id, 1.0)?;
            ensure!(last.replace(point) == Some(point), "{id} is still moving");
            Ok(snapshot)
        })
    }

    /// Clicks, and says what `hit` names there in the last snapshot.
    fn click(&self, point: [f64; 2]) -> anyhow::Result<String> {
        let (program, [x, y]) = (self.program, point.map(|it| it.floor().to_string()));
        let hit =
            cmd!(self.shell, "{program} hit --json app.toml {x} {y}").ignore_stderr().read()?;
        cmd!(self.shell, "xdotool mousemove {x} {y} click 1").quiet().run()?;
        let hit: serde_json::Value = serde_json::from_str(&hit)?;
        Ok(hit["view"].as_str().unwrap_or("nothing").to_owned())
    }

    /// The switch or slider whose value a click changes is the one that `hit` names. A disabled
    /// switch, which is clicked first, neither changes nor is named.
    fn operates(&self, id: &str) -> anyhow::Result<()> {
        let before = self.settled_on(id)?;
        if let Some(disabled) = before.showing().find(|it| it.kind == "switch" && !it.enabled) {
            let hit = self.click(before.point_in(&disabled.id, 0.5)?)?;
            ensure!(hit != disabled.id, "the disabled {hit} is hit");
        }
        let is_low = before.find(id).is_some_and(|view| view.value < 0.5);
        let hit = self.click(before.point_in(id, if is_low { 0.85 } else { 0.15 })?)?;
        let changed = eventually(|| {
            let differs = |it: &View| before.find(&it.id).is_some_and(|was| was.value != it.value);
            // Several sliders share one value.
            let counts = |it: &View| it.kind == "switch" || it.id == id;
            let views = self.snapshot(APPLICATION)?.view.into_iter();
            let changed: Vec<_> = views.filter(differs).filter(counts).map(|it| it.id).collect();
            ensure!(!changed.is_empty(), "the click changed nothing");
            Ok(changed)
        })?;
        ensure!(changed == [hit.as_str()], "`hit` names {hit}, but the click changed {changed:?}");
        Ok(())
    }

    /// `hit` names the view `id`, and a click there makes the view `other` show, or go.
    fn toggles(&self, id: &str, other: &str) -> anyhow::Result<()> {
        let shows = |snapshot: &Snapshot| snapshot.showing().any(|view| view.id == other);
        let before = self.settled_on(id)?;
        let hit = self.click(before.point_in(id, 0.5)?)?;
        ensure!(hit == id, "`hit` names {hit}");
        eventually(|| {
            ensure!(shows(&self.snapshot(APPLICATION)?) != shows(&before), "{other} is as it was");
            Ok(())
        })
    }
}
