//! An OAI-PMH harvester that keeps one file of a collection folder up to date.
//!
//! Pages are spooled in a hidden folder, with the token that leads to the next. Only a finished list is merged
//! into the record file, and by a rename, so an interrupted harvest loses nothing and the next run goes on from it.

mod client;
pub mod response;

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use chrono::{DateTime, TimeDelta};
use foldhash::{HashMap, HashSet};
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use self::client::Client;
use self::response::{Harvested, Response};
use super::XML_DECLARATION;
use crate::files::replace_file;

/// The next harvest starts this much earlier, for a change that was being published as this one began.
const OVERLAP: TimeDelta = TimeDelta::seconds(2);

/// What to harvest.
pub struct Source<'s> {
    pub url: &'s str,
    pub set: Option<&'s str>,
    pub prefix: &'s str,
    /// Takes every record again, which also drops those that a repository removed without saying so.
    pub full: bool,
}

/// What a harvest did to the record file.
pub struct Outcome {
    pub file: PathBuf,
    pub received: usize,
    pub deleted: usize,
    pub total: usize,
}

/// What one run leaves for the next.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Bookmark {
    prefix: String,
    /// When the last finished harvest began, by the repository's clock.
    since: Option<String>,
    unfinished: Option<Progress>,
}

#[derive(Serialize, Deserialize)]
struct Progress {
    began: String,
    pages: usize,
    /// Empty once the last page is spooled.
    token: String,
}

pub fn harvest(source: &Source, folder: &Path, tell: &dyn Fn(&str)) -> Result<Outcome> {
    let client = Client::new(source.url, tell)?;
    let identity = client.ask(&[("verb", "Identify")])?.successful()?;
    let name = format!("oai-{:08x}", xxh3_64(format!("{} {:?}", client.url, source.set).as_bytes()) >> 32);
    let (file, spool) = (folder.join(format!("{name}.xml")), folder.join(".harvest").join(name));
    fs::create_dir_all(&spool).with_context(|| format!("cannot write in {}", folder.display()))?;
    let lock = File::create(spool.join("lock"))?;
    ensure!(lock.try_lock().is_ok(), "another harvest of this repository into {} is running", folder.display());

    let marks = spool.join("bookmark.json");
    let save = |bookmark: &Bookmark| replace_file(&marks, |file| Ok(serde_json::to_writer_pretty(file, bookmark)?));
    let kept = fs::read(&marks).ok().and_then(|bytes| serde_json::from_slice::<Bookmark>(&bytes).ok());
    let kept =
        kept.filter(|kept| !source.full && kept.prefix == source.prefix && (kept.since.is_none() || file.exists()));
    let mut bookmark = kept.unwrap_or(Bookmark { prefix: source.prefix.into(), ..Bookmark::default() });
    let page = |n: usize| spool.join(format!("page-{n}.jsonl"));
    let (mut may_restart, mut tokens) = (true, HashSet::default());
    while bookmark.unfinished.as_ref().is_none_or(|progress| !progress.token.is_empty()) {
        let response = match &bookmark.unfinished {
            Some(progress) => client.ask(&[("verb", "ListRecords"), ("resumptionToken", &progress.token)])?,
            None => {
                let from = bookmark.since.as_deref().and_then(|since| from_argument(since, &identity));
                let optional = [("set", source.set), ("from", from.as_deref())]
                    .into_iter()
                    .filter_map(|(key, value)| Some((key, value?)));
                client.ask(
                    &[("verb", "ListRecords"), ("metadataPrefix", source.prefix)]
                        .into_iter()
                        .chain(optional)
                        .collect::<Vec<_>>(),
                )?
            }
        };
        if response.error_code() == Some("badResumptionToken") && std::mem::take(&mut may_restart) {
            tell("The repository has forgotten where the harvest stood, so the list starts again");
            (bookmark.unfinished, tokens) = (None, HashSet::default());
            continue;
        }
        let response =
            if response.error_code() == Some("noRecordsMatch") { response } else { response.successful()? };
        let (token, began) = (response.text("resumptionToken").to_owned(), response.text("responseDate").to_owned());
        if !tokens.insert(token.clone()) {
            bail!("the repository gave the resumption token “{token}” twice, so its list would never end");
        }
        let progress = bookmark.unfinished.get_or_insert(Progress { began, pages: 0, token: String::new() });
        replace_file(&page(progress.pages), |file| {
            response.records.iter().try_for_each(|record| Ok(writeln!(file, "{}", serde_json::to_string(record)?)?))
        })?;
        (progress.pages, progress.token) = (progress.pages + 1, token);
        if progress.pages.is_multiple_of(100) {
            tell(&format!("{} pages so far", progress.pages));
        }
        save(&bookmark)?;
    }

    let Progress { began, pages, .. } = bookmark.unfinished.take().context("the harvest has no pages")?;
    let pages: Vec<PathBuf> = (0..pages).map(page).collect();
    let outcome = merge(file, bookmark.since.is_some(), &pages)?;
    // Without a date that can be read, the next harvest has to be a full one.
    save(&Bookmark { since: DateTime::parse_from_rfc3339(&began).is_ok().then_some(began), ..bookmark })?;
    pages.iter().try_for_each(fs::remove_file)?;
    let about = folder.join("collection.toml");
    if !about.exists() && !identity.text("repositoryName").is_empty() {
        replace_file(&about, |file| {
            Ok(writeln!(file, "title = {}", toml::Value::from(identity.text("repositoryName")))?)
        })?;
    }
    Ok(outcome)
}

fn from_argument(since: &str, identity: &Response) -> Option<String> {
    let from = DateTime::parse_from_rfc3339(since).ok()?.to_utc() - OVERLAP;
    Some(from.format(if identity.text("granularity").contains('T') { "%FT%TZ" } else { "%F" }).to_string())
}

/// Writes the record file anew: the earlier records that the pages do not mention, and the latest word on the others.
fn merge(file: PathBuf, keeps_earlier: bool, pages: &[PathBuf]) -> Result<Outcome> {
    let each_spooled = |take: &mut dyn FnMut(usize, Harvested) -> Result<()>| {
        let mut place = 0..;
        for page in pages {
            for line in BufReader::new(
                File::open(page).with_context(|| format!("cannot read {}; --full starts again", page.display()))?,
            )
            .lines()
            {
                take(place.next().unwrap_or(0), serde_json::from_str(&line?)?)?;
            }
        }
        anyhow::Ok(())
    };
    let mut latest: HashMap<String, (usize, bool)> = HashMap::default();
    each_spooled(&mut |place, record| {
        latest.insert(record.identifier, (place, record.is_deleted));
        Ok(())
    })?;
    let (mut received, mut deleted, mut kept) = (0, 0, 0);
    replace_file(&file, |out| {
        writeln!(out, "{XML_DECLARATION}<harvest>")?;
        if keeps_earlier {
            response::each_record(BufReader::new(File::open(&file)?), |record| {
                match latest.get(&record.identifier) {
                    Some((_, is_deleted)) => deleted += usize::from(*is_deleted),
                    None => kept += writeln!(out, "{}", record.xml).map(|()| 1)?,
                }
                Ok(())
            })?;
        }
        each_spooled(&mut |place, record| {
            if latest.get(&record.identifier) == Some(&(place, false)) {
                received += writeln!(out, "{}", record.xml).map(|()| 1)?;
            }
            Ok(())
        })?;
        Ok(writeln!(out, "</harvest>")?)
    })?;
    Ok(Outcome { file, received, deleted, total: kept + received })
}
