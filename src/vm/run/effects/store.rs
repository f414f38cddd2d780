//! Mutable arrays. A store is one variable, which holds bytes or an array of pages of boxed elements.
//!
//! Pages keep a write from making the collector scan the whole array. A run writes in place. A search
//! shares equal objects, so there a write replaces what it changes.

use super::slice::{Layout, OUT_OF_BOUNDS, Slice};
use super::{content, is_local_cell};
use crate::core::Primitive::{self, *};
use crate::vm::heap::value::{CONTENT, Header, Kind, Value};
use crate::vm::run::number::int;
use crate::vm::{Machine, Mode, Stop};

pub const PAGE: usize = 32;

/// The page that holds the element, and where.
#[inline]
fn locate(pages: Value, index: usize) -> Result<(Value, usize), Stop> {
    let is_within = pages.kind() == Kind::Array && index / PAGE < pages.header().size();
    let page = is_within.then(|| pages.field(index / PAGE)).ok_or(OUT_OF_BOUNDS)?;
    if index % PAGE < page.header().size() { Ok((page, index % PAGE)) } else { Err(OUT_OF_BOUNDS) }
}

fn bytes_of<'a>(stored: Value) -> &'a [u8] {
    if stored.kind() == Kind::Bytes { stored.bytes() } else { &[] }
}

impl Machine {
    #[inline(never)]
    pub(super) fn store_call(&mut self, primitive: Primitive, operands: [Value; 3]) -> Result<Value, Stop> {
        let [first, second, third] = operands;
        if primitive == NewStore {
            let stored = self.stored_copy(Slice::of(first))?;
            return Ok(self.new_cell(Kind::IoRef, stored, second));
        }
        let stored = content(first)?;
        match primitive {
            ReadStore => match (int(third) as usize, Layout::numbered(int(second))) {
                (index, Layout::Boxed) => locate(stored, index).map(|(page, index)| page.field(index)),
                (offset, layout) => {
                    let rest = bytes_of(stored).get(offset..).ok_or(OUT_OF_BOUNDS)?;
                    Ok(layout.decode(rest, &mut self.heap)?.0)
                }
            },
            WriteStore => match (Layout::numbered(int(second)), self.argument_of(self.current, 3)) {
                (Layout::Boxed, element) => {
                    self.write_boxes(first, int(third) as usize, [element].into_iter())
                }
                (layout, element) => {
                    self.write_bytes(first, int(third) as usize, layout.encode(element, &mut [0; 8])?)
                }
            },
            SwapStoreIf => {
                let (offset, [expected, new]) =
                    (int(second) as usize, [0, 1].map(|it| third.field(it).resolved()));
                let rest = bytes_of(stored).get(offset..).ok_or(OUT_OF_BOUNDS)?;
                let (found, _) = Layout::Int64.decode(rest, &mut self.heap)?;
                if int(found) == int(expected) {
                    self.write_bytes(first, offset, &int(new).to_le_bytes())?;
                }
                Ok(found)
            }
            CopyFromStore => self.copy_out(stored, int(second) as usize, int(third) as usize),
            _ => match Slice::of(third) {
                slice if slice.range.is_empty() => Ok(Value::UNIT),
                slice if slice.is_boxed() => self.write_boxes(first, int(second) as usize, slice.boxes()?),
                slice => self.write_bytes(first, int(second) as usize, slice.bytes()?),
            },
        }
    }

    fn stored_copy(&mut self, slice: Slice) -> Result<Value, Stop> {
        if !slice.is_boxed() || slice.range.is_empty() {
            return self.slice_of_bytes(slice.bytes()?).map(|copy| Slice::of(copy).array);
        }
        self.afford(NewStore, slice.range.len())?;
        let boxes: Vec<Value> = slice.boxes()?.collect();
        let pages: Vec<Value> =
            boxes.chunks(PAGE).map(|page| self.heap.object(Kind::Array, 0, page)).collect();
        Ok(self.heap.object(Kind::Array, 0, &pages))
    }

    fn copy_out(&mut self, stored: Value, offset: usize, length: usize) -> Result<Value, Stop> {
        let range = offset..offset.checked_add(length).ok_or(OUT_OF_BOUNDS)?;
        if stored.kind() == Kind::Bytes || length == 0 {
            return self.slice_of_bytes(
                bytes_of(stored).get(range).or((length == 0).then_some(&[])).ok_or(OUT_OF_BOUNDS)?,
            );
        }
        locate(stored, range.end - 1)?;
        self.slice_of_boxes(length, range.map(|index| stored.field(index / PAGE).field(index % PAGE)))
    }

    fn write_bytes(&mut self, store: Value, offset: usize, bytes: &[u8]) -> Result<Value, Stop> {
        bytes_of(store.field(CONTENT))
            .get(offset..)
            .and_then(|rest| rest.get(..bytes.len()))
            .ok_or(OUT_OF_BOUNDS)?;
        self.writable(store, store, CONTENT).set_bytes(offset, bytes);
        self.fuel -= bytes.len() as i64 / 64;
        Ok(Value::UNIT)
    }

    fn write_boxes(
        &mut self,
        store: Value,
        first: usize,
        boxes: impl Iterator<Item = Value>,
    ) -> Result<Value, Stop> {
        let (pages, mut page) = (self.writable(store, store, CONTENT), Value::UNIT);
        for (index, element) in (first..).zip(boxes) {
            locate(pages, index)?;
            if index == first || index % PAGE == 0 {
                page = self.writable(store, pages, index / PAGE);
                self.fuel -= 1;
            }
            self.heap.write(page, index % PAGE, element);
        }
        Ok(Value::UNIT)
    }

    /// The object in that field, which in a search is first replaced by a copy.
    #[inline]
    fn writable(&mut self, store: Value, owner: Value, index: usize) -> Value {
        if self.mode == Mode::Exploring && !is_local_cell(store) {
            let shared = owner.field(index);
            let header = Header::new(shared.kind(), shared.header().size(), shared.header().info());
            let copy = self.heap.object_from(header, shared.fields());
            self.heap.write(owner, index, copy);
        }
        owner.field(index)
    }
}
