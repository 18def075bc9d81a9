//! The one place where bytes become text: gzip, byte-order marks and encodings.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use anyhow::Result;
use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use super::report::{Place, Report};
use super::rules;

const CHUNK: usize = 256 << 10;
/// An encoding is judged by this much. Beyond it UTF-8 is assumed, and stray bytes are still mended.
const SURVEYED: u64 = 64 << 20;

/// A text file whose encoding is known.
pub struct TextFile {
    path: PathBuf,
    pub encoding: &'static Encoding,
    /// A word that shows the effect of the guess, if the encoding was one.
    guessed_from: Option<String>,
    /// The start of the text, by which its format is judged.
    pub head: String,
}

impl TextFile {
    pub fn examine(path: &Path, configured: Option<&'static Encoding>) -> Result<Self> {
        let mut start = Vec::new();
        bytes(path)?.take(1024).read_to_end(&mut start)?;
        let marked = Encoding::for_bom(&start).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(&start));
        let (encoding, guessed_from) = match marked.or(configured).or_else(|| declared(&start)) {
            Some(encoding) => (encoding, None),
            None => guess(path)?,
        };
        let mut file = Self { path: path.into(), encoding, guessed_from, head: String::new() };
        let mut head = Vec::new();
        file.open()?.take(CHUNK as u64).read_to_end(&mut head)?;
        file.head = String::from_utf8_lossy(&head).into_owned();
        Ok(file)
    }

    /// The text as UTF-8, without a byte-order mark.
    pub fn open(&self) -> io::Result<impl BufRead + use<>> {
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(Some(self.encoding).filter(|&encoding| encoding != UTF_8));
        let source = decoder.utf8_passthru(true).strip_bom(true).build(bytes(&self.path)?);
        Ok(Mended { source, unread: Vec::new(), text: Vec::new(), at: 0 })
    }

    pub fn report_guess(&self, place: Place, report: &mut Report) {
        if let Some(word) = &self.guessed_from {
            report.note(&rules::GUESSED_ENCODING, place, &format!("read as {}", self.encoding.name()), word);
        }
    }
}

fn bytes(path: &Path) -> io::Result<Box<dyn Read>> {
    let mut file = BufReader::new(File::open(path)?);
    Ok(if file.fill_buf()?.starts_with(&[0x1F, 0x8B]) { Box::new(MultiGzDecoder::new(file)) } else { Box::new(file) })
}

fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let zeros = |offset: usize| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0) > start.len() / 4, zeros(1) > start.len() / 4) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

/// The encoding that an XML declaration names. A claim of Unicode is not trusted, as it is often untrue.
fn declared(start: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(start);
    let declaration = start.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// UTF-8 if most of what is not ASCII is valid as that, else the likelier of Windows-1252 and Mac Roman.
fn guess(path: &Path) -> io::Result<(&'static Encoding, Option<String>)> {
    let mut source = BufReader::with_capacity(CHUNK, bytes(path)?.take(SURVEYED));
    let (mut valid, mut invalid, mut sample, mut chunk) = (0, 0, Vec::new(), Vec::new());
    while source.by_ref().take(CHUNK as u64).read_to_end(&mut chunk)? > 0 {
        // A chunk ends at a space, so that it does not end inside a character.
        source.by_ref().take(CHUNK as u64).read_until(b' ', &mut chunk)?;
        match str::from_utf8(&chunk) {
            Err(fault) if fault.error_len().is_some() || source.get_ref().limit() > 0 => {
                for word in chunk.split(|byte| b" \t\r\n,".contains(byte)).filter(|word| !word.is_ascii()) {
                    if str::from_utf8(word).is_ok() {
                        valid += 1;
                    } else {
                        invalid += 1;
                        if sample.len() < CHUNK {
                            sample.extend([word, b" "].concat());
                        }
                    }
                }
            }
            _ => valid += chunk.iter().filter(|&&byte| byte >= 0xC0).count(),
        }
        chunk.clear();
    }
    let reading = |encoding: &'static Encoding| encoding.decode_without_bom_handling(&sample).0;
    let legacy =
        if plausibility(&reading(MACINTOSH)) > plausibility(&reading(WINDOWS_1252)) { MACINTOSH } else { WINDOWS_1252 };
    let (encoding, strays) = if valid >= invalid { (UTF_8, WINDOWS_1252) } else { (legacy, legacy) };
    Ok((encoding, reading(strays).split(' ').next().filter(|_| invalid > 0).map(str::to_owned)))
}

/// How much a text looks like words of a western European language.
fn plausibility(text: &str) -> i64 {
    let chars: Vec<char> = [' '].into_iter().chain(text.chars()).collect();
    let score = |window: &[char]| match *window {
        [_, c, _] if c.is_ascii() => 0,
        [before, c, _] if c.is_uppercase() && before.is_lowercase() => -3,
        [before, c, after] if c.is_lowercase() && !before.is_alphabetic() && after.is_uppercase() => -3,
        [before, '’', after] if before.is_alphabetic() && after.is_alphabetic() => 3,
        [before, '–' | '—', after] if before.is_numeric() && after.is_numeric() => 3,
        [before, '“' | '‘', _] if !before.is_alphanumeric() => 3,
        [_, '”' | '’', after] if !after.is_alphanumeric() => 3,
        [_, '–' | '—' | '…' | '©' | '°' | '£' | '½', _] => 1,
        [_, c, _] if "àáâãäåæçèéêëíîïñóôöøúûüßÉÅÖØÜÁ".contains(c) => 2,
        [_, c, _] if c.is_alphabetic() => 0,
        _ => -2,
    };
    chars.windows(3).map(score).sum()
}

/// Reads a byte that is not UTF-8 as Windows-1252: such bytes come from text pasted into a UTF-8 file.
struct Mended<R> {
    source: R,
    unread: Vec<u8>,
    text: Vec<u8>,
    at: usize,
}

impl<R: Read> BufRead for Mended<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.at == self.text.len() {
            self.text.clear();
            self.at = 0;
            let is_last = self.source.by_ref().take(CHUNK as u64).read_to_end(&mut self.unread)? < CHUNK;
            // A character that may go on in the next chunk waits for it.
            let open = self.unread.iter().rev().take(3).position(|&byte| byte >= 0xC0).filter(|_| !is_last);
            let whole = self.unread.len() - open.map_or(0, |back| back + 1);
            if str::from_utf8(&self.unread[..whole]).is_ok() {
                self.text.extend_from_slice(&self.unread[..whole]);
            } else {
                for piece in self.unread[..whole].utf8_chunks() {
                    self.text.extend(piece.valid().bytes());
                    self.text.extend(WINDOWS_1252.decode_without_bom_handling(piece.invalid()).0.bytes());
                }
            }
            self.unread.drain(..whole);
        }
        Ok(&self.text[self.at..])
    }

    fn consume(&mut self, amount: usize) {
        self.at += amount;
    }
}

impl<R: Read> Read for Mended<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let amount = self.fill_buf()?.read(out)?;
        self.consume(amount);
        Ok(amount)
    }
}
