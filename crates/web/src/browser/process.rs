//! Finds a browser, starts it, and sees to it that it ends.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::Error;

const NAMES: [&str; 5] = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "chromium-headless-shell",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];

/// The browser reads descriptor 3 and writes 4, and ends when the pipe closes. So it ends, and its
/// profile is removed, even if we are killed.
const LAUNCHER: &str = r#"profile=$1; shift; "$@" 3<&0 4>&1 </dev/null >/dev/null; exec >&-; sleep 1; rm -rf "$profile""#;
const TIME_TO_END: Duration = Duration::from_secs(2);
const LOG: &str = "stderr";

pub(super) struct Process {
    child: Child,
    profile: TempDir,
}

impl Process {
    pub(super) fn start(
        named: Option<&Path>,
        flags: &[String],
    ) -> Result<(Self, ChildStdin, ChildStdout), Error> {
        let program = find(named)?;
        let failed =
            |error| Error::NoBrowser(format!("{} cannot be started: {error}", program.display()));
        let profile = tempfile::Builder::new().prefix("touchtrace-").tempdir().map_err(failed)?;
        let mut command = Command::new("sh");
        command.args(["-c", LAUNCHER, "sh"]).arg(profile.path()).arg(&program).args(flags);
        command.arg(format!("--user-data-dir={}", profile.path().display()));
        command.envs(
            ["XDG_CONFIG_HOME", "XDG_CACHE_HOME", "TMPDIR"].map(|name| (name, profile.path())),
        );
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(File::create(profile.path().join(LOG)).map_err(failed)?);
        // Ctrl-C must not end the launcher before it has cleaned up.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut child = command.spawn().map_err(failed)?;
        let (input, output) = child.stdin.take().zip(child.stdout.take()).expect("both are piped");
        Ok((Self { child, profile }, input, output))
    }

    pub(super) fn ended(&self) -> Error {
        let log = fs::read_to_string(self.profile.path().join(LOG)).unwrap_or_default();
        let last = log.lines().rfind(|it| it.contains("FATAL")).or(log.lines().last());
        Error::BrowserEnded(last.map(|line| format!(": {line}")).unwrap_or_default())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        #[cfg(unix)]
        let _ = rustix::process::kill_process_group(
            rustix::process::Pid::from_child(&self.child),
            rustix::process::Signal::KILL,
        );
        let _ = self.child.wait();
        // A helper that is being killed may still add a file.
        let deadline = Instant::now() + TIME_TO_END;
        while fs::remove_dir_all(self.profile.path()).is_err()
            && self.profile.path().exists()
            && Instant::now() < deadline
        {
            std::thread::sleep(TIME_TO_END / 100);
        }
    }
}

pub(super) fn is_root() -> bool {
    #[cfg(unix)]
    return rustix::process::geteuid().is_root();
    #[cfg(not(unix))]
    false
}

fn find(named: Option<&Path>) -> Result<PathBuf, Error> {
    if cfg!(not(unix)) {
        return Err(Error::NoBrowser("it can be driven only on Linux and macOS".into()));
    }
    let folders: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect();
    let locate = |name: &Path| match name.components().count() {
        1 => folders.iter().map(|it| it.join(name)).find(|it| it.is_file()),
        _ => name.is_file().then(|| name.to_owned()),
    };
    match named
        .map(PathBuf::from)
        .or(env::var_os("CHROME").filter(|it| !it.is_empty()).map(PathBuf::from))
    {
        Some(name) => locate(&name)
            .ok_or_else(|| Error::NoBrowser(format!("{} is not there", name.display()))),
        None => NAMES
            .iter()
            .find_map(|name| locate(name.as_ref()))
            .ok_or_else(|| Error::NoBrowser("none was found".into())),
    }
}
