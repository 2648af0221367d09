//! Refusals as the exceptions of `_errors.py`, with their advice in Python's words.

use minweight_gen::workbench::{Advice, Advised, Message, Refusal, RefusalKind};
use pyo3::prelude::*;

/// The exception of this class.
pub fn raised(class: &str, message: &str) -> PyErr {
    Python::attach(|py| {
        let errors = py.import("minweight._errors");
        let made = errors.and_then(|errors| errors.call_method1(class, (message,)));
        made.map_or_else(|failure| failure, PyErr::from_value)
    })
}

pub fn refused(refusal: impl Into<Refusal>) -> PyErr {
    let refusal = refusal.into();
    let class = match refusal.kind() {
        RefusalKind::Text => "ParseError",
        RefusalKind::NotPisot => "NotPisotError",
        RefusalKind::Options => "ArgumentError",
        RefusalKind::Unwritable => "UnwritableError",
        RefusalKind::NotApplicable => "NotApplicableError",
        RefusalKind::OverBudget => "BudgetError",
        RefusalKind::Unproved => "UnprovedError",
        RefusalKind::Limit => "LimitError",
        RefusalKind::Io => "FileError",
        _ => "Error",
    };
    raised(class, &worded(refusal.message()))
}

pub fn worded(message: &Message) -> String {
    message.worded(keyword)
}

fn keyword(advice: &Advice) -> String {
    let option = match (advice.option, advice.command) {
        // In Python the type of an operand says that it is a value.
        ("values", Some(method)) => return format!("{method}(n)"),
        ("from", _) => "from_",
        (option, _) => option,
    };
    let argument = match &advice.value {
        Advised::On => format!("{option}=True"),
        Advised::Integer(number) => format!("{option}={number}"),
        Advised::Integers(list) => format!("{option}={list:?}"),
        Advised::Name(name) => format!("{option}={name:?}"),
        _ => option.to_owned(),
    };
    // `Numeration` has a keyword `method` too, which chooses no tables.
    let is_for_emit = option == "method" && matches!(advice.value, Advised::Name(_));
    match advice.command.or(is_for_emit.then_some("emit")) {
        Some(method) => format!("{method}({argument})"),
        None => argument,
    }
}
