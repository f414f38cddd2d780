//! The native stack. A long operator chain or `do` block is a deep term, and the compiler recurses on
//! it. So it gets a large stack, and a gauge turns what would still overflow that into an error.

use std::cell::Cell;

use crate::source::Diagnostic;

/// Pages that are not used cost nothing.
const LARGEST_STACK: usize = 4 << 30;
/// The passes that watch the gauge get this share of the stack, since later ones recurse as deeply
/// with larger frames.
const GAUGED_SHARE: usize = 8;

thread_local! {
    /// Outside `on_large_stack`, no more is assumed than a new thread has.
    static STACK_BYTES: Cell<usize> = const { Cell::new(2 << 20) };
}

/// Takes a smaller stack where address space is capped.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let (mut work, mut result) = (Some(work), None);
    call_on_large_stack(&mut || result = work.take().map(|work| work()));
    result.unwrap_or_else(|| unreachable!("the work is done once"))
}

/// Not generic, since starting a thread is much code.
fn call_on_large_stack(work: &mut (dyn FnMut() + Send)) {
    for bytes in std::iter::successors(Some(LARGEST_STACK), |bytes| Some(bytes / 4)).take(5) {
        let on_thread = || {
            STACK_BYTES.set(bytes);
            work()
        };
        let joined = std::thread::scope(|scope| {
            Some(std::thread::Builder::new().stack_size(bytes).spawn_scoped(scope, on_thread).ok()?.join())
        });
        if let Some(joined) = joined {
            return joined.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    }
    work()
}

#[derive(Clone, Copy)]
pub struct StackGauge {
    start: usize,
}

impl StackGauge {
    pub fn from_here() -> StackGauge {
        let marker = 0u8;
        StackGauge { start: std::ptr::from_ref(std::hint::black_box(&marker)).addr() }
    }

    pub fn is_spent(self) -> bool {
        self.start.abs_diff(StackGauge::from_here().start) > STACK_BYTES.get() / GAUGED_SHARE
    }

    pub fn refusal() -> Diagnostic {
        Diagnostic::error("an expression is too long to compile")
            .note(format!(
                "a chain of operators, statements or patterns may take {} MiB of stack",
                (STACK_BYTES.get() / GAUGED_SHARE) >> 20
            ))
            .help("split it into several definitions")
    }
}
