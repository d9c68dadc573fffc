using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>Lemma 29, at corners of the cube and inside it, with each input often as far out as it may be.</summary>
public class AffineTests
{
    // Sizes of a few units make the roundings matter, and zeros make the bounds sharp.
    private static readonly Gen<long> Units =
        from bits in Gen.Elements(0, 0, 2, 9, 15, 22, 26, 28)
        from value in Gen.Choose(-(1 << bits), 1 << bits)
        select bits == 0 ? 0L : value;

    private static readonly Gen<long[]> Forms =
        from centre in Gen.OneOf(Units, Gen.Choose(0, 1 << 29).Select(units => (long)units))
        from rest in Units.ArrayOf(7)
        select (long[])[centre, .. rest[..6], Math.Abs(rest[6])];

    private static readonly Arbitrary<(long[] X, long[] Y, Rational[] At)> Samples =
        Arb.From(from x in Forms from y in Forms from at in RuleCases.Signed.ArrayOf(5) select (x, y, at));

    [Fact]
    public void EachOperationEnclosesItsResultInIntegers() => Seeded.ForAll(Samples, Encloses<FixedPoint>, tests: 1500);

    [Fact]
    public void EachOperationEnclosesItsResultInFractions() => Seeded.ForAll(Samples, Encloses<ExactNumber>, 150);

    [Fact]
    public void AnIntegerProductAllowsAllThatTheExactOneDoes() => Seeded.ForAll(Samples, sample =>
    {
        var (x, y, at) = sample;
        var exact = Form<ExactNumber>(x) * Form<ExactNumber>(y);
        (Form<FixedPoint>(x) * Form<FixedPoint>(y)).AssertEncloses(exact.At(at), at);
    }, tests: 1000);

    [Fact]
    public void ConstantsAndLinesAreEnclosed() => Seeded.ForAll(Samples, sample =>
    {
        var (from, to, at) = (sample.X[0], sample.Y[0], sample.At);
        Affine<FixedPoint>.Of(at[4] / 3).AssertEncloses(at[4] / 3, at);
        Affine<FixedPoint>.Across(from, to).AssertEncloses(new StripLine(from, to).At((at[0] + 1) / 2), at);
        Affine<FixedPoint>.Between(new(Math.Min(from, to)), new(Math.Max(from, to)))
            .AssertEncloses(new StripLine(from, to).At((at[3] + 1) / 2), at);
    }, tests: 300);

    [Fact]
    public void AnOverflowThrows() =>
        Assert.Throws<OverflowException>(() => new FixedPoint(128 * FixedPoint.One) * new FixedPoint(FixedPoint.One));

    private static Affine<T> Form<T>(long[] units)
        where T : struct, IScalar<T>
    {
        var part = Array.ConvertAll(units, T.OfUnits);
        return new(part[0], part[1], part[2], part[3], part[4], part[5], part[6], part[7]);
    }

    private static void Encloses<T>((long[] X, long[] Y, Rational[] At) sample)
        where T : struct, IScalar<T>
    {
        var (first, second, at) = (Form<T>(sample.X), Form<T>(sample.Y), sample.At);
        var (x, y) = (first.At(at), second.At(at[0], at[1], at[2], at[4]));
        var clamped = Exact.Min(1, Exact.Max(0, x));
        (first + second).AssertEncloses(x + y, at);
        (first - second).AssertEncloses(x - y, at);
        (3 * -first).AssertEncloses(-3 * x, at);
        (second.Centre * first).AssertEncloses(second.Centre.Value() * x, at);
        (first * second).AssertEncloses(x * y, at);
        Affine<T>.Sweep(first, second).AssertEncloses(ExactLine.Along(x, y, (at[1] + 1) / 2), at);
        Affine<T>.Max(first, second).AssertEncloses(Exact.Max(x, y), at);
        Affine<T>.Min(first, second).AssertEncloses(Exact.Min(x, y), at);
        first.Positive.AssertEncloses(Exact.Max(0, x), at);
        first.Clamped().AssertEncloses(clamped, at);
        (x == clamped ? first.Within(1) : first).AssertEncloses(x, at);
        Affine<T>.Fraction(first, second).AssertEncloses(x >= y ? 1 : x <= 0 ? 0 : x / y, at);
        if (second.Least.Units > 0)
        {
            Affine<T>.Quotient(first, second).AssertEncloses(x / y, at);
        }

        Assert.True(first.Least.Value() <= x && x <= first.Most.Value());
        Assert.True(first.Below.At(at) <= x && x <= first.Above.At(at));
        Assert.True(ExactLine.Along(first.LineBelow(-1).Value(), first.LineBelow(1).Value(), (at[0] + 1) / 2) <= x);
        Rational Across(int tau) => first.At(tau, at[1], at[2], at[3]);
        Assert.True(first.LeastMean.Value() <= (Across(-1) + (4 * Across(0)) + Across(1)) / 6);
        if (x == clamped)
        {
            Assert.InRange(first.BelowWithinOne.At(at), 0, x);
            Assert.InRange(first.AboveWithinOne.At(at), x, 1);
        }

        // Each error may take another sign on each half of λ's range. Simpson's rule is exact on a half.
        Rational Half(int side)
        {
            Rational Product(Rational lambda) => first.At(at[0], at[1], lambda, side < 0 ? at[3] : -at[3])
                * second.At(at[0], at[1], lambda, side < 0 ? at[4] : at[2]);
            return (Product(0) + (4 * Product(new Rational(side, 2))) + Product(side)) / 12;
        }

        Affine<T>.MeanOfProduct(first, second).AssertEncloses(Half(-1) + Half(1), at);
    }
}
