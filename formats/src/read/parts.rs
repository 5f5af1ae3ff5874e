//! One graph from several files: those that are to be merged, and the parts in a folder.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::input::io_error;
use super::{ReadOptions, Source, Weights, detect, read_file};
use crate::Message;
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Items, Network, SetAside, Union};

/// Spark nests a folder for each column that it partitions by.
const DEPTH: usize = 8;

/// Reads all graphs of all `sources` as one, in which equal names are one vertex.
///
/// Tables that follow one another with the same columns are read as one table, so a parent may
/// have its row in a later file.
///
/// # Errors
/// If any of them cannot be read, or none has a graph.
pub fn read_merged(sources: &[Source<'_>], options: &ReadOptions) -> Result<Network> {
    let folders = sources.iter().map(|&source| Folder::of(source)).collect::<Result<Vec<_>>>()?;
    let mut files = Vec::new();
    for (&source, folder) in sources.iter().zip(&folders) {
        match folder {
            Some(folder) => files.extend(folder.sources().map(|part| (part, Some(folder)))),
            None => files.push((source, None)),
        }
    }
    let name = match sources {
        [first, _, ..] => format!("{} and {} more", first.name(), sources.len() - 1),
        _ => sources.first().map_or(String::new(), |only| only.name()),
    };
    let mut network = merge(&files, &name, options).map_err(|error| match error.file() {
        "" => error.in_file(&name),
        _ => error,
    })?;
    network.warnings.extend(folders.into_iter().flatten().flat_map(|folder| folder.warnings));
    Ok(Network { file: name, ignores_weights: options.weights == Weights::Ignore, ..network })
}

fn merge(
    files: &[(Source<'_>, Option<&Folder>)],
    name: &str,
    options: &ReadOptions,
) -> Result<Network> {
    // As for one file that is not text.
    let size = 8 * files.iter().map(|(source, _)| source.size()).sum::<usize>();
    let mut part_options = ReadOptions { is_part: true, ..options.clone() };
    let (mut runs, mut run) = (Vec::new(), None);
    let close = |run: Union| -> Result<Network> {
        let mut builder = run.into_builder()?;
        let old = builder.network.warnings.len();
        if let Some(roles) = builder.network.table.take() {
            roles.apply(options, &mut builder)?;
        }
        builder.report_from(old, name);
        Ok(builder.finish())
    };
    for (index, &(source, folder)) in files.iter().enumerate() {
        let share = |index: usize| index as f64 / files.len() as f64;
        part_options.watch = options.watch.part(share(index)..share(index + 1));
        for part in read_file(source, &part_options) {
            let mut part = part?;
            for (column, value) in folder.map_or(Vec::new(), |folder| folder.partition_of(source)) {
                part.set_attribute(Items::Edges, column, std::iter::repeat(value))?;
            }
            if part.table != part_options.earlier {
                runs.extend(run.take().map(close).transpose()?);
                part_options.earlier.clone_from(&part.table);
            }
            let union = run.take().map_or_else(|| Union::new(size, &options.overrides), Ok)?;
            run.insert(union).add(part)?;
        }
    }
    runs.extend(run.map(close).transpose()?);
    if runs.len() < 2 {
        return runs.pop().ok_or_else(|| ReadError::malformed("the input has no graph"));
    }
    let mut whole = Union::new(size, &options.overrides)?;
    runs.into_iter().try_for_each(|run| whole.add(run))?;
    Ok(Network { table: None, ..whole.into_builder()?.finish() })
}

impl Source<'_> {
    /// The files that are read for it: the parts of a folder, or else itself, if it is a path.
    pub fn files(self) -> Vec<PathBuf> {
        match (Folder::of(self), self) {
            (Ok(Some(folder)), _) => folder.parts,
            (_, Self::Path(path)) => vec![path.into()],
            _ => Vec::new(),
        }
    }

    fn size(self) -> usize {
        match self {
            Self::Path(path) => path.metadata().map_or(0, |about| about.len() as usize),
            Self::Bytes { bytes, .. } => bytes.len(),
            Self::Stdin => 0,
        }
    }
}

/// A table in parts, as Spark and DuckDB write it.
pub(super) struct Folder {
    path: PathBuf,
    parts: Vec<PathBuf>,
    pub(super) warnings: Vec<Message>,
}

impl Folder {
    /// The parts are the files with the extension that has the most bytes. `None` if it is no folder.
    pub(super) fn of(source: Source<'_>) -> Result<Option<Self>> {
        let Source::Path(path) = source else { return Ok(None) };
        if !path.is_dir() {
            return Ok(None);
        }
        let (mut files, mut others) = (Vec::new(), Vec::new());
        list(path, 0, &mut files, &mut others).map_err(|error| error.in_file(&source.name()))?;
        let extension = |file: &Path| {
            detect::extension(&file.file_name().unwrap_or_default().to_string_lossy())
        };
        let mut bytes = std::collections::BTreeMap::<_, usize>::new();
        files.iter().for_each(|file| {
            *bytes.entry(extension(file)).or_default() += Source::Path(file).size()
        });
        let known = |extension: &str| crate::InputFormat::from_name(extension).is_some();
        let Some((usual, _)) = bytes.into_iter().max_by_key(|(name, size)| (known(name), *size))
        else {
            return Err(ReadError::malformed("the folder has no files").in_file(&source.name()));
        };
        others.extend(files.extract_if(.., |file| extension(file) != usual));
        let mut set_aside = SetAside::default();
        set_aside.add(
            "files and folders of another kind than the parts are not read",
            others.len(),
            || excerpt(&others[0].strip_prefix(path).unwrap_or(&others[0]).to_string_lossy()),
        );
        let mut warnings: Vec<_> = set_aside.warnings().collect();
        warnings.iter_mut().for_each(|warning| warning.locate(source.name()));
        Ok(Some(Self { path: path.into(), parts: files, warnings }))
    }

    pub(super) fn sources(&self) -> impl Iterator<Item = Source<'_>> {
        self.parts.iter().map(|part| Source::Path(part))
    }

    /// The columns that the path of a part stands for, as in `year=2024/part-0.parquet`.
    pub(super) fn partition_of<'s>(&self, part: Source<'s>) -> Vec<(&'s str, &'s str)> {
        let Source::Path(path) = part else { return Vec::new() };
        let folders = path.strip_prefix(&self.path).ok().and_then(Path::parent);
        folders.into_iter().flatten().filter_map(|name| name.to_str()?.split_once('=')).collect()
    }
}

/// Adds the files below `folder` that are not empty, with `part-2` before `part-10`. Files whose
/// names start with `.` or `_` are the writer's own notes, such as `_SUCCESS`.
fn list(
    folder: &Path,
    depth: usize,
    files: &mut Vec<PathBuf>,
    others: &mut Vec<PathBuf>,
) -> Result<()> {
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut names = Vec::from_iter(entries.map_err(io_error)?.iter().map(fs::DirEntry::file_name));
    names.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    for name in names {
        let (path, first) = (folder.join(&name), name.as_encoded_bytes().first().copied());
        let about = path.metadata();
        match (first, about.as_ref().map(|about| (about.is_dir(), about.is_file(), about.len()))) {
            (Some(b'.'), _) | (Some(b'_'), Ok((false, ..))) | (_, Ok((_, true, 0))) => {}
            (_, Ok((true, ..))) if first != Some(b'_') && depth < DEPTH && !path.is_symlink() => {
                list(&path, depth + 1, files, others)?;
            }
            (_, Ok((_, true, _))) => files.push(path),
            _ => others.push(path),
        }
    }
    Ok(())
}
