//! Parallel moves.

/// Orders moves, each to one place from another, so that every place is read before it is written.
/// A cycle is broken by way of `spare`.
pub fn one_by_one<T: Copy + PartialEq>(mut waiting: Vec<(T, T)>, spare: T) -> Vec<(T, T)> {
    waiting.retain(|(to, from)| to != from);
    let mut moves = Vec::with_capacity(waiting.len());
    while let Some(&(first, _)) = waiting.first() {
        match waiting.iter().position(|(to, _)| waiting.iter().all(|(_, from)| from != to)) {
            Some(position) => moves.push(waiting.remove(position)),
            None => {
                moves.push((spare, first));
                waiting.iter_mut().filter(|(_, from)| *from == first).for_each(|(_, from)| *from = spare);
            }
        }
    }
    moves
}
