//! From bytes to text.

use std::borrow::Cow;

use super::FormatError;

/// Reads UTF-16 that has a byte-order mark, and otherwise UTF-8.
pub(super) fn decode(mut bytes: Vec<u8>) -> Result<String, FormatError> {
    let (text, encoding, is_broken) = encoding_rs::UTF_8.decode(&bytes);
    // A NUL is valid UTF-8, but it is no JSON, and any UTF-16 that lacks its mark starts with one.
    let is_unmarked = text.bytes().take(2).any(|byte| byte == 0);
    if is_broken || is_unmarked {
        let at = text.find(['\0', char::REPLACEMENT_CHARACTER]).unwrap_or(0);
        let cause = format!("the text is not valid {}; save the file as UTF-8", encoding.name());
        return Err(FormatError::at(&text[..at], at, cause));
    }
    match text {
        Cow::Owned(text) => Ok(text),
        // A large file is not copied.
        Cow::Borrowed(text) => {
            bytes.drain(..bytes.len() - text.len());
            Ok(String::from_utf8(bytes).expect("the decoder has checked it"))
        }
    }
}
