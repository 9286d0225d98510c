//! A page to open, and the files that it may load.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use touchtrace_layout::read_bytes;

use crate::Error;

/// Files are served under this origin, which is secure, and lets scripts read style sheets.
const FILE_ORIGIN: &str = "http://page.localhost";
const INDEX: &str = "index.html";

/// A path and its content.
pub type BundledFile = (&'static str, &'static [u8]);

#[derive(Debug)]
pub struct Page {
    name: String,
    pub(crate) url: String,
    /// `None` if it has a server of its own.
    folder: Option<PathBuf>,
    is_bundled: bool,
    /// So that every replay meets the same page, even if a file is saved meanwhile.
    read: Mutex<HashMap<PathBuf, Option<Arc<[u8]>>>>,
}

impl Page {
    /// Whether `spec` is an HTML file, a folder with `index.html`, `REV:path` to either, or a URL.
    pub fn is_named_by(spec: &Path) -> bool {
        let is_revision =
            || !spec.exists() && spec.extension().is_none() && spec.to_string_lossy().contains(':');
        is_url(spec)
            || is_html(spec)
            || spec.join(INDEX).is_file()
            || (is_revision() && read_bytes(&within(spec, INDEX.as_ref())).is_ok())
    }

    /// A file may load all under `root`, which is its own folder unless another is given.
    pub fn open(spec: &Path, root: Option<&Path>) -> Result<Self, Error> {
        let name = spec.to_string_lossy().into_owned();
        if is_url(spec) {
            return Ok(Self {
                url: name.clone(),
                name,
                folder: None,
                is_bundled: false,
                read: Mutex::default(),
            });
        }
        let refuse = |problem: String| Error::Page { page: name.clone(), problem };
        let file = if is_html(spec) { spec.to_owned() } else { within(spec, INDEX.as_ref()) };
        read_bytes(&file).map_err(|error| refuse(error.to_string()))?;
        let text = file.to_string_lossy();
        let (revision, path) = text
            .split_once(':')
            .filter(|_| !file.exists())
            .map_or((String::new(), &*file), |it| (format!("{}:", it.0), it.1.as_ref()));
        let absolute =
            |path: &Path| std::path::absolute(Path::new(".").join(path)).unwrap_or_default();
        let folder = root.or(path.parent()).unwrap_or(path);
        let (whole, top) = (absolute(path), absolute(folder));
        let inside =
            whole.strip_prefix(top).map_err(|_| refuse("it is not under --page-root".into()))?;
        Ok(Self::served(name, format!("{revision}{}", folder.display()).into(), inside))
    }

    pub fn bundled(name: &str, files: &[BundledFile]) -> Self {
        let read = files.iter().map(|&(path, bytes)| (path.into(), Some(bytes.into()))).collect();
        Self {
            is_bundled: true,
            read: Mutex::new(read),
            ..Self::served(name.to_owned(), PathBuf::new(), name.as_ref())
        }
    }

    fn served(name: String, folder: PathBuf, file: &Path) -> Self {
        let parts = file.iter().map(|part| {
            format!("/{}", utf8_percent_encode(&part.to_string_lossy(), NON_ALPHANUMERIC))
                .replace("%2E", ".")
                .replace("%2D", "-")
                .replace("%5F", "_")
        });
        let url = FILE_ORIGIN.to_owned() + &parts.collect::<String>();
        Self { name, url, folder: Some(folder), is_bundled: false, read: Mutex::default() }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The files on disk that it has loaded so far.
    pub fn files(&self) -> Vec<PathBuf> {
        let read = self.read.lock().unwrap_or_else(PoisonError::into_inner);
        let mut files: Vec<_> =
            read.keys().filter(|it| !self.is_bundled && it.is_file()).cloned().collect();
        files.sort();
        files
    }

    pub(crate) fn has_server(&self) -> bool {
        self.folder.is_none()
    }

    pub(crate) fn is_own(&self, url: &str) -> bool {
        origin(url) == origin(&self.url)
    }

    /// What a person calls the file behind a URL.
    pub(crate) fn name_of(&self, url: &str) -> String {
        self.path_of(url).map_or_else(|| url.to_owned(), |path| path.display().to_string())
    }

    fn path_of(&self, url: &str) -> Option<PathBuf> {
        let path = url.strip_prefix(FILE_ORIGIN)?.split(['?', '#']).next()?.strip_prefix('/')?;
        let index = if path.is_empty() || path.ends_with('/') { INDEX } else { "" };
        let path = PathBuf::from(percent_decode_str(path).decode_utf8().ok()?.into_owned() + index);
        let folder = self.folder.as_ref()?;
        path.components()
            .all(|it| matches!(it, Component::Normal(_)))
            .then(|| within(folder, &path))
    }

    /// The content and the media type of one of its files.
    pub(crate) fn file(&self, url: &str) -> Option<(Arc<[u8]>, &'static str)> {
        let (path, folder) = (self.path_of(url)?, Path::new(".").join(self.folder.as_ref()?));
        let load = || {
            // A link must not lead out of the folder, and a pipe would never end.
            let is_within = |real: PathBuf| {
                real.is_file() && folder.canonicalize().is_ok_and(|it| real.starts_with(it))
            };
            let may_read =
                !self.is_bundled && path.canonicalize().map_or(!folder.exists(), is_within);
            may_read.then(|| read_bytes(&path).ok().map(Arc::from))?
        };
        let mut read = self.read.lock().unwrap_or_else(PoisonError::into_inner);
        let bytes = read.entry(path.clone()).or_insert_with(load).clone()?;
        let media_type = media_type(&path, &bytes);
        Some((bytes, media_type))
    }
}

/// `folder` may be a revision's top, such as `HEAD:`.
fn within(folder: &Path, path: &Path) -> PathBuf {
    match folder.to_str().filter(|it| it.ends_with(':')) {
        Some(revision) => format!("{revision}{}", path.display()).into(),
        None => folder.join(path),
    }
}

fn is_url(spec: &Path) -> bool {
    spec.to_str().is_some_and(|it| it.starts_with("http://") || it.starts_with("https://"))
}

fn is_html(spec: &Path) -> bool {
    spec.extension().is_some_and(|it| {
        ["html", "htm", "xhtml"].iter().any(|known| it.eq_ignore_ascii_case(known))
    })
}

/// The scheme, the host and the port.
pub(crate) fn origin(url: &str) -> Option<(String, String, u16)> {
    let (scheme, rest) = url.split_once("://")?;
    let authority = rest.split(['/', '?', '#']).next()?.rsplit('@').next()?.to_lowercase();
    let usual = if matches!(scheme, "https" | "wss") { 443 } else { 80 };
    let (host, port) = authority
        .rsplit_once(':')
        .and_then(|(host, port)| Some((host, port.parse().ok()?)))
        .unwrap_or((&authority, usual));
    Some((scheme.to_owned(), host.to_owned(), port))
}

fn media_type(path: &Path, bytes: &[u8]) -> &'static str {
    match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "html" | "htm" if str::from_utf8(bytes).is_ok() => "text/html; charset=utf-8",
        "html" | "htm" => "text/html",
        "xhtml" => "application/xhtml+xml",
        "css" => "text/css",
        "js" | "mjs" => "text/javascript",
        "json" => "application/json",
        "svg" => "image/svg+xml",
        "wasm" => "application/wasm",
        // The browser tells pictures and fonts by their content.
        _ => "application/octet-stream",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_page_reads_only_under_its_folder() {
        let top = tempfile::tempdir().unwrap();
        let site = top.path().join("site");
        std::fs::create_dir(&site).unwrap();
        for file in [top.path().join("secret"), site.join(INDEX), site.join("a b.css")] {
            std::fs::write(file, "text").unwrap();
        }
        #[cfg(unix)]
        std::os::unix::fs::symlink("../secret", site.join("link")).unwrap();
        let page = Page::open(&site, None).unwrap();
        let paths = ["/", "/a%20b.css?v=1", "/..%2Fsecret", "/link", "//etc/hostname"];
        assert_eq!(
            paths.map(|it| page.file(&format!("{FILE_ORIGIN}{it}")).is_some()),
            [true, true, false, false, false]
        );
    }

    #[test]
    fn another_port_or_scheme_is_another_origin() {
        let page = Page::open("http://Localhost/a".as_ref(), None).unwrap();
        let urls = [
            "http://localhost:80/b",
            "http://localhost:81/",
            "https://localhost/",
            "http://localhost@other.invalid/",
        ];
        assert_eq!(urls.map(|it| page.is_own(it)), [true, false, false, false]);
    }
}
