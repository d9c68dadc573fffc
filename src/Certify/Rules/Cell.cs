namespace Erm.Certify.Rules;

/// <summary>A trapezoid over a strip. At each of its points from L to U, d(s, r) is at least the line Least.</summary>
/// <param name="Bottom">Its lower side.</param>
/// <param name="Top">Its upper side.</param>
/// <param name="Least">The bound.</param>
/// <param name="Error">Roughly what the bound gives away, in units. It only steers.</param>
/// <param name="IsTall">Halving its height promises more than halving the strip. It only steers.</param>
internal readonly record struct Cell(Cut Bottom, Cut Top, Cut Least, long Error, bool IsTall);
