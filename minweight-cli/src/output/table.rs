//! Text in columns and lists, for people.

/// Rows in aligned columns, without a final newline. `alignment` has `<` or `>` for each column.
pub fn table<const N: usize>(alignment: &str, rows: &[[String; N]]) -> String {
    let width = |column: usize| {
        let cells = rows.iter().map(|row| &row[column]);
        cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..N).map(width).collect();
    let line = |row: &[String; N]| {
        let mut line = String::new();
        for ((cell, width), side) in row.iter().zip(&widths).zip(alignment.chars()) {
            let padding = " ".repeat(width - cell.chars().count());
            line += &match side {
                '>' => format!("{padding}{cell}  "),
                _ => format!("{cell}{padding}  "),
            };
        }
        line.trim_end().to_owned()
    };
    joined(rows.iter().map(line), "\n")
}

pub fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}
