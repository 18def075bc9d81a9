//! Asks a repository, waiting when it says to.

use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use chrono::{DateTime, Utc};

use super::response::Response;
use crate::record::is_web_url;

const TIMEOUT: Duration = Duration::from_secs(300);
const RESPONSE_BYTES: u64 = 512 << 20;
/// How often one request is made: more when the repository asks for patience than when it just fails.
const PATIENT_TRIES: u32 = 20;
const TRIES: u32 = 3;
/// Asked to wait longer, the harvest stops, to be resumed by a later run.
const LONGEST_WAIT: Duration = Duration::from_secs(3600);

pub struct Client<'c> {
    pub url: String,
    agent: ureq::Agent,
    tell: &'c dyn Fn(&str),
}

impl<'c> Client<'c> {
    pub fn new(url: &str, tell: &'c dyn Fn(&str)) -> Result<Self> {
        ensure!(is_web_url(url), "“{url}” is not an http or https address");
        let config = ureq::Agent::config_builder().http_status_as_error(false).timeout_global(Some(TIMEOUT));
        let agent = config.user_agent(concat!("Vitrine/", env!("CARGO_PKG_VERSION"))).build().into();
        // An address copied from a browser often still has a request on it.
        Ok(Self { url: url.split("?verb=").next().unwrap_or(url).into(), agent, tell })
    }

    pub fn ask(&self, arguments: &[(&str, &str)]) -> Result<Response> {
        let mut tries = 0;
        loop {
            tries += 1;
            let (fault, asked_to_wait) = match self.agent.get(&self.url).query_pairs(arguments.iter().copied()).call() {
                Ok(mut reply) if reply.status() == 200 => {
                    match reply.body_mut().with_config().limit(RESPONSE_BYTES).read_to_vec() {
                        Ok(bytes) => {
                            return Response::read(&String::from_utf8_lossy(&bytes))
                                .with_context(|| format!("{} did not answer in OAI-PMH", self.url));
                        }
                        Err(fault) => (fault.into(), None),
                    }
                }
                Ok(reply) => {
                    let status = reply.status();
                    ensure!(status.is_server_error() || status == 429, "{} answered {status}", self.url);
                    (
                        anyhow!("it answered {status}"),
                        reply.headers().get("retry-after").and_then(|value| delay(value.to_str().ok()?)),
                    )
                }
                Err(fault) => (fault.into(), None),
            };
            let wait = asked_to_wait.unwrap_or(Duration::from_secs(tries.into()));
            if tries >= if asked_to_wait.is_some() { PATIENT_TRIES } else { TRIES } || wait > LONGEST_WAIT {
                return Err(
                    fault.context(format!("cannot harvest {} now; the same command goes on from here later", self.url))
                );
            }
            (self.tell)(&format!("Trying again in {} s: {fault}", wait.as_secs()));
            std::thread::sleep(wait);
        }
    }
}

/// `Retry-After` is a number of seconds or a date.
fn delay(header: &str) -> Option<Duration> {
    let until =
        || Some((DateTime::parse_from_rfc2822(header).ok()?.to_utc() - Utc::now()).to_std().unwrap_or_default());
    header.trim().parse().ok().map(Duration::from_secs).or_else(until)
}
