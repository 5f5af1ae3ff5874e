//! What colours stand for, and their legends.

use super::*;
use crate::color::Color;

fn with_values(name: &str, count: u32, value: impl Fn(u32) -> String) -> Network {
    let vertices: String = (0..count).map(|v| format!("v{v} [{name}={}];", value(v))).collect();
    dot(&format!("graph {{ {vertices} nobody }}"))
}

fn with_palette<'a>(values: Values<'a>, palette: &str) -> OverviewOptions<'a> {
    OverviewOptions { palette: palette.parse().unwrap(), ..by("x", values) }
}

fn edge_color(overview: &Overview, edge: usize) -> Color {
    let coloring = overview.edge_coloring.as_ref().unwrap();
    coloring.colors[usize::from(coloring.shades[edge])]
}

#[test]
fn categories_get_swatches_and_rare_ones_are_grey() {
    let network = with_values("team", 60, |v| format!("t{:02}", v.min(33)));
    let overview = styled(&network, &by("team", categories(&network, Items::Vertices, "team")));
    let swatches: Vec<_> = overview.coloring.swatches.iter().map(|s| s.text.as_str()).collect();
    assert_eq!((swatches[0], &swatches[30..]), ("t00", &["t30", "t33", "2 more, or no value"][..]));
    let theme = Theme::Light.colors();
    let colors = [0, 59, 32, 60].map(|vertex| overview.coloring.of_vertex(vertex));
    assert_eq!(colors, [theme.categories[0], theme.categories[31], theme.other, theme.other]);
    assert!(["team", "t33"].iter().all(|text| texts(&overview).contains(&(*text).to_owned())));
}

#[test]
fn numbers_get_a_ramp_and_colours_stand_for_themselves() {
    let network = dot("graph { a [color=red]; b [color=\"#00f\"]; c; d }");
    let ramp = styled(&network, &by("x", numbers([0.5, 1.5, 2.5, f64::NAN]))).coloring;
    assert_eq!(ramp.shades, [0, 127, 254, 255]);
    assert_eq!(ramp.ticks.unwrap(), ["0.5", "1.5", "2.5"]);
    let own =
        styled(&network, &by("color", categories(&network, Items::Vertices, "color"))).coloring;
    assert_eq!([own.of_vertex(0).r, own.of_vertex(1).b], [255, 255]);
}

#[test]
fn amounts_can_be_made_categories() {
    let network = with_values("x", 8, |v| v.to_string());
    let values = numbers((0..9).map(|v| f64::from(v % 3) + 0.5));
    let coloring = styled(&network, &with_palette(values, "categories:#111,#222,#333")).coloring;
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
    let edge_palette = "#111,#222".parse().unwrap();
    let options = OverviewOptions {
        edge_color_by: series("kind", categories(&network, Items::Edges, "kind")),
        edge_palette,
        ..Default::default()
    };
    let overview = styled(&network, &options);
    assert_eq!([0, 1].map(|edge| edge_color(&overview, edge).r), [0x22, 0x11]);
    assert_eq!(texts(&overview)[3..], ["edge kind", "home", "work"]);
}

#[test]
fn the_default_colouring_of_a_mesh_has_a_legend() {
    assert_eq!(texts(&styled(&with_hubs(900), &Default::default())).last().unwrap(), "long");
}
