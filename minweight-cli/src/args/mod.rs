//! The grammar of the command line, and its help.

mod order;
mod setting;

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};

use crate::commands::emit::{Destination, Emit};
pub use setting::{Effort, Setting, parse_base};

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
    "\n\nWords have the most significant digit first: 10-1, 10T, \"1 0 -1\", 1,0,-1, 100.0-1.\n",
    "With no operand, a command reads one per line from standard input.\n",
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
        "minweight normalize golden 1001 --avoid 11,1T,101,10T,100T",
    ])]
    Normalize(Words),
    /// Write integers with the least weight in an integer system
    #[command(after_help = examples![
        "minweight encode fibonacci 1_000_000 -0xff",
        "minweight encode golden --start 2,1 2024",
    ])]
    Encode {
        #[command(flatten)]
        setting: Setting,
        /// Integers of any size, decimal or 0x [default: one per line of input]
        #[arg(value_name = "N")]
        values: Vec<String>,
        #[command(flatten)]
        asking: Asking,
    },
    /// Give the integers that words stand for in an integer system
    #[command(after_help = examples![
        "minweight decode fibonacci 1000-1",
        "minweight decode plastic --start 1,2,3,4 \"[3, 0, -12]\"",
    ])]
    Decode(Words),
    /// List or count all minimal expansions of a value
    #[command(after_help = examples![
        "minweight expansions golden 1001",
        "minweight expansions golden [2024] --count",
        "minweight expansions golden --start 1,2 2024",
    ])]
    Expansions {
        #[command(flatten)]
        setting: Setting,
        /// Words, or integers with --start or --integers [default: one per line of input]
        #[arg(value_name = "WORD|N")]
        values: Vec<String>,
        /// Count the expansions without listing them
        #[arg(long)]
        count: bool,
        #[command(flatten)]
        asking: Asking,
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
    /// Give the first digits of the normal form of a real number, and the error
    #[command(after_help = examples![
        "minweight expand golden 3.14159 -1/3 --digits 30",
        "minweight expand binary -.5 1e-3 --json",
    ])]
    Expand {
        #[command(flatten)]
        setting: Setting,
        /// Exact decimals or fractions [default: one per line of input]
        #[arg(value_name = "REAL")]
        reals: Vec<String>,
        /// How many digits, from the first that is not 0
        #[arg(long, value_name = "K", default_value_t = 20)]
        digits: usize,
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
    /// Give the mean and variance of the weight, and the Markov chain of the normal form
    #[command(after_help = examples![
        "minweight stats golden",
        "minweight stats \"x^3 - x^2 - 1\" --json",
    ])]
    Stats {
        #[command(flatten)]
        setting: Setting,
    },
    /// Rank systems by the additions that multiples of one point cost
    #[command(after_help = examples![
        "minweight compare",
        "minweight compare binary golden:2,1 \"x^3 - x^2 - 1\"",
    ])]
    Compare {
        /// Bases, each with or without start terms [default: binary golden tribonacci plastic]
        #[arg(value_name = "BASE[:TERMS]")]
        systems: Vec<String>,
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        effort: Effort,
    },
    /// Write tables as Rust, or an automaton for Graphviz, Walnut or as JSON
    #[command(after_help = examples![
        "minweight emit plastic --format rust --layout compact --output plastic.rs",
        "minweight emit plastic --format rust --layout compact --output plastic.rs --check",
        "minweight emit golden --format dot",
        "minweight emit golden --format walnut --automaton transducer",
    ])]
    Emit(Emit),
}

#[derive(Args)]
pub struct Words {
    #[command(flatten)]
    pub setting: Setting,
    /// Words such as 10-1, 10T, "1 0 -1" or 100.01 [default: one per line of input]
    #[arg(value_name = "WORD")]
    pub words: Vec<String>,
    #[command(flatten)]
    pub asking: Asking,
}

#[derive(Args)]
pub struct Asking {
    #[command(flatten)]
    pub source: Source,
    /// How to find the answers, which are the same either way
    #[arg(long, value_enum, default_value_t)]
    pub method: Method,
}

#[derive(Args)]
pub struct Source {
    /// Read the operands from this file, one per line
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Method {
    #[default]
    Auto,
    Tables,
    Search,
}

/// Reads the arguments. For help, the version or a usage error it prints and exits.
pub fn parse() -> Cli {
    let mut program = Cli::command();
    match order::sorted(&program, std::env::args_os()) {
        Ok(arguments) => Cli::parse_from(arguments),
        Err(slip) => program.error(ErrorKind::UnknownArgument, slip).exit(),
    }
}
