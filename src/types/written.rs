//! Takes written types apart, before their names are resolved.

use crate::source::Name;
use crate::syntax::ast::{self, TypeKind};

pub fn spine(ty: &ast::Type) -> (&ast::Type, Vec<&ast::Type>) {
    let TypeKind::Apply(function, arguments) = &ty.kind else { return (ty, vec![]) };
    let (head, mut all) = spine(function);
    all.extend(arguments);
    (head, all)
}

pub fn head_path(ty: &ast::Type) -> Option<&ast::Path> {
    match &spine(ty).0.kind {
        TypeKind::Constructor(path) => Some(path),
        TypeKind::Operators(_, rest) if rest.len() == 1 => head_path(&rest[0].0),
        _ => None,
    }
}

pub fn collect_variables(ty: &ast::Type, names: &mut Vec<Name>) {
    match &ty.kind {
        TypeKind::Variable(name) if !names.contains(name) => names.push(*name),
        TypeKind::Variable(_) | TypeKind::Constructor(_) | TypeKind::Wildcard => {}
        TypeKind::Apply(function, arguments) => {
            std::iter::once(&**function).chain(arguments).for_each(|part| collect_variables(part, names));
        }
        TypeKind::Function(parameter, result) => {
            collect_variables(parameter, names);
            collect_variables(result, names);
        }
        TypeKind::Promoted(_) | TypeKind::Literal(_) => {}
        TypeKind::Operators(first, rest) => {
            collect_variables(first, names);
            rest.iter()
                .flat_map(|(operator, right)| [operator, right])
                .for_each(|part| collect_variables(part, names));
        }
        TypeKind::List(element) | TypeKind::Implicit(_, element) => collect_variables(element, names),
        TypeKind::Tuple(components) => components.iter().for_each(|part| collect_variables(part, names)),
        TypeKind::Nested(scheme) => {
            let mut inner = vec![];
            scheme.context.iter().chain([&scheme.body]).for_each(|part| collect_variables(part, &mut inner));
            inner.retain(|name| {
                !names.contains(name) && scheme.variables.iter().flatten().all(|it| it.name != *name)
            });
            names.extend(inner);
        }
    }
}
