//! Encodings, separators, quotes, comments and the spellings of numbers.

use crate::{check, check_all, read};

const CLEAN: &str = "driver,route,cost\nRenée,north,1200.5\nRenée,bay,990\nNA,north,1100.25\n007,hill,1500\n7,west,-4\n";
const ITEMS: &str = "Renée/north/1200.5 Renée/bay/990 NA/north/1100.25 007/hill/1500 7/west/-4";

fn body() -> &'static str {
    CLEAN.split_once('\n').unwrap().1
}

fn each_line(change: impl Fn(Vec<&str>) -> String) -> String {
    CLEAN.lines().map(|line| change(line.split(',').collect()) + "\n").collect()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn separators() {
    for separator in [",", ";", "\t", "|", " ", "  \t ", ", ", " ; ", ",\t"] {
        let quoted = each_line(|cells| format!("\"{}\"", cells.join(&format!("\"{separator}\""))));
        check_all(
            "",
            &[CLEAN.replace(',', separator), body().replace(',', separator), quoted],
            ITEMS,
        );
    }
    let hinted = format!("sep=;\n{}", CLEAN.replace(',', ";"));
    check_all("", &[hinted, CLEAN.replacen(',', "\t", 6).replace(',', " ")], ITEMS);
    check(&[
        ("", "a x 1,5\n", "!Separator(Comma) or Separator(Space)"),
        ("separator=space", "a x 1,5\n", "a/x/1.5"),
        ("", "a,x;y\n", "!Separator(Semicolon) or Separator(Comma)"),
        ("", "worker;task\nLee, Ana;weld\nEk, Bo;paint\n", "Lee, Ana/weld Ek, Bo/paint"),
        ("", "worker,task\nAna,a;b\nBo,c|d\n", "Ana/a;b Bo/c|d"),
        ("", "Full name\tTask\nAna Lee\tweld it\n", "Ana Lee/weld it"),
    ]);
}

#[test]
fn bytes_are_marked_or_stated_or_utf8() {
    let marked = format!("\u{feff}{CLEAN}");
    let files =
        [marked.clone().into(), utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes)];
    check_all("", &files, ITEMS);
    check_all("encoding=cp1250", &files, ITEMS);
    let czech = encoding_rs::WINDOWS_1250.encode("worker,task\nAna,pila\nJiří,šití\n").0.to_vec();
    check(&[
        (
            "",
            czech.clone(),
            "!line 3: the text is not valid UTF-8; save it as UTF-8, or name its Encoding",
        ),
        ("encoding=cp1250", czech, "Ana/pila Jiří/šití"),
        ("", utf16(CLEAN, u16::to_le_bytes), "!line 1: a NUL byte"),
        ("encoding=utf-16le", utf16(CLEAN, u16::to_le_bytes), ITEMS),
        ("", b"\xff\xfea\0,\0b\0\n\0\0\xd8".into(), "!line 2: the text is not valid UTF-16LE"),
        ("encoding=shift_jis", b"a,x\na,\x81\n".into(), "!line 2: the text is not valid Shift_JIS"),
    ]);
    check_all("", &[CLEAN.replacen('é', "e\u{301}", 1)], ITEMS);
}

#[test]
fn line_ends_and_gaps() {
    check_all(
        "",
        &["\r\n", "\r", "\r\r\n", " \n", ",,\n"].map(|end| CLEAN.replace('\n', end)),
        ITEMS,
    );
    let markdown = each_line(|cells| format!("| {} |", cells.join(" | "))).replacen(
        '\n',
        "\n|---|---|---|\n",
        1,
    );
    let files = [
        CLEAN.trim_end().into(),
        format!("{CLEAN}\x1a"),
        format!("```csv\n{CLEAN}```\n"),
        body().replace('\n', ",\n"),
        each_line(|cells| format!(",{}", cells.join(","))),
        CLEAN.replace("NA,north", "\n   \n,,\nNA,north"),
        markdown,
    ];
    check_all("", &files, ITEMS);
}

#[test]
fn lines_are_counted_across_buffers_and_past_the_sample() {
    let pairs: String = (0..30_000).map(|row| format!("é{row},\"ü{row}\"\r\n")).collect();
    for bytes in [pairs.clone().into_bytes(), utf16(&format!("\u{feff}{pairs}"), u16::to_le_bytes)]
    {
        assert!(read("", bytes).unwrap().lines.into_iter().eq(1..=30_000));
    }
}

#[test]
fn quotes() {
    let odd = "\"Lee, Jo\", \"two\n# lines\"\n\"a \"\"b\"\"\",5\" pipe\n\"Big\" Al,x\n";
    check(&[
        ("no-header", odd, "Lee, Jo/two\n# lines a \"b\"/5\" pipe \"Big\" Al/x"),
        ("", "left,right\n\"% done\",a\n\"---\",\"===\"\n\"#1\",b\n", "% done/a ---/=== #1/b"),
        ("", "left,right\n\"a\nb\",'=1\n", "a\nb/=1"),
        ("", "a,x\n\"b,y\nc,z\n", "!line 2: a quote opens a cell"),
        ("", "a,x\n\"b,y\n\"c,z\n", "!line 2: a quote opens a cell"),
    ]);
}

#[test]
fn a_comment_that_has_the_shape_of_a_row_is_a_doubt() {
    let remarks = format!(
        "# it's \"open, really\n%a note\n// more, and more, yet\n\n{CLEAN}#end\n# by Ana, in May, or so\n"
    );
    check_all("", &[remarks], ITEMS);
    let crew = "worker,task\nAna,saw\n% of crew,weld\n";
    check(&[
        ("", crew, "!line 3: \"% of crew\" could start a comment or a row"),
        ("comments", crew, "Ana/saw"),
        ("no-comments", crew, "Ana/saw % of crew/weld"),
        ("", "a,x,1\n#b,y,2\na,z,3\n", "!Comments(true) or Comments(false)"),
        ("", "# some edges\n1 2\n# 2 3\n3 4\n", "1/2 3/4"),
        ("", "left,right\n#1,a\n#2,b\n", "#1/a #2/b"),
        ("", "# so,\"open\nleft,right\n\"a\",b\n", "a/b"),
        ("", "#,worker,task\n1,a,x\n2,b,y\n", "a/x b/y"),
    ]);
}

#[test]
fn numbers() {
    let continental = CLEAN.replace(',', ";").replace('.', ",");
    let files = [
        continental.replace(';', "\t"),
        continental.replace(';', " "),
        body().replace(',', ";").replace('.', ","),
        continental.replace("1200", "1.200").replace("1100", "1.100").replace("1500", "1.500"),
        continental.replace("1100", "1\u{a0}100").replace("990", "990 €"),
        CLEAN.replace("1100.25", "\"1,100.25\"").replace("1500", "\"1,500\""),
        CLEAN.replace("1100.25", "1.10025E+03").replace("990", "+990.0").replace('-', "\u{2212}"),
    ];
    check_all("", &files, ITEMS);
    check(&[
        ("", "worker;task;fit\na;x;7,5 %\nb;y;0\n", "a/x/0.075 b/y/0"),
        ("", "worker,task,time\na,x,2:03.5\nb,y,59\nc,z,1:00:01\n", "a/x/123.5 b/y/59 c/z/3601"),
        ("", "worker,task,fit\na,x,80%\nb,y,75\n", "!line 3: column \"fit\": \"75\": some numbers"),
        ("", "a\tx\t1,234\n", "!Decimal(Point) or Decimal(Comma)"),
        ("decimal=point", "a\tx\t1,234\n", "a/x/1234"),
        ("", "a;x;1.234\na;y;2.500\n", "!Decimal(Point) or Decimal(Comma)"),
        ("decimal=comma", "a;x;1.234\n", "a/x/1234"),
        (
            "",
            "a;x;1,5\nb;y;2.5\n",
            "!line 2: \"2.5\" has another decimal mark than \"1,5\" on line 1",
        ),
        ("", "a,x,$1\nb,y,£1\n", "!another currency"),
    ]);
}

#[test]
fn a_broken_row_is_refused_with_its_line() {
    check(&[
        ("", "a,x,n/a\nb,y,1\n", "!line 1: column 3: \"n/a\" is not a number"),
        ("", "a,x,about 3\nb,y,1\n", "!line 1: column 3"),
        ("", "a,x\nb,y,1\nc,z,2\n", "!line 1: the row has 2 cells, but most have 3"),
        ("", "a,x,1\nb,y,\nc,z,2\n", "!line 2: column 3: the number is missing"),
        ("", "a,x\nLee, Bo,y\na,z\n", "!line 2: the row has 3 cells, but most have 2"),
        ("", "worker,task,cost\na,x,12,5\nb,y,7,5\n", "!line 2: the row has 4 cells"),
        ("", "1 2\n2\n3 4\n", "!line 2: the row has 1 cell"),
        ("", "worker,task\na,x\nworker,task\nb,y\n", "!line 3: the row repeats the header"),
        ("", "worker,task\na,x\nb,\n", "!line 3: column \"task\": the cell is empty"),
        (
            "",
            "worker,task\n#REF!,x\n",
            "!line 2: column \"worker\": \"#REF!\" is a spreadsheet's error",
        ),
        ("", "a\nb\n", "!too few columns"),
        ("", "", "!there is no table"),
    ]);
}

#[test]
fn a_limit_is_an_error_and_never_another_reading() {
    check(&[
        ("", "x".repeat(5 << 20), "!line 1: the line is over the limit"),
        (
            "",
            format!("a b{}\n", ",".repeat(1 << 19)).repeat(2),
            "!line 1: the row is over the limit",
        ),
    ]);
}

#[test]
fn another_format_is_refused_as_such() {
    let tar = |mark: &str| format!("{:\0<257}{mark}", "pairs.csv");
    check_all("", &[tar("ustar\0"), tar("ustar  \0")], "!this is a tar archive");
    check(&[
        ("", "[[1, 2],\n [2, 3]]", "!this is in JSON"),
        ("", "digraph G {\n a -> b\n}", "!Graphviz"),
        ("", "graph [\n node [\n", "!GML"),
        ("", "*Vertices 2\n1 a\n2 b\n", "!Pajek"),
        ("", "NAME : br17\nTYPE : ATSP\n", "!TSPLIB"),
        ("", "p max 2 1\na 1 2 3\n", "!\"max\" is not one of"),
        ("", "PK\x03\x04", "!save the table as CSV"),
    ]);
}
