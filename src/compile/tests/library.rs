//! The library is checked only where a program uses it, so these tests use all of it.

use super::*;

#[test]
fn the_whole_library_is_well_typed() {
    on_large_stack(|| {
        let mut sources = Sources::default();
        let mut environment = Environment::new(&mut sources);
        let mut values = environment.check_whole_library(&mut sources);
        let faults = rendered(&environment.diagnostics, &sources);
        assert!(faults.is_empty(), "{faults}");

        // Without a class constraint, any type will do for a variable.
        values.retain(|&value| {
            environment.scheme_of(value).context.is_empty() && environment.body_of(value).is_some()
        });
        // What leads to a lacking feature is refused.
        values.retain(|&value| {
            let file = sources.file_name(environment[value].span).trim_start_matches("prelude/");
            !crate::source::library_file(file).is_some_and(|(_, text)| text.contains("Chf.Lacking"))
        });
        assert!(values.len() > 300);
        let mut specialiser = Specialiser::new(false);
        if let Err(errors) = specialiser.globals(&values, &mut environment, &sources) {
            panic!("{}", rendered(&errors, &sources));
        }
        assert_eq!(crate::core::check(&specialiser.program), Ok(()));
    });
}
