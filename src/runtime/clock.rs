//! The clocks and the time zone that a program can ask for.

use std::sync::OnceLock;
use std::time::{Instant, SystemTime};

/// A century in microseconds. A delay of this or more never ends.
pub const FOR_EVER: u64 = 100 * 365 * 86_400 * 1_000_000;
/// What the virtual calendar says when it is first read: the start of 2020, in seconds since 1970.
pub const VIRTUAL_START: i64 = 1_577_836_800;

pub struct Zone {
    /// Seconds east of UTC.
    pub offset: i32,
    pub is_summer: bool,
    pub name: String,
}

/// Since it was first asked for.
pub fn monotonic_nanoseconds() -> i64 {
    static FIRST_ASKED: OnceLock<Instant> = OnceLock::new();
    FIRST_ASKED.get_or_init(Instant::now).elapsed().as_nanos() as i64
}

pub fn nanoseconds_since_1970() -> i64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_nanos() as i64)
}

/// `setting` is the variable `TZ`. As in C, a zone that cannot be read is UTC.
pub fn zone_at(seconds_since_1970: i64, setting: Option<&str>) -> Zone {
    let rules = setting.map_or_else(tz::TimeZone::local, tz::TimeZone::from_posix_tz).ok();
    match rules.as_ref().and_then(|rules| rules.find_local_time_type(seconds_since_1970).ok()) {
        Some(time) => Zone {
            offset: time.ut_offset(),
            is_summer: time.is_dst(),
            name: time.time_zone_designation().to_owned(),
        },
        None => Zone { offset: 0, is_summer: false, name: "UTC".to_owned() },
    }
}
