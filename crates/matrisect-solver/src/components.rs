//! Connected and strong components.

use matrisect_oracle::checkpoint;

/// Disjoint sets of the numbers below a count: union-find.
#[derive(Clone, Debug)]
pub struct Components(Vec<u32>);

impl Components {
    /// Each number alone.
    pub fn new(count: usize) -> Self {
        Self((0..count as u32).collect())
    }

    /// The least number in the set of `number`.
    pub fn root(&mut self, mut number: usize) -> usize {
        while self.0[number] as usize != number {
            self.0[number] = self.0[self.0[number] as usize];
            number = self.0[number] as usize;
        }
        number
    }

    /// Merges the sets of two numbers, and says whether they were apart.
    pub fn join(&mut self, ends: [usize; 2]) -> bool {
        let [one, other] = ends.map(|end| self.root(end));
        self.0[one.max(other)] = one.min(other) as u32;
        one != other
    }
}

/// The strong component of each node of a digraph, numbered so that no arc leads to a higher one.
///
/// This is the search of Tarjan, *Depth-First Search and Linear Graph Algorithms*, 1972, with a
/// stack of its own in place of recursion.
pub fn strong_components<I>(nodes: usize, heads: impl Fn(usize) -> I) -> Vec<u32>
where
    I: Iterator<Item = usize>,
{
    const NONE: u32 = u32::MAX;
    // `lowest` is the earliest place on `open` that a node is known to reach.
    let (mut component, mut lowest) = (vec![NONE; nodes], vec![NONE; nodes]);
    let (mut open, mut path, mut count) = (Vec::new(), Vec::new(), 0);
    for start in 0..nodes {
        let mut entering = Some(start).filter(|&start| lowest[start] == NONE);
        loop {
            if let Some(node) = entering.take() {
                checkpoint(1);
                lowest[node] = open.len() as u32;
                path.push((node, open.len(), heads(node)));
                open.push(node);
            }
            let Some((node, place, rest)) = path.last_mut() else { break };
            let (node, place) = (*node, *place);
            match rest.next() {
                Some(head) if lowest[head] == NONE => entering = Some(head),
                Some(head) if component[head] == NONE => {
                    lowest[node] = lowest[node].min(lowest[head]);
                }
                Some(_) => {}
                None => {
                    path.pop();
                    if lowest[node] as usize == place {
                        open.drain(place..).for_each(|member| component[member] = count);
                        count += 1;
                    } else if let Some(&(parent, ..)) = path.last() {
                        lowest[parent] = lowest[parent].min(lowest[node]);
                    }
                }
            }
        }
    }
    component
}
