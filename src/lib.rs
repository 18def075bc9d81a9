//! Vitrine, a search and display portal for digital collections.

mod record;
mod site;
mod text;
