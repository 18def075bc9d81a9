//! Whether a record's media is there, can be read, and can be seen by anyone.

use super::rules;
use crate::ingest::Entry;
use crate::media::locate::{Located, Part};
use crate::media::master::Master;
use crate::record::Location;
use crate::record::media::OPEN_POLICY;
use crate::site::Site;

/// The house format's limit.
const LONGEST_OBJECT_ID: usize = 24;

pub fn inspect(entry: &mut Entry, site: &Site) {
    let Entry { record, collection, notes, .. } = entry;
    for object in &record.media {
        for handle in object
            .terms
            .policies
            .iter()
            .filter(|handle| *handle != OPEN_POLICY && !site.settings.policies.contains_key(*handle))
        {
            notes.add(&rules::UNDEFINED_POLICY, "Media", handle);
        }
        if let Location::Named { object: id, .. } = &object.location
            && (id.chars().count() > LONGEST_OBJECT_ID || id.contains(' '))
        {
            notes.add(&rules::AWKWARD_ID, "Media", id);
        }
    }
    for part in Part::all(collection, record) {
        let located: Vec<Located> = part.object.sizes.iter().map(|&size| part.locate(size)).collect();
        if let Some(at) = located.iter().position(|found| *found == Located::Missing) {
            notes.add(&rules::MISSING_MEDIA, "Media", &part.expected_in(part.object.sizes[at]));
        } else if let Some(Located::Master(path)) = located.iter().find(|found| matches!(found, Located::Master(_)))
            && let Err(fault) = Master::open(path, site.settings.limits.image_megapixels)
        {
            notes.add(&rules::UNREADABLE_MEDIA, "Media", &site.name(path)).fix =
                Some(format!("Replace it: {fault:#}."));
        }
    }
}
