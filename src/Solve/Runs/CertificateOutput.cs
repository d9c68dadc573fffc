using System.Text;
using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.Output;
using Rationals;

namespace Erm.Solve.Runs;

/// <summary>Writes a certificate where a file may be already.</summary>
internal static class CertificateOutput
{
    /// <summary>
    /// Writes a finished result to a file that the user named. Whatever else was there is replaced with a notice, and
    /// a certificate for another rule, or of the same kind with a stronger claim, is first copied aside.
    /// </summary>
    public static void Replace(string path, string text, Side side, Terminal terminal)
    {
        var notice = HasContent(path) ? SetAside(path, text, side) : null;
        OutputFile.Write(path, text);
        if (notice is not null)
        {
            terminal.Error.WriteLine($"note: replaced {Printable.Escape(path)}, {notice}");
        }
    }

    /// <summary>Writes a result that is no certificate to a file that the user named, but never over one.</summary>
    public static void ReplaceOther(string path, Action<Stream> write, Terminal terminal)
    {
        if (At(path) is { } certificate)
        {
            throw RefusalException.Malformed(
                certificate.Name, "it holds a certificate, which this output never replaces");
        }

        var verb = HasContent(path) ? "note: replaced" : "wrote";
        OutputFile.Write(path, write);
        terminal.Error.WriteLine($"{verb} {Printable.Escape(path)}");
    }

    /// <summary>Null unless the path is a file with a certificate's header.</summary>
    public static CertificateFile? At(string path)
    {
        try
        {
            return HasContent(path) ? CertificateFile.Read(path) : null;
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    /// <summary>False for a pipe too, which has no length, and would block a reader.</summary>
    public static bool HasContent(string path) =>
        File.Exists(path) && OutputFile.Resolved(path) is { Exists: true, Length: > 0 };

    /// <summary>A name, and then what to try if that is taken.</summary>
    public static IEnumerable<string> Variants(string stem) =>
        Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{stem}-{number}").Prepend(stem);

    /// <returns>What the file was, or null if it has this very text.</returns>
    private static string? SetAside(string path, string text, Side side)
    {
        if (At(path) is not { } old)
        {
            return "which was not a certificate";
        }

        var fresh = CertificateFile.Parse(old.Name, Encoding.UTF8.GetBytes(text));
        var was = $"which was of kind {Printable.Quote(old.Kind)} and claimed {ExactText.Format(old.Claim)}";
        var why = RuleOf(old) != RuleOf(fresh) ? "that is about another rule"
            : old.Kind == fresh.Kind && IsStronger(old.Claim, fresh.Claim, side) ? "that is the stronger claim"
            : null;
        if (why is null)
        {
            return old.Sha256 == fresh.Sha256 ? null : was;
        }

        // The copy does not end in .json, so that check passes over it.
        var copy = Variants($"{path}.{RunName.InFileName(old.Claim)}.replaced")
            .First(name => !Path.Exists(name) || At(name)?.Sha256 == old.Sha256);
        File.Copy(path, copy, overwrite: true);
        return $"{was}; {why}, so it is kept as {Printable.Escape(copy)}";
    }

    private static Rule? RuleOf(CertificateFile file)
    {
        try
        {
            return file.Members.Optional("rule") is { } rule ? Rule.Read(rule) : Rule.Default;
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private static bool IsStronger(Rational claim, Rational other, Side side) =>
        side == Side.Lower ? claim > other : claim < other;
}
