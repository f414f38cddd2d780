//! From typed terms to monomorphic core.
//!
//! A polymorphic definition is a template. Asking for `main` copies what it names, at the ground
//! types at which it names them, and so on until nothing is new: `show [1 :: Int]` asks for the
//! list instance's `show` at `Int`, which asks for `Int`'s. Only a type that is not known until the
//! program runs needs a dictionary: see `shapes`, `evidence` and `packs`.

mod abstractions;
mod call_stacks;
mod calls;
mod coercions;
mod copies;
mod coverage;
mod data;
mod evidence;
mod failure;
mod fallbacks;
mod grounding;
mod lazy_patterns;
mod matching;
mod packs;
mod prompt;
mod scopes;
mod shapes;
mod statements;
mod terms;
mod unlifted;
mod worklist;

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use self::shapes::Shape;
use crate::core::{Entry, Expr, Operation, Primitive, Program, SiteId, TypeId, Var};
use crate::source::{Diagnostic, FileId, Name, Sources, Span};
use crate::stack::StackGauge;
use crate::types::{Environment, LocalId, Main, Ty, TypeName, TypeVar, ValueId};
pub use coverage::missing_alternatives;

/// The budgets of one request: copies of templates, terms in all, and the depth of a type.
const MAX_COPIES: usize = 200_000;
const MAX_TERMS: usize = 20_000_000;
const MAX_TYPE_DEPTH: u32 = 5_000;

/// A program that can go on growing.
#[derive(Clone, Default)]
pub struct Specialiser {
    pub program: Program,
    /// Whether CHF's restriction on the first argument of `seq` applies.
    restricts_seq: bool,
    /// Whether the program is compiled for `chf test`, and whether it has reached a test framework's runner.
    pub is_for_tests: bool,
    pub has_test_runner: bool,
    /// Each with the generation of instances that it was made for.
    copies: IndexMap<(Template, u32), (Var, usize), FxBuildHasher>,
    growth: prompt::Growth,
    requests: Vec<Request>,
    sites: FxHashMap<(Span, Name, TypeId), SiteId>,
    data: data::DataTypes,
    /// The dictionaries for constraints on known types.
    dictionaries: FxHashMap<Ty, Var>,
    /// For each polymorphic value whose evaluation its uses share, the positions of its copies.
    shared: FxHashMap<ValueId, Vec<usize>>,
    /// The user's modules that have been reached.
    modules: FxHashMap<FileId, Name>,
}

/// A global at ground types and, if it has `HasCallStack`, for one site.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Template {
    value: ValueId,
    shape: Shape,
    site: Option<SiteId>,
}

/// Why a copy exists.
#[derive(Clone)]
struct Request {
    name: Name,
    definition: Span,
    /// Of each type argument.
    depths: Vec<u32>,
    /// How many requests for the same definition on the way here were at larger types than the one before.
    growths: u32,
    /// False for a monomorphic global, which is asked for only once.
    can_recur: bool,
    asked_by: Option<usize>,
    /// The last place in the user's code on the way here, and the name used there.
    origin: Option<(Span, Name)>,
}

/// One run of the worklist.
struct Lowering<'a> {
    environment: &'a mut Environment,
    sources: &'a Sources,
    state: &'a mut Specialiser,
    /// Positions in `copies` of those that have no body yet.
    waiting: Vec<usize>,
    /// Those that match on an existential type which has since gained a constructor.
    stale: BTreeSet<usize>,
    finished: Vec<(Var, Expr)>,
    methods: calls::Methods,
    copy_count: usize,
    term_count: usize,
    stack: StackGauge,
    raises: bool,
    catches: bool,
    forks: bool,
    current: Current,
}

/// The state of lowering one global.
#[derive(Default)]
struct Current {
    /// Its position in `copies`.
    copy: Option<usize>,
    /// The request for it, or for the local template being copied.
    request: Option<usize>,
    is_users: bool,
    has_unlifted: bool,
    /// Whether a polymorphic value is one value, as in Haskell, and not one for each type.
    shares_values: bool,
    /// Whether a variable may have been bound at another core type than its uses have.
    has_coercions: bool,
    /// How many opaque types are in scope, what is known of them, and the evidence that is at hand.
    opaque_count: u32,
    rewrites: Vec<(Ty, Ty)>,
    givens: Vec<evidence::Given>,
    is_last_resort: bool,
    call_site: Option<SiteId>,
    /// The name in the user's code that is being lowered.
    mention: Option<(Span, Name)>,
    substitution: FxHashMap<TypeVar, Ty>,
    locals: FxHashMap<LocalId, scopes::Meaning>,
    frames: Vec<scopes::Frame>,
    /// How often each variable has been used whose binding might be done without.
    uses: FxHashMap<Var, u32>,
}

impl Specialiser {
    pub fn new(restricts_seq: bool) -> Specialiser {
        Specialiser { restricts_seq, ..Specialiser::default() }
    }

    pub fn entry(
        &mut self,
        main: &Main,
        environment: &mut Environment,
        sources: &Sources,
    ) -> Result<Entry, Vec<Diagnostic>> {
        self.extend(environment, sources, |lowering| lowering.entry(main))
    }

    /// The globals for these values. A type variable stands for `()`.
    pub fn globals(
        &mut self,
        values: &[ValueId],
        environment: &mut Environment,
        sources: &Sources,
    ) -> Result<Vec<Var>, Vec<Diagnostic>> {
        self.extend(environment, sources, |lowering| {
            values.iter().map(|&value| lowering.root(value, &[])).collect()
        })
    }

    pub fn has_copied(&self, value: ValueId) -> bool {
        self.copies.contains_key(&self.key(Template { value, shape: Shape::default(), site: None }))
    }

    /// Adds all that `ask` needs, or on an error nothing that a term can reach.
    fn extend<T>(
        &mut self,
        environment: &mut Environment,
        sources: &Sources,
        ask: impl FnOnce(&mut Lowering) -> T,
    ) -> Result<T, Vec<Diagnostic>> {
        let (copies, hooks, packs) = (self.copies.len(), self.program.hooks, self.data.pack_count());
        environment.types.renew_budget();
        let mut lowering = Lowering {
            environment,
            sources,
            state: self,
            waiting: vec![],
            stale: BTreeSet::new(),
            finished: vec![],
            methods: Default::default(),
            copy_count: 0,
            term_count: 0,
            stack: StackGauge::from_here(),
            raises: false,
            catches: false,
            forks: false,
            current: Current::default(),
        };
        let answer = ask(&mut lowering);
        lowering.drain();
        let finished = lowering.finished;
        if environment.diagnostics.is_empty() {
            for (var, body) in finished {
                self.growth.replaced.extend(self.program.globals.insert(var, body).map(|_| var));
            }
            return Ok(answer);
        }
        self.copies.truncate(copies);
        self.dictionaries.clear();
        self.shared.values_mut().for_each(|positions| positions.retain(|&copy| copy < copies));
        self.program.hooks = hooks;
        self.data.forget_since(packs, copies, &mut self.program.types);
        Err(std::mem::take(&mut environment.diagnostics))
    }
}

impl Lowering<'_> {
    fn entry(&mut self, main: &Main) -> Entry {
        let (value, result) = (self.root(main.value, &main.type_arguments), self.ground(main.result));
        if !main.is_printed {
            return Entry { main: value, printing_main: value };
        }
        let unit = self.environment.types.constructor(TypeName::UNIT);
        let action = self.environment.types.named(TypeName::IO, &[unit]);
        let (name, body) = if main.is_action {
            let returned = self.variable("result", result);
            let print = self.call_wired("print", &[result], vec![Expr::Var(returned)]);
            (
                "printingMain",
                self.bind_action(Expr::Var(value), Expr::Lambda(returned, Box::new(print)), action),
            )
        } else {
            ("main", self.call_wired("print", &[result], vec![Expr::Var(value)]))
        };
        let printing_main = self.variable(name, action);
        self.finished.push((printing_main, body));
        Entry { main: if main.is_action { value } else { printing_main }, printing_main }
    }

    fn bind_action(&mut self, action: Expr, continuation: Expr, result: Ty) -> Expr {
        let operation = Operation { primitive: Primitive::Bind, result: self.core_type(result), site: None };
        Expr::Operate(operation, vec![action, continuation])
    }

    /// A global that no term asks for.
    fn root(&mut self, value: ValueId, arguments: &[Ty]) -> Var {
        self.current = Current::default();
        let arguments = self.type_arguments(value, arguments);
        match self.call_global(value, &arguments, None, vec![]) {
            Expr::Var(var) => var,
            call => {
                let ty = self.type_of_value(value, &arguments);
                let var = self.variable_named(self.environment[value].name, ty);
                self.finished.push((var, call));
                var
            }
        }
    }

    fn module_at(&self, span: Span) -> &'static str {
        self.state.modules.get(&span.file).map_or("Main", |name| name.as_str())
    }

    fn origin(&self) -> Option<(Span, Name)> {
        self.current.mention.or_else(|| self.state.requests[self.current.request?].origin)
    }

    fn has_failed(&self) -> bool {
        !self.environment.diagnostics.is_empty()
    }

    /// Counts one term against the budget. False once lowering has failed.
    fn spend(&mut self) -> bool {
        self.term_count += 1;
        self.environment.types.grant_steps();
        if self.term_count > MAX_TERMS {
            self.exceed(&format!("more than {MAX_TERMS} terms"));
        } else if self.stack.is_spent() {
            self.refuse_length();
        }
        !self.has_failed()
    }

    fn variable(&mut self, name: &str, ty: Ty) -> Var {
        self.variable_named(Name::new(name), ty)
    }

    fn variable_named(&mut self, name: Name, ty: Ty) -> Var {
        let ty = self.core_type(ty);
        self.state.program.fresh_variable(name, ty)
    }
}
