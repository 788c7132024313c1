//! The tables of the report.

/// A section, without the columns that are empty. Nothing if there are no lines.
pub(super) fn table(title: &str, heads: &[&str], lines: Vec<Vec<String>>) -> String {
    if lines.is_empty() {
        return String::new();
    }
    let used: Vec<_> = (0..heads.len())
        .filter(|&column| lines.iter().any(|line| !line[column].is_empty()))
        .collect();
    let render = |cell: &dyn Fn(usize) -> String| {
        format!("| {} |\n", used.iter().map(|&column| cell(column)).collect::<Vec<_>>().join(" | "))
    };
    let body: String = lines.iter().map(|line| render(&|column| line[column].clone())).collect();
    format!(
        "## {title}\n\n{}{}{body}\n",
        render(&|column| heads[column].into()),
        render(&|_| "---".into())
    )
}

pub(super) fn number(value: Option<f64>) -> String {
    // Adding zero after rounding turns −0 into 0.
    value.map(|value| format!("{:.2}", (value * 100.0).round() / 100.0 + 0.0)).unwrap_or_default()
}
