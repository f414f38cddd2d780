//! From typed terms to monomorphic core.
//!
//! A polymorphic definition is a template. Asking for `main` copies what it names, at the ground
//! types at which it names them, and so on until nothing is new: `show [1 :: Int]` asks for the
//! list instance's `show` at `Int`, which asks for `Int`'s. No dictionary is ever built.

mod calls;
mod coverage;
mod data;
mod failure;
mod matching;
mod prompt;
mod scopes;
mod statements;
mod terms;
mod unlifted;

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::core::{Entry, Expr, Operation, Primitive, Program, SiteId, TypeId, Var};
use crate::source::{Diagnostic, Name, Sources, Span};
use crate::stack::StackGauge;
use crate::types::{Environment, LocalId, Main, Node, Ty, TypeName, TypeVar, ValueId};
pub use coverage::missing_alternatives;

/// The budgets of one request: copies of templates, terms in all, and the depth of a type.
const MAX_COPIES: usize = 200_000;
const MAX_TERMS: usize = 20_000_000;
const MAX_TYPE_DEPTH: u32 = 5_000;
/// A definition that asks for itself this often, each time at a deeper type, will never stop.
const MAX_DEEPENINGS: u32 = 32;

/// A program that can go on growing.
#[derive(Clone, Default)]
pub struct Specialiser {
    pub program: Program,
    /// Whether CHF's restriction on the first argument of `seq` applies.
    restricts_seq: bool,
    /// Each with the generation of instances that it was made for.
    copies: IndexMap<(Template, u32), (Var, usize), FxBuildHasher>,
    growth: prompt::Growth,
    requests: Vec<Request>,
    sites: FxHashMap<(Span, Name, TypeId), SiteId>,
    data: data::DataTypes,
}

/// A global at ground types and, if it has `HasCallStack`, for one site.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Template {
    value: ValueId,
    arguments: Vec<Ty>,
    site: Option<SiteId>,
}

/// Why a copy exists.
#[derive(Clone, Copy)]
struct Request {
    name: Name,
    definition: Span,
    depth: u32,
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
        self.copies.contains_key(&self.key(Template { value, arguments: vec![], site: None }))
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
        self.request(Template { value, arguments, site: None })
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
        let request = self.note_request(name, span, &template.arguments);
        let ty = self.type_of_value(template.value, &template.arguments);
        let var = self.variable_named(name, ty);
        self.waiting.push(self.state.copies.len());
        self.state.copies.insert(key, (var, request));
        var
    }

    fn note_request(&mut self, name: Name, definition: Span, arguments: &[Ty]) -> usize {
        let depth = arguments.iter().map(|&ty| self.environment.types.depth(ty)).max().unwrap_or(0);
        let request =
            Request { name, definition, depth, asked_by: self.current.request, origin: self.origin() };
        self.copy_count += usize::from(!arguments.is_empty());
        if depth >= MAX_DEEPENINGS && self.deepenings(&request) >= MAX_DEEPENINGS {
            self.refuse_polymorphic_recursion(name, definition);
        } else if depth > MAX_TYPE_DEPTH {
            self.exceed(&format!("a type more than {MAX_TYPE_DEPTH} levels deep"));
        } else if self.copy_count > MAX_COPIES {
            self.exceed(&format!("more than {MAX_COPIES} copies of its definitions"));
        }
        self.state.requests.push(request);
        self.state.requests.len() - 1
    }

    /// How many copies of the same definition, at ever shallower types, led to this request.
    fn deepenings(&self, request: &Request) -> u32 {
        let asker = |request: &Request| request.asked_by.map(|at| &self.state.requests[at]);
        let chain = std::iter::successors(asker(request), |request| asker(request));
        let same =
            chain.filter(|earlier| (earlier.definition, earlier.name) == (request.definition, request.name));
        let count = |(count, depth), earlier: &Request| {
            if earlier.depth < depth { (count + 1, earlier.depth) } else { (count, depth) }
        };
        same.fold((0, request.depth), count).0
    }

    fn origin(&self) -> Option<(Span, Name)> {
        self.current.mention.or_else(|| self.state.requests[self.current.request?].origin)
    }

    fn lower_copy(&mut self, copy: usize) {
        let Some(((template, _), &(var, request))) = self.state.copies.get_index(copy) else { return };
        let Template { value, arguments, site } = template.clone();
        let Some(body) = self.environment.body_of(value).filter(|_| !self.has_failed()) else { return };
        self.current = Current {
            copy: Some(copy),
            request: Some(request),
            is_users: self.environment.is_users(self.environment[value].module),
            has_unlifted: self.environment.allows_unlifted(self.environment[value].module),
            is_last_resort: self.state.program.hooks.uncaught == Some(var),
            call_site: site,
            substitution: self
                .environment
                .scheme_of(value)
                .variables
                .iter()
                .copied()
                .zip(arguments)
                .collect(),
            ..Current::default()
        };
        let body = self.term(&body);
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
        let substitution = &self.current.substitution;
        self.environment.types.map(ty, &mut |types, leaf| {
            let known =
                if let Node::Variable(variable) = leaf { substitution.get(&variable).copied() } else { None };
            known.or_else(|| Some(types.constructor(TypeName::UNIT)))
        })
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
