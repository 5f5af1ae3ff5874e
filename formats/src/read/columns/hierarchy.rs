//! Makes a hierarchy of a table's rows, each of which has been read as an edge from its parent.

use super::missing::Gaps;
use super::parents::{Hierarchy, without_point};
use super::{Doubt, Roles};
use crate::error::{Result, excerpt};
use crate::model::{Builder, Class, Entry, USUAL_LENGTHS, branch_sizes};
use crate::read::ReadOptions;

pub(super) fn build(
    form: Hierarchy,
    roles: &Roles,
    gaps: Gaps,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Result<()> {
    let absent = gaps.vertices(builder);
    let mut rows = vec![0_u32; builder.vertex_count()];
    builder.network.edges.iter().for_each(|&[_, child]| rows[child as usize] += 1);
    let is_root = |&[parent, child]: &[u32; 2]| {
        absent.contains(&parent) || (parent == child && form == Hierarchy::Rows)
    };
    let has_root_row = builder.network.edges.iter().any(is_root);
    if !(roles.is_evident || has_root_row) {
        builder.warn(Doubt::Hierarchy { header: roles.header.clone(), ends: roles.ends });
    }
    let is_listed_once =
        (0..).zip(&rows).all(|(vertex, &rows)| rows < 2 || absent.contains(&vertex));
    // Without a row for the root, or with several for one child, it is as much a table of edges.
    let is_of_vertices = is_listed_once && has_root_row;
    let describes = |parent| form == Hierarchy::Rows || is_listed_once || absent.contains(&parent);
    describe_children(describes, builder)?;
    if is_of_vertices {
        keep_only_lengths(options.length_by.as_deref(), builder)?;
        let mut is_new = vec![true; rows.len()];
        let children = builder.network.edges.iter().map(|ends| ends[1]);
        builder.network.listed =
            children.filter(|&v| std::mem::take(&mut is_new[v as usize])).collect();
    }

    let is_spare = respell_parents(&rows, builder);
    if is_of_vertices || (has_root_row && form == Hierarchy::Rows) {
        let lacks_row =
            |&v: &u32| rows[v as usize] == 0 && !is_spare[v as usize] && !absent.contains(&v);
        for vertex in (0..rows.len() as u32).filter(lacks_row) {
            let name = || excerpt(builder.names.strings().get(vertex));
            builder.set_aside.add("parents without a row of their own are taken as roots", 1, name);
        }
    }
    gaps.remove(|vertex| !is_spare[vertex], builder);
    if form == Hierarchy::Rows {
        // A root may be listed as its own parent.
        let is_edge =
            Vec::from_iter(builder.network.edges.iter().map(|[parent, child]| parent != child));
        builder.network.retain_edges(|edge| is_edge[edge]);
        let sizes = branch_sizes(builder.vertex_count(), &builder.network.edges);
        for (vertex, _) in (0..).zip(sizes).filter(|&(_, size)| size == 0) {
            let name = || excerpt(builder.names.strings().get(vertex));
            builder.set_aside.add("vertices that are their own ancestors have no root", 1, name);
        }
    }
    builder.root();
    Ok(())
}

/// The attributes that an edge has from its row.
fn cells(edge: usize, builder: &Builder) -> impl Iterator<Item = Entry> {
    let defaults = builder.network.attributes(builder.network.edge_defaults);
    let entries = builder.network.edge_attributes(edge).entries();
    entries.filter(move |&entry| defaults.entry(entry.key) != Some(entry))
}

/// Gives the cells of each row to the child, if the row `describes` it for this parent.
fn describe_children(describes: impl Fn(u32) -> bool, builder: &mut Builder) -> Result<()> {
    let network = &mut builder.network;
    if network.edge_sets().iter().all(|&set| set == network.edge_defaults) {
        return Ok(());
    }
    let columns = Vec::from_iter(network.columns.keys().map(|&(_, key)| ((Class::Vertex, key), 0)));
    network.columns.extend(columns);
    let mut entries = Vec::new();
    for edge in 0..builder.network.edges.len() {
        let [parent, child] = builder.network.edges[edge];
        if describes(parent) {
            entries.clear();
            entries.extend(cells(edge, builder));
            builder.network.store.allow(entries.len());
            builder.annotate_vertex(child, &entries)?;
        }
    }
    Ok(())
}

fn keep_only_lengths(length_by: Option<&str>, builder: &mut Builder) -> Result<()> {
    let mut entries = Vec::new();
    for edge in 0..builder.network.edges.len() {
        let is_length = |entry: &Entry| {
            let name = builder.network.store.key_name(entry.key);
            USUAL_LENGTHS
                .into_iter()
                .chain(length_by)
                .any(|length| length.eq_ignore_ascii_case(name))
        };
        entries.clear();
        entries.extend(cells(edge, builder).filter(is_length));
        builder.annotate_edge(edge, &entries)?;
    }
    Ok(())
}

/// Takes the parent `7.0` for the vertex `7`, if only that has `rows`. Returns which vertices were
/// such spellings.
fn respell_parents(rows: &[u32], builder: &mut Builder) -> Vec<bool> {
    let mut is_spare = vec![false; rows.len()];
    for [parent, _] in builder.network.edges.iter_mut().filter(|ends| rows[ends[0] as usize] == 0) {
        let meant = builder.names.get(without_point(builder.names.strings().get(*parent)));
        if let Some(meant) = meant.filter(|&meant| rows[meant as usize] > 0) {
            is_spare[std::mem::replace(parent, meant) as usize] = true;
        }
    }
    is_spare
}
