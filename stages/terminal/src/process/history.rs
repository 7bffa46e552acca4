//! Where the lines typed at the prompt are kept between runs.

use std::env;
use std::path::PathBuf;

/// One file for all stages, in the user's data folder. It is in rustyline's format, whose version
/// is its first line.
pub fn file() -> Option<PathBuf> {
    let folder = data_folder()?.join("transforth");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

fn data_folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    variable("XDG_DATA_HOME").or_else(|| match env::consts::OS {
        "windows" => variable("APPDATA"),
        "macos" => Some(env::home_dir()?.join("Library/Application Support")),
        _ => Some(env::home_dir()?.join(".local/share")),
    })
}
