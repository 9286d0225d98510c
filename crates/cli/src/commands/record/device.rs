//! Settles which device to record, asking a person if there are several.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use anyhow::bail;
use touchtrace_capture::live::{self, Choice, Node};
use touchtrace_replay::printable;

use crate::terminal;

pub(super) fn settle(query: Option<&str>, grab: bool) -> anyhow::Result<PathBuf> {
    let nodes = live::nodes()?;
    let path = match live::choose(&nodes, query)? {
        Choice::One(path) => path,
        Choice::Several(candidates) => ask(&candidates)?,
    };
    if nodes.iter().any(|node| node.path == path && node.has_keys) {
        terminal::note("this device also has keys; they are not recorded");
        if grab {
            terminal::warning("--grab takes its keys from the desktop too, Ctrl-C included");
        }
    }
    Ok(path)
}

fn ask(candidates: &[Node]) -> anyhow::Result<PathBuf> {
    let line = |node: &Node| format!("{}  {}", node.path.display(), printable(&node.name));
    if !(io::stdin().is_terminal() && io::stderr().is_terminal()) {
        let lines: Vec<_> = candidates.iter().map(line).collect();
        bail!("several devices fit; choose one with --device:\n    {}", lines.join("\n    "));
    }
    let mut prompt = io::stderr();
    for (number, node) in (1..).zip(candidates) {
        writeln!(prompt, "  {number}  {}", line(node))?;
    }
    loop {
        write!(prompt, "Record which device? [1-{}] ", candidates.len())?;
        let Some(answer) = io::stdin().lines().next().transpose()? else {
            bail!("no device was chosen; --device names one");
        };
        let index = answer.trim().parse().ok().and_then(|number: usize| number.checked_sub(1));
        if let Some(node) = index.and_then(|index| candidates.get(index)) {
            return Ok(node.path.clone());
        }
    }
}
