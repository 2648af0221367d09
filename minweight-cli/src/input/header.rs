//! Finds a named column in the header of a table.

use super::cells::{Cells, Delimiter, bare};
use crate::failure::{Failure, Outcome, quoted};

/// How the rows are laid out, as the header or else the first row shows it.
#[derive(Clone, Copy)]
pub struct Layout {
    pub delimiter: Delimiter,
    pub index: usize,
    pub width: usize,
}

impl Layout {
    /// The layout that this line gives, if one of its cells is `name`, exactly or else in any case.
    pub fn of_header(line: &str, name: &str) -> Outcome<Option<Self>> {
        let mut cells = Cells::detect(line);
        if cells.delimiter == Delimiter::Spaces && name.contains(' ') {
            cells = Cells::split(line, Delimiter::WideSpaces);
        }
        let indices = |is_name: &dyn Fn(&str) -> bool| -> Vec<usize> {
            let all = 0..cells.all.len();
            all.filter(|&at| is_name(bare(cells.all[at]))).collect()
        };
        let mut found = indices(&|cell| cell == name);
        if found.is_empty() {
            found = indices(&|cell| cell.to_lowercase() == name.to_lowercase());
        }
        let is_marked = matches!(cells.delimiter, Delimiter::Mark(_));
        match found[..] {
            [] => Ok(None),
            [index] => Ok(Some(Self {
                delimiter: match cells.all.len() {
                    1 => Delimiter::None,
                    _ => cells.delimiter,
                },
                index,
                width: cells.all.len(),
            })),
            [first, second, ..] if is_marked => Err(Failure::fatal(format!(
                "--column: the columns {} and {} are both named {}: choose one by its number",
                first + 1,
                second + 1,
                quoted(name)
            ))),
            // Between spaces, it is a sentence.
            _ => Ok(None),
        }
    }
}
