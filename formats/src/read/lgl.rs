//! The format of Large Graph Layout: `# vertex`, then a line for each neighbour and its weight.

use super::number::{Decimal, is_number};
use super::scan;
use crate::error::{ReadError, Result, excerpt};
use crate::model::Builder;

/// Whether the text can only be LGL, and not an edge list with comments.
pub(super) fn is_lgl(text: &str) -> bool {
    let lines = scan::content(text, 0, "").map(|line| line.1).take(1000);
    let (mut blocks, mut is_below_vertex, mut is_odd_for_edges) = (0, false, false);
    for line in lines {
        match line.split_whitespace().take(3).collect::<Vec<_>>()[..] {
            ["#", _] => is_below_vertex = true,
            [name, ref weight @ ..]
                if !name.starts_with('#') && (is_below_vertex || blocks > 0) =>
            {
                blocks += usize::from(std::mem::take(&mut is_below_vertex));
                is_odd_for_edges |= match weight {
                    [] => true,
                    [weight] if is_number(weight) => !is_number(name) || weight.contains('.'),
                    _ => return false,
                };
            }
            _ => return false,
        }
    }
    blocks > 1 && is_odd_for_edges
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut tail = None;
    scan::each_line(text, "", builder.watch.clone(), |line| {
        let heading = line.strip_prefix('#');
        let words: Vec<_> = heading.unwrap_or(line).split_whitespace().take(3).collect();
        match (heading, &words[..], tail) {
            (Some(_), [name], _) => builder.vertex(name).map(|vertex| tail = Some(vertex)),
            (None, [name, weight @ ..], Some(tail)) if weight.len() < 2 => {
                if let [weight] = weight {
                    builder
                        .weigh(builder.network.edges.len(), &[Decimal::Unknown.weight(weight)?])?;
                }
                let head = builder.vertex(name)?;
                builder.edge([tail, head], &[])
            }
            _ => Err(ReadError::malformed(format_args!(
                "{} is neither '# vertex' nor a neighbour below that, with or without a weight",
                excerpt(line)
            ))),
        }
    })
}
