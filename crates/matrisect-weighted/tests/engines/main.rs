//! The engines behind `auto`, against enumeration, each other and the verifier.

mod black_box;
mod corpus;
mod flow;
mod general;
mod scaling;
mod starts;
