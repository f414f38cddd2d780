//! Elements of arrays, slices and stores. A packed number goes straight to a register of its kind.
//!
//! The library checks each index. The checks here only keep a fault in it from reaching other memory.

use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi};

use super::registers::RDX;
use super::requests::CONTENT_AT;
use super::state::Held;
use super::writer::{FIELDS, HEADER, Writer};
use crate::vm::heap::value::{Header, Kind, Value};
use crate::vm::run::effects::{Layout, PAGE};

impl Writer<'_> {
    pub fn array_index(&mut self, array: u32, index: u32) -> Held {
        let (array, index, to) = (self.word(array), self.int(index), self.fresh());
        let leaving = self.leaving();
        self.load_size(array);
        assemble!(self; cmp Rq(index), rax; jae =>leaving; mov Rq(to), [Rq(array) + Rq(index) * 8 + FIELDS]);
        Held::word(to, false)
    }

    /// Into `rax`.
    fn load_size(&mut self, object: u8) {
        assemble!(self; mov eax, [Rq(object) + HEADER + 1]; and eax, Header::LARGEST_SIZE as i32);
    }

    /// Checks that the array in `rdx` is of the layout's kind, and has an element at the offset in `rcx`.
    fn check_element(&mut self, layout: Layout, leaving: DynamicLabel) {
        let kind = if layout == Layout::Boxed { Kind::Array } else { Kind::Bytes };
        assemble!(self; mov eax, [rdx + HEADER]; and eax, 31; cmp eax, kind as i32; jne =>leaving);
        self.load_size(RDX);
        if layout != Layout::Boxed {
            assemble!(self; lea rax, [rax * 8 + 1 - layout.width() as i32]);
        }
        assemble!(self; cmp rcx, rax; jae =>leaving);
    }

    fn register_for(&mut self, layout: Layout) -> u8 {
        if matches!(layout, Layout::Float | Layout::Double) { self.fresh_floating() } else { self.fresh() }
    }

    /// From the array in `rdx`, at the offset in `rcx`.
    fn read_element(&mut self, layout: Layout, to: u8, leaving: DynamicLabel) -> Held {
        self.check_element(layout, leaving);
        match layout {
            Layout::Boxed => assemble!(self; mov Rq(to), [rdx + rcx * 8 + FIELDS]),
            Layout::Utf8 => {
                assemble!(self; movsx Rq(to), BYTE [rdx + rcx + FIELDS]; test Rq(to), Rq(to); js =>leaving)
            }
            Layout::Word8 => assemble!(self; movzx Rd(to), BYTE [rdx + rcx + FIELDS]),
            Layout::Int8 => assemble!(self; movsx Rq(to), BYTE [rdx + rcx + FIELDS]),
            Layout::Word16 => assemble!(self; movzx Rd(to), WORD [rdx + rcx + FIELDS]),
            Layout::Int16 => assemble!(self; movsx Rq(to), WORD [rdx + rcx + FIELDS]),
            Layout::Word32 => assemble!(self; mov Rd(to), [rdx + rcx + FIELDS]),
            Layout::Int32 => assemble!(self; movsxd Rq(to), DWORD [rdx + rcx + FIELDS]),
            Layout::Int64 => assemble!(self; mov Rq(to), [rdx + rcx + FIELDS]),
            Layout::Float => assemble!(self; movss Rx(to), [rdx + rcx + FIELDS]; cvtss2sd Rx(to), Rx(to)),
            Layout::Double => assemble!(self; movsd Rx(to), [rdx + rcx + FIELDS]),
        }
        match layout {
            Layout::Boxed => Held::word(to, false),
            Layout::Float | Layout::Double => Held::double(to),
            _ => Held::int(to),
        }
    }

    pub fn slice_element(&mut self, layout: Layout, slice: u32, offset: u32) -> Held {
        let (slice, offset, to) = (self.word(slice), self.int(offset), self.register_for(layout));
        let leaving = self.leaving();
        assemble!(self
            ; mov rdx, [Rq(slice) + FIELDS]
            ; mov rcx, [Rq(slice) + FIELDS + 8]
            ; test dl, 7
            ; jz =>leaving
            ; sar rcx, 1
            ; jnc =>leaving
            ; add rcx, Rq(offset)
        );
        self.read_element(layout, to, leaving)
    }

    /// Leaves the array that has the element in `rdx`, and the offset there in `rcx`.
    fn locate(&mut self, layout: Layout, store: u8, offset: u8) -> DynamicLabel {
        let leaving = self.require_free_mode();
        assemble!(self; mov rdx, [Rq(store) + CONTENT_AT]; mov rcx, Rq(offset));
        if layout == Layout::Boxed {
            assemble!(self; shr rcx, PAGE.ilog2() as i8);
            self.check_element(layout, leaving);
            assemble!(self; mov rdx, [rdx + rcx * 8 + FIELDS]; mov rcx, Rq(offset); and ecx, PAGE as i32 - 1);
        }
        leaving
    }

    pub fn read_store(&mut self, layout: Layout, store: u32, offset: u32) -> Held {
        let (store, offset, to) = (self.word(store), self.int(offset), self.register_for(layout));
        let leaving = self.locate(layout, store, offset);
        self.read_element(layout, to, leaving)
    }

    /// Not for `Utf8`, whose elements vary in width.
    pub fn write_store(&mut self, layout: Layout, store: u32, offset: u32, element: u32) -> Held {
        let (store, offset) = (self.word(store), self.int(offset));
        let element = match layout {
            Layout::Boxed => self.word(element),
            Layout::Float | Layout::Double => self.double(element),
            _ => self.int(element),
        };
        let leaving = self.locate(layout, store, offset);
        self.check_element(layout, leaving);
        match (layout, layout.width()) {
            (Layout::Boxed, _) => {
                assemble!(self; mov [rdx + rcx * 8 + FIELDS], Rq(element));
                self.write_barrier(RDX, element);
            }
            (Layout::Float, _) => {
                assemble!(self; movaps xmm0, Rx(element); cvtsd2ss xmm0, xmm0; movss [rdx + rcx + FIELDS], xmm0)
            }
            (Layout::Double, _) => assemble!(self; movsd [rdx + rcx + FIELDS], Rx(element)),
            (_, 1) => assemble!(self; mov [rdx + rcx + FIELDS], Rb(element)),
            (_, 2) => assemble!(self; mov [rdx + rcx + FIELDS], Rw(element)),
            (_, 4) => assemble!(self; mov [rdx + rcx + FIELDS], Rd(element)),
            _ => assemble!(self; mov [rdx + rcx + FIELDS], Rq(element)),
        }
        Held::constant(Value::UNIT)
    }
}
