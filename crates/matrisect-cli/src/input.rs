//! Reading a file or standard input.

use std::fmt::Display;
use std::fs;
use std::io::{self, Read};
use std::path::Path;

use matrisect_tables::Input;

use crate::failure::{Failure, InFile};

/// The largest file that is read whole.
const MAX_BYTES: u64 = 1 << 32;

pub(crate) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// The file's name in a message.
pub(crate) fn name(path: &Path) -> String {
    if is_stdin(path) { "standard input".into() } else { path.display().to_string() }
}

/// A file, or standard input for `-`, unpacked if it is compressed.
pub(crate) fn open(path: &Path) -> io::Result<Input<'static>> {
    if is_stdin(path) { Input::new(io::stdin().lock()) } else { Input::open(path) }
}

/// All the bytes of a file, or of standard input for `-`.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    read_whole(path).map_err(|error| Failure::in_file(path, format_args!("cannot read: {error}")))
}

/// Reads a whole file and parses it, with the file's name on any error.
pub(crate) fn parse<T, E: Display>(
    path: &Path,
    parse: impl FnOnce(Vec<u8>) -> Result<T, E>,
) -> Result<T, Failure> {
    parse(read(path)?).in_file(path)
}

pub(crate) fn check_one_stdin(paths: &[&Path]) -> Result<(), Failure> {
    match paths.iter().filter(|path| is_stdin(path)).count() {
        0 | 1 => Ok(()),
        _ => Err(Failure::new("only one file can be `-`, standard input")),
    }
}

fn read_whole(path: &Path) -> io::Result<Vec<u8>> {
    let too_large = || io::Error::other(format!("it is past the limit of {} GiB", MAX_BYTES >> 30));
    let mut bytes = Vec::new();
    if !is_stdin(path) {
        let length = fs::metadata(path)?.len();
        if length > MAX_BYTES {
            return Err(too_large());
        }
        bytes.try_reserve_exact(length as usize)?;
    }
    if open(path)?.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_BYTES {
        return Err(too_large());
    }
    Ok(bytes)
}
