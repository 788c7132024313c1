//! From bytes to text.

use super::FormatError;

/// Reads UTF-8 or UTF-16, with or without a byte-order mark. JSON starts with an ASCII character,
/// so its first two bytes tell them apart.
pub(super) fn decode(mut bytes: Vec<u8>) -> Result<String, FormatError> {
    let refuse = |cause| Err(FormatError::in_entry("", cause));
    match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] | [0, 0, ..] => {
            return refuse("this is UTF-32 or not text; save it as UTF-8");
        }
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] => {
            return refuse("this is a compressed file; unpack it first");
        }
        [0xff, 0xfe, ..] => return utf16(&bytes[2..], u16::from_le_bytes),
        [0xfe, 0xff, ..] => return utf16(&bytes[2..], u16::from_be_bytes),
        [_, 0, ..] => return utf16(&bytes, u16::from_le_bytes),
        [0, _, ..] => return utf16(&bytes, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, ..] => drop(bytes.drain(..3)),
        _ => {}
    }
    String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let cause = format!("byte {:#04x} is not UTF-8; save the file as UTF-8", rest[0]);
        FormatError::at(&String::from_utf8_lossy(valid), valid.len(), cause)
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, FormatError> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    let broken = |text: &str| FormatError::at(text, text.len(), "the UTF-16 text is broken here");
    for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        text.push(character.map_err(|_| broken(&text))?);
    }
    if odd.is_empty() { Ok(text) } else { Err(broken(&text)) }
}
