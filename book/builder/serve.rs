//! Serves the book on loopback: static at once, live when it can be, and anew after each change.

use crate::live::Compiler;
use crate::site::Site;
use crate::watch::Watcher;
use anyhow::{Result, anyhow};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::{Component, Path, PathBuf};
use std::sync::{PoisonError, RwLock};
use std::time::SystemTime;
use std::{fs, thread};

/// The site, and a name for its latest build. A request waits while it is being built.
struct Shelf(RwLock<(Site, String)>);

pub fn serve(site: Site, compiler: Option<Compiler>, port: u16) -> Result<()> {
    let listener = TcpListener::bind(("127.0.0.1", port))
        .map_err(|error| anyhow!("cannot listen on port {port}: {error}; try another --port"))?;
    let address = listener.local_addr()?;
    let mut watcher = Watcher::new(&site.source);
    site.build()?;
    let shelf = &Shelf(RwLock::new((site, edition())));
    say(&format!("The book is at http://{address}/ until you press Ctrl-C"));

    thread::scope(|scope| {
        if let Some(compiler) = compiler {
            say("You can read it now. The examples will come alive when the stages are compiled.");
            scope.spawn(move || match compiler.run() {
                Ok(stages) => {
                    shelf.rebuild(Some(stages), &format!("The book is live at http://{address}/"));
                }
                Err(error) => eprintln!("error: {error:#}"),
            });
        }
        scope.spawn(move || {
            loop {
                watcher.wait();
                shelf.rebuild(None, "The book has been built again");
            }
        });
        // A browser opens connections that it may never use, so each needs a thread of its own.
        for connection in listener.incoming().flatten() {
            scope.spawn(move || shelf.answer(connection));
        }
    });
    Ok(())
}

impl Shelf {
    /// A mistake in a chapter is reported, and the next save may mend it.
    fn rebuild(&self, stages: Option<PathBuf>, news: &str) {
        let (site, name) = &mut *self.0.write().unwrap_or_else(PoisonError::into_inner);
        site.stages = stages.or(site.stages.take());
        match site.build() {
            Ok(()) => say(news),
            Err(error) => eprintln!("error: {error:#}"),
        }
        *name = edition();
    }

    /// One request, and one response. A browser that has gone away is no reason to complain.
    fn answer(&self, mut connection: TcpStream) -> io::Result<()> {
        let lines = BufReader::new((&connection).take(1 << 16)).lines().map_while(Result::ok);
        let head = Vec::from_iter(lines.take_while(|line| !line.is_empty()));
        let path = head.first().and_then(|line| line.split([' ', '?']).nth(1)?.strip_prefix('/'));
        let (status, (media_type, body)) = match path.and_then(|path| self.fetch(path)) {
            Some(found) => ("200 OK", found),
            None => ("404 Not Found", ("text/plain", b"The book has no such page.\n".to_vec())),
        };
        let head = format!(
            "HTTP/1.1 {status}\r\nContent-Type: {media_type}\r\nContent-Length: {}\r\n\
             Cache-Control: no-cache\r\nConnection: close\r\n\r\n",
            body.len()
        );
        connection.write_all(&[head.into_bytes(), body].concat())
    }

    fn fetch(&self, path: &str) -> Option<(&'static str, Vec<u8>)> {
        let (site, edition) = &*self.0.read().unwrap_or_else(PoisonError::into_inner);
        let path = if path.is_empty() { "index.html" } else { path };
        let mut body = match path {
            "edition" => edition.clone().into(),
            "reload.js" => include_bytes!("../live/reload.js").into(),
            _ => fs::read(inside(&site.out, Path::new(path))?).ok()?,
        };
        if path.ends_with(".html") {
            let script = format!(r#"<script type="module" src="/reload.js?edition={edition}">"#);
            body.extend(format!("{script}</script>\n").bytes());
        }
        Some((media_type(path), body))
    }
}

/// It differs from that of any earlier build, even by an earlier server.
fn edition() -> String {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros().to_string()
}

/// The server goes on even if nobody is listening to it any more.
fn say(news: &str) {
    writeln!(io::stdout(), "{news}").ok();
}

/// The file for a path, which can never be outside `folder`.
fn inside(folder: &Path, path: &Path) -> Option<PathBuf> {
    let stays_inside = path.components().all(|part| matches!(part, Component::Normal(_)));
    Some(folder.join(path)).filter(|file| stays_inside && file.is_file())
}

fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("json") => "application/json",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        _ => "application/octet-stream",
    }
}
