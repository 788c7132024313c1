//! One table, as different programs and people write it.

use crate::{Folder, rows};

const CLEAN: &str = "\
driver,route,cost
Renée,north,1200.5
Renée,bay,990
NA,north,1100.25
NA,bay,1500
007,hill,3
7,hill,2
7,west,-4
";

#[track_caller]
fn reads_with(spelling: impl AsRef<[u8]>, flags: &str) {
    let report =
        Folder::with(spelling).json(&format!("match in --objective min-weight-max-size {flags}"));
    let expected = ["007/hill/3", "7/west/-4", "NA/north/1100.25", "Renée/bay/990"];
    assert_eq!(rows(&report, &["left", "right", "weight"]), expected);
    assert_eq!(
        (report["weight"].as_f64(), report["read"]["rows"].as_u64()),
        (Some(2089.25), Some(7))
    );
}

#[track_caller]
fn reads(spelling: impl AsRef<[u8]>) {
    reads_with(spelling, "");
}

fn each_line(change: impl Fn(Vec<&str>) -> String) -> String {
    CLEAN.lines().map(|line| change(line.split(',').collect()) + "\n").collect()
}

fn body() -> &'static str {
    CLEAN.split_once('\n').unwrap().1
}

#[test]
fn separators() {
    for separator in [",", ";", "\t", "|", " ", "  \t ", ", ", " ; ", ",\t"] {
        reads(CLEAN.replace(',', separator));
        reads(body().replace(',', separator));
    }
    reads(format!("sep=;\n{}", CLEAN.replace(',', ";")));
    reads(CLEAN.replacen(',', "\t", 6).replace(',', " "));
}

#[test]
fn encodings() {
    reads(format!("\u{feff}{CLEAN}"));
    for mark in ["\u{feff}", ""] {
        let units: Vec<_> = format!("{mark}{CLEAN}").encode_utf16().collect();
        reads(units.iter().flat_map(|unit| unit.to_le_bytes()).collect::<Vec<_>>());
        reads(units.iter().flat_map(|unit| unit.to_be_bytes()).collect::<Vec<_>>());
    }
    reads(encoding_rs::WINDOWS_1252.encode(CLEAN).0);
    reads_with(encoding_rs::MACINTOSH.encode(CLEAN).0, "--encoding macintosh");
}

#[test]
fn an_accent_as_a_separate_character() {
    reads(CLEAN.replacen('é', "e\u{301}", 1));
}

#[test]
fn line_ends() {
    for end in ["\r\n", "\r", "\r\r\n", " \n"] {
        reads(CLEAN.replace('\n', end));
    }
    reads(CLEAN.replacen('\n', "\r\n", 3));
    reads(CLEAN.trim_end());
    reads(format!("{CLEAN}\x1a"));
}

#[test]
fn numbers() {
    for separator in [";", "\t", " "] {
        reads(CLEAN.replace(',', separator).replace('.', ","));
        reads(body().replace(',', separator).replace('.', ","));
    }
    let continental = CLEAN.replace(',', ";").replace('.', ",");
    reads(continental.replace("1200", "1.200").replace("1100", "1.100").replace("1500", "1.500"));
    reads(continental.replace("1100", "1\u{a0}100").replace("990", "990 €"));
    reads(CLEAN.replace("1100.25", "\"1,100.25\"").replace("1500", "\"1,500\""));
    reads(
        CLEAN.replace("1100.25", "1.10025E+03").replace("990", "+990.0").replace('-', "\u{2212}"),
    );
}

#[test]
fn quotes() {
    for separator in [",", ", ", " ", "\t", ";"] {
        reads(each_line(|cells| format!("\"{}\"", cells.join(&format!("\"{separator}\"")))));
    }
    let odd = "\"Lee, Jo\", \"two\n# lines\"\n\"a \"\"b\"\"\",5\" pipe\n\"Big\" Al,x\n";
    let report = Folder::with(odd).json("match in --no-header");
    let expected = ["\"Big\" Al/x/4", "Lee, Jo/two\n# lines/1", "a \"b\"/5\" pipe/3"];
    assert_eq!(rows(&report, &["left", "right", "line"]), expected);
}

#[test]
fn headers() {
    for header in
        ["", "DRIVER , Route,Cost (EUR)\n", "who,where,eur\n", "#from,to,cost\n", "u,v,w\n"]
    {
        reads(format!("{header}{}", body()));
    }
}

#[test]
fn titles() {
    for title in
        ["Rota,,\n\n", "Rota for May\nSecond draft\n", "Who,,How much\n", "Exported,2024-05-01\n"]
    {
        reads(format!("{title}{CLEAN}"));
    }
    reads(format!("Rota\n{}", body()));
    reads(format!("The May rota\n{}", CLEAN.replace(',', " ")));
    reads_with(format!("4,4,7\n{}", body()), "--skip 1");
}

#[test]
fn comments_and_gaps() {
    reads(format!("# it's \"open, really\n%a note\n// more\n\n{CLEAN}#end\n,,\n , ,\n\n"));
    reads(CLEAN.replace("NA,north", "\n   \n,,\n# 7,bay,0\nNA,north"));
    reads(format!("```csv\n{CLEAN}```\n"));
    reads(each_line(|cells| format!("| {} |", cells.join(" | "))).replacen(
        '\n',
        "\n|---|---|---|\n",
        1,
    ));
}

#[test]
fn empty_and_extra_columns() {
    reads(CLEAN.replace('\n', ",,\n"));
    reads(body().replace('\n', ",\n"));
    reads(each_line(|cells| format!(",{}", cells.join(","))));
    reads(CLEAN.replace('\n', ",seen\n").replacen("seen", "Remarks", 1));
    reads(CLEAN.replacen('\n', ",Remarks\n", 1));
    let numbered = CLEAN.lines().zip(0..).map(|(line, number)| format!("{number},{line}\n"));
    let numbered: String = numbered.collect();
    for index in ["", "id", "#"] {
        reads(numbered.replacen("0,driver,route", &format!("{index},who,where"), 1));
    }
}

#[test]
fn columns_by_name_or_position() {
    let reversed = each_line(|cells| [cells[2], cells[1], cells[0]].join(","));
    reads(&reversed);
    reads_with(reversed.replacen("cost,route,driver", "C,B,A", 1), "--left a --right B --weight c");
    reads_with(reversed.split_once('\n').unwrap().1, "--left 3 --right 2 --weight 1");
}

#[test]
fn lines_across_buffers_and_past_the_sample() {
    let pairs: String = (0..30_000).map(|it| format!("é{it},\"ü{it}\"\r\n")).collect();
    let units = format!("\u{feff}{pairs}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [pairs.clone().into_bytes(), units] {
        let report = Folder::with(bytes).json("match in");
        assert_eq!(report["size"], 30_000);
        assert_eq!(report["answer"][29_999]["line"], 30_000);
    }
}
