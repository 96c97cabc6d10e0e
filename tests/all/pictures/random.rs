//! Random drawings with looks. No engine makes them, so they stay the same when the engines change.

use fastrand::Rng;

use super::*;

pub const VERTICES: usize = 9;
const SHAPES: [&str; 10] = [
    "box",
    "rounded-box",
    "ellipse",
    "circle",
    "double-circle",
    "diamond",
    "triangle",
    "hexagon",
    "point",
    "plain",
];

fn label(rng: &mut Rng) -> String {
    format!("{}\n", "W".repeat(rng.usize(1..9))).repeat(rng.usize(1..3))
}

/// With misfits, loops, parallel edges and, in two of three rounds, shapes and edge labels.
pub fn random_picture(round: u64) -> (Solution, PictureOptions) {
    let rng = &mut Rng::with_seed(round);
    let with_look = |rng: &mut Rng, mut row: Value| {
        if !round.is_multiple_of(3) && rng.bool() {
            row["look"] = json!({"shape": SHAPES[rng.usize(..SHAPES.len())], "label": label(rng)});
        }
        row
    };
    let height = rng.u32(2..5);
    let layers: Vec<u32> = (0..VERTICES).map(|_| rng.u32(1..=height)).collect();
    let vertex = |(id, layer): (usize, &u32)| {
        let row = json!({"id": id.to_string(), "layer": layer, "x": rng.u32(..), "label": label(rng)});
        with_look(rng, row)
    };
    let vertices: Vec<Value> = layers.iter().enumerate().map(vertex).collect();
    let mut result = json!({
        "class": "fan-planar", "style": "unconstrained", "flow": "free", "directed": round.is_multiple_of(2),
        "drawing": {"vertices": vertices, "edges": [], "parallel_edges": [], "loops": []},
    });
    let verified = |result: &Value| read::result(result.to_string().as_bytes(), "random");

    let mut joined = Vec::new();
    for _ in 0..24 {
        let [source, target] = [(); 2].map(|()| rng.usize(..VERTICES));
        let pair = [source.min(target), source.max(target)];
        let mut edge = with_look(rng, json!({"source": source.to_string(), "target": target.to_string()}));
        let list = match joined.contains(&pair) {
            _ if source == target => "loops",
            true => "parallel_edges",
            false => "edges",
        };
        if list == "edges" {
            let (from, to) = (layers[source], layers[target]);
            let passed = (1..from.abs_diff(to)).map(|step| if from < to { from + step } else { from - step });
            edge["bends"] = passed.map(|layer| json!({"layer": layer, "x": rng.u32(..)})).collect();
            edge["misfit"] = (rng.usize(..12) == 0).into();
        }
        let mut larger = result.clone();
        larger["drawing"][list].as_array_mut().unwrap().push(edge);
        if verified(&larger).is_ok() {
            result = larger;
            joined.push(pair);
        }
    }
    (verified(&result).unwrap(), PictureOptions::new().with_left_to_right(rng.bool()))
}
