//! Lists that users type in one setting, such as `Sales, Legal, "Smith, J."`.

/// The items between commas, without the spaces round them. An item that starts with a quote has
/// no comma until the quote closes.
pub fn split(mut text: &str) -> Vec<&str> {
    let mut items = Vec::new();
    loop {
        text = text.trim_start();
        let closed = quoted_length(text).unwrap_or(0);
        let end = text[closed..].find(',').map_or(text.len(), |comma| closed + comma);
        items.push(text[..end].trim_end());
        match text.get(end + 1..) {
            Some(rest) => text = rest,
            None => return items,
        }
    }
}

/// `item` without its quotes, if it is in single or double ones. A doubled quote stands for one.
pub fn unquoted(item: &str) -> String {
    match quoted_length(item) {
        Some(length) if length == item.len() => {
            item[1..length - 1].replace(&item[..1].repeat(2), &item[..1])
        }
        _ => item.into(),
    }
}

/// The bytes up to and with the closing quote, if `text` starts with one that closes.
fn quoted_length(text: &str) -> Option<usize> {
    let quote = text.chars().next().filter(|first| matches!(first, '"' | '\''))?;
    let mut at = 1;
    loop {
        at += text[at..].find(quote)? + 1;
        if !text[at..].starts_with(quote) {
            return Some(at);
        }
        at += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_keep_commas_and_spaces() {
        let items = split(r#"a b , "c, ""d"" ",O'Neil,'t Hooft,"e"=f,"#);
        let items = Vec::from_iter(items.into_iter().map(unquoted));
        assert_eq!(items, ["a b", "c, \"d\" ", "O'Neil", "'t Hooft", "\"e\"=f", ""]);
    }
}
