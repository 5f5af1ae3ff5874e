//! Typed values of Graphviz's attributes.

use std::cell::RefCell;

use hexfdp_formats::{AttributeReader, Network, Overrides};

fn with_attributes(pairs: &[(&str, &str)]) -> Network {
    let mut network = Network::from_edges("", 0, Vec::new(), &Overrides::default()).unwrap();
    pairs.iter().for_each(|(name, value)| network.set_graph_attribute(name, value).unwrap());
    network
}

#[test]
fn magnitudes_are_capped() {
    let network = with_attributes(&[("K", "1e999"), ("sep", "2,-1e999")]);
    let reader = AttributeReader::new(network.graph_attributes());
    assert_eq!(reader.number("K"), Some(1e9));
    assert_eq!(reader.pair("sep"), Some([2.0, -1e9]));
    assert_eq!(reader.lengths("sep"), Some([144.0, 0.0]));
}

#[test]
fn unreadable_values_warn_in_order_and_blank_ones_do_not() {
    let long = "é".repeat(50);
    let network = with_attributes(&[("a", " "), ("b", " maybe "), ("c", &long)]);
    let warnings = RefCell::default();
    let reader = AttributeReader::new(network.graph_attributes()).reporting_to(&warnings);
    assert_eq!([reader.raw("a"), reader.text("a")], [Some(""), None]);
    assert_eq!([reader.number("a"), reader.number("c"), reader.number("d")], [None; 3]);
    assert_eq!([reader.boolean("b"), reader.flag("b")], [None, Some(false)]);
    let cut = format!("c={} is ignored: expected a number", "é".repeat(40));
    let texts: Vec<_> = warnings.take().iter().map(ToString::to_string).collect();
    assert_eq!(texts, [&cut, "b=maybe is ignored: expected true or false"]);
}
