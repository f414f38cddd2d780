//! Core as text in the paper's spelling, which is also the `.chf` dialect.

use indexmap::IndexSet;
use pretty::RcDoc;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{
    Alternatives, ConstructorRef, DataId, Expr, Literal, Operation, Pattern, Primitive, Program, Type,
    TypeId, Var,
};

const WIDTH: usize = 100;
/// Deeper code is not indented further, or the text would grow with the square of the depth.
const DEEPEST_INDENT: usize = 30;
/// Names that printed code uses with their usual meanings.
const RESERVED: &str = "main letrec return future newMVar takeMVar putMVar seq Bool False True Maybe Nothing Just \
                        Either Left Right Ordering LT EQ GT Int Integer Double Char IO MVar IORef TVar ThreadId PrimArray";

type Doc = RcDoc<'static>;

/// The global `main` with all that it uses, as a program.
pub fn program_text(program: &Program, main: Var) -> String {
    let mut printer = Printer::new(program, true);
    printer.variables.insert(main, "main".to_owned());
    printer.globals.insert(main);
    let (mut values, mut declarations) = (Vec::new(), Vec::new());
    while let Some(&global) = printer.globals.get_index(values.len()) {
        let definition = Doc::text(printer.variable(global) + " =")
            .append(Doc::line())
            .append(printer.expr(&program.globals[&global], Place::Open));
        values.push(definition.nest(2).group().pretty(WIDTH).to_string());
    }
    while let Some(&data) = printer.declared.get_index(declarations.len()) {
        declarations.push(printer.declaration(data));
    }
    let import = printer.uses_primitives.then(|| "import Chf.Prim".to_owned());
    import.into_iter().chain(declarations).chain(values).collect::<Vec<_>>().join("\n\n") + "\n"
}

/// Gives each variable, type and constructor a name of its own, the first its name in the source.
pub struct Printer<'a> {
    program: &'a Program,
    /// Whether the text must compile, so that numbers need their types.
    is_program: bool,
    variables: FxHashMap<Var, String>,
    constructors: FxHashMap<(DataId, Option<u32>), String>,
    /// By whether it names a type: the names in use, and for each the next suffix to try.
    taken: [FxHashMap<String, usize>; 2],
    globals: IndexSet<Var, FxBuildHasher>,
    declared: IndexSet<DataId, FxBuildHasher>,
    uses_primitives: bool,
    depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    /// Nothing follows that the expression could swallow.
    Open,
    Function,
    Argument,
}

impl<'a> Printer<'a> {
    pub fn new(program: &'a Program, is_program: bool) -> Self {
        let reserved: FxHashMap<String, usize> =
            RESERVED.split_whitespace().map(|name| (name.to_owned(), 2)).collect();
        let (variables, constructors, globals, declared) = Default::default();
        Self {
            program,
            is_program,
            variables,
            constructors,
            taken: [reserved.clone(), reserved],
            globals,
            declared,
            uses_primitives: false,
            depth: 0,
        }
    }

    /// On one line, with these free variables spelt as given.
    pub fn line(&mut self, expr: &Expr, free: &[(Var, String)]) -> String {
        self.with_spellings(free, |printer| printer.expr(expr, Place::Open))
    }

    pub fn alternatives_line(&mut self, alternatives: &Alternatives<Expr>, free: &[(Var, String)]) -> String {
        self.with_spellings(free, |printer| printer.alternatives(alternatives))
    }

    fn with_spellings(&mut self, free: &[(Var, String)], print: impl FnOnce(&mut Self) -> Doc) -> String {
        let earlier: Vec<_> =
            free.iter().map(|(var, name)| (*var, self.variables.insert(*var, name.clone()))).collect();
        let text = print(self).group().pretty(usize::MAX / 2).to_string();
        for (var, name) in earlier {
            self.variables.remove(&var);
            self.variables.extend(name.map(|name| (var, name)));
        }
        text
    }

    /// A name like that one, which nothing else has.
    pub fn unused_name(&mut self, wanted: &str, is_type: bool) -> String {
        let is_word = |character: char| character.is_alphanumeric() || "_'".contains(character);
        let base = match wanted {
            _ if wanted.starts_with([':', '(']) || is_type && !wanted.chars().all(is_word) => "Op",
            "" | "_" => "x",
            _ if !wanted.chars().all(is_word)
                || wanted.starts_with(|first: char| first == 'λ' || first.is_numeric()) =>
            {
                "op"
            }
            _ if wanted.starts_with("prim") => "p",
            _ => wanted,
        };
        let taken = &mut self.taken[usize::from(is_type)];
        let mut name = base.to_owned();
        while taken.contains_key(&name) {
            let suffix = taken.entry(base.to_owned()).or_insert(2);
            name = format!("{base}_{suffix}");
            *suffix += 1;
        }
        taken.insert(name.clone(), 2);
        name
    }

    pub fn variable(&mut self, var: Var) -> String {
        if self.program.globals.contains_key(&var) {
            self.globals.insert(var);
        }
        self.variables.get(&var).cloned().unwrap_or_else(|| {
            let name = self.unused_name(self.program.variable(var).name.as_str(), false);
            self.variables.entry(var).or_insert(name).clone()
        })
    }

    /// The name of the type, or of its constructor with that tag.
    fn data_name(&mut self, id: DataId, tag: Option<u32>) -> String {
        let data = self.program.types.data_type(id);
        let own = tag.map_or(Some(data.name), |tag| {
            data.constructors.get(tag as usize).map(|constructor| constructor.name)
        });
        let own = own.map_or("_", |name| name.as_str());
        let is_known =
            own.starts_with(['(', '[']) || own == ":" || RESERVED.split_whitespace().any(|name| name == own);
        if !self.is_program || data.is_standard && is_known {
            return own.to_owned();
        }
        self.declared.insert(id);
        self.constructors.get(&(id, tag)).cloned().unwrap_or_else(|| {
            let name = self.unused_name(own, tag.is_none());
            self.constructors.entry((id, tag)).or_insert(name).clone()
        })
    }

    fn declaration(&mut self, id: DataId) -> String {
        let program = self.program;
        let constructor = |(constructor, tag): (&super::Constructor, u32)| {
            let fields = constructor
                .fields
                .iter()
                .map(|&field| format!(" {}", self.ty(field, &mut FxHashSet::default())));
            let fields: String = fields.collect();
            format!("\n  {} {}{fields}", if tag == 0 { '=' } else { '|' }, self.data_name(id, Some(tag)))
        };
        let constructors: String =
            program.types.data_type(id).constructors.iter().zip(0..).map(constructor).collect();
        format!("data {}{constructors}", self.data_name(id, None))
    }

    /// As an argument. A newtype that contains itself has no finite spelling, so it keeps its name there.
    fn ty(&mut self, id: TypeId, open: &mut FxHashSet<TypeId>) -> String {
        let types = &self.program.types;
        let (head, arguments) = match types.get(id) {
            Type::Function(parameter, result) => {
                return format!("({} -> {})", self.ty(parameter, open), self.ty(result, open));
            }
            Type::Newtype(newtype) => {
                let newtype = &types.newtypes[newtype.0 as usize];
                return newtype
                    .representation
                    .filter(|_| open.insert(id))
                    .map_or_else(|| newtype.name.to_string(), |inner| self.ty(inner, open));
            }
            Type::Data(data) => {
                let name = self.data_name(data, None);
                (
                    name,
                    types
                        .data_type(data)
                        .arguments
                        .clone()
                        .filter(|_| !self.declared.contains(&data))
                        .unwrap_or_default(),
                )
            }
            Type::Io(inner) => ("IO".to_owned(), vec![inner]),
            Type::MVar(inner) => ("MVar".to_owned(), vec![inner]),
            Type::IoRef(inner) => ("IORef".to_owned(), vec![inner]),
            Type::TVar(inner) => ("TVar".to_owned(), vec![inner]),
            Type::Array(inner) => ("PrimArray".to_owned(), vec![inner]),
            // Only `primCoerce` makes a value of it, so any type will do in a program.
            Type::Any if self.is_program => return "()".to_owned(),
            plain => (format!("{plain:?}"), Vec::new()),
        };
        self.uses_primitives |=
            matches!(types.get(id), Type::IoRef(_) | Type::TVar(_) | Type::Array(_) | Type::ThreadId);
        let arguments: String =
            arguments.into_iter().map(|argument| format!(" {}", self.ty(argument, open))).collect();
        if arguments.is_empty() { head } else { format!("({head}{arguments})") }
    }

    fn indented(&mut self, print: impl FnOnce(&mut Self) -> Doc) -> Doc {
        self.depth += 1;
        let doc = print(self);
        self.depth -= 1;
        doc.nest(if self.depth < DEEPEST_INDENT { 2 } else { 0 })
    }

    fn expr(&mut self, expr: &Expr, place: Place) -> Doc {
        let (doc, widest) = match expr.unmarked() {
            Expr::Var(var) => return Doc::text(self.variable(*var)),
            Expr::At(_, action) => return self.expr(action, place),
            Expr::Literal(literal) => return Doc::text(self.literal(literal, self.is_program)),
            Expr::Lambda(parameter, body) => {
                let head = Doc::text(format!("λ{}.", self.variable(*parameter)));
                (head.append(Doc::softline()).append(self.expr(body, Place::Open)), Place::Open)
            }
            Expr::Letrec(bindings, body) => (self.letrec(bindings, body), Place::Open),
            Expr::Case(scrutinee, alternatives) => {
                let head = Doc::text("case ")
                    .append(self.indented(|this| this.expr(scrutinee, Place::Function)))
                    .append(" of ");
                (head.append(self.alternatives(alternatives)).group(), Place::Open)
            }
            Expr::Apply(function, argument) => {
                let function = self.expr(function, Place::Function);
                (self.applied(function, [&**argument]), Place::Function)
            }
            Expr::Seq(first, second) => (self.applied(Doc::text("seq"), [&**first, second]), Place::Function),
            Expr::Construct(constructor, fields) => {
                let fields = self.indented_all(fields, Place::Argument);
                self.construction(*constructor, fields)
            }
            Expr::Operate(Operation { primitive: Primitive::Bind, .. }, operands) => {
                let (action, rest) =
                    (self.expr(&operands[0], Place::Function), self.expr(&operands[1], Place::Open));
                (action.append(" >>=").append(Doc::line()).append(rest).group(), Place::Open)
            }
            Expr::Operate(operation, operands) => {
                let name = self.primitive(operation.primitive);
                (
                    self.applied(Doc::text(name), operands),
                    if operands.is_empty() { Place::Argument } else { Place::Function },
                )
            }
        };
        if place > widest { Doc::text("(").append(doc).append(")") } else { doc }
    }

    fn indented_all(&mut self, exprs: &[Expr], place: Place) -> Vec<Doc> {
        exprs.iter().map(|expr| self.indented(|this| this.expr(expr, place))).collect()
    }

    fn applied<'e>(&mut self, head: Doc, arguments: impl IntoIterator<Item = &'e Expr>) -> Doc {
        let arguments = self.indented(|this| {
            Doc::concat(
                arguments
                    .into_iter()
                    .map(|argument| Doc::line().append(this.expr(argument, Place::Argument))),
            )
        });
        head.append(arguments.group())
    }

    fn construction(&mut self, constructor: ConstructorRef, fields: Vec<Doc>) -> (Doc, Place) {
        match self.data_name(constructor.data, Some(constructor.tag)) {
            name if fields.is_empty() => (Doc::text(name), Place::Argument),
            name if name == ":" => {
                (Doc::intersperse(fields, Doc::text(" :").append(Doc::softline())), Place::Open)
            }
            name if name.starts_with("(,") => (
                Doc::text("(")
                    .append(Doc::intersperse(fields, Doc::text(",").append(Doc::softline())))
                    .append(")"),
                Place::Argument,
            ),
            name => (
                Doc::intersperse([Doc::text(name)].into_iter().chain(fields), Doc::softline()),
                Place::Function,
            ),
        }
    }

    /// The same with names for fields, as in a pattern or a machine's state.
    pub fn construction_line(&mut self, constructor: ConstructorRef, fields: Vec<String>) -> String {
        self.construction(constructor, fields.into_iter().map(Doc::text).collect())
            .0
            .pretty(usize::MAX / 2)
            .to_string()
    }

    fn letrec(&mut self, bindings: &[(Var, Expr)], body: &Expr) -> Doc {
        // Where the indentation stops growing, the layout rule could not read it.
        let is_too_deep = self.is_program && self.depth + 2 >= DEEPEST_INDENT;
        let (open, separator, close) = if is_too_deep { (" {", ";", " }") } else { ("", ",", "") };
        let bindings = self.indented(|this| {
            let binding = |(var, bound): &(Var, Expr)| {
                let head = Doc::text(this.variable(*var) + " =");
                head.append(this.indented(|this| Doc::line().append(this.expr(bound, Place::Open)))).group()
            };
            let bindings =
                Doc::intersperse(bindings.iter().map(binding), Doc::text(separator).append(Doc::line()));
            Doc::text(open).append(Doc::line()).append(bindings).append(close)
        });
        Doc::text("letrec")
            .append(bindings.group())
            .append(Doc::line())
            .append("in ")
            .append(self.expr(body, Place::Open))
            .group()
    }

    fn alternatives(&mut self, Alternatives { arms, default }: &Alternatives<Expr>) -> Doc {
        let patterns = arms
            .iter()
            .map(|(pattern, arm)| (Some(pattern), arm))
            .chain(default.iter().map(|arm| (None, arm)));
        let arms = self.indented(|this| {
            let arm = |(pattern, arm): (Option<&Pattern>, &Expr)| {
                let pattern = match pattern {
                    Some(Pattern::Constructor(constructor, fields)) => {
                        let fields = fields.iter().map(|&field| this.variable(field)).collect();
                        this.construction_line(*constructor, fields)
                    }
                    Some(Pattern::Literal(literal)) => this.literal(literal, false),
                    None => "_".to_owned(),
                };
                Doc::text(pattern + " →")
                    .append(this.indented(|this| Doc::line().append(this.expr(arm, Place::Open))))
                    .group()
            };
            Doc::line().append(Doc::intersperse(patterns.map(arm), Doc::text(";").append(Doc::line())))
        });
        Doc::text("{").append(arms).append(" }")
    }

    pub fn primitive(&mut self, primitive: Primitive) -> &'static str {
        match primitive {
            Primitive::Return => "return",
            Primitive::Future => "future",
            Primitive::NewMVar => "newMVar",
            Primitive::TakeMVar => "takeMVar",
            Primitive::PutMVar => "putMVar",
            other => {
                self.uses_primitives = true;
                other.name()
            }
        }
    }

    pub fn literal(&self, literal: &Literal, has_type: bool) -> String {
        let number = match literal {
            Literal::Char(code) => return quoted(&[*code], '\''),
            Literal::String(text, _) => return quoted(text, '"'),
            Literal::Int(number) => number.to_string(),
            Literal::Integer(number) => number.to_string(),
            Literal::Double(bits) => format!("{:?}", f64::from_bits(*bits)).replace("inf", "1e999"),
        };
        match has_type {
            true => format!("({number} :: {:?})", literal.ty()),
            false if number.starts_with('-') => format!("({number})"),
            false => number,
        }
    }
}

fn quoted(text: &[u32], quote: char) -> String {
    let (mut quoted, mut follows_number) = (quote.to_string(), false);
    for &code in text {
        let character =
            char::from_u32(code).filter(|character| (' '..='~').contains(character) || *character == '\n');
        match character {
            Some('\n') => quoted += "\\n",
            Some(special) if special == quote || special == '\\' => quoted.extend(['\\', special]),
            Some(digit @ '0'..='9') if follows_number => quoted.extend(['\\', '&', digit]),
            Some(plain) => quoted.push(plain),
            None => quoted += &format!("\\{code}"),
        }
        follows_number = character.is_none();
    }
    quoted + &quote.to_string()
}
