//! What has been learnt about a program: each step that the machine has run, and each wiring seen.
//!
//! A step depends only on the shapes of the pieces that it looks at and on which of their names are
//! equal. So the machine runs it once, and from then on the search only moves numbers about.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::world::World;
use crate::explore::system::Outputs;
use crate::runtime::Visible;
use crate::vm::snapshot::{Filling, Mask, Name, Next, Piece, Role, Shape, Step, Stepper, Variation};

#[derive(Default)]
pub struct Tables {
    roles: Vec<Role>,
    /// What is asked of a role most often, kept small.
    are_threads: Vec<bool>,
    /// A decision tree. A step that needs another piece has a branch for each that it was given.
    steps: Vec<Learnt>,
    /// By step.
    digests: Vec<Digest>,
    /// What steps do to names, whatever the shapes.
    outlines: IndexSet<Vec<Name>, FxBuildHasher>,
    /// By the thread's shape.
    roots: Vec<Option<u32>>,
    /// By the shape of a blocked thread: its step when it learns that nothing can wake it.
    abandonments: FxHashMap<Shape, u32>,
    /// By the thread's shape.
    alternatives: FxHashMap<(Shape, Alternative), u32>,
    /// By step, the piece's shape, and the pattern of its names.
    branches: FxHashMap<(u32, Shape, u32), u32>,
    variants: FxHashMap<(Shape, Variation), Shape>,
    patterns: IndexSet<Box<[Name]>, FxBuildHasher>,
    /// By shape.
    fillings: Vec<Filling>,
    pub joins: FxHashMap<Shape, Vec<usize>>,
    pub has_summaries: bool,
    pub wirings: IndexSet<Box<[Name]>, FxBuildHasher>,
    pub outputs: Outputs,
    pub bytes: usize,
    /// From the first step that makes a weak pointer to a plain value, any state may have moves by its finaliser.
    pub has_immortal_key: bool,
}

struct Learnt {
    step: Step,
    output: u32,
    /// Those that the thread holds before it, by the step's names.
    locks: Box<[Name]>,
}

/// What most moves need to know of a step, which spares them looking at roles.
#[derive(Clone, Copy, Default)]
pub struct Digest {
    pub outline: u32,
    needs: Option<Name>,
    /// The shapes of its first writes, which for most steps are all.
    written: [u32; 2],
    /// It is an operation on variables, enabled, and no mover.
    pub is_ordinary: bool,
    /// It is such an operation, but blocked.
    pub is_ordinary_wait: bool,
    pub is_interruptible: bool,
    pub holds_locks: bool,
    /// It makes nothing, and leaves each thread that it changes before another ordinary operation.
    pub is_whole_move: bool,
    /// It masks, but an exception still does the same after it.
    pub masks_late: bool,
    /// From here the thread ends without touching anything.
    pub is_leaving: bool,
}

/// One thread's step in one world.
#[derive(Clone, Default)]
pub struct Binding {
    pub step: u32,
    /// The world's name for each of the step's: the globals, the thread, and then in order of mention.
    pub names: Vec<Name>,
    /// The pieces that it looked at other than the thread's own, by the world's names.
    pub touched: Vec<Name>,
    pattern: Vec<Name>,
    pub alternative: Option<Alternative>,
}

/// One of several steps that a thread has at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Alternative {
    /// The write at that index of its buffer reaches memory.
    Flush(u8),
    /// It draws the value at that index.
    Draw(u8),
}

/// Access to the tables. A search on several cores reads them, and gives up where they fall short.
pub trait Knowledge {
    fn tables(&self) -> &Tables;

    /// Runs the step on the pieces that the binding has touched so far, and files it at `place`.
    fn learn_step(&mut self, world: &World, binding: &Binding, place: Place) -> Option<u32>;

    fn learn_wiring(&mut self, wiring: &[Name]) -> Option<u32>;

    fn learn_variant(&mut self, shape: Shape, variation: Variation) -> Option<Shape>;

    fn learn_join(&mut self, _shape: Shape, _name_count: usize) -> Option<()> {
        None
    }

    fn vary(&mut self, world: &mut World, name: Name, variation: Variation) -> Option<()> {
        let shape = world.shape(name);
        let known = self.tables().variants.get(&(shape, variation)).copied();
        world.entities[name as usize].shape = known.or_else(|| self.learn_variant(shape, variation))?;
        Some(())
    }
}

#[derive(Clone, Copy)]
pub enum Place {
    Root(Shape),
    Abandonment(Shape),
    Alternative(Shape, Alternative),
    /// The pattern is the binding's.
    Branch(u32, Shape),
}

impl Knowledge for &Tables {
    fn tables(&self) -> &Tables {
        self
    }

    fn learn_step(&mut self, _: &World, _: &Binding, _: Place) -> Option<u32> {
        None
    }

    fn learn_wiring(&mut self, _: &[Name]) -> Option<u32> {
        None
    }

    fn learn_variant(&mut self, _: Shape, _: Variation) -> Option<Shape> {
        None
    }
}

pub struct Learner {
    pub tables: Tables,
    pub stepper: Stepper,
}

impl Learner {
    pub fn note_new_shapes(&mut self) {
        let shapes = self.tables.roles.len() as u32..self.stepper.shape_count() as u32;
        if self.stepper.assumptions().is_some() {
            self.tables.fillings.extend(shapes.clone().map(|shape| self.stepper.filling(Shape(shape))));
        }
        self.tables
            .are_threads
            .extend(shapes.clone().map(|shape| self.stepper.role(Shape(shape)) != Role::Passive));
        self.tables.roles.extend(shapes.map(|shape| self.stepper.role(Shape(shape))));
        self.tables.roots.resize(self.tables.roles.len(), None);
    }
}

impl Knowledge for Learner {
    fn tables(&self) -> &Tables {
        &self.tables
    }

    #[cold]
    #[inline(never)]
    fn learn_step(&mut self, world: &World, binding: &Binding, place: Place) -> Option<u32> {
        let local: FxHashMap<Name, Name> = binding.names.iter().copied().zip(0..).collect();
        let piece = |&name: &Name| {
            (
                local[&name],
                Piece {
                    shape: world.shape(name),
                    names: world.names_of(name).iter().map(|held| local[held]).collect(),
                },
            )
        };
        let thread = &binding.names[self.stepper.global_count];
        let pieces: Vec<(Name, Piece)> = [thread].into_iter().chain(&binding.touched).map(piece).collect();
        let mut step = match (place, binding.alternative) {
            (Place::Abandonment(_), _) => self.stepper.abandon(&pieces, binding.names.len()),
            (_, Some(Alternative::Flush(index))) => self.stepper.flush(&pieces, binding.names.len(), index),
            (_, Some(Alternative::Draw(index))) => self.stepper.draw(&pieces, binding.names.len(), index),
            _ => self.stepper.step(&pieces, binding.names.len()),
        };
        let is_leaving = matches!(place, Place::Root(_)) && self.is_leaving(&pieces[0], binding.names.len());
        let locks: Box<[Name]> = self.stepper.locks_held(pieces[0].0, &pieces[0].1).into();
        self.note_new_shapes();
        let tables = &mut self.tables;
        tables.has_immortal_key = self.stepper.has_immortal_key();
        tables.has_summaries =
            self.stepper.assumptions().is_some_and(|it| it.uses_summaries && it.has_summarised);
        let (mut output, mut outline) = (0, Vec::new());
        let role = tables.role(pieces[0].1.shape);
        let mut digest = Digest {
            is_interruptible: !matches!(role, Role::Thread { mask: Mask::Uninterruptible, .. }),
            is_leaving,
            holds_locks: !locks.is_empty(),
            needs: if let Step::Needs(name) = step { Some(name) } else { None },
            is_ordinary_wait: matches!(step, Step::Blocked)
                && matches!(role, Role::Thread { next, buffered: 0, .. } if is_on_variables(next)),
            ..Digest::default()
        };
        tables.bytes += 128 + 2 * binding.pattern.len();
        if let Step::Moves(effect) = &mut step {
            tables.bytes += effect.writes.iter().map(|(_, piece)| 64 + 2 * piece.names.len()).sum::<usize>();
            tables.bytes += effect.output.as_ref().map_or(0, String::len);
            outline.extend([effect.created, pieces.len()].map(|count| count as Name));
            outline.extend(pieces.iter().map(|(name, _)| *name));
            for (name, Piece { shape, names }) in &effect.writes {
                outline.extend(
                    [*name, (tables.role(*shape) == Role::Passive).into(), names.len() as Name]
                        .iter()
                        .chain(names),
                );
            }
            digest.is_ordinary = is_before_variables(role) && effect.acts && !effect.is_mover;
            let is_at_rest = |role| role == Role::Passive || is_before_variables(role);
            digest.is_whole_move = digest.is_ordinary
                && effect.created == 0
                && effect.writes.iter().all(|(_, it)| is_at_rest(tables.role(it.shape)));
            digest
                .written
                .iter_mut()
                .zip(&effect.writes)
                .for_each(|(shape, (_, piece))| *shape = piece.shape.0);
            digest.masks_late = effect
                .writes
                .iter()
                .any(|(_, it)| matches!(tables.role(it.shape), Role::Thread { is_masking: true, .. }));
            output = effect.output.take().map_or(0, |text| tables.outputs.add(text));
        }
        let number = tables.steps.len() as u32;
        digest.outline = tables.outlines.insert_full(outline).0 as u32;
        tables.steps.push(Learnt { step, output, locks });
        tables.digests.push(digest);
        match place {
            Place::Root(shape) => tables.roots[shape.0 as usize] = Some(number),
            Place::Abandonment(shape) => _ = tables.abandonments.insert(shape, number),
            Place::Alternative(shape, which) => _ = tables.alternatives.insert((shape, which), number),
            Place::Branch(parent, shape) => {
                let pattern = tables
                    .pattern(&binding.pattern)
                    .unwrap_or_else(|| tables.patterns.insert_full(binding.pattern[..].into()).0 as u32 + 1);
                tables.branches.insert((parent, shape, pattern), number);
            }
        }
        Some(number)
    }

    fn learn_join(&mut self, shape: Shape, name_count: usize) -> Option<()> {
        let places = self.join_of(shape, name_count);
        self.tables.bytes += 64 + 8 * places.len();
        self.tables.joins.insert(shape, places);
        Some(())
    }

    fn learn_wiring(&mut self, wiring: &[Name]) -> Option<u32> {
        self.tables.bytes += 64 + 2 * wiring.len();
        Some(self.tables.wirings.insert_full(wiring.into()).0 as u32)
    }

    fn learn_variant(&mut self, shape: Shape, variation: Variation) -> Option<Shape> {
        let varied = self.stepper.vary(shape, variation);
        self.note_new_shapes();
        self.tables.bytes += 64;
        self.tables.variants.insert((shape, variation), varied);
        Some(varied)
    }
}

fn is_before_variables(role: Role) -> bool {
    matches!(role, Role::Thread { next, may_move: false, buffered: 0, .. } if is_on_variables(next))
}

fn is_on_variables(next: Next) -> bool {
    next == Next::TRANSACTION
        || matches!(next, Next::Act(Visible::Primitive(primitive)) if primitive.is_on_variable())
}

impl Tables {
    #[inline(always)]
    pub fn is_thread(&self, shape: Shape) -> bool {
        self.are_threads[shape.0 as usize]
    }

    #[inline(always)]
    pub fn role(&self, shape: Shape) -> Role {
        self.roles[shape.0 as usize]
    }

    #[inline(always)]
    pub fn step(&self, binding: &Binding) -> &Step {
        &self.steps[binding.step as usize].step
    }

    #[inline(always)]
    pub fn digest(&self, binding: &Binding) -> Digest {
        self.digests[binding.step as usize]
    }

    #[inline(always)]
    pub fn filling(&self, shape: Shape) -> Filling {
        self.fillings[shape.0 as usize]
    }

    /// The shape that the step gives in its write at that index.
    #[inline(always)]
    pub fn written(&self, binding: &Binding, index: usize) -> Shape {
        match self.digests[binding.step as usize].written.get(index) {
            Some(&shape) => Shape(shape),
            None => self.writes(binding)[index].1.shape,
        }
    }

    pub fn writes(&self, binding: &Binding) -> &[(Name, Piece)] {
        if let Step::Moves(effect) = self.step(binding) { &effect.writes } else { &[] }
    }

    /// The locks that the thread holds before the step.
    #[inline(always)]
    pub fn locks(&self, binding: &Binding) -> impl Iterator<Item = Name> {
        self.steps[binding.step as usize].locks.iter().map(|&lock| binding.names[lock as usize])
    }

    /// The label of what the step prints.
    pub fn output(&self, binding: &Binding) -> u32 {
        self.steps[binding.step as usize].output
    }

    #[inline(always)]
    fn pattern(&self, names: &[Name]) -> Option<u32> {
        if names.is_empty() {
            Some(0)
        } else {
            self.patterns.get_index_of(names).map(|index| index as u32 + 1)
        }
    }
}

impl Binding {
    #[inline(always)]
    fn begin(&mut self, world: &World, globals: Name, thread: Name) {
        self.names.clear();
        if globals > 0 {
            self.names.extend(0..globals);
        }
        self.names.push(thread);
        self.names.extend_from_slice(world.names_of(thread));
        self.touched.clear();
        self.alternative = None;
    }

    /// Like `find`, for the step that gives a blocked thread its exception.
    pub fn find_abandonment(
        &mut self,
        knowledge: &mut impl Knowledge,
        world: &World,
        globals: Name,
        thread: Name,
    ) -> Option<()> {
        self.begin(world, globals, thread);
        let shape = world.shape(thread);
        let known = knowledge.tables().abandonments.get(&shape).copied();
        self.step = known.or_else(|| knowledge.learn_step(world, self, Place::Abandonment(shape)))?;
        Some(())
    }

    /// Like `find`, for one of the thread's alternatives.
    pub fn find_alternative(
        &mut self,
        knowledge: &mut impl Knowledge,
        world: &World,
        globals: Name,
        thread: Name,
        which: Alternative,
    ) -> Option<()> {
        self.begin(world, globals, thread);
        self.alternative = Some(which);
        let shape = world.shape(thread);
        let known = knowledge.tables().alternatives.get(&(shape, which)).copied();
        self.step = known.or_else(|| knowledge.learn_step(world, self, Place::Alternative(shape, which)))?;
        self.descend(knowledge, world)
    }

    /// Finds the thread's step. None if it is not known and cannot be learnt.
    #[inline(always)]
    pub fn find(
        &mut self,
        knowledge: &mut impl Knowledge,
        world: &World,
        globals: Name,
        thread: Name,
    ) -> Option<()> {
        self.begin(world, globals, thread);
        let shape = world.shape(thread);
        self.step = match knowledge.tables().roots[shape.0 as usize] {
            Some(step) => step,
            None => knowledge.learn_step(world, self, Place::Root(shape))?,
        };
        self.descend(knowledge, world)
    }

    /// Gives the step each piece that it needs.
    #[inline(always)]
    fn descend(&mut self, knowledge: &mut impl Knowledge, world: &World) -> Option<()> {
        while let Some(needed) = knowledge.tables().digest(self).needs {
            let name = self.names[needed as usize];
            self.touched.push(name);
            self.pattern.clear();
            for &held in world.names_of(name) {
                let position = self.names.iter().position(|&known| known == held);
                self.pattern.push(position.unwrap_or(self.names.len()) as Name);
                self.names.extend(position.is_none().then_some(held));
            }
            let (tables, shape) = (knowledge.tables(), world.shape(name));
            self.step = match tables
                .pattern(&self.pattern)
                .and_then(|pattern| tables.branches.get(&(self.step, shape, pattern)))
            {
                Some(&step) => step,
                None => knowledge.learn_step(world, self, Place::Branch(self.step, shape))?,
            };
        }
        Some(())
    }
}
