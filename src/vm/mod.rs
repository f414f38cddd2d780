//! CIOM1 made fast: closures instead of substitution, bytecode, a generational collector, and
//! queues of waiting threads. A thread's stack and its IO stack are one stack of frames here.

mod compile;
mod heap;
mod observe;
mod run;
mod search;

pub use self::compile::reuse::reusing_code;
pub use self::search::snapshot;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::compile::code::{Code, Linker, Liveness, Operand, Routines};
use self::compile::optimise::Module;
use self::compile::reuse::Optimised;
use self::compile::tier::Tier;
use self::heap::Heap;
use self::heap::value::{Header, Value};
use self::observe::inspect::Recorder;
use self::run::collect::Collector;
use self::run::effects::{Disk, Favour, Handles};
use self::run::thread::Thread;
use self::run::turns::Driver;
use self::run::weak::Weaks;
use self::search::assumptions::{Assumptions, Breach};
use crate::core::{Primitive, Program, Var};
use crate::runtime::{Console, Death, Detail, Host, Limits};

pub struct Machine {
    heap: Heap,
    /// Steps left in this turn. A step is a call, or the start of a thunk.
    fuel: i64,
    stack_end: *mut Value,
    update_return: u32,
    /// While speculating: each thunk that was started, with the header and field that this overwrote.
    trail: Option<Vec<(Value, Header, Value)>>,
    current: usize,
    threads: Vec<Thread>,
    free_slots: Vec<usize>,
    threads_made: u32,
    /// For each site's token, how many threads or variables were made there.
    serials: Vec<u32>,
    /// The threads that became ready in this turn.
    woken: Vec<usize>,
    mode: Mode,
    /// Outside `Mode::Free`, whether the thread may perform its next visible operation.
    may_act: bool,
    /// What the current thread said when it died.
    last_words: String,
    /// Values that the machine's driver holds across collections.
    roots: Vec<Value>,
    code: Code,
    routines: Routines,
    liveness: Liveness,
    tier: Tier,
    linker: Linker,
    module: Rc<Module>,
    hooks: Hooks,
    /// Those that a search runs before it starts, and that are therefore no steps of a schedule.
    silent_initialisers: Vec<Operand>,
    primitives: FxHashSet<Primitive>,
    /// Whether a thread can get an exception at any point, which makes its handlers and mask visible.
    pub has_throw_to: bool,
    collector: Collector,
    driver: Driver,
    recorder: Option<Recorder>,
    favour: Option<Favour>,
    handles: Handles,
    disk: Disk,
    weaks: Weaks,
    console: Console,
    limits: Limits,
    host: Host,
    assumptions: Option<Box<Assumptions>>,
    /// What the last early evaluation waited for.
    awaited_early: Option<Value>,
    /// By the code of a thunk, how often in a row early evaluation has run out of steps.
    overruns: FxHashMap<u32, u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    Free,
    Stepwise,
    /// Stepwise, with only part of the state present, and with no effect on the outside world.
    Exploring,
    /// Evaluating what may never be needed, so with no effect at all.
    Speculating,
    /// Speculating, but `unsafePerformIO` may make variables.
    Initialising,
}

/// Why a thread's turn ended.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Stop {
    OutOfFuel,
    Yielded,
    /// Before a visible operation that it may not perform.
    Poised,
    Blocked(Wait),
    Finished,
    Died(Death),
    /// The explorer must supply this variable or thread.
    Needs(Value),
    /// Not allowed in this mode.
    Refused(Primitive),
    /// The search must start again, with this in its states.
    Untracked(Detail),
    Breach(Breach),
    MemoryLimit,
    Internal(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Wait {
    /// A future or a black hole.
    Value(Value),
    MVar(Value),
    /// Any TVar in the thread's log.
    Transaction,
    /// The handle of a thread that cannot be interrupted now.
    Target(Value),
    Microseconds(u64),
    /// For the key of a weak pointer to die.
    Key,
    /// For more of a stream than that many bytes.
    Input(usize, u64),
}

#[derive(Clone, Copy, Default)]
struct Hooks {
    uncaught: Option<Operand>,
    blocked_on_mvar: Option<Operand>,
    blocked_on_stm: Option<Operand>,
    non_termination: Option<Operand>,
    nested_atomically: Option<Operand>,
    user_interrupt: Option<Operand>,
}

impl Machine {
    /// A machine that is about to run the action `main`.
    pub fn new(program: &Program, main: Var, console: Console, limits: Limits) -> Machine {
        let mut machine = Machine::empty(console, limits);
        let entry = machine.load(program, main, &[], true);
        machine.start_main(entry);
        machine
    }

    /// A machine for `Machine::extend`.
    pub fn empty(console: Console, limits: Limits) -> Machine {
        let mut code = Code::default();
        let linker = Linker::new(&mut code);
        Machine {
            heap: Heap::new(),
            fuel: 0,
            stack_end: std::ptr::null_mut(),
            update_return: linker.routines.update_return,
            trail: None,
            current: 0,
            threads: Vec::new(),
            free_slots: Vec::new(),
            threads_made: 0,
            serials: Vec::new(),
            woken: Vec::new(),
            mode: Mode::Free,
            may_act: false,
            last_words: String::new(),
            roots: Vec::new(),
            code,
            routines: linker.routines.clone(),
            liveness: Liveness::default(),
            tier: Tier::default(),
            linker,
            module: Rc::default(),
            hooks: Hooks::default(),
            silent_initialisers: Vec::new(),
            primitives: FxHashSet::default(),
            has_throw_to: false,
            collector: Collector::default(),
            driver: Driver::default(),
            recorder: None,
            favour: None,
            handles: Handles::default(),
            disk: Disk::default(),
            weaks: Weaks::default(),
            console,
            limits,
            host: Host::default(),
            assumptions: None,
            awaited_early: None,
            overruns: FxHashMap::default(),
        }
    }

    /// Before it first runs.
    pub fn assume(&mut self, host: Host) {
        (self.host, self.driver.sleepers.time) = (host, host.time);
        if host.tracks.files {
            self.console.use_overlay();
        }
        if host.tracks.thunks && self.mode != Mode::Exploring {
            self.find_silent_initialisers();
        }
    }

    /// Compiles what `main` needs, and gives the function that runs it.
    fn load(&mut self, program: &Program, main: Var, replaced: &[Var], is_closed: bool) -> Value {
        let hooks = program.hooks.all();
        let replaced: Vec<Var> =
            replaced.iter().copied().filter(|&var| self.module.global_of(var).is_some()).collect();
        let Optimised { module, entry, primitives } = match is_closed {
            true => compile::reuse::closed(program, main),
            false => Optimised::new(std::mem::take(&mut self.module), program, main, &replaced, false),
        };
        self.module = module;
        self.primitives.extend(primitives);
        self.has_throw_to = self.primitives.contains(&Primitive::ThrowTo);
        self.handles.note_primitives(&self.primitives);

        let hooks = hooks.map(|hook| self.module.global_of(hook?));
        let roots: Vec<_> = hooks.iter().flatten().copied().chain([entry]).collect();
        let replaced: Vec<_> = replaced.iter().filter_map(|&var| self.module.global_of(var)).collect();
        self.linker.link(&self.module, &roots, &replaced, &mut self.code, &mut self.heap);
        let [uncaught, blocked_on_mvar, blocked_on_stm, non_termination, nested_atomically, user_interrupt] =
            hooks.map(|hook| self.linker.place(hook?));
        self.hooks = Hooks {
            uncaught,
            blocked_on_mvar,
            blocked_on_stm,
            non_termination,
            nested_atomically,
            user_interrupt,
        };
        self.restart_tier();
        self.linker.place(entry).map_or(Value::UNIT, |place| self.pooled(place))
    }

    /// The code that was compiled, before it became bytecode.
    pub fn optimised_text(&self, program: &Program) -> String {
        self.module.text(program, |global| self.linker.place(global).is_some())
    }

    /// Whether a search or a schedule decides all that happens.
    fn is_scripted(&self) -> bool {
        self.mode == Mode::Exploring || self.mode == Mode::Stepwise && self.driver.leaves_deadlocks
    }

    fn pooled(&self, place: Operand) -> Value {
        self.code.pool[place.index()]
    }

    fn thread(&mut self) -> &mut Thread {
        &mut self.threads[self.current]
    }
}
