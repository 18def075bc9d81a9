//! `/metrics` for Prometheus, and `/healthz`.

use std::fmt::Write;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use axum::http::StatusCode;
use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};

use super::failure::Failure;
use super::visit::Visit;

const BUCKETS: [f64; 9] = [0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1.0, 5.0, f64::INFINITY];

pub struct Metrics {
    by_status: [AtomicU64; 600],
    by_duration: [AtomicU64; BUCKETS.len()],
    microseconds: AtomicU64,
}

impl Default for Metrics {
    fn default() -> Self {
        Self {
            by_status: [const { AtomicU64::new(0) }; _],
            by_duration: Default::default(),
            microseconds: AtomicU64::new(0),
        }
    }
}

impl Metrics {
    pub fn count(&self, status: StatusCode, took: Duration) {
        let bucket = BUCKETS.iter().position(|most| took.as_secs_f64() <= *most).unwrap_or(0);
        for counter in self.by_status.get(usize::from(status.as_u16())).into_iter().chain([&self.by_duration[bucket]]) {
            counter.fetch_add(1, Relaxed);
        }
        self.microseconds.fetch_add(took.as_micros() as u64, Relaxed);
    }
}

pub fn metrics(visit: &Visit) -> Result<Response, Failure> {
    let (app, generation, mut text) = (&visit.app, &visit.catalog().generation, String::new());
    let mut family = |name: &str, kind: &str, help: &str, samples: Vec<(String, f64)>| {
        let _ = writeln!(text, "# HELP vitrine_{name} {help}\n# TYPE vitrine_{name} {kind}");
        text.extend(samples.iter().map(|(suffix, value)| format!("vitrine_{name}{suffix} {value}\n")));
    };
    let statuses =
        app.metrics.by_status.iter().map(|count| count.load(Relaxed)).enumerate().filter(|(_, count)| *count > 0);
    family(
        "requests_total",
        "counter",
        "Requests answered.",
        statuses.map(|(status, count)| (format!("{{status=\"{status}\"}}"), count as f64)).collect(),
    );
    let (mut total, mut durations) = (0.0, Vec::new());
    for (most, count) in BUCKETS.iter().zip(&app.metrics.by_duration) {
        total += count.load(Relaxed) as f64;
        durations.push((format!("_bucket{{le=\"{}\"}}", most.to_string().replace("inf", "+Inf")), total));
    }
    durations.extend([("_sum".into(), app.metrics.microseconds.load(Relaxed) as f64 / 1e6), ("_count".into(), total)]);
    family("request_seconds", "histogram", "Time until a response starts.", durations);
    let queues = [("search", &app.searches), ("image", &app.pictures)]
        .map(|(name, queue)| (format!("{{queue=\"{name}\"}}"), queue.waiting() as f64));
    family("queue_waiting", "gauge", "Requests waiting for a worker.", queues.into());
    family("records", "gauge", "Records being served.", vec![(String::new(), generation.records().len() as f64)]);
    family(
        "generation_info",
        "gauge",
        "The generation being served.",
        vec![(format!("{{name={:?}}}", generation.name()), 1.0)],
    );
    Ok(([(CONTENT_TYPE, "text/plain; version=0.0.4"), (CACHE_CONTROL, "no-store")], text).into_response())
}

pub fn health(_: &Visit) -> Result<Response, Failure> {
    Ok(([(CACHE_CONTROL, "no-store")], "ok\n").into_response())
}
