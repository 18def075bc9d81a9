//! Keeps a running server on the newest whole generation.

use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result};

use super::Located;
use super::index::{self, VERIFIED_AT_ONCE};
use super::serve::log;
use crate::index::{State, fingerprint};
use crate::search::Catalog;
use crate::site::Site;
use crate::web::{App, Portal};

const PAUSE: Duration = Duration::from_millis(250);

pub struct Keeper {
    app: Arc<App>,
    located: Located,
    state: State,
    watch: bool,
    read_only: bool,
    /// The fingerprints of the site's files at the last look, and at the last build that failed.
    last_seen: u64,
    failed: Option<(u64, String)>,
    /// The generation whose checksums have been read.
    verified: String,
}

impl Keeper {
    pub fn new(app: Arc<App>, located: Located, state: State, watch: bool, read_only: bool) -> Self {
        Self { app, located, state, watch, read_only, last_seen: 0, failed: None, verified: String::new() }
    }

    pub fn run(mut self) {
        loop {
            std::thread::sleep(PAUSE);
            let tended = [self.follow_files(), self.follow_generation(), self.mend()];
            let trouble = tended.into_iter().find_map(Result::err).map(|fault| Arc::new(format!("{fault:#}")));
            if let Some(new) = trouble.as_ref().filter(|new| self.app.trouble.load().as_ref() != Some(*new)) {
                tracing::error!("{new}. The last good index is still being served");
            }
            self.app.trouble.store(trouble);
        }
    }

    /// Builds once for each state of the files, however often it is asked.
    fn build(&mut self, site: &Site) -> Result<()> {
        let files = fingerprint(site);
        if let Some((_, fault)) = self.failed.as_ref().filter(|(failed, _)| *failed == files) {
            anyhow::bail!("{fault}");
        }
        index::build(site, &self.state, false, &log)
            .inspect_err(|fault| self.failed = Some((files, format!("{fault:#}"))))
    }

    /// Waits until two looks agree, since a spreadsheet program saves in several steps.
    fn follow_files(&mut self) -> Result<()> {
        if !self.watch {
            return Ok(());
        }
        let site = Site::open(&self.located.site)?;
        let files = fingerprint(&site);
        let has_settled = std::mem::replace(&mut self.last_seen, files) == files;
        if has_settled && files != self.app.portal.load().catalog.generation.built_from() {
            self.build(&site)
        } else {
            Ok(())
        }
    }

    fn follow_generation(&self) -> Result<()> {
        let published = self.state.current();
        if published.is_none_or(|name| name == self.app.portal.load().catalog.generation.name()) {
            return Ok(());
        }
        let site = Site::open(&self.located.site)?;
        let generation = index::open(&site, &self.state).context("cannot move to the new index")?;
        let name = generation.name().to_owned();
        self.app.portal.store(Arc::new(Portal::new(Catalog::new(site, generation))?));
        tracing::info!(generation = name, "moved to a new index");
        Ok(())
    }

    /// Rebuilds the generation in use if its files turn out to be damaged.
    fn mend(&mut self) -> Result<()> {
        let portal = self.app.portal.load_full();
        let generation = &portal.catalog.generation;
        let is_due = generation.bytes() > VERIFIED_AT_ONCE && self.verified != generation.name();
        let checked = if is_due { generation.verify() } else { generation.check_lengths() };
        self.verified = generation.name().into();
        match checked {
            // A generation that has been replaced is removed, which is no damage.
            Err(fault) if self.state.current().is_none_or(|name| name == generation.name()) => {
                anyhow::ensure!(!self.read_only, "the index is damaged, and a replica cannot rebuild it: {fault:#}");
                if self.failed.is_none() {
                    tracing::error!("The index is being rebuilt: {fault:#}");
                }
                self.build(&Site::open(&self.located.site)?)
            }
            _ => Ok(()),
        }
    }
}
