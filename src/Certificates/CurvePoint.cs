using Rationals;

namespace Erm.Certificates;

/// <summary>A vertex of a revenue curve: revenue R at quantile Q.</summary>
internal readonly record struct CurvePoint(Rational Q, Rational R);
