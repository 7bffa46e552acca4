//! What the standard asks of source files beyond stage 5: whole lines, going back, and `REQUIRE`.

use super::{Machine, Table, Throw, flag};
use std::collections::HashMap;
use std::sync::Arc;
use transforth_common::{Error, Line, Place, Result, Source, disk};
use transforth_stage4::layout::DP;
use transforth_stage5::System;

pub const WORDS: Table = &[
    ("OPEN-HANDLE", open),
    ("INCLUDED?", |m| m.pop_text().and_then(|name| m.push_was_included(&name))),
    ("FORGET-FILES", forget),
    ("TAKE-LINE", take_line),
    ("KEEP-LINES", keep_lines),
    ("REWIND", rewind),
    ("REPLAY", replay),
];

#[derive(Default)]
pub struct Sources {
    /// Each file that has been included, and where `HERE` stood.
    included: HashMap<String, i64>,
    /// A pipe cannot go back, so from a file's first `SAVE-INPUT` on, we keep its lines.
    kept: HashMap<i64, Vec<Arc<Line>>>,
    /// By handle, the line that is being interpreted. `READ-LINE` may have gone on past it.
    taken: Vec<Arc<Line>>,
    blocks: Vec<Loading>,
}

/// A block that is being loaded.
struct Loading {
    /// What `OUTER` holds meanwhile. It is greater for each input that is nested in another.
    input: i64,
    /// How many files were being interpreted when it began.
    files: usize,
    word: Place,
}

impl Sources {
    pub(super) fn taken(&self, handle: i64) -> Arc<Line> {
        self.taken.get(handle as usize).cloned().unwrap_or_default()
    }

    pub(super) fn enter_block(&mut self, input: i64, files: usize, word: Place) {
        self.leave_blocks(input);
        self.blocks.push(Loading { input, files, word });
    }

    pub fn leave_blocks(&mut self, input: i64) {
        while self.blocks.pop_if(|block| block.input >= input).is_some() {}
    }

    /// Puts the running words of the blocks in their places among those of the files.
    pub fn among(&self, mut words: Vec<Place>) -> Vec<Place> {
        for (earlier, block) in self.blocks.iter().enumerate() {
            words.insert((block.files + earlier).min(words.len()), block.word.clone());
        }
        words
    }
}

/// Stage 5's, but it knows our library, notes the file for `REQUIRE`, and has the standard's codes.
fn open(m: &mut Machine) -> Result {
    let name = m.pop_text()?;
    m.files.catch_up()?;
    let identity = m.identify(&name);
    if let Some((path, text)) =
        m.library.in_library(&name).filter(|it| Some(&it.0) == identity.as_ref())
    {
        m.push_text(&path)?;
        m.system.files.open(Source::text(&path, text)).and_then(|handle| m.push(handle))?;
    } else {
        m.push_text(&name)?;
        m.system.open().map_err(|error| match error {
            Error::Message(message) if identity.is_none() => Throw::NoFile.saying(message),
            Error::Message(message) => Throw::File.saying(message),
            other => other,
        })?;
    }
    let here = m.fetch(DP)?;
    identity.into_iter().for_each(|file| _ = m.sources.included.entry(file).or_insert(here));
    Ok(())
}

/// The dictionary has been cut back, and what we knew of the part that has gone is wrong.
fn forget(m: &mut Machine) -> Result {
    let here = m.fetch(DP)?;
    m.cut_back = Some(m.cut_back.map_or(here, |lowest| lowest.min(here)));
    m.sources.included.retain(|_, at| *at <= here);
    m.origins.latest().cloned().into_iter().for_each(|word| m.origins.note(here, word));
    Ok(())
}

/// `( addr room handle -- u )`. Copies the line from the current byte on, if it fits.
fn take_line(m: &mut Machine) -> Result {
    let (handle, (address, room)) = (m.pop()?, m.pop_pair()?);
    let file = m.source(handle)?;
    let (line, from) = (file.line.clone(), file.last);
    (file.last, file.next) = (line.text.len(), line.text.len() + 1);

    let rest = line.text.as_bytes().get(from..).unwrap_or_default();
    if rest.len() as i64 > room {
        return Err(Error::LineTooLong);
    }
    m.memory().store_bytes(address, rest)?;
    m.keep(handle)?;
    let taken = &mut m.sources.taken;
    taken.resize(taken.len().max(handle as usize + 1), line.clone());
    taken[handle as usize] = line.clone();
    m.push(rest.len() as i64)
}

/// `( handle -- line )`
fn keep_lines(m: &mut Machine) -> Result {
    let handle = m.pop()?;
    let line = m.sources.taken(handle);
    if m.kept(handle)?.is_none() {
        m.sources.kept.insert(handle, vec![line.clone()]);
    }
    m.push(line.number as i64)
}

/// `( line handle -- flag )`
fn rewind(m: &mut Machine) -> Result {
    let (number, handle) = m.pop_pair()?;
    let found = m.go_to_line(handle, usize::try_from(number).unwrap_or(0))?;
    m.push(flag(found))
}

/// `( handle -- )`. If the file is at the end of a line, and has the next one already, uses it.
fn replay(m: &mut Machine) -> Result {
    let handle = m.pop()?;
    m.keep(handle)?;
    let file = m.source(handle)?;
    let (is_at_end, next) = (file.next > file.line.text.len(), file.line.number + 1);
    if is_at_end { m.go_to_line(handle, next).map(drop) } else { Ok(()) }
}

impl Machine {
    /// What all the names of the file that `INCLUDE` would open have in common, if there is one.
    fn identify(&mut self, name: &str) -> Option<String> {
        let System { forth, files, .. } = &mut self.system;
        let on_disk = forth.io.host.disk().and_then(|disk| {
            let path = disk::locate(disk, name, &files.readers());
            disk.identify(&path).ok()
        });
        on_disk.or_else(|| self.library.in_library(name).map(|(path, _)| path))
    }

    /// A script that was named on the command line counts too, while it runs.
    fn push_was_included(&mut self, name: &str) -> Result {
        let Some(identity) = self.identify(name) else { return self.push(0) };
        let script = self.system.files.readers().first().map(|&name| name.to_owned());
        let script = script.and_then(|name| self.host().disk()?.identify(&name).ok());
        self.push(flag(self.sources.included.contains_key(&identity) || script == Some(identity)))
    }

    /// A handle is used again after its file is closed, so the lines must be of the same source.
    fn kept(&mut self, handle: i64) -> Result<Option<&mut Vec<Arc<Line>>>> {
        let origin = self.source(handle)?.line.origin.clone();
        let is_ours = |lines: &&mut Vec<Arc<Line>>| Arc::ptr_eq(&lines[0].origin, &origin);
        Ok(self.sources.kept.get_mut(&handle).filter(is_ours))
    }

    fn keep(&mut self, handle: i64) -> Result {
        let line = self.source(handle)?.line.clone();
        let is_new =
            |kept: &&mut Vec<Arc<Line>>| kept.last().is_some_and(|it| it.number < line.number);
        self.kept(handle)?.filter(is_new).into_iter().for_each(|kept| kept.push(line.clone()));
        Ok(())
    }

    fn go_to_line(&mut self, handle: i64, number: usize) -> Result<bool> {
        let line = self.kept(handle)?.and_then(|lines| {
            let at = lines.binary_search_by_key(&number, |line| line.number);
            at.ok().map(|at| lines[at].clone())
        });
        let Some(line) = line else { return Ok(false) };
        let file = self.source(handle)?;
        file.supply(Some(line));
        file.last = 0;
        Ok(true)
    }
}
