//! The `touchtrace` command: arguments, reports and exit codes.

mod commands;
mod config;
mod exit;
mod options;
mod report;
mod save;
mod stop;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Command;
use crate::exit::Exit;

/// Replays real touches against changed layouts and says which broke, and why.
#[derive(Parser)]
#[command(name = "touchtrace", version, max_term_width = 100, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  touchtrace demo
  touchtrace lint
  touchtrace diff HEAD~1:Main.storyboard Main.storyboard
  touchtrace record -o monday.touch
  touchtrace diff before.toml after.toml monday.touch

Exit status: 0 nothing differs, 1 differences found, 2 an error.";

fn main() -> ExitCode {
    let exit = Cli::parse().command.run().unwrap_or_else(|error| {
        if terminal::is_closed_pipe(&error) {
            return if terminal::has_failed() { Exit::Error } else { Exit::Done };
        }
        terminal::error(format_args!("{error:#}"));
        Exit::Error
    });
    ExitCode::from(exit as u8)
}
