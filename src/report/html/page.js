"use strict";

const MOST_TAGS = 3;
const LINES_THAT_FIT = 45;
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const steps = all("tr[data-phase]");
const variables = all("#variables dd");
const threads = all("#threads > div").map((entry, lane) => ({
  entry,
  name: entry.querySelector("dt").textContent,
  last: entry.querySelector("dd").textContent,
  start: steps.findIndex((step) => step.dataset.starts?.split(" ").includes(String(lane))),
  rows: steps.flatMap((step, index) => (step.dataset.thread === String(lane) ? [index] : [])),
}));
const files = all("#source .file");
const areFilesLong = files.length > 2 && all("#source li").length > LINES_THAT_FIT;
let position = 0;

const lineOf = (id) => (id ? document.getElementById(id) : null);

// Scrolls only the pane, so that the page stays still.
function reveal(element) {
  const pane = element.closest(".scrolls, dl");
  const inner = element.getBoundingClientRect();
  const outer = pane.getBoundingClientRect();
  const margin = Math.min(40, outer.height / 4);
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom - margin) {
    pane.scrollTop += inner.top - outer.top - outer.height / 2;
  }
}

// Among many long files, only those with these lines stay open.
function showLines(lines) {
  if (areFilesLong && lines.length > 0) {
    files.forEach((file) => file.classList.toggle("shut", !lines.some((line) => file.contains(line))));
  }
  lines.toReversed().forEach(reveal);
}

function showVariables() {
  const contents = new Map();
  for (const step of steps.slice(0, position + 1)) {
    for (const [variable, content] of JSON.parse(step.dataset.changes)) {
      contents.set(variable, { content, step, isNew: !contents.has(variable) });
    }
  }
  variables.forEach((cell, variable) => {
    const known = contents.get(variable);
    cell.textContent = known ? (known.content ?? "empty") : "not made yet";
    cell.classList.toggle("vacant", !known || known.content === null);
    if (known?.step === steps[position] && !known.isNew) {
      cell.parentElement.classList.add("current");
      reveal(cell);
    }
  });
}

// A thread stands before its next row, or where it is left at the end.
function showThreads() {
  all("#source .tags").forEach((tags) => tags.remove());
  for (const { entry, name, last, start, rows } of threads) {
    const cell = entry.querySelector("dd");
    const next = steps[rows.find((row) => row > position)];
    const hasBegun = start <= position;
    const place = next ? next.querySelector(".place").firstChild?.textContent : entry.dataset.place;
    const doing = next ? `next: ${next.querySelector("summary, .action:not(:has(summary))").firstChild.textContent}` : last;
    cell.textContent = hasBegun ? (place ? `${place} · ${doing}` : doing) : "not started yet";
    cell.title = cell.textContent;
    cell.classList.toggle("vacant", !hasBegun || (!next && !place));
    for (const line of [(next ?? entry).dataset.line, (next ?? entry).dataset.via].map(lineOf)) {
      if (line && hasBegun) {
        const mark = Object.assign(document.createElement("mark"), { textContent: name });
        mark.style.cssText = entry.style.cssText;
        const tags = line.querySelector(".tags") ?? Object.assign(document.createElement("span"), { className: "tags" });
        if (tags.childNodes.length <= MOST_TAGS) {
          line.appendChild(tags).append(tags.childNodes.length < MOST_TAGS ? mark : " …");
        }
      }
    }
    if (rows.includes(position)) {
      entry.classList.add("current");
      reveal(entry);
    }
  }
}

function openRepeat(row) {
  while (!row.classList.contains("repeat")) row = row.previousElementSibling;
  row.hidden = true;
  for (let next = row.nextElementSibling; next.classList.contains("again"); next = next.nextElementSibling) {
    next.hidden = false;
  }
}

function go(wanted) {
  position = Math.max(0, Math.min(wanted, steps.length - 1));
  const step = steps[position];
  const isEnd = position === steps.length - 1;
  const sources = isEnd ? [step, ...all("#schedule .explanation li")] : [step];
  const lines = sources.map((source) => lineOf(source.dataset.line)).filter(Boolean);
  const via = lineOf(step.dataset.via);
  const edges = all(`path.${step.dataset.phase}`);
  if (step.hidden) openRepeat(step);
  all(".current, .via").forEach((element) => element.classList.remove("current", "via"));
  [step, ...lines, ...edges].forEach((element) => element.classList.add("current"));
  via?.classList.add("via");
  steps.forEach((row, index) => row.classList.toggle("later", index > position));
  showVariables();
  showThreads();

  const number = (row) => row.cells[0].textContent;
  document.getElementById("position").textContent =
    isEnd ? "the end" : `step ${number(step)} of ${number(steps.at(-2))}`;
  showLines([...lines, via].filter(Boolean));
  [step, step.dataset.phase === "losing" && edges[0]].filter(Boolean).forEach(reveal);
}

function destination(key) {
  const losing = steps.findIndex((step) => step.dataset.phase === "losing");
  const shown = (direction) => {
    let next = position + direction;
    while (steps[next]?.hidden) next += direction;
    return next;
  };
  switch (key) {
    case "ArrowRight": case "ArrowDown": case "j": return shown(1);
    case "ArrowLeft": case "ArrowUp": case "k": return shown(-1);
    case "Home": return 0;
    case "End": return steps.length - 1;
    case "l": case "L": return losing < 0 ? position : losing;
  }
}

files.forEach((file) => file.querySelector("h2").addEventListener("click", () => file.classList.toggle("shut")));
all(".explanation li[data-line]").forEach((item) =>
  item.addEventListener("click", () => showLines([lineOf(item.dataset.line)].filter(Boolean))));

if (steps.length > 0) {
  document.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const wanted = destination(event.key);
    if (wanted !== undefined) {
      event.preventDefault();
      document.activeElement.blur();
      go(wanted);
    } else if (event.key === "Enter" && event.target === document.body) {
      steps[position].querySelector("details")?.toggleAttribute("open");
    }
  });
  document.getElementById("back").addEventListener("click", () => go(destination("k")));
  document.getElementById("forward").addEventListener("click", () => go(destination("j")));
  steps.forEach((step, index) => step.addEventListener("click", () => go(index)));
  for (const remark of all("tr.repeat")) {
    remark.addEventListener("click", () => openRepeat(remark));
    for (let next = remark.nextElementSibling; next.classList.contains("again"); next = next.nextElementSibling) {
      next.hidden = true;
    }
  }
  go(0);
}
