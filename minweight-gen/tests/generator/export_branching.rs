//! Measures the branching map off its picture.

use minweight_gen::Config;
use minweight_gen::export::branching_svg;

fn picture(base: &str) -> String {
    branching_svg(&Config::parse(base).unwrap().resolve().unwrap()).unwrap()
}

/// The coordinates of the paths drawn with `look`.
fn paths(svg: &str, look: &str) -> Vec<Vec<f64>> {
    let coordinates = |line: &str| {
        let pieces = line
            .split('"')
            .nth(1)
            .unwrap()
            .split([' ', 'M', 'L', 'H', 'V']);
        pieces.filter_map(|piece| piece.parse().ok()).collect()
    };
    let lines = svg.lines().filter(|line| line.starts_with("<path"));
    lines
        .filter(|line| line.contains(look))
        .map(coordinates)
        .collect()
}

#[test]
fn the_golden_picture_shows_the_papers_theorem() {
    let svg = picture("golden");
    let beta = (1.0 + 5f64.sqrt()) / 2.0;
    let [low, middle, high] = [beta, 2.0, 2.0 * beta].map(|top| top / (beta * beta + 1.0));
    let branches = paths(&svg, r#"stroke-width="3""#);
    assert_eq!(branches.len(), 3);
    let scale = branches[2][2] / high;
    let expected = [
        (-1.0, -high, -low),
        (0.0, -middle, middle),
        (1.0, low, high),
    ];
    for (drawn, (digit, from, to)) in branches.iter().zip(expected) {
        let points = [from, digit - beta * from, to, digit - beta * to];
        for (drawn, point) in drawn.iter().zip(points) {
            assert!((drawn - point * scale).abs() < 0.2, "{digit}: {drawn}");
        }
    }
    for label in [
        "z₁ = (2β − 1)/5 ≈ 0.4472",
        "z₂ = (−2β + 6)/5 ≈ 0.5528",
        "z₃ = (4β − 2)/5 ≈ 0.8944",
    ] {
        assert!(svg.contains(label), "{label}");
    }
    assert_eq!(paths(&svg, "#ececec").len(), 2);
    assert!(!svg.contains("Dashed"));
}

#[test]
fn branches_stay_in_the_frame_and_labels_apart() {
    for (base, digits) in [
        ("tribonacci", 3),
        ("plastic", 3),
        ("x - 2", 3),
        ("x - 41", 41),
    ] {
        let svg = picture(base);
        let half = paths(&svg, r#"fill="none""#)[0][2];
        let branches = paths(&svg, r#"stroke-width="1.5""#);
        assert_eq!(branches.len(), digits);
        assert!(branches.concat().iter().all(|place| place.abs() <= half));

        let labels = svg.lines().filter(|line| line.contains("\"middle\""));
        let place = |line: &str| line.split('"').nth(1).unwrap().parse().unwrap();
        let mut places: Vec<f64> = labels.map(place).collect();
        places.sort_by(f64::total_cmp);
        assert!(places.len() > digits, "{base}");
        assert!(places.windows(2).all(|pair| pair[1] - pair[0] > 30.0));
    }
}

#[test]
fn an_interval_with_gaps_is_not_drawn_solid() {
    let svg = picture("tribonacci");
    let (solid, dashed) = (r#"stroke-width="3""#, r#"stroke-width="1.5""#);
    assert!(paths(&svg, dashed)[2][0] < paths(&svg, solid)[2][0]);
    assert!(svg.contains("Dashed"));
}

#[test]
fn a_one_sided_digit_set_has_no_ticks_on_the_other_side() {
    let zeckendorf = Config::parse("golden").unwrap().alphabet([0, 1]);
    let svg = branching_svg(&zeckendorf.resolve().unwrap()).unwrap();
    let ticks = paths(&svg, r#"stroke-dasharray="2 3""#);
    // The branches of the greedy map meet at 1/β, and end at 1.
    assert_eq!(ticks.len(), 2);
    assert!((ticks[0][0] / ticks[1][0] - 0.618).abs() < 0.002);
}
