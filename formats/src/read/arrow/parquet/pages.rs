//! Checks the sizes that a column's pages declare. The `parquet` crate reserves memory by them, so
//! one damaged byte could cost gigabytes.

use std::io::{self, Read};
use std::sync::Arc;

use bytes::Bytes;
use parquet::basic::{Encoding, Type as Physical};
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::errors::{ParquetError, Result};
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::file::reader::{ChunkReader, Length};
use parquet::file::serialized_reader::SerializedPageReader;

use crate::limits;
use crate::read::arrow::{most_bytes, most_rows};

const TOO_LARGE: &str = "a page declares a size that does not fit its column";

/// The pages of one column of a row group.
pub(super) struct Pages {
    reader: SerializedPageReader<Headers>,
    /// The values that the column has yet to give.
    values: u64,
    /// The least size of a value in a dictionary, in bytes.
    value_bytes: usize,
    /// The bits of a repetition level and of a definition level.
    level_bits: [u32; 2],
}

impl Pages {
    pub(super) fn new(file: &Bytes, chunk: &ColumnChunkMetaData, rows: usize) -> Result<Self> {
        // A few writers leave the column's size unset.
        const ALWAYS_ALLOWED: u64 = 1 << 24;
        let most =
            (chunk.uncompressed_size() as u64).max(ALWAYS_ALLOWED).min(most_bytes(file.len()));
        let column = chunk.column_descr();
        Ok(Self {
            reader: SerializedPageReader::new(
                Arc::new(Headers { file: file.clone(), most }),
                chunk,
                rows,
                None,
            )?,
            values: (chunk.num_values() as u64).min(most_rows(file.len())),
            value_bytes: if column.physical_type() == Physical::FIXED_LEN_BYTE_ARRAY {
                1
            } else {
                4
            },
            level_bits: [column.max_rep_level(), column.max_def_level()]
                .map(|most| i16::BITS - most.leading_zeros()),
        })
    }

    /// `None` if the page has more values than it can hold, or than its column has.
    fn check(&mut self, page: &Page) -> Option<()> {
        let (mut input, count) = (Input(page.buffer()), u64::from(page.num_values()));
        match *page {
            Page::DictionaryPage { .. } => {
                return (count <= (input.0.len() / self.value_bytes) as u64).then_some(());
            }
            Page::DataPage { rep_level_encoding, def_level_encoding, .. } => {
                let levels =
                    [rep_level_encoding, def_level_encoding].into_iter().zip(self.level_bits);
                for (encoding, bits) in levels.filter(|&(_, bits)| bits > 0) {
                    let length = match encoding {
                        Encoding::RLE => u32::from_le_bytes(*input.take(4)?.first_chunk()?).into(),
                        _ => (count * u64::from(bits)).div_ceil(8),
                    };
                    input.take(length)?;
                }
            }
            Page::DataPageV2 { rep_levels_byte_len, def_levels_byte_len, .. } => {
                input.take(u64::from(rep_levels_byte_len) + u64::from(def_levels_byte_len))?;
            }
        }
        self.values = self.values.checked_sub(count)?;
        let lists_of_lengths = match page.encoding() {
            Encoding::DELTA_LENGTH_BYTE_ARRAY if !input.0.is_empty() => 1,
            Encoding::DELTA_BYTE_ARRAY if !input.0.is_empty() => 2,
            _ => 0,
        };
        (0..lists_of_lengths).try_for_each(|_| input.deltas(count))
    }
}

impl PageReader for Pages {
    fn get_next_page(&mut self) -> Result<Option<Page>> {
        let page = self.reader.get_next_page()?;
        page.map(|page| {
            self.check(&page).map(|()| page).ok_or_else(|| ParquetError::General(TOO_LARGE.into()))
        })
        .transpose()
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>> {
        self.reader.peek_next_page()
    }

    fn skip_next_page(&mut self) -> Result<()> {
        self.reader.skip_next_page()
    }

    fn at_record_boundary(&mut self) -> Result<bool> {
        self.reader.at_record_boundary()
    }
}

impl Iterator for Pages {
    type Item = Result<Page>;

    fn next(&mut self) -> Option<Result<Page>> {
        self.get_next_page().transpose()
    }
}

/// The file. The crate reads from it only the header of each page, and takes the rest as bytes.
struct Headers {
    file: Bytes,
    /// The most bytes that a page may unpack to.
    most: u64,
}

impl Length for Headers {
    fn len(&self) -> u64 {
        self.file.len() as u64
    }
}

impl ChunkReader for Headers {
    type T = Header;

    fn get_read(&self, start: u64) -> Result<Self::T> {
        /// The field of a header that has the unpacked size.
        const SIZE: i16 = 2;
        let mut is_allowed = true;
        let mut input = Input(self.file.get(start as usize..).unwrap_or_default());
        let header = input
            .fields(0, &mut |field, number| is_allowed &= field != SIZE || number <= 2 * self.most);
        let reader = header.filter(|()| is_allowed).map(|()| self.file.get_read(start));
        Ok(Header(reader.transpose()?))
    }

    fn get_bytes(&self, start: u64, length: usize) -> Result<Bytes> {
        self.file.get_bytes(start, length)
    }
}

/// One that is refused fails only once it is read, as the crate also asks for readers that it drops.
struct Header(Option<<Bytes as ChunkReader>::T>);

impl Read for Header {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.as_mut().ok_or_else(|| io::Error::other(TOO_LARGE))?.read(buffer)
    }
}

/// What is left of some bytes. Its methods give `None` where they run out or make no sense.
struct Input<'b>(&'b [u8]);

impl<'b> Input<'b> {
    fn take(&mut self, count: u64) -> Option<&'b [u8]> {
        self.0.split_off(..usize::try_from(count).ok()?)
    }

    /// A number with seven bits in each byte. One that has a sign comes out doubled.
    fn number(&mut self) -> Option<u64> {
        let length = 1 + self.0.iter().take(10).position(|byte| byte & 0x80 == 0)?;
        Some(
            self.take(length as u64)?
                .iter()
                .rev()
                .fold(0, |high, byte| high << 7 | u64::from(byte & 0x7f)),
        )
    }

    /// Passes over a struct in Thrift's compact protocol, and shows `visit` each of its own fields
    /// that is a whole number. Those of a page's header hold no lists.
    fn fields(&mut self, depth: usize, visit: &mut dyn FnMut(i16, u64)) -> Option<()> {
        let mut field = 0_i16;
        while let &[mark @ 1..=255] = self.take(1)? {
            field = match mark >> 4 {
                0 => i16::try_from(self.number()? / 2).ok()?,
                step => field.checked_add(step.into())?,
            };
            match mark & 0x0f {
                // The size, which is a number, must not pass for anything else.
                kind if depth == 0 && field == 2 && kind != 5 => return None,
                1 | 2 => {}
                3 => drop(self.take(1)?),
                4..=6 => visit(field, self.number()?),
                7 => drop(self.take(8)?),
                8 => drop(self.number().and_then(|length| self.take(length))?),
                12 if depth < limits::NESTING => self.fields(depth + 1, &mut |_, _| {})?,
                _ => return None,
            }
        }
        Some(())
    }

    /// Passes over at most `most` numbers in the encoding `DELTA_BINARY_PACKED`.
    fn deltas(&mut self, most: u64) -> Option<()> {
        let [block, miniblocks, count, _first] =
            [self.number()?, self.number()?, self.number()?, self.number()?];
        let size = block.checked_div(miniblocks).filter(|&size| size > 0 && count <= most)?;
        let mut left = count.saturating_sub(1);
        while left > 0 {
            let _least = self.number()?;
            for &bits in self.take(miniblocks)?.iter().take(left.div_ceil(size) as usize) {
                // The last may lack its padding.
                self.take((size.checked_mul(bits.into())? / 8).min(self.0.len() as u64))?;
                left = left.saturating_sub(size);
            }
        }
        Some(())
    }
}
