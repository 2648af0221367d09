//! Hands an item to prettyplease, with its numbers in the shape that reads best.

use proc_macro2::{Span, TokenStream};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprLit, ExprUnary, Lit, LitInt, UnOp};

/// `clippy::unreadable_literal` asks for underscores in a number with more digits than this.
const MAX_UNGROUPED_DIGITS: usize = 5;
const DIGITS_PER_GROUP: usize = 3;

/// The text of an item, with a final line break.
pub(super) fn source(item: TokenStream) -> String {
    let mut file = syn::parse2(item).expect("the emitter's tokens are an item");
    ReadableNumbers.visit_file_mut(&mut file);
    prettyplease::unparse(&file)
}

/// Groups the digits of long numbers, and makes a negative number one literal. prettyplease fills
/// lines with an array of literals, but one negation among them gives each entry its own line.
struct ReadableNumbers;

impl VisitMut for ReadableNumbers {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let (sign, operand) = match &*expr {
            Expr::Unary(ExprUnary {
                op: UnOp::Neg(_),
                expr: operand,
                ..
            }) => ("-", &**operand),
            other => ("", other),
        };
        let Expr::Lit(ExprLit {
            lit: Lit::Int(number),
            ..
        }) = operand
        else {
            return visit_mut::visit_expr_mut(self, expr);
        };
        let digits = number.base10_digits();
        if sign.is_empty() && digits.len() <= MAX_UNGROUPED_DIGITS {
            return;
        }
        let text = format!("{sign}{}{}", grouped(digits), number.suffix());
        *expr = Expr::Lit(ExprLit {
            attrs: Vec::new(),
            lit: Lit::Int(LitInt::new(&text, Span::call_site())),
        });
    }
}

fn grouped(digits: &str) -> String {
    let mut text = digits.to_owned();
    if digits.len() > MAX_UNGROUPED_DIGITS {
        let last_group = digits.len() - DIGITS_PER_GROUP;
        for start in (1..=last_group).rev().step_by(DIGITS_PER_GROUP) {
            text.insert(start, '_');
        }
    }
    text
}
