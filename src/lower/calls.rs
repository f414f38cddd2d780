//! Occurrences of globals and constructors.
//!
//! Methods and the library's aliases are followed to what they finally name, so `takeMVar m` and
//! `x + 1 :: Int` become operations of core rather than calls.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Lowering;
use super::scopes::{apply, lambdas, letrec};
use crate::core::{Expr, Literal, Operation, Primitive, Site, SiteId, Type, TypeId, Var};
use crate::source::{Name, Span};
use crate::types::typed::{Mention, Occurrence, Term};
use crate::types::{ConstructorId, Implementation, Intrinsic, Source, Ty, TypeName, ValueId};

/// Default methods can be aliases of each other.
const MAX_ALIASES: usize = 100;

#[derive(Clone, Copy)]
pub enum Callee {
    Value(ValueId),
    Constructor(ConstructorId),
    /// With the value that declares its type.
    Primitive(Primitive, ValueId),
    Intrinsic(Intrinsic, ValueId),
    /// A method that the instance declared here does not define.
    Omitted(ValueId, Span),
    /// A method of a dictionary that is at hand.
    Given(ValueId),
    Unresolved(ValueId),
}

/// What each method has proved to mean at ground types, where no evidence was at hand.
pub type Methods = FxHashMap<(ValueId, SmallVec<[Ty; 4]>), (Callee, Vec<Ty>)>;

impl Lowering<'_> {
    pub(super) fn occurrence(&mut self, occurrence: &Occurrence, arguments: Vec<Expr>) -> Expr {
        let Occurrence { value, type_arguments, mention } = occurrence;
        self.note_mention(mention.span, self.environment[*value].name);
        let types = self.type_arguments(*value, type_arguments);
        if let (Source::Intrinsic(Intrinsic::Seq), Some(&forced)) =
            (&self.environment[*value].source, type_arguments.first())
        {
            self.check_forced(forced, mention.span, "");
        }
        let count = arguments.len();
        let call = self.call(*value, &types, Some(*mention), arguments);
        match self.own_action(*value, &types, count) {
            Some((applied, action)) => Expr::marked(
                call,
                applied,
                self.site_for(self.environment[*value].name, false, action, *mention),
            ),
            None => call,
        }
    }

    /// Where Haskell outside the library calls such Haskell for an action: the type after that many arguments,
    /// and after all.
    fn own_action(
        &mut self,
        value: ValueId,
        types: &[Ty],
        argument_count: usize,
    ) -> Option<(TypeId, TypeId)> {
        let is_selector = matches!(self.environment[value].source, Source::Field(_));
        if !self.marks_calls() || !self.environment.is_users(self.environment[value].module) || is_selector {
            return None;
        }
        let ty = self.type_of_value(value, types);
        let (parameters, applied) = self.environment.types.parameters(ty, argument_count);
        let applied = (parameters.len() == argument_count).then(|| self.core_type(applied))?;
        Some((applied, self.state.program.types.action_after_arguments(applied)?.1))
    }

    /// The same for a local variable.
    pub(super) fn local_action(&self, var: Var, argument_count: usize) -> Option<(TypeId, TypeId)> {
        let (types, ty) = (&self.state.program.types, self.state.program.variable(var).ty);
        let result = |ty, _| {
            if let Type::Function(_, result) = types.representation(ty) { Some(result) } else { None }
        };
        let applied = (0..argument_count).try_fold(ty, result).filter(|_| self.marks_calls())?;
        Some((applied, types.action_after_arguments(applied)?.1))
    }

    /// The terms of a `.chf` file stay the paper's.
    fn marks_calls(&self) -> bool {
        self.current.is_users && !self.state.restricts_seq && !self.current.has_unlifted && !self.has_failed()
    }

    pub(super) fn note_mention(&mut self, span: Span, name: Name) {
        if self.current.is_users {
            self.current.mention = Some((span, name));
        }
    }

    /// Calls a function of the base library that syntax stands for.
    pub(super) fn call_wired(&mut self, name: &str, types: &[Ty], arguments: Vec<Expr>) -> Expr {
        let value = self.environment.wired_value(name);
        self.call(value, types, None, arguments)
    }

    pub(super) fn call(
        &mut self,
        value: ValueId,
        types: &[Ty],
        mention: Option<Mention>,
        arguments: Vec<Expr>,
    ) -> Expr {
        if let Source::Lacking(reason) = self.environment[value].source.clone() {
            let ty = self.type_of_value(value, types);
            return apply(self.lacking(&reason, ty), arguments);
        }
        let refined = (!self.current.rewrites.is_empty()).then(|| self.ground_all(types));
        let types = refined.as_deref().unwrap_or(types);
        let (callee, callee_types) = self.follow_aliases(value, types);
        if self.has_failed() {
            return super::failure::placeholder();
        }
        let is_library = |value: ValueId| !self.environment.is_users(self.environment[value].module);
        let mention = mention.filter(|_| self.current.is_users && is_library(value));
        let takes_call_site = match callee {
            Callee::Primitive(primitive, _) => matches!(primitive, Primitive::Raise | Primitive::RaiseIo),
            Callee::Intrinsic(intrinsic, _) => intrinsic == Intrinsic::CallSite,
            Callee::Value(target) => is_library(target) && self.environment.has_call_stack(target),
            _ => false,
        };
        let is_plumbing = matches!(callee, Callee::Primitive(Primitive::Return | Primitive::Bind, _));
        let action_arity = mention.filter(|_| !is_plumbing).and_then(|_| self.action_arity(value, types));
        let site = match mention {
            Some(mention) if takes_call_site || action_arity.is_some() => {
                Some(self.site(value, types, mention))
            }
            _ => self.current.call_site.filter(|_| takes_call_site),
        };
        match (callee, action_arity.zip(site)) {
            (Callee::Primitive(primitive, declared), _) => {
                self.operate(primitive, declared, &callee_types, site, arguments)
            }
            (callee, Some((arity, site))) => {
                let ty = self.type_of_value(value, types);
                self.saturate(ty, arity, arguments, |this, arguments, _| {
                    let action = this.call_callee(
                        callee,
                        callee_types,
                        Some(site).filter(|_| takes_call_site),
                        arguments,
                    );
                    Expr::At(site, Box::new(action))
                })
            }
            (callee, None) => self.call_callee(callee, callee_types, site, arguments),
        }
    }

    fn call_callee(
        &mut self,
        callee: Callee,
        types: Vec<Ty>,
        site: Option<SiteId>,
        arguments: Vec<Expr>,
    ) -> Expr {
        match callee {
            Callee::Value(value) => self.call_global(value, &types, site, arguments),
            Callee::Given(method) => self.given_method(method, &types, arguments),
            Callee::Constructor(constructor) => self.construct(constructor, &types, arguments),
            Callee::Primitive(primitive, declared) => {
                self.operate(primitive, declared, &types, site, arguments)
            }
            Callee::Intrinsic(intrinsic, declared) => {
                self.intrinsic(intrinsic, declared, &types, site, arguments)
            }
            Callee::Omitted(method, instance) => {
                apply(self.omitted_method(method, &types, instance), arguments)
            }
            Callee::Unresolved(method) => self.refuse_unresolved(method, &types),
        }
    }

    pub(super) fn follow_aliases(&mut self, value: ValueId, types: &[Ty]) -> (Callee, Vec<Ty>) {
        let is_method = matches!(self.environment[value].source, Source::Method { .. });
        if !is_method || !self.current.givens.is_empty() || !self.current.rewrites.is_empty() {
            return self.find_callee(value, types);
        }
        let key = (value, SmallVec::from_slice(types));
        if let Some(known) = self.methods.get(&key) {
            return known.clone();
        }
        let found = self.find_callee(value, types);
        self.methods.insert(key, found.clone());
        found
    }

    fn find_callee(&mut self, mut value: ValueId, types: &[Ty]) -> (Callee, Vec<Ty>) {
        let mut types = types.to_vec();
        for _ in 0..MAX_ALIASES {
            let scheme = self.environment.scheme_of(value);
            if self.is_given_method(value, &types) {
                return (Callee::Given(value), types);
            }
            match self.environment[value].source {
                Source::Primitive(primitive, _) => return (Callee::Primitive(primitive, value), types),
                Source::Intrinsic(intrinsic) => return (Callee::Intrinsic(intrinsic, value), types),

                Source::Method { .. } => match self.implementation(value, &types) {
                    Implementation::Value(definition, arguments) => (value, types) = (definition, arguments),
                    Implementation::Omitted(instance) => return (Callee::Omitted(value, instance), types),
                    Implementation::NoInstance => break,
                },
                _ if self.environment.is_users(self.environment[value].module) => break,
                _ => {
                    let Some(body) = self.environment.body_of(value) else { break };
                    let instantiated = |this: &mut Self, arguments: &[Ty]| -> Vec<Ty> {
                        arguments.iter().map(|&ty| this.instantiate(ty, &scheme.variables, &types)).collect()
                    };
                    match &*body {
                        // A `seq` is checked where it is written.
                        Term::Global(target) if !self.environment.is_base_value(target.value, "seq") => {
                            (value, types) = (target.value, instantiated(self, &target.type_arguments));
                        }
                        Term::Constructor(constructor, arguments, _)
                            if self.environment[*constructor].fields.iter().all(|it| !it.is_strict) =>
                        {
                            return (Callee::Constructor(*constructor), instantiated(self, arguments));
                        }
                        _ => break,
                    }
                }
            }
        }
        (self.without_aliases(value, &mut types), types)
    }

    fn is_given_method(&mut self, method: ValueId, types: &[Ty]) -> bool {
        !self.current.givens.is_empty()
            && self.class_constraint(method, types).is_some_and(|it| self.is_given(it))
    }

    fn implementation(&mut self, value: ValueId, types: &[Ty]) -> Implementation {
        let assumed = self.assumed();
        self.environment.implementation(value, types, &assumed)
    }

    fn without_aliases(&mut self, value: ValueId, types: &mut Vec<Ty>) -> Callee {
        match self.implementation(value, types) {
            Implementation::Value(definition, arguments)
                if !matches!(self.environment[definition].source, Source::Method { .. }) =>
            {
                *types = arguments;
                Callee::Value(definition)
            }
            _ => Callee::Unresolved(value),
        }
    }

    /// How many arguments a value takes, if its declared type then is `IO τ` or `STM τ`.
    /// An action of any `MonadIO` counts where it is used in `IO`.
    fn action_arity(&mut self, value: ValueId, types: &[Ty]) -> Option<usize> {
        let scheme = self.environment.scheme_of(value);
        let (parameters, mut result) = self.environment.types.parameters(scheme.body, usize::MAX);
        let is_named = |this: &Self, ty: Ty, name: &str| {
            this.environment.types.head(ty).is_some_and(|head| this.environment[head].name.as_str() == name)
        };
        if scheme.context.iter().any(|&it| is_named(self, it, "MonadIO"))
            && self.environment[value].name.as_str() != "liftIO"
        {
            result = self.instantiate(result, &scheme.variables, types);
        }
        let is_action =
            self.environment.types.head(result) == Some(TypeName::IO) || is_named(self, result, "STM");
        is_action.then_some(parameters.len())
    }

    fn site(&mut self, callee: ValueId, types: &[Ty], mention: Mention) -> SiteId {
        let scheme = self.environment.scheme_of(callee);
        let result = self.environment.types.parameters(scheme.body, usize::MAX).1;
        let result = self.instantiate(result, &scheme.variables, types);
        let ty = self.core_type(result);
        self.site_for(self.environment[callee].name, true, ty, mention)
    }

    pub(super) fn site_for(
        &mut self,
        callee: Name,
        is_of_library: bool,
        ty: TypeId,
        mention: Mention,
    ) -> SiteId {
        let Mention { span, binder, subjects } = mention;
        let copy = self.current.copy.and_then(|copy| self.state.copies.get_index(copy));
        let owner = copy.map(|((template, _), _)| self.environment[template.value].name);
        let program = &mut self.state.program;
        let site = Site { span, callee, binder, subjects, owner, is_of_library, ty };
        *self.state.sites.entry((span, callee, ty)).or_insert_with(|| program.add_site(site))
    }

    /// Gives `build` exactly `arity` arguments and the type of its result, eta-expanding if need be.
    fn saturate(
        &mut self,
        ty: Ty,
        arity: usize,
        mut arguments: Vec<Expr>,
        build: impl FnOnce(&mut Self, Vec<Expr>, Ty) -> Expr,
    ) -> Expr {
        let (parameters, result) = self.environment.types.parameters(ty, arity);
        if arguments.len() >= parameters.len() {
            let extra = arguments.split_off(parameters.len());
            return apply(build(self, arguments, result), extra);
        }
        // Arguments move under the new lambdas only once they are shared.
        let mut shared = vec![];
        let mut arguments: Vec<_> = (arguments.into_iter().zip(&parameters))
            .map(|(argument, &ty)| match argument {
                Expr::Literal(_) => argument,
                _ => Expr::Var(self.share(argument, ty, &mut shared)),
            })
            .collect();
        let missing: Vec<_> =
            parameters[arguments.len()..].iter().map(|&ty| self.variable("x", ty)).collect();
        arguments.extend(missing.iter().copied().map(Expr::Var));
        letrec(shared, lambdas(&missing, build(self, arguments, result)))
    }

    fn operate(
        &mut self,
        primitive: Primitive,
        declared: ValueId,
        types: &[Ty],
        site: Option<SiteId>,
        arguments: Vec<Expr>,
    ) -> Expr {
        match primitive {
            Primitive::Raise | Primitive::RaiseIo | Primitive::ThrowTo => self.raises = true,
            Primitive::Catch | Primitive::CatchStm if !self.current.is_last_resort => self.catches = true,
            Primitive::Fork => self.forks = true,
            _ => {}
        }
        let (ty, signature) =
            (self.type_of_value(declared, types), self.environment.scheme_of(declared).body);
        self.use_declared_data(signature, ty);
        self.saturate(ty, primitive.arity(), arguments, |this, arguments, result| {
            Expr::Operate(Operation { primitive, result: this.core_type(result), site }, arguments)
        })
    }

    pub(super) fn construct(
        &mut self,
        constructor: ConstructorId,
        types: &[Ty],
        arguments: Vec<Expr>,
    ) -> Expr {
        let signature = self.environment.signature_of(constructor);
        let ty = self.instantiate(signature.scheme.body, &signature.scheme.variables, types);
        self.saturate(ty, signature.fields.len(), arguments, |this, mut fields, result| {
            if this.environment[constructor].owner.is_unboxed()
                && let Some(carried) = this.carried(result)
            {
                return this.build_stateful(fields, result, carried);
            }
            if this.environment.is_newtype(this.environment[constructor].owner) {
                return fields.swap_remove(0);
            }
            let (mut shared, mut forced) = (vec![], vec![]);
            for (at, field) in fields.iter_mut().enumerate() {
                let is_strict = this.environment[constructor].fields[at].is_strict
                    || this.environment.is_unlifted(signature.fields[at]);
                if is_strict && !matches!(field, Expr::Literal(_)) {
                    let ty = this.instantiate(signature.fields[at], &signature.scheme.variables, types);
                    let var =
                        this.share(std::mem::replace(field, super::failure::placeholder()), ty, &mut shared);
                    *field = this.use_variable(var);
                    forced.push(var);
                }
            }
            let value = this.built(constructor, types, fields);
            letrec(
                shared,
                forced
                    .into_iter()
                    .rev()
                    .fold(value, |rest, var| Expr::Seq(Box::new(Expr::Var(var)), Box::new(rest))),
            )
        })
    }

    fn intrinsic(
        &mut self,
        intrinsic: Intrinsic,
        declared: ValueId,
        types: &[Ty],
        site: Option<SiteId>,
        arguments: Vec<Expr>,
    ) -> Expr {
        let (ty, signature) =
            (self.type_of_value(declared, types), self.environment.scheme_of(declared).body);
        let arity = self.environment.types.parameters(signature, usize::MAX).0.len();
        self.saturate(ty, arity, arguments, |this, mut arguments, result| match intrinsic {
            Intrinsic::Seq => Expr::Seq(Box::new(arguments.remove(0)), Box::new(arguments.remove(0))),
            Intrinsic::UnsafeCoerce
                if this.core_type(types[0]) == this.core_type(result)
                    || this.could_be_same(types[0], result) =>
            {
                this.coerce(arguments.remove(0), types[0], result)
            }
            Intrinsic::Coerce => this.convert(arguments.remove(0), types[0], result),
            Intrinsic::UnsafeCoerce => this.bottom(result),
            Intrinsic::Reinterpret => this.reinterpret(arguments.remove(0), types[0], result),
            Intrinsic::Lacking => {
                let Expr::Literal(Literal::String(feature, _)) = &arguments[0] else {
                    return this.internal_error("`lacking` is not given a literal");
                };
                let feature: String = feature.iter().copied().filter_map(char::from_u32).collect();
                this.lacking(&format!("chf does not support {feature}"), result)
            }
            Intrinsic::IfTesting => arguments.remove(this.side_of_if_testing()),
            Intrinsic::SameType if types[0] != types[1] && this.could_be_same(types[0], types[1]) => {
                let shapes = vec![this.type_shape(types[0]), this.type_shape(types[1])];
                this.call_wired("sameShape", &[], shapes)
            }
            Intrinsic::SameType => Expr::Construct(this.boolean(types[0] == types[1]), vec![]),
            Intrinsic::TypeShape => this.type_shape(types[0]),
            Intrinsic::CallSite => {
                let span = site.map(|site| this.state.program.site(site).span);
                let place =
                    span.map(|span| format!("{} in main:{}", this.start_of(span), this.module_at(span)));
                this.text(&place.unwrap_or_default())
            }
            Intrinsic::CallStack => this.call_stack(),
            Intrinsic::OuterFrames if this.has_call_stack() => {
                arguments.insert(0, this.call_stack());
                this.call_wired("withFrames", &[], arguments)
            }
            Intrinsic::OuterFrames => arguments.remove(0),
        })
    }

    fn could_be_same(&mut self, first: Ty, second: Ty) -> bool {
        self.environment.types.could_be_equal(first, second, &mut Default::default())
    }
}
