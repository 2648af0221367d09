//! Times the runtime beside its peers: `cargo bench`, or `cargo bench -- recode` for one group.

mod fixed_base;
mod multiply;
mod normalize;
mod race;
mod recode;
mod recognize;

fn main() {
    let groups: [(&str, fn()); 4] = [
        ("recognize", recognize::run),
        ("normalize", normalize::run),
        ("recode", recode::run),
        ("multiply", multiply::run),
    ];
    let wanted: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    for (name, run) in groups {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            run();
        }
    }
}
