//! Serves the built book on loopback.

use anyhow::{Result, anyhow};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::{Component, Path, PathBuf};
use std::{fs, thread};

pub fn serve(site: &Path, port: u16) -> Result<()> {
    let listener = TcpListener::bind(("127.0.0.1", port))
        .map_err(|error| anyhow!("cannot listen on port {port}: {error}; try another --port"))?;
    println!("The book is at http://{}/ until you press Ctrl-C", listener.local_addr()?);
    // A browser opens connections that it may never use, so each needs a thread of its own.
    for connection in listener.incoming().flatten() {
        let site = site.to_owned();
        thread::spawn(move || answer(&site, connection));
    }
    Ok(())
}

/// One request, and one response. A browser that has gone away is no reason to complain.
fn answer(site: &Path, mut connection: TcpStream) -> io::Result<()> {
    let lines = BufReader::new((&connection).take(1 << 16)).lines().map_while(Result::ok);
    let head = Vec::from_iter(lines.take_while(|line| !line.is_empty()));
    let path = head.first().and_then(|line| locate(site, line.split(' ').nth(1)?));
    let (status, media_type, body) = match path {
        Some(path) => ("200 OK", media_type(&path), fs::read(path)?),
        None => ("404 Not Found", "text/plain", b"The book has no such page.\n".to_vec()),
    };
    let headers = format!(
        "Content-Type: {media_type}\r\nContent-Length: {}\r\nConnection: close",
        body.len()
    );
    connection
        .write_all(&[format!("HTTP/1.1 {status}\r\n{headers}\r\n\r\n").into_bytes(), body].concat())
}

/// The file for a URL, which can never be outside `site`.
fn locate(site: &Path, url: &str) -> Option<PathBuf> {
    let path = url.split('?').next()?.strip_prefix('/')?;
    let path = Path::new(if path.is_empty() { "index.html" } else { path });
    let stays_inside = path.components().all(|part| matches!(part, Component::Normal(_)));
    Some(site.join(path)).filter(|file| stays_inside && file.is_file())
}

fn media_type(path: &Path) -> &'static str {
    match path.extension().and_then(|extension| extension.to_str()) {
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
