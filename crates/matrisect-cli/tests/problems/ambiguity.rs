//! Files that could be misread: each is read rightly, or refused with the flag that settles it.

use crate::{Folder, rows};

#[test]
fn ordinary_headers_are_found() {
    for file in [
        "worker,task\nAna,weld\nBo,paint\n",
        "u,v\na,b\nb,c\n",
        "v,u\na,b\nb,c\n",
        "u,v\n1,2\n2,3\n",
        "a,b\n1,2\n2,3\n",
        "node1 node2\n1 2\n2 3\n",
        "from,to,cost\nfrom,a,1\na,to,2\n",
        "a,b,weight\na,b,1\nb,c,2\n",
        "Source;Target\nSource;a\na;b\n",
        "pilot,plane,hours\nAna,Cub,3\nBo,Moth,4\n",
        "worker_id,gizmo\nw1,g1\nw2,g2\n",
    ] {
        let read = &Folder::with(file).json("match in")["read"];
        assert!(read["header_line"] == 1 && read["rows"] == 2, "{file}: {read}");
    }
}

#[test]
fn a_first_row_of_data_is_kept() {
    for file in [
        "1,2\n2,3\n3,4\n",
        "a b\nc d\ne f\n",
        "Ana,weld\nBo,paint\nBo,pack\n",
        "Ana,weld\n7,1\nAna,2\n",
        "NA,paint\n007,pack\n7,sort\n",
        "root,1\n1,2\n1,3\n",
        "source,a\na,b\nb,sink\n",
        "node1,node2\nnode2,node3\nnode3,node4\n",
        "w0,t3\nw1,t1\nw2,t1\n",
        "v,w\na,b\nb,c\n",
        "a,u\nu,v\nv,b\n",
        "Ana Lee,room 1\nBo Ek,room 2\nCy Oz,room 3\n",
        "Lee, Ana;weld\nEk, Bo;paint\nOz, Cy;pack\n",
        "#1,weld\n#2,paint\n#3,pack\n",
        "a b\nc\td\ne\tf\n",
    ] {
        let read = &Folder::with(file).json("match in")["read"];
        assert!(read["header_line"].is_null() && read["rows"] == 3, "{file}: {read}");
    }
}

#[test]
fn doubt_names_the_flags_and_each_settles_it() {
    for (file, readings) in [
        ("u,v\nv,w\nw,u\n", [("--header", 2), ("--no-header", 3)]),
        ("Pilot,Plane\nana,cub\nbo,moth\n", [("--header", 2), ("--no-header", 3)]),
        ("Ana,weld\nBo,paint\nworker,task\nCy,pack\n", [("--skip 2", 1), ("--no-header", 4)]),
        ("Ana,weld,1\n#Bo,paint,2\nCy,pack,3\n", [("--comments", 2), ("--no-comments", 3)]),
    ] {
        let folder = Folder::with(file);
        for (flag, rows) in readings {
            folder.refuses("match in", flag);
            assert_eq!(folder.json(&format!("match in {flag}"))["read"]["rows"], rows, "{file}");
        }
    }
    for (file, readings) in [
        ("a\tx\t1,234\n", [("--decimal point", "a/x/1234"), ("--decimal comma", "a/x/1.234")]),
        ("a;x;1.234\na;x;5\n", [("--decimal comma", "a/x/1234"), ("--decimal point", "a/x/5")]),
        ("a x 1,5\n", [("--separator space", "a/x/1.5"), ("--separator comma", "a x 1/5/null")]),
        ("a,x;y\n", [("--separator semicolon", "a,x/y/null"), ("--separator comma", "a/x;y/null")]),
    ] {
        let folder = Folder::with(file);
        for (flag, row) in readings {
            folder.refuses("match in", flag);
            let report = folder.json(&format!("match in {flag}"));
            assert_eq!(rows(&report, &["left", "right", "weight"]), [row], "{file}");
        }
    }
    Folder::with("worker,task,cost,price\na,x,1,2\n").refuses("match in", "--weight COLUMN");
    Folder::with("pilot,plane,base,cost\na,x,y,2\n").refuses("match in", "--left and --right");
    Folder::with("1,Ana,weld\n2,Bo,pack\n3,Bo,weld\n").refuses("match in", "--left and --right");
    Folder::with("a,b,red,3\nb,c,red,4\n").refuses("match in", "--weight COLUMN");
}

#[test]
fn a_broken_row_is_refused_with_its_line() {
    for (file, message) in [
        (
            "worker,task,cost\na,x,1\nb,y,n/a\n",
            "in: line 3: column \"cost\": \"n/a\" is not a number",
        ),
        ("a,x,n/a\nb,y,1\nc,z,2\n", "line 1: column 3: \"n/a\" is not a number"),
        ("a,x,about 3\nb,y,1\nc,z,2\n", "line 1: column 3"),
        ("a,x\nb,y,1\nc,z,2\n", "line 1: the row has 2 cells, but most have 3"),
        ("a,x,1\nb,y,\nc,z,2\n", "line 2: column 3: the number is missing"),
        ("a,x\nLee, Bo,y\nc,z\n", "line 2: the row has 3 cells, but most have 2"),
        ("worker,task,cost\na,x,12,5\nb,y,7,5\n", "line 2: the row has 4 cells"),
        ("1 2\n2\n3 4\n", "line 2: the row has 1 cell"),
        ("worker,task,cost\na,x,1\nTotal,,1\n", "line 3: column \"task\": the cell is empty"),
        ("worker,task\na,x\nworker,task\nb,y\n", "line 3: the row repeats the header"),
        ("a,x\n\"b,y\nc,z\n", "line 2: a quote opens a cell"),
        ("a,x\n\"b,y\n\"c,z\n", "line 2: a quote opens a cell"),
        ("a;x;1,5\nb;y;2.5\n", "line 2: \"2.5\" has another decimal mark than \"1,5\" on line 1"),
        ("a,x,1e999999999\n", "line 1: column 3: \"1e999999999\" is past the limit"),
        ("a,x,$1\nb,y,£1\n", "another currency"),
        ("a,x\nb\0,y\n", "line 2: a NUL byte"),
        ("a\nb\n", "too few columns"),
        ("", "there is no table"),
        ("PK\x03\x04", "save the table as CSV"),
    ] {
        Folder::with(file).refuses("match in", message);
    }
}

#[test]
fn a_doubtful_encoding_is_refused() {
    Folder::with(b"Zo\xc3\xab,x\nZo\xeb,y\n").refuses("match in", "line 2: the text looks like");
    let cyrillic = Folder::with(encoding_rs::WINDOWS_1251.encode("Мария,шов\n").0);
    cyrillic.refuses("match in", "--encoding");
    assert_eq!(rows(&cyrillic.json("match in --encoding cp1251"), &["left"]), ["Мария"]);
    Folder::with(b"\xff\xfea\0,\0b\0\n\0\0\xd8")
        .refuses("match in", "line 2: the text is not valid");
}

#[test]
fn names_that_look_alike_stay_apart_and_are_pointed_out() {
    for other in ["ANA", "Ana.", "Ａｎａ"] {
        let report = Folder::with(format!("worker,task\nAna,x\n{other},y\n")).json("match in");
        assert_eq!(report["size"], 2);
        assert_eq!(
            report["notes"][0],
            format!("\"Ana\" and \"{other}\" are read as different names")
        );
    }
}

#[test]
fn limits_are_stated() {
    Folder::with("x".repeat(5 << 20)).refuses("match in", "line 1: the line is over the limit");
    let wide = format!("a,b\nc,d\ne,f{}", ",".repeat(1 << 18));
    Folder::with(wide).refuses("match in", "line 3: the row is over the limit");
}
