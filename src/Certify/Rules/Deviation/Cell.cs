namespace Erm.Certify.Rules.Deviation;

/// <summary>
/// A trapezoid over a strip. At each of its points from L to U, d(s, r)·G′(s) is at least the line Least.
/// </summary>
internal readonly record struct Cell(StripLine Bottom, StripLine Top, StripLine Least);
