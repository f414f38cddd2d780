//! The counterexample: its rows, each of which opens on its steps, and the threads and variables.

use indexmap::IndexSet;

use super::listing::anchor;
use super::variables::{Changes, changes};
use super::{escaped, explanation};
use crate::core::{Primitive, SiteId};
use crate::explore::Counterexample;
use crate::report::halt::activity;
use crate::report::names::Namer;
use crate::report::story::{Row, Steps, Story};
use crate::report::verdict::ending;
use crate::runtime::{Identity, Visible};
use crate::source::Span;

/// Of a longer schedule, the start, the end and the landmarks are shown.
const MOST_ROWS: usize = 2_000;
const MOST_FOLDED: usize = 200;
/// Later threads share the colours and the lanes of earlier ones.
const COLOURS: usize = 12;
const MOST_LANES: usize = 16;

struct Page<'a> {
    found: &'a Counterexample,
    namer: &'a Namer<'a>,
    story: &'a Story,
    lanes: IndexSet<Identity>,
}

/// Also gives the places in the source that it refers to.
pub fn section(found: &Counterexample, namer: &Namer) -> (String, Vec<Span>) {
    let (story, ending) = (Story::new(found, namer, Steps::User), ending(found, namer));
    let alive = found.threads.iter().map(|state| state.thread).filter(|&thread| !namer.is_helper(thread));
    let lanes = namer.in_order(story.rows.iter().map(|row| row.thread).chain(alive));
    let page = Page { found, namer, story: &story, lanes };
    let (variables, changes) = changes(&story, found, namer);
    let variable =
        |&variable: &Identity| format!("<div><dt>{}</dt><dd></dd></div>", escaped(&namer.name(variable)));
    let text = format!(
        r#"<section id="schedule">
<nav><h2>Counterexample</h2><button id="back">← Back</button><button id="forward">Step →</button>
<span id="position" aria-live="polite"></span><small>arrows, Home, End; Enter opens a row; L goes to the losing step</small></nav>
<div class="scrolls"><table style="--lanes: {}">
{}</table></div>
<div id="state"><div><h2>Threads</h2><dl id="threads">{}</dl></div>
<div><h2>Variables</h2><dl id="variables">{}</dl></div></div>
{}</section>
"#,
        page.lanes.len().min(MOST_LANES),
        page.rows(changes),
        page.lanes.iter().map(|&thread| page.thread(thread)).collect::<String>(),
        variables.iter().map(variable).collect::<String>(),
        explanation(&ending, namer.sources),
    );
    let in_rows = story.rows.iter().flat_map(|row| [row.site, row.via]);
    let at_end = found.threads.iter().flat_map(|state| [state.site, namer.last_via(state.thread)]);
    let spans = in_rows.chain(at_end).filter_map(|site| namer.span(site));
    (text, spans.chain(ending.labels.iter().map(|label| label.span)).collect())
}

impl Page<'_> {
    fn rows(&self, changes: Vec<Changes>) -> String {
        let Story { rows, losing_row, cycle_start, repeats, .. } = self.story;
        let is_shown = |at: usize| {
            at < MOST_ROWS / 2
                || at + MOST_ROWS / 2 >= rows.len()
                || [*losing_row, *cycle_start].contains(&Some(at))
        };
        // What the rows that are left out change is put down to the next that is shown.
        let (mut text, mut pending, mut omitted) = (String::new(), Changes::new(), 0);
        for (at, changed) in changes.into_iter().enumerate() {
            pending.extend(changed);
            if !is_shown(at) {
                omitted += 1;
                continue;
            }
            text.extend(
                (omitted > 0)
                    .then(|| remark("", &format!("{} steps are not shown", std::mem::take(&mut omitted)))),
            );
            text.extend(
                (*cycle_start == Some(at)).then(|| remark("alarm", "these steps can then repeat for ever")),
            );
            let repeat = repeats
                .get(repeats.partition_point(|it| it.hidden.end <= at))
                .filter(|it| it.hidden.contains(&at));
            text.extend(repeat.filter(|it| it.hidden.start == at).map(|it| remark("repeat", &it.remark())));
            let changed = escaped(&serde_json::json!(pending.drain(..).collect::<Vec<_>>()).to_string());
            text += &match rows.get(at) {
                Some(row) => self.row(at, row, &changed, repeat.is_some()),
                None => self.last_row(&changed),
            };
            text.extend((*losing_row == Some(at)).then(|| remark("alarm", "after this, main cannot return")));
        }
        text
    }

    fn row(&self, at: usize, row: &Row, changes: &str, is_repeat: bool) -> String {
        let phase = match self.story.losing_row {
            Some(losing) if at < losing => "before-loss",
            Some(losing) if at == losing => "losing",
            _ => "after-loss",
        };
        let (namer, lane, events) =
            (self.namer, self.lanes.get_index_of(&row.thread).unwrap_or(0), row.all_events());
        let is_fork = |&&index: &&usize| {
            matches!(
                self.found.events[index].operation,
                Visible::Primitive(Primitive::Fork | Primitive::Future)
            )
        };
        let started = row.events.iter().filter(is_fork).flat_map(|&index| &self.found.events[index].objects);
        let started: Vec<String> =
            started.filter_map(|it| Some(self.lanes.get_index_of(it)?.to_string())).collect();
        let way = row.via.map_or_else(String::new, |via| {
            format!("<small>via {}</small>", escaped(&namer.short_place(Some(via))))
        });
        let step = |&index: &usize| {
            let step = Row::of_event(index, self.found, namer);
            let (name, text) = (escaped(&namer.name(step.thread)), escaped(&step.text));
            format!("<li value=\"{}\">{name}: {text}</li>", index + 1)
        };
        let steps: String = events.iter().take(MOST_FOLDED).map(step).collect();
        let action = match events.len() {
            ..=1 => escaped(&row.text),
            _ => format!("<details><summary>{}</summary><ol>{steps}</ol></details>", escaped(&row.text)),
        };
        format!(
            "<tr{} {} data-phase=\"{phase}\" data-thread=\"{lane}\" data-starts=\"{}\" {} data-changes=\"{changes}\">\
             <th>{}</th><td class=\"lanes\"></td><td class=\"name\">{}</td><td class=\"action\">{action}</td>\
             <td class=\"place\">{}{way}</td></tr>\n",
            if is_repeat { " class=\"again\"" } else { "" },
            style(lane),
            started.join(" "),
            self.anchors(row.site, row.via),
            at + 1,
            escaped(&namer.name(row.thread)),
            escaped(&namer.short_place(row.site)),
        )
    }

    fn last_row(&self, changes: &str) -> String {
        let aside = self.story.aside(self.namer).map(|aside| remark("", &aside));
        let site = self.found.failure.as_ref().and_then(|failure| failure.site);
        format!(
            "{}<tr data-phase=\"end\" {} data-changes=\"{changes}\"><th>end</th><td></td><td colspan=\"3\" class=\"action\">{}</td></tr>\n",
            aside.unwrap_or_default(),
            self.anchors(site, None),
            self.found.cause.word(),
        )
    }

    /// With what it is left doing at the end.
    fn thread(&self, thread: Identity) -> String {
        let (namer, state) = (self.namer, self.found.threads.iter().find(|state| state.thread == thread));
        let site = state.and_then(|state| state.site);
        format!(
            "<div {} {} data-place=\"{}\"><dt>{}</dt><dd>{}</dd></div>",
            style(self.lanes.get_index_of(&thread).unwrap_or(0)),
            self.anchors(site, namer.last_via(thread)),
            escaped(&namer.short_place(site)),
            escaped(&namer.name(thread)),
            state.map_or_else(
                || if thread == Identity::CLOCK { "" } else { "has ended" }.to_owned(),
                |state| escaped(&activity(state, namer))
            ),
        )
    }

    fn anchors(&self, site: Option<SiteId>, via: Option<SiteId>) -> String {
        let [line, via] = [site, via].map(|site| {
            self.namer.span(site).map(|span| anchor(span, self.namer.sources)).unwrap_or_default()
        });
        format!("data-line=\"{line}\" data-via=\"{via}\"")
    }
}

fn style(lane: usize) -> String {
    format!("style=\"--lane: {}; --hue: {}\"", lane % MOST_LANES, (215 + lane % COLOURS * 150) % 360)
}

fn remark(class: &str, text: &str) -> String {
    format!("<tr class=\"remark {class}\"><td colspan=\"5\">{}</td></tr>\n", escaped(text))
}
