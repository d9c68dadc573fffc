using System.Security.Cryptography;
using System.Text;
using Erm.Certificates;
using Rationals;

namespace Erm.Solve.Runs;

/// <summary>Tells the checkpoint of one run from that of any other.</summary>
/// <param name="Format">The checkpoint's format version.</param>
/// <param name="Key">The member that names the run in each of its files.</param>
/// <param name="Value">That member's value.</param>
/// <param name="Labels">What stands for the run in its folder's name: today, and then in earlier releases.</param>
internal sealed record RunName(string Format, string Key, string Value, IReadOnlyList<string> Labels)
{
    private const int LongestNumber = 40;
    private const int DigestLetters = 12;

    /// <summary>The envelope search, whose only setting is its claim.</summary>
    public static RunName OfClaim(Rational claim) => new(
        "erm-checkpoint/1",
        "claim",
        ExactText.Format(claim),
        [InFileName(claim, '_'), string.Concat(ExactText.Format(claim).Replace('/', '_').Take(LongestNumber))]);

    /// <param name="command">A text that has every setting on which the results depend.</param>
    public static RunName OfCommand(string command) => new("erm-checkpoint/2", "command", command, [Digest(command)]);

    public static string Digest(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..DigestLetters];

    /// <summary>A number as part of a file's name. A long one ends in a digest, so that no two are alike.</summary>
    public static string InFileName(Rational number, char bar = '-')
    {
        var text = ExactText.Format(number).Replace('/', bar);
        return text.Length <= LongestNumber ? text : $"{text[..LongestNumber]}-{Digest(text)}";
    }
}
