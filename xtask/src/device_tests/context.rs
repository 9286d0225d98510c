//! What every test has: a folder, the program, and ways to look at what was recorded.

use std::fmt::{Debug, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, ensure};
use serde_json::Value;
use tempfile::TempDir;
use xshell::{Shell, cmd};

use super::panel::{Event, Panel};
use crate::background::Background;
use crate::tmux::Tmux;

/// A point is a unit of the test devices, and one view handles every touch.
const GLASS: &str = r#"size = [1000, 1000]

[[view]]
id = "glass"
frame = [0, 0, 1000, 1000]
touches = "handle"
multiple-touch = true
"#;

/// A reader that runs before the writer misses no event, however small the kernel's queue.
const FIRST_IN_LINE: [&str; 3] = ["chrt", "--fifo", "10"];

/// Copies the program to a folder that every user can enter, and that is quick to read in a guest.
pub(super) fn install(program: &Path) -> anyhow::Result<TempDir> {
    let (shell, folder) = (Shell::new()?, tempfile::tempdir()?);
    let (path, copy) = (folder.path(), folder.path().join("touchtrace"));
    shell.copy_file(program, &copy)?;
    cmd!(shell, "chmod 755 {path} {copy}").quiet().run()?;
    Ok(folder)
}

pub(super) struct TestContext {
    pub(super) shell: Shell,
    folder: TempDir,
    program: PathBuf,
}

impl TestContext {
    pub(super) fn new(installed: &TempDir) -> anyhow::Result<Self> {
        let (shell, folder) = (Shell::new()?, tempfile::tempdir()?);
        shell.change_dir(folder.path());
        shell.write_file("glass.toml", GLASS)?;
        Ok(Self { shell, folder, program: installed.path().join("touchtrace") })
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(super) fn plug_in(&self, description: &str) -> anyhow::Result<Panel> {
        self.shell.write_file("device.evemu", description)?;
        Panel::plug_in(&self.path("device.evemu"))
    }

    /// Starts `touchtrace` with the words of `line`, through a program such as `setpriv`.
    pub(super) fn start_under(&self, wrapper: &[&str], line: &str) -> anyhow::Result<Background> {
        let program = self.program.to_string_lossy();
        let mut words = wrapper.iter().copied().chain([&*program]).chain(line.split_whitespace());
        let mut command = Command::new(words.next().context("there is a program")?);
        command.args(words).current_dir(self.folder.path());
        Background::start(command)
    }

    pub(super) fn start(&self, line: &str) -> anyhow::Result<Background> {
        self.start_under(&[], line)
    }

    /// Starts to record `out.touch`, and returns once it does.
    pub(super) fn record(&self, flags: &str) -> anyhow::Result<Background> {
        let mut recorder =
            self.start_under(&FIRST_IN_LINE, &format!("record -o out.touch {flags}"))?;
        recorder.wait_for("Ctrl-C stops")?;
        Ok(recorder)
    }

    pub(super) fn in_terminal(&self, line: &str) -> anyhow::Result<Tmux> {
        Tmux::start(self.folder.path(), [100, 40], &format!("'{}' {line}", self.program.display()))
    }

    /// What a command that must succeed prints on stdout.
    pub(super) fn ask(&self, line: &str) -> anyhow::Result<String> {
        let (program, words) = (&self.program, line.split_whitespace());
        let output = cmd!(self.shell, "{program} {words...}").ignore_status().output()?;
        ensure!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        Ok(String::from_utf8(output.stdout)?)
    }

    pub(super) fn info(&self, file: &str) -> anyhow::Result<Value> {
        Ok(serde_json::from_str(&self.ask(&format!("info --json {file}"))?)?)
    }

    /// `out.touch` as evemu text.
    pub(super) fn exported(&self) -> anyhow::Result<String> {
        self.ask("export out.touch --force -o export.evemu")?;
        Ok(self.shell.read_file("export.evemu")?)
    }

    pub(super) fn replay(&self, layout: &str, file: &str) -> anyhow::Result<Vec<Value>> {
        let lines = self.ask(&format!("replay --json {layout} {file}"))?;
        Ok(lines.lines().map(serde_json::from_str).collect::<Result<_, _>>()?)
    }

    /// Where each touch in `file` lands, and how it ends: `100,200`, `ended`, `cancelled`.
    pub(super) fn touches_in(&self, file: &str) -> anyhow::Result<Vec<String>> {
        let tell = |event: Value| match (event["event"].as_str()?, event["phase"].as_str()) {
            ("hit", _) => {
                Some(format!("{},{}", event["at"][0].as_f64()?, event["at"][1].as_f64()?))
            }
            ("touch", Some(phase @ ("ended" | "cancelled"))) => Some(phase.to_owned()),
            _ => None,
        };
        Ok(self.replay("glass.toml", file)?.into_iter().filter_map(tell).collect())
    }

    /// Checks the touches in `out.touch`, and that it was finished.
    pub(super) fn recorded(&self, expected: &[&str]) -> anyhow::Result<()> {
        same(&self.info("out.touch")?["damaged"], false)?;
        same(self.touches_in("out.touch")?, expected)
    }

    /// Starts `evemu-record`, and returns once it reads `node`.
    pub(super) fn witness(&self, node: &Path) -> anyhow::Result<Background> {
        let [chrt, priority @ ..] = FIRST_IN_LINE;
        let mut witness = Background::start(cmd!(
            self.shell,
            "{chrt} {priority...} stdbuf -oL evemu-record {node}"
        ))?;
        witness.wait_for("Waiting for events")?;
        Ok(witness)
    }
}

/// Ends a recording as Ctrl-C does, and gives what the recorder said.
pub(super) fn interrupt(recorder: Background) -> anyhow::Result<String> {
    recorder.signal("INT")?;
    recorder.exits(0)
}

pub(super) fn same<A: PartialEq<B> + Debug, B: Debug>(found: A, expected: B) -> anyhow::Result<()> {
    ensure!(found == expected, "found {found:?}, expected {expected:?}");
    Ok(())
}

pub(super) fn says(output: &str, text: &str) -> anyhow::Result<()> {
    ensure!(output.contains(text), "no {text:?} in:\n{output}");
    Ok(())
}

/// The events of evemu text, each with its time in microseconds.
pub(super) fn events_in(evemu: &str) -> Vec<(u64, Event)> {
    let parse = |line: &str| {
        let mut fields = line.strip_prefix("E:")?.split_whitespace();
        let time = fields.next()?.replace('.', "").parse().ok()?;
        let mut hex = || u16::from_str_radix(fields.next()?, 16).ok();
        let code = (hex()?, hex()?);
        Some((time, (code, fields.next()?.parse().ok()?)))
    };
    evemu.lines().filter_map(parse).collect()
}

pub(super) fn as_evemu(
    description: &str,
    events: impl IntoIterator<Item = (u64, Event)>,
) -> String {
    let mut text = description.to_owned();
    for (time, ((kind, code), value)) in events {
        let (seconds, micros) = (time / 1_000_000, time % 1_000_000);
        let _ = writeln!(text, "E: {seconds}.{micros:06} {kind:04x} {code:04x} {value}");
    }
    text
}
