//! Chooses between the interpreter and machine code.

use crate::vm::{Machine, Stop};

/// Setting up costs a little for each word of bytecode, and a short program gains nothing.
const FIRST_STEPS: i64 = 10_000;
const WORDS_IN_A_STEP: i64 = 4;

#[derive(Default)]
pub struct Tier {
    #[cfg(target_arch = "x86_64")]
    pub native: Option<Box<super::native::Native>>,
    /// The steps that have been interpreted since the code last changed.
    interpreted: i64,
    has_tried: bool,
}

impl Machine {
    /// Runs the current thread until it must stop.
    #[inline]
    pub(in crate::vm) fn execute(&mut self) -> Stop {
        // Only the interpreter keeps the trail.
        #[cfg(target_arch = "x86_64")]
        while self.tier.native.is_some() && self.trail.is_none() {
            if let Err(stop) = self.run_natively() {
                return stop;
            }
            if let Some(stop) = self.do_one_instruction() {
                return stop;
            }
        }
        if self.tier.has_tried || self.trail.is_some() {
            return self.interpret::<false>().unwrap_or(Stop::OutOfFuel);
        }
        self.interpret_until_warm()
    }

    /// A turn may be much longer than it takes to tell that machine code will pay.
    #[inline(never)]
    fn interpret_until_warm(&mut self) -> Stop {
        let patience = FIRST_STEPS + self.code.words.len() as i64 / WORDS_IN_A_STEP;
        let withheld = (self.fuel - (patience - self.tier.interpreted)).max(0);
        self.fuel -= withheld;
        let given = self.fuel;
        let stop = self.interpret::<false>().unwrap_or(Stop::OutOfFuel);
        self.tier.interpreted += given - self.fuel;
        self.fuel += withheld;
        if self.tier.interpreted < patience {
            return stop;
        }
        self.begin_machine_code(false);
        if stop == Stop::OutOfFuel && self.fuel > 0 { self.execute() } else { stop }
    }

    #[cfg(target_arch = "x86_64")]
    fn do_one_instruction(&mut self) -> Option<Stop> {
        if self.request_of(self.current).is_some() { self.serve().err() } else { self.interpret::<true>() }
    }

    /// Forgets the machine code, as the bytecode has changed. `CHF_NATIVE` can fix the choice, for
    /// testing and for telling which of the two has a fault.
    pub(in crate::vm) fn restart_tier(&mut self) {
        self.tier = Tier::default();
        match std::env::var("CHF_NATIVE").as_deref() {
            Ok("always") => self.compile_to_machine_code(),
            Ok("never") => self.tier.has_tried = true,
            _ => {}
        }
    }

    /// From the first step on, and with as little as possible left to the interpreter.
    pub fn compile_to_machine_code(&mut self) {
        self.begin_machine_code(true);
    }

    fn begin_machine_code(&mut self, _is_eager: bool) {
        self.tier.has_tried = true;
        #[cfg(target_arch = "x86_64")]
        {
            self.tier.native = super::native::Native::new(self, _is_eager).map(Box::new);
        }
    }
}
