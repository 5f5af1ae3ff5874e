//! Positions and lists of names, matched to a network's vertices.

mod geography;
mod svg;

use super::columns::{Fields, name_column, names};
use super::table::{VertexTable, is_stray};
use super::{InputFormat, ReadOptions, Source, detect, json, parse, scan, with_text, xml};
use crate::dot_value::boolean;
use crate::error::{ReadError, Result, excerpt};
use crate::geometry::{MOST_AXES, axis_name};
use crate::model::{Attributes, Class, Interner, Key, Network, SetAside};
use crate::{Message, Watch};

/// Positions for some of a network's vertices.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct NamedPositions {
    /// The number of coordinates of each vertex: the most that any was given, the rest being 0.
    pub dimensions: usize,
    /// The coordinates of every vertex of the network, all finite; 0 where it has none.
    pub coordinates: Vec<f64>,
    /// Whether each vertex has a position.
    pub known: Vec<bool>,
    /// Whether each vertex has a position that DOT pins, with `pos="x,y!"` or `pin=true`.
    pub pinned: Vec<bool>,
    /// Empty, or the number that each vertex had as its `cluster`, if any.
    pub clusters: Vec<Option<u32>>,
    /// Whether they are places on a map, projected from latitude and longitude.
    pub is_geographic: bool,
    /// What was set aside.
    pub warnings: Vec<Message>,
}

/// The name under which communities are exported.
const CLUSTER: &str = "cluster";

/// What a file says of a vertex besides its position.
#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    pub(super) is_pinned: bool,
    pub(super) cluster: Option<u32>,
}

impl Marks {
    /// Of a table's row with this cell for its cluster.
    pub(super) fn of_cluster(cell: Option<&str>) -> Self {
        // A column with gaps comes back from pandas as decimals.
        let number = |cell: &str| cell.strip_suffix(".0").unwrap_or(cell).parse().ok();
        Self { is_pinned: false, cluster: cell.map(str::trim).and_then(number) }
    }
}

impl NamedPositions {
    fn new(vertices: usize) -> Self {
        let (known, pinned) = (vec![false; vertices], vec![false; vertices]);
        Self {
            dimensions: 2,
            coordinates: vec![0.0; 2 * vertices],
            known,
            pinned,
            ..Self::default()
        }
    }

    fn set(&mut self, vertex: u32, point: &[f64], Marks { is_pinned, cluster }: Marks) {
        let point = &point[..point.len().min(MOST_AXES)];
        if point.len() > self.dimensions {
            let padding = std::iter::repeat_n(0.0, point.len() - self.dimensions);
            let old = self.coordinates.chunks(self.dimensions);
            self.coordinates =
                old.flat_map(|old| old.iter().copied().chain(padding.clone())).collect();
            self.dimensions = point.len();
        }
        let vertex = vertex as usize;
        self.coordinates[vertex * self.dimensions..][..point.len()].copy_from_slice(point);
        self.known[vertex] = true;
        self.pinned[vertex] = is_pinned;
        if cluster.is_some() {
            self.clusters.resize(self.known.len(), None);
            self.clusters[vertex] = cluster;
        }
    }
}

/// Reads positions, and matches them to `network` by name. They are in points, from an earlier
/// output, or else latitudes and longitudes. Of the `options`, `node_id` and `watch` count.
///
/// # Errors
/// Also when no name matches.
pub fn read_positions(
    source: Source<'_>,
    network: &Network,
    options: &ReadOptions,
) -> Result<NamedPositions> {
    let names = Interner::from_strings(&network.names);
    let mut positions = NamedPositions::new(network.vertex_count());
    let (mut strangers, mut first) = (0, String::new());
    source.with_bytes(&options.watch, |bytes, watch| {
        let options = &ReadOptions {
            node_id: options.node_id.clone(),
            watch: watch.clone(),
            ..Default::default()
        };
        let mut place = |name: &str, point: &[f64], marks| match names.get(name) {
            Some(vertex) => positions.set(vertex, point, marks),
            None if strangers == 0 => (strangers, first) = (1, excerpt(name)),
            None => strangers += 1,
        };
        let is_geographic = match detect::binary(bytes.as_ref()) {
            None => with_text(bytes, options, |text, _| {
                scan_positions(&source.name(), text, &names, options, &mut place)
            }),
            #[cfg(feature = "arrow")]
            Some(format @ (InputFormat::Parquet | InputFormat::Arrow)) => {
                let table = super::arrow::open(format, bytes.shared())?;
                super::arrow::positions(&*table, options, &names, &mut place)
            }
            #[cfg(feature = "xlsx")]
            Some(InputFormat::Xlsx) => in_table(
                &super::workbook::vertices_as_text(bytes.as_ref())?,
                Some(b'\t'),
                &names,
                options,
                &mut place,
            ),
            Some(format) => Err(super::left_out(format)),
        }?;
        positions.is_geographic = is_geographic;
        match strangers {
            _ if positions.known.contains(&true) && is_geographic => {
                geography::project(&mut positions, network)
            }
            _ if positions.known.contains(&true) => Ok(()),
            0 => Err(ReadError::malformed("there are no positions, so no vertex matches")),
            _ => Err(ReadError::malformed(format_args!(
                "the positions match no vertex of the graph; the first name is {first}"
            ))),
        }
    })?;
    let mut set_aside = SetAside::default();
    set_aside.add("positions of names that are no vertex are ignored", strangers, || first);
    positions.warnings.extend(set_aside.warnings());
    positions.warnings.iter_mut().for_each(|warning| warning.locate(source.name()));
    Ok(positions)
}

/// The columns of a table of positions.
pub(super) struct Axes {
    pub(super) name: usize,
    pub(super) columns: Vec<usize>,
    /// Whether they are the longitude and the latitude, which count where there is no `x` and `y`.
    pub(super) is_geographic: bool,
    pub(super) cluster: Option<usize>,
}

impl Axes {
    pub(super) fn of(
        header: &[String],
        sample: &[Fields<'_>],
        options: &ReadOptions,
        known: &Interner,
    ) -> Result<Self> {
        let plain =
            Vec::from_iter((0..MOST_AXES).map_while(|axis| names::given(header, &axis_name(axis))));
        let degrees = names::degrees(header).filter(|_| plain.len() < 2);
        let columns = degrees.map_or(plain, Vec::from);
        // The setting may be meant for another table.
        let chosen = options.node_id.as_deref().filter(|name| names::given(header, name).is_some());
        let name = name_column(header, sample, 0, chosen, known)?;
        if columns.len() < 2 || columns.contains(&name) {
            return Err(ReadError::malformed(
                "a table of positions needs the columns id, x and y, or an id, a latitude and a longitude",
            ));
        }
        let cluster = names::given(header, CLUSTER).filter(|&column| column != name);
        Ok(Self { name, columns, is_geographic: degrees.is_some(), cluster })
    }
}

/// Takes a name, its coordinates and its marks.
type Place<'a> = &'a mut dyn FnMut(&str, &[f64], Marks);

/// Returns whether the positions are longitudes and latitudes, as do the functions below.
fn scan_positions(
    name: &str,
    text: &str,
    known: &Interner,
    options: &ReadOptions,
    place: Place<'_>,
) -> Result<bool> {
    if text.trim_start().starts_with('<') && xml::root_name(text).as_deref() == Some("svg") {
        return svg::read(text, &options.watch, place).map(|()| false);
    }
    if super::dot::is_plain(text) {
        return super::dot::read_plain(text, |name, point| place(name, &point, Marks::default()))
            .map(|()| false);
    }
    let format = detect::detect(name, text, true);
    // Our own tables are known by their header, whatever their name suggests.
    let is_ours = text.starts_with("id,x,y") || text.starts_with("id\tx\ty");
    if is_ours || matches!(format, InputFormat::EdgeList | InputFormat::Csv | InputFormat::Tsv) {
        return in_table(text, None, known, options, place);
    }
    let mut networks = Vec::new();
    let outcome =
        parse(name, text, &ReadOptions { format: Some(format), ..options.clone() }, &mut networks);
    let has_positions = networks.iter().any(|network| Keys::of(network).is_on_vertices(network));
    if format == InputFormat::Json
        && !has_positions
        && let Ok((table, false)) = json::as_table(text, &options.watch)
    {
        return in_table(&table, Some(b'\t'), known, options, place);
    }
    outcome?;
    networks
        .iter()
        .try_fold(false, |is_geographic, network| Ok(is_geographic | in_graph(network, place)?))
}

fn in_table(
    text: &str,
    delimiter: Option<u8>,
    known: &Interner,
    options: &ReadOptions,
    place: Place<'_>,
) -> Result<bool> {
    let table = VertexTable::of(text, delimiter, options, known);
    table
        .and_then(|table| table.positions(options, known, place))
        .map_err(|error| error.in_text(text))
}

fn in_graph(earlier: &Network, place: Place<'_>) -> Result<bool> {
    let (mut keys, mut point) = (Keys::of(earlier), Vec::new());
    let attributes = crate::Items::Vertices.attribute_names(earlier);
    let degrees = names::degrees(&attributes).filter(|_| !keys.is_on_vertices(earlier));
    if let Some(degrees) = degrees {
        keys.axes = degrees.iter().filter_map(|&at| earlier.key(attributes[at])).collect();
    }
    for vertex in 0..earlier.vertex_count() as u32 {
        let (name, attributes) = (earlier.vertex_name(vertex), earlier.vertex_attributes(vertex));
        let found = match keys.pos(attributes, &mut point) {
            Some(Ok(())) => Some(Ok(())),
            // Beside `x` and `y`, a `pos` may be a part of speech.
            other => keys.axes(attributes, &mut point).or(other),
        };
        if found.transpose().map_err(|text| bad_position(name, text))?.is_some() {
            let marks = Marks::of_cluster(attributes.text(CLUSTER));
            place(name, &point, Marks { is_pinned: keys.is_pinned(attributes), ..marks });
        }
    }
    Ok(degrees.is_some())
}

fn bad_position(name: &str, text: &str) -> ReadError {
    let (name, text) = (excerpt(name), excerpt(text));
    ReadError::malformed(format_args!(
        "the position {text} of {name} is not two or more finite numbers"
    ))
}

/// The attributes that hold positions.
struct Keys {
    pos: Option<Key>,
    pin: Option<Key>,
    /// Whether `pin` was a table's column, where a number is more likely a postal code.
    is_pin_data: bool,
    axes: Vec<Key>,
}

/// Nothing if the attribute is absent, and its text if it is wrong.
type Found<'a> = Option<std::result::Result<(), &'a str>>;

impl Keys {
    fn of(network: &Network) -> Self {
        let axes = (0..MOST_AXES).map_while(|axis| network.key(&axis_name(axis))).collect();
        Self {
            pos: network.key("pos"),
            pin: network.key("pin"),
            is_pin_data: network.is_column(Class::Vertex, "pin"),
            axes,
        }
    }

    fn is_on_vertices(&self, network: &Network) -> bool {
        let keys = self.pos.iter().chain(self.axes.first());
        let has = |set| keys.clone().any(|&key| network.attributes(set).get(key).is_some());
        network.vertex_sets().into_iter().any(has)
    }

    fn is_pinned(&self, attributes: Attributes<'_>) -> bool {
        attributes.get(self.pos).is_some_and(|pos| pos.text.trim_end().ends_with('!'))
            || attributes.get(self.pin).is_some_and(|pin| {
                boolean(pin.text) == Some(true)
                    && (!self.is_pin_data
                        || pin.text == "1"
                        || !pin.text.contains(char::is_numeric))
            })
    }

    /// Reads `pos`, also as the list that NetworkX's JSON has.
    fn pos<'a>(&self, attributes: Attributes<'a>, point: &mut Vec<f64>) -> Found<'a> {
        let text =
            attributes.get(self.pos).map(|pos| pos.text.trim()).filter(|text| !text.is_empty())?;
        let numbers = text.trim_matches(['!', '[', ']', '(', ')']).split(',');
        Some(parse_point(numbers, point).ok_or(text))
    }

    fn axes<'a>(&self, attributes: Attributes<'a>, point: &mut Vec<f64>) -> Found<'a> {
        let numbers =
            self.axes.iter().map_while(|&key| attributes.get(key)).map(|value| value.text);
        let first = numbers.clone().next()?;
        Some(parse_point(numbers, point).ok_or(first))
    }
}

fn parse_point<'a>(numbers: impl Iterator<Item = &'a str>, point: &mut Vec<f64>) -> Option<()> {
    point.clear();
    for number in numbers {
        point.push(number.trim().parse().ok().filter(|number: &f64| number.is_finite())?);
    }
    (point.len() >= 2).then_some(())
}

impl Network {
    /// The positions in the vertices' `pos` attributes, as written; `None` if there are none.
    ///
    /// # Errors
    /// If a pinned vertex has a `pos` that is not two or more finite numbers.
    pub fn given_positions(&self) -> Result<Option<NamedPositions>> {
        let keys = Keys::of(self);
        if keys.pos.is_none() {
            return Ok(None);
        }
        let is_data = self.is_column(Class::Vertex, "pos");
        let mut positions = NamedPositions::new(self.vertex_count());
        let mut point = Vec::new();
        for vertex in 0..self.vertex_count() as u32 {
            let attributes = self.vertex_attributes(vertex);
            match (keys.pos(attributes, &mut point), keys.is_pinned(attributes)) {
                (Some(Ok(())), is_pinned) => {
                    positions.set(vertex, &point, Marks { is_pinned, cluster: None })
                }
                (Some(Err(text)), true) if !is_data || text.contains(',') => {
                    return Err(bad_position(self.vertex_name(vertex), text));
                }
                _ => {}
            }
        }
        Ok(positions.known.contains(&true).then_some(positions))
    }
}

/// Reads one vertex name a line, and returns those vertices and any warnings. A line that names no
/// vertex as it stands is tried without the spaces and quotes round it.
///
/// # Errors
/// Also when there are names and none matches.
pub fn read_names(source: Source<'_>, network: &Network) -> Result<(Vec<u32>, Vec<Message>)> {
    let names = Interner::from_strings(&network.names);
    let parse = |text: &str, warning: Option<Message>| {
        let (mut vertices, mut strangers) = (Vec::new(), Vec::new());
        for line in text.lines().filter(|line| !line.is_empty()) {
            let trimmed = line.trim_matches(is_stray);
            let unquoted = || {
                trimmed.strip_prefix('"')?.strip_suffix('"').map(|name| name.replace("\"\"", "\""))
            };
            match names.get(line).or_else(|| names.get(trimmed)).or_else(|| names.get(&unquoted()?))
            {
                Some(vertex) => vertices.push(vertex),
                None if scan::is_remark(trimmed, "#") => {}
                None => strangers.push(trimmed),
            }
        }
        let mut warnings = Vec::from_iter(warning);
        if let Some(first) = strangers.first().map(|name| excerpt(name)) {
            if vertices.is_empty() {
                return Err(ReadError::malformed(format!(
                    "no name is a vertex of the graph; the first is {first}"
                )));
            }
            let count = strangers.len();
            let warning =
                format!("names that are no vertex are ignored: {count}, the first being {first}");
            warnings.push(warning.into());
        }
        warnings.iter_mut().for_each(|warning| warning.locate(source.name()));
        Ok((vertices, warnings))
    };
    source
        .with_bytes(&Watch::default(), |bytes, _| with_text(bytes, &ReadOptions::default(), parse))
}
