//! `cargo xtask modules`: finds modules of a crate that refer to each other in a circle.
//!
//! It reads `use` declarations, and follows each name through re-exports to where it is defined.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::ensure;
use syn::{Item, UseTree, Visibility};

use crate::workspace;

/// From the root of the crate.
type ModulePath = Vec<String>;

/// For each module, the paths that it imports, and whether it exports each again.
#[derive(Default)]
struct Imports(BTreeMap<ModulePath, Vec<(ModulePath, bool)>>);

pub(crate) fn run() -> anyhow::Result<()> {
    let mut found = Vec::new();
    for entry in fs::read_dir(workspace::root().join("crates"))? {
        let (folder, mut imports) = (entry?.path().join("src"), Imports::default());
        imports.read_folder(&folder, &[])?;
        println!("{} modules in {}", imports.0.len(), folder.display());
        found.extend(imports.circles().map(|step| format!("{}: {step}", folder.display())));
    }
    ensure!(found.is_empty(), "these imports are parts of circles:\n{}", found.join("\n"));
    Ok(())
}

impl Imports {
    fn read_folder(&mut self, folder: &Path, module: &[String]) -> anyhow::Result<()> {
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            let own = match name.as_str() {
                "tests" => continue,
                "lib" | "main" | "mod" => module.to_vec(),
                _ => [module, &[name]].concat(),
            };
            if path.is_dir() {
                self.read_folder(&path, &own)?;
            } else if path.extension().is_some_and(|it| it == "rs") {
                self.read(own, &fs::read_to_string(path)?)?;
            }
        }
        Ok(())
    }

    fn read(&mut self, module: ModulePath, code: &str) -> syn::Result<()> {
        let mut imports = Vec::new();
        for item in syn::parse_file(code)?.items {
            let Item::Use(declaration) = item else { continue };
            let is_exported = !matches!(declaration.vis, Visibility::Inherited);
            let paths =
                paths(&declaration.tree).into_iter().filter_map(|it| from_root(&module, it));
            imports.extend(paths.map(|path| (path, is_exported)));
        }
        self.0.insert(module, imports);
        Ok(())
    }

    /// The module that defines what a path names.
    fn home<'a>(&'a self, path: &'a [String]) -> &'a [String] {
        let length = (0..=path.len()).rfind(|&it| self.0.contains_key(&path[..it])).unwrap_or(0);
        let (module, name) = (&path[..length], path.get(length));
        let mut imports = self.0.get(module).into_iter().flatten().map(|it| &it.0);
        imports.find(|it| it.last() == name && *it != path).map_or(module, |it| self.home(it))
    }

    /// Each step from a module to a sibling that leads back to it. A folder answers for its files.
    fn circles(&self) -> impl Iterator<Item = String> {
        let mut steps = BTreeSet::new();
        for (module, imports) in &self.0 {
            for home in imports.iter().filter(|it| !it.1).map(|it| self.home(&it.0)) {
                let apart = module.iter().zip(home).position(|(own, other)| own != other);
                steps.extend(apart.map(|at| (&module[..=at], &home[..=at])));
            }
        }
        steps.clone().into_iter().filter_map(move |(from, to)| {
            let (mut reached, mut pending) = (BTreeSet::new(), vec![to]);
            while let Some(next) = pending.pop() {
                let onward = steps.iter().filter(|step| step.0 == next).map(|step| step.1);
                pending.extend(onward.filter(|&it| reached.insert(it)));
            }
            reached.contains(from).then(|| format!("{} → {}", from.join("::"), to.join("::")))
        })
    }
}

fn paths(tree: &UseTree) -> Vec<Vec<String>> {
    match tree {
        UseTree::Path(it) => paths(&it.tree)
            .into_iter()
            .map(|rest| [vec![it.ident.to_string()], rest].concat())
            .collect(),
        UseTree::Name(it) if it.ident != "self" => vec![vec![it.ident.to_string()]],
        UseTree::Rename(it) => vec![vec![it.ident.to_string()]],
        UseTree::Group(it) => it.items.iter().flat_map(paths).collect(),
        UseTree::Name(_) | UseTree::Glob(_) => vec![Vec::new()],
    }
}

/// `None` for a path into another crate.
fn from_root(module: &[String], path: Vec<String>) -> Option<ModulePath> {
    let ups = path.iter().take_while(|&it| it == "super").count();
    let (start, rest) = match path.first()?.as_str() {
        "crate" => (&[][..], &path[1..]),
        "self" => (module, &path[1..]),
        "super" => (&module[..module.len().checked_sub(ups)?], &path[ups..]),
        _ => return None,
    };
    Some([start, rest].concat())
}

#[cfg(test)]
mod tests {
    use super::Imports;

    fn circles(inner: &str) -> Vec<String> {
        let mut imports = Imports::default();
        for (module, code) in [
            ("", "pub use crate::a::A;"),
            ("a", "use super::b::{self, B};"),
            ("b", "use self::inner::Inner;"),
            ("b inner", inner),
        ] {
            imports.read(module.split_whitespace().map(str::to_owned).collect(), code).unwrap();
        }
        imports.circles().collect()
    }

    #[test]
    fn a_circle_is_found_through_a_folder_and_a_re_export() {
        assert_eq!(circles("use crate::A;"), ["a → b", "b → a"]);
        assert_eq!(circles("use super::B; use std::fmt;"), [""; 0]);
    }
}
