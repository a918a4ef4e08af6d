//! Both strategies against the brute-force hull, and against each other where that is too slow.

use hull3d_quick::{Hull, Instructions, Options, Strategy, Threads, Workspace};
use hull3d_testkit::{Family, brute_force, cases};

fn build(points: &[[f64; 3]], options: Options) -> Hull {
    Workspace::new(options).build(points).unwrap()
}

fn assert_is_brute_force(points: &[[f64; 3]], workspaces: &mut [Workspace], name: &str) {
    let answer = brute_force(points);
    for workspace in workspaces {
        let hull = workspace.build(points).unwrap();
        let faces: Vec<Vec<_>> = hull.faces().map(|face| face.indices().collect()).collect();
        assert_eq!(hull.dimension().number().map(usize::from), answer.dimension, "{name}");
        assert_eq!((hull.vertices(), &faces), (&answer.vertices[..], &answer.faces), "{name}");
    }
}

fn workspaces() -> [Workspace; 3] {
    let farthest = Options::new().strategy(Strategy::Farthest);
    [farthest, farthest.instructions(Instructions::Scalar), farthest.strategy(Strategy::Walk)]
        .map(Workspace::new)
}

#[test]
fn the_cases_match_brute_force() {
    let mut workspaces = workspaces();
    for case in cases() {
        assert_is_brute_force(&case.points, &mut workspaces, &case.name);
    }
}

#[test]
fn small_hard_inputs_match_brute_force() {
    let mut workspaces = workspaces();
    for family in Family::ALL {
        for (seed, count) in (0..).zip([0, 1, 2, 3, 4, 5, 6, 8, 11, 15, 20, 30, 45]) {
            let name = format!("{} with {count} points", family.name());
            assert_is_brute_force(&family.generate(count, seed), &mut workspaces, &name);
        }
    }
}

#[test]
fn the_strategies_agree_on_larger_inputs() {
    let plain = Options::new().threads(Threads::One).instructions(Instructions::Scalar);
    for family in Family::ALL {
        let points = family.generate(1500, 7);
        let expected = build(&points, plain.strategy(Strategy::Farthest));
        for strategy in [Strategy::Farthest, Strategy::Walk] {
            let hull = build(&points, Options::new().strategy(strategy));
            assert!(hull == expected, "{} by {strategy:?}", family.name());
        }
    }
}
