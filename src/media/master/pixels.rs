//! Converts rows of any colour layout to RGB on white.

use anyhow::{Context, Result};

use super::Rows;

/// What the 8-bit samples of a pixel mean.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Grey,
    GreyAlpha,
    Rgb,
    Rgba,
    Cmyk,
    CmykAlpha,
    YCbCr,
}

impl Layout {
    pub fn of_channels(count: usize) -> Result<Self> {
        let layouts = [Self::Grey, Self::GreyAlpha, Self::Rgb, Self::Rgba];
        layouts.into_iter().find(|layout| layout.channels() == count).context("it has an unusual number of channels")
    }

    pub fn channels(self) -> usize {
        [1, 2, 3, 4, 4, 5, 3][self as usize]
    }

    #[inline]
    fn rgb(self, pixel: &[u8]) -> [u8; 3] {
        let times = |a: u8, b: u8| ((u16::from(a) * u16::from(b) + 127) / 255) as u8;
        let on_white = |colour: [u8; 3], alpha: u8| colour.map(|part| !times(!part, alpha));
        let first_three = || [pixel[0], pixel[1], pixel[2]];
        let printed = || first_three().map(|ink| times(!ink, !pixel[3]));
        match self {
            Self::Grey => [pixel[0]; 3],
            Self::GreyAlpha => on_white([pixel[0]; 3], pixel[1]),
            Self::Rgb => first_three(),
            Self::Rgba => on_white(first_three(), pixel[3]),
            Self::Cmyk => printed(),
            Self::CmykAlpha => on_white(printed(), pixel[4]),
            Self::YCbCr => {
                let [y, blue, red] = [f32::from(pixel[0]), f32::from(pixel[1]) - 128.0, f32::from(pixel[2]) - 128.0];
                [y + 1.402 * red, y - 0.344_136 * blue - 0.714_136 * red, y + 1.772 * blue]
                    .map(|part| (part + 0.5) as u8)
            }
        }
    }
}

/// 16-bit samples as 8-bit ones.
pub fn narrowed(samples: &[u16]) -> Vec<u8> {
    samples.iter().map(|sample| (sample >> 8) as u8).collect()
}

/// Passes rows on as RGB.
pub struct Converter<'r> {
    layout: Layout,
    converted: Vec<[u8; 3]>,
    rows: &'r mut dyn Rows,
}

impl<'r> Converter<'r> {
    pub fn start(layout: Layout, width: u32, height: u32, rows: &'r mut dyn Rows) -> Result<Self> {
        rows.start(width, height)?;
        Ok(Self { layout, converted: vec![[0; 3]; width as usize], rows })
    }

    /// Takes one or more whole rows.
    pub fn rows(&mut self, samples: &[u8]) -> Result<()> {
        let channels = self.layout.channels();
        samples.chunks_exact(self.converted.len() * channels).try_for_each(|row| {
            if self.layout == Layout::Rgb {
                return self.rows.row(row);
            }
            self.converted
                .iter_mut()
                .zip(row.chunks_exact(channels))
                .for_each(|(rgb, pixel)| *rgb = self.layout.rgb(pixel));
            self.rows.row(self.converted.as_flattened())
        })
    }
}
