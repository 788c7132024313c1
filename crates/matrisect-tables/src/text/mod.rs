//! Text with separators. Bytes become [`lines`], whose first ones show the [`separator`], and lines
//! become [`records`].

pub(crate) mod lines;
pub(crate) mod records;
pub(crate) mod separator;
