//! `touchtrace generate`: the manual and completions, from the definition of the arguments.

use std::path::PathBuf;

use anyhow::Context;
use clap::CommandFactory;
use clap_complete::Shell;

use crate::exit::Exit;
use crate::{Cli, terminal};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  touchtrace generate man | man -l -
  touchtrace generate completions zsh > ~/.zfunc/_touchtrace")]
pub(crate) struct Args {
    #[command(subcommand)]
    what: What,
}

#[derive(clap::Subcommand)]
enum What {
    /// Print the man page
    Man {
        /// Write it to this folder instead, with a page for each command
        #[arg(long, value_name = "DIR")]
        out: Option<PathBuf>,
    },
    /// Print a shell's completions
    Completions {
        /// The shell
        shell: Shell,
    },
}

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    let mut command = Cli::command().disable_help_subcommand(true);
    // The completions' generator panics if it cannot write, so it gets a buffer and not the pipe.
    let mut text = Vec::new();
    match args.what {
        What::Man { out: None } => clap_mangen::Man::new(command).render(&mut text)?,
        What::Man { out: Some(folder) } => std::fs::create_dir_all(&folder)
            .and_then(|()| clap_mangen::generate_to(command, &folder))
            .with_context(|| format!("cannot write man pages to {}", folder.display()))?,
        What::Completions { shell } => {
            clap_complete::generate(shell, &mut command, "touchtrace", &mut text);
        }
    }
    terminal::bytes(&text)?;
    Ok(Exit::Done)
}
