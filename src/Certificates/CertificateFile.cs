using System.Security.Cryptography;
using Rationals;

namespace Erm.Certificates;

/// <summary>What every certificate has: a header with the format, the kind and the claim.</summary>
/// <param name="Name">The path, safe to print.</param>
internal sealed record CertificateFile(string Name, string Sha256, string Kind, Rational Claim, JsonMembers Members)
{
    public const string Format = "erm-certificate/1";

    public static CertificateFile Read(string path) => Parse(Printable.Escape(path), InputFile.Read(path));

    public static CertificateFile Parse(string name, ReadOnlyMemory<byte> content)
    {
        var members = JsonSource.Parse(name, content).Members();
        var format = members["format"].Text();
        if (format != Format)
        {
            throw members["format"].Malformed(
                $"unknown format version {Printable.Quote(format)}; expected \"{Format}\"");
        }

        var sha256 = Convert.ToHexStringLower(SHA256.HashData(content.Span));
        return new CertificateFile(name, sha256, members["kind"].Text(), members["claim"].Number(), members);
    }

    /// <summary>The members, once it is known that the file has none but these and the header.</summary>
    public JsonMembers Body(params string[] keys) => Members.Only(["format", "kind", "claim", .. keys]);
}
