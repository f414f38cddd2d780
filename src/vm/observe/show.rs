//! Values as text, for reports. The program cannot tell that a value has been shown.
//!
//! A thunk is tried only as `speculate` does it: for a bounded number of steps, without any effect, and undone
//! unless it gives a whole value. Any other is `_`.

use super::inspect::{identity, is_cell};
use crate::core::{Constructor, DataType, Program, Site, Storage, Type, TypeId, Types};
use crate::runtime::Shown;
use crate::runtime::journal::Piece;
use crate::vm::Machine;
use crate::vm::compile::optimise::wide;
use crate::vm::heap::value::{Kind, Value};
use crate::vm::run::effects::Slice;
use crate::vm::run::number;

/// In characters, after which a value is cut. An exception gets twice as many.
const LONGEST: usize = 36;
/// What the name of a thread or a variable counts for.
const USUAL_NAME: usize = 6;
/// A number of more words is not written out.
const MOST_WORDS: usize = 2;

/// What it takes to read a program's values.
pub struct Shapes {
    pub types: Types,
    pub sites: Vec<Site>,
}

impl Shapes {
    pub fn of(program: &Program) -> Shapes {
        Shapes { types: program.types.clone(), sites: program.sites.clone() }
    }

    /// None for a variable that a library function made for its own use.
    pub fn content_type(&self, cell: Value) -> Option<TypeId> {
        let site = &self.sites[identity(cell).site?.0 as usize];
        let Type::Io(result) = self.types.representation(site.ty) else { return None };
        match (self.types.get(result), cell.kind()) {
            (Type::MVar(content), Kind::MVar)
            | (Type::IoRef(content), Kind::IoRef)
            | (Type::TVar(content), Kind::TVar) => site.callee.as_str().starts_with("new").then_some(content),
            _ => None,
        }
    }
}

impl Machine {
    /// An argument is bracketed where it needs to be. No object moves.
    pub(in crate::vm) fn show(
        &mut self,
        value: Value,
        ty: TypeId,
        is_argument: bool,
        shapes: &Shapes,
    ) -> Shown {
        let mut writer = Writer {
            machine: self,
            shapes,
            shown: Shown::default(),
            length: 0,
            longest: LONGEST,
            is_cut: false,
        };
        writer.value(value, ty, is_argument);
        writer.shown
    }
}

struct Writer<'a> {
    machine: &'a mut Machine,
    shapes: &'a Shapes,
    shown: Shown,
    length: usize,
    longest: usize,
    is_cut: bool,
}

impl Writer<'_> {
    fn push(&mut self, more: &str) {
        self.length += more.chars().count();
        match self.shown.0.last_mut() {
            Some(Piece::Text(text)) => text.push_str(more),
            _ => self.shown.0.push(Piece::Text(more.to_owned())),
        }
    }

    /// Writes the separator. False if nothing more fits, which is marked once.
    fn goes_on(&mut self, separator: &str) -> bool {
        if !self.is_cut {
            self.is_cut = self.length > self.longest;
            self.push(&[separator, if self.is_cut { "…" } else { "" }].concat());
        }
        !self.is_cut
    }

    fn entity(&mut self, cell: Value) {
        self.length += USUAL_NAME;
        self.shown.0.push(Piece::Entity(identity(cell)));
    }

    fn bracketed(&mut self, is_needed: bool, write: impl FnOnce(&mut Self)) {
        is_needed.then(|| self.push("("));
        write(self);
        is_needed.then(|| self.push(")"));
    }

    /// The kind of each object is checked, since `unsafeCoerce` can make a type lie.
    fn value(&mut self, value: Value, ty: TypeId, is_argument: bool) {
        let ty = self.shapes.types.representation(ty);
        if matches!(ty, Type::Function(..) | Type::Io(_)) {
            return self.push("…");
        }
        let value = self.machine.evaluate_if_cheap(value);
        let immediate_kind = value.is_immediate_double().then_some(Kind::Double);
        let text = match (ty, value.is_object().then(|| value.kind()).or(immediate_kind)) {
            _ if is_cell(value) => return self.entity(value),
            _ if !value.is_evaluated() => "_".to_owned(),
            (Type::Int | Type::Integer, None | Some(Kind::Positive | Kind::Negative)) => {
                match value.is_small() || value.header().size() <= MOST_WORDS {
                    true => number::decode(value).to_string(),
                    false => "…".to_owned(),
                }
            }
            (Type::Double, Some(Kind::Double)) => format!("{:?}", value.as_double()),
            (Type::Char, None) => format!("{:?}", character(value)),
            (Type::Data(data), None | Some(Kind::Constructor)) => {
                return self.data(value, self.shapes.types.data_type(data), is_argument);
            }
            _ => "…".to_owned(),
        };
        self.bracketed(is_argument && text.starts_with('-'), |this| this.push(&text));
    }

    fn data(&mut self, value: Value, data: &DataType, is_argument: bool) {
        let (tag, size) = match value.is_small() {
            true => (value.as_small() as usize, 0),
            false => (value.header().info() as usize, value.header().size()),
        };
        let constructor = data.constructors.get(tag);
        let Some((name, all)) =
            constructor.and_then(|it| Some((it.name.as_str(), self.fields_of(value, size, it)?)))
        else {
            return self.push(if data.name.as_str() == "()" { "()" } else { "…" });
        };
        // What an existential type holds beside its value is evidence.
        let is_evidence = |&(_, ty): &(Value, TypeId)| data.is_open && self.shapes.types.get(ty) == Type::Any;
        let fields: Vec<(Value, TypeId)> = all.into_iter().filter(|field| !is_evidence(field)).collect();
        if data.is_of_library && self.library_data(value, data, &fields, is_argument) {
            return;
        }
        match fields[..] {
            [] => self.push(name),
            _ if name.starts_with("(,") => self.bracketed(true, |this| this.fields(&fields, "", ",", false)),
            [_, _] if name.starts_with(':') => {
                self.bracketed(is_argument, |this| this.fields(&fields, "", &format!(" {name} "), true))
            }
            _ => self.constructed(name, &fields, is_argument),
        }
    }

    /// None if the object has another size than the constructor can have.
    fn fields_of(
        &mut self,
        object: Value,
        size: usize,
        declared: &Constructor,
    ) -> Option<Vec<(Value, TypeId)>> {
        let split = size.checked_sub(declared.fields.len())?;
        if split > 0 && split != declared.storage.iter().filter(|&&it| it == Storage::Wide).count() {
            return None;
        }
        let mut words = (0..size).map(|at| object.field(at));
        let field = |(at, &ty): (usize, &TypeId)| {
            let mut value = words.next()?;
            if split > 0 && declared.storage_of(at) == Storage::Wide {
                value = self.machine.heap.int(wide::joined(value.as_small(), words.next()?.as_small()));
            }
            Some((value, ty))
        };
        declared.fields.iter().enumerate().map(field).collect()
    }

    fn constructed(&mut self, name: &str, fields: &[(Value, TypeId)], is_argument: bool) {
        self.bracketed(is_argument, |this| this.fields(fields, &format!("{name} "), " ", true));
    }

    fn fields(&mut self, fields: &[(Value, TypeId)], opening: &str, separator: &str, are_arguments: bool) {
        for (at, &(field, ty)) in fields.iter().enumerate() {
            if self.goes_on(if at == 0 { opening } else { separator }) {
                self.value(field, ty, are_arguments);
            }
        }
    }

    /// The types that users know by something other than their constructors. False for any other.
    fn library_data(
        &mut self,
        value: Value,
        data: &DataType,
        fields: &[(Value, TypeId)],
        is_argument: bool,
    ) -> bool {
        let is_part = |&(field, _): &(Value, TypeId)| is_cell(field.resolved());
        match (data.name.as_str(), fields) {
            ("[]", _) => self.list(value, data.constructors[1].fields[0]),
            ("Map", _) => self.bracketed(is_argument, |this| this.tree(value, &data.constructors[1].fields)),
            ("Slice", _) => self.slice(&Slice::of(value)),
            ("SomeException" | "SomeAsyncException", &[(inner, ty)]) => {
                self.longest = 2 * LONGEST;
                self.value(inner, ty, is_argument);
            }
            ("SrcLoc" | "CallStack", _) => self.push("…"),
            ("ErrorCall", [message, _]) => self.constructed("ErrorCall", &[*message], is_argument),
            ("IOException", [kind, _, description, ..]) => {
                self.constructed("IOError", &[*kind, *description], is_argument)
            }
            ("Handle", &[(stream, _)]) => {
                self.push(if stream == Value::small(1) { "stdout" } else { "stderr" })
            }
            ("Handle", &[(variable, _), _]) if is_cell(variable) && identity(variable).site.is_none() => {
                self.push("stdin")
            }
            ("Handle", &[_, (path, ty)]) => self.value(path, ty, true),
            _ if data.is_standard || data.constructors.len() > 1 || data.name.as_str() == "NonEmpty" => {
                return false;
            }
            // A channel or an async goes by the name of any of its parts.
            _ => match fields
                .iter()
                .map(|&(field, ty)| (self.machine.evaluate_if_cheap(field), ty))
                .find(is_part)
            {
                Some((part, _)) => self.entity(part.resolved()),
                None => return false,
            },
        }
        true
    }

    fn list(&mut self, mut list: Value, element: TypeId) {
        let is_string = self.shapes.types.representation(element) == Type::Char;
        let (opening, separator, closing) = if is_string { ("\"", "", "\"") } else { ("[", ",", "]") };
        self.push(opening);
        let mut is_first = true;
        while list.is_object() && self.goes_on(if std::mem::take(&mut is_first) { "" } else { separator }) {
            if !has_fields(list, 2) {
                self.push("…");
                break;
            }
            match self.machine.evaluate_if_cheap(list.field(0)) {
                code if is_string && code.is_small() => self.push(&escaped(character(code))),
                first => self.value(first, element, false),
            }
            list = self.machine.evaluate_if_cheap(list.field(1));
        }
        self.push(closing);
    }

    /// A map, or with `()` for its keys or its values, a sequence or a set. `types` are those of a node's fields.
    fn tree(&mut self, mut node: Value, types: &[TypeId]) {
        let is_unit = |ty| matches!(self.shapes.types.representation(ty), Type::Data(it) if self.shapes.types.data_type(it).name.as_str() == "()");
        let shown: Vec<usize> = [1, 2].into_iter().filter(|&at| !is_unit(types[at])).collect();
        let (mut above, mut separator) = (Vec::new(), "");
        self.push("fromList [");
        loop {
            while has_fields(node, types.len()) {
                above.push(node);
                node = node.field(3).resolved();
            }
            let Some(next) = above.pop().filter(|_| self.goes_on(separator)) else { break };
            let fields: Vec<_> = shown.iter().map(|&at| (next.field(at), types[at])).collect();
            self.bracketed(fields.len() != 1, |this| this.fields(&fields, "", ",", false));
            (node, separator) = (next.field(4).resolved(), ",");
        }
        self.push("]");
    }

    /// Text, bytes and unboxed vectors are all bytes by now.
    fn slice(&mut self, slice: &Slice) {
        let is_legible = |text: &&str| !text.contains(|it: char| it.is_control() && !it.is_whitespace());
        let bytes = slice.bytes().ok().map(|bytes| &bytes[..bytes.len().min(8 * LONGEST)]);
        let start = bytes.map(|bytes| bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()));
        match start.filter(|text| {
            is_legible(text)
                && bytes
                    .is_some_and(|bytes| bytes.len() < text.len() + 4 && bytes.is_empty() == text.is_empty())
        }) {
            Some(text) => {
                self.push("\"");
                for character in text.chars() {
                    self.goes_on("").then(|| self.push(&escaped(character)));
                }
                self.push("\"");
            }
            None => self.push(&format!(
                "<{} {}>",
                slice.range.len(),
                if slice.is_boxed() { "elements" } else { "bytes" }
            )),
        }
    }
}

fn has_fields(value: Value, count: usize) -> bool {
    value.is_object() && value.kind() == Kind::Constructor && value.header().size() == count
}

fn character(code: Value) -> char {
    char::from_u32(code.as_small() as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// Inside a string.
fn escaped(character: char) -> String {
    if character == '\'' { character.to_string() } else { character.escape_debug().to_string() }
}
