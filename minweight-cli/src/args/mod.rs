//! The grammar of the command line, and its help.

mod asking;
pub mod emit;
mod operands;
mod order;
mod setting;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};
use minweight_gen::text::printable;

use crate::failure::complain;
pub use asking::{Asking, Style, Words};
use emit::{Destination, Emit};
pub use operands::{Column, Source};
pub use setting::{DigitSet, Effort, Setting};

/// The examples at the end of a help page. The tests run every one.
macro_rules! examples {
    ($($line:literal),+ $(,)?) => {
        concat!("Examples:", $("\n  ", $line),+)
    };
}

const CONVENTIONS: &str = concat!(
    examples![
        "minweight info \"x^3 - x - 1\"",
        "minweight normalize plastic 1,1,0,-1",
        "minweight check golden 10T 1001",
        "minweight encode fibonacci 1000000 --json",
        "minweight emit tribonacci --format walnut",
    ],
    "\n\nWords have the most significant digit first: 10-1, 10T, \"1 0 -1\", 1,0,-1, 100.0-1, +0-0.\n",
    "Integers: -42, 0xff, 0b1010, 2^255-19, and ranges such as 1..=100.\n",
    "With no operand, a command reads one per line from standard input.\n",
    "--column reads tables, and --list arrays and .coe files.\n",
    "Exit status: 0; 1 if `check` met a word that is not minimal; 2 for bad input or a refusal."
);

/// Write numbers with the fewest signed digits, in any Pisot base or its integer systems
#[derive(Parser)]
#[command(name = "minweight", bin_name = "minweight", version, after_help = CONVENTIONS)]
#[command(max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Print one JSON object per result, one per line
    #[arg(long, global = true)]
    pub json: bool,
    /// Print only these keys of each result, between tabs or with --json, such as input,weight
    #[arg(long, global = true, value_name = "KEYS", value_delimiter = ',')]
    pub fields: Vec<String>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Describe a base: its conjugates, alphabet, normal form, automata and tables
    #[command(after_help = examples![
        "minweight info \"x^3 = x^2 + 1\"",
        "minweight info plastic --start 1,2,3,4",
        "minweight info golden --forbidden 8",
    ])]
    Info {
        #[command(flatten)]
        setting: Setting,
        /// List the minimal forbidden factors with up to N digits
        #[arg(long, value_name = "N")]
        forbidden: Option<usize>,
        /// List the carries, each with its weight w_s
        #[arg(long)]
        carries: bool,
        /// Read and print words with the least significant digit first
        #[arg(long)]
        lsd: bool,
    },
    /// Say whether words have the least weight for their value, and if not, why
    #[command(after_help = examples![
        "minweight check golden 1001 -10T",
        "minweight check tribonacci --integers \"1 0 -1\"",
    ])]
    Check(Words),
    /// Rewrite words with any digits in the normal form, which has the least weight
    #[command(after_help = examples![
        "minweight normalize golden 2 111.1",
        "minweight normalize golden --values 42 1..=5",
        "minweight normalize golden 1001 --avoid 11,1T,101,10T,100T",
    ])]
    Normalize {
        #[command(flatten)]
        words: Words,
        /// Give the shortest word of least weight, in place of the normal form
        #[arg(long)]
        shortest: bool,
    },
    /// Write integers with the least weight in an integer system
    #[command(after_help = examples![
        "minweight encode fibonacci 1_000_000 -0xff",
        "minweight encode golden --start 2,1 2024",
        "minweight encode binary 29793968203157093288 --shortest",
        "minweight encode naf 2^61-1 --csd",
        "minweight encode csd 61 --shifts",
        "minweight encode binary 2024 --window 4 --lsd",
        "minweight encode golden 100 --alphabet 0,1",
        "minweight encode tribonacci 1..=20 --fields input,weight",
    ])]
    Encode {
        #[command(flatten)]
        setting: Setting,
        /// Integers such as 42, 0xff or 2^255-19, or ranges such as 1..=9 [default: one per line of input]
        #[arg(value_name = "N")]
        operands: Vec<String>,
        /// Give the shortest word of least weight, in place of the normal form
        #[arg(long)]
        shortest: bool,
        #[command(flatten)]
        asking: Asking,
    },
    /// Give the integers that words stand for in an integer system
    #[command(after_help = examples![
        "minweight decode fibonacci 1000-1",
        "minweight decode csd +0-0 0.+0-",
        "minweight decode plastic --start 1,2,3,4 \"[3, 0, -12]\"",
    ])]
    Decode(Words),
    /// List or count all minimal expansions of a value
    #[command(after_help = examples![
        "minweight expansions golden 1001",
        "minweight expansions golden --values 2024 --count",
        "minweight expansions golden --start 1,2 2024",
    ])]
    #[command(mut_arg("operands", |operands| operands.value_name("WORD|N").help(
        "Words, or integers with --start, --integers or --values [default: one per line of input]"
    )))]
    Expansions {
        #[command(flatten)]
        words: Words,
        /// Count the expansions without listing them
        #[arg(long)]
        count: bool,
    },
    /// Count the minimal words of a length, leading and trailing zeros included
    #[command(after_help = examples![
        "minweight count golden 8 64",
        "minweight count tribonacci --start 1,2,4 12",
    ])]
    Count {
        #[command(flatten)]
        setting: Setting,
        /// Numbers of digits [default: one per line of input]
        #[arg(value_name = "LENGTH")]
        lengths: Vec<String>,
        #[command(flatten)]
        source: Source,
    },
    /// Give the first digits of the normal form of a real number, or its period
    #[command(after_help = examples![
        "minweight expand golden 3.14159 -1/3 --digits 30",
        "minweight expand binary -.5 1e-3 --json",
        "minweight expand golden 1/2 \"(β+1)/5\" --exact",
    ])]
    Expand {
        #[command(flatten)]
        setting: Setting,
        /// Exact decimals, fractions, or elements of Q(β) such as (β+1)/5 [default: one per line of input]
        #[arg(value_name = "NUMBER")]
        reals: Vec<String>,
        /// How many digits, from the first that is not 0
        #[arg(long, value_name = "K", default_value_t = 20)]
        digits: usize,
        /// Give all the digits, as those before the period and the period
        #[arg(long, conflicts_with = "digits")]
        exact: bool,
        #[command(flatten)]
        style: Style,
        #[command(flatten)]
        source: Source,
    },
    /// Give the closest value that a word of at most some weight can write, and the error
    #[command(after_help = examples![
        "minweight nearest binary 43 --max-weight 2",
        "minweight nearest csd 0.7071 -0.3827 --max-weight 3 --lowest -8 --csd",
        "minweight nearest csd 0.7071 -0.3827 --lowest -8 --shifts",
        "minweight nearest fibonacci --integers 2024 --max-weight 2",
    ])]
    Nearest {
        #[command(flatten)]
        setting: Setting,
        /// Integers, exact decimals, fractions, or elements of Q(β) [default: one per line of input]
        #[arg(value_name = "NUMBER")]
        numbers: Vec<String>,
        /// The greatest weight of the word [default: any, which rounds to the place of --lowest]
        #[arg(long, value_name = "K")]
        max_weight: Option<u32>,
        /// Use no place below β^PLACE, such as -8 for eight digits after the point
        #[arg(long, value_name = "PLACE")]
        lowest: Option<i64>,
        #[command(flatten)]
        style: Style,
        #[command(flatten)]
        source: Source,
    },
    /// Give the exact intervals of values that can start with a digit or follow a state
    #[command(after_help = examples![
        "minweight branching tribonacci",
        "minweight branching golden --svg --output golden.svg",
    ])]
    #[command(mut_arg("output", |output| output.requires("svg")))]
    Branching {
        #[command(flatten)]
        setting: Setting,
        /// Draw the branching map as an SVG picture
        #[arg(long)]
        svg: bool,
        #[command(flatten)]
        destination: Destination,
    },
    /// Give the mean and variance of the weight, the growth of minimal words, and totals
    #[command(after_help = examples![
        "minweight stats golden",
        "minweight stats \"x^3 - x^2 - 1\" --json",
        "minweight stats binary --up-to 2^64-1 --fields total_weight",
    ])]
    Stats {
        #[command(flatten)]
        setting: Setting,
        /// Sum the weights and the minimal expansions of the integers up to N, with N included
        #[arg(long, value_name = "N")]
        up_to: Option<String>,
        /// Start those sums at this integer [default: 0]
        #[arg(long, value_name = "N", requires = "up_to")]
        from: Option<String>,
    },
    /// Rank systems by the additions that multiples of one point cost
    #[command(after_help = examples![
        "minweight compare",
        "minweight compare binary golden:2,1 \"x^3 - x^2 - 1\"",
        "minweight compare binary:window=3 binary:alphabet=0,±1,±13:weight=hamming",
    ])]
    Compare {
        /// Bases, each with any of :TERMS, :alphabet=LIST, :weight=KIND and :window=W [default: binary golden tribonacci plastic]
        #[arg(value_name = "BASE[:TERMS]")]
        systems: Vec<String>,
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        digits: DigitSet,
        #[command(flatten)]
        effort: Effort,
    },
    /// Search for the digit sets in base 2 with the fewest non-zero digits per bit
    #[command(after_help = examples![
        "minweight best-sets 2 --max-digit 5",
    ])]
    BestSets {
        /// The number of positive digits, and so of stored points
        points: u32,
        /// Keep to the odd digits up to D [default: 127]
        #[arg(long, value_name = "D")]
        max_digit: Option<u32>,
        #[command(flatten)]
        effort: Effort,
    },
    /// Write tables as Rust, or an automaton for Graphviz, Walnut or as JSON
    #[command(after_help = examples![
        "minweight emit plastic --format rust --layout compact --output plastic.rs",
        "minweight emit plastic --format rust --layout compact --output plastic.rs --check",
        "minweight emit golden --format dot",
        "minweight emit golden --format walnut --automaton transducer",
        "minweight emit golden --format dot --automaton heavy",
        "minweight emit tribonacci --format walnut --automaton value",
        "minweight emit plastic --custom-base \"Custom Bases\" --name padovan",
    ])]
    Emit(Emit),
    /// Prove that an exported recognizer accepts exactly the minimal words, without the generator
    #[command(after_help = examples![
        "minweight emit plastic --format json --output plastic.json",
        "minweight verify plastic.json",
    ])]
    Verify {
        /// A file from `emit --format json`, or - for standard input
        file: std::path::PathBuf,
        #[command(flatten)]
        effort: Effort,
    },
}

/// Reads the arguments. For help, the version or a usage error it prints and exits.
pub fn parse() -> Cli {
    let mut program = Cli::command();
    let parsed = order::sorted(&program, std::env::args_os())
        .map_err(|slip| program.error(ErrorKind::UnknownArgument, slip))
        .and_then(Cli::try_parse_from);
    parsed.unwrap_or_else(|error| {
        // clap repeats an argument as it is, control characters and all.
        let mut arguments = std::env::args_os();
        let is_unprintable = |text: &str| printable(text) != text;
        if error.use_stderr() && arguments.any(|it| is_unprintable(&it.to_string_lossy())) {
            let message = error.render().to_string();
            complain("error", message.trim_start_matches("error: ").trim_end());
            std::process::exit(error.exit_code());
        }
        error.exit()
    })
}
