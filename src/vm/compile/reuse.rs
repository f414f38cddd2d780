//! Optimising a program takes longer than searching a small test, so many machines can share the result.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::optimise::Module;
use super::optimise::ir::Global;
use super::optimise::survey::Survey;
use crate::core::{Primitive, Program, Var};

#[derive(Clone)]
pub struct Optimised {
    pub module: Rc<Module>,
    /// The function that runs `main`.
    pub entry: Global,
    /// Those that the added code can reach.
    pub primitives: FxHashSet<Primitive>,
}

/// The program's address is only compared. `reusing_code` borrows it, so no other can have that address.
struct Kept {
    program: *const Program,
    by_main: FxHashMap<Var, Optimised>,
}

thread_local! {
    static KEPT: RefCell<Option<Kept>> = const { RefCell::new(None) };
}

/// The machines that `work` makes for the program, on this thread, optimise it only once.
pub fn reusing_code<T>(program: &Program, work: impl FnOnce() -> T) -> T {
    let outer = KEPT.replace(Some(Kept { program, by_main: FxHashMap::default() }));
    let result = work();
    KEPT.set(outer);
    result
}

/// For a machine that has no code yet, and will get no more.
pub fn closed(program: &Program, main: Var) -> Optimised {
    let afresh = || Optimised::new(Rc::default(), program, main, &[], true);
    KEPT.with_borrow_mut(|kept| match kept {
        Some(kept) if std::ptr::eq(kept.program, program) => {
            kept.by_main.entry(main).or_insert_with(afresh).clone()
        }
        _ => afresh(),
    })
}

impl Optimised {
    /// Adds to the module what `main` and the hooks need, and the replaced globals again.
    pub fn new(
        mut module: Rc<Module>,
        program: &Program,
        main: Var,
        replaced: &[Var],
        is_closed: bool,
    ) -> Optimised {
        let is_known = |var: Var| module.global_of(var).is_some();
        let mut survey = Survey::default();
        survey.add(program, main, is_known);
        for &var in program.hooks.all().iter().flatten().filter(|&&hook| !is_known(hook)).chain(replaced) {
            survey.add(program, var, is_known);
            survey.share(var);
        }
        let entry = Rc::make_mut(&mut module).add(program, &survey, main, is_closed);
        Optimised { module, entry, primitives: survey.primitives.into_iter().collect() }
    }
}
