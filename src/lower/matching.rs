//! Pattern compilation, after Wadler (in Peyton Jones, *The Implementation of Functional
//! Programming Languages*, chapter 5).
//!
//! Columns are taken from left to right, which is Haskell's order of forcing. Adjacent rows that
//! begin alike form a block with one `case`, and a block that fails goes on to the next:
//!
//! ```text
//! f [] _ = a           letrec next = case y of { [] -> b; _ -> fail }
//! f _ [] = b     ⇒     in case x of { [] -> a; _ -> next }
//! ```

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Lowering;
use super::packs::{Contents, Pack};
use super::scopes::{lambdas, letrec};
use crate::core::{self, Alternatives, ConstructorRef, DataId, Expr, Literal, Primitive, Type, Var};
use crate::source::{Name, Span};
use crate::types::typed::{Clause, ConstructorPattern, Match, Number, Pattern, Term, View};
use crate::types::{LocalId, Ty};

/// Lowers what a row leads to, given the variable to go on with if its guards fail.
type Body<'t, 'a> = Rc<dyn Fn(&mut Lowering<'a>, Var) -> Expr + 't>;

#[derive(Clone)]
struct Row<'t, 'a> {
    /// The next one to match is last.
    patterns: Vec<&'t Pattern>,
    /// Lazy patterns met so far, each with its variables, its span and what it is matched against.
    postponed: Vec<(&'t Pattern, &'t [LocalId], Span, Var)>,
    body: Body<'t, 'a>,
}

/// Rows that treat the first column alike.
enum Block<'t, 'a> {
    Any(Vec<Row<'t, 'a>>),
    Constructors(Vec<(&'t ConstructorPattern, Row<'t, 'a>)>),
    Literals(IndexMap<Literal, Vec<Row<'t, 'a>>, FxBuildHasher>),
    /// A number that is compared with `==`.
    Test(&'t Number, Row<'t, 'a>),
    /// The row goes on to match a function of the subject.
    View(&'t View, Row<'t, 'a>),
}

enum Head<'t> {
    Any,
    Constructor(&'t ConstructorPattern),
    Literal(Literal),
    Test(&'t Number),
    View(&'t View),
}

impl<'a> Lowering<'a> {
    pub(super) fn function(&mut self, matched: &Match) -> Expr {
        let parameters: Vec<_> =
            (0..matched.parameters.len()).map(|at| self.parameter(matched, at)).collect();
        lambdas(&parameters, self.match_clauses(&parameters, matched))
    }

    fn parameter(&mut self, matched: &Match, at: usize) -> Var {
        let ty = self.ground(matched.parameters[at]);
        let name = matched.clauses.iter().find_map(|clause| self.name_in(&clause.patterns[at]));
        self.variable_named(name.unwrap_or_else(|| Name::new("x")), ty)
    }

    /// The user's name for the whole of what a pattern matches.
    pub(super) fn name_in(&self, pattern: &Pattern) -> Option<Name> {
        match pattern {
            Pattern::As(local, _) => Some(self.environment[*local].name),
            Pattern::Bang(inner, ..) => self.name_in(inner),
            _ => None,
        }
    }

    pub(super) fn case(&mut self, scrutinees: &[Term], matched: &Match) -> Expr {
        if let [only] = scrutinees {
            let (scrutinee, var) = (self.term(only), self.parameter(matched, 0));
            return self.scrutinise(scrutinee, var, |this, var| this.match_clauses(&[var], matched));
        }
        let mut shared = vec![];
        let mut share = |(scrutinee, &ty)| {
            let (scrutinee, ty) = (self.term(scrutinee), self.ground(ty));
            let var = self.share(scrutinee, ty, &mut shared);
            self.use_variable(var);
            var
        };
        let columns: Vec<_> = scrutinees.iter().zip(&matched.parameters).map(&mut share).collect();
        letrec(shared, self.match_clauses(&columns, matched))
    }

    /// Matches an expression, which is bound to `spare` only if it needs a name.
    pub(super) fn scrutinise(
        &mut self,
        scrutinee: Expr,
        spare: Var,
        lower: impl FnOnce(&mut Self, Var) -> Expr,
    ) -> Expr {
        if let &Expr::Var(var) = scrutinee.unmarked() {
            return lower(self, var);
        }
        match self.counting_uses(spare, |this| lower(this, spare)) {
            (Expr::Case(subject, alternatives), 1) if *subject == Expr::Var(spare) => {
                Expr::Case(Box::new(scrutinee), alternatives)
            }
            (Expr::Operate(operation, mut operands), 1)
                if operation.primitive == Primitive::Bind && operands[0] == Expr::Var(spare) =>
            {
                operands[0] = scrutinee;
                Expr::Operate(operation, operands)
            }
            (body, 0) => body,
            (body, _) => letrec(vec![(spare, scrutinee)], body),
        }
    }

    fn match_clauses(&mut self, parameters: &[Var], matched: &Match) -> Expr {
        let result = self.ground(matched.result);
        self.with_unlifted(parameters, &matched.parameters, result, |this, subjects| {
            this.try_clauses(subjects, matched, result)
        })
    }

    fn try_clauses(&mut self, parameters: &[Var], matched: &Match, result: Ty) -> Expr {
        if let ([subject], []) = (parameters, &matched.clauses[..]) {
            let default = Some(self.no_match(matched.purpose, matched.span, result));
            return Expr::Case(
                Box::new(self.use_variable(*subject)),
                Box::new(Alternatives { arms: vec![], default }),
            );
        }
        let rows = matched.clauses.iter().map(|clause| Row {
            patterns: clause.patterns.iter().rev().collect(),
            postponed: vec![],
            body: Rc::new(move |this, fail| this.clause_body(clause, result, fail)),
        });
        let columns: Vec<_> = parameters.iter().rev().copied().collect();
        self.or_else(
            result,
            |this, fail| this.match_rows(&columns, rows.collect(), result, fail),
            |this| this.no_match(matched.purpose, matched.span, result),
        )
    }

    fn clause_body(&mut self, clause: &Clause, result: Ty, fail: Var) -> Expr {
        self.with_bindings(&clause.wheres, |this| {
            this.first_success(clause.branches.iter(), result, fail, |this, (guards, body), fail| {
                this.guarded(guards, body, result, fail)
            })
        })
    }

    /// Matches one pattern, going on with `fail` if it does not match.
    pub(super) fn match_one(
        &mut self,
        subject: Var,
        pattern: &Pattern,
        result: Ty,
        fail: Var,
        body: impl Fn(&mut Self) -> Expr,
    ) -> Expr {
        let row =
            Row { patterns: vec![pattern], postponed: vec![], body: Rc::new(move |this, _| body(this)) };
        self.match_rows(&[subject], vec![row], result, fail)
    }

    fn match_rows<'t>(&mut self, columns: &[Var], rows: Vec<Row<'t, 'a>>, result: Ty, fail: Var) -> Expr {
        if !self.spend() {
            return super::failure::placeholder();
        }
        let Some((&subject, rest)) = columns.split_last() else {
            return self
                .first_success(rows.into_iter(), result, fail, |this, row, fail| this.row_body(&row, fail));
        };
        let blocks = self.blocks(subject, rows);
        self.first_success(blocks.into_iter(), result, fail, |this, (is_forced, block), fail| {
            let lowered = this.match_block(subject, rest, block, result, fail);
            if is_forced {
                Expr::Seq(Box::new(this.use_variable(subject)), Box::new(lowered))
            } else {
                lowered
            }
        })
    }

    /// Splits rows by their first pattern. The flag marks the block in which a bang first forces it.
    fn blocks<'t>(&mut self, subject: Var, rows: Vec<Row<'t, 'a>>) -> Vec<(bool, Block<'t, 'a>)> {
        let (mut blocks, mut is_evaluated) = (vec![], false);
        for mut row in rows {
            let (head, has_bang) = self.take_head(subject, &mut row);
            let inspects = matches!(head, Head::Constructor(_) | Head::Literal(_));
            let forces = has_bang && !is_evaluated && !inspects;
            is_evaluated |= has_bang || inspects;
            match (head, blocks.last_mut().filter(|_| !forces).map(|(_, block)| block)) {
                (Head::Any, Some(Block::Any(rows))) => rows.push(row),
                (Head::Constructor(pattern), Some(Block::Constructors(rows)))
                    if rows[0].0.order == pattern.order =>
                {
                    rows.push((pattern, row))
                }
                (Head::Literal(literal), Some(Block::Literals(rows))) => {
                    rows.entry(literal).or_default().push(row)
                }
                (Head::Any, _) => blocks.push((forces, Block::Any(vec![row]))),
                (Head::Constructor(pattern), _) => {
                    blocks.push((forces, Block::Constructors(vec![(pattern, row)])))
                }
                (Head::Literal(literal), _) => {
                    blocks.push((forces, Block::Literals([(literal, vec![row])].into_iter().collect())))
                }
                (Head::View(view), _) => blocks.push((forces, Block::View(view, row))),
                (Head::Test(number), _) => blocks.push((forces, Block::Test(number, row))),
            }
        }
        blocks
    }

    /// Takes a row's first pattern, binding its variables. Also says whether it has a bang.
    fn take_head<'t>(&mut self, subject: Var, row: &mut Row<'t, 'a>) -> (Head<'t>, bool) {
        let (mut pattern, mut has_bang) = (row.patterns.pop().unwrap_or(&Pattern::Wildcard), false);
        loop {
            pattern = match pattern {
                Pattern::As(local, inner) => {
                    self.bind(*local, subject);
                    inner
                }
                Pattern::Bang(inner, ty, span) => {
                    self.check_forced(*ty, *span, "a bang pattern");
                    has_bang = true;
                    inner
                }
                Pattern::Lazy(inner, variables, span) => {
                    row.postponed.push((inner, variables, *span, subject));
                    &Pattern::Wildcard
                }
                Pattern::Constructor(it)
                    if self.environment.is_newtype(self.environment[it.constructor].owner) =>
                {
                    &it.fields[0]
                }
                Pattern::Constructor(it) => return (Head::Constructor(it), has_bang),
                Pattern::View(view) => {
                    row.patterns.push(&view.pattern);
                    return (Head::View(view), has_bang);
                }
                Pattern::Wildcard => return (Head::Any, has_bang),
                Pattern::Char(code) => return (Head::Literal(Literal::Char(*code)), has_bang),
                Pattern::Number(number) => {
                    let literal =
                        self.core_literal(number).filter(|literal| !matches!(literal, Literal::Double(_)));
                    return (literal.map_or(Head::Test(number), Head::Literal), has_bang);
                }
            };
        }
    }

    fn match_block<'t>(
        &mut self,
        subject: Var,
        rest: &[Var],
        block: Block<'t, 'a>,
        result: Ty,
        fail: Var,
    ) -> Expr {
        let (alternatives, ty) = match block {
            Block::Any(rows) => return self.match_rows(rest, rows, result, fail),
            Block::Test(number, row) => {
                let ty = self.ground(number.ty);
                let operands =
                    vec![self.use_variable_at(subject, |this| this.core_type(ty)), self.number(number)];
                let is_equal = self.call_wired("==", &[ty], operands);
                let (yes, no) = (self.match_rows(rest, vec![row], result, fail), self.use_variable(fail));
                return self.conditional(is_equal, yes, no);
            }
            Block::View(View { function, subject: subject_type, result: ty, .. }, mut row) => {
                // The function may use the variables of a lazy pattern on its left.
                let selections = self.selections(&std::mem::take(&mut row.postponed));
                let (argument, ty) = (
                    self.use_variable_at(subject, |this| this.ground_core_type(*subject_type)),
                    self.ground(*ty),
                );
                let (viewed, spare) = (self.applied(function, vec![argument]), self.variable("viewed", ty));
                let matched = self.scrutinise(viewed, spare, |this, viewed| {
                    this.match_rows(&[rest, &[viewed]].concat(), vec![row], result, fail)
                });
                return letrec(selections, matched);
            }
            Block::Constructors(rows) if let Some(types) = self.stateful_tuple(rows[0].0) => {
                return self.match_stateful(subject, types, result, |this, fields| {
                    let columns: Vec<_> = rest.iter().copied().chain(fields.into_iter().rev()).collect();
                    let open = |(pattern, mut row): (&'t ConstructorPattern, Row<'t, 'a>)| {
                        row.patterns.extend(pattern.fields.iter().rev());
                        row
                    };
                    this.match_rows(&columns, rows.into_iter().map(open).collect(), result, fail)
                });
            }
            Block::Literals(groups) => {
                let ty = groups.keys().next().map_or(Type::Int, Literal::ty);
                let arm = |(literal, rows)| {
                    (core::Pattern::Literal(literal), self.match_rows(rest, rows, result, fail))
                };
                (
                    Alternatives {
                        arms: groups.into_iter().map(arm).collect(),
                        default: Some(self.use_variable(fail)),
                    },
                    ty,
                )
            }
            Block::Constructors(rows) => {
                let types = self.ground_all(&rows[0].0.type_arguments);
                let data = self.data_of(rows[0].0.constructor, &types);
                (self.match_constructors(data, &types, rest, rows, result, fail), Type::Data(data))
            }
        };
        let subject = self.use_variable_at(subject, |this| this.state.program.types.intern(ty));
        Expr::Case(Box::new(subject), Box::new(alternatives))
    }

    /// The type of a pattern `(# s, x #)`, and what that carries.
    fn stateful_tuple(&mut self, pattern: &ConstructorPattern) -> Option<(Ty, Ty)> {
        let owner = Some(self.environment[pattern.constructor].owner).filter(|owner| owner.is_unboxed())?;
        let types = self.ground_all(&pattern.type_arguments);
        let ty = self.environment.types.named(owner, &types);
        Some((ty, self.carried(ty)?))
    }

    fn match_constructors<'t>(
        &mut self,
        data: DataId,
        types: &[Ty],
        rest: &[Var],
        rows: Vec<(&'t ConstructorPattern, Row<'t, 'a>)>,
        result: Ty,
        fail: Var,
    ) -> Alternatives<Expr> {
        let declared_count =
            self.environment[self.environment[rows[0].0.constructor].owner].constructors.len();
        let mut groups: IndexMap<_, Vec<_>, FxBuildHasher> = IndexMap::default();
        for (pattern, row) in rows {
            groups.entry(pattern.constructor).or_default().push((pattern, row));
        }
        let (is_open, is_complete) =
            (self.state.program.types.data_type(data).is_open, groups.len() == declared_count);
        let variants: Vec<_> = if is_open {
            let with_rows =
                |(pack, tag): (Pack, u32)| Some((tag, groups.get(&pack.constructor)?.clone(), pack));
            self.packs(data).into_iter().zip(0..).filter_map(with_rows).collect()
        } else {
            let pack = |constructor| Pack { constructor, contents: Contents::Known(vec![]) };
            groups.into_iter().map(|(it, rows)| (self.environment[it].tag, rows, pack(it))).collect()
        };
        let mut arms = vec![];
        for (tag, rows, pack) in variants {
            let reference = ConstructorRef { data, tag };
            arms.extend(self.scoped(|this| {
                let (fields, rows) = this.open_rows(reference, &pack, types, rows)?;
                let columns: Vec<_> =
                    rest.iter().copied().chain(rows[0].0.positions().rev().map(|at| fields[at])).collect();
                let arm =
                    this.match_rows(&columns, rows.into_iter().map(|(_, row)| row).collect(), result, fail);
                Some((core::Pattern::Constructor(reference, fields), arm))
            }));
        }
        let default = match is_open {
            true if is_complete => Some(self.unknown_pack(result)),
            false if arms.len() == declared_count => None,
            _ => Some(self.use_variable(fail)),
        };
        Alternatives { arms, default }
    }

    /// Gives variables for the fields, and the rows with the patterns for those. None if the types rule the arm out.
    #[expect(clippy::type_complexity, reason = "the rows keep their patterns, as everywhere in this file")]
    fn open_rows<'t>(
        &mut self,
        reference: ConstructorRef,
        pack: &Pack,
        types: &[Ty],
        mut rows: Vec<(&'t ConstructorPattern, Row<'t, 'a>)>,
    ) -> Option<(Vec<Var>, Vec<(&'t ConstructorPattern, Row<'t, 'a>)>)> {
        let name = |at| rows.iter().find_map(|(pattern, _)| self.name_in(&pattern.fields[at]));
        let names: Vec<_> =
            (0..rows[0].0.fields.len()).map(|at: usize| name(at).unwrap_or_else(|| Name::new("x"))).collect();
        let (types, fields) = if self.hides_types(reference.data, pack.constructor) {
            self.unpack(reference, pack, types, names)?
        } else {
            let field_types = self.environment.fields_at(pack.constructor, types);
            (
                vec![],
                names.into_iter().zip(field_types).map(|(name, ty)| self.variable_named(name, ty)).collect(),
            )
        };
        for (pattern, row) in &mut rows {
            let hidden = types.iter().skip(pattern.type_arguments.len()).copied();
            self.current.substitution.extend(pattern.existentials.iter().copied().zip(hidden));
            row.patterns.extend(pattern.positions().rev().map(|at| &pattern.fields[at]));
        }
        Some((fields, rows))
    }

    fn row_body(&mut self, row: &Row<'_, 'a>, fail: Var) -> Expr {
        let selections = self.selections(&row.postponed);
        letrec(selections, (row.body)(self, fail))
    }
}
