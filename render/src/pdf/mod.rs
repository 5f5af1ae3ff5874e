//! A one-page PDF whose content streams are formatted and compressed in parallel.

mod content;
mod fonts;

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::types::{ActionType, AnnotationType, FunctionShadingType};
use pdf_writer::writers::{ExponentialFunction, FunctionShading, StitchingFunction};
use pdf_writer::{Filter, Finish, Name, Obj, Pdf, Rect, Ref, Str, TextStr};

use crate::color::Color;
use crate::scene::{self, Chunk, Gradient, Scene};
use content::{Content, Part, opacity_name};
use fonts::Fonts;

pub(crate) fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    let (size, to_page) = scene.page.printed();
    let chunks = scene::chunks(&scene.layers);
    let fonts = Fonts::used_by(&chunks);
    let draw = |chunk: &Chunk| {
        let mut content = Content::new(&fonts, to_page);
        chunk.draw(&mut content);
        content.finish()
    };

    let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
    let [catalog, pages, page_id, info] = [(); 4].map(|()| next.bump());
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page_id]).count(1);
    pdf.document_info(info).producer(TextStr("hexfdp")).title(TextStr(&scene.root.title));
    let font_ids = fonts.embed(&mut pdf, &mut next)?;
    let (mut streams, mut links, mut parts, mut written) = (Vec::new(), Vec::new(), Vec::new(), 0);
    let mut add = |part: io::Result<Part>| {
        let (mut part, id) = (part?, next.bump());
        pdf.stream(id, &std::mem::take(&mut part.deflated)).filter(Filter::FlateDecode);
        streams.push(id);
        for (area, url) in &part.links {
            let id = next.bump();
            write_link(&mut pdf, id, to_page.transform_rect_bbox(*area), url);
            links.push(id);
        }
        parts.push(part);
        // The file only grows at its end, so it is written, and can be stopped, part by part.
        out.write_all(&pdf.as_bytes()[std::mem::replace(&mut written, pdf.len())..])
    };
    add(Content::background(&fonts, size, scene.background))?;
    scene::stream(&chunks, draw, add)?;

    let mut page = pdf.page(page_id);
    page.parent(pages).media_box(rect(size.to_rect())).contents_array(streams).annotations(links);
    let mut resources = page.resources();
    resources.fonts().pairs(font_ids.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
    let mut states = resources.ext_g_states();
    let opacities: BTreeSet<_> = parts.iter().flat_map(|part| &part.opacities).collect();
    for &(role, alpha) in opacities {
        let mut state = states.insert(Name(opacity_name(role, alpha).as_bytes())).dict();
        state.pair(Name(role.opacity_key().as_bytes()), f32::from(alpha) / 255.0);
    }
    states.finish();
    let gradients: BTreeMap<_, _> = parts.iter().flat_map(|part| &part.gradients).collect();
    if !gradients.is_empty() {
        let mut shadings = resources.shadings();
        for (name, gradient) in gradients {
            let paper = scene.background.over(Color::WHITE);
            write_shading(shadings.insert(Name(name.as_bytes())), gradient, paper);
        }
    }
    resources.finish();
    page.finish();
    out.write_all(&pdf.finish()[written..])
}

fn write_shading(object: Obj, gradient: &Gradient, paper: Color) {
    let Gradient { from, to, radius, .. } = *gradient;
    let mut shading = object.start::<FunctionShading>();
    shading.color_space().device_rgb();
    shading.extend([true, true]);
    match radius {
        Some(r) => (shading.shading_type(FunctionShadingType::Radial))
            .coords([from.x, from.y, 0.0, to.x, to.y, r].map(|x| x as f32)),
        None => (shading.shading_type(FunctionShadingType::Axial))
            .coords([from.x, from.y, to.x, to.y].map(|x| x as f32)),
    };
    let stretches = gradient.opaque_stretches(paper);
    let mut function = shading.insert(Name(b"Function")).start::<StitchingFunction>();
    function.domain([0.0, 1.0]).encode([0.0, 1.0].repeat(stretches.len()));
    function.bounds(stretches.iter().skip(1).map(|stretch| stretch.0 as f32));
    let mut parts = function.insert(Name(b"Functions")).array();
    for (_, [first, last]) in stretches {
        parts.push().start::<ExponentialFunction>().domain([0.0, 1.0]).n(1.0).c0(first).c1(last);
    }
}

fn write_link(pdf: &mut Pdf, id: Ref, area: kurbo::Rect, url: &str) {
    let mut link = pdf.annotation(id);
    link.subtype(AnnotationType::Link).rect(rect(area)).border(0.0, 0.0, 0.0, None);
    link.action().action_type(ActionType::Uri).uri(Str(url.as_bytes()));
}

fn rect(rect: kurbo::Rect) -> Rect {
    Rect::new(rect.x0 as f32, rect.y0 as f32, rect.x1 as f32, rect.y1 as f32)
}

fn deflate(data: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(2));
    encoder.write_all(data)?;
    encoder.finish()
}
