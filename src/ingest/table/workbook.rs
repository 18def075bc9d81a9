//! xlsx, xls and ods: every visible sheet with a known header is a table.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::panic::{AssertUnwindSafe, catch_unwind};

use anyhow::{Context, Result, anyhow, ensure};
use calamine::{Data, Ods, Reader, SheetVisible, Sheets, Xls, Xlsx};

use super::split::MOST_COLUMNS;
use super::{Layout, Line, Table, head};
use crate::ingest::file::{RecordFile, Sink, Want};
use crate::ingest::report::Place;
use crate::ingest::{Report, rules};
use crate::site::Limits;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";

/// A cell's row and column, from 0, and its content.
type Placed = ((u32, u32), Data);

pub fn recognises(magic: &[u8]) -> bool {
    magic == ZIP || magic == COMPOUND_FILE
}

pub fn read<'s>(file: &RecordFile<'s>, want: Want, report: &mut Report, sink: Sink<'_, 's>) -> Result<()> {
    // calamine indexes into what it reads, and a damaged workbook can make it panic.
    let attempt = catch_unwind(AssertUnwindSafe(|| read_sheets(file, want, report, sink)));
    attempt.unwrap_or_else(|_| Err(anyhow!("the workbook is damaged")))
}

fn read_sheets<'s>(file: &RecordFile<'s>, want: Want, report: &mut Report, sink: Sink<'_, 's>) -> Result<()> {
    let limits = &file.site.settings.limits;
    let (mut book, format) = open(file).context("it is not a workbook that can be opened")?;
    let sheets = book.sheets_metadata().to_vec();
    let (mut tables, mut unknown) = (0, None);
    for sheet in &sheets {
        let name = if sheets.len() == 1 { file.name.clone() } else { format!("{} [{}]", file.name, sheet.name).into() };
        let place = Place { file: name, row: 0 };
        let mut lines = lines(cells(&mut book, &sheet.name)?, limits.cell_bytes);
        let first = head(&mut lines)?;
        match Layout::find(&first, file).filter(|_| sheet.visible == SheetVisible::Visible) {
            Some(layout) => {
                tables += 1;
                let lines = first.into_iter().map(Ok).chain(lines);
                Table { file, place, format: format.into(), layout }.read(lines, want, report, sink)?;
            }
            None if first.is_empty() || want == Want::Media => {}
            None => {
                report.note(&rules::SKIPPED_SHEET, place, "", "");
                unknown.get_or_insert(first);
            }
        }
    }
    match unknown {
        Some(first) if tables == 0 => return Layout::unrecognised(&first),
        None if tables == 0 && want == Want::Records => report.note(&rules::EMPTY_FILE, file.place(), "", ""),
        _ => {}
    }
    Ok(())
}

fn open(file: &RecordFile) -> Result<(Sheets<BufReader<File>>, &'static str)> {
    let source = || File::open(file.path).map(BufReader::new);
    if !source()?.fill_buf()?.starts_with(ZIP) {
        return Ok((Sheets::Xls(Xls::new(source()?)?), "xls workbook"));
    }
    let mut archive = zip::ZipArchive::new(source()?)?;
    measure(&mut archive, &file.site.settings.limits)?;
    Ok(match archive.index_for_name("content.xml") {
        Some(_) => (Sheets::Ods(Ods::new(source()?)?), "ods workbook"),
        None => (Sheets::Xlsx(Xlsx::new(source()?)?), "xlsx workbook"),
    })
}

/// Refuses a workbook past the limits before any of it is held in memory. Declared sizes give the quick
/// answer, and may lie, so the parts are then unpacked and counted.
fn measure(archive: &mut zip::ZipArchive<BufReader<File>>, limits: &Limits) -> Result<()> {
    let Limits { workbook_bytes, cell_bytes, .. } = *limits;
    let within = |bytes: u64| {
        ensure!(
            bytes <= workbook_bytes,
            "it unpacks to more than the limit of {workbook_bytes} bytes (`workbook_bytes` under [limits] in site.toml)"
        );
        Ok(())
    };
    within(
        (0..archive.len())
            .try_fold(0_u64, |sum, n| archive.by_index_raw(n).map(|part| sum.saturating_add(part.size())))?,
    )?;
    let mut unpacked = 0;
    for n in 0..archive.len() {
        let mut part = BufReader::with_capacity(cell_bytes.clamp(1, 64 << 10), archive.by_index(n)?);
        let mut since_tag = 0;
        while let chunk @ [_, ..] = part.fill_buf()? {
            let length = chunk.len();
            since_tag = memchr::memrchr(b'<', chunk).map_or(since_tag + length, |at| length - at);
            unpacked += length as u64;
            within(unpacked)?;
            // Escaping can make a cell's XML a few times as long as its text.
            ensure!(since_tag / 6 <= cell_bytes, too_long(cell_bytes));
            part.consume(length);
        }
    }
    Ok(())
}

fn too_long(cell_bytes: usize) -> String {
    format!("a cell is longer than the limit of {cell_bytes} bytes (`cell_bytes` under [limits] in site.toml)")
}

/// An xlsx sheet is streamed, since one stray cell far out would make a full grid enormous.
fn cells<'b>(
    book: &'b mut Sheets<BufReader<File>>,
    sheet: &str,
) -> Result<Box<dyn Iterator<Item = Result<Placed>> + 'b>> {
    if let Sheets::Xlsx(book) = book {
        let mut reader = match book.worksheet_cells_reader(sheet) {
            Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(Box::new(std::iter::empty())),
            reader => reader?,
        };
        let cells = std::iter::from_fn(move || reader.next_cell().transpose());
        return Ok(Box::new(
            cells.map(|cell| Ok(cell.map(|cell| (cell.get_position(), cell.get_value().clone().into()))?)),
        ));
    }
    let grid = book.worksheet_range(sheet)?;
    let (top, left) = grid.start().unwrap_or_default();
    let placed =
        grid.used_cells().map(|(row, column, data)| Ok(((top + row as u32, left + column as u32), data.clone())));
    Ok(Box::new(placed.collect::<Vec<_>>().into_iter()))
}

fn lines(cells: impl Iterator<Item = Result<Placed>>, cell_bytes: usize) -> impl Iterator<Item = Result<Line>> {
    let mut cells = cells.filter(|cell| !matches!(cell, Ok((_, Data::Empty)))).peekable();
    let mut width = 0;
    std::iter::from_fn(move || {
        let row = cells.peek()?.as_ref().map_or(0, |((row, _), _)| *row);
        let (number, mut texts) = (u64::from(row) + 1, vec![String::new(); width]);
        while let Some(cell) = cells.next_if(|cell| !matches!(cell, Ok(((other, _), _)) if *other != row)) {
            let placed = cell.and_then(|((_, column), data)| {
                let (column, text) = (column as usize, as_shown(data));
                ensure!(text.len() <= cell_bytes, "row {number}: {}", too_long(cell_bytes));
                ensure!(column < MOST_COLUMNS, "row {number} has more than {MOST_COLUMNS} cells");
                texts.resize(texts.len().max(column + 1), String::new());
                texts[column] = text;
                Ok(())
            });
            if let Err(fault) = placed {
                return Some(Err(fault));
            }
        }
        // A sheet does not store its empty cells, so its rows are never short.
        width = texts.len();
        Some(Ok((number, texts)))
    })
}

fn as_shown(data: Data) -> String {
    match data {
        Data::String(text) => text,
        Data::DateTime(moment) if moment.is_datetime() && (1.0..2_958_466.0).contains(&moment.as_f64()) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02}")
        }
        Data::DateTimeIso(text) => text.split('T').next().unwrap_or_default().into(),
        other => other.to_string(),
    }
}
