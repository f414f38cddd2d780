//! Threads that wait for the clock.
//!
//! On the real clock a sleeper never wakes before its time. Their order, though, goes by a clock that stands still over
//! short bursts of work and ignores how late the system ends a nap. So threads that only sleep wake in
//! the same order on a busy machine, at the price of waking up to `LONGEST_LAG` late.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use super::{FOR_EVER, Time};

const LONGEST_LAG: Duration = Duration::from_millis(50);
/// Ctrl-C is noticed between two naps.
const LONGEST_NAP: Duration = Duration::from_millis(20);
/// As good as for ever, and cannot overflow.
const CENTURY: Duration = Duration::from_micros(FOR_EVER);

/// When a sleeper is due in nanoseconds, and its place in order of arrival.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Alarm(u64, u64);

/// The deadline, on the virtual clock, of a delay that never ends.
const NEVER: u64 = u64::MAX;

pub struct Sleepers<T> {
    /// Each with the real time before which it must not wake.
    waiting: BTreeMap<Alarm, (T, Instant)>,
    arrivals: u64,
    /// The time by which they are ordered, since `origin`.
    clock: Duration,
    origin: Instant,
    /// When the clock last moved.
    noted: Instant,
    pub time: Time,
    /// Where the virtual clock stood when the program first read it.
    first_reading: Option<Duration>,
}

impl<T: Copy> Default for Sleepers<T> {
    fn default() -> Self {
        let now = Instant::now();
        let (waiting, arrivals, clock, time, first_reading) = Default::default();
        Sleepers { waiting, arrivals, clock, origin: now, noted: now, time, first_reading }
    }
}

impl<T: Copy> Sleepers<T> {
    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    pub fn add(&mut self, sleeper: T, microseconds: u64) -> Alarm {
        let (now, delay) = (Instant::now(), Duration::from_micros(microseconds).min(CENTURY));
        self.arrivals += 1;
        if self.time == Time::Virtual {
            let due = u64::try_from((self.clock + delay).as_nanos()).ok().filter(|_| delay < CENTURY);
            let alarm = Alarm(due.unwrap_or(NEVER), self.arrivals);
            self.waiting.insert(alarm, (sleeper, if due.is_some() { self.origin } else { now + CENTURY }));
            return alarm;
        }
        if self.is_empty() {
            (self.clock, self.origin, self.noted) = (Duration::ZERO, now, now);
        }
        self.limit_lag(now);
        let alarm = Alarm((self.clock + delay).as_nanos() as u64, self.arrivals);
        self.waiting.insert(alarm, (sleeper, now + delay));
        alarm
    }

    pub fn remove(&mut self, alarm: Alarm) {
        self.waiting.remove(&alarm);
    }

    #[inline]
    pub fn pop_due(&mut self) -> Option<T> {
        let first = self.waiting.first_entry()?;
        let is_due = Duration::from_nanos(first.key().0) <= self.clock && first.get().1 <= Instant::now();
        is_due.then(|| first.remove().0)
    }

    pub fn has_overdue(&self) -> bool {
        self.waiting.first_key_value().is_some_and(|(_, &(_, earliest))| earliest <= Instant::now())
    }

    /// On the real clock.
    pub fn time_to_first(&self) -> Option<Duration> {
        self.waiting
            .first_key_value()
            .map(|(_, &(_, earliest))| earliest.saturating_duration_since(Instant::now()))
    }

    /// The threads have computed for long enough that the time counts.
    pub fn note_work(&mut self) {
        if !self.is_empty() && self.time == Time::Any {
            let now = Instant::now();
            self.clock += now - std::mem::replace(&mut self.noted, now);
            self.limit_lag(now);
        }
    }

    /// Waits a little, and no longer than until the first is due. `nap` may end early. Gives the time spent.
    pub fn wait(&mut self, nap: impl FnOnce(Duration)) -> Duration {
        let (first, began) =
            (self.waiting.first_key_value().map(|(alarm, it)| (alarm.0, it.1)), Instant::now());
        nap(first.map_or(LONGEST_NAP, |(_, earliest)| (earliest - began).min(LONGEST_NAP)));
        self.noted = Instant::now();
        if let Some((due, earliest)) = first.filter(|_| self.time == Time::Any) {
            let due = Duration::from_nanos(due);
            let reached =
                if earliest <= self.noted { due } else { due.min(self.clock + (self.noted - began)) };
            self.clock = self.clock.max(reached);
            self.limit_lag(self.noted);
        }
        self.noted - began
    }

    /// Moves the virtual clock to the next deadline. False if there is none.
    pub fn jump(&mut self) -> bool {
        let due = self.waiting.first_key_value().map(|(alarm, _)| alarm.0).filter(|&due| due != NEVER);
        due.inspect(|&due| self.clock = self.clock.max(Duration::from_nanos(due))).is_some()
    }

    pub fn pass(&mut self, microseconds: u64) {
        self.clock = self.clock.saturating_add(Duration::from_micros(microseconds));
    }

    /// In microseconds since it was first read.
    pub fn read_virtual_clock(&mut self) -> i64 {
        (self.clock - *self.first_reading.get_or_insert(self.clock)).as_micros() as i64
    }

    fn limit_lag(&mut self, now: Instant) {
        self.clock = self.clock.max((now - self.origin).saturating_sub(LONGEST_LAG));
    }
}
