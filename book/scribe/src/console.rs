//! Console sessions. Each `$` line is run, with no shell, and the rest must be what it prints.
//! A line of just `...` stands for any lines that are left out. So are cargo's own lines.
//! A session runs in the checkout, or with `elsewhere` in an empty folder.

use crate::checkout;
use crate::markdown::{block, trim_lines};
use crate::part::Part;
use anyhow::{Context, Result, bail, ensure};
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};

/// The session as it really goes. Output that is rightly abridged stays as it was written.
pub fn write(part: &Part) -> Result<String> {
    let text = part.block(0)?;
    let body = text.strip_prefix("$ ").context("a console session starts with `$ `")?;
    let empty = tempfile::tempdir()?;
    let mut folder = if part.has("elsewhere") { empty.path() } else { checkout() }.to_owned();
    let mut session = String::new();
    for step in body.split("\n$ ") {
        let (line, written) = step.split_once('\n').unwrap_or((step, ""));
        if let Some(name) = line.strip_prefix("cd ") {
            folder.push(name);
            session += &format!("$ {line}\n");
            continue;
        }
        let actual = execute(line, &folder).with_context(|| format!("cannot run `{line}`"))?;
        let actual = trim_lines(&actual);
        let is_right = abridges(&Vec::from_iter(written.lines()), &Vec::from_iter(actual.lines()));
        session += &format!("$ {line}\n{}", if is_right { trim_lines(written) } else { actual });
    }
    Ok(block("console", &session))
}

fn abridges(written: &[&str], actual: &[&str]) -> bool {
    match written {
        [] => actual.is_empty(),
        ["...", rest @ ..] => (1..=actual.len()).any(|skip| abridges(rest, &actual[skip..])),
        [line, rest @ ..] => actual.first() == Some(line) && abridges(rest, &actual[1..]),
    }
}

/// Standard output and standard error together, as a terminal would show them.
fn execute(line: &str, folder: &Path) -> Result<String> {
    let words = shlex::split(line).context("its quotes do not pair up")?;
    let mut command = command(&Vec::from_iter(words.iter().map(String::as_str)))?;
    let (mut reader, writer) = io::pipe()?;
    command.current_dir(folder).env("NO_COLOR", "1").env_remove("CLICOLOR_FORCE");
    let mut child =
        command.stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer).spawn()?;
    drop(command); // it holds the pipe open
    let mut output = String::new();
    reader.read_to_string(&mut output)?;
    child.wait()?;
    Ok(output)
}

fn command(words: &[&str]) -> Result<Command> {
    let (first, rest) = match *words {
        ["transforth", ref rest @ ..] | ["cargo", "run", "--", ref rest @ ..] => {
            (vec!["transforth"], rest)
        }
        ["cargo", "quick", ref rest @ ..] => (vec!["quick"], rest),
        ["cargo", "run", "--bin", stage, "--", ref rest @ ..]
        | ["cargo", "run", "-q", "--bin", stage, "--", ref rest @ ..] => {
            (vec!["transforth", "run", stage], rest)
        }
        _ => bail!("only `transforth`, `cargo quick`, `cargo run` and `cd` can be checked"),
    };
    let mut command = Command::new(std::env::current_exe()?);
    command.args(first).args(rest);
    Ok(command)
}

/// `terminal STAGE FILE: WORD`: the command that runs a program which needs a person at the keys.
pub fn terminal(part: &Part) -> Result<String> {
    let (word, file) = (part.input.trim(), part.file().context("`terminal` needs a file")?);
    let outcome = part.stage(0)?.run(&format!("{}{word}", part.given()?));
    ensure!(outcome.error.is_none(), "with no keys, it fails: {outcome}");
    Ok(block("sh", &format!("cargo run --bin {} -- {file} -e {word}", part.argument(0)?)))
}
