//! What must hold of any file that is read as a table.

use matrisect::Decimal;
use matrisect_tables::{
    Field, Input, Options, ReadError, Request, Role, Separator, WeightColumn, normalized, write_row,
};

use crate::{Trickle, written};

pub type Table = matrisect_tables::Table<Decimal>;

pub fn read(bytes: &[u8], options: &Options, request: &Request) -> Result<Table, ReadError> {
    matrisect_tables::read(Input::new(bytes)?, options, request)
}

/// Reads `bytes`. The items must not depend on how the bytes arrive, and must survive being written
/// as CSV. No message may hold a control character.
pub fn check(bytes: &[u8], options: &Options, request: &Request) -> Option<Table> {
    let whole = read(bytes, options, request);
    // The first bytes are always taken at once.
    if bytes.len() > 4096 {
        let input = Input::new(Trickle(bytes)).map_err(ReadError::from);
        let trickled = input.and_then(|input| matrisect_tables::read(input, options, request));
        assert_eq!(trickled.as_ref().ok().map(rows), whole.as_ref().ok().map(rows));
    }
    let is_printable = |text: String| assert!(!text.contains(char::is_control), "{text:?}");
    let table = whole.map_err(|error| is_printable(error.to_string())).ok()?;
    is_printable(table.account.to_string());
    // A text's line ends all become line feeds, and only a format for graphs keeps any id as it is.
    let is_kept = |name: &str| {
        !name.contains(['\r', '\0', '\x1a', '\u{feff}'])
            && !name.starts_with('#')
            && normalized(name.trim()) == name
    };
    if table.names.iter().flatten().all(|name| is_kept(name)) {
        assert_eq!(rows(&rewritten(&table)), rows(&table));
    }
    Some(table)
}

/// The names and the weight of each item.
pub fn rows(table: &Table) -> Vec<(Vec<&str>, Option<&Decimal>)> {
    let items = table.numbers[0].len();
    assert!(table.weights.iter().all(|weights| weights.len() == items));
    assert!(table.lines.is_empty() || table.lines.len() == items);
    let row = |item| {
        let names: Vec<_> = (0..table.kinds.len()).map(|role| table.name(item, role)).collect();
        assert!(!names.contains(&""), "an item has no name");
        (names, table.weights.as_ref().map(|weights| &weights[item]))
    };
    (0..items).map(row).collect()
}

/// The items, written as the command writes an answer, and read back.
fn rewritten(table: &Table) -> Table {
    let roles = &[Role::Left, Role::Right, Role::Colour][..table.kinds.len()];
    let headings = || roles.iter().map(|role| role.name()).chain(["weight"]).map(Field::Text);
    let text = written(|out| {
        write_row(out, headings())?;
        // A number that needs its point settles those that could have grouped thousands.
        write_row(out, roles.iter().map(|_| Field::Text("x")).chain([Field::Number("0.5")]))?;
        rows(table).into_iter().try_for_each(|(names, weight)| {
            let weight = weight.cloned().unwrap_or_default().to_string();
            write_row(out, names.into_iter().map(Field::Text).chain([Field::Number(&weight)]))
        })
    });
    let weight = if table.weights.is_some() { WeightColumn::Found } else { WeightColumn::Unused };
    let request = roles.iter().fold(Request::pairs(), |it, &role| it.role(role, role.name()));
    let options = Options {
        separator: Some(Separator::Comma),
        header: Some(true),
        totals: Some(false),
        merge_names: Some(false),
        ..Options::new()
    };
    let again = read(text.as_bytes(), &options, &request.weight(weight).two_sides(true));
    let mut again = again.unwrap_or_else(|error| panic!("{error}\n{text}"));
    again.numbers.iter_mut().for_each(|numbers| _ = numbers.remove(0));
    again.weights.iter_mut().for_each(|weights| _ = weights.remove(0));
    again.lines.remove(0);
    again
}
