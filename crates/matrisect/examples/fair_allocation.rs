//! Sharing out seats in courses, when a student values a bundle by its rank in a matroid.
//!
//! An element gives one course to one student. The students' matroids laid end to end meet one
//! seat for each course, and a largest common set has the most welfare. Capping every student at
//! one level, and raising it step by step from the last allocation, also makes the shares as even
//! as they can be, since an augmentation never takes rank away from anyone.

use matrisect::families::{DirectSum, Truncation};
use matrisect::{Options, Partition, Solver};

const COURSES: [&str; 6] = ["algebra", "botany", "chemistry", "drawing", "ethics", "french"];
/// The hour at which each course meets. Nobody gains from two at once.
const HOURS: [usize; 6] = [1, 2, 3, 4, 4, 5];
/// The courses that each student would take.
const WISHES: [&[usize]; 3] = [&[0, 1, 2, 3, 4, 5], &[0, 1, 3], &[0, 3, 4]];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut valuations = Vec::new();
    for wishes in WISHES {
        // Block 0 has no room, and takes the courses that the student does not want.
        let block = |course| if wishes.contains(&course) { HOURS[course] } else { 0 };
        let blocks: Vec<_> = (0..COURSES.len()).map(block).collect();
        valuations.push(Partition::with_capacities(blocks, [0, 1, 1, 1, 1, 1])?);
    }
    let course_of = |element| element % COURSES.len();
    let seats =
        Partition::new((0..WISHES.len() * COURSES.len()).map(course_of).collect::<Vec<_>>());

    let mut allocation = Vec::new();
    for level in 1..=COURSES.len() {
        let students = DirectSum::new(valuations.iter().map(|it| Truncation::new(it, level)))?;
        let options = Options::new().warm_start(&allocation);
        allocation = Solver::new().options(options).solve(&students, &seats)?.elements().to_vec();
    }

    for student in 0..WISHES.len() {
        let own = allocation.iter().filter(|&&element| element / COURSES.len() == student);
        let bundle: Vec<_> = own.map(|&element| COURSES[course_of(element)]).collect();
        println!("student {student}: {}", bundle.join(", "));
        assert_eq!(bundle.len(), 2);
    }
    Ok(())
}
