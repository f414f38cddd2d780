//! What a program needs in order to grow line by line while a machine runs it.

use super::{Lowering, Specialiser, Template};
use crate::core::{Expr, Operation, Primitive, Program, Type, TypeId, Var};
use crate::source::{Diagnostic, Name, Sources};
use crate::types::{Environment, Main, Ty, TypeName, ValueId};

const UNKNOWN_PACK: &str = "this match was already running when a later line first put a value of this \
    type into its existential; name the function that matches at the top level";

#[derive(Clone, Default)]
pub struct Growth {
    /// The globals that were defined again.
    pub replaced: Vec<Var>,
    generation: u32,
    pub is_live: bool,
}

impl Specialiser {
    /// From now on, code may be running when an existential type gains a constructor.
    pub fn go_live(&mut self) {
        self.growth.is_live = true;
    }

    /// An empty program under the same rules.
    pub fn afresh(&self) -> Specialiser {
        Specialiser::new(self.restricts_seq)
    }

    pub fn take_replaced(&mut self) -> Vec<Var> {
        let mut replaced = std::mem::take(&mut self.growth.replaced);
        replaced.sort_unstable();
        replaced.dedup();
        replaced
    }

    /// Templates are copied anew, since an instance that their copies use may have been replaced.
    pub fn outdate_copies(&mut self) {
        self.growth.generation += 1;
        self.dictionaries.clear();
    }

    pub(super) fn key(&self, template: Template) -> (Template, u32) {
        let generation = if template.shape.arguments.is_empty() { 0 } else { self.growth.generation };
        (template, generation)
    }

    /// Each value that was asked for, with its global.
    pub fn copied_values(&self) -> impl Iterator<Item = (ValueId, Var)> {
        self.copies.iter().map(|((template, _), &(var, _))| (template.value, var))
    }

    /// An action that runs `main`, makes its result the meaning of `result`, and prints it if asked to.
    pub fn keeping_result(
        &mut self,
        main: &Main,
        result: ValueId,
        environment: &mut Environment,
        sources: &Sources,
    ) -> Result<Var, Vec<Diagnostic>> {
        self.extend(environment, sources, |lowering| lowering.keeping_result(main, result))
    }
}

impl Lowering<'_> {
    /// The result passes through an MVar that is filled once, so a machine needs nothing new:
    ///
    /// ```text
    /// cell = unsafePerformIO newEmptyMVar
    /// result = unsafePerformIO (readMVar cell)
    /// line = main >>= \x -> putMVar cell x >>= \_ -> print x
    /// ```
    fn keeping_result(&mut self, main: &Main, result: ValueId) -> Var {
        let (action, ty) = (self.root(main.value, &main.type_arguments), self.ground(main.result));
        let held = self.root(result, &[]);
        let unit = self.environment.types.constructor(TypeName::UNIT);
        let line_type = self.environment.types.named(TypeName::IO, &[unit]);
        let (content, done) = (self.core_type(ty), self.core_type(line_type));
        let cell = cell_behind(held, content, &mut self.state.program, &mut self.finished);

        let returned = self.variable("result", ty);
        let mut rest = operate(Primitive::PutMVar, done, vec![Expr::Var(cell), Expr::Var(returned)]);
        if main.is_printed {
            let print = self.call_wired("print", &[ty], vec![Expr::Var(returned)]);
            let print = Expr::Lambda(self.variable("_", unit), Box::new(print));
            rest = self.bind_action(rest, print, line_type);
        }
        let body = self.bind_action(Expr::Var(action), Expr::Lambda(returned, Box::new(rest)), line_type);
        let line = self.variable("line", line_type);
        self.finished.push((line, body));
        line
    }

    /// The default of a match on an existential type. In a whole program nothing reaches it.
    pub(super) fn unknown_pack(&mut self, result: Ty) -> Expr {
        if !self.state.growth.is_live {
            return self.bottom(result);
        }
        let message = self.text(UNKNOWN_PACK);
        self.call_wired("patternFail", &[result], vec![message])
    }
}

/// Defines `held` as the content of a new global MVar.
fn cell_behind(held: Var, content: TypeId, program: &mut Program, globals: &mut Vec<(Var, Expr)>) -> Var {
    let cell_type = program.types.intern(Type::MVar(content));
    let cell = program.fresh_variable(Name::new("cell"), cell_type);
    let mut performed = |primitive, ty, operands| {
        let action = operate(primitive, program.types.intern(Type::Io(ty)), operands);
        operate(Primitive::UnsafePerformIo, ty, vec![action])
    };
    globals.push((cell, performed(Primitive::NewEmptyMVar, cell_type, vec![])));
    globals.push((held, performed(Primitive::ReadMVar, content, vec![Expr::Var(cell)])));
    cell
}

fn operate(primitive: Primitive, result: TypeId, operands: Vec<Expr>) -> Expr {
    Expr::Operate(Operation { primitive, result, site: None }, operands)
}
