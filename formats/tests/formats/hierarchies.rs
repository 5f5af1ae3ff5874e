//! Tables with an id and a parent, nested JSON and Newick.

use std::collections::BTreeSet;

use hexfdp_formats::Network;
use proptest::prelude::*;

use crate::support::{describe, read_text, read_with, warnings};
use crate::{check, check_warned, options, refusal};

#[test]
fn a_row_describes_its_vertex_and_names_its_parent() {
    let tree = "1[name=Ann] 2[name=Bo] 3[name=Cy] | 1>2 1>3";
    let texts = [
        "staff_id,name,manager_id\n1,Ann,\n2,Bo,1\n3,Cy,1\n",
        "Reports To;ID;name\nNULL;1;Ann\n1;2;Bo\n1;3;Cy\n",
        "id,parent,name\n1,,Ann\n2,1.0,Bo\n3,1.0,Cy\n",
        "tax_id\tparent_tax_id\tname\n1\t1\tAnn\n2\t1\tBo\n3\t1\tCy\n",
        "id,ParentID,name\n1,-1,Ann\n2,1,Bo\n3,1,Cy\n",
        "parent,child,name\n,1,Ann\n1,2,Bo\n1,3,Cy\n",
        r#"[{"id":1,"name":"Ann"},{"id":2,"name":"Bo","parent":1},{"id":3,"name":"Cy","parent":1}]"#,
        r#"{"nodes":[{"id":1,"name":"Ann","pid":null},{"id":2,"name":"Bo","pid":1},{"id":3,"name":"Cy","pid":1}]}"#,
        r#"{"id":1,"name":"Ann","children":[{"id":2,"name":"Bo"},{"id":3,"name":"Cy","children":[]}]}"#,
        r#"[{"id":1,"name":"Ann","children":[2,3]},{"id":2,"name":"Bo"},{"id":3,"name":"Cy"}]"#,
    ];
    check("", &texts.map(|text| (text, tree)));
    assert!(texts.iter().all(|text| read_text("", text).roots() == [0]));
    for columns in [["1", "3"], ["3", "1"]] {
        let options = options(|options| options.columns = columns.map(Into::into).into());
        assert_eq!(describe(&read_with("", texts[0].as_bytes(), &options).unwrap()), tree);
    }
    check(
        "",
        &[
            ("name,parent\nWorld,\nNA,World\nOhio,NA\n", "World NA Ohio | World>NA NA>Ohio"),
            (
                "id,parent,length,weight\na,,,9\nb,a,2,8\n",
                "a[weight=9] b[length=2,weight=8] | a>b[length=2]",
            ),
        ],
    );
}

#[test]
fn pairs_of_parents_and_children_keep_their_columns_on_the_edges() {
    check(
        "",
        &[
            ("parent,child,qty\na,b,1\na,c,2\nb,c,3\n", "a b c | a>b[qty=1] a>c[qty=2] b>c[qty=3]"),
            ("assembly,component\na,b\n", "a b | a>b"),
            (
                "id,parents,n\na,,1\nb,a,2\nc,a,3\nc,b,4\n",
                "a[n=1] b[n=2] c[n=4] | a>b[n=2] a>c[n=3] b>c[n=4]",
            ),
            ("child,parent,qty\nb,a,1\nc,a,2\n", "a b[qty=1] c[qty=2] | a>b[qty=1] a>c[qty=2]"),
            (
                "source,target,parent\na,b,\nb,c,a\nc,a,a\n",
                "a b c | a-b b-c[parent=a] c-a[parent=a]",
            ),
        ],
    );
}

#[test]
fn what_is_odd_in_a_hierarchy_gets_a_warning() {
    check_warned(
        "",
        &[
            (
                "id,item,manager_id\n1,k,7\n2,k,1\n",
                "7 1[item=k] 2[item=k] | 7>1[item=k] 1>2[item=k]",
                "columns=3,1 confirms",
            ),
            ("id,parent\n1,0\n2,1\n3,0\n", "1 2 3 | 1>2", "'0' is taken as a missing end"),
            (
                "id,parent\n1,\n2,1\n3,9\n",
                "1 2 9 3 | 1>2 9>3",
                "taken as roots: 1, the first being '9'",
            ),
            ("id,parent\n1,\n2,3\n3,2\n", "1 3 2 | 3>2 2>3", "their own ancestors have no root: 2"),
            (
                "nummer,ober\n1,\n2,1\n3,1\n4,2\n",
                "1 2 3 4 | 1>2 1>3 2>4",
                "its parent in column 2 ('ober')",
            ),
        ],
    );
}

#[test]
fn equal_names_under_different_parents_stay_apart() {
    let expected = "all a x b b/x[label=x] b/x #5[label=x] | all>a a>x all>b b>b/x b>b/x #5";
    let json = r#"{"children":[{"name":"a","children":[{"name":"x"}]},{"name":"b","children":[{"name":"x"},{"name":"x"}]}],"name":"all"}"#;
    check(
        "",
        &[
            (json, expected),
            (&format!("{{\"tree\":{json}}}"), expected),
            ("((x)a,(x,x)b)all;", expected),
        ],
    );
    let graph =
        r#"{"nodes":[{"id":"a","children":[1]},{"id":"b"}],"links":[{"source":"a","target":"b"}]}"#;
    check("", &[(graph, "a[children=[1]] b | a-b")]);
}

#[test]
fn newick() {
    check(
        "",
        &[
            (
                "(a:0.2,\n 'b, ''c''':1e-1)95:0.5;",
                "root[length=0.5,support=95] a b, 'c' | root>a[length=0.2] root>b, 'c'[length=1e-1]",
            ),
            (
                "[&R] (a[&&NHX:S=cat],(,b)[&hpd={1,2},k=v]);",
                "root a[S=cat] #2[hpd={1,2},k=v,label= ] #3[label= ] b | root>a root>#2 #2>#3 #2>b",
            ),
        ],
    );
    check_warned(
        "g.nwk",
        &[("(a,b)c;\n(a,c)b;\n", "c a b | c>a c>b", "trees after the first are not read: 1")],
    );
    for (text, line) in
        [("(a,\n(b,c);", 2), ("(a,b));", 1), ("(a:x,b);", 1), ("(a,\n'b);", 2), ("(a,(b", 1)]
    {
        assert_eq!(refusal("g.nwk", text).line(), Some(line), "{text}");
    }
}

#[test]
fn a_tree_may_be_of_any_depth() {
    const DEPTH: usize = 20_000;
    let json = r#"{"name":"x","children":["#.repeat(DEPTH) + "{}" + &"]}".repeat(DEPTH);
    let newick = "(".repeat(DEPTH) + &")".repeat(DEPTH) + ";";
    for text in [json, newick] {
        assert_eq!(read_text("", &text).branch_sizes()[0] as usize, DEPTH + 1);
    }
}

fn links(network: &Network) -> BTreeSet<[String; 2]> {
    network.edges().iter().map(|ends| ends.map(|end| network.vertex_name(end).to_owned())).collect()
}

/// The branch at `vertex`, with `form` for a name and the text of its children.
fn nested(parents: &[usize], vertex: usize, form: fn(usize, String) -> String) -> String {
    let children = (1..parents.len()).filter(|&child| parents[child] == vertex);
    form(vertex, children.map(|child| nested(parents, child, form)).collect::<Vec<_>>().join(","))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(40))]

    #[test]
    fn every_format_gives_the_same_tree(
        (picks, order) in (2_usize..400).prop_flat_map(|size| {
            (prop::collection::vec(any::<prop::sample::Index>(), size), Just(Vec::from_iter(0..size)).prop_shuffle())
        }),
    ) {
        let parents = Vec::from_iter(picks.iter().enumerate().map(|(child, pick)| pick.index(child.max(1))));
        let row = |&at: &usize| format!("n{at},{},{}\n", at % 7, if at > 0 { format!("n{}", parents[at]) } else { String::new() });
        let texts = [
            format!("id,size,parent\n{}", order.iter().map(row).collect::<String>()),
            nested(&parents, 0, |at, children| format!(r#"{{"name":"n{at}","children":[{children}]}}"#)),
            nested(&parents, 0, |at, children| if children.is_empty() { format!("n{at}") } else { format!("({children})n{at}") }) + ";",
        ];
        let expected = BTreeSet::from_iter((1..parents.len()).map(|at| [parents[at], at].map(|at| format!("n{at}"))));
        let is_below = |mut vertex: usize, top: usize| {
            while vertex > top {
                vertex = parents[vertex];
            }
            vertex == top
        };
        for text in texts {
            let network = read_text("", &text);
            prop_assert_eq!((links(&network), warnings(&network)), (expected.clone(), String::new()));
            prop_assert_eq!(Vec::from_iter(network.roots().iter().map(|&root| network.vertex_name(root))), ["n0"]);
            for (vertex, size) in (0..).zip(network.branch_sizes()) {
                let top = network.vertex_name(vertex)[1..].parse().unwrap();
                prop_assert_eq!(size as usize, (0..parents.len()).filter(|&it| is_below(it, top)).count());
            }
        }
    }
}
