//! Polygon meshes in Wavefront's OBJ and in OFF. Each side of a face is an edge, once, and the
//! coordinates are the attributes `x`, `y` and `z`.

use std::str::SplitWhitespace;

use foldhash::fast::RandomState;

use super::scan;
use crate::error::{ReadError, Result, excerpt};
use crate::model::Builder;

/// Whether the text starts with points, among OBJ's other statements, and goes on to faces or lines.
pub(super) fn is_obj(text: &str) -> bool {
    let is_preamble = |word| ["o", "g", "s", "mtllib", "usemtl"].contains(&word);
    let lines = scan::content(text, 0, "#").map(|line| line.1.split_whitespace());
    let first = lines.take(16).find_map(|mut words| {
        words.next().filter(|word| !is_preamble(word)).map(|word| (word, words))
    });
    first.is_some_and(|(word, rest)| {
        word == "v" && rest.take(3).filter(|word| word.parse::<f64>().is_ok()).count() == 3
    }) && (text.contains("\nf ") || text.contains("\nl "))
}

pub(super) fn is_off(text: &str) -> bool {
    off_header(text).is_some_and(|(_, rest)| rest.split_whitespace().count() != 1)
}

/// The start of the first line, and what follows its keyword.
fn off_header(text: &str) -> Option<(usize, &str)> {
    let (start, line) = scan::first_line(text, "#");
    let rest = line.trim_start_matches(['S', 'T', 'C', 'N']).strip_prefix("OFF")?;
    rest.bytes()
        .all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace())
        .then_some((start, rest))
}

/// The vertices are numbered from 1.
pub(super) fn read_obj(text: &str, builder: &mut Builder) -> Result<()> {
    let mut mesh = Mesh::default();
    scan::each_line(text, "#", builder.watch.clone(), |line| {
        let mut words = line.split('#').next().unwrap_or(line).split_whitespace();
        match words.next() {
            Some("v") => mesh.point(words, builder),
            Some(kind @ ("f" | "l")) => {
                // A corner is `point/texture/normal`, and a negative number counts from the end.
                let corner = |word: &str| match word.split('/').next()?.parse::<i64>().ok()? {
                    back @ ..0 => Some(mesh.points as i64 + back),
                    number => Some(number - 1),
                };
                let corners = mesh.corners(words, corner)?;
                mesh.join(&corners, kind == "f", builder)
            }
            _ => {
                let reason = "lines that are no point, face or polyline are not read";
                builder.set_aside.add(reason, 1, || excerpt(line));
                Ok(())
            }
        }
    })?;
    builder.number_vertices(1, mesh.points)
}

/// The vertices are numbered from 0.
pub(super) fn read_off(text: &str, builder: &mut Builder) -> Result<()> {
    let (start, rest) =
        off_header(text).ok_or_else(|| ReadError::malformed("expected 'OFF'").at(0))?;
    let mut lines = scan::content(text, start, "#").skip(1);
    let counts = if rest.is_empty() { lines.next().map_or("", |line| line.1) } else { rest };
    let mut counts = counts.split_whitespace().map(|count| count.parse::<usize>().ok());
    let (Some(Some(points)), Some(Some(faces))) = (counts.next(), counts.next()) else {
        return Err(ReadError::malformed("expected the numbers of vertices and faces").at(start));
    };
    let (mut mesh, mut found) = (Mesh::default(), 0);
    let mut meter = builder.watch.meter(text.len());
    for (at, line) in lines {
        meter.reach(at)?;
        let mut words = line.split_whitespace();
        let mut add = || {
            if mesh.points < points {
                return mesh.point(words.clone(), builder);
            }
            found += 1;
            let count = words.next().and_then(|count| count.parse().ok());
            let corners =
                mesh.corners(words.by_ref().take(count.unwrap_or(0)), |w| w.parse().ok())?;
            if count != Some(corners.len()) {
                return Err(ReadError::malformed(format!("{} is not a whole face", excerpt(line))));
            }
            mesh.join(&corners, true, builder)
        };
        add().map_err(|error| error.at(at))?;
    }
    for (what, declared, found) in [("vertices", points, mesh.points), ("faces", faces, found)] {
        if found != declared {
            return Err(ReadError::miscount(what, declared as u64, found as u64).at(start));
        }
    }
    builder.number_vertices(0, points)
}

#[derive(Default)]
struct Mesh {
    points: usize,
    sides: hashbrown::HashSet<[u32; 2], RandomState>,
}

impl Mesh {
    fn point(&mut self, mut words: SplitWhitespace<'_>, builder: &mut Builder) -> Result<()> {
        let mut coordinate = |axis| {
            let number = words.next().filter(|word| word.parse::<f64>().is_ok());
            let number =
                number.ok_or_else(|| ReadError::malformed("a point needs three numbers"))?;
            builder.entry(axis, number)
        };
        let entries = [coordinate("x")?, coordinate("y")?, coordinate("z")?];
        self.points += 1;
        builder.annotate_vertex(self.points as u32 - 1, &entries)
    }

    /// `index` gives the point that a word names, from 0.
    fn corners<'t>(
        &self,
        words: impl Iterator<Item = &'t str>,
        index: impl Fn(&str) -> Option<i64>,
    ) -> Result<Vec<u32>> {
        let corner = |word| match index(word) {
            Some(index) if (0..self.points as i64).contains(&index) => Ok(index as u32),
            _ => Err(ReadError::malformed(format!(
                "the corner {} is none of the {} points above it",
                excerpt(word),
                self.points
            ))),
        };
        words.map(corner).collect()
    }

    fn join(&mut self, corners: &[u32], is_closed: bool, builder: &mut Builder) -> Result<()> {
        let next = corners.iter().skip(1).chain(corners.first().filter(|_| is_closed));
        for (&a, &b) in corners.iter().zip(next) {
            if a != b && self.sides.insert([a.min(b), a.max(b)]) {
                builder.edge([a, b], &[])?;
            }
        }
        Ok(())
    }
}
