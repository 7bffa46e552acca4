//! Runs the reader's own Forth on one source, within limits of time and output.
//!
//! No shell is involved: a source reaches the program only as bytes in a file or on its input.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};
use transforth_common::cases::Outcome;
use transforth_common::limits::CASE_OUTPUT;
use wait_timeout::ChildExt;

/// How long to wait for more output from a program that has gone. A child may hold its pipe.
const GRACE: Duration = Duration::from_secs(1);

pub struct Program<'a> {
    name: &'a OsStr,
    arguments: &'a [OsString],
    timeout: Duration,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Succeeded,
    /// It chose to exit with a status other than 0.
    Failed,
    /// It was killed by a signal or an exception, or for printing without end.
    Crashed,
    Hung,
}

impl<'a> Program<'a> {
    pub fn new(command: &'a [OsString], timeout: Duration) -> Option<Self> {
        let (name, arguments) = command.split_first()?;
        Some(Self { name, arguments, timeout })
    }

    /// An `Err` means that the program could not be started.
    pub fn run(&self, source: &str) -> Result<(Ending, Outcome), String> {
        self.try_run(source).map_err(|error| format!("cannot run {}: {error}", self.name.display()))
    }

    fn try_run(&self, source: &str) -> io::Result<(Ending, Outcome)> {
        let folder = tempfile::tempdir()?;
        let file = folder.path().join("case.fth");
        fs::write(&file, format!("{source}\n"))?;

        let mut child =
            self.command(&file)?.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let (stdout, stderr) = (listen(child.stdout.take()), listen(child.stderr.take()));
        let status = child.wait_timeout(self.timeout)?;
        if status.is_none() {
            child.kill()?;
            child.wait()?;
        }
        let (output, complaint) = (gather(&stdout), gather(&stderr));
        let (ending, error) = self.judge(status, &output, &complaint);
        let output = String::from_utf8_lossy(&output).replace("\r\n", "\n");
        Ok((ending, Outcome { output, error }))
    }

    fn command(&self, file: &Path) -> io::Result<Command> {
        let fill = |argument: &OsString| match argument.to_str() {
            Some(text) => text.replace("{}", &file.to_string_lossy()).into(),
            None => argument.clone(),
        };
        let arguments: Vec<OsString> = self.arguments.iter().map(fill).collect();
        let stdin =
            if arguments == self.arguments { File::open(file)?.into() } else { Stdio::null() };
        let mut command = Command::new(self.name);
        command.args(arguments).stdin(stdin);
        Ok(command)
    }

    fn judge(
        &self,
        status: Option<ExitStatus>,
        output: &[u8],
        complaint: &[u8],
    ) -> (Ending, Option<String>) {
        match status {
            _ if output.len() > CASE_OUTPUT => {
                (Ending::Crashed, Some(format!("printed more than {CASE_OUTPUT} bytes")))
            }
            None => (Ending::Hung, Some(format!("still running after {:?}", self.timeout))),
            Some(status) if status.success() => (Ending::Succeeded, None),
            Some(status) => {
                let (ending, how) = match status.code() {
                    Some(code) if is_exception(code) => {
                        (Ending::Crashed, format!("exception {code:#X}"))
                    }
                    Some(code) => (Ending::Failed, format!("exit status {code}")),
                    None => (Ending::Crashed, status.to_string()),
                };
                let complaint = String::from_utf8_lossy(complaint);
                let first = complaint.lines().find(|line| !line.trim().is_empty());
                (ending, Some(first.map_or(how.clone(), |line| format!("{how}: {line}"))))
            }
        }
    }
}

/// Windows has no signals. A program that crashes there ends with the code of its exception, such
/// as `C0000005`. The small negative numbers above those are a program's own choice.
fn is_exception(code: i32) -> bool {
    cfg!(windows) && (0x8000_0000..0xF000_0000).contains(&code.cast_unsigned())
}

/// Reads a pipe on a thread of its own, and hangs up a little beyond the limit of output.
fn listen(pipe: Option<impl Read + Send + 'static>) -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    if let Some(mut pipe) = pipe.map(|pipe| pipe.take(CASE_OUTPUT as u64 + 1)) {
        thread::spawn(move || {
            let mut buffer = [0; 8192];
            while let Ok(length @ 1..) = pipe.read(&mut buffer)
                && sender.send(buffer[..length].to_vec()).is_ok()
            {}
        });
    }
    receiver
}

fn gather(chunks: &Receiver<Vec<u8>>) -> Vec<u8> {
    let deadline = Instant::now() + GRACE;
    let next = || chunks.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok();
    std::iter::from_fn(next).flatten().collect()
}
