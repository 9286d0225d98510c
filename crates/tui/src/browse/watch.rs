//! Notices when a layout file is saved.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use notify::{RecommendedWatcher, RecursiveMode, Watcher};

/// An editor saves in several steps. The file is read once they have stopped for this long.
const QUIET: Duration = Duration::from_millis(60);

/// Watches until it is dropped.
pub(super) struct Watch {
    _watcher: RecommendedWatcher,
}

impl Watch {
    /// Many editors save by renaming a new file over the old, so it is the folders that are
    /// watched.
    pub(super) fn new(
        files: &[PathBuf],
        saved: impl Fn() + Send + 'static,
    ) -> notify::Result<Self> {
        let files: HashSet<_> = files.iter().flat_map(|file| spellings(file)).collect();
        let folders: HashSet<_> =
            files.iter().filter_map(|it| it.parent()).map(Path::to_owned).collect();

        let (sender, changes) = crossbeam_channel::unbounded();
        let mut watcher =
            notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
                let Ok(event) = event else { return };
                let is_ours = event.paths.iter().any(|path| files.contains(path));
                if event.need_rescan() || (is_ours && !event.kind.is_access()) {
                    let _ = sender.send(());
                }
            })?;
        folders.iter().try_for_each(|folder| watcher.watch(folder, RecursiveMode::NonRecursive))?;
        thread::spawn(move || {
            while changes.recv().is_ok() {
                while changes.recv_timeout(QUIET).is_ok() {}
                saved();
            }
        });
        Ok(Self { _watcher: watcher })
    }
}

/// The file as events will name it; and if it is a link, its target too.
fn spellings(file: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let in_folder =
        |file: PathBuf| Some(file.parent()?.canonicalize().ok()?.join(file.file_name()?));
    [std::path::absolute(file).ok().and_then(in_folder), file.canonicalize().ok()]
        .into_iter()
        .flatten()
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_save_is_noticed_in_place_by_renaming_and_through_a_link() {
        let folder = tempfile::tempdir().unwrap();
        let [file, draft, link] = ["a.toml", "a.toml~", "link"].map(|it| folder.path().join(it));
        fs::write(&file, "1").unwrap();
        std::os::unix::fs::symlink(&file, &link).unwrap();
        let (sender, saves) = crossbeam_channel::unbounded();
        let _watch = Watch::new(&[link], move || _ = sender.send(())).unwrap();
        let noticed = || saves.recv_timeout(Duration::from_secs(60)).is_ok();

        fs::write(&draft, "2").unwrap();
        fs::rename(&draft, &file).unwrap();
        assert!(noticed());
        fs::write(&file, "3").unwrap();
        assert!(noticed());
    }
}
