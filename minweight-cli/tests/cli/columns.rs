//! Tables as input: `--column`, and the warning without it.

use crate::{assert_refused, feed};

#[track_caller]
fn assert_column(column: &str, table: &str, values: &str) {
    let run = feed(&format!("decode golden --column '{column}'"), table);
    let found = run.stdout.lines().collect::<Vec<_>>().join(" ");
    assert_eq!(
        (run.status, &*found, &*run.stderr),
        (0, values, ""),
        "{table}"
    );
}

#[test]
fn rows_keep_their_reading_as_words_with_one_warning() {
    for (table, values) in [
        ("2 10\n3 100\n", "14\n106\n"),
        ("1,1001\n", "1003\n"),
        ("2\t1 0\n3\t1 0\n4\t1 0\n5\t1 0\n", "8\n11\n14\n17\n"),
    ] {
        let run = feed("decode golden", table);
        assert_eq!((run.status, &*run.stdout), (0, values));
        assert_eq!(run.stderr.lines().count(), 1, "{}", run.stderr);
        assert!(run.stderr.starts_with("warning: line ") && run.stderr.contains("--column"));
    }
    assert_eq!(feed("decode golden", "[2, 10]\n1 0 -1\n3 0 2\n").stderr, "");
    let refused = feed("encode golden", "2 10\n3 100\n");
    assert_eq!((refused.status, &*refused.stdout), (2, ""));
    assert_eq!(refused.stderr.matches("--column").count(), 1);
}

#[test]
fn a_column_is_found_under_any_title_with_any_separator() {
    for separator in [" ", "   ", "\t", ",", ", ", ";", " | "] {
        let rows = "2 10 1\n3 100 1\n\n6 1001 2\n".replace(' ', separator);
        let header = "n Word weight\n".replace(' ', separator);
        for title in ["", "# A000045\n", "Words\n\n", "A word list, for n > 1\n"] {
            assert_column("2", &format!("{title}{rows}"), "2 3 6");
            assert_column("2", &format!("{title}{header}{rows}"), "2 3 6");
            assert_column("word", &format!("{title}{header}{rows}"), "2 3 6");
            assert_column("word", &format!("{title}# {header}{rows}"), "2 3 6");
        }
        assert_column(
            "Word",
            &format!("{header}{rows}{header}{rows}"),
            "2 3 6 2 3 6",
        );
    }
    assert_column("word", "| n | word |\n|---|---|\n| 6 | 1001 |\n", "6");
    assert_column("2", "2 10\n3,100\n6;1001\n", "2 3 6");
    assert_column("2", "", "");
}

#[test]
fn a_word_in_a_cell_stays_whole() {
    for row in [
        "2,1 0 -1,x",
        "2;1,0,-1;x",
        "2\t1, 0, -1\tx",
        "2,\"1,0,-1\",x",
        "2 \"1 0 -1\" x",
        "2 '1,0,-1' x",
        "2 [1, 0, -1] x # a, b",
        "2,+0-,x",
        "\"a, \"\"b\"\"\nc\",10T,x",
        "item #2,10T",
    ] {
        assert_column("2", row, "2");
    }
    assert_column("word", "n  word  weight\n2  1 0 -1  2\n", "2");
    assert_column("the word", "n  the word\n2  1 0 -1\n", "2");
    assert_column("word", "word\n1 0 -1\n1,0,-1\n", "2 2");
    assert_column("word", "n word note\n2 10 the very first\n", "2");
}

#[test]
fn a_title_with_a_number_is_told_from_a_row_with_a_label() {
    assert_column("2", "alice 10\nbob 100\n", "2 3");
    for table in [
        "Table 1\n2 10\n",
        "Export,2024\nn,word\n2,10\n",
        "100 words\n2 10\n",
    ] {
        let run = feed("decode golden --column 2", table);
        assert_eq!((run.status, &*run.stdout), (0, "2\n"), "{table}");
        assert!(
            run.stderr.starts_with("warning: line 1: "),
            "{}",
            run.stderr
        );
    }
}

#[test]
fn a_row_that_does_not_fit_is_refused() {
    for (table, cause) in [
        ("1,1\n2,1,0\n3,100\n", "line 2: the line has 3 columns"),
        ("1 1\n2 1 0\n3 100\n", "line 2: the line has 3 columns"),
        (
            "1,1\n2,\n3,100\n",
            "line 2: the line has nothing in column 2",
        ),
        ("1,1\n2,ten\n3,100\n", "line 2: expected"),
        ("2,ten\n1,1\n3,100\n", "line 1: expected"),
        ("1,1\n2,#N/A\n3,100\n", "line 2: `#N/A`"),
    ] {
        let run = feed("decode golden --column 2", table);
        assert_eq!((run.status, &*run.stdout), (2, "1\n3\n"), "{table}");
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
    let summed = feed("decode golden --column 2", "1,1\n2,10\nTotal,11\n");
    assert!(summed.stderr.starts_with("warning: line 3: "));
    let short = feed("decode golden --column word", "n word weight\n2 1\n");
    assert!(short.stderr.contains("an empty cell shifts"));
}

#[test]
fn a_column_that_is_not_there_is_one_error() {
    let long = format!("n,word\n{}", "1,1\n".repeat(500));
    for (column, table, cause) in [
        (
            "digits",
            &*long,
            "named `digits`; the likeliest is `n,word`",
        ),
        ("digits", "1,1\n", "named `digits`"),
        ("1", "a,1\nb,10\n", "no line has an operand in column 1"),
        ("n", "n,n\n1,1\n", "both named"),
        ("2", "1,\"1\n2,10\n", "line 1 opens a quote"),
    ] {
        let run = feed(&format!("decode golden --column {column}"), table);
        assert_eq!((run.status, &*run.stdout), (2, ""), "{table}");
        assert_eq!(run.stderr.lines().count(), 1, "{}", run.stderr);
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
    assert_refused("decode golden --column 0", "a number from 1");
    assert_refused("decode golden --column 2 '2 10'", "takes no operands");
}

#[test]
fn every_command_with_operands_takes_a_column() {
    for (command, operand) in [
        ("check golden", "1001"),
        ("normalize golden --values", "42"),
        ("encode golden", "2^10"),
        ("expansions golden", "1001"),
        ("count golden", "1..=3"),
        ("expand golden", "-1/3"),
        ("compare", "golden:2,1"),
    ] {
        let table = format!("id;operand\n7;{operand}\n");
        let run = feed(&format!("{command} --column operand"), table);
        assert_eq!(run, crate::run(&format!("{command} {operand}")));
        assert_eq!(run.status, 0);
    }
}
