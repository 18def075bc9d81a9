//! Vitrine, a search and display portal for digital collections.

mod display;
mod files;
mod index;
mod ingest;
mod media;
mod record;
mod search;
mod site;
mod text;
