//! Compressed files, and the limit on what they unpack to.

use std::io::{self, BufReader, Read, Seek};

use flate2::bufread::MultiGzDecoder;
use lzma_rust2::XzReader;

use crate::limits::MAX_UNPACKED_BYTES;

/// The memory that an xz decoder may take. The strongest preset needs a quarter of it.
const XZ_KIB: u32 = 1 << 18;

#[derive(Clone, Copy)]
pub(crate) enum Packing {
    Gzip,
    Xz,
}

impl Packing {
    /// The packing of a file that starts with `head`.
    pub(crate) fn of(head: &[u8]) -> io::Result<Option<Self>> {
        let other = match head {
            [0x1f, 0x8b, ..] => return Ok(Some(Self::Gzip)),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => return Ok(Some(Self::Xz)),
            [b'B', b'Z', b'h', _, b'1', b'A', b'Y', b'&', ..] => "bzip2",
            [0x28, 0xb5, 0x2f, 0xfd, ..] => "Zstandard",
            _ => return Ok(None),
        };
        let cause = format!("it is compressed with {other}, not gzip or xz; unpack it first");
        Err(io::Error::other(cause))
    }

    fn decoder<'a>(self, packed: impl Read + 'a) -> Box<dyn Read + 'a> {
        let packed = BufReader::with_capacity(1 << 16, packed);
        match self {
            Self::Gzip => Box::new(MultiGzDecoder::new(packed)),
            Self::Xz => Box::new(XzReader::new_mem_limit(packed, true, XZ_KIB)),
        }
    }

    /// The unpacked bytes. They are first counted and checked without being kept, so that a file
    /// past the limit costs no parsing and no memory.
    pub(crate) fn unpack<'a>(
        self,
        mut packed: impl Read + Seek + 'a,
    ) -> io::Result<Box<dyn Read + 'a>> {
        packed.rewind()?;
        let name = ["gzip", "xz"][self as usize];
        let broken = |error| io::Error::other(format!("the {name} data is broken: {error}"));
        check_size(measure(self.decoder(&mut packed)).map_err(broken)?)?;
        packed.rewind()?;
        Ok(self.decoder(packed))
    }
}

/// The length of `bytes`, or some length past the limit.
pub(crate) fn measure(bytes: impl Read) -> io::Result<u64> {
    let mut bytes = BufReader::with_capacity(1 << 16, bytes.take(MAX_UNPACKED_BYTES + 1));
    io::copy(&mut bytes, &mut io::sink())
}

pub(crate) fn check_size(unpacked: u64) -> io::Result<()> {
    let limit = MAX_UNPACKED_BYTES >> 30;
    let cause = || format!("unpacked, it is past the limit of {limit} GiB for a compressed file");
    if unpacked > MAX_UNPACKED_BYTES { Err(io::Error::other(cause())) } else { Ok(()) }
}

/// All the bytes of a compressed file that must be read more than once.
pub(crate) fn hold(packed: impl Read) -> io::Result<io::Cursor<Vec<u8>>> {
    let mut bytes = Vec::new();
    check_size(packed.take(MAX_UNPACKED_BYTES + 1).read_to_end(&mut bytes)? as u64)?;
    Ok(io::Cursor::new(bytes))
}
