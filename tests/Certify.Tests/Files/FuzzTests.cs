using System.Text;
using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Erm.Certify;
using Erm.Certify.Verdicts;
using Erm.Output;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests;

/// <summary>
/// Damages valid certificates. The checker must refuse the result in good order, or accept only what is true.
/// </summary>
public class FuzzTests
{
    // α lies strictly between these, by certificates/record.
    private static readonly Rational FalseAsLower = new(6103, 10_000);
    private static readonly Rational FalseAsUpper = new(6099, 10_000);

    private static readonly string[] Tokens =
    [
        "", "0", "1", "9", "-", ".", "/", "e9", "e-999", ",", "[", "]", "{", "}", "\"", "\\", ":", " ", "\0", "é", "null",
        "NaN", "1048576", "99999999999999999999", "[0,0],", "[1048576,1048576],", "{\"peak\":1},",
        "{\"anchors\":[]},", "3,",
    ];

    private static readonly Gen<(int Place, int Dropped, string Inserted)> Edits =
        from place in Gen.Choose(0, 10_000)
        from dropped in Gen.Elements(0, 0, 1, 1, 2, 7)
        from inserted in Gen.Elements(Tokens)
        select (place, dropped, inserted);

    private static readonly Gen<long> Steps = Gen.OneOf(
        Gen.Elements(0, 1, Grid.One / 2, Grid.One - 1, Grid.One), Gen.Choose(0, Grid.One)).Select(steps => (long)steps);

    [Theory]
    [InlineData("v1-tree-with-anchors.json", "0.3", "0.6103")]
    [InlineData("v1-tree-with-summary.json", "7/25", "7/11")]
    [InlineData("../duals/accepted/tree.json", "0.3", "0.6103")]
    [InlineData("v1-witness.json", "0.6104", "0.6099")]
    [InlineData("v1-witness-scaled.json", "0.6104", "0.6099")]
    [InlineData("../rule-witnesses/v1-erm-3.json", "0.6579", "0.6349")]
    [InlineData("../rule-trees/v1-erm-3.json", "0.35", "0.6413")]
    public void DamagedTextNeverCrashesOrProvesAFalsehood(string fixture, string trueClaim, string falseClaim)
    {
        var original = File.ReadAllText(FixtureTests.PathOf("accepted", fixture));
        var accepted = 0;
        Seeded.ForAll(
            Gen.Zip(Gen.Elements(trueClaim, falseClaim), Gen.Choose(1, 3).SelectMany(count => Edits.ListOf(count)))
                .ToArbitrary(),
            sample =>
            {
                var text = original.Replace($"\"{trueClaim}\"", $"\"{sample.Item1}\"", StringComparison.Ordinal);
                foreach (var (place, dropped, inserted) in sample.Item2)
                {
                    var at = place % text.Length;
                    text = text.Remove(at, Math.Min(dropped, text.Length - at)).Insert(at, inserted);
                }

                if (FindingOrRefusal(text) is { } finding)
                {
                    accepted++;
                    var (tooHigh, tooLow) = FalseBounds(finding.Subject);
                    Assert.True(finding.Side == Side.Lower ? finding.Bound < tooHigh : finding.Bound > tooLow);
                }
            },
            tests: 2000);

        // Some damage is harmless, which shows that the fuzzing reaches past the reader.
        Assert.InRange(accepted, 1, 1000);
    }

    [Fact]
    public void EveryTruncationIsRefused()
    {
        var text = File.ReadAllText(FixtureTests.PathOf("accepted", "v1-tree-with-summary.json")).TrimEnd();
        Assert.All(Enumerable.Range(0, text.Length), length => Assert.Null(FindingOrRefusal(text[..length])));
    }

    [Fact]
    public void ARandomCompleteTreeProvesZeroAndNeverAFalsehood() => Seeded.ForAll(
        Trees(7).ToArbitrary(),
        tree =>
        {
            Assert.NotNull(FindingOrRefusal(TreeText(0, tree)));
            Assert.Null(FindingOrRefusal(TreeText(FalseAsLower, tree)));
        });

    // Damage may make another rule. Those for ERM on three samples are by certificates/rules.
    private static (Rational Lower, Rational Upper) FalseBounds(Subject subject) =>
        subject == Subject.Alpha ? (FalseAsLower, FalseAsUpper)
        : subject == Written.Regular("3") ? (Written.Number("0.6413"), Written.Number("0.6349"))
        : (1, 0);

    private static string TreeText(Rational claim, List<TreeNode> tree) =>
        CertificateText.Compose(LowerCertificate.Kind, claim, writer => writer.TreeMember("tree", tree));

    private static Gen<List<TreeNode>> Trees(int depth, long low = 0, long high = Grid.One)
    {
        var leaves = Gen.Choose(0, 4).Select(precision => new List<TreeNode> { new TreeNode.Leaf(precision) });
        return depth == 0 ? leaves :
            from point in Gen.Zip(Steps, Steps)
            from onPeak in Gen.Elements(true, false).Select(wanted => wanted && low < point.Item1 && point.Item1 < high)
            from first in Gen.Choose(0, depth - 1).SelectMany(less => Trees(less, low, onPeak ? point.Item1 : high))
            from second in Trees(depth - 1, onPeak ? point.Item1 : low, high)
            let split = onPeak
                ? (TreeNode)new TreeNode.PeakSplit(point.Item1)
                : new TreeNode.ValueSplit(new(point.Item1, point.Item2))
            select first.Concat(second).Prepend(split).ToList();
    }

    /// <summary>Any exception but a refusal fails the test.</summary>
    private static Finding? FindingOrRefusal(string text)
    {
        try
        {
            return Audit.Check(
                CertificateFile.Parse("fuzz", Encoding.UTF8.GetBytes(text)), CheckSettings.Quiet with { Threads = 1 });
        }
        catch (RefusalException refusal)
        {
            Assert.StartsWith("fuzz", refusal.Message, StringComparison.Ordinal);
            return null;
        }
    }
}
