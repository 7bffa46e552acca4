//! Opening a file that the command line names.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;
use transforth_common::Source;

pub fn read(path: &Path) -> io::Result<Source> {
    if path.is_dir() {
        return Err(io::Error::other("it is a folder"));
    }
    Ok(Source::new(&path.display().to_string(), BufReader::new(File::open(path)?)))
}
