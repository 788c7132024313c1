//! Where a list starts and ends.

use crate::{check, check_all, read};

#[test]
fn ordinary_headers_are_found() {
    let tops = [
        "worker,task",
        "Student name,Topic",
        "u,v",
        "worker_id,gizmo_id",
        "V1,V2",
        "0,1",
        "Left,Right",
        "#worker,task",
        "# worker, task",
        "Rota,\n\nworker,task",
        "Rota for May\nSecond draft\nworker,task",
    ];
    check_all("", &tops.map(|top| format!("{top}\nAna,weld\nBo,paint\n")), "Ana/weld Bo/paint");
    check_all(
        "",
        &["a,b\n1,2\n3,4\n", "node1 node2\n1 2\n3 4\n", "# from to\n1 2\n3 4\n"],
        "1/2 3/4",
    );
    let tops = [
        "who,where,eur",
        "u,v,w",
        "a,b,weight",
        "DRIVER , Route,Cost (EUR)",
        "worker,task,",
        "V1,V2,V3",
        "Who,,How much\ndriver,route,cost",
        "Exported,2024-05-01\ndriver,route,cost",
        "Rota,,\nwho,where,eur",
    ];
    check_all("small", &tops.map(|top| format!("{top}\na,x,3\nc,y,4\n")), "a/x/3 c/y/4");
    check(&[
        ("arcs", "a,b,weight\na,b,1\nb,c,2\n", "a/b/1 b/c/2"),
        ("colours", "u,v,colour\nu,w,red\n", "u/w/red"),
        ("", "Pilot,Plane\np1,G-21\np2,G-7\n", "p1/G-21 p2/G-7"),
        ("", "The spring rota of ours\nworker task\nAna weld\n", "Ana/weld"),
        ("left=pilot right=plane", "Plane,Pilot\nCub,Ana\n", "Ana/Cub"),
        ("", "worker,task\n", ""),
    ]);
}

#[test]
fn a_first_row_of_data_is_kept() {
    let files = [
        "1,2\n2,3\n3,5\n",
        "0 1\n1 2\n2 0\n",
        "a b\nc d\ne f\n",
        "Ana,weld\nBo,paint\nBo,weld\n",
        "NA,7\n007,pack\n7,sort\n",
        "root,1\n1,2\n1,3\n",
        "source,a\na,b\nb,sink\n",
        "w0,t3\nw1,t1\nw2,t1\n",
        "Ana Lee,room 1\nBo Ek,room 2\nCy Oz,room 3\n",
        "#1,weld\n#2,paint\n#3,pack\n",
        "a b\nc\td\ne\tf\n",
        "Ana,weld,3\nBo,saw,4\nCy,mop,5\n",
    ];
    for file in files {
        assert_eq!(
            read("edges", file).map(|table| table.len()).map_err(|error| error.to_string()),
            Ok(3),
            "{file}"
        );
    }
}

#[test]
fn a_doubt_does_not_depend_on_the_length_of_the_file() {
    for length in [1, 2, 7, 8, 26, 1500] {
        let name = |row: usize| {
            [row % 26, row / 26 % 26, row / 676].map(|digit| char::from(b'a' + digit as u8))
        };
        let rows: String =
            (0..length).map(|row| format!("Mr {},Cub\n", String::from_iter(name(row)))).collect();
        let file = format!("Skipper,Boat\n{rows}");
        check_all("", &[&file], "!line 1: \"Skipper, Boat\" could be column names or data");
        assert_eq!(read("header", &file).unwrap().len(), length);
        assert_eq!(read("no-header", &file).unwrap().len(), length + 1);
    }
}

#[test]
fn signs_of_both_are_a_doubt() {
    let files = [
        "u,v\nv,w\nw,u\n",
        "0,1,2\n5,6,3\n7,8,4\n",
        "0,1\n5,6\n",
        "x,y\na,b\n",
        "worker,task,2024\na,x,3\n",
    ];
    check_all("edges", &files, "!Header(true) or Header(false)");
    check(&[
        ("", "Ana,weld\nAna,paint\nworker,task\nCy,pack\n", "!line 3: \"worker, task\" could be"),
        ("skip=2", "Ana,weld\nAna,paint\nworker,task\nCy,pack\n", "Cy/pack"),
        ("edges", "5 2\n1 2\n2 3\n", "!Skip(1) or Header(false)"),
        ("", "2 4 3\n1 3 9\n2 4 8\n2 3 1\n", "!Skip(1)"),
        ("edges", "Rota\n1 2\n2 3\n", "!if it is a title, pass Skip(1)"),
        ("keyed", "Ana Lee,2\nBo Ek,3\n", "Ana Lee/2 Bo Ek/3"),
    ]);
}

#[test]
fn a_row_of_totals_is_a_doubt() {
    for last in [
        "Total,,5",
        "TOTAL:,both,5",
        "All,All,5",
        "Grand total,,5\n,,\n",
        "Summe,,5",
        "Total (2 rows),all,5",
        "Everyone,Total,5",
    ] {
        let file = format!("worker,task,cost\na,x,2\nb,y,3\n{last}\n");
        check(&[("", &file, "!line 4: the row"), ("totals", &file, "a/x/2 b/y/3")]);
    }
    check(&[
        ("", "worker,task,cost\na,x,2\nSubtotal,x,2\nb,y,3\n", "!line 3: the row \"Subtotal\""),
        ("", "worker,task,cost\na,x,2\nx Total,x,2\nb,y,3\n", "!line 3: the row \"x Total\""),
        ("", "worker,task\nAll,x\nb,y\n", "All/x b/y"),
        ("no-totals", "worker,task\nb,y\nTotal,x\n", "b/y Total/x"),
        ("totals", "worker,task\nb,y\nYhteensä,x\n", "b/y"),
    ]);
}

#[test]
fn a_last_row_of_sums_is_a_doubt_in_any_language() {
    let files = [
        "worker,task,cost\na,x,2\nb,y,3\nc,x,4\nYhteensä,kaikki,9\n",
        "worker,task,cost\na,x,2\nb,y,3\nc,x,4\n总计,,9\n,,\n",
        "worker;task;cost\na;x;2,0\nb;y;3\nc;x;4,00\nRazem;-;9\n",
        "worker,task,cost,age\na,x,2,30\nb,y,3,41\nc,x,4,29\nToplam,hepsi,9,\n",
    ];
    check_all("", &files, "!looks like totals; pass Totals(true) or Totals(false)");
    check_all("totals", &files, "a/x/2 b/y/3 c/x/4");
    let long: String = (0..1500).map(|row| format!("w{row},t{row},0.1\n")).collect();
    let long = format!("worker,task,cost\n{long}Razem,wszystkie,150\n");
    check(&[
        ("no-totals", files[0], "a/x/2 b/y/3 c/x/4 Yhteensä/kaikki/9"),
        ("rows=team", "name,team,score\nAna,red,2\nBo,red,3\nRazem,,5\n", "!line 4: the row"),
        ("", &long, "!line 1502: the row \"Razem\""),
    ]);
}

#[test]
fn a_sum_by_chance_is_no_doubt() {
    let rows = [
        "Ana,weld,1\nBo,saw,2\nCy,mop,3",
        "Ana,weld,1\nBo,saw,2\nCy,mop,4\nDee,weld,7",
        "Ana,weld,1\nBo,saw,2\nCy,mop,4\nAna,pack,7",
        "Ana,weld,1\nBo,saw,-1\nCy,mop,1\nDee,pack,1",
        "Ana,weld,0\nBo,saw,0\nCy,mop,0\nDee,pack,0",
        "w1,t1,1\nw2,t2,2\nw3,t3,4\nw4,t4,7",
    ];
    for rows in rows {
        let table = read("", format!("worker,task,cost\n{rows}\n"));
        assert_eq!(table.unwrap().len(), rows.lines().count());
    }
}
