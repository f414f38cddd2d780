//! Tells agents from wires, and checks arity, linearity, and that rules leave no choice.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::net::{Agent, Net, Program, Symbol, System, Tree, renumbered};
use super::syntax::{File, Item, Term};
use crate::source::words::counted;
use crate::source::words::shortened;
use crate::source::{Diagnostic, Span};

struct Signature {
    arity: usize,
    /// Its declaration, or its first use.
    span: Span,
    number: u32,
}

struct Checker<'s> {
    text: &'s str,
    agents: BTreeMap<&'s str, Signature>,
    has_declarations: bool,
    /// The ends of each wire in the rule or net being read.
    wires: IndexMap<&'s str, (Span, Option<Span>), FxBuildHasher>,
}

pub fn check(file: &File, text: &str) -> Result<Program, Diagnostic> {
    let mut checker =
        Checker { text, agents: BTreeMap::new(), has_declarations: false, wires: IndexMap::default() };
    let mut written_rules = Vec::new();
    for item in &file.items {
        match item {
            Item::Agents(agents) => {
                agents.iter().try_for_each(|&(name, arity)| checker.declare(name, arity))?
            }
            Item::Rule(sides) => written_rules.push(sides),
        }
    }
    let terms =
        written_rules.iter().copied().flatten().chain(&file.interface).chain(file.equations.iter().flatten());
    terms.into_iter().try_for_each(|term| checker.note_agents(term))?;
    checker.agents.values_mut().zip(0..).for_each(|(signature, number)| signature.number = number);

    let (mut rules, mut places) = (FxHashMap::default(), FxHashMap::default());
    for sides in written_rules {
        let [first, second] = [checker.head(&sides[0])?, checker.head(&sides[1])?];
        let span = sides[0].name.to(sides[1].name);
        if let Some(earlier) = places.insert([first.min(second), first.max(second)], span) {
            let [first, second] = sides.each_ref().map(|side| checker.quoted(side.name));
            return Err(Diagnostic::error(format!("there are two rules for {first} and {second}"))
                .label(span, "the second")
                .label(earlier, "the first")
                .note("a pair of agents has at most one rule, which applies either way round"));
        }
        let [forward, backward] = checker.rule(sides)?;
        if first == second && forward != backward {
            let name = checker.quoted(sides[0].name);
            return Err(Diagnostic::error(format!("the rule for {name} and itself is not symmetric"))
                .label(span, "swapping its sides gives another rule")
                .note("an active pair has no left or right, so the result would be left to chance"));
        }
        rules.extend([([first, second], forward), ([second, first], backward)]);
    }

    let interface = file.interface.iter().map(|term| checker.tree(term)).collect::<Result<_, _>>()?;
    let equations =
        file.equations.iter().map(|[left, right]| Ok([checker.tree(left)?, checker.tree(right)?]));
    let net = Net { interface, equations: equations.collect::<Result<_, Diagnostic>>()? };
    checker.close_wires("the net", "to leave a port free, list its wire before the `|`")?;
    let agent =
        |(name, signature): (&str, Signature)| Agent { name: name.to_owned(), arity: signature.arity as u32 };
    Ok(Program { system: System { agents: checker.agents.into_iter().map(agent).collect(), rules }, net })
}

impl<'s> Checker<'s> {
    fn name(&self, span: Span) -> &'s str {
        &self.text[span.range()]
    }

    fn quoted(&self, span: Span) -> String {
        format!("`{}`", shortened(self.name(span), 40))
    }

    fn declare(&mut self, span: Span, arity: Span) -> Result<(), Diagnostic> {
        self.has_declarations = true;
        let count: u32 = self.name(arity).parse().map_err(|_| {
            Diagnostic::error(format!("{} is not an arity", self.quoted(arity)))
                .label(arity, "expected the number of auxiliary ports, as in `S/1`")
        })?;
        match self.agents.insert(self.name(span), Signature { arity: count as usize, span, number: 0 }) {
            Some(first) => Err(Diagnostic::error(format!("{} is declared twice", self.quoted(span)))
                .label(span, "again here")
                .label(first.span, "first here")),
            None => Ok(()),
        }
    }

    fn note_agents(&mut self, term: &Term) -> Result<(), Diagnostic> {
        let (name, children) = (self.name(term.name), term.arguments.as_deref().unwrap_or_default());
        let looks_like_wire = name.starts_with(|first: char| first.is_lowercase() || first == '_');
        if !self.agents.contains_key(name) && (term.arguments.is_some() || !looks_like_wire) {
            if self.has_declarations {
                let quoted = self.quoted(term.name);
                return Err(Diagnostic::error(format!("the agent {quoted} is not declared"))
                    .label(term.name, "used here")
                    .help(format!("add `{}/{}` to `agents`", shortened(name, 40), children.len())));
            }
            self.agents.insert(name, Signature { arity: children.len(), span: term.name, number: 0 });
        }
        children.iter().try_for_each(|child| self.note_agents(child))
    }

    fn head(&self, side: &Term) -> Result<u32, Diagnostic> {
        self.agents.get(self.name(side.name)).map(|signature| signature.number).ok_or_else(|| {
            Diagnostic::error(format!(
                "a side of a rule must be an agent, and {} is a wire",
                self.quoted(side.name)
            ))
            .label(side.name, "a lower-case name without brackets is a wire")
            .help("start the agent's name with a capital, or declare it: `agents nil/0;`")
        })
    }

    /// The arguments of both sides, in each order of the sides.
    fn rule(&mut self, [left, right]: &[Term; 2]) -> Result<[Vec<Symbol>; 2], Diagnostic> {
        let (left, right) = (self.tree(left)?, self.tree(right)?);
        self.close_wires("its rule", "to discard a value, join it to an agent that erases it")?;
        let joined = |first: &Tree, second: &Tree| renumbered(first[1..].iter().chain(&second[1..]).copied());
        Ok([joined(&left, &right), joined(&right, &left)])
    }

    fn tree(&mut self, term: &Term) -> Result<Tree, Diagnostic> {
        let (mut tree, mut pending) = (Tree::new(), vec![term]);
        while let Some(term) = pending.pop() {
            let children = term.arguments.as_deref().unwrap_or_default();
            tree.push(match self.agents.get(self.name(term.name)) {
                Some(signature) if signature.arity == children.len() => Symbol::Agent(signature.number),
                Some(&Signature { arity, span, .. }) => {
                    let (name, wanted, given) = (self.quoted(term.name), counted(arity, "argument"), children.len());
                    return Err(Diagnostic::error(format!("{name} takes {wanted}, but is given {given}"))
                        .label(term.name, format!("{} here", counted(given, "argument")))
                        .label(span, format!("{wanted} here"))
                        .note("an agent has one argument for each auxiliary port, and none for its principal port"));
                }
                None => self.wire_end(term.name)?,
            });
            pending.extend(children.iter().rev());
        }
        Ok(tree)
    }

    fn wire_end(&mut self, span: Span) -> Result<Symbol, Diagnostic> {
        let name = self.name(span);
        match self.wires.get_full_mut(name) {
            None => Ok(Symbol::Wire(self.wires.insert_full(name, (span, None)).0 as u32)),
            Some((number, _, (_, second @ None))) => {
                *second = Some(span);
                Ok(Symbol::Wire(number as u32))
            }
            Some((_, _, &mut (first, Some(second)))) => {
                Err(Diagnostic::error(format!("the wire {} occurs more than twice", self.quoted(span)))
                    .label(span, "a third end")
                    .label(first, "one end")
                    .label(second, "the other end")
                    .note("a wire joins exactly two ports")
                    .help("to use a value twice, join it to an agent that copies it"))
            }
        }
    }

    fn close_wires(&mut self, place: &str, help: &str) -> Result<(), Diagnostic> {
        match std::mem::take(&mut self.wires).into_values().find(|(_, second)| second.is_none()) {
            Some((span, _)) => Err(Diagnostic::error(format!(
                "the wire {} occurs only once in {place}",
                self.quoted(span)
            ))
            .label(span, "this end leads nowhere")
            .note("a wire joins exactly two ports. A lower-case name is a wire unless `agents` declares it")
            .help(help)),
            None => Ok(()),
        }
    }
}
