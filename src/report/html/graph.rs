//! The state graph as SVG, in rows by distance from the start.

use crate::explore::Prospect;
use crate::report::diagram::{Diagram, Edge, Node, Role};
use crate::source::words::counted;

const COLUMN_WIDTH: f64 = 44.0;
const ROW_HEIGHT: f64 = 46.0;
const MARGIN: f64 = 20.0;

type Point = (f64, f64);

pub fn section(diagram: &Diagram) -> String {
    let points = layout(diagram);
    let extent = |axis: fn(&Point) -> f64| points.iter().map(axis).fold(0.0, f64::max);
    let (width, height) =
        (extent(|point| point.0) + MARGIN + COLUMN_WIDTH / 2.0, extent(|point| point.1) + MARGIN);
    let mut edges: Vec<&Edge> = diagram.edges.iter().collect();
    edges.sort_by_key(|edge| edge.role);
    let edges: String = edges.into_iter().map(|edge| arrow(edge, diagram, &points)).collect();
    let nodes: String = diagram.nodes.iter().zip(&points).map(|(node, &point)| shape(node, point)).collect();

    let states: usize = diagram.nodes.iter().map(|node| node.state_count).sum();
    let has = |prospect| diagram.nodes.iter().any(|node| node.prospect == prospect);
    let legend = [
        (has(Prospect::Reachable), "reachable", "can still converge"),
        (has(Prospect::Lost), "lost", "cannot converge"),
        (has(Prospect::Unknown), "unknown", "not searched to the end"),
        (diagram.edges.iter().any(|edge| edge.role == Role::Losing), "losing", "loses convergence"),
    ];
    let legend: String = legend
        .iter()
        .filter(|key| key.0)
        .map(|(_, class, text)| format!("<li class=\"{class}\">{text}</li>"))
        .collect();
    let (states, condensed) =
        (counted(states, "state"), if diagram.is_condensed { ", condensed" } else { "" });
    format!(
        r#"<section id="graph">
<h2>{states}{condensed}</h2>
<ul class="legend">{legend}</ul>
<div class="scrolls"><svg role="img" aria-label="The state graph" width="{width}" viewBox="0 0 {width} {height}">
<marker id="head" viewBox="0 0 8 8" refX="7" refY="4" markerUnits="userSpaceOnUse" markerWidth="8" markerHeight="8" orient="auto"><polygon points="0,0 8,4 0,8"/></marker>
{edges}{nodes}</svg></div>
</section>
"#
    )
}

/// Each row is centred, and ordered by where the edges into it come from.
fn layout(diagram: &Diagram) -> Vec<Point> {
    let mut rows = vec![vec![]; diagram.nodes.iter().map(|node| node.row + 1).max().unwrap_or(0)];
    diagram.nodes.iter().enumerate().for_each(|(index, node)| rows[node.row].push(index));
    let widest = rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut points = vec![(0.0, 0.0); diagram.nodes.len()];
    for (depth, row) in rows.iter_mut().enumerate() {
        let pull = |&node: &usize| {
            let parents =
                diagram.edges.iter().filter(|edge| edge.to == node && diagram.nodes[edge.from].row < depth);
            let (sum, count) =
                parents.fold((0.0, 0.0), |(sum, count), edge| (sum + points[edge.from].0, count + 1.0));
            (sum / f64::max(count, 1.0)) as u64
        };
        row.sort_by_cached_key(pull);
        for (position, &node) in row.iter().enumerate() {
            let column = position as f64 + (widest - row.len() + 1) as f64 / 2.0;
            points[node] = (MARGIN + column * COLUMN_WIDTH, MARGIN + depth as f64 * ROW_HEIGHT);
        }
    }
    points
}

fn radius(node: &Node) -> f64 {
    if node.state_count == 1 { 9.0 } else { 15.0 }
}

fn shape(node: &Node, (x, y): Point) -> String {
    let class = match node.prospect {
        Prospect::Reachable => "reachable",
        Prospect::Lost => "lost",
        Prospect::Unknown => "unknown",
    };
    let (radius, side) = (radius(node), 2.0 * radius(node));
    format!(
        "<g class=\"{class}\" transform=\"translate({x} {y})\"><title>{}</title>\
         <rect x=\"-{radius}\" y=\"-{radius}\" width=\"{side}\" height=\"{side}\" rx=\"{}\"/><text>{}</text></g>\n",
        super::escaped(&node.description()),
        if node.is_final() { 2.0 } else { radius },
        node.label(),
    )
}

fn arrow(edge: &Edge, diagram: &Diagram, points: &[Point]) -> String {
    let (source, target) = (&diagram.nodes[edge.from], &diagram.nodes[edge.to]);
    let (from, to) = (points[edge.from], points[edge.to]);
    let class = match edge.role {
        Role::Aside => "aside",
        Role::BeforeLoss => "before-loss",
        Role::Losing => "losing",
        Role::AfterLoss => "after-loss",
    };
    let outline = if edge.from == edge.to {
        format!("M{} {}c28 -18 28 26 0 9", from.0 + 8.0, from.1 - 4.0)
    } else {
        // An edge that does not go to the next row is bent, so that it passes beside the nodes between.
        let (bend, length) = (if target.row == source.row + 1 { 0.0 } else { 36.0 }, distance(from, to));
        let control = (
            (from.0 + to.0) / 2.0 + bend * (from.1 - to.1) / length,
            (from.1 + to.1) / 2.0 + bend * (to.0 - from.0) / length,
        );
        let (start, end) =
            (towards(from, control, radius(source)), towards(to, control, radius(target) + 1.0));
        format!("M{:.1} {:.1}Q{:.1} {:.1} {:.1} {:.1}", start.0, start.1, control.0, control.1, end.0, end.1)
    };
    format!("<path class=\"{class}\" d=\"{outline}\"/>\n")
}

fn distance(from: Point, to: Point) -> f64 {
    (to.0 - from.0).hypot(to.1 - from.1)
}

fn towards(from: Point, to: Point, length: f64) -> Point {
    let share = length / distance(from, to);
    (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share)
}
