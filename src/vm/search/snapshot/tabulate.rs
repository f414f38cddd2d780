//! A thunk that needs only a future with few possible values is stored as a table of its results.
//!
//! Such thunks cannot be evaluated early, so they could pile up without end while the future is pending.

use rustc_hash::FxHashMap;

use super::Stepper;
use crate::core::{Primitive, Program, Site, SiteId, Type};
use crate::vm::Machine;
use crate::vm::heap::value::{Kind, NUMBER, Value};

const MOST_RESULTS: usize = 4;

pub fn result_counts(program: &Program, machine: &Machine) -> FxHashMap<SiteId, u8> {
    let count = |site: &Site| {
        let Type::Io(result) = program.types.representation(site.ty) else { return None };
        let Type::Data(data) = program.types.representation(result) else { return None };
        let data = program.types.data_type(data);
        let is_small = data.constructors.len() <= MOST_RESULTS
            && data.constructors.iter().all(|it| it.fields.is_empty());
        (site.callee.as_str() == "future" && is_small && !data.is_open)
            .then_some(data.constructors.len() as u8)
    };
    let sites = if machine.primitives.contains(&Primitive::Future) { &program.sites[..] } else { &[] };
    sites.iter().zip(0..).filter_map(|(site, number)| Some((SiteId(number), count(site)?))).collect()
}

impl Stepper {
    /// 0 if they are many. A future that has been stored knows the number itself.
    pub(super) fn result_count(&self, future: Value) -> u8 {
        let site = Value::small(future.header().info().into()).as_site();
        site.map_or(future.field(NUMBER).as_small() as u8, |site| {
            self.result_counts.get(&site).copied().unwrap_or(0)
        })
    }

    /// Comes after early evaluation of the thunk has failed.
    pub(super) fn tabulate(&mut self, thunk: Value) {
        let is_future = |value: &Value| value.kind() == Kind::Future;
        let Some(future) = self.machine.awaited_early.take().filter(is_future) else { return };
        let (thunk, count) = (thunk.resolved(), self.result_count(future));
        let machine = &mut self.machine;
        if count == 0 || thunk.kind() != Kind::Thunk || thunk.header().info() == machine.routines.table {
            return;
        }
        let (header, first) = (future.header(), future.field(0));
        let result_for = |index: u8| {
            machine.heap.redirect(future, Value::small(index.into()));
            machine.small_result(thunk)
        };
        let results: Option<Vec<Value>> = (0..count).map(result_for).collect();
        future.set_header(header.without_flags());
        future.initialise(0, first);
        if let Some(results) = results {
            let table = machine.heap.object(Kind::Array, 0, &results);
            let lookup = machine.heap.object(Kind::Thunk, machine.routines.table, &[future, table]);
            machine.heap.redirect(thunk, lookup);
        }
    }
}
