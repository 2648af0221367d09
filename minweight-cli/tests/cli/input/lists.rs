//! `--list` and the notations of numbers.

use crate::{Run, assert_refused, feed, run, text};

/// Reads numbers, and gives the exact value of each.
pub fn values(options: &str, input: impl AsRef<[u8]>) -> (String, Run) {
    let command = format!("nearest 10 --max-weight 99 --lowest -12 --fields value_exact {options}");
    let run = feed(&command, input);
    (run.stdout.lines().collect::<Vec<_>>().join(" "), run)
}

#[track_caller]
fn assert_taps(options: &str, file: &str, taps: &str) {
    let (found, run) = values(&format!("--list {options}"), file);
    assert_eq!((&*found, run.status, &*run.stderr), (taps, 0, ""), "{file}");
}

const COE: &str = "; 4 taps, order 3\nRadix = 10; Coefficient_Width = 8; % 9\nCoefData = 9,\n-4,\n\
                   ; 77,\n31, 0; 4 taps\n";
const C: &str = "#include <stdint.h>\n#define N 4\n/* 2 lines,\n 1 filter */\nconst int M = 4;\n\
                 static const int16_t h2[4] = { 9, -4, // 7\n  31UL, (int16_t)0 };\n";
const RUST: &str = "/// 4 taps\n#[rustfmt::skip]\npub const H: [i16; 4] = [\n    9i16, -4,\n    \
                    0x1f_i16, 0,\n];\n";
const PYTHON: &str = "\"\"\"Taps for 48 kHz.\"\"\"\nimport numpy as np\nfs = 48000  # Hz\n\
                      h = np.array(\n  [9, -4,\n   31, 0], dtype=np.int16)\nprint(\"%d\" , h[0])\n";
const MATLAB: &str = "%{\n1 2\n%}\nFs = 48e3; % Hz\nh = [9 -4 ... % 2 more\n 31 0]';\n";
const VERILOG: &str = "localparam N = 4;\nlocalparam signed [15:0] H [0:3] = '{16'd9, -16'sd4,\n\
                       16'h001F, 16 'b 0};\n";

#[test]
fn every_language_gives_the_same_taps_however_it_was_saved() {
    let printed = [
        "[ 9 -4\n 31  0]\n",
        "array([ 9., -4.,\n  31.,  0.], dtype=float32)\n",
    ];
    for file in [COE, C, RUST, PYTHON, MATLAB, VERILOG]
        .iter()
        .chain(&printed)
    {
        for line_end in ["\n", "\r\n", "\r", " \t\n"] {
            let text = file.replace('\n', line_end);
            let marked = format!("\u{feff}{text}");
            for bytes in [
                text.trim_end().as_bytes().to_vec(),
                marked.as_bytes().to_vec(),
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            ] {
                let (found, run) = values("--list", bytes);
                assert_eq!((&*found, &*run.stderr), ("9 -4 31 0", ""), "{text}");
            }
        }
    }
    assert_taps(
        "",
        "\"int h[] = { 9, -4,\",,\n\"31, 0 };\",,\n",
        "9 -4 31 0",
    );
    assert_taps(
        "",
        "radix=16;,,\ncoefdata=,,\n=\"0120\",,\n2E01;,,\n",
        "288 11777",
    );
}

#[test]
fn lists_are_read_as_their_tools_mean_them() {
    for (file, taps) in [
        (
            "radix=16;\ncoefdata=\n0120,\n2E01,\n0B10;\n",
            "288 11777 2832",
        ),
        ("Radix = 10;\nCoefData = 9,\n-4,\n31;\n", "9 -4 31"),
        (
            "memory_initialization_radix=2; memory_initialization_vector=01 011;",
            "1 3",
        ),
        ("radix=10;\ncoefdata=0.5;", "1/2"),
        ("const int h[] = { 3, 5,\n7, 9,\n11, 13 };", "3 5 7 9 11 13"),
        (
            "float h[2][2] = {{0.5f, -.25F}, {1.f, - 2e0f}};",
            "1/2 -1/4 1 -2",
        ),
        ("std::array<long, 2> h{1'000, 07};", "1000 7"),
        ("let h: Vec<f32> = vec![0.5_f32, 1f32, 1_0.0];", "1/2 1 10"),
        ("static H: &[i8] = &[1, -1];", "1 -1"),
        ("[[ 1.0e+00 -2.5e-01]\n [ 0.0e+00 -0.0e+00]]", "1 -1/4 0 0"),
        ("[np.float64(0.5), np.int16(-2)]", "1/2 -2"),
        ("b = (1, 2)", "1 2"),
        ("x = 1, 2,\n3", "1 2 3"),
        ("{\"fs\": 48000, \"taps\": [0.5, \"0.25\"]}", "1/2 1/4"),
        ("h = int16([1; 2\n3]);", "1 2 3"),
        ("h = [1, 2, ...\n 3, 4];", "1 2 3 4"),
        ("h =\n\n  1×2 int16 row vector\n\n   5   -6\n", "5 -6"),
        (
            ">> h\n\nh =\n\n   1.0e-03 *\n\n  Columns 1 through 2\n\n    0.5000   -2.0000\n\n  \
             Column 3\n\n         0\n\n>> \n",
            "1/2000 -1/500 0",
        ),
        (
            "assign h[0] = 8'sh80;\nassign h[1] = -8'sd128; h[2] <= 3;",
            "-128 -128 3",
        ),
        (
            "parameter signed [7:0] c1 = 8'b0101; //En7\nparameter c2 = 0;",
            "5 0",
        ),
        (
            "case (n)\n2'd0: c = 8'd5;\n2'd1: c = 8'd6;\ndefault: c = 8'd0;\nendcase",
            "5 6",
        ),
        ("1 2\t3\n4;5\n1/4, 2^3, 1..=2", "1 2 3 4 5 1/4 8 1 2"),
        ("Out[3]: array([1, 2])", "1 2"),
        ("h = [0,1;2,3];", "0 1 2 3"),
        (
            "localparam N = 4'd2;\nlocalparam [7:0] H [0:1] = '{8'd1, 8'd3};",
            "1 3",
        ),
        ("unsigned short h[] = {0xFFDC};", "65500"),
        (
            "#define N 2\n#define H { 9, \\\n -4 }\nint h[N] = H;",
            "9 -4",
        ),
        (
            "#define H_\n#define Q(x) (x << 2)\n#define S (1 << 15)\nint h[] = {9};",
            "9",
        ),
        ("#define H 9, -4", "9 -4"),
        ("# define h {9, -4}", "9 -4"),
        ("#ifndef H\n#  define H \\\n 9, -4\n#endif", "9 -4"),
        ("# define the 2 taps\nh = [9,\n# if needed\n -4]", "9 -4"),
        ("int h[] = {9, // 1,\n -4 // 2\n};", "9 -4"),
        ("h = [9 % 1\n -4 % 2\n];", "9 -4"),
        ("9 // 2 adders\n-4", "9 -4"),
        ("int h[] = {9.0, -0.4e1, 100e-2, 0e-3, 0xE};", "9 -4 1 0 14"),
        ("long double h[] = {0.5};", "1/2"),
        ("short = [0.5]", "1/2"),
        ("[ 12 500 -30 100]", "12 500 -30 100"),
        ("001 020 000\n9\u{a0}40\t010", "1 20 0 9 40 10"),
        ("radix=10;\ncoefdata=101 010;", "101 10"),
        (
            "#define RADIX 2\n#define NAME \"a, 5%\"\nint h[] = {9};",
            "9",
        ),
        ("long int h[] = {0xFFFFFFDC};", "4294967260"),
        ("int16_t h[] = {-32768, 32767};", "-32768 32767"),
        ("-16'shFFDC, -16'h8000", "36 -32768"),
        ("h = [1/2, 2^3]", "1/2 8"),
        ("[]", ""),
        ("# nothing\n", ""),
    ] {
        assert_taps("", file, taps);
    }
    assert_eq!(text("encode csd --list '[3, 5]'"), text("encode csd 3 5"));
    let floats = feed("encode csd --list", "[ 3.  -5.00  1.2e+01]");
    assert_eq!(floats.stdout, text("encode csd 3 -5 12"));
}

#[test]
fn a_list_that_is_not_its_numbers_is_refused_whole() {
    for (file, cause) in [
        (
            "[   0    1    2 ... 1997 1998 1999]",
            "line 1: the list was printed with `...`",
        ),
        ("array([0, 1, 2, ..., 7, 8, 9], shape=(2000,))", "`...`"),
        ("[0.1 0.2 0.3 ...\n 0.7 0.8 0.9]", "`...`"),
        ("[[1 2]\n ...\n [3 4]]", "`...`"),
        ("h = [1, 2, …, 9]", "`...`"),
        ("1\n2\n...\n9", "line 3: the list was printed"),
        (
            "b = [1, 2]\na = [1, 3]",
            "line 2: a second list `a` starts here, after the list `b`",
        ),
        ("[1 2]\n[3 4]", "second list"),
        ("b =\n 1 2\na =\n 3 4", "second list `a`"),
        ("h = [1 2 1]/4;", "computed"),
        ("h = np.array([1, 2]) * 2", "computed"),
        ("h = 0.5*[1 2];", "computed"),
        ("h = -[1 2];", "computed"),
        ("h = [1, 2]\nh /= 4", "line 2: the list is computed"),
        ("let h = [0xFF as i8];", "computed"),
        ("h = np.cumsum([1, 2])", "computed"),
        ("int h[] = {1 << 3, 2};", "computed"),
        ("int h[] = {Q15(0.5), 2};", "computed"),
        ("h = [1 - 2]", "computed"),
        ("- 0.5\n- 0.25", "no list"),
        ("h = {4{8'h0}};", "computed"),
        ("int h[] = {3 -1, 2};", "may be a difference"),
        ("int h[] = {2, 3\n -1};", "may be a difference"),
        ("[1 500, 2 500]", "thousands"),
        ("1,000\n2", "groups thousands"),
        ("h = [7 // 2,\n 3]", "computed"),
        ("int h[] = {7 % 2, 5,\n 3};", "computed"),
        ("h[0] = 5;\nh[1] += 6;", "line 2: the list is computed"),
        (
            "np.array([2, 0.5], dtype=np.int16)",
            "`0.5` would be rounded",
        ),
        (
            "np.array([5e-1], dtype=\"int8\")",
            "`5e-1` would be rounded",
        ),
        ("int h[] = {1,\n# if A\n2,\n# endif\n};", "a preprocessor"),
        (
            "int h[] = {1,\n#if!A\n2,\n#endif\n};",
            "line 2: a preprocessor",
        ),
        ("#ifdef A\n1,\n#else\n2,\n#endif", "a preprocessor"),
        ("int h[] = {[3] = 1};", "line 1: "),
        ("let h = [0.0; 32];", "repeats"),
        ("[1.+2.j 3.+0.j]", "complex"),
        (
            "int h[] = {1,\n#ifdef A\n2,\n#endif\n};",
            "line 2: a preprocessor",
        ),
        ("int h[] = {1, 2,\n3", "line 1: a bracket is never closed"),
        ("[1, 2)", "closes no bracket"),
        ("1 /* 2\n3", "never closed"),
        (
            "h =\nColumns 1 through 2\n1 2\n4 5\nColumn 3\n3\n6",
            "matrix",
        ),
        ("coefdata=10,11;\nradix=2;", "before the list"),
        ("radix=7;\ncoefdata=1;", "not `7`"),
        ("h = firwin(\n31,\n0.2)", "no list"),
        ("N = 5", "no list"),
        ("#define H0 5\n#define H1 6", "no list"),
        ("h = [1, 2, 3][::-1]", "computed"),
        ("h = np.array([1, 2, 3])[1:]", "computed"),
        ("0,25\n-0,5", "--decimal-comma"),
        ("[0,25 0,5]", "--decimal-comma"),
    ] {
        let (found, run) = values("--list", file);
        assert_eq!((&*found, run.status), ("", 2), "{file}");
        assert!(run.stderr.contains(cause), "{file}: {}", run.stderr);
    }
    let (_, contradicted) = values("--list --radix 10", "radix=16;\ncoefdata=1;");
    assert!(contradicted.stderr.contains("contradicts"));
    let (_, deep) = values("--list", format!("h = {}", "[".repeat(1000)));
    assert!(deep.stderr.contains("the limit is 64"));
}

#[test]
fn a_doubtful_element_is_named_and_the_rest_answered() {
    for (file, taps, status, cause) in [
        ("[1,\n nan, 2]", "1 2", 2, "line 2: `nan` is not a number"),
        ("h = [1, b, 2]", "1 2", 2, "`b` is not a number"),
        ("1\n#N/A\n2", "1 2", 2, "line 2: `#N/A`"),
        ("1\nseven\n2", "1 2", 2, "line 2: `seven`"),
        ("FFDC\n12", "12", 2, "--radix 16"),
        ("1,#DIV/0!,2", "1 2", 2, "spreadsheet's error"),
        ("about 1, 2\n3", "3", 2, "line 1: `about 1, 2`"),
        ("1,,2", "1 2", 2, "missing before `2`"),
        ("int h[] = {010, 2};", "2", 2, "`010` has two readings"),
        ("int16_t h[] = {0xFFDC, 2};", "2", 2, "--twos-complement 16"),
        ("int h[] = {0xFFFFFFDC, 2};", "2", 2, "--twos-complement 32"),
        (
            "signed char h[] = {0xFF, 2};",
            "2",
            2,
            "--twos-complement 8",
        ),
        ("int8_t h[] = {300, -129, 2};", "2", 2, "too large"),
        ("float h[] = {1/2, 2^3, 2};", "2", 2, "another number in C"),
        ("int h[] = {0.5, 2};", "2", 2, "`0.5` would be rounded"),
        ("H = {2, (int)0.5};", "2", 2, "`0.5` would be rounded"),
        ("h = int16([2 1/2]);", "2", 2, "`1/2` would be rounded"),
        ("[2, np.int16(0.5)]", "2", 2, "`0.5` would be rounded"),
        ("[1 000]", "", 2, "`1 000` has two readings"),
        ("-1 000 500\n2", "2", 2, "`-1 000 500` has two readings"),
        ("1\u{202f}500.5\n2", "2", 2, "leave out the space"),
        ("1,234.5\n2", "1 469/2 2", 0, "groups thousands"),
        ("7 // 2", "7", 0, "`// 2` was read as a comment"),
        ("-16'hFFDC, 2", "2", 2, "36 in its 16 bits and -65500"),
        (
            "h[1] = 5;\nh[0] = 7;",
            "5 7",
            0,
            "line 2: element 0 follows element 1",
        ),
        ("c1 = 4'd5;\nc3 = 4'd7;", "5 7", 0, "element 3 follows"),
        ("2'd0: c = 5;\n2'b10: c = 7;", "5 7", 0, "element 2 follows"),
        ("4'hFF, 4'd2", "2", 2, "does not fit its 4 bits"),
        ("4'bx1, 4'd2", "2", 2, "outside its radix"),
        (
            "c0 = 0;\nc1 = 4'd2;",
            "2",
            2,
            "line 1: `c0 = 0` may be an element",
        ),
        ("16'hFFDC", "65500", 0, "--twos-complement 16"),
        (
            "radix=16;\ncoefdata=FFDC;",
            "65500",
            0,
            "--twos-complement 16",
        ),
        ("taps\n1\n2", "1 2", 0, "line 1: `taps` is no part"),
        ("h = [1]\nh.append(2)", "1", 0, "line 2: `h.append(2)`"),
        ("h = [1 2 3 ...\n 7 8 9]", "1 2 3 7 8 9", 0, "NumPy"),
        ("1,5\n2,5", "1 5 2 5", 0, "--decimal-comma"),
    ] {
        let (found, run) = values("--list", file);
        assert_eq!((&*found, run.status), (taps, status), "{file}");
        assert!(run.stderr.contains(cause), "{file}: {}", run.stderr);
    }
}

#[test]
fn without_the_option_a_list_gets_a_message_that_names_it() {
    let hexadecimal = "radix=16;\ncoefdata=\n0120,\n2E01;\n";
    for file in [
        hexadecimal,
        "Radix = 10;\nCoefData = 9,\n-4,\n31;\n",
        "const int h[] = { 3, 5,\n7, 9,\n11, 13 };\n",
        "int h[] = {3, 5, 7};\n",
        "[ 3  5\n  7  9]\n",
        "array([3, 5,\n       7, 9])\n",
        "h =\n 1.0e+03 *\n 1.2340\n 2.0000\n",
        "16'hFFDC\n16'h0001\n",
        COE,
        C,
        RUST,
        MATLAB,
        VERILOG,
    ] {
        for column in ["", "--column 1", "--column 2"] {
            let run = feed(&format!("encode csd {column}"), file);
            assert_eq!((run.status, &*run.stdout), (2, ""), "{column}: {file}");
            assert!(run.stderr.contains("--list"), "{file}: {}", run.stderr);
        }
    }
    let coprocess = feed("encode csd --json-errors", hexadecimal);
    assert_eq!(coprocess.stdout.lines().count(), 4);
}

#[test]
fn a_list_is_one_word_where_the_command_reads_words() {
    for (file, value) in [
        ("1, 0, -1,\n0, 1,\n", "13"),
        ("1 0 -1\n0 1", "13"),
        ("int8_t naf[5] = {1, 0, -1,\n 0, 1};", "13"),
        ("[ 1.  0. -1.\n -0.  1.]", "13"),
        ("+ 0 -\n0 +", "13"),
        ("T 0\n1", "-3"),
        ("[10]", "10"),
        ("1, 0 . 1", "2.5"),
        ("[]", "0"),
    ] {
        let run = feed("decode naf --list", file);
        assert_eq!((run.stdout.trim(), &*run.stderr), (value, ""), "{file}");
    }
    let bytes = feed(
        "decode naf --list --twos-complement 8 --lsd",
        "{0xFF, 0, 1}",
    );
    assert_eq!(bytes.stdout, "3\n");
    for file in ["[1, nan, 1]", "[1.5, 0.5]", "1010\n1001"] {
        let run = feed("decode naf --list", file);
        assert_eq!((run.status, &*run.stdout), (2, ""), "{file}");
    }
}

#[test]
fn patterns_have_their_radix_and_width() {
    let patterns = "--radix 16 --twos-complement 16";
    for layout in ["", "--list", "--column 1"] {
        let file = "FFDC\n2E01\n8000\n7fff\n0x10\n-24\n";
        let (found, run) = values(&format!("{patterns} {layout}"), file);
        assert_eq!(
            (&*found, &*run.stderr),
            ("-36 11777 -32768 32767 16 -36", "")
        );
    }
    assert_taps(
        "--twos-complement 16",
        "{16'hFFDC, 65500, -36}",
        "-36 -36 -36",
    );
    assert_taps("--radix 10", "[010, 0.5]", "10 1/2");
    assert_taps("--radix 10", "[120 005]", "120 5");
    assert_eq!(
        values("--radix 2 --twos-complement 2 0..=11", "").0,
        "0 1 -2 -1"
    );
    let named = run(&format!("encode csd {patterns} FFDC --json"));
    assert_eq!(named.column("input"), ["FFDC"]);
    let (found, doubted) = values("--radix 16 0b10", "");
    assert!(found == "2832" && doubted.stderr.contains("two readings"));
    for (operand, cause) in [
        ("10000", "does not fit the 16 bits"),
        ("-8001", "does not fit the 16 bits"),
        ("0.8", "in radix 16"),
        ("G", "in radix 16"),
    ] {
        assert_refused(&format!("encode csd {patterns} {operand}"), cause);
    }
    assert_refused("encode csd --radix 37 1", "--radix");
    assert_refused("encode csd --twos-complement 0 1", "--twos-complement");
    assert_refused("decode csd --radix 16 1", "--values");
    assert_refused("compare --list", "not systems");
    assert_refused("encode csd --list --column 1", "cannot be used with");
}

#[test]
fn a_decimal_comma_is_a_radix_point() {
    for (options, file) in [
        ("", "0,25\n\"-5,0E-01\"\n"),
        ("--column 1", "0,25\n-0,5\n"),
        ("--column 2", "n;h\n0;0,25\n1;-0,5\n"),
        ("--column h", "n,h\n0,\"0,25\"\n1,\"-0,5\"\n"),
        ("--column 2", "first 0,25\nsecond -0,5\n"),
        ("--list", "[0,25; -0,5]"),
        ("--list", "0,25, -0,5"),
        ("0,25 -0,5", ""),
    ] {
        let (found, run) = values(&format!("--decimal-comma {options}"), file);
        assert_eq!((&*found, &*run.stderr), ("1/4 -1/2", ""), "{file}");
    }
    assert_eq!(text("decode csd --decimal-comma 10,1"), "2.5\n");
    for grouped in ["1.234", "1.234,5"] {
        assert_refused(&format!("expand 10 --decimal-comma {grouped}"), "thousands");
    }
}

#[test]
fn a_comma_that_may_group_thousands_is_named() {
    for (options, file) in [("--list", "12,345\n"), ("--column n", "n\n\"12,345\"\n")] {
        let run = feed(&format!("encode csd {options}"), file);
        assert!(run.stderr.contains("groups thousands"), "{}", run.stderr);
    }
    assert_eq!(feed("encode csd --list", "[12,345]").stderr, "");
}

#[test]
fn a_list_may_be_longer_than_any_line() {
    let padded = format!("5,{}", " ".repeat(300));
    let run = feed("encode csd --list", format!("[{}]", padded.repeat(60_000)));
    assert_eq!(
        (run.status, run.stdout),
        (0, text("encode csd 5").repeat(60_000))
    );
}

#[test]
fn a_late_refusal_withdraws_the_answers() {
    let long = format!("{:01000}, ", 5).repeat(3_000);
    for (elements, is_late) in [(&long[..], true), ("5", false)] {
        let run = feed("encode csd --list", format!("[{elements}] / 2"));
        assert_eq!((run.status, run.stdout.is_empty()), (2, !is_late));
        assert_eq!(run.stderr.contains("discard its answers"), is_late);
    }
}
