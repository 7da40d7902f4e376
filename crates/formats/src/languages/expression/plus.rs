//! Decides whether a `+` is a union, as in `(a+b)*`, or one-or-more, as in `a+|b`.

use deltastar_core::regular::Operation;
use strum::{IntoStaticStr, VariantArray};

use super::tokens::{Token, TokenKind};

/// The values of the `plus` setting.
#[derive(Clone, Copy, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub(super) enum PlusMeaning {
    Union,
    Repeat,
}

/// What the `+` signs of an expression were read as.
#[derive(Default)]
pub struct PlusSigns {
    pub has_union: bool,
    pub has_repetition: bool,
}

/// Turns each `+` that means one-or-more into a suffix, so that those which stay are unions.
///
/// Unless its meaning is `declared`, a `+` is a union if an operand follows it and the expression
/// has no other sign for union.
pub(super) fn resolve_plus_signs(tokens: &mut [Token], declared: Option<PlusMeaning>) -> PlusSigns {
    let has_other_union = tokens.iter().any(|token| matches!(token.kind, TokenKind::Union));
    let mut signs = PlusSigns::default();
    for index in 0..tokens.len() {
        if !matches!(tokens[index].kind, TokenKind::Plus) {
            continue;
        }
        let has_right_side = tokens.get(index + 1).is_some_and(|next| next.kind.starts_operand());
        let apparent = if has_right_side && !has_other_union {
            PlusMeaning::Union
        } else {
            PlusMeaning::Repeat
        };
        match declared.unwrap_or(apparent) {
            PlusMeaning::Union => signs.has_union = true,
            PlusMeaning::Repeat => {
                signs.has_repetition = true;
                tokens[index].kind = TokenKind::Suffix(Operation::Plus);
            }
        }
    }
    signs
}
