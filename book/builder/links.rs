//! Checks that every link leads somewhere, and that no page loads anything from elsewhere.

use crate::files::{checkout, files, read};
use anyhow::{Result, ensure};
use pulldown_cmark::{Event, Options, Parser, Tag};
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

/// The ids of each file that a link has led to, or `None` if there is no such file.
type Targets = HashMap<PathBuf, Option<HashSet<String>>>;

pub fn check_site(site: &Path) -> Result<()> {
    let mut targets = Targets::new();
    for page in files(site, "html")? {
        let html = read(&page)?;
        for tag in tags(&html) {
            let Some(url) = attribute(tag, " href=\"").or_else(|| attribute(tag, " src=\"")) else {
                continue;
            };
            if url.contains("//") {
                ensure!(tag.starts_with("a "), "{} loads {url}", page.display());
            } else if !tag.starts_with("base ") {
                let is_good = leads_somewhere(&page, url, &mut targets);
                ensure!(is_good, "{}: dead link to {url}", page.display());
            }
        }
    }
    Ok(())
}

fn tags(html: &str) -> impl Iterator<Item = &str> {
    html.split('<').filter(|rest| !rest.starts_with('/')).filter_map(|rest| rest.split('>').next())
}

/// The value that follows `start`, such as ` id="`.
fn attribute<'a>(tag: &'a str, start: &str) -> Option<&'a str> {
    tag.contains('=').then(|| tag.split_once(start)?.1.split('"').next()).flatten()
}

fn leads_somewhere(page: &Path, url: &str, targets: &mut Targets) -> bool {
    let (file, fragment) = url.split_once('#').unwrap_or((url, ""));
    let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    if fragment.is_empty() {
        return target.exists();
    }
    let ids = targets.entry(target).or_insert_with_key(|target| {
        let html = read(target).ok()?;
        Some(tags(&html).filter_map(|tag| attribute(tag, " id=\"")).map(str::to_owned).collect())
    });
    ids.as_ref().is_some_and(|ids| ids.contains(fragment))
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
