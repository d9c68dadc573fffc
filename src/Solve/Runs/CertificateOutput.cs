using System.Text;
using Erm.Certificates;
using Erm.Output;

namespace Erm.Solve.Runs;

/// <summary>Writes where a file may be already, and never loses a certificate that is there.</summary>
internal static class CertificateOutput
{
    private const int HeadLetters = 1 << 16;

    /// <summary>Before a search: refuses a bad path, and says if what is there will have to move aside.</summary>
    public static void RequireRoom(string path, Statement planned, Terminal terminal)
    {
        OutputFile.RequireWritable(path);
        if (Held.At(path) is { } old && planned.WhyKeep(old.Statement) is { } why)
        {
            var copy = old.PlaceForCopy(path);
            OutputFile.RequireWritable(copy);
            terminal.Error.WriteLine(
                $"notice: {Printable.Escape(path)} holds a certificate already; {why}, "
                + $"so if this run succeeds it moves to {Printable.Escape(copy)}");
        }
    }

    /// <summary>
    /// Writes a finished certificate to a file that the user named. Whatever else was there is replaced with a notice.
    /// A certificate is first copied aside, unless the new one shows all that it did.
    /// </summary>
    public static void Replace(string path, string text, Terminal terminal)
    {
        var notice = HasContent(path) ? SetAside(path, Encoding.UTF8.GetBytes(text)) : null;
        OutputFile.Write(path, text);
        if (notice is not null)
        {
            terminal.Error.WriteLine($"note: replaced {Printable.Escape(path)}, {notice}");
        }
    }

    /// <summary>Before the work for any other result: refuses a bad path, or one that holds a certificate.</summary>
    public static void RequireRoomForOther(string path)
    {
        OutputFile.RequireWritable(path);
        if (Held.At(path) is not null)
        {
            throw RefusalException.Malformed(
                Printable.Escape(path), "it holds a certificate, which this output never replaces");
        }
    }

    /// <summary>Writes a result that is no certificate to a file that the user named, but never over one.</summary>
    public static void ReplaceOther(string path, Action<Stream> write, Terminal terminal)
    {
        RequireRoomForOther(path);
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

    /// <returns>What the file was, or null if it has this very content.</returns>
    private static string? SetAside(string path, byte[] content)
    {
        if (Held.At(path) is not { } old)
        {
            return "which was not a certificate";
        }

        var fresh = CertificateFile.Parse(Printable.Escape(path), content);
        if (old.Header?.Sha256 == fresh.Sha256)
        {
            return null;
        }

        var was = old.Header is { } header
            ? $"which was of kind {Printable.Quote(header.Kind)} and claimed {ExactText.Format(header.Claim)}"
            : "which looked like a certificate";
        if ((Statement.Of(fresh) is { } shown ? shown.WhyKeep(old.Statement) : "that may show more") is not { } why)
        {
            return was;
        }

        var copy = old.PlaceForCopy(path);
        OutputFile.Write(copy, draft =>
        {
            using var original = File.OpenRead(path);
            original.CopyTo(draft);
        });
        return $"{was}; {why}, so it is kept as {Printable.Escape(copy)}";
    }

    /// <summary>A certificate that a path holds.</summary>
    /// <param name="Header">Null if it is damaged, past a limit, or of a later format. It may be mended yet.</param>
    private sealed record Held(CertificateFile? Header)
    {
        public Statement? Statement => Header is null ? null : Statement.Of(Header);

        public static Held? At(string path) => CertificateOutput.At(path) is { } header ? new Held(header)
            : HasContent(path) && LooksLikeOne(path) ? new Held(Header: null)
            : null;

        // The copy does not end in .json, so that check passes over it.
        public string PlaceForCopy(string path) =>
            Variants($"{path}{(Header is null ? "" : $".{RunName.InFileName(Header.Claim)}")}.replaced").First(
                name => !Path.Exists(name) || (Header is not null && At(name)?.Header?.Sha256 == Header.Sha256));

        private static bool LooksLikeOne(string path)
        {
            try
            {
                using var reader = new StreamReader(path);
                var head = new char[HeadLetters];
                return head.AsSpan(0, reader.ReadBlock(head)).Contains("\"erm-certificate/", StringComparison.Ordinal);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw RefusalException.Malformed(
                    Printable.Escape(path), "it cannot be read, and might be a certificate, so it is not replaced");
            }
        }
    }
}
