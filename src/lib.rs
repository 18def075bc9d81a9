//! Vitrine, a search and display portal for digital collections.

mod ingest;
mod record;
mod site;
mod text;
