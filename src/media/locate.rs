//! Finds an object's files. Nothing outside the collection's media base is ever named.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::master::web_format;
use crate::record::media::image_extensions;
use crate::record::{Location, MediaKind, MediaObject, Record, Size};
use crate::site::Collection;
use crate::site::collection::MediaBase;

const IN_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b'/');

/// One part of one object.
#[derive(Clone, Copy)]
pub struct Part<'p> {
    pub collection: &'p Collection,
    pub object: &'p MediaObject,
    /// Counts from 1.
    pub number: u32,
}

/// What serves for one size of a part.
#[derive(Debug, PartialEq)]
pub enum Located {
    /// The browser loads it from elsewhere.
    Url(String),
    /// A file made for this size, or the one file of a recording or document.
    File(PathBuf),
    /// A picture to derive the size from.
    Master(PathBuf),
    Missing,
}

impl<'p> Part<'p> {
    /// Every part of every object of a record.
    pub fn all(collection: &'p Collection, record: &'p Record) -> impl Iterator<Item = Self> {
        record
            .media
            .iter()
            .flat_map(move |object| (1..=object.parts).map(move |number| Self { collection, object, number }))
    }

    pub fn locate(&self, size: Size) -> Located {
        if let Some(url) = self.url(size) {
            return Located::Url(url);
        }
        match self.sized(size) {
            // A size that was made as a TIFF, or is damaged, is of no use to a browser as it is.
            Some(file) if self.object.kind() == MediaKind::Image && web_format(&file).is_none() => {
                Located::Master(file)
            }
            Some(file) => Located::File(file),
            None if self.object.kind() == MediaKind::Image => {
                self.best_picture().map_or(Located::Missing, Located::Master)
            }
            None => self.master().map_or(Located::Missing, Located::File),
        }
    }

    /// The address of a size that lies on another server.
    pub fn url(&self, size: Size) -> Option<String> {
        let under =
            |base: &str, path: &str| Some(format!("{base}/{}", utf8_percent_encode(&steps(path)?.join("/"), IN_PATH)));
        match (&self.object.location, &self.collection.media_base) {
            (Location::External(urls), _) => urls.iter().find(|(own, _)| *own == size).map(|(_, url)| url.clone()),
            (Location::File(path), MediaBase::Url(base)) => under(base, path),
            (Location::Named { .. }, MediaBase::Url(base)) => {
                under(base, &self.patterned(size, self.object.extensions().first()?)?)
            }
            (_, MediaBase::Folder(_)) => None,
        }
    }

    /// The master, or where there is none the largest size that has a file.
    pub fn best_picture(&self) -> Option<PathBuf> {
        self.master().or_else(|| self.object.sizes.iter().rev().find_map(|&size| self.sized(size)))
    }

    /// The captions beside a recording: by the file's own name, or by the object's.
    pub fn captions(&self, size: Size) -> Option<PathBuf> {
        let named = || self.existing(&format!("{}.vtt", self.stem()?));
        self.existing(&self.patterned(size, "vtt").unwrap_or_default()).or_else(named)
    }

    /// Where the part is looked for, under the media base, for a message about a missing file.
    pub fn expected(&self) -> String {
        self.expected_in(self.object.size_or_default(None))
    }

    pub fn expected_in(&self, size: Size) -> String {
        let extensions = self.object.extensions();
        let extension = extensions.first().unwrap_or(&"");
        match (&self.object.location, self.patterned(size, extension), self.stem()) {
            (Location::File(path), ..) => path.clone(),
            (_, Some(sized), Some(stem)) => {
                format!("{} or {}.{extension}", sized.trim_start_matches('/'), stem.trim_start_matches('/'))
            }
            _ => String::new(),
        }
    }

    fn suffix(&self) -> String {
        if self.object.parts > 1 { format!("_{:02}", self.number) } else { String::new() }
    }

    /// The master's path without its extension.
    fn stem(&self) -> Option<String> {
        match &self.object.location {
            Location::Named { directory, object } => Some(format!("{directory}/{object}{}", self.suffix())),
            Location::File(path) => Some(path.rsplit_once('.')?.0.into()),
            Location::External(_) => None,
        }
    }

    fn patterned(&self, size: Size, extension: &str) -> Option<String> {
        let Location::Named { directory, object } = &self.object.location else { return None };
        let (suffix, folder) = (self.suffix(), size.folder(self.object.kind()));
        let values = [
            ("{folder}", folder),
            ("{part}", &suffix),
            ("{size}", size.letter()),
            ("{ext}", extension),
            ("{directory}", directory),
            ("{object}", object),
        ];
        Some(
            values.iter().fold(self.collection.media_pattern.clone(), |path, (placeholder, value)| {
                path.replace(placeholder, value)
            }),
        )
    }

    fn sized(&self, size: Size) -> Option<PathBuf> {
        in_any_case(self.object.extensions()).find_map(|extension| self.existing(&self.patterned(size, &extension)?))
    }

    fn master(&self) -> Option<PathBuf> {
        let mut extensions = self.object.extensions();
        if self.object.kind() == MediaKind::Image {
            for extension in image_extensions().filter(|extension| !self.object.extensions().contains(extension)) {
                extensions.push(extension);
            }
        }
        let stem = self.stem()?;
        let by_extension =
            || in_any_case(extensions).find_map(|extension| self.existing(&format!("{stem}.{extension}")));
        match &self.object.location {
            // An export's path starts at its own site's root, as in /objects/a.jpg, which may be our media base.
            Location::File(path) => {
                self.existing(path).or_else(|| self.existing(path.split_once('/')?.1)).or_else(by_extension)
            }
            _ => by_extension()
                .or_else(|| crate::record::media::format_of_name(&stem).and_then(|_| self.existing(&stem))),
        }
    }

    fn existing(&self, relative: &str) -> Option<PathBuf> {
        let MediaBase::Folder(base) = &self.collection.media_base else { return None };
        let path: PathBuf = [base.as_path()].into_iter().chain(steps(relative)?.into_iter().map(Path::new)).collect();
        // Links are followed, but only as far as they stay inside.
        let real = path.is_file().then(|| path.canonicalize().ok())??;
        real.starts_with(base.canonicalize().ok()?).then_some(real)
    }
}

/// A relative path's names, unless one of them is hidden, leads up, or names a drive.
fn steps(path: &str) -> Option<Vec<&str>> {
    let steps: Vec<&str> = path.split(['/', '\\']).filter(|step| !matches!(*step, "" | ".")).collect();
    steps.iter().all(|step| !step.starts_with('.') && !step.ends_with(':')).then_some(steps)
}

fn in_any_case(extensions: Vec<&str>) -> impl Iterator<Item = String> {
    extensions.clone().into_iter().map(String::from).chain(extensions.into_iter().map(str::to_ascii_uppercase))
}
