//! The screens that an application says it runs on, in its Xcode project and its Info.plist.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::ScreenSpec;
use super::file_name::Audience;
use crate::TextFile;
use crate::source::spelling::is_interface_builders;

const ORIENTATIONS: &str = "UISupportedInterfaceOrientations";

/// Finds the project that a storyboard belongs to, and reads each folder once.
#[derive(Debug, Default)]
pub struct Projects(Mutex<HashMap<PathBuf, Arc<Folder>>>);

#[derive(Debug)]
struct Folder {
    support: Support,
    /// Of its storyboards and xibs.
    stems: Vec<String>,
}

/// `None` where nothing is said.
#[derive(Clone, Copy, Debug, Default)]
struct Support {
    /// Whether a phone may be upright, and whether it may be turned.
    orientations: Option<[bool; 2]>,
    /// Whether it runs on phones, and whether on iPads.
    families: Option<[bool; 2]>,
    /// Whether the folder is the top of a repository.
    is_top: bool,
}

impl Projects {
    /// The screens to try a `file` on, besides the one that it was `stored` for. Where no project
    /// says more, they are of the same family and held the same way.
    pub fn other_screens(&self, file: &Path, stored: Option<ScreenSpec>) -> Vec<ScreenSpec> {
        let support = self.support(file);
        let [is_pad, is_turned] =
            [ScreenSpec::is_pad, ScreenSpec::is_landscape].map(|is| stored.is_some_and(is));
        let [phones, pads] = support.families.unwrap_or([!is_pad, is_pad]);
        let [upright, turned] = support.orientations.unwrap_or([!is_turned, is_turned]);
        let [phones, pads] = match self.audience(file) {
            Audience::OneModel => [false, false],
            Audience::Pads => [false, true],
            // A file that was drawn for an iPad may have a twin for phones.
            Audience::All if is_pad => [false, true],
            Audience::All => [phones, pads],
            Audience::Phones => [true, false],
        };
        let is_supported = |it: &ScreenSpec| {
            (if it.is_pad() { pads } else { phones })
                && if it.is_landscape() { turned } else { upright }
        };
        ScreenSpec::common().filter(is_supported).filter(|&it| Some(it) != stored).collect()
    }

    fn audience(&self, file: &Path) -> Audience {
        let mut folder = std::path::absolute(file).unwrap_or_default();
        folder.pop();
        Audience::of(&stem(file), &self.folder(&folder).stems)
    }

    fn support(&self, file: &Path) -> Support {
        let mut found = Support::default();
        for folder in std::path::absolute(file).unwrap_or_default().ancestors().skip(1) {
            let here = self.folder(folder).support;
            found.orientations = found.orientations.or(here.orientations);
            found.families = here.families;
            if here.is_top || here.families.is_some() {
                break;
            }
        }
        found
    }

    fn folder(&self, path: &Path) -> Arc<Folder> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(path.to_owned()).or_insert_with(|| Arc::new(Folder::read(path))).clone()
    }
}

impl Folder {
    fn read(folder: &Path) -> Self {
        let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
        let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
        paths.sort();
        let stems =
            paths.iter().filter(|it| is_interface_builders(it)).map(|it| stem(it)).collect();
        Self { support: Support::of(folder, &paths), stems }
    }
}

impl Support {
    fn of(folder: &Path, paths: &[PathBuf]) -> Self {
        let named = |ending: &'static str| {
            paths.iter().filter(move |it| it.to_string_lossy().ends_with(ending))
        };
        let open = |path: &Path| TextFile::open(path).ok();
        let project = named(".xcodeproj").find_map(|it| open(&it.join("project.pbxproj")));
        let settings = |key: &'static str| {
            let lines = project.iter().flat_map(|it| it.text().lines());
            lines.filter_map(move |line| {
                line.split_once(" = ").filter(|it| it.0.trim() == key).map(|it| it.1)
            })
        };
        let held = |list: &str| ["Portrait", "Landscape"].map(|way| list.contains(way));
        let in_plist = named("Info.plist").filter_map(|it| open(it)).find_map(|plist| {
            let (_, rest) = plist.text().split_once(&format!("<key>{ORIENTATIONS}</key>"))?;
            Some(held(rest.split_once("</array>")?.0))
        });
        let keys = [
            "INFOPLIST_KEY_UISupportedInterfaceOrientations_iPhone",
            "INFOPLIST_KEY_UISupportedInterfaceOrientations",
        ];
        // Which target has the file is not looked up, so only what all of them support counts.
        let both = |a: [bool; 2], b: [bool; 2]| [a[0] && b[0], a[1] && b[1]];
        let families = settings("TARGETED_DEVICE_FAMILY")
            .map(|it| ['1', '2'].map(|family| it.contains(family)));
        Self {
            orientations: in_plist
                .or_else(|| keys.into_iter().flat_map(settings).map(held).reduce(both)),
            families: families
                .filter(|it| it.contains(&true))
                .reduce(both)
                .filter(|it| it.contains(&true)),
            is_top: folder.join(".git").exists(),
        }
    }
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
