//! Sets of nodes as slices of bits, so that many sets can lie end to end in one vector.

/// A node's index in a [`BitSetNfa`](super::BitSetNfa), and its bit in a set.
pub(crate) type NodeId = u32;

/// A set is a slice of blocks, each with a bit for this many nodes.
pub(super) const BLOCK_BITS: usize = u64::BITS as usize;

#[inline]
pub(super) fn contains(set: &[u64], node: NodeId) -> bool {
    set[node as usize / BLOCK_BITS] >> (node % u64::BITS) & 1 == 1
}

/// Adds `node`, and returns whether it is new.
#[inline]
pub(super) fn insert(set: &mut [u64], node: NodeId) -> bool {
    let is_new = !contains(set, node);
    set[node as usize / BLOCK_BITS] |= 1 << (node % u64::BITS);
    is_new
}

/// Returns the members in rising order. It clears the lowest bit of a block until none is left, so
/// it spends no time on the nodes in between.
pub(super) fn members(set: &[u64]) -> impl Iterator<Item = NodeId> {
    set.iter().enumerate().flat_map(|(index, &block)| {
        let without_lowest = |bits: &u64| Some(bits & (bits - 1)).filter(|&rest| rest != 0);
        std::iter::successors((block != 0).then_some(block), without_lowest)
            .map(move |bits| index as NodeId * u64::BITS + bits.trailing_zeros())
    })
}
