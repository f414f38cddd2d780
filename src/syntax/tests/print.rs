//! Prints a syntax tree on one line, with explicit braces, so that a test can show its shape.

use crate::syntax::ast::*;

pub fn module(module: &Module) -> String {
    let header = module.name.map_or(String::new(), |name| {
        let exports = module.exports.as_ref().map(|exports| format!(" ({})", join(exports, ", ", export)));
        format!("module {}{} where ", name.name, exports.unwrap_or_default())
    });
    let mut items: Vec<_> = module.imports.iter().map(import).collect();
    match &module.body {
        ModuleBody::Declarations(declarations) => items.extend(declarations.iter().map(declaration)),
        ModuleBody::Expression(whole) => items.push(expression(whole)),
    }
    header + &items.join("; ")
}

fn join<T>(items: &[T], separator: &str, print: impl Fn(&T) -> String) -> String {
    items.iter().map(print).collect::<Vec<_>>().join(separator)
}

fn each_after_space<T>(items: &[T], print: impl Fn(&T) -> String) -> String {
    join(items, "", |item| format!(" {}", print(item)))
}

fn braces<T>(items: &[T], print: impl Fn(&T) -> String) -> String {
    format!("{{ {} }}", join(items, "; ", print))
}

fn is_symbol(path: &Path) -> bool {
    !path.name.as_str().starts_with(|first: char| first.is_alphabetic() || "_([".contains(first))
        && !is_implicit(path.name.as_str())
}

fn is_implicit(name: &str) -> bool {
    name.strip_prefix('?').is_some_and(|rest| rest.starts_with(char::is_alphabetic))
}

fn qualified(path: &Path) -> String {
    path.qualifier.map_or(path.name.to_string(), |qualifier| format!("{qualifier}.{}", path.name))
}

fn prefix(path: &Path) -> String {
    if is_symbol(path) { format!("({})", qualified(path)) } else { qualified(path) }
}

fn infix(path: &Path) -> String {
    if is_symbol(path) { qualified(path) } else { format!("`{}`", qualified(path)) }
}

fn as_path(ident: &Ident) -> Path {
    Path { qualifier: None, name: ident.name, span: ident.span }
}

fn ident(ident: &Ident) -> String {
    prefix(&as_path(ident))
}

fn export(export: &Export) -> String {
    match export {
        Export::Entity(exported) => entity(exported),
        Export::Module(name) => format!("module {}", name.name),
    }
}

fn entity(entity: &Entity) -> String {
    match entity {
        Entity::Value(path) => prefix(path),
        Entity::Type(path, Members::All(bundled)) => {
            format!("{}(..{})", prefix(path), introduced(", ", join(bundled, ", ", ident)))
        }
        Entity::Type(path, Members::Listed(members)) => {
            format!("{}({})", prefix(path), join(members, ", ", ident))
        }
    }
}

fn import(import: &Import) -> String {
    let selection = match &import.selection {
        Selection::Everything => String::new(),
        Selection::Only(entities) => format!(" ({})", join(entities, ", ", entity)),
        Selection::Hiding(entities) => format!(" hiding ({})", join(entities, ", ", entity)),
    };
    let alias = import.alias.map(|alias| format!(" as {}", alias.name)).unwrap_or_default();
    format!(
        "import {}{}{alias}{selection}",
        if import.qualified { "qualified " } else { "" },
        import.module.name
    )
}

pub fn declaration(declaration: &Declaration) -> String {
    match &declaration.kind {
        DeclarationKind::Signature(names, declared) => {
            format!("{} :: {}", join(names, ", ", ident), scheme(declared))
        }
        DeclarationKind::Fixity(Fixity { associativity, precedence }, operators) => {
            let side = match associativity {
                Associativity::Left => "l",
                Associativity::Right => "r",
                Associativity::None => "",
            };
            format!("infix{side} {precedence} {}", join(operators, ", ", |it| infix(&as_path(it))))
        }
        DeclarationKind::Function(name, clauses) => join(clauses, "; ", |clause| {
            format!("{}{}{}", ident(name), each_after_space(&clause.patterns, pattern), rhs(&clause.rhs, "="))
        }),
        DeclarationKind::Pattern(left, right) => pattern(left) + &rhs(right, "="),
        DeclarationKind::Data(declared) => data(declared),
        DeclarationKind::Synonym { name, parameters, body } => {
            format!("type {}{} = {}", ident(name), each_after_space(parameters, ident), ty(body))
        }
        DeclarationKind::Class(declared) => class(declared),
        DeclarationKind::Instance(instance) => instance_head(instance) + &wheres(&instance.body),
        DeclarationKind::Deriving(how, instance) => {
            format!("deriving {}{}{}", strategy(how), via(how).trim_start(), instance_head(instance))
        }
        DeclarationKind::Default(types) => format!("default ({})", join(types, ", ", ty)),
        DeclarationKind::Family(declared) => family(declared),
        DeclarationKind::Equation(defined) => format!("type instance {}", equation(defined)),
        DeclarationKind::DefaultSignature(names, declared) => {
            format!("default {} :: {}", join(names, ", ", ident), scheme(declared))
        }
        DeclarationKind::Roles(name, roles) => {
            let role = |role: &Option<Role>| role.map_or("_".into(), |it| format!("{it:?}").to_lowercase());
            format!("type role {}{}", ident(name), each_after_space(roles, role))
        }
        DeclarationKind::KindSignature(name) => format!("type {} :: k", ident(name)),
        DeclarationKind::ForeignImport(name, declared) => {
            format!("foreign import ccall {} :: {}", ident(name), scheme(declared))
        }
        DeclarationKind::ForeignExport(name) => format!("foreign export ccall {} :: t", ident(name)),
        DeclarationKind::PatternSignature(names, declared) => {
            format!("pattern {} :: {}", join(names, ", ", ident), ty(declared))
        }
        DeclarationKind::PatternSynonym(declared) => synonym(declared),
    }
}

fn family(family: &Family) -> String {
    let head = format!("family {}{}", ident(&family.name), each_after_space(&family.parameters, ident));
    let head = head + &introduced(" = r | r ->", each_after_space(&family.injective, ident));
    match &family.form {
        FamilyForm::Open => format!("type {head}"),
        FamilyForm::Closed(equations) => format!("type {head} where {}", braces(equations, equation)),
        FamilyForm::Data => format!("data {head}"),
    }
}

fn equation(equation: &Equation) -> String {
    format!(
        "{}{} = {}",
        prefix(&equation.family),
        each_after_space(&equation.arguments, ty),
        ty(&equation.result)
    )
}

fn synonym(synonym: &PatternSynonym) -> String {
    let (name, parameters) = (&synonym.name, &synonym.parameters);
    let head = match synonym.form {
        ConstructorForm::Prefix => ident(name) + &each_after_space(parameters, ident),
        ConstructorForm::Infix => join(parameters, &format!(" {} ", infix(&as_path(name))), ident),
        ConstructorForm::Record => format!("{} {{ {} }}", ident(name), join(parameters, ", ", ident)),
    };
    let clause =
        |clause: &Clause| ident(name) + &each_after_space(&clause.patterns, pattern) + &rhs(&clause.rhs, "=");
    let matched = pattern(&synonym.pattern);
    match &synonym.direction {
        Direction::Both => format!("pattern {head} = {matched}"),
        Direction::Matching => format!("pattern {head} <- {matched}"),
        Direction::Explicit(clauses) => {
            format!("pattern {head} <- {matched} where {}", braces(clauses, clause))
        }
    }
}

fn introduced(introduction: &str, text: String) -> String {
    if text.is_empty() { text } else { format!("{introduction}{text}") }
}

fn data(data: &Data) -> String {
    let head = match &data.instance_of {
        Some((family, arguments)) => {
            format!("instance {}{}", prefix(family), each_after_space(arguments, ty))
        }
        None => ident(&data.name) + &each_after_space(&data.parameters, ident),
    };
    let kind = data.further_parameters.map(|arrows| format!(" :: {}*", "* -> ".repeat(arrows)));
    let constructors = match data.constructors.iter().any(|it| it.result.is_some()) {
        true => format!(" where {}", braces(&data.constructors, constructor)),
        false => introduced(" = ", join(&data.constructors, " | ", constructor)),
    };
    let derived = |it: &Derived| {
        format!(" deriving {}({}){}", strategy(&it.strategy), ty(&it.class), via(&it.strategy).trim_end())
    };
    let keyword = if data.is_newtype { "newtype" } else { "data" };
    format!("{keyword} {head}{}{constructors}{}", kind.unwrap_or_default(), join(&data.deriving, "", derived))
}

fn constructor(constructor: &Constructor) -> String {
    let field = |field: &Field| {
        let name = field.name.map(|name| format!("{} :: ", ident(&name))).unwrap_or_default();
        format!("{name}{}{}", if field.is_strict { "!" } else { "" }, ty(&field.ty))
    };
    let (name, fields) = (&constructor.name, &constructor.fields);
    let body = match constructor.form {
        ConstructorForm::Prefix => ident(name) + &each_after_space(fields, field),
        ConstructorForm::Infix => join(fields, &format!(" {} ", infix(&as_path(name))), field),
        ConstructorForm::Record => format!("{} {{ {} }}", ident(name), join(fields, ", ", field)),
    };
    let existentials = Some(&constructor.existentials[..]).filter(|variables| !variables.is_empty());
    let quantifiers = forall(existentials) + &context(&constructor.context);
    let Some(result) = &constructor.result else { return quantifiers + &body };
    let parameters = match constructor.form {
        ConstructorForm::Record => format!("{{ {} }} -> ", join(fields, ", ", field)),
        _ => join(fields, "", |it| field(it) + " -> "),
    };
    format!("{} :: {quantifiers}{parameters}{}", ident(name), ty(result))
}

fn class(class: &Class) -> String {
    let dependencies = join(&class.dependencies, ", ", |(from, to)| {
        format!("{} -> {}", join(from, " ", ident), join(to, " ", ident))
    });
    let head = context(&class.context) + &ident(&class.name) + &each_after_space(&class.parameters, ident);
    format!("class {head}{}{}", introduced(" | ", dependencies), wheres(&class.body))
}

fn instance_head(instance: &Instance) -> String {
    let arguments = each_after_space(&instance.arguments, ty);
    format!("instance {}{}{arguments}", context(&instance.context), prefix(&instance.class))
}

fn forall(variables: Option<&[Ident]>) -> String {
    variables.map(|variables| format!("forall{} . ", each_after_space(variables, ident))).unwrap_or_default()
}

fn context(constraints: &[Type]) -> String {
    if constraints.is_empty() { String::new() } else { format!("({}) => ", join(constraints, ", ", ty)) }
}

fn scheme(scheme: &Scheme) -> String {
    forall(scheme.variables.as_deref()) + &context(&scheme.context) + &ty(&scheme.body)
}

fn ty(whole: &Type) -> String {
    match &whole.kind {
        TypeKind::Variable(name) => name.to_string(),
        TypeKind::Constructor(path) => prefix(path),
        TypeKind::Apply(head, arguments) => format!("({}{})", ty(head), each_after_space(arguments, ty)),
        TypeKind::Function(from, to) => format!("({} -> {})", ty(from), ty(to)),
        TypeKind::List(element) => format!("[{}]", ty(element)),
        TypeKind::Tuple(components) => format!("({})", join(components, ", ", ty)),
        TypeKind::Nested(inner) => format!("({})", scheme(inner)),
        TypeKind::Wildcard => "_".into(),
        TypeKind::Operators(first, rest) => {
            let operator = |operator: &Type| match &operator.kind {
                TypeKind::Constructor(path) => infix(path),
                TypeKind::Promoted(path) => format!("'{}", infix(path)),
                _ => format!("`{}`", ty(operator)),
            };
            format!(
                "({}{})",
                ty(first),
                each_after_space(rest, |(it, right)| format!("{} {}", operator(it), ty(right)))
            )
        }
        TypeKind::Promoted(path) => format!("'{}", prefix(path)),
        TypeKind::Literal(value) => literal(value),
        TypeKind::Implicit(name, inner) => format!("({name} :: {})", ty(inner)),
    }
}

fn wheres(declarations: &[Declaration]) -> String {
    if declarations.is_empty() {
        String::new()
    } else {
        format!(" where {}", braces(declarations, declaration))
    }
}

fn rhs(rhs: &Rhs, separator: &str) -> String {
    branches(&rhs.branches, separator) + &wheres(&rhs.wheres)
}

fn branches(branches: &[Guarded], separator: &str) -> String {
    join(branches, "", |Guarded { guards, body }| {
        format!("{} {separator} {}", introduced(" | ", join(guards, ", ", statement)), expression(body))
    })
}

fn alternative(alternative: &Clause) -> String {
    join(&alternative.patterns, " ", pattern) + &rhs(&alternative.rhs, "->")
}

pub fn statement(statement: &Statement) -> String {
    match statement {
        Statement::Bind(left, action) => format!("{} <- {}", pattern(left), expression(action)),
        Statement::Let(declarations) => format!("let {}", braces(declarations, declaration)),
        Statement::Expression(action) => expression(action),
        Statement::Recursive(statements, _) => format!("rec {}", braces(statements, self::statement)),
    }
}

fn expression(whole: &Expr) -> String {
    let optional = |part: Option<&Expr>| part.map(expression).unwrap_or_default();
    match &whole.kind {
        ExprKind::Variable(path) | ExprKind::Constructor(path) => prefix(path),
        ExprKind::Literal(value) => literal(value),
        ExprKind::Apply(head, arguments) => expression(head) + &each_after_space(arguments, expression),
        ExprKind::ApplyType(head, argument) => format!("{} @{}", expression(head), ty(argument)),
        ExprKind::Operators(items) => join(items, " ", |item| match item {
            ChainItem::Operand(operand) => expression(operand),
            ChainItem::Operator(operator) => infix(&operator.path),
            ChainItem::Negate(_) => "-".into(),
        }),
        ExprKind::Parenthesised(inner) => format!("({})", expression(inner)),
        ExprKind::LeftSection(left, operator) => format!("({} {})", expression(left), infix(&operator.path)),
        ExprKind::RightSection(operator, right) => {
            format!("({} {})", infix(&operator.path), expression(right))
        }
        ExprKind::Lambda(patterns, body) => {
            format!("\\{} -> {}", each_after_space(patterns, pattern), expression(body))
        }
        ExprKind::LambdaCase(alternatives) => format!("\\case {}", braces(alternatives, alternative)),
        ExprKind::Let(bindings, body) => {
            format!("let {} in {}", braces(bindings, declaration), expression(body))
        }
        ExprKind::If(condition, yes, no) => {
            format!("if {} then {} else {}", expression(condition), expression(yes), expression(no))
        }
        ExprKind::MultiWayIf(ways) => format!("if{}", branches(ways, "->")),
        ExprKind::Case(scrutinee, alternatives) => {
            format!("case {} of {}", expression(scrutinee), braces(alternatives, alternative))
        }
        ExprKind::Do(statements) => format!("do {}", braces(statements, statement)),
        ExprKind::Tuple(components) => format!("({})", join(components, ", ", |it| optional(it.as_ref()))),
        ExprKind::List(elements) => format!("[{}]", join(elements, ", ", expression)),
        ExprKind::Range { from, then, to } => {
            format!(
                "[{}{} .. {}]",
                expression(from),
                introduced(", ", optional(then.as_deref())),
                optional(to.as_deref())
            )
        }
        ExprKind::Comprehension(element, qualifiers) => {
            format!("[{} | {}]", expression(element), join(qualifiers, ", ", statement))
        }
        ExprKind::Construct(path, given) => prefix(path) + &fields(given, expression),
        ExprKind::Update(record, given) => expression(record) + &fields(given, expression),
        ExprKind::Annotated(inner, declared) => format!("{} :: {}", expression(inner), scheme(declared)),
        ExprKind::Hole => "_".into(),
        ExprKind::RecursiveDo(statements) => format!("mdo {}", braces(statements, statement)),
        ExprKind::ParallelComprehension(element, branches) => {
            format!("[{} | {}]", expression(element), join(branches, " | ", |it| join(it, ", ", statement)))
        }
    }
}

fn fields<T>(fields: &Fields<T>, print: fn(&T) -> String) -> String {
    let field = |(name, value): &(Path, Option<T>)| {
        prefix(name) + &introduced(" = ", value.as_ref().map(print).unwrap_or_default())
    };
    let items: Vec<_> = fields.listed.iter().map(field).chain(fields.wildcard.map(|_| "..".into())).collect();
    format!(" {{ {} }}", items.join(", "))
}

fn literal(literal: &Literal) -> String {
    let escaped = |&code: &u32| match char::from_u32(code).filter(|it| it.is_ascii_alphabetic() || *it == ' ')
    {
        Some(plain) => plain.to_string(),
        None => format!("\\{code}"),
    };
    match literal {
        Literal::Integer(value) => value.to_string(),
        Literal::Unlifted(inner, hashes) => self::literal(inner) + &"#".repeat(usize::from(*hashes)),
        Literal::Fractional { mantissa, exponent } => format!("{mantissa}e{exponent}"),
        Literal::Char(code) => format!("'{}'", escaped(code)),
        Literal::String(codes) => format!("\"{}\"", join(codes, "", escaped)),
    }
}

fn pattern(whole: &Pattern) -> String {
    match &whole.kind {
        PatternKind::Wildcard => "_".into(),
        PatternKind::Variable(name) => ident(&Ident { name: *name, span: whole.span }),
        PatternKind::Negated(value) => format!("(-{})", literal(value)),
        PatternKind::Literal(value) => literal(value),
        PatternKind::Constructor(path, arguments) if arguments.is_empty() => prefix(path),
        PatternKind::Constructor(path, arguments) => {
            format!("({}{})", prefix(path), each_after_space(arguments, pattern))
        }
        PatternKind::Operators(first, rest) => {
            let rest =
                each_after_space(rest, |(operator, right)| format!("{} {}", infix(operator), pattern(right)));
            format!("({}{rest})", pattern(first))
        }
        PatternKind::Record(path, given) => prefix(path) + &fields(given, pattern),
        PatternKind::Tuple(components) => format!("({})", join(components, ", ", pattern)),
        PatternKind::List(elements) => format!("[{}]", join(elements, ", ", pattern)),
        PatternKind::As(name, inner) => format!("{}@{}", ident(name), pattern(inner)),
        PatternKind::View(function, inner) => format!("({} -> {})", expression(function), pattern(inner)),
        PatternKind::Lazy(inner) => format!("(~{})", pattern(inner)),
        PatternKind::Bang(inner) => format!("(!{})", pattern(inner)),
        PatternKind::Annotated(inner, declared) => format!("({} :: {})", pattern(inner), ty(declared)),
    }
}

fn via(strategy: &Strategy) -> String {
    if let Strategy::Via(other) = strategy { format!(" via {} ", ty(other)) } else { String::new() }
}

fn strategy(strategy: &Strategy) -> &'static str {
    match strategy {
        Strategy::Unstated | Strategy::Via(_) => "",
        Strategy::Stock => "stock ",
        Strategy::Newtype => "newtype ",
        Strategy::AnyClass => "anyclass ",
    }
}
