use hexfdp_render::ImageFormat;

use crate::picture;

fn pdf(dot: &str) -> String {
    String::from_utf8_lossy(&picture(dot, ImageFormat::Pdf).0).into_owned()
}

#[test]
fn the_page_is_the_picture_and_fits_what_viewers_support() {
    assert!(pdf("graph { dpi=300; a }").contains("/MediaBox [0 0 62 44]"));
    assert!(
        pdf(r#"graph { a [pos="0,0"]; b [pos="28738,0"] }"#).contains("/MediaBox [0 0 14400 22]")
    );
}

#[test]
fn fonts_are_embedded_only_for_text_and_map_back_to_it() {
    assert!(!pdf("graph { a [shape=point] }").contains("/FontFile"));
    let file = pdf("graph { é; א }");
    for part in ["/FontFile3", "/FontFile2", "+DejaVuSans", "> <00E9>", "> <05D0>"] {
        assert!(file.contains(part), "{part}");
    }
}

#[test]
fn a_vertex_links_from_its_box() {
    let file = pdf(r#"graph { a [URL="https://example.org/"] }"#);
    assert!(file.contains("/Rect [4 4 58 40]") && file.contains("/URI (https://example.org/)"));
}
