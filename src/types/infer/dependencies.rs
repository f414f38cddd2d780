//! Dependency analysis (Report, section 4.5.1): which bindings must be inferred together, and in
//! what order.

use rustc_hash::FxHashMap;

use super::Inference;
use super::bindings::{Binding, Definition};
use crate::components::for_each_component;
use crate::source::Name;
use crate::syntax::Extension;
use crate::syntax::ast::{self, ChainItem, DeclarationKind, ExprKind, Ident, Path, PatternKind, Statement};
use crate::types::scope::is_constructor_name;
use crate::types::synonyms::Part;

impl Inference<'_> {
    /// Strongly connected groups, each after those that it uses. A signature cuts a dependency.
    pub(super) fn binding_groups(&self, bindings: &[Binding]) -> Vec<Vec<usize>> {
        if bindings.len() == 1 || bindings.iter().all(|binding| binding.signature.is_some()) {
            return (0..bindings.len()).map(|at| vec![at]).collect();
        }
        let unsigned = bindings.iter().enumerate().filter(|(_, binding)| binding.signature.is_none());
        let visible = unsigned.filter_map(|(at, binding)| Some((binding.name?.name, (at, 0)))).collect();
        let mut uses = Uses { inference: self, visible, hidden: vec![], found: vec![] };
        let edges: Vec<_> = bindings.iter().map(|binding| uses.of(binding)).collect();
        let mut groups = vec![];
        for_each_component(
            edges.len(),
            |at| &edges[at as usize],
            |members| {
                let mut group: Vec<_> = members.iter().map(|&at| at as usize).collect();
                group.sort_unstable();
                groups.push(group);
            },
        );
        groups
    }

    pub(super) fn pattern_variables(&self, pattern: &ast::Pattern, found: &mut Vec<Ident>) {
        match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Literal(_) | PatternKind::Negated(_) => {}
            PatternKind::Variable(name) => found.push(Ident { name: *name, span: pattern.span }),
            PatternKind::Constructor(_, parts) | PatternKind::Tuple(parts) | PatternKind::List(parts) => {
                parts.iter().for_each(|part| self.pattern_variables(part, found));
            }
            PatternKind::Operators(first, rest) => {
                self.pattern_variables(first, found);
                rest.iter().for_each(|(_, part)| self.pattern_variables(part, found));
            }
            PatternKind::Record(constructor, fields) => {
                for (path, part) in &fields.listed {
                    match part {
                        Some(part) => self.pattern_variables(part, found),
                        None => found.push(Ident { name: path.name, span: path.span }),
                    }
                }
                if let Some(span) = fields.wildcard {
                    let unlisted = |name: &Name| fields.listed.iter().all(|(path, _)| path.name != *name);
                    found.extend(
                        self.field_names(constructor)
                            .into_iter()
                            .filter(unlisted)
                            .map(|name| Ident { name, span }),
                    );
                }
            }
            PatternKind::As(name, inner) => {
                found.push(*name);
                self.pattern_variables(inner, found);
            }
            PatternKind::Lazy(inner)
            | PatternKind::Bang(inner)
            | PatternKind::Annotated(inner, _)
            | PatternKind::View(_, inner) => {
                self.pattern_variables(inner, found);
            }
        }
    }

    /// For each statement of an `mdo`, the position of the last one whose variables it uses.
    pub(super) fn furthest_uses(&self, statements: &[Statement]) -> Vec<Option<usize>> {
        let mut visible = FxHashMap::default();
        for (at, statement) in statements.iter().enumerate() {
            let mut variables = vec![];
            self.statement_variables(statement, &mut variables);
            visible.extend(variables.into_iter().map(|variable| (variable.name, (at, 0))));
        }
        let mut uses = Uses { inference: self, visible, hidden: vec![], found: vec![] };
        let furthest = |statement| {
            uses.statements(std::slice::from_ref(statement), None);
            uses.found.drain(..).max().map(|at| at as usize)
        };
        statements.iter().map(furthest).collect()
    }
}

struct Uses<'a, 'e> {
    inference: &'a Inference<'e>,
    /// For each name of interest, its binding and how many inner binders hide it.
    visible: FxHashMap<Name, (usize, u32)>,
    hidden: Vec<Name>,
    found: Vec<u32>,
}

impl Uses<'_, '_> {
    fn of(&mut self, binding: &Binding) -> Vec<u32> {
        match binding.definition {
            Definition::Clauses(clauses) => self.clauses(clauses),
            Definition::Whole(pattern, rhs) => {
                self.scoped(|this| this.pattern(pattern));
                self.rhs(rhs);
            }
            Definition::Foreign => {}
            Definition::Part { whole, .. } => self.found.push(whole as u32),
            Definition::Expression(expression) => self.expression(expression),
        }
        std::mem::take(&mut self.found)
    }

    fn path(&mut self, path: &Path) {
        self.synonym(path, Part::Builder);
        let is_own = |qualifier| qualifier == self.inference.environment[self.inference.module].name;
        if let Some(&(binding, hiders)) = self.visible.get(&path.name)
            && path.qualifier.map_or(hiders == 0, is_own)
        {
            self.found.push(binding as u32);
        }
    }

    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = self.hidden.len();
        visit(self);
        for name in self.hidden.drain(outer..) {
            self.visible.entry(name).and_modify(|(_, hiders)| *hiders -= 1);
        }
    }

    fn hide(&mut self, name: Name) {
        self.visible.entry(name).and_modify(|(_, hiders)| *hiders += 1);
        self.hidden.push(name);
    }

    fn pattern(&mut self, pattern: &ast::Pattern) {
        match &pattern.kind {
            PatternKind::Constructor(path, parts) => {
                self.synonym(path, Part::Matcher);
                parts.iter().for_each(|part| self.pattern(part));
            }
            PatternKind::Tuple(parts) | PatternKind::List(parts) => {
                parts.iter().for_each(|part| self.pattern(part))
            }
            PatternKind::Operators(first, rest) => {
                self.pattern(first);
                for (path, part) in rest {
                    self.synonym(path, Part::Matcher);
                    self.pattern(part);
                }
            }
            PatternKind::View(function, inner) => {
                self.expression(function);
                self.pattern(inner);
            }
            PatternKind::As(name, inner) => {
                self.hide(name.name);
                self.pattern(inner);
            }
            PatternKind::Lazy(inner) | PatternKind::Bang(inner) | PatternKind::Annotated(inner, _) => {
                self.pattern(inner)
            }
            other => {
                if let PatternKind::Record(path, fields) = other {
                    self.synonym(path, Part::Matcher);
                    fields.listed.iter().flat_map(|(_, part)| part).for_each(|part| self.pattern(part));
                }
                let mut variables = vec![];
                self.inference.pattern_variables(pattern, &mut variables);
                variables.into_iter().for_each(|variable| self.hide(variable.name));
            }
        }
    }

    /// A constructor may be a pattern synonym without a signature.
    fn synonym(&mut self, path: &Path, part: Part) {
        if self.inference.has(Extension::PatternSynonyms) && is_constructor_name(path.name) {
            self.path(&Path { name: part.of(path.name), ..*path });
        }
    }

    fn clauses(&mut self, clauses: &[ast::Clause]) {
        for clause in clauses {
            self.scoped(|this| {
                clause.patterns.iter().for_each(|pattern| this.pattern(pattern));
                this.rhs(&clause.rhs);
            });
        }
    }

    fn rhs(&mut self, rhs: &ast::Rhs) {
        self.scoped(|this| {
            this.declarations(&rhs.wheres);
            this.branches(&rhs.branches);
        });
    }

    fn branches(&mut self, branches: &[ast::Guarded]) {
        branches.iter().for_each(|branch| self.statements(&branch.guards, Some(&branch.body)));
    }

    fn declarations(&mut self, declarations: &[ast::Declaration]) {
        for declaration in declarations {
            match &declaration.kind {
                DeclarationKind::Function(name, _) => self.hide(name.name),
                DeclarationKind::Pattern(pattern, _) => self.pattern(pattern),
                _ => {}
            }
        }
        for declaration in declarations {
            match &declaration.kind {
                DeclarationKind::Function(_, clauses) => self.clauses(clauses),
                DeclarationKind::Pattern(_, rhs) => self.rhs(rhs),
                _ => {}
            }
        }
    }

    fn statements(&mut self, statements: &[Statement], body: Option<&ast::Expr>) {
        self.scoped(|this| {
            for statement in statements {
                match statement {
                    Statement::Bind(pattern, source) => {
                        this.expression(source);
                        this.pattern(pattern);
                    }
                    Statement::Let(declarations) => this.declarations(declarations),
                    Statement::Expression(expression) => this.expression(expression),
                    Statement::Recursive(statements, _) => this.recursive(statements),
                }
            }
            this.all(body);
        });
    }

    fn recursive(&mut self, statements: &[Statement]) {
        let mut variables = vec![];
        statements.iter().for_each(|statement| self.inference.statement_variables(statement, &mut variables));
        variables.into_iter().for_each(|variable| self.hide(variable.name));
        self.statements(statements, None);
    }

    fn fields(&mut self, fields: &ast::Fields<ast::Expr>) {
        for (path, value) in &fields.listed {
            match value {
                Some(value) => self.expression(value),
                None => self.path(path),
            }
        }
    }

    fn all<'x>(&mut self, expressions: impl IntoIterator<Item = &'x ast::Expr>) {
        expressions.into_iter().for_each(|expression| self.expression(expression));
    }

    fn expression(&mut self, expression: &ast::Expr) {
        match &expression.kind {
            ExprKind::Variable(path) | ExprKind::Constructor(path) => self.path(path),
            ExprKind::Literal(_) | ExprKind::Hole => {}
            ExprKind::RecursiveDo(statements) => self.scoped(|this| this.recursive(statements)),
            ExprKind::ParallelComprehension(body, branches) => {
                branches.iter().for_each(|branch| self.statements(branch, None));
                let mut variables = vec![];
                branches
                    .iter()
                    .flatten()
                    .for_each(|it| self.inference.statement_variables(it, &mut variables));
                self.scoped(|this| {
                    variables.into_iter().for_each(|variable| this.hide(variable.name));
                    this.expression(body);
                });
            }
            ExprKind::Apply(function, arguments) => self.all(std::iter::once(&**function).chain(arguments)),
            ExprKind::ApplyType(inner, _)
            | ExprKind::Parenthesised(inner)
            | ExprKind::Annotated(inner, _) => self.expression(inner),
            ExprKind::Operators(items) => items.iter().for_each(|item| match item {
                ChainItem::Operand(operand) => self.expression(operand),
                ChainItem::Operator(operator) => self.path(&operator.path),
                ChainItem::Negate(_) => {}
            }),
            ExprKind::LeftSection(operand, operator) | ExprKind::RightSection(operator, operand) => {
                self.path(&operator.path);
                self.expression(operand);
            }
            ExprKind::Lambda(patterns, body) => self.scoped(|this| {
                patterns.iter().for_each(|pattern| this.pattern(pattern));
                this.expression(body);
            }),
            ExprKind::LambdaCase(clauses) => self.clauses(clauses),
            ExprKind::Let(declarations, body) => self.scoped(|this| {
                this.declarations(declarations);
                this.expression(body);
            }),
            ExprKind::If(condition, yes, no) => self.all([&**condition, yes, no]),
            ExprKind::MultiWayIf(branches) => self.branches(branches),
            ExprKind::Case(scrutinee, clauses) => {
                self.expression(scrutinee);
                self.clauses(clauses);
            }
            ExprKind::Do(statements) => self.statements(statements, None),
            ExprKind::Tuple(components) => self.all(components.iter().flatten()),
            ExprKind::List(elements) => self.all(elements),
            ExprKind::Range { from, then, to } => {
                self.all([Some(&**from), then.as_deref(), to.as_deref()].into_iter().flatten())
            }
            ExprKind::Comprehension(body, qualifiers) => self.statements(qualifiers, Some(body)),
            ExprKind::Construct(constructor, fields) => {
                self.path(constructor);
                self.fields(fields);
                if fields.wildcard.is_some() {
                    for name in self.inference.field_names(constructor) {
                        self.path(&Path { qualifier: None, name, ..*constructor });
                    }
                }
            }
            ExprKind::Update(record, fields) => {
                self.expression(record);
                self.fields(fields);
            }
        }
    }
}
