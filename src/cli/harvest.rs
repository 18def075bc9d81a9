//! `vitrine harvest`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use super::say;
use crate::protocols::harvest::{Outcome, Source, harvest};
use crate::text::{counted, thousands};

#[derive(Args)]
pub struct Arguments {
    /// The repository's OAI-PMH base URL
    url: String,
    /// The collection folder to keep up to date; it is made if need be
    dir: PathBuf,
    /// Only this set
    #[arg(long)]
    set: Option<String>,
    /// The metadata format: any prefix that gives Dublin Core, MODS or MARCXML
    #[arg(long, default_value = "oai_dc")]
    prefix: String,
    /// Take every record again, and not only what changed since the last harvest
    #[arg(long)]
    full: bool,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let source =
        Source { url: &arguments.url, set: arguments.set.as_deref(), prefix: &arguments.prefix, full: arguments.full };
    let Outcome { file, received, deleted, total } = harvest(&source, &arguments.dir, &|line| say(line))?;
    say(format_args!(
        "{} new or changed, {} deleted; {} holds {}",
        thousands(received),
        thousands(deleted),
        file.display(),
        counted(total, "record")
    ));
    Ok(())
}
