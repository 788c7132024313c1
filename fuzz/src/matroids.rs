//! Every family and wrapper, as a file's text and as a table made from the bare definition.

use crate::{Choices, ENUMERABLE, members};

/// Larger than any minor of the small matrices drawn here, so it stands in for the rationals.
const LARGE_PRIME: i128 = (1 << 61) - 1;

pub(crate) struct Drawn {
    pub(crate) text: String,
    /// The rank of every subset. It is empty if there are too many.
    pub(crate) ranks: Vec<usize>,
}

impl Drawn {
    /// The matroid in which a set is independent if `allows` holds for all its non-empty subsets.
    fn new(size: usize, text: String, allows: impl Fn(usize) -> bool) -> Self {
        let mut ranks = Vec::new();
        for set in 0..if size <= ENUMERABLE { 1 << size } else { 0 } {
            let (mut least, mut most) = (count(set), 0);
            for element in members(set) {
                let rank = ranks[set ^ 1 << element];
                (least, most) = (least.min(rank), most.max(rank));
            }
            ranks.push(if least + 1 == count(set) && allows(set) { count(set) } else { most });
        }
        Self { text, ranks }
    }

    pub(crate) fn is_independent(&self, set: usize) -> bool {
        self.ranks[set] == count(set)
    }
}

fn count(set: usize) -> usize {
    set.count_ones() as usize
}

fn mask<'a>(elements: impl IntoIterator<Item = &'a usize>) -> usize {
    elements.into_iter().fold(0, |set, element| set | 1 << element)
}

/// A matroid on `size` elements inside at most `depth` wrappers.
pub(crate) fn draw(choices: &mut Choices, size: usize, depth: usize) -> Drawn {
    match choices.below(if depth == 0 { 11 } else { 18 }) {
        0 | 1 => partition(choices, size),
        2 | 3 => counted(choices, size, "graphic"),
        4 => counted(choices, size, "bicircular"),
        5 => counted(choices, size, "sparsity"),
        6 => laminar(choices, size),
        7 => transversal(choices, size),
        8 => gammoid(choices, size),
        9 => linear(choices, size),
        10 => {
            let rank = choices.below(size + 2);
            let text = format!(r#"{{"type":"uniform","size":{size},"rank":{rank}}}"#);
            Drawn::new(size, text, |set| count(set) <= rank)
        }
        11 if size <= ENUMERABLE => listed(choices, size, depth - 1),
        11..=13 => {
            let of = draw(choices, size, depth - 1);
            let text = format!(r#"{{"type":"dual","of":{}}}"#, of.text);
            let all = of.ranks.len().saturating_sub(1);
            Drawn::new(size, text, |set| of.ranks[all ^ set] == of.ranks[all])
        }
        14 => {
            let (rank, of) = (choices.below(size + 2), draw(choices, size, depth - 1));
            let text = format!(r#"{{"type":"truncation","rank":{rank},"of":{}}}"#, of.text);
            Drawn::new(size, text, |set| count(set) <= rank && of.is_independent(set))
        }
        15 => minor(choices, size, depth - 1),
        16 => {
            let low = choices.below(size + 1);
            let [a, b] = [low, size - low].map(|size| draw(choices, size, depth - 1));
            let text = format!(r#"{{"type":"direct-sum","of":[{},{}]}}"#, a.text, b.text);
            Drawn::new(size, text, |set| {
                a.is_independent(set % (1 << low)) && b.is_independent(set >> low)
            })
        }
        _ => {
            let parts: Vec<_> =
                (0..=choices.below(3)).map(|_| draw(choices, size, depth - 1)).collect();
            let texts: Vec<_> = parts.iter().map(|part| part.text.as_str()).collect();
            let text = format!(r#"{{"type":"union","of":[{}]}}"#, texts.join(","));
            // The matroid union theorem.
            Drawn::new(size, text, |set| {
                count(set) <= parts.iter().map(|part| part.ranks[set]).sum()
            })
        }
    }
}

fn partition(choices: &mut Choices, size: usize) -> Drawn {
    let blocks = 1 + choices.below(size);
    let (stated, block_of) = (choices.one_in(2), choices.numbers(size, blocks));
    let capacities = if stated { choices.numbers(blocks, 5) } else { vec![1; blocks] };
    let field = if stated { format!(r#","capacities":{capacities:?}"#) } else { String::new() };
    Drawn::new(size, format!(r#"{{"type":"partition","block_of":{block_of:?}{field}}}"#), |set| {
        let load = |block| members(set).filter(|&element| block_of[element] == block).count();
        (0..blocks).all(|block| load(block) <= capacities[block])
    })
}

/// The families in which edges on v vertices number at most kv − l.
fn counted(choices: &mut Choices, size: usize, family: &str) -> Drawn {
    let (k, l, fields) = match family {
        "graphic" => (1, 1, String::new()),
        "bicircular" => (1, 0, String::new()),
        _ => {
            let k = 1 + choices.below(3);
            let l = choices.below(2 * k);
            (k, l, format!(r#","k":{k},"l":{l}"#))
        }
    };
    let (vertices, stride) = (1 + choices.below(size + 1), choices.pick(&[1, 1, 1 << 40]));
    let ends = choices.numbers(2 * size, vertices);
    let edges: Vec<_> = ends.chunks(2).map(|ends| [ends[0] * stride, ends[1] * stride]).collect();
    Drawn::new(size, format!(r#"{{"type":"{family}","edges":{edges:?}{fields}}}"#), |set| {
        let touched = mask(members(set).flat_map(|edge| &ends[2 * edge..][..2]));
        count(set) + l <= k * count(touched)
    })
}

fn laminar(choices: &mut Choices, size: usize) -> Drawn {
    let (order, mut spans) = (choices.order(size), Vec::<[usize; 3]>::new());
    for _ in 0..choices.below(size + 2) {
        let from = choices.below(size + 1);
        let to = from + choices.below(size + 1 - from);
        let crosses = |&[a, b, _]: &[usize; 3]| {
            (a < from && from < b && b < to) || (from < a && a < to && to < b)
        };
        if !spans.iter().any(crosses) {
            spans.push([from, to, choices.below(to - from + 2)]);
        }
    }
    let entry = |&[from, to, capacity]: &[usize; 3]| {
        format!(r#"{{"elements":{:?},"capacity":{capacity}}}"#, &order[from..to])
    };
    let sets = spans.iter().map(entry).collect::<Vec<_>>().join(",");
    Drawn::new(size, format!(r#"{{"type":"laminar","size":{size},"sets":[{sets}]}}"#), |set| {
        spans.iter().all(|&[from, to, capacity]| count(set & mask(&order[from..to])) <= capacity)
    })
}

fn transversal(choices: &mut Choices, size: usize) -> Drawn {
    let slots = 1 + choices.below(size);
    let mut of_one = |_| {
        let degree = choices.below(4);
        choices.numbers(degree, slots)
    };
    let neighbors: Vec<_> = (0..size).map(&mut of_one).collect();
    // Hall's condition.
    Drawn::new(size, format!(r#"{{"type":"transversal","neighbors":{neighbors:?}}}"#), |set| {
        count(set) <= count(mask(members(set).flat_map(|element| &neighbors[element])))
    })
}

fn gammoid(choices: &mut Choices, size: usize) -> Drawn {
    let vertices = 1 + choices.below(if size <= ENUMERABLE { 7 } else { size });
    let arcs: Vec<_> =
        (0..choices.below(3 * vertices)).map(|_| choices.numbers(2, vertices)).collect();
    let (sources, vertex_of) = (choices.subset(vertices), choices.numbers(size, vertices));
    let cut_off = |cut: usize| {
        let step = |reached: usize, _| {
            let leaving = arcs.iter().filter(|arc| reached >> arc[0] & 1 == 1);
            reached | mask(leaving.map(|arc| &arc[1])) & !cut
        };
        let reached = (0..vertices).fold(mask(&sources) & !cut, step);
        (0..size).filter(|&e| reached >> vertex_of[e] & 1 == 0).map(|e| 1 << e).sum::<usize>()
    };
    let cuts: Vec<_> =
        (0..if size <= ENUMERABLE { 1 << vertices } else { 0 }).map(cut_off).collect();
    let fields = format!(r#""arcs":{arcs:?},"sources":{sources:?},"vertex_of":{vertex_of:?}"#);
    // Menger's theorem.
    Drawn::new(size, format!(r#"{{"type":"gammoid",{fields}}}"#), |set| {
        cuts.iter().enumerate().all(|(cut, behind)| count(set & behind) <= count(cut))
    })
}

fn linear(choices: &mut Choices, size: usize) -> Drawn {
    let primes = ["2", "3", "101", "2147483647", "9223372036854775783"];
    let field = choices.pick(&[&primes[..], &[r#""rational""#, r#""real""#]].concat());
    let exact = field != r#""real""#;
    let height = 1 + choices.below(if size > ENUMERABLE && exact { size / 2 } else { 5 });
    let (sparse, fractions) = (choices.one_in(2), choices.one_in(2) && field.contains("rational"));
    let columns: Vec<Vec<_>> =
        (0..size).map(|_| (0..height).map(|_| choices.signed(2)).collect()).collect();
    let write = |(index, column): (usize, &Vec<i64>)| {
        let rows: Vec<_> = (0..height).filter(|&row| !sparse || column[row] != 0).collect();
        // Scaling rows and columns changes no dependence.
        let value = |&row: &usize| match column[row] {
            value if fractions => format!(r#""{value}{}/{}""#, "0".repeat(row % 3 * 11), index + 1),
            value => value.to_string(),
        };
        let values = rows.iter().map(value).collect::<Vec<_>>().join(",");
        if sparse {
            format!(r#"{{"rows":{rows:?},"values":[{values}]}}"#)
        } else {
            format!("[{values}]")
        }
    };
    let text = columns.iter().enumerate().map(write).collect::<Vec<_>>().join(",");
    let prime = field.parse().unwrap_or(LARGE_PRIME);
    Drawn::new(size, format!(r#"{{"type":"linear","field":{field},"columns":[{text}]}}"#), |set| {
        let mut pivots: Vec<(usize, Vec<i128>)> = Vec::new();
        members(set).all(|element| {
            let mut column: Vec<_> =
                columns[element].iter().map(|&x| i128::from(x).rem_euclid(prime)).collect();
            for (row, pivot) in &pivots {
                let factor = column[*row];
                for (x, y) in column.iter_mut().zip(pivot) {
                    *x = (*x * pivot[*row] - y * factor).rem_euclid(prime);
                }
            }
            let row = column.iter().position(|&x| x != 0);
            row.map(|row| pivots.push((row, column))).is_some()
        })
    })
}

/// Another matroid, given by its bases or by its circuits.
fn listed(choices: &mut Choices, size: usize, depth: usize) -> Drawn {
    let (list, of) = (choices.pick(&["bases", "circuits"]), draw(choices, size, depth));
    let belongs = |&set: &usize| match list {
        "bases" => of.is_independent(set) && count(set) == of.ranks[(1 << size) - 1],
        _ => !of.is_independent(set) && members(set).all(|e| of.is_independent(set ^ 1 << e)),
    };
    let sets: Vec<Vec<_>> =
        (0..1 << size).filter(belongs).map(|set| members(set).collect()).collect();
    Drawn { text: format!(r#"{{"type":"{list}","size":{size},"{list}":{sets:?}}}"#), ..of }
}

fn minor(choices: &mut Choices, size: usize, depth: usize) -> Drawn {
    let gone = choices.below(ENUMERABLE.checked_sub(size).unwrap_or(4) + 1);
    let (mut delete, deleted) = (choices.order(size + gone), choices.below(gone + 1));
    let mut kept = delete.split_off(gone);
    let contract = delete.split_off(deleted);
    kept.sort_unstable();
    let of = draw(choices, size + gone, depth);
    let fields = format!(r#""delete":{delete:?},"contract":{contract:?},"of":{}"#, of.text);
    Drawn::new(size, format!(r#"{{"type":"minor",{fields}}}"#), |set| {
        let (inside, under) = (mask(members(set).map(|element| &kept[element])), mask(&contract));
        of.ranks[inside | under] == count(set) + of.ranks[under]
    })
}
