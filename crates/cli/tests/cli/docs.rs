//! The manual is true: its commands run and print what it shows, and it leaves no flag out.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::manners::commands;
use crate::{Folder, Ran, workspace_file};

struct Page {
    path: PathBuf,
    text: String,
}

fn pages() -> Vec<Page> {
    let docs =
        std::fs::read_dir(workspace_file("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.filter(|path| path.is_file()).chain([workspace_file("README.md")]);
    paths.map(|path| Page { text: std::fs::read_to_string(&path).unwrap(), path }).collect()
}

impl Page {
    fn blocks<'a>(&'a self, language: &'a str) -> impl Iterator<Item = &'a str> {
        let fenced = self.text.split("\n```").skip(1).step_by(2);
        fenced.filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
    }

    fn name(&self) -> String {
        self.path.file_name().unwrap().display().to_string()
    }
}

/// Runs a shell line with `touchtrace` on the path, and remarks among the results.
fn shell(folder: &Folder, line: &str) -> Ran {
    let programs = Path::new(env!("CARGO_BIN_EXE_touchtrace")).parent().unwrap();
    let script = format!("PATH=\"$0:$PATH\"; exec 2>&1; {line}");
    let mut command = Command::new("sh");
    command.args(["-c", &script]).arg(programs).current_dir(folder.path(""));
    Ran::from(command.env_remove("CLICOLOR_FORCE"))
}

/// A line of `…` stands for any lines.
fn shows(shown: &[&str], printed: &[&str]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((line, rest)) if line.trim() == "…" => {
            (0..=printed.len()).any(|skipped| shows(rest, &printed[skipped..]))
        }
        Some((line, rest)) => printed.first() == Some(line) && shows(rest, &printed[1..]),
    }
}

fn lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

#[test]
fn each_transcript_is_what_its_command_prints() {
    let (mut ran, mut faults) = (0, Vec::new());
    for page in pages() {
        let folder = Folder::demo();
        for block in page.blocks("console") {
            for exchange in format!("\n{block}").split("\n$ ").skip(1) {
                let (line, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
                let printed = shell(&folder, line).stdout;
                if !shows(&lines(shown), &lines(&printed)) {
                    faults.push(format!("{}: `{line}` prints\n{printed}", page.name()));
                }
                ran += 1;
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(ran >= 10, "only {ran} transcripts were found");
}

/// These need a device, a terminal or the reader's own files, so only their arguments are tried.
#[test]
fn each_other_command_is_understood() {
    let (folder, commands, mut tried) = (Folder::with(&[]), commands(), 0);
    for page in pages() {
        let blocks = page.blocks("sh").chain(page.blocks("yaml"));
        for line in blocks.collect::<Vec<_>>().join("\n").replace("\\\n", " ").lines() {
            let Some((_, arguments)) = line.split_once("touchtrace ") else { continue };
            let words = arguments.split_whitespace().map(|word| word.trim_matches(['\'', '"']));
            let is_literal = |word: &&str| !word.contains(['$', '{', '|', '>', '<', '#', ';', '&']);
            let mut words: Vec<_> = words.take_while(is_literal).collect();
            if !words.first().is_some_and(|word| commands.iter().any(|command| command == word)) {
                continue;
            }
            // The value of a last flag may have been cut off, and would swallow `--help`.
            let cut_flag = words.pop_if(|word| word.starts_with('-'));
            let help = folder.run(&format!("{} --help", words.join(" ")));
            assert_eq!(help.status, Some(0), "{}: `{line}`: {}", page.name(), help.stderr);
            assert!(
                cut_flag.is_none_or(|flag| help.stdout.contains(flag)),
                "{}: `{line}`",
                page.name()
            );
            tried += 1;
        }
    }
    assert!(tried >= 10, "only {tried} commands were found");
}

#[test]
fn each_whole_layout_opens() {
    let pages = pages();
    let blocks = pages.iter().flat_map(|page| page.blocks("toml"));
    let layouts: Vec<_> = blocks.filter(|block| block.starts_with("size")).collect();
    assert!(!layouts.is_empty());
    for layout in layouts {
        Folder::with(&[("layout.toml", layout)]).run("layout layout.toml").exits(0);
    }
}

#[test]
fn each_link_leads_somewhere() {
    for page in pages() {
        let targets =
            page.text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.contains("://")) {
            assert!(page.path.with_file_name(target).exists(), "{}: {target}", page.name());
        }
    }
}

#[test]
fn each_command_and_flag_is_mentioned() {
    let (folder, manual) =
        (Folder::with(&[]), pages().into_iter().map(|page| page.text).collect::<String>());
    let mut missing = Vec::new();
    for command in commands() {
        let help = folder.run(&format!("{command} --help")).exits(0).stdout;
        let words = help.split(|letter: char| !letter.is_ascii_lowercase() && letter != '-');
        let flags = words.filter(|word| word.starts_with("--")).map(str::to_owned);
        missing.extend(flags.chain([format!("`{command}")]).filter(|word| !manual.contains(word)));
    }
    assert!(missing.is_empty(), "the manual never mentions {missing:?}");
}
