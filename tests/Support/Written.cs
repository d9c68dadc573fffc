using System.Text.Json;
using Erm.Certificates;
using Erm.Output;
using Rationals;

namespace Erm.Tests;

/// <summary>Rules and curves from short texts.</summary>
internal static class Written
{
    public static Rational Number(string text) => ExactText.Parse(text, () => text);

    /// <summary>Reads "1,1.8;.94" as weights and a discount, and "3" as ERM on three samples.</summary>
    public static Rule Rule(string text) => text.Split(';') is [var weights, var discount]
        ? Certificates.Rule.Create([.. weights.Split(',').Select(Number)], Number(discount), part => part)
        : Certificates.Rule.ErmOn((int)Number(text));

    public static Guarantee Regular(string rule) => new(Rule(rule), DistributionClass.Regular);

    public static Guarantee Mhr(string rule) => new(Rule(rule), DistributionClass.Mhr);

    /// <summary>Reads "0,0 1/2,1 1,0".</summary>
    public static SampleCurve Curve(string text) =>
        SampleCurve.Through(Pairs(text).Select(pair => new CurvePoint(Number(pair[0]), Number(pair[1]))));

    /// <summary>A certificate of kind rule-witness.</summary>
    public static string Witness(string rule, string claim, string curve) =>
        $$"""{"format":"erm-certificate/1","kind":"rule-witness","claim":"{{claim}}","rule":{{Rule(rule).Json()}},"""
        + $"\"curve\":{JsonSerializer.Serialize(Pairs(curve))}}}";

    private static IEnumerable<string[]> Pairs(string text) => text.Split(' ').Select(point => point.Split(','));
}
