//! Fitting a power law.

/// The slope of the least-squares line through the logarithms of the points. `None` unless they
/// have two different positions.
///
/// ```
/// let fitted = matrisect_sweep::exponent([10.0, 40.0, 300.0].map(|x: f64| (x, 7.0 * x.powf(0.75))));
/// assert!((fitted.unwrap() - 0.75).abs() < 1e-9);
/// assert_eq!(matrisect_sweep::exponent([(3.0, 1.0), (3.0, 2.0)]), None);
/// ```
pub fn exponent(points: impl IntoIterator<Item = (f64, f64)>) -> Option<f64> {
    common_exponent([points])
}

/// The one slope that best fits several lines, each with a constant factor of its own.
pub(crate) fn common_exponent(
    lines: impl IntoIterator<Item: IntoIterator<Item = (f64, f64)>>,
) -> Option<f64> {
    let (mut spread, mut covariance) = (0.0, 0.0);
    for line in lines {
        let logarithms = Vec::from_iter(line.into_iter().map(|(x, y)| (x.ln(), y.ln())));
        let mean = logarithms.iter().map(|(x, _)| x).sum::<f64>() / logarithms.len() as f64;
        for (x, y) in logarithms {
            spread += (x - mean) * (x - mean);
            covariance += (x - mean) * y;
        }
    }
    Some(covariance / spread).filter(|slope| spread > 1e-3 && slope.is_finite())
}
