//! `cargo xtask snapshot-tests`: `snapshot` of a real GTK application, checked by real clicks.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use serde::Deserialize;
use xshell::{Shell, cmd};

use crate::background::Background;
use crate::patience::eventually;
use crate::tally::Tally;
use crate::workspace::{self, Profile};

const APPLICATION: &str = "gtk3-widget-factory";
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
    session
        .quiet()
        .run()
        .context("it needs xvfb, xauth, dbus, at-spi2-core, gtk-3-examples and xdotool")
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

    // A disabled widget is clicked just before each enabled one: only the latter may change.
    let disabled = first.view.iter().find(|it| it.kind == "switch" && !it.enabled && !it.hidden);
    let disabled = disabled.context("no switch is disabled")?;
    for view in first.operable() {
        let clicked = desk.click(&first, disabled, 0.5).and_then(|hit| {
            ensure!(hit != disabled.id, "the disabled {hit} is hit");
            desk.operates(&first, view)
        });
        println!("{}: {}", view.id, if clicked.is_ok() { "clicked and named" } else { "wrong" });
        tally.record(&view.id, clicked);
    }
    ensure!(first.operable().count() >= 6, "too few widgets were tried");
    tally.record("a tab shows its page, where clicks land again", desk.turns_page(&first));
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

    /// The widgets whose value shows that they were operated.
    fn operable(&self) -> impl Iterator<Item = &View> {
        let has_value = |view: &&View| matches!(&*view.kind, "switch" | "slider") && view.enabled;
        self.view.iter().filter(has_value).filter(|view| !self.lineage(view).any(|it| it.hidden))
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

    /// Clicks some way `across` a view, and says what `hit` names there in the last snapshot.
    fn click(&self, snapshot: &Snapshot, view: &View, across: f64) -> anyhow::Result<String> {
        let origin = |axis: usize| snapshot.lineage(view).map(|it| it.frame[axis]).sum::<f64>();
        let point = [origin(0) + view.frame[2] * across, origin(1) + view.frame[3] / 2.0];
        let (program, [x, y]) = (self.program, point.map(|it| it.floor().to_string()));
        let hit =
            cmd!(self.shell, "{program} hit --json app.toml {x} {y}").ignore_stderr().read()?;
        cmd!(self.shell, "xdotool mousemove {x} {y} click 1").quiet().run()?;
        Ok(serde_json::from_str::<serde_json::Value>(&hit)?["view"]
            .as_str()
            .unwrap_or("nothing")
            .to_owned())
    }

    /// The switch or slider whose value a click changes is the one that `hit` names.
    fn operates(&self, snapshot: &Snapshot, view: &View) -> anyhow::Result<()> {
        let before = self.snapshot(APPLICATION)?;
        let value = before.find(&view.id).context("it has gone")?.value;
        let hit = self.click(snapshot, view, if value < 0.5 { 0.85 } else { 0.15 })?;
        let changed = eventually(|| {
            let after = self.snapshot(APPLICATION)?;
            let differs = |it: &&View| before.find(&it.id).is_some_and(|was| was.value != it.value);
            // Several sliders share one value.
            let own = |it: &&View| it.kind == "switch" || it.id == view.id;
            let changed: Vec<_> =
                after.view.iter().filter(differs).filter(own).map(|it| it.id.clone()).collect();
            ensure!(!changed.is_empty(), "the click changed nothing");
            Ok(changed)
        })?;
        ensure!(changed == [hit.as_str()], "`hit` names {hit}, but the click changed {changed:?}");
        Ok(())
    }

    fn turns_page(&self, snapshot: &Snapshot) -> anyhow::Result<()> {
        let tab = snapshot.find("Page 2").context("there is no such tab")?;
        let hit = self.click(snapshot, tab, 0.5)?;
        ensure!(hit == tab.id, "`hit` names {hit}");
        // Pages slide in, so the new one is tried when it stands still.
        let mut last = String::new();
        let page = eventually(|| {
            let page = self.snapshot(APPLICATION)?;
            let text = self.shell.read_file("app.toml")?;
            let settled = std::mem::replace(&mut last, text) == last;
            ensure!(
                settled && page.find("checkbutton").is_none() && page.find("Bold").is_some(),
                "it has not turned"
            );
            Ok(page)
        })?;
        self.operates(&page, page.find("Bold").context("it was there")?)
    }
}
