//! A stand-in drawing, and networks reduced to text that is easy to compare.

use hexfdp_formats::*;

/// Straight edges between vertices of the default size.
pub(crate) struct Sketch<'a> {
    pub(crate) network: &'a Network,
    pub(crate) coordinates: Vec<f64>,
    pub(crate) dimensions: usize,
}

impl<'a> Sketch<'a> {
    pub(crate) fn new(network: &'a Network) -> Self {
        let point = |vertex| [72.0 * f64::from(vertex), 36.0 * f64::from(vertex % 2)];
        let coordinates = (0..network.vertex_count() as u32).flat_map(point).collect();
        Self { network, coordinates, dimensions: 2 }
    }

    pub(crate) fn written(&self, format: OutputFormat) -> String {
        String::from_utf8(self.bytes(format)).unwrap()
    }

    pub(crate) fn bytes(&self, format: OutputFormat) -> Vec<u8> {
        let mut text = Vec::new();
        let placement = Placement::Geometry(self);
        write(&mut text, format, self.network, placement, &WriteOptions::default()).unwrap();
        text
    }

    fn center(&self, vertex: u32) -> [f64; 2] {
        let position = self.positions().get(vertex);
        [position[0], position[1]]
    }
}

impl Geometry for Sketch<'_> {
    fn positions(&self) -> Positions<'_> {
        Positions::new(&self.coordinates, self.dimensions)
    }

    fn graph(&self) -> GraphGeometry {
        let mut graph = GraphGeometry::default();
        graph.bounds = [0.0, 0.0, 72.0 * self.network.vertex_count().max(2) as f64, 36.0];
        graph
    }

    fn vertex(&self, _: u32, out: &mut VertexGeometry) {
        out.size = [54.0, 36.0];
    }

    fn edge(&self, edge: usize, out: &mut EdgeGeometry) {
        let [tail, head] = self.network.edges()[edge].map(|end| self.center(end));
        out.points.extend([tail, tail, head, head]);
        out.head_tip = self.network.is_directed().then_some(head);
        out.label_position = self.network.edge_attributes(edge).named("label").map(|_| tail);
    }

    fn draw(&self, object: Object, emit: &mut dyn FnMut(Layer, DrawOp<'_>)) {
        if let Object::Vertex(vertex) = object {
            let (center, text) = (self.center(vertex), self.network.vertex_name(vertex));
            emit(
                Layer::Label,
                DrawOp::Text { position: center, align: Align::Center, width: 7.0, text },
            );
            emit(Layer::Shape, DrawOp::PenColor([0, 0, 255, 255]));
            emit(Layer::Shape, DrawOp::Ellipse { center, radii: [27.0, 18.0], filled: false });
        }
    }
}

pub(crate) fn read_with(
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<Network, ReadError> {
    read(Source::Bytes { name, bytes }, options).last().expect("a graph or an error")
}

pub(crate) fn read_text(name: &str, text: &str) -> Network {
    read_with(name, text.as_bytes(), &ReadOptions::default())
        .unwrap_or_else(|e| panic!("{e}\n{text}"))
}

fn describe_attributes(attributes: Attributes<'_>) -> String {
    let shown = attributes.iter().filter(|(key, value)| (*key, value.text) != ("label", "\\N"));
    let mut pairs: Vec<_> = shown
        .map(|(key, value)| match value.is_html {
            true => format!("{key}=<{}>", value.text),
            false => format!("{key}={}", value.text),
        })
        .collect();
    pairs.sort();
    if pairs.is_empty() { String::new() } else { format!("[{}]", pairs.join(",")) }
}

/// Like `a[color=red] b | a-b*2[label=x] | s{a}`, where `*2` is a weight.
pub(crate) fn describe(network: &Network) -> String {
    let name = |&vertex: &u32| network.vertex_name(vertex);
    let vertices = (0..network.vertex_count() as u32).map(|vertex| {
        name(&vertex).to_owned() + &describe_attributes(network.vertex_attributes(vertex))
    });
    let edges = network.edges().iter().enumerate().map(|(edge, [tail, head])| {
        let weight =
            network.weights().map_or(String::new(), |weights| format!("*{}", weights[edge]));
        let attributes = describe_attributes(network.edge_attributes(edge));
        let arrow = if network.is_directed() { '>' } else { '-' };
        format!("{}{arrow}{}{weight}{attributes}", name(tail), name(head))
    });
    let subgraphs = network.subgraphs().iter().map(|subgraph| {
        let members: Vec<_> = subgraph.vertices.iter().map(name).collect();
        let parent = subgraph.parent.map_or(String::new(), |parent| format!("{parent}/"));
        let attributes = describe_attributes(network.attributes(subgraph.set));
        format!(
            "{parent}{}{attributes}{{{}}}",
            subgraph.name.as_deref().unwrap_or(""),
            members.join(" ")
        )
    });
    let graph = vec![describe_attributes(network.graph_attributes())];
    let parts = [graph, vertices.collect(), edges.collect(), subgraphs.collect()]
        .map(|part| part.join(" "));
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" | ")
}

/// All its warnings, as one text.
pub(crate) fn warnings(network: &Network) -> String {
    network.warnings().iter().map(ToString::to_string).collect()
}
