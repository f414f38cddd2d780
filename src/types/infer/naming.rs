//! The names by which reports know what an action makes, and what a thread runs.

use super::Inference;
use super::application::Operand;
use super::explain::Culprit;
use super::operators::Tree;
use super::statements::variable_of;
use crate::source::Name;
use crate::syntax::ast::{self, ChainItem, ExprKind, Path};
use crate::types::scope::{Entity, Lookup, Namespace};

/// These keep a long chain of operators from taking quadratic time.
const MOST_FIELDS: usize = 100;
const MOST_LEVELS: usize = 8;

/// Library functions that run their last argument, and those that run their first.
const RUNS_LAST: [&str; 9] = [
    "atomically",
    "forM_",
    "forever",
    "mask_",
    "replicateM_",
    "uninterruptibleMask_",
    "unless",
    "void",
    "when",
];
const GUARDS_FIRST: [&str; 6] = [">>", ">>=", "catch", "finally", "mapM_", "onException"];

/// Library functions whose result holds nothing that their arguments give.
const DISCARDING: [&str; 11] = [
    "forM_",
    "for_",
    "forever",
    "forkIO",
    "mapM_",
    "replicateM_",
    "sequence_",
    "traverse_",
    "unless",
    "void",
    "when",
];

impl Inference<'_> {
    /// What names the result of the argument at that position.
    pub(super) fn binder_for(&self, function: Culprit, arguments: &[Operand], at: usize) -> Option<Name> {
        let Some(name) = function.name().map(Name::as_str) else { return self.binder };
        let is_discarded = DISCARDING.contains(&name) || (at == 0 && name == ">>");
        binder_after(function, &arguments[at..])
            .or_else(|| self.field_for(name, arguments, at))
            .or(self.binder.filter(|_| !is_discarded))
    }

    /// The second field of `C` for `b` in `C <$> a <*> b` and in `liftA2 C a b`.
    fn field_for(&self, function: &str, arguments: &[Operand], at: usize) -> Option<Name> {
        let (mut builder, mut earlier) = (arguments[0], at.checked_sub(1).filter(|_| self.is_users_text())?);
        match function {
            "<$>" | "fmap" | "liftA2" | "liftA3" | "liftM2" | "liftM3" => {}
            "<*>" => loop {
                let Operand::Grouped(Tree::Binary(operator, operands, _)) = builder else { return None };
                (builder, earlier) = (Operand::Grouped(&operands[0]), earlier + 1);
                match operator.name.as_str() {
                    "<*>" if earlier < MOST_FIELDS => {}
                    "<$>" => break,
                    _ => return None,
                }
            },
            _ => return None,
        }
        let call = self.take_apart(builder);
        let Operand::Name(path) = call.head else { return None };
        let Lookup::Found(Entity::Constructor(constructor)) =
            self.environment.lookup(self.module, Namespace::Value, path)
        else {
            return None;
        };
        let (position, count) = (call.arguments.len() + earlier, self.environment[constructor].fields.len());
        // The only field of a wrapper says less than the wrapper's own name.
        (position < count && count > 1).then(|| self.field_name(constructor, position))?
    }

    /// The user's name for what an action does: `worker` in `worker 1` and in `forever $ worker 1`.
    pub(super) fn subject(&self, action: Operand, depth: usize) -> Option<Name> {
        let call = self.take_apart(action);
        match call.head {
            _ if depth > MOST_LEVELS => None,
            Operand::Written(ast::Expr { kind: ExprKind::Operators(items), .. }) => {
                self.subject_of_chain(items, depth + 1)
            }
            Operand::Written(ast::Expr { kind: ExprKind::Lambda(_, body), .. }) => {
                self.subject(Operand::Written(body), depth + 1)
            }
            Operand::Name(path) if self.is_users_variable(path) => Some(path.name),
            Operand::Name(path) if path.name.as_str() == ">>" => {
                call.arguments.iter().find_map(|&argument| self.subject(argument, depth + 1))
            }
            Operand::Name(path) if GUARDS_FIRST.contains(&path.name.as_str()) => {
                self.subject(*call.arguments.first()?, depth + 1)
            }
            Operand::Name(path) if RUNS_LAST.contains(&path.name.as_str()) => {
                self.subject(*call.arguments.last()?, depth + 1)
            }
            _ => None,
        }
    }

    fn subject_of_chain(&self, mut items: &[ChainItem], depth: usize) -> Option<Name> {
        loop {
            let [ChainItem::Operand(first), rest @ ..] = items else { return None };
            let first = Operand::Written(first);
            let [ChainItem::Operator(operator), rest @ ..] = rest else { return self.subject(first, depth) };
            let operator = operator.path.name.as_str();
            let runs_rest = matches!(self.take_apart(first).head, Operand::Name(path) if RUNS_LAST.contains(&path.name.as_str()) && !self.is_users_variable(path));
            match operator {
                "$" if runs_rest => items = rest,
                ">>" if self.subject(first, depth).is_none() => items = rest,
                _ if operator == "$" || GUARDS_FIRST.contains(&operator) => {
                    return self.subject(first, depth);
                }
                _ => return None,
            }
        }
    }

    fn is_users_variable(&self, path: &Path) -> bool {
        !crate::types::show::is_symbolic(path.name.as_str())
            && (self.local_at(path).is_some()
                || matches!(self.environment.lookup(self.module, Namespace::Value, path),
    Lookup::Found(Entity::Value(value)) if self.environment.is_users(self.environment[value].module)))
    }
}

/// `x` in `action >>= \x -> …`, given the arguments from `action` on. It stands for `x <- action`.
fn binder_after(function: Culprit, arguments: &[Operand]) -> Option<Name> {
    let &[_, Operand::Grouped(Tree::Leaf(continuation, _))] = arguments else { return None };
    match &continuation.kind {
        ExprKind::Lambda(patterns, _) if function.name()?.as_str() == ">>=" => variable_of(patterns.first()?),
        _ => None,
    }
}
