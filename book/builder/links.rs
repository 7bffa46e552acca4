//! Checks that every link leads somewhere, and that no page loads anything from elsewhere.

use crate::files::{checkout, files, read};
use anyhow::{Result, ensure};
use pulldown_cmark::{Event, Options, Parser, Tag};
use std::path::Path;

pub fn check_site(site: &Path) -> Result<()> {
    for page in files(site, "html")? {
        let html = read(&page)?;
        for tag in html.split('<').filter_map(|rest| rest.split('>').next()) {
            let Some(url) = attribute(tag, "href").or(attribute(tag, "src")) else { continue };
            if url.contains("//") {
                ensure!(tag.starts_with("a "), "{} loads {url}", page.display());
            } else if !tag.starts_with("base ") {
                ensure!(leads_somewhere(&page, url), "{}: dead link to {url}", page.display());
            }
        }
    }
    Ok(())
}

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    tag.split_once(&format!(" {name}=\""))?.1.split('"').next()
}

fn leads_somewhere(page: &Path, url: &str) -> bool {
    let (file, fragment) = url.split_once('#').unwrap_or((url, ""));
    let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    let has_fragment =
        || read(&target).is_ok_and(|html| html.contains(&format!("id=\"{fragment}\"")));
    target.exists() && (fragment.is_empty() || has_fragment())
}

/// The README is not part of the book, but its links are held to the same.
pub fn check_readme() -> Result<()> {
    let readme = read(&checkout().join("README.md"))?;
    for event in Parser::new_ext(&readme, Options::ENABLE_TABLES) {
        if let Event::Start(Tag::Link { dest_url: url, .. } | Tag::Image { dest_url: url, .. }) =
            event
        {
            let file = url.split('#').next().unwrap_or_default();
            ensure!(
                url.contains("//") || checkout().join(file).exists(),
                "README.md: dead link to {url}"
            );
        }
    }
    Ok(())
}
