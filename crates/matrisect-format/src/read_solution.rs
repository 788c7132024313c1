//! Reading a solution file, from this solver or another.

use super::extras::{self, Demands};
use super::goals::ProvedGoal;
use super::json::{Cursor, Parsed};
use super::solution::{Certificate, Obstacle, Rounding, Seconds};
use super::{FormatError, MAX_SOLUTION_DIGITS, SolutionFile, encoding};
use crate::{Collision, Decimal, DecimalSplit, Queries, Status};

impl SolutionFile {
    /// Parses a whole file, in UTF-8 or UTF-16. Only `objective`, `status` and `elements` are
    /// required, and unknown fields are passed over, since other solvers may add their own.
    ///
    /// # Errors
    /// If it is not JSON, or has a field that is repeated, missing or of the wrong kind.
    pub fn read(bytes: impl Into<Vec<u8>>) -> Result<Self, FormatError> {
        parse(&encoding::decode(bytes.into())?).map_err(|error| *error)
    }
}

fn parse(text: &str) -> Parsed<SolutionFile> {
    let mut document = Cursor::document(text)?;
    let (start, fields) = (document, document.fields()?);
    fields.check_version()?;
    if fields.get("elements").is_none() && fields.get("matroids").is_some() {
        return Err(start.error("this is an instance, where a solution is expected"));
    }
    let elements = fields.required("elements")?.naturals()?;
    let objective = extras::objective(&mut fields.required("objective")?)?;
    let status = fields.required("status")?.named("status", Status::ALL, Status::name)?;

    let mut file = SolutionFile::new(objective, status, elements);
    file.algorithm = fields.optional("algorithm", Cursor::string)?.unwrap_or_default().into();
    file.at_most = fields.optional("at_most", Cursor::natural)?;
    file.among = fields.optional("among", |it| Demands::read(&it.fields()?))?.unwrap_or_default();
    if status == Status::Infeasible {
        file.obstacle = fields.optional("obstacle", obstacle)?;
    }
    file.size = fields.optional("size", Cursor::natural)?.unwrap_or(file.size);
    file.weight = fields.optional("weight", number)?;
    file.bound = fields.optional("bound", number)?;
    file.certificate = fields.optional("certificate", certificate)?.unwrap_or_default();
    file.goals = fields.optional("goals", |list| list.list(ProvedGoal::read))?.unwrap_or_default();
    // These claim nothing, so another solver's own form of them is no reason to refuse its file.
    file.rounding = fields.optional("rounding", rounding).unwrap_or_default();
    file.queries = fields.optional("queries", queries).ok().flatten().unwrap_or_default();
    file.seconds = fields.optional("seconds", seconds).ok().flatten().unwrap_or_default();
    Ok(file)
}

/// A number, which may be in quotes.
#[inline]
pub(super) fn number(cursor: &mut Cursor<'_>) -> Parsed<Decimal> {
    let start = *cursor;
    if cursor.peek() != b'"' {
        return cursor.long_decimal(MAX_SOLUTION_DIGITS);
    }
    Decimal::parse(&cursor.string()?, MAX_SOLUTION_DIGITS).map_err(|_| start.expected("a number"))
}

fn obstacle(cursor: &mut Cursor<'_>) -> Parsed<Obstacle> {
    let fields = cursor.fields()?;
    let elements = fields.required("elements")?.naturals()?;
    let kinds = ["circuit", "forbidden", "limit"];
    let collision = match fields.required("kind")?.named("kind", &kinds, |name| name)? {
        "circuit" => {
            Collision::Circuit { matroid: fields.required("matroid")?.natural()?, elements }
        }
        "limit" => Collision::OverLimit { elements, limit: fields.required("limit")?.natural()? },
        _ => Collision::Forbidden { elements },
    };
    let reason = fields.optional("reason", Cursor::string)?.unwrap_or_default().into();
    Ok(Obstacle { collision, reason })
}

fn certificate(cursor: &mut Cursor<'_>) -> Parsed<Certificate> {
    let fields = cursor.fields()?;
    let cover = fields.optional("cover", Cursor::naturals)?;
    Ok(Certificate { cover, split: fields.optional("split", split)? })
}

pub(super) fn split(cursor: &mut Cursor<'_>) -> Parsed<DecimalSplit> {
    let fields = cursor.fields()?;
    let scale = number(&mut fields.required("scale")?)?;
    let shares = |name| fields.required(name)?.list(number);
    Ok(DecimalSplit::new(scale, shares("first")?, shares("second")?))
}

fn rounding(cursor: &mut Cursor<'_>) -> Parsed<Rounding> {
    let fields = cursor.fields()?;
    let unit = number(&mut fields.required("unit")?)?;
    Ok(Rounding { unit, error: number(&mut fields.required("error")?)? })
}

fn queries(cursor: &mut Cursor<'_>) -> Parsed<Queries> {
    let (fields, mut queries) = (cursor.fields()?, Queries::default());
    for (name, count) in [
        ("independence", &mut queries.independence),
        ("rank", &mut queries.rank),
        ("certificate", &mut queries.certificate),
        ("searches", &mut queries.searches),
        ("axioms", &mut queries.axioms),
    ] {
        *count = fields.optional(name, Cursor::natural)?.unwrap_or(0) as u64;
    }
    Ok(queries)
}

fn seconds(cursor: &mut Cursor<'_>) -> Parsed<Seconds> {
    let fields = cursor.fields()?;
    let time = |name| fields.optional(name, number).map(|time| time.unwrap_or_default().to_f64());
    Ok(Seconds { read: time("read")?, solve: time("solve")? })
}
