//! Finding and opening source files.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::{self, Path};
use transforth_common::Source;

pub fn read(path: &Path) -> io::Result<Source> {
    if path.is_dir() {
        return Err(io::Error::other("it is a folder"));
    }
    Ok(Source::new(&path.display().to_string(), BufReader::new(File::open(path)?)))
}

/// Looks for `name` beside the last of the files being read, and then in the working folder.
pub fn include(name: &str, readers: &[&str]) -> Result<Source, String> {
    let folder = readers.last().map(|reader| reader.trim_end_matches(|c| !path::is_separator(c)));
    let beside = folder.map(|folder| Path::new(folder).join(name));
    let path = beside.filter(|path| path.is_file()).unwrap_or_else(|| name.into());
    let source = read(&path).map_err(|error| format!("cannot open {name}: {error}"))?;

    let identity = path.canonicalize().ok();
    let is_same = |reader: &&str| Path::new(reader).canonicalize().ok() == identity;
    if identity.is_some() && readers.iter().any(is_same) {
        return Err(format!("{name} includes itself"));
    }
    Ok(source)
}
