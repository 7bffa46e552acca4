//! Serves the built book on loopback.

use anyhow::{Result, anyhow};
use std::fs::File;
use std::path::{Component, Path, PathBuf};
use tiny_http::{Header, Response, Server};

pub fn serve(site: &Path, port: u16) -> Result<()> {
    let server = Server::http(("127.0.0.1", port))
        .map_err(|error| anyhow!("cannot listen on port {port}: {error}; try another --port"))?;
    println!("The book is at http://{}/ until you press Ctrl-C", server.server_addr());
    for request in server.incoming_requests() {
        let page = locate(site, request.url())
            .and_then(|path| Some((File::open(&path).ok()?, media_type(&path))));
        let response = match page {
            Some((file, media_type)) => Response::from_file(file).with_header(media_type).boxed(),
            None => {
                Response::from_string("The book has no such page.\n").with_status_code(404).boxed()
            }
        };
        // A browser that has gone away is no reason to stop.
        request.respond(response).ok();
    }
    Ok(())
}

/// The file for a URL, which can never be outside `site`.
fn locate(site: &Path, url: &str) -> Option<PathBuf> {
    let path = url.split('?').next()?.strip_prefix('/')?;
    let path = Path::new(if path.is_empty() { "index.html" } else { path });
    let stays_inside = path.components().all(|part| matches!(part, Component::Normal(_)));
    Some(site.join(path)).filter(|file| stays_inside && file.is_file())
}

fn media_type(path: &Path) -> Header {
    let media_type = match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("json") => "application/json",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        _ => "application/octet-stream",
    };
    Header::from_bytes("Content-Type", media_type).expect("a header of plain ASCII")
}
