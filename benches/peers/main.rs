//! Times the runtime beside its peers: `cargo bench`, or `cargo bench -- recode` for one group.

mod any_base;
mod digit_set;
mod fixed_base;
mod hard_base;
mod multiply;
mod naf;
mod normalize;
mod race;
mod recode;
mod recognize;

fn main() {
    let groups: [(&str, fn()); 7] = [
        ("recognize", recognize::run),
        ("normalize", normalize::run),
        ("recode", recode::run),
        ("bases", any_base::run),
        ("hard", hard_base::run),
        ("sets", digit_set::run),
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
