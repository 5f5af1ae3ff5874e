use std::f64::consts::PI;
use std::io::Cursor;

use hexfdp_render::{ImageFormat, Warning};

use crate::{in_place, picture};

pub(crate) struct Image {
    size: (u32, u32),
    channels: usize,
    bytes: Vec<u8>,
}

impl Image {
    fn decode(file: Vec<u8>) -> Self {
        let mut decoder = png::Decoder::new(Cursor::new(file));
        decoder.ignore_checksums(false);
        let mut reader = decoder.read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();
        reader.finish().unwrap();
        Self { size: (frame.width, frame.height), channels: frame.color_type.samples(), bytes }
    }

    pub(crate) fn of(dot: &str) -> Self {
        Self::decode(picture(dot, ImageFormat::Png).0)
    }

    pub(crate) fn pixel(&self, x: u32, y: u32) -> &[u8] {
        &self.bytes[(y * self.size.0 + x) as usize * self.channels..][..self.channels]
    }

    /// The area, in pixels, of black on white.
    fn ink(&self) -> f64 {
        self.bytes.iter().step_by(self.channels).map(|&red| 1.0 - f64::from(red) / 255.0).sum()
    }
}

#[test]
fn the_page_follows_dpi_size_margin_and_rotation() {
    for (attributes, size) in [
        ("", (83, 59)),
        ("dpi=144", (124, 88)),
        ("pad=0 margin=1 dpi=72", (198, 180)),
        ("size=\"10,2!\" dpi=100", (282, 200)),
        ("rotate=90", (59, 83)),
    ] {
        assert_eq!(Image::of(&format!("graph {{ {attributes} a }}")).size, size, "{attributes}");
    }
    let mut file = Vec::new();
    in_place("graph { rotate=90; a }", |drawing| {
        let mut scene = drawing.scene();
        scene.fit_to_pixels(301, 77);
        scene.write(ImageFormat::Png, &mut file).unwrap();
    });
    assert_eq!(Image::decode(file).size, (301, 77));
}

#[test]
fn shapes_and_strokes_cover_their_true_area() {
    let solid = "label=\"\", width=2, height=1, style=filled, color=black, penwidth=0";
    let ends = r#"node [style=invis, shape=point]; a [pos="0,0"]; b [pos="420,560"]; edge [headclip=false, tailclip=false]"#;
    for (body, area) in [
        (format!("a [{solid}]"), PI * 72.0 * 36.0),
        (format!("a [{solid}, shape=diamond]"), 144.0 * 72.0 / 2.0),
        (format!("a [{solid}, shape=circle]"), PI * 72.0 * 72.0),
        ("a [label=\"\", shape=box, penwidth=6]".to_owned(), 60.0 * 42.0 - 48.0 * 30.0),
        ("a [label=\"\", shape=circle, width=2, penwidth=3]".to_owned(), PI * 144.0 * 3.0),
        (format!("{ends}; a -- b [penwidth=0.25]"), 700.0 * 0.25),
        (format!("{ends}; a -- b [penwidth=2, style=dashed]"), 700.0 * 2.0 * 5.0 / 7.0),
    ] {
        let ink = Image::of(&format!("graph {{ dpi=72; {body} }}")).ink();
        assert!((ink / area - 1.0).abs() < 0.01, "{body}: {ink} is not {area}");
    }
}

#[test]
fn small_text_is_darkened() {
    let ink_per_square_em = |size: f64| {
        let dot =
            format!("graph {{ dpi=72; \"label of a vertex\" [shape=plain, fontsize={size}] }}");
        Image::of(&dot).ink() / (size * size)
    };
    let [tiny, usual, large] = [4.0, 12.0, 40.0].map(ink_per_square_em);
    assert!((usual / large - 1.0).abs() < 0.02, "{usual} {large}");
    assert!((1.8..2.1).contains(&(tiny / large)), "{tiny} {large}");
}

#[test]
fn y_is_up_and_a_transparent_background_keeps_opacity() {
    let image = Image::of(
        r##"graph { dpi=72; pad=0; bgcolor=transparent; node [label="", style=filled]
            a [pos="0,100", color="#ff000080"]; b [pos="0,0", color=blue] }"##,
    );
    assert_eq!(image.pixel(27, 18), [255, 0, 0, 128]);
    assert_eq!(image.pixel(27, 118), [0, 0, 255, 255]);
    assert_eq!(image.pixel(27, 68)[3], 0);
}

#[test]
fn an_oversized_picture_shrinks_with_a_warning() {
    let (file, warnings) =
        picture(r#"graph { a [pos="0,0"]; b [pos="1000000,0"] }"#, ImageFormat::Png);
    assert_eq!(warnings, [Warning::ImageShrunk { width: 32767, height: 1 }]);
    assert_eq!(Image::decode(file).size, (32767, 1));
}

#[test]
fn every_format_gives_the_same_bytes_on_any_number_of_threads() {
    let vertex = |v| format!("{v} [pos=\"{},{}\", xlabel=x];", v % 10 * 30, v / 10 * 30);
    let edge = |e: usize| format!("{} -> {};", e % 100, (e % 100 + 1 + e % 3) % 100);
    let (vertices, edges) =
        (String::from_iter((0..100).map(vertex)), String::from_iter((0..4100).map(edge)));
    let dot =
        format!("digraph {{ size=1; concentrate=true; edge [dir=none]; {vertices} {edges} }}");
    use ImageFormat::{Jpeg, Pdf, Png, PostScript, Svg, Svgz};
    for format in [Svg, Svgz, Png, Jpeg, Pdf, PostScript] {
        let [one, many] = [1, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| picture(&dot, format).0)
        });
        assert!(one == many, "{format:?}");
    }
}
