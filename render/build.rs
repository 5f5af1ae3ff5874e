//! Joins, minifies and deflates the viewer's source in `viewer/`, since every web page carries it.
//! This needs no Node. `viewer/src/main.js` says what it asks of the modules.

use std::collections::{HashMap, HashSet};
use std::error::Error;
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::{env, fs};

use minifier::js::{self, ReservedChar, Token, Tokens};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=viewer/src");
    println!("cargo::rerun-if-changed=viewer/style.css");
    println!("cargo::rerun-if-changed=viewer/controls.html");
    let out = PathBuf::from(env::var("OUT_DIR")?);

    let style = minifier::css::minify(&fs::read_to_string("viewer/style.css")?)?.to_string();
    let controls = unindented(&fs::read_to_string("viewer/controls.html")?);
    // As `loader.js` reads it.
    let viewer = format!("<style>{style}</style>{controls}\0{}", script("main.js")?);
    let options = zopfli::Options { iteration_count: NonZero::<u64>::MIN, ..Default::default() };
    let file = fs::File::create(out.join("viewer.zlib"))?;
    zopfli::compress(options, zopfli::Format::Zlib, viewer.as_bytes(), file)?;
    Ok(fs::write(out.join("loader.js"), script("loader.js")?)?)
}

fn script(entry: &str) -> Result<String> {
    let mut code = String::new();
    append_module(&Path::new("viewer/src").join(entry), &mut HashSet::new(), &mut code)?;
    let declared = HashSet::from_iter(code.lines().filter_map(declared_name));
    let unindented = unindented(&code);
    Ok(with_short_names(js::tokenize(&unindented)?.apply(js::clean_tokens), declared))
}

/// The name that a line declares at the top level of a module.
fn declared_name(line: &str) -> Option<&str> {
    let rest = ["const ", "function ", "class "].iter().find_map(|it| line.strip_prefix(it))?;
    rest.split([' ', '(']).next()
}

/// Numbers the `names`, but for those that may be a property's too, or occur in a template.
fn with_short_names<'a>(Tokens(tokens): Tokens<'a>, mut names: HashSet<&'a str>) -> String {
    use ReservedChar::{CloseCurlyBrace, Colon, Comma, Dot, OpenCurlyBrace};
    for window in tokens.windows(3) {
        match window {
            [Token::Char(Dot), Token::Other(name), _]
            | [_, Token::Other(name), Token::Char(Colon)]
            | [
                Token::Char(OpenCurlyBrace | Comma),
                Token::Other(name),
                Token::Char(CloseCurlyBrace | Comma),
            ] => _ = names.remove(name),
            [_, Token::String(text), _] if text.starts_with('`') => {
                names.retain(|name| !text.contains(name))
            }
            _ => {}
        }
    }
    let mut short = HashMap::new();
    for name in tokens.iter().filter_map(Token::get_other).filter(|name| names.contains(name)) {
        let number = short.len();
        short.entry(name).or_insert_with(|| format!("${number}"));
    }
    let renamed = |token: &Token<'a>| match token.get_other().and_then(|name| short.get(name)) {
        Some(name) => Token::Other(name),
        None => token.clone(),
    };
    Tokens(tokens.iter().map(renamed).collect()).to_string()
}

/// After the modules that it imports, and without its imports and exports.
fn append_module(path: &Path, seen: &mut HashSet<PathBuf>, code: &mut String) -> Result<()> {
    if !seen.insert(path.canonicalize()?) {
        return Ok(());
    }
    for line in fs::read_to_string(path)?.lines() {
        match line.strip_prefix("import ").and_then(|rest| rest.split('"').nth(1)) {
            Some(imported) => append_module(&path.with_file_name("").join(imported), seen, code)?,
            None => code.extend([line.trim_start_matches("export "), "\n"]),
        }
    }
    Ok(())
}

fn unindented(text: &str) -> String {
    text.lines().flat_map(|line| [line.trim_start(), "\n"]).collect()
}
