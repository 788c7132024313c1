//! Files as people save them: each has one reading, or a refusal that names the setting for it.

mod columns;
mod damage;
mod further;
mod graphs;
mod headers;
mod matrices;
mod names;
mod text;
mod workbooks;

use matrisect_tables::{
    DecimalMark, Encoding, Input, Options, ReadError, Request, Role, Sense, Separator, Table,
    WeightColumn,
};

/// Reads `file` as `settings` say. They are words such as `arcs`, `no-header` or `left=2`, and
/// without any the file is a list of pairs.
fn read(settings: &str, file: impl AsRef<[u8]>) -> Result<Table<f64>, ReadError> {
    let found = |request: Request| request.weight(WeightColumn::Found);
    let (mut options, mut request) = (Options::new(), found(Request::pairs()));
    for setting in settings.split_whitespace() {
        let (name, value) = setting.split_once('=').unwrap_or((setting, ""));
        let is_on = !name.starts_with("no-");
        match name.trim_start_matches("no-") {
            "edges" => request = found(Request::edges()),
            "arcs" => request = found(Request::arcs()),
            "rows" => request = found(Request::rows(value.split(','))),
            "keyed" => request = Request::named_numbers().beside(),
            "beside" => request = request.beside(),
            "colours" => request = found(Request::edges()).role(Role::Colour, None),
            "matrix" => request = request.matrix(true),
            "two-sides" => request = request.two_sides(true),
            "left" => request = request.role(Role::Left, value),
            "right" => request = request.role(Role::Right, value),
            "choices" => request = request.choices(value.split(',')),
            "weight" => request = request.weight(WeightColumn::Picked(value.into())),
            "unweighted" => request = request.weight(WeightColumn::Unused),
            "small" => request = request.weight(WeightColumn::Wanted).better(Sense::Small),
            "header" => options.header = Some(is_on),
            "row-names" => options.row_names = Some(is_on),
            "totals" => options.totals = Some(is_on),
            "comments" => options.comments = Some(is_on),
            "merge" => options.merge_names = Some(is_on),
            "skip" => options.skip = value.parse().unwrap(),
            "separator" => options.separator = Separator::named(value),
            "decimal" => options.decimal = DecimalMark::named(value),
            "encoding" => options.encoding = Encoding::named(value),
            "sheet" => options.sheet = Some(value.into()),
            "missing" => options.missing = value.parse().ok(),
            word => options = options.value(word, value.parse().unwrap()),
        }
    }
    matrisect_tables::read(Input::new(file.as_ref())?, &options, &request)
}

/// The items in their order, each as its names and its weight: `a/x/3 b/y/2`.
fn items(table: &Table<f64>) -> String {
    let item = |item: usize| {
        let names = (0..table.kinds.len()).map(|role| table.name(item, role).to_string());
        let weight = table.weights.iter().map(|weights| weights[item].to_string());
        names.chain(weight).collect::<Vec<_>>().join("/")
    };
    (0..table.len()).map(item).collect::<Vec<_>>().join(" ")
}

/// Checks cases of settings, a file and what comes of them: its [`items`], or after `!` some words of
/// the refusal. It reports every case that fails.
#[track_caller]
fn check<F: AsRef<[u8]>>(cases: &[(&str, F, &str)]) {
    let fault = |(settings, file, expected): &(&str, F, &str)| {
        let found =
            read(settings, file).map_or_else(|error| format!("!{error}"), |table| items(&table));
        let is_right = match expected.strip_prefix('!') {
            Some(words) => found.starts_with('!') && found.contains(words),
            None => found == *expected,
        };
        let file: String = String::from_utf8_lossy(file.as_ref()).chars().take(200).collect();
        (!is_right).then(|| format!("[{settings}] {file:?}\n  gave {found}\n  not  {expected}\n"))
    };
    let faults: String = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "\n{faults}");
}

/// Checks that the same comes of all `files`.
#[track_caller]
fn check_all(settings: &str, files: &[impl AsRef<[u8]>], expected: &str) {
    check(&files.iter().map(|file| (settings, file, expected)).collect::<Vec<_>>());
}
