using Erm.Certify.Programs;
using Rationals;

namespace Erm.Tests.Milp;

public class QuadratureTests
{
    [Fact]
    public void OnlyTheCutsInsideTheRangeCount() => Assert.Equal(
        new Rational(41, 2),
        Quadrature.Integral(t => t < -1 ? 100 : Rational.Abs(t * t * t), -1, 3, 4, 0, -2, -5, 7));
}
