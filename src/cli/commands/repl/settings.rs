//! What `:set` changes.

use std::time::Duration;

use clap::ValueEnum;

use crate::cli::flags::quantity;
use crate::explore::{Blocked, Questions};
use crate::report::story::Steps;
use crate::runtime::{Host, MemoryModel, Time};
use crate::schedule::{DEFAULT_QUANTUM, Random, RoundRobin, Scheduler};
use crate::source::Diagnostic;

pub const NAMES: [&str; 12] = [
    "scheduler",
    "seed",
    "quantum",
    "timeout",
    "time",
    "blocked",
    "memory-model",
    "capabilities",
    "fair",
    "no-leaks",
    "prints",
    "steps",
];
pub const SCHEDULERS: [&str; 2] = ["round-robin", "random"];

pub struct Settings {
    is_random: bool,
    /// Without one, the random scheduler gets a new seed for each line.
    seed: Option<u64>,
    quantum: u32,
    /// `+s`
    pub shows_costs: bool,
    /// These and the rest are for `:explore`.
    pub timeout: Duration,
    pub host: Host,
    /// By default, what the dialect has.
    pub blocked: Option<Blocked>,
    pub questions: Questions,
    pub wanted_text: Option<String>,
    pub steps: Steps,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            is_random: false,
            seed: None,
            quantum: DEFAULT_QUANTUM,
            shows_costs: false,
            timeout: Duration::from_secs(60),
            host: Host::default(),
            blocked: None,
            questions: Questions { may: true, should: true, ..Questions::default() },
            wanted_text: None,
            steps: Steps::User,
        }
    }
}

impl Settings {
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Diagnostic> {
        let wants = |what: &str| match value {
            "" => Diagnostic::error(format!("`{name}` needs {what}")),
            _ => Diagnostic::error(format!("`{name}` needs {what}, not `{value}`")),
        };
        let switch = || match value {
            "" | "on" => Ok(true),
            "off" => Ok(false),
            _ => Err(wants("`on` or `off`")),
        };
        match name {
            "scheduler" if SCHEDULERS.contains(&value) => {
                (self.is_random, self.seed) = (value == "random", self.seed.filter(|_| value == "random"));
            }
            "scheduler" => return Err(wants("`round-robin` or `random`")),
            "seed" if value == "none" => self.seed = None,
            "seed" => {
                self.seed = Some(value.parse().map_err(|_| wants("a whole number or `none`"))?);
                self.is_random = true;
            }
            "quantum" => {
                self.quantum = value
                    .parse()
                    .ok()
                    .filter(|&steps| steps > 0)
                    .ok_or_else(|| wants("a positive number"))?;
            }
            "timeout" => self.timeout = quantity::seconds(value).map_err(|_| wants("a number of seconds"))?,
            "time" => {
                self.host.time = Time::from_str(value, false).map_err(|_| wants("`any` or `virtual`"))?
            }
            "blocked" => {
                let blocked = Blocked::from_str(value, false);
                self.blocked = Some(blocked.map_err(|_| wants("`never`, `children` or `all`"))?);
            }
            "memory-model" => {
                let model = MemoryModel::from_str(value, false);
                self.host.memory_model = model.map_err(|_| wants("`sc`, `tso` or `pso`"))?;
            }
            "capabilities" => {
                let count = value.parse().ok().filter(|&count| count > 0);
                self.host.capabilities = count.ok_or_else(|| wants("a positive number"))?;
            }
            "steps" => self.steps = Steps::from_str(value, false).map_err(|_| wants("`user` or `all`"))?,
            "fair" => self.questions.fair = switch()?,
            "no-leaks" => self.questions.no_leaks = switch()?,
            "prints" => self.wanted_text = Some(value.to_owned()).filter(|text| !text.is_empty()),
            _ => {
                let error = Diagnostic::error(format!("there is no setting `{name}`"));
                return Err(error.help(format!("the settings are {}", NAMES.join(", "))));
            }
        }
        Ok(())
    }

    pub fn text(&self) -> String {
        let seed = self.seed.map_or_else(|| "none".to_owned(), |seed| seed.to_string());
        let (scheduler, seconds) = (SCHEDULERS[usize::from(self.is_random)], self.timeout.as_secs_f64());
        // The model and the questions are shown only where they were changed.
        let Host { time, memory_model, capabilities, .. } = self.host;
        let chosen = [
            self.shows_costs.then(|| "+s\n".to_owned()),
            (time == Time::Virtual).then(|| "time virtual\n".to_owned()),
            self.blocked.map(|blocked| format!("blocked {blocked:?}\n").to_lowercase()),
            (memory_model != MemoryModel::Sc)
                .then(|| format!("memory-model {memory_model:?}\n").to_lowercase()),
            (capabilities != 1).then(|| format!("capabilities {capabilities}\n")),
            (self.steps == Steps::All).then(|| "steps all\n".to_owned()),
            self.questions.fair.then(|| "fair on\n".to_owned()),
            self.questions.no_leaks.then(|| "no-leaks on\n".to_owned()),
            self.wanted_text.as_ref().map(|text| format!("prints {text}\n")),
        ];
        let chosen: String = chosen.into_iter().flatten().collect();
        format!("scheduler {scheduler}\nseed {seed}\nquantum {}\ntimeout {seconds}\n{chosen}", self.quantum)
    }

    /// Also gives the seed, if the scheduler has one.
    pub fn scheduler(&self) -> (Box<dyn Scheduler>, Option<u64>) {
        if !self.is_random {
            return (Box::new(RoundRobin::new(self.quantum)), None);
        }
        let seed = self.seed.unwrap_or_else(|| rand::random::<u32>().into());
        (Box::new(Random::new(seed, self.quantum)), Some(seed))
    }
}
