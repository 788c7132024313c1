//! The engines behind `auto`, against enumeration, each other and the verifier.

mod corpus;
mod flow;
mod frugal;
mod general;
mod scaling;
mod starts;
