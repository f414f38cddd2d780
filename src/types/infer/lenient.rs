//! Programs that GHC refuses and that are safe to run. They are accepted with a warning.
//!
//! In the lenient reading of a module, `runST` takes an action of any state thread, and a type variable can
//! stand for `forall a. IO a -> IO a`. GHC's reading comes first.

use super::Inference;
use super::constraints::Wanted;
use crate::source::Diagnostic;
use crate::types::{Environment, ModuleId, ValueId};

/// Beside each of these the library has a twin without the `forall`, whose name ends in `Anywhere`.
const STATE_RUNNERS: [&str; 3] = ["runST", "runSTArray", "runSTUArray"];

impl Environment {
    /// Whether `infer` finds no fault in the lenient reading. If so, the errors since `earlier` become warnings.
    pub(super) fn passes_leniently(
        &mut self,
        earlier: usize,
        module: ModuleId,
        infer: impl Fn(Inference<'_>),
    ) -> bool {
        let (strict, matches) = (self.diagnostics.split_off(earlier), self.matches.len());
        let mut count_errors = |is_lenient| {
            self.diagnostics.truncate(earlier);
            self.matches.truncate(matches);
            self.types.admits_restorers = is_lenient;
            infer(Inference { is_lenient, ..Inference::new(self, module) });
            self.types.admits_restorers = false;
            self.diagnostics[earlier..].iter().filter(|it| it.is_error()).count()
        };
        // Some errors are found only the first time, and those must not seem to have been forgiven.
        let errors = strict.iter().filter(|it| it.is_error()).count();
        if count_errors(true) > 0 || count_errors(false) != errors || count_errors(true) > 0 {
            self.diagnostics.splice(earlier.., strict);
            return false;
        }
        self.diagnostics.extend(strict.into_iter().filter(Diagnostic::is_error).map(Diagnostic::forgiven));
        true
    }
}

impl Inference<'_> {
    /// What a name of this value means in the present reading.
    pub(super) fn as_read(&self, value: ValueId) -> ValueId {
        let (name, module) = (self.environment[value].name, self.environment[value].module);
        if !self.is_lenient || self.environment.is_users(module) || !STATE_RUNNERS.contains(&name.as_str()) {
            return value;
        }
        self.environment.find_value(module, &format!("{name}Anywhere")).unwrap_or(value)
    }

    /// Specialisation knows the type, or else refuses the program.
    pub(super) fn warn_of_typeable(&mut self, wanted: &Wanted) {
        let error = self.missing_instance(wanted);
        self.environment.report(error.forgiven());
    }
}
