//! Compressed files.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::Folder;

const HOURS: &str = "pilot,plane,hours\nAna,Cub,3\nAna,Moth,5\nBo,Moth,4\n";
/// [`HOURS`], compressed with xz.
const HOURS_XZ: &[u8] = b"\
    \xfd\x37\x7a\x58\x5a\x00\x00\x04\xe6\xd6\xb4\x46\x02\x00\x21\x01\x16\x00\x00\x00\x74\x2f\xe5\
    \xa3\xe0\x00\x30\x00\x2e\x5d\x00\x38\x1a\x49\xd7\xa8\x19\xfc\x9b\x28\x34\x39\x83\xc5\xeb\x8d\
    \x30\x27\x70\x67\x49\x52\x4c\xbe\xbe\xa8\x16\xab\xbf\x59\x36\x28\x1f\x52\x83\x4e\x0e\x21\xd4\
    \x5d\xb1\xad\xcd\x9e\xcd\x4e\x80\x00\x00\x00\x2b\xb1\x49\x30\x67\xa7\x0a\xf9\x00\x01\x4a\x31\
    \x9e\x12\xce\x7b\x1f\xb6\xf3\x7d\x01\x00\x00\x00\x00\x04\x59\x5a";

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn gzip_and_xz_are_unpacked_from_a_file_or_a_pipe() {
    let (top, rest) = HOURS.split_at(20);
    for packed in [gzip(HOURS), [gzip(top), gzip(rest)].concat(), HOURS_XZ.into()] {
        let folder = Folder::with(&packed);
        folder.finds("match in --score hours", 2, 7);
        folder.finds("stream in", 2, ());
        let file = std::fs::File::open(folder.path("in")).unwrap();
        assert!(
            folder.command("match - --cost hours").stdin(file).output().unwrap().status.success()
        );
        Folder::with(&packed[..packed.len() - 9]).refuses("match in", "data is broken");
    }
    let matrix = "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n";
    Folder::with(gzip(matrix)).finds("match in", 2, ());
    Folder::with("BZh91AY&SY").refuses("match in", "bzip2");
}

#[test]
fn an_instance_is_unpacked_too() {
    let uniform = r#"{"type": "uniform", "size": 3, "rank": 2}"#;
    let instance = format!(r#"{{"version": 1, "matroids": [{uniform}, {uniform}]}}"#);
    let folder = Folder::with(gzip(instance));
    let solution = folder.json("solve in");
    assert_eq!(solution["size"], 2);
    std::fs::write(folder.path("solution"), gzip(solution.to_string())).unwrap();
    assert!(folder.run("verify in solution").status.success());
}

#[test]
fn a_file_that_unpacks_past_the_limit_is_refused() {
    let bomb = gzip("a,b\n".repeat(1 << 18)).repeat(1025);
    Folder::with(bomb).refuses("match in", "past the limit of 1 GiB");
}
