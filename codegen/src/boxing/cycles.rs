//! Strongly connected components, by Tarjan's algorithm without recursion.

const UNSEEN: usize = usize::MAX;

/// The component of each node. A component has a higher number than those that it reaches.
pub(super) fn components(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut components = vec![UNSEEN; edges.len()];
    let (mut numbers, mut lowest) = (components.clone(), components.clone());
    let (mut next_number, mut next_component) = (0, 0);
    let mut unassigned = Vec::new();
    for start in 0..edges.len() {
        let mut path = if numbers[start] == UNSEEN { vec![(start, 0)] } else { Vec::new() };
        while let Some((node, edge)) = path.pop() {
            if edge == 0 {
                (numbers[node], lowest[node]) = (next_number, next_number);
                next_number += 1;
                unassigned.push(node);
            }
            if let Some(&target) = edges[node].get(edge) {
                path.push((node, edge + 1));
                if numbers[target] == UNSEEN {
                    path.push((target, 0));
                } else if components[target] == UNSEEN {
                    lowest[node] = lowest[node].min(numbers[target]);
                }
            } else if lowest[node] == numbers[node] {
                let first = unassigned.iter().rposition(|&member| member == node).unwrap_or_default();
                unassigned.drain(first..).for_each(|member| components[member] = next_component);
                next_component += 1;
            } else if let Some(&(parent, _)) = path.last() {
                lowest[parent] = lowest[parent].min(lowest[node]);
            }
        }
    }
    components
}

#[cfg(test)]
mod tests {
    #[test]
    fn groups_cycles_and_orders_the_rest() {
        let edges = [vec![1], vec![2, 3], vec![1], vec![], vec![0, 4]];
        assert_eq!(super::components(&edges), [2, 1, 1, 0, 3]);
    }
}
