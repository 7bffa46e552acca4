//! The command line of a stage's binary.

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use std::ffi::OsString;
use std::path::PathBuf;

pub enum Script {
    File(PathBuf),
    Text(OsString),
    Stdin,
}

pub struct Arguments {
    /// Files and `-e` strings, in the order given.
    pub scripts: Vec<Script>,
    pub interactive: bool,
    pub trace: bool,
    /// A program for the bare machine, to run in place of the Forth.
    pub bytecode: Option<PathBuf>,
}

impl Arguments {
    /// Exits the process after `--help`, `--version` or a mistake.
    pub fn parse(name: &str, has_bytecode: bool, arguments: Vec<OsString>) -> Self {
        let bytecode = Arg::new("bytecode")
            .long("bytecode")
            .value_name("FILE")
            .value_parser(value_parser!(PathBuf))
            .conflicts_with_all(["file", "evaluate", "interactive"])
            .help("Run a program of bytecode on the bare machine, without the Forth");
        let matches =
            command(name).args(has_bytecode.then_some(bytecode)).get_matches_from(arguments);
        let file =
            |path: OsString| if path == "-" { Script::Stdin } else { Script::File(path.into()) };
        let mut scripts = numbered(&matches, "file", file);
        scripts.extend(numbered(&matches, "evaluate", Script::Text));
        scripts.sort_by_key(|&(position, _)| position);
        Self {
            scripts: scripts.into_iter().map(|(_, script)| script).collect(),
            interactive: matches.get_flag("interactive"),
            trace: matches.get_flag("trace"),
            bytecode: has_bytecode.then(|| matches.get_one("bytecode").cloned()).flatten(),
        }
    }
}

/// The values of one argument, each with its position on the command line.
fn numbered(
    matches: &ArgMatches,
    id: &str,
    script: fn(OsString) -> Script,
) -> Vec<(usize, Script)> {
    let positions = matches.indices_of(id).into_iter().flatten();
    let values = matches.get_many::<OsString>(id).into_iter().flatten();
    positions.zip(values.cloned().map(script)).collect()
}

fn command(name: &str) -> Command {
    let script = |id| Arg::new(id).action(ArgAction::Append).value_parser(value_parser!(OsString));
    let flag = |id| Arg::new(id).long(id).action(ArgAction::SetTrue);
    Command::new(name.to_owned())
        .bin_name(name)
        .no_binary_name(true)
        .version(env!("CARGO_PKG_VERSION"))
        .about("Runs files and -e strings of Forth, in the order given")
        .after_help("With neither, it starts a REPL on a terminal, or else runs standard input.")
        .args_override_self(true)
        .args([
            script("file").value_name("FILE").help("A file of Forth, or - for standard input"),
            script("evaluate")
                .short('e')
                .long("evaluate")
                .value_name("CODE")
                .allow_hyphen_values(true)
                .help("A string of Forth"),
            flag("interactive").short('i').help("Start the REPL afterwards, even on a pipe"),
            flag("trace").help("Show each word and the stack after it, on standard error"),
        ])
}
