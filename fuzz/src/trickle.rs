//! Input that arrives as it might through a pipe.

use std::io::{self, Read};

/// Gives its bytes one to three at a time, so that every character and line ending gets split.
pub struct Trickle<'a>(pub &'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = buffer.len().min(1 + self.0.len() % 5 % 3);
        self.0.read(&mut buffer[..most])
    }
}
