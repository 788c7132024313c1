//! Excel workbooks.

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use crate::{check, read};

/// A workbook with these sheets. Rows end at `/` and cells at `|`. A cell is a number, a text, an error
/// such as `#NUM!`, `=` and a formula's saved result, `@` and a date, or `~` and a time in `mm:ss.0`.
/// `more` may have `mergeCells`, a `table` and a `calcPr`.
fn workbook(sheets: &[(&str, &str)], more: &str) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, text: String| {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    };
    let relation = |id: &str, kind: &str, target: &str| {
        let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        format!(r#"<Relationship Id="{id}" Type="{kinds}/{kind}" Target="{target}"/>"#)
    };
    let part = |start: &str| if more.starts_with(start) { more } else { "" };
    let (mut listed, mut relations) = (String::new(), String::new());
    for (number, (name, cells)) in sheets.iter().enumerate() {
        listed += &format!(r#"<sheet name="{name}" sheetId="{number}" r:id="s{number}"/>"#);
        relations +=
            &relation(&format!("s{number}"), "worksheet", &format!("worksheets/{number}.xml"));
        let cell = |cell: &str| match cell.split_at(cell.len().min(1)) {
            ("", _) => "<c/>".into(),
            ("=", saved) => format!("<c><f>1+1</f><v>{saved}</v></c>"),
            ("@", days) => format!(r#"<c s="1"><v>{days}</v></c>"#),
            ("~", days) => format!(r#"<c s="2"><v>{days}</v></c>"#),
            ("#", _) if cell.ends_with('!') => format!(r#"<c t="e"><v>{cell}</v></c>"#),
            _ if cell.parse::<f64>().is_ok() => format!("<c><v>{cell}</v></c>"),
            _ => format!(r#"<c t="inlineStr"><is><t>{cell}</t></is></c>"#),
        };
        let row =
            |row: &str| format!("<row>{}</row>", row.split('|').map(cell).collect::<String>());
        let (rows, merged) = (cells.split('/').map(row).collect::<String>(), part("<merge"));
        add(
            &format!("xl/worksheets/{number}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData>{merged}</worksheet>"),
        );
    }
    let all = |relations: &str| format!("<Relationships>{relations}</Relationships>");
    add("_rels/.rels", all(&relation("b", "officeDocument", "xl/workbook.xml")));
    add("xl/_rels/workbook.xml.rels", all(&relations));
    add(
        "xl/workbook.xml",
        format!(r#"<workbook xmlns:r="r"><sheets>{listed}</sheets>{}</workbook>"#, part("<calcPr")),
    );
    let formats = r#"<cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="47"/></cellXfs>"#;
    add("xl/styles.xml", format!("<styleSheet>{formats}</styleSheet>"));
    if more.starts_with("<table") {
        add("xl/worksheets/_rels/0.xml.rels", all(&relation("t", "table", "../tables/one.xml")));
        add("xl/tables/one.xml", more.into());
    }
    archive.finish().unwrap().into_inner()
}

fn sheet(cells: &str, more: &str) -> Vec<u8> {
    workbook(&[("Only", cells)], more)
}

#[test]
fn a_sheet_is_read_as_its_csv_would_be() {
    let rota = workbook(
        &[
            ("Blank", ""),
            ("Read me", "Drawn up in April/by Ana"),
            ("Rota", "May rota//|nurse|shift|score/|# 2|@45000|1.125/|Bo|7|2"),
        ],
        "",
    );
    assert_eq!(read("", &rota).unwrap().lines, [4, 5]);
    let two = workbook(&[("May", "a|x|1"), ("June", "a|x|2")], "");
    check(&[
        ("", &rota, "# 2/2023-03-15/1.125 Bo/7/2"),
        ("", &two, "!\"May\", \"June\"; pass Sheet"),
        ("sheet=june", &two, "a/x/2"),
        ("sheet=1", &two, "a/x/1"),
        ("sheet=July", &two, "!there is no sheet \"July\""),
    ]);
}

#[test]
fn cells_have_their_values() {
    check(&[
        ("", sheet("worker|task|cost/a|x|3.125/b|y|4,5", ""), "a/x/3.125 b/y/4.5"),
        ("decimal=comma", sheet("worker|task|cost/a|x|3.125/b|y|4,500", ""), "a/x/3.125 b/y/4.5"),
        ("", sheet("worker|task|time/a|x|~0.000712962962963", ""), "a/x/61.6"),
        (
            "",
            sheet("worker|slot/a|@45000.99999999999/b|@45000.37499999999", ""),
            "a/2023-03-16 b/2023-03-15 09:00:00",
        ),
        ("", sheet("worker|task/#NAME?|x", ""), "!is a spreadsheet's error"),
        ("matrix", sheet("|x|y/a|1|#NUM!", ""), "!\"#NUM!\" is not a number"),
    ]);
}

#[test]
fn a_formula_must_have_been_worked_out() {
    let stale = r#"<calcPr fullCalcOnLoad="1"/>"#;
    check(&[
        ("", sheet("a|x|=", ""), "!line 1: column 3 has a formula that was never worked out"),
        ("", sheet("a|x|=0", stale), "!never worked out"),
        ("", sheet("a|x|=2", stale), "a/x/2"),
        ("", sheet("a|x|=0", ""), "a/x/0"),
    ]);
}

#[test]
fn merged_cells_and_declared_totals() {
    let merged = |ranges: &[&str]| {
        let ranges: String =
            ranges.iter().map(|range| format!(r#"<mergeCell ref="{range}"/>"#)).collect();
        format!("<mergeCells>{ranges}</mergeCells>")
    };
    let table = r#"<table displayName="T" ref="A1:C3" totalsRowCount="1"></table>"#;
    check(&[
        ("", sheet("Rota/worker|task/a|x/|y", &merged(&["A1:B1", "A3:A4"])), "a/x a/y"),
        ("matrix", sheet("|x|y/a|2,5|", &merged(&["B2:C2"])), "a/x/2.5 a/y/2.5"),
        ("matrix", sheet("|x|y/a|3|", &merged(&["B2:C2"])), "a/x/3 a/y/3"),
        ("", sheet("worker|task|cost/a|x|3/Razem|1|3", table), "a/x/3"),
        ("totals", sheet("worker|task|cost/a|x|3/Razem|1|3", table), "a/x/3"),
    ]);
}
