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
mod matching;
mod packs;
mod prompt;
mod scopes;
mod shapes;
mod statements;
mod terms;
mod unlifted;

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use self::shapes::{Home, Shape};
use crate::core::{Entry, Expr, Operation, Primitive, Program, SiteId, TypeId, Var};
use crate::source::{Diagnostic, FileId, Name, Sources, Span};
use crate::stack::StackGauge;
use crate::types::{Environment, Flavour, LocalId, Main, Node, Ty, TypeName, TypeVar, ValueId};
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

    fn drain(&mut self) {
        while !self.has_failed() {
            // Depth first, so that endless specialisation shows itself early.
            match self.waiting.pop().or_else(|| self.stale.pop_first()) {
                Some(copy) => self.lower_copy(copy),
                None if self.request_hooks() => {}
                None => break,
            }
        }
    }

    /// Whether any was missing.
    fn request_hooks(&mut self) -> bool {
        let (mut hooks, mut was_missing) = (self.state.program.hooks, false);
        let [setting, overridable] =
            ["uncaughtOverride", "overridableUncaughtHandler"].map(|name| self.environment.wired_value(name));
        let is_copied = |wanted: ValueId| self.state.copied_values().any(|(value, _)| value == wanted);
        if is_copied(setting) && !is_copied(overridable) {
            (hooks.uncaught, was_missing) = (Some(self.root(overridable, &[])), true);
        }
        for (hook, name, is_needed) in [
            (&mut hooks.uncaught, "uncaughtHandler", self.raises || self.catches || self.forks),
            (&mut hooks.blocked_on_mvar, "blockedOnMVarException", self.catches),
            (&mut hooks.blocked_on_stm, "blockedOnSTMException", self.catches),
            (&mut hooks.non_termination, "nonTerminationException", self.catches || self.forks),
            (&mut hooks.nested_atomically, "nestedAtomicallyException", self.catches),
            (&mut hooks.user_interrupt, "userInterruptException", self.catches),
        ] {
            if is_needed && hook.is_none() {
                let value = self.environment.wired_value(name);
                *hook = Some(self.root(value, &[]));
                was_missing = true;
            }
        }
        self.state.program.hooks = hooks;
        was_missing
    }

    fn request(&mut self, template: Template) -> Var {
        let key = self.state.key(template);
        if let Some(&(var, _)) = self.state.copies.get(&key) {
            return var;
        }
        let template = &key.0;
        let (name, span) = (self.environment[template.value].name, self.environment[template.value].span);
        let (value, scheme) = (template.value, self.environment.scheme_of(template.value));
        let request = self.note_request(name, span, &template.shape.arguments, !scheme.variables.is_empty());
        let var = self.copy_variable(name, scheme.body, &scheme.variables, &template.shape, Home::default());
        let position = self.state.copies.len();
        self.waiting.push(position);
        self.state.copies.insert(key, (var, request));
        if !scheme.variables.is_empty()
            && scheme.context.is_empty()
            && self.shares_values(value)
            && self.environment.body_of(value).is_some_and(|body| !body.is_value())
        {
            let copies = self.state.shared.entry(value).or_default();
            self.stale.extend(copies.first().filter(|_| copies.len() == 1));
            copies.push(position);
        }
        var
    }

    /// Code that is already running cannot be given another meaning, so at a prompt nothing is shared.
    fn shares_values(&self, value: ValueId) -> bool {
        self.environment[self.environment[value].module].flavour == Flavour::Haskell
            && !self.state.growth.is_live
    }

    fn note_request(&mut self, name: Name, definition: Span, arguments: &[Ty], can_recur: bool) -> usize {
        let depths: Vec<_> = arguments.iter().map(|&ty| self.environment.types.depth(ty)).collect();
        let ancestor = self.ancestor(name, definition).filter(|_| can_recur);
        let growths = ancestor.map_or(0, |it| {
            it.growths + u32::from(depths.iter().zip(&it.depths).any(|(own, its)| own > its))
        });
        self.copy_count += usize::from(!arguments.is_empty());
        if depths.iter().any(|&depth| depth > MAX_TYPE_DEPTH) {
            self.exceed(&format!("a type more than {MAX_TYPE_DEPTH} levels deep"));
        } else if self.copy_count > MAX_COPIES {
            self.exceed(&format!("more than {MAX_COPIES} copies of its definitions"));
        }
        let (asked_by, origin) = (self.current.request, self.origin());
        self.state.requests.push(Request { name, definition, depths, growths, can_recur, asked_by, origin });
        self.state.requests.len() - 1
    }

    fn module_at(&self, span: Span) -> &'static str {
        self.state.modules.get(&span.file).map_or("Main", |name| name.as_str())
    }

    fn origin(&self) -> Option<(Span, Name)> {
        self.current.mention.or_else(|| self.state.requests[self.current.request?].origin)
    }

    fn lower_copy(&mut self, copy: usize) {
        let Some(((template, _), &(var, request))) = self.state.copies.get_index(copy) else { return };
        let Template { value, shape, site } = template.clone();
        let (scheme, module) = (self.environment.scheme_of(value), self.environment[value].module);
        let Some(body) = self.environment.body_of(value).filter(|_| !self.has_failed()) else { return };
        self.current = Current {
            copy: Some(copy),
            request: Some(request),
            is_users: self.environment.is_users(self.environment[value].module),
            has_unlifted: self.environment.allows_unlifted(self.environment[value].module),
            is_last_resort: self.state.program.hooks.uncaught == Some(var),
            call_site: site,
            shares_values: self.shares_values(value),
            substitution: scheme.variables.iter().copied().zip(shape.arguments.iter().copied()).collect(),
            ..Current::default()
        };
        if self.current.is_users {
            self.state.modules.insert(self.environment[value].span.file, self.environment[module].name);
        }
        let is_shared = self.state.shared.get(&value).is_some_and(|copies| copies.len() > 1);
        let general = is_shared.then(|| self.erased_shape(scheme.variables.len(), Home::default()));
        let body = match general.filter(|general| *general != shape) {
            Some(shape) => {
                let general = self.request(Template { value, shape, site });
                Expr::coercion(Expr::Var(general), self.state.program.variable(var).ty)
            }
            None => self.copy_body(&body, scheme.body, &shape),
        };
        self.finished.push((var, body));
        if self.environment.types.is_exhausted() {
            self.exceed("types that are too large");
        }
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

    /// The type at the current copy's arguments. What nothing determines is `()`.
    fn ground(&mut self, ty: Ty) -> Ty {
        self.ground_under(ty, self.current.rewrites.len())
    }

    /// With only the first so many of the equalities that have been learnt.
    fn ground_under(&mut self, ty: Ty, rewrite_count: usize) -> Ty {
        let (substitution, types) = (&self.current.substitution, &mut self.environment.types);
        let ty = types.map(ty, &mut |types, leaf| match leaf {
            Node::Opaque(_) => None,
            Node::Variable(variable) if let Some(&known) = substitution.get(&variable) => Some(known),
            _ => Some(types.constructor(TypeName::UNIT)),
        });
        if types.has_family(ty) || rewrite_count > 0 && types.has_opaque(ty) {
            return self.environment.reduce(ty, &self.current.rewrites[..rewrite_count]);
        }
        ty
    }

    fn ground_all(&mut self, types: &[Ty]) -> Vec<Ty> {
        types.iter().map(|&ty| self.ground(ty)).collect()
    }

    /// Inside its own binding group a variable has no arguments, and means the current copy.
    fn ground_arguments(&mut self, variables: &[TypeVar], arguments: &[Ty]) -> Vec<Ty> {
        if arguments.len() == variables.len() {
            return self.ground_all(arguments);
        }
        let themselves = self.environment.types.variables(variables);
        self.ground_all(&themselves)
    }

    fn type_arguments(&mut self, value: ValueId, arguments: &[Ty]) -> Vec<Ty> {
        let scheme = self.environment.scheme_of(value);
        self.ground_arguments(&scheme.variables, arguments)
    }

    fn instantiate(&mut self, ty: Ty, variables: &[TypeVar], arguments: &[Ty]) -> Ty {
        let ty = self.environment.types.substitute(ty, variables, arguments);
        self.ground(ty)
    }

    fn type_of_value(&mut self, value: ValueId, arguments: &[Ty]) -> Ty {
        let scheme = self.environment.scheme_of(value);
        self.instantiate(scheme.body, &scheme.variables, arguments)
    }

    fn variable(&mut self, name: &str, ty: Ty) -> Var {
        self.variable_named(Name::new(name), ty)
    }

    fn variable_named(&mut self, name: Name, ty: Ty) -> Var {
        let ty = self.core_type(ty);
        self.state.program.fresh_variable(name, ty)
    }
}
