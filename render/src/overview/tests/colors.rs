//! What colours stand for, and their legends.

use std::collections::HashSet;

use super::*;
use crate::color::Color;

fn with_values(name: &str, count: u32, value: impl Fn(u32) -> String) -> Network {
    let vertices: String = (0..count).map(|v| format!("v{v} [{name}={}];", value(v))).collect();
    dot(&format!("graph {{ {vertices} nobody }}"))
}

fn with_palette<'a>(key: &'a str, palette: &str) -> OverviewOptions<'a> {
    OverviewOptions { palette: palette.parse().unwrap(), ..by(key) }
}

fn edge_color(overview: &Overview, edge: usize) -> Color {
    let coloring = overview.edge_coloring.as_ref().unwrap();
    coloring.colors[usize::from(coloring.shades[edge])]
}

#[test]
fn categories_get_swatches_and_rare_ones_are_grey() {
    let network = with_values("team", 60, |v| format!("t{:02}", v.min(33)));
    let overview = styled(&network, &by("team"));
    let swatches: Vec<_> = overview.coloring.swatches.iter().map(|s| s.text.as_str()).collect();
    assert_eq!((swatches[0], &swatches[30..]), ("t00", &["t30", "t33", "2 more, or no value"][..]));
    let theme = Theme::Light.colors();
    let colors = [0, 59, 32, 60].map(|vertex| overview.coloring.of_vertex(vertex));
    assert_eq!(colors, [theme.categories[0], theme.categories[31], theme.other, theme.other]);
    assert!(["team", "t33"].iter().all(|text| texts(&overview).contains(&(*text).to_owned())));
}

#[test]
fn numbers_get_a_ramp_and_colours_stand_for_themselves() {
    let network = dot("graph { a [x=0.5, color=red]; b [x=1.5, color=\"#00f\"]; c [x=2.5]; d }");
    let ramp = styled(&network, &by("x")).coloring;
    assert_eq!(ramp.shades, [0, 127, 254, 255]);
    assert_eq!(ramp.ticks.unwrap(), ["0.5", "1.5", "2.5"]);
    let own = styled(&network, &by("color")).coloring;
    assert_eq!([own.of_vertex(0).r, own.of_vertex(1).b], [255, 255]);
}

#[test]
fn codes_are_categories_unless_a_ramp_is_asked_for() {
    let network = with_values("value", 100, |v| (v % 20).to_string());
    let coloring = styled(&network, &by("value")).coloring;
    assert_eq!(HashSet::<Color>::from_iter((0..100).map(|v| coloring.of_vertex(v))).len(), 20);
    assert!(coloring.ticks.is_none());
    let ramp = styled(&network, &with_palette("value", "ramp:black,white")).coloring;
    assert_eq!([0, 19].map(|v| ramp.of_vertex(v)), [Color::BLACK, Color::WHITE]);
}

#[test]
fn amounts_can_be_made_categories() {
    let network = with_values("x", 9, |v| format!("{}.5", v % 3));
    let coloring = styled(&network, &with_palette("x", "categories:#111,#222,#333")).coloring;
    assert_eq!([0, 1, 5].map(|v| coloring.of_vertex(v).r), [0x11, 0x22, 0x33]);
}

#[test]
fn signed_ties_diverge_from_zero_and_have_a_legend() {
    let network = dot("graph { a -- b [weight=-1]; b -- c [weight=0]; c -- a [weight=4] }");
    let overview = styled(&network, &OverviewOptions::default());
    let [negative, zero, positive] = [0, 1, 2].map(|edge| edge_color(&overview, edge));
    let diverging = Theme::Light.colors().diverging;
    assert_eq!([zero, positive], [diverging[2], diverging[4]]);
    assert!(negative.r > negative.b + 50);
    assert_eq!(texts(&overview)[3..], ["edge weight", "-4", "0", "4"]);
}

#[test]
fn edges_take_a_key_or_their_own_colour() {
    let network = dot("graph { a -- b [kind=work, color=red]; b -- c [kind=home] }");
    assert_eq!(edge_color(&styled(&network, &OverviewOptions::default()), 0), Color::hex(0xff0000));
    let palette = "#111,#222".parse().unwrap();
    let options = OverviewOptions { edge_color_by: Some("kind"), palette, ..Default::default() };
    let overview = styled(&network, &options);
    assert_eq!([0, 1].map(|edge| edge_color(&overview, edge).r), [0x22, 0x11]);
    assert_eq!(texts(&overview)[3..], ["edge kind", "home", "work"]);
    let options = OverviewOptions { edge_color_by: Some("knid"), ..Default::default() };
    let message = options.check(&network).unwrap_err().to_string();
    assert!(message.ends_with("the choices are length, color, kind"), "{message}");
}

#[test]
fn the_default_colouring_of_a_mesh_has_a_legend() {
    assert_eq!(texts(&styled(&with_hubs(900), &Default::default())).last().unwrap(), "long");
}
