//! The bytes of a file.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::path::Path;

use crate::packing::{self, Packing};

/// The bytes that show a file's format.
const HEAD_BYTES: u64 = 4096;

/// The bytes of a file, unpacked if it is compressed with gzip or xz.
pub struct Input<'a> {
    bytes: io::Chain<Cursor<Vec<u8>>, Box<dyn Read + 'a>>,
    /// The end of the file's name, in small letters.
    pub(crate) extension: String,
}

impl<'a> Input<'a> {
    /// The bytes of a pipe, a slice or any other reader. Compressed bytes are held in memory.
    ///
    /// # Errors
    /// If the first bytes cannot be read, or compressed ones are broken or unpack to over 1 GiB.
    pub fn new(reader: impl Read + 'a) -> io::Result<Self> {
        Self::unpacked(reader, packing::hold)
    }

    /// The bytes of the file at `path`. A regular file is never held in memory.
    ///
    /// # Errors
    /// As for [`new`](Self::new), and if the file cannot be opened.
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        let (path, file) = (path.as_ref(), File::open(&path)?);
        let input = match file.metadata()?.is_file() {
            true => Self::unpacked(file.try_clone()?, |_| Ok(file))?,
            false => Self::new(file)?,
        };
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        Ok(Self { extension, ..input })
    }

    /// If the bytes are compressed, `packed` gives them in a form that can be read twice.
    fn unpacked<P: Read + Seek + 'a>(
        reader: impl Read + 'a,
        packed: impl FnOnce(Self) -> io::Result<P>,
    ) -> io::Result<Self> {
        let input = Self::plain(reader)?;
        let Some(packing) = Packing::of(input.head())? else { return Ok(input) };
        Self::plain(packing.unpack(packed(input)?)?)
    }

    /// The bytes as they are.
    fn plain(reader: impl Read + 'a) -> io::Result<Self> {
        let (mut reader, mut head): (Box<dyn Read + 'a>, _) = (Box::new(reader), Vec::new());
        reader.by_ref().take(HEAD_BYTES).read_to_end(&mut head)?;
        Ok(Self { bytes: Cursor::new(head).chain(reader), extension: String::new() })
    }

    /// The first bytes.
    pub(crate) fn head(&self) -> &[u8] {
        self.bytes.get_ref().0.get_ref()
    }

    /// The first few visible ASCII characters in small letters, whatever the encoding.
    pub(crate) fn opening(&self) -> String {
        let letters = self.head().iter().filter(|byte| byte.is_ascii_graphic()).take(128);
        letters.map(|byte| char::from(byte.to_ascii_lowercase())).collect()
    }
}

impl Read for Input<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(buffer)
    }

    fn read_to_end(&mut self, bytes: &mut Vec<u8>) -> io::Result<usize> {
        self.bytes.read_to_end(bytes)
    }
}
