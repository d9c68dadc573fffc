using System.Reflection;
using System.Text.RegularExpressions;
using Erm.Certificates;
using Erm.Certify.Commands;
using Erm.CommandLine;
using Erm.CurveInput;
using Erm.Output;
using Rationals;

namespace Erm.Tests;

/// <summary>What a reviewer may take for granted of the checker's built assemblies.</summary>
public partial class TrustTests
{
    private static readonly Assembly[] Checker =
        [typeof(CertificateFile).Assembly, typeof(CertifyTool).Assembly, typeof(CurveFile).Assembly,
            typeof(Terminal).Assembly, typeof(Tool).Assembly];

    private static readonly Type[] Inexact = [typeof(double), typeof(float), typeof(Half), typeof(decimal)];

    private static IEnumerable<Type> CheckerTypes => Checker.SelectMany(assembly => assembly.GetTypes());

    [Fact]
    public void TheCheckerUsesNoFloatingPoint() => Assert.DoesNotContain(CheckerTypes, UsesFloatingPoint);

    [Theory]
    [InlineData(typeof(ConvertsOnTheStack))]
    [InlineData(typeof(ConvertsInALibrary))]
    public void FloatingPointWouldBeFound(Type sample) => Assert.True(UsesFloatingPoint(sample));

    [Fact]
    public void TheCheckerCallsNoNativeCode() => Assert.DoesNotContain(
        CheckerTypes.SelectMany(CompiledCode.Methods), method => method.Attributes.HasFlag(MethodAttributes.PinvokeImpl));

    [Fact]
    public void TheCheckerReferencesNeitherSolveNorASolver() => Assert.Equal(
        ["Erm.Certificates", "Erm.CommandLine", "Erm.CurveInput", "Erm.Output", "Newtonsoft.Json", "Rationals"],
        Checker.SelectMany(assembly => assembly.GetReferencedAssemblies())
            .Select(reference => reference.Name!)
            .Where(name => !name.StartsWith("System.", StringComparison.Ordinal))
            .Distinct()
            .Order());

    [Fact]
    public void OnlyEvalUsesTheLenientReader() => Assert.Equal(
        [typeof(EvalCommand)],
        typeof(CertifyTool).Assembly.GetTypes()
            .Where(type => CompiledCode.TypesUsed(type).Any(used => used.Assembly == typeof(CurveFile).Assembly))
            .Select(type => type.DeclaringType ?? type)
            .Distinct());

    private static bool UsesFloatingPoint(Type type) =>
        CompiledCode.TypesUsed(type).Intersect(Inexact).Any()
        || CompiledCode.Methods(type)
            .SelectMany(CompiledCode.Instructions).Any(step => FloatingCode().IsMatch(step.Code.Name!));

    [GeneratedRegex(@"\.r(4|8|\.un)$|^ckfinite$")]
    private static partial Regex FloatingCode();

    private static class ConvertsOnTheStack
    {
        public static int Third(int value) => (int)(value / 3.0);
    }

    private static class ConvertsInALibrary
    {
        public static Rational RoundTrip(Rational value) => (Rational)(double)value;
    }
}
