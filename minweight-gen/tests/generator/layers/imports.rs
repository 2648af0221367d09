//! Finds what each top-level module of a crate names of the others, from the crate's tokens.
//!
//! In editions from 2018 on, a path leaves its top-level module only through the crate's root, and so
//! starts with `crate`, `super` or `self`. The root's own names are traced to where they come from.

use std::collections::BTreeMap;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

pub struct Import {
    pub file: String,
    /// The name in the crate's root.
    pub name: String,
    pub from: String,
    /// The module that the name comes from, or `crate` for the root itself and what is defined there.
    pub to: String,
}

#[derive(Default)]
pub struct Found {
    pub modules: Vec<String>,
    pub imports: Vec<Import>,
    /// The first segment of the path behind each name of the root.
    origins: BTreeMap<String, String>,
}

/// Walks the crate from its `root` file. `read` gives the text of a file below `src`.
pub fn imports(root: &str, read: &dyn Fn(&str) -> Option<String>) -> Found {
    let mut walk = Walk {
        read,
        found: Found::default(),
    };
    let tokens = lexed(&read(root).unwrap());
    walk.tokens(root, &[], &tokens);
    let mut found = walk.found;
    for item in tokens.split(|token| is(token, ";")) {
        found.trace(item);
    }
    for mut import in std::mem::take(&mut found.imports) {
        match found.origins.get(&import.name) {
            Some(origin) if !found.modules.contains(origin) => continue,
            Some(origin) => import.to.clone_from(origin),
            None => {}
        }
        found.imports.push(import);
    }
    found
}

fn lexed(text: &str) -> Vec<TokenTree> {
    text.parse::<TokenStream>().unwrap().into_iter().collect()
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

fn inside(token: &TokenTree, delimiter: Delimiter) -> Option<Vec<TokenTree>> {
    let TokenTree::Group(group) = token else {
        return None;
    };
    (group.delimiter() == delimiter).then(|| group.stream().into_iter().collect())
}

impl Found {
    /// Notes the names that one `use` or `type` of the root brings in.
    fn trace(&mut self, item: &[TokenTree]) {
        match item
            .iter()
            .position(|it| is(it, "use") || is(it, "type"))
            .map(|at| &item[at..])
        {
            Some([kind, path @ ..]) if is(kind, "use") => {
                let is_relative = is(&path[0], "crate") || is(&path[0], "self");
                let origin = path[if is_relative { 3 } else { 0 }].to_string();
                self.trace_tree(&origin, path);
            }
            Some([_, name, _, origin, ..]) => {
                self.origins.insert(name.to_string(), origin.to_string());
            }
            _ => {}
        }
    }

    fn trace_tree(&mut self, origin: &str, tree: &[TokenTree]) {
        let Some(last) = tree.last() else { return };
        match inside(last, Delimiter::Brace) {
            Some(list) => (list.split(|it| is(it, ","))).for_each(|it| self.trace_tree(origin, it)),
            None => drop(self.origins.insert(last.to_string(), origin.to_owned())),
        }
    }
}

struct Walk<'a> {
    read: &'a dyn Fn(&str) -> Option<String>,
    found: Found,
}

impl Walk<'_> {
    fn tokens(&mut self, file: &str, module: &[String], mut tokens: &[TokenTree]) {
        while let [first, rest @ ..] = tokens {
            tokens = rest;
            match (first, rest) {
                (TokenTree::Group(group), _)
                    if group.to_string().replace(' ', "") == "[cfg(test)]" =>
                {
                    let ends =
                        |it: &TokenTree| is(it, ";") || inside(it, Delimiter::Brace).is_some();
                    tokens = &rest[rest.iter().position(ends).map_or(0, |end| end + 1)..];
                }
                (TokenTree::Group(group), _) => {
                    self.tokens(file, module, &Vec::from_iter(group.stream()));
                }
                (_, [name, body, after @ ..]) if is(first, "mod") => {
                    self.module(file, &[module, &[name.to_string()]].concat(), body);
                    tokens = after;
                }
                (_, [_, name, ..]) if is(first, "macro_rules") && !module.is_empty() => {
                    self.found
                        .origins
                        .entry(name.to_string())
                        .or_insert(module[0].clone());
                }
                _ if !module.is_empty()
                    && ["crate", "super", "self"].iter().any(|it| is(first, it)) =>
                {
                    let path = [std::slice::from_ref(first), &rest[..path_length(rest)]].concat();
                    tokens = &rest[path.len() - 1..];
                    // Without a further segment, this is `pub(crate)` or a receiver.
                    if path.len() > 1 || rest.first().is_some_and(|next| is(next, "as")) {
                        self.path(file, &module[0], module.len(), &path);
                    }
                }
                _ => {}
            }
        }
    }

    fn module(&mut self, file: &str, module: &[String], body: &TokenTree) {
        if let [name] = module {
            self.found.modules.push(name.clone());
            self.found.origins.insert(name.clone(), name.clone());
        }
        if let Some(tokens) = inside(body, Delimiter::Brace) {
            return self.tokens(file, module, &tokens);
        }
        let files = [".rs", "/mod.rs"].map(|end| module.join("/") + end);
        let text = files
            .iter()
            .find_map(|file| Some((file, (self.read)(file)?)));
        let (file, text) = text.unwrap_or_else(|| panic!("found neither of {files:?}"));
        self.tokens(file, module, &lexed(&text));
    }

    /// Follows a path or a tree of them, from a module `depth` levels below the root.
    fn path(&mut self, file: &str, from: &str, depth: usize, path: &[TokenTree]) {
        let Some(first) = path.first() else { return };
        if let Some(list) = inside(first, Delimiter::Brace) {
            return (list.split(|it| is(it, ","))).for_each(|it| self.path(file, from, depth, it));
        }
        let name = first.to_string();
        let depth = match &name[..] {
            "crate" => 0,
            "super" => depth - 1,
            "self" => depth,
            _ if depth > 0 => return,
            _ => return self.import(file, from, name),
        };
        match path {
            [_, colon, _, rest @ ..] if is(colon, ":") => self.path(file, from, depth, rest),
            _ if depth == 0 => self.import(file, from, name),
            _ => {}
        }
    }

    fn import(&mut self, file: &str, from: &str, name: String) {
        let (file, from, to) = (file.to_owned(), from.to_owned(), "crate".to_owned());
        self.found.imports.push(Import {
            file,
            name,
            from,
            to,
        });
    }
}

/// How many of these tokens are `::` and a segment, again and again.
fn path_length(tokens: &[TokenTree]) -> usize {
    let segments = tokens
        .chunks_exact(3)
        .take_while(|it| is(&it[0], ":") && is(&it[1], ":"));
    3 * segments.count()
}
