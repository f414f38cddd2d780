//! YAML as a tree whose scalars keep their spelling, so that the version `1.10` is not the number 1.1.

use rustc_hash::FxHashMap;
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::TScalarStyle;

use super::Fault;
use super::fields::MAX_DEPTH;

/// Aliases of aliases can stand for more than there is memory.
const MAX_EXPANDED_BYTES: usize = 16 << 20;
const LEAST_NODE_BYTES: usize = 64;

#[derive(Clone, Debug)]
pub struct Node {
    pub value: Value,
    pub line: usize,
    /// How many levels it has, which aliases can raise past the nesting of the text.
    height: usize,
}

#[derive(Clone, Debug)]
pub enum Value {
    Null,
    Text(String),
    List(Vec<Node>),
    Map(Vec<(String, Node)>),
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value { Some(text) } else { None }
    }

    /// Something that is not a list counts as a list of one.
    pub fn list(&self) -> &[Node] {
        match &self.value {
            Value::Null => &[],
            Value::List(nodes) => nodes,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn entries(&self) -> &[(String, Node)] {
        if let Value::Map(entries) = &self.value { entries } else { &[] }
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries().iter().find(|(own, _)| own == key).map(|(_, node)| node)
    }
}

/// Reads the first document.
pub fn parse(text: &str) -> Result<Node, Fault> {
    let mut reader = Reader { parser: Parser::new_from_str(text), anchors: FxHashMap::default(), bytes: 0 };
    reader.node(0)?.ok_or_else(|| Fault::new(1, "the file is empty"))
}

struct Reader<'a> {
    parser: Parser<std::str::Chars<'a>>,
    /// Each with its size.
    anchors: FxHashMap<usize, (Node, usize)>,
    bytes: usize,
}

impl Reader<'_> {
    /// Nothing at the end of a list or a map.
    fn node(&mut self, depth: usize) -> Result<Option<Node>, Fault> {
        let (event, mark) =
            self.parser.next_token().map_err(|error| Fault::new(error.marker().line(), error.info()))?;
        let (line, bytes_before) = (mark.line(), self.bytes);
        let too_deep = || Fault::new(line, "this is nested more than 100 deep");
        self.charge(LEAST_NODE_BYTES, line)?;
        let (value, anchor) = match event {
            _ if depth > MAX_DEPTH => return Err(too_deep()),
            Event::StreamStart | Event::DocumentStart => return self.node(depth),
            Event::Scalar(.., Some(tag)) if tag.handle == "!" => {
                return Err(Fault::new(line, format!("chf does not support the tag `!{}`", tag.suffix)));
            }
            Event::Scalar(text, TScalarStyle::Plain, anchor, _) if matches!(&*text, "" | "~" | "null") => {
                (Value::Null, anchor)
            }
            Event::Scalar(text, _, anchor, _) => {
                self.charge(text.len(), line)?;
                (Value::Text(text), anchor)
            }
            Event::SequenceStart(anchor, _) => (Value::List(self.nodes(depth + 1)?), anchor),
            Event::MappingStart(anchor, _) => (Value::Map(entries(self.nodes(depth + 1)?)?), anchor),
            Event::Alias(anchor) => {
                let known = self.anchors.get(&anchor).cloned();
                let (node, bytes) =
                    known.ok_or_else(|| Fault::new(line, "this alias is inside its own anchor"))?;
                self.charge(bytes, line)?;
                return Ok(Some(node));
            }
            _ => return Ok(None),
        };
        let below = match &value {
            Value::List(nodes) => nodes.iter().map(|node| node.height).max(),
            Value::Map(entries) => entries.iter().map(|(_, node)| node.height).max(),
            _ => None,
        };
        let node = Node { value, line, height: below.unwrap_or(0) + 1 };
        if node.height > MAX_DEPTH {
            return Err(too_deep());
        }
        if anchor != 0 {
            let bytes = self.bytes - bytes_before;
            self.charge(bytes, line)?;
            self.anchors.insert(anchor, (node.clone(), bytes));
        }
        Ok(Some(node))
    }

    fn nodes(&mut self, depth: usize) -> Result<Vec<Node>, Fault> {
        std::iter::from_fn(|| self.node(depth).transpose()).collect()
    }

    fn charge(&mut self, bytes: usize, line: usize) -> Result<(), Fault> {
        self.bytes += bytes;
        match self.bytes > MAX_EXPANDED_BYTES {
            true => Err(Fault::new(line, "with its aliases put in, the description is over 16 MiB")),
            false => Ok(()),
        }
    }
}

/// Pairs keys with values. The key `<<` brings in the entries of other maps, which yield to this one's.
fn entries(nodes: Vec<Node>) -> Result<Vec<(String, Node)>, Fault> {
    let (mut entries, mut merged, mut nodes) = (indexmap::IndexMap::new(), vec![], nodes.into_iter());
    while let (Some(key), Some(value)) = (nodes.next(), nodes.next()) {
        match key.text() {
            Some("<<") => merged.extend(value.list().iter().flat_map(Node::entries).cloned()),
            Some(text) => _ = entries.insert(text.to_owned(), value),
            None => return Err(Fault::new(key.line, "a key must be plain text")),
        }
    }
    merged.into_iter().for_each(|(key, value)| _ = entries.entry(key).or_insert(value));
    Ok(entries.into_iter().collect())
}
