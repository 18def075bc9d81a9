//! `vitrine export`.

use std::io::{BufWriter, Write, stdout};
use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueEnum};
use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::index::tell_findings;
use super::say;
use crate::display::{Presenter, Urls};
use crate::ingest::read_site;
use crate::record::{Detail, Record};
use crate::site::Site;

#[derive(Args)]
pub struct Arguments {
    /// A site folder, one collection's folder, or one record file
    site: PathBuf,
    #[arg(long, value_enum, default_value = "jsonl")]
    format: Format,
    /// Accepted as by the other commands, and not used: an export needs no index
    #[arg(long, value_name = "DIR", hide = true)]
    state: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Jsonl,
}

fn each_published(site: &Site, mut take: impl FnMut(Vec<&Record>) -> Result<()>) -> Result<crate::ingest::Report> {
    read_site(site, |entries| {
        take(entries.iter().map(|entry| &entry.record).filter(|record| !record.withheld).collect())
    })
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let site = Site::open(&arguments.site)?;
    // A first reading finds a file that cannot be read before any output, and the records that others point to.
    let mut wanted = HashSet::default();
    let report = each_published(&site, |records| {
        let values = records.iter().flat_map(|record| &record.values);
        wanted.extend(
            values.filter_map(|value| if let Detail::Record(id) = &value.detail { Some(id.clone()) } else { None }),
        );
        Ok(())
    })?;
    tell_findings(&report, &|line| say(line));
    let mut titles = HashMap::default();
    if !wanted.is_empty() {
        each_published(&site, |records| {
            titles.extend(
                records
                    .iter()
                    .filter(|record| wanted.contains(&record.id))
                    .map(|record| (record.id.clone(), record.title().to_owned())),
            );
            Ok(())
        })?;
    }
    let urls = Urls::new(&site.settings, "");
    let presenter = Presenter { site: &site, urls: &urls, title_of: Box::new(|id| titles.get(id).cloned()) };
    let mut out = BufWriter::new(stdout().lock());
    each_published(&site, |records| {
        let written: Vec<String> = records
            .par_iter()
            .map(|record| Ok(serde_json::to_string(&presenter.json(record))? + "\n"))
            .collect::<Result<_>>()?;
        Ok(written.iter().try_for_each(|text| out.write_all(text.as_bytes()))?)
    })?;
    Ok(out.flush()?)
}
