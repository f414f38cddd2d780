//! Chooses between the interpreter and machine code.

use crate::vm::{Machine, Stop};

/// Translating a word of bytecode takes about as long as interpreting this many steps.
const STEPS_IN_A_WORD: i64 = 3;

#[derive(Default)]
pub struct Tier {
    #[cfg(target_arch = "x86_64")]
    pub native: Option<super::native::Native>,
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
            let interpret = |this: &mut Self| {
                if this.request_of(this.current).is_some() {
                    this.serve().err()
                } else {
                    this.interpret::<true>()
                }
            };
            if let Some(stop) = self.run_natively().or_else(|| interpret(self)) {
                return stop;
            }
        }
        let fuel = self.fuel;
        let stop = self.interpret::<false>().unwrap_or(Stop::OutOfFuel);
        self.tier.interpreted += fuel - self.fuel;
        if self.tier.interpreted > STEPS_IN_A_WORD * self.code.words.len() as i64 + 10_000
            && !self.tier.has_tried
        {
            self.compile_to_machine_code();
        }
        stop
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

    pub fn compile_to_machine_code(&mut self) {
        self.tier.has_tried = true;
        #[cfg(target_arch = "x86_64")]
        {
            self.tier.native = super::native::Native::compile(self);
        }
    }
}
