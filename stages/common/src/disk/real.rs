//! The computer's own files.

use super::{Access, Disk, DiskFile};
use std::fs::{self, File};
use std::io;
use std::path::Path;

/// Every file that the process can reach. A relative name starts from its working folder.
#[derive(Clone, Copy, Debug, Default)]
pub struct RealDisk;

impl Disk for RealDisk {
    fn open(&mut self, name: &str, access: Access) -> io::Result<Box<dyn DiskFile>> {
        if Path::new(name).is_dir() {
            return Err(io::Error::other("it is a folder"));
        }
        let (writes, is_new) = (access != Access::Read, access == Access::Create);
        let file =
            File::options().read(true).write(writes).create(is_new).truncate(is_new).open(name);
        Ok(Box::new(file?))
    }

    fn delete(&mut self, name: &str) -> io::Result<()> {
        fs::remove_file(name)
    }

    fn rename(&mut self, old: &str, new: &str) -> io::Result<()> {
        fs::rename(old, new)
    }

    fn identify(&mut self, name: &str) -> io::Result<String> {
        Ok(fs::canonicalize(name)?.display().to_string())
    }
}

impl DiskFile for File {
    fn resize(&mut self, length: u64) -> io::Result<()> {
        self.set_len(length)
    }
}
