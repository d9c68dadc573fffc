using System.Text;
using System.Text.RegularExpressions;
using Erm.Certificates;
using Erm.Certify;
using Erm.Certify.Verdicts;
using FsCheck;
using FsCheck.Fluent;

namespace Erm.Tests.Duals;

/// <summary>Changes the integers of a run, which keeps it well-formed far more often than damage to its text.</summary>
public partial class DualFuzzTests
{
    private static readonly Gen<(int Place, string Value)[]> Edits = Gen.Choose(1, 3).SelectMany(count => Gen.Zip(
        Gen.Choose(0, 10_000),
        Gen.Elements("-1", "0", "1", "2", "3", "7", "60", "4096", "1048576", "2147483647", "9223372036854775807"))
        .ArrayOf(count));

    // Each false claim is a little above the optimum of the first instance, whose family the edits leave alone.
    [Theory]
    [InlineData("paper.json", "0.134054", "0.1346")]
    [InlineData("tight.json", "0.286552", "0.2877")]
    public void NoEditProvesMoreThanTheOptimum(string fixture, string claim, string falseClaim)
    {
        var original = File.ReadAllText(Repository.PathOf($"tests/fixtures/duals/accepted/{fixture}"));
        var accepted = 0;
        Seeded.ForAll(
            Edits.ToArbitrary(),
            edits =>
            {
                var text = edits.Aggregate(original, (edited, edit) =>
                {
                    var integers = Integer().Matches(edited, edited.IndexOf("instances", StringComparison.Ordinal));
                    var chosen = integers[edit.Place % integers.Count];
                    return edited.Remove(chosen.Index, chosen.Length).Insert(chosen.Index, edit.Value);
                });
                accepted += IsAccepted(text) ? 1 : 0;
                Assert.False(IsAccepted(text.Replace(claim, falseClaim, StringComparison.Ordinal)));
            },
            tests: 50);
        Assert.InRange(accepted, 1, 40);
    }

    /// <summary>Any exception but a refusal fails the test.</summary>
    private static bool IsAccepted(string text)
    {
        try
        {
            var file = CertificateFile.Parse("fuzz", Encoding.UTF8.GetBytes(text));
            return Audit.Check(file, CheckSettings.Quiet with { Threads = 1 }).Basis == Basis.Proved;
        }
        catch (RefusalException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"(?<=[\[,: ])-?[0-9]+")]
    private static partial Regex Integer();
}
