//! Notices that a file of the book has been saved. There are so few that it simply keeps looking.

use crate::files::files;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

const PAUSE: Duration = Duration::from_millis(250);
const WATCHED: [(&str, &str); 5] =
    [("src", "md"), ("src", "svg"), ("src", "png"), ("theme", "css"), ("live/script", "js")];

/// Each file, with its time and its length.
type Stamps = Vec<(PathBuf, Option<(SystemTime, u64)>)>;

pub struct Watcher {
    source: PathBuf,
    seen: Stamps,
}

impl Watcher {
    pub fn new(source: &Path) -> Self {
        Self { source: source.to_owned(), seen: stamps(source) }
    }

    /// Returns once a file has changed, come or gone.
    pub fn wait(&mut self) {
        loop {
            std::thread::sleep(PAUSE);
            if std::mem::replace(&mut self.seen, stamps(&self.source)) != self.seen {
                return;
            }
        }
    }
}

fn stamps(source: &Path) -> Stamps {
    let folders = WATCHED.iter().flat_map(|(folder, kind)| files(&source.join(folder), kind));
    let stamp = |path: PathBuf| {
        let stamp = path.metadata().and_then(|file| Ok((file.modified()?, file.len())));
        (path, stamp.ok())
    };
    folders.flatten().chain([source.join("book.toml")]).map(stamp).collect()
}
