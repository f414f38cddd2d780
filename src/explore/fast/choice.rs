//! Which of a state's moves is meant, and its number in a `Move`.

use super::tables::Alternative;
use crate::vm::snapshot::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Step(Name),
    /// The thread, which cannot perform its operation, joins the queue for it.
    Queue(Name),
    Other(Name, Alternative),
    /// The set of lost threads with that number get their exceptions.
    Abandon(u32),
    /// The virtual clock moves to the next deadline.
    Tick,
    /// Main is found to be blocked for ever, with no more said.
    Doom,
}

const FIRST_QUEUE: u32 = 1 << Name::BITS;
const FIRST_FLUSH: u32 = 2 * FIRST_QUEUE;
const FIRST_DRAW: u32 = FIRST_FLUSH + (FIRST_QUEUE << u8::BITS);
const FIRST_SET: u32 = FIRST_DRAW + (FIRST_QUEUE << u8::BITS);
const TICK: u32 = u32::MAX - 1;
const DOOM: u32 = u32::MAX;

impl Choice {
    #[inline(always)]
    pub fn number(self) -> u32 {
        match self {
            Choice::Step(thread) => thread.into(),
            Choice::Queue(thread) => FIRST_QUEUE + u32::from(thread),
            Choice::Other(thread, Alternative::Flush(index)) => {
                FIRST_FLUSH + (u32::from(index) << Name::BITS | u32::from(thread))
            }
            Choice::Other(thread, Alternative::Draw(index)) => {
                FIRST_DRAW + (u32::from(index) << Name::BITS | u32::from(thread))
            }
            Choice::Abandon(set) => FIRST_SET + set,
            Choice::Tick => TICK,
            Choice::Doom => DOOM,
        }
    }

    pub fn numbered(number: u32) -> Choice {
        match number {
            ..FIRST_QUEUE => Choice::Step(number as Name),
            FIRST_DRAW..FIRST_SET => {
                Choice::Other(number as Name, Alternative::Draw(((number - FIRST_DRAW) >> Name::BITS) as u8))
            }
            FIRST_FLUSH..FIRST_DRAW => Choice::Other(
                number as Name,
                Alternative::Flush(((number - FIRST_FLUSH) >> Name::BITS) as u8),
            ),
            FIRST_QUEUE..FIRST_FLUSH => Choice::Queue((number - FIRST_QUEUE) as Name),
            FIRST_SET..TICK => Choice::Abandon(number - FIRST_SET),
            TICK => Choice::Tick,
            DOOM => Choice::Doom,
        }
    }
}
