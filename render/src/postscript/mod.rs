//! One page of PostScript (language level 3), following the Document Structuring Conventions.
//!
//! PostScript has no opacity, so translucent colours are mixed with that of the background.

mod code;
mod fonts;
mod painter;

use std::io::{self, Write};

use kurbo::Size;

use crate::color::Color;
use crate::scene::{self, Chunk, Pen, Scene};
pub(crate) use code::Code;
use fonts::Fonts;
use painter::PagePainter;

/// The short names that the page and the fonts use. Printers lack `pdfmark`, which makes links.
const PROLOG: &str = "\
%%BeginProlog
/hexfdp 16 dict def hexfdp begin
/m /moveto load def /l /lineto load def /c /curveto load def /h /closepath load def
/f /fill load def /S /stroke load def /rg /setrgbcolor load def /w /setlinewidth load def
/pdfmark where { pop } { /pdfmark /cleartomark load def } ifelse
end
%%EndProlog
";

/// A document sets the size of its paper, unless it is encapsulated.
pub(crate) fn write(scene: &Scene, encapsulated: bool, out: &mut dyn Write) -> io::Result<()> {
    let (size, to_page) = scene.page.printed();
    let chunks = scene::chunks(&scene.layers);
    let (fonts, paper) = (Fonts::used_by(&chunks), scene.background.over(Color::WHITE));

    let mut code = header(&scene.root.title, size, encapsulated);
    code.raw(PROLOG).raw("%%BeginSetup\n");
    if !encapsulated {
        code.raw("<< /PageSize [").numbers(&whole(size), 0).raw("] >> setpagedevice\n");
    }
    code.raw("hexfdp begin\n");
    fonts.define(&mut code);
    code.raw("end\n%%EndSetup\n%%Page: 1 1\nhexfdp begin gsave\n");
    code.raw("0 0 ").numbers(&whole(size), 0).raw("rectclip\n");
    if scene.background.a > 0 {
        code.rgb(paper).raw("rg\n0 0 ").numbers(&whole(size), 0).raw("rectfill\n");
    }
    code.raw("[").numbers(&to_page.as_coeffs(), 12).raw("] concat ");
    code.numbers(&[Pen::MITER_LIMIT], 0).raw("setmiterlimit\n");
    out.write_all(&code.0)?;

    let paint = |chunk: &Chunk| {
        let mut painter = PagePainter::new(&fonts, paper);
        chunk.draw(&mut painter);
        painter.finish()
    };
    scene::stream(&chunks, paint, |code| out.write_all(&code.0))?;
    out.write_all(b"grestore end showpage\n%%Trailer\n%%EOF\n")
}

fn header(title: &str, size: Size, encapsulated: bool) -> Code {
    let mut code = Code::default();
    code.raw("%!PS-Adobe-3.0").raw(if encapsulated { " EPSF-3.0" } else { "" });
    // A comment cannot go on over several lines.
    let title = &title.as_bytes()[..title.floor_char_boundary(Code::BYTES_PER_LINE)];
    code.raw("\n%%Creator: hexfdp\n%%Title: ").string(title);
    code.raw("\n%%BoundingBox: 0 0 ").numbers(&whole(size), 0).0.pop();
    code.raw("\n%%HiResBoundingBox: 0 0 ").numbers(&[size.width, size.height], 2).0.pop();
    code.raw("\n%%LanguageLevel: 3\n%%Pages: 1\n%%EndComments\n");
    code
}

fn whole(size: Size) -> [f64; 2] {
    [size.width, size.height].map(|side| (side - 0.005).ceil().max(1.0))
}
