using System.Text;

namespace Erm.Certificates;

/// <summary>Reads a file once, so that the bytes hashed are the bytes checked.</summary>
internal static class InputFile
{
    // UTF-32 comes first because its little-endian mark begins with that of UTF-16.
    private static readonly Encoding[] MarkedEncodings =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    public static ReadOnlyMemory<byte> Read(string path)
    {
        var name = Printable.Escape(path);
        try
        {
            using var file = File.OpenRead(path);
            var length = file.CanSeek ? file.Length : 0;
            RequireWithinLimit(length, name);
            var content = new MemoryStream((int)length);
            var block = new byte[1 << 16];
            for (int count; (count = file.Read(block)) > 0;)
            {
                // A pipe has no length to check beforehand.
                RequireWithinLimit(content.Length + count, name);
                content.Write(block, 0, count);
            }

            return content.GetBuffer().AsMemory(0, (int)content.Length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw RefusalException.Malformed(name, Directory.Exists(path) ? "this is a folder, not a file"
                : !File.Exists(path) ? "no such file or folder"
                : $"the file cannot be read ({Printable.Escape(error.Message)})");
        }
    }

    /// <summary>Drops a byte-order mark, and recodes UTF-16 and UTF-32. Other bytes pass unchanged.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> content, string name)
    {
        var bytes = content.Span;
        if (bytes.StartsWith(Encoding.UTF8.Preamble))
        {
            return content[Encoding.UTF8.Preamble.Length..];
        }

        foreach (var encoding in MarkedEncodings)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return Recode(bytes[encoding.Preamble.Length..], encoding, name);
            }
        }

        // Without a mark, UTF-16 shows in the zero byte of its first letter.
        return bytes switch
        {
            [not 0, 0, ..] => Recode(bytes, MarkedEncodings[2], name),
            [0, not 0, ..] => Recode(bytes, MarkedEncodings[3], name),
            _ => content,
        };
    }

    private static byte[] Recode(ReadOnlySpan<byte> bytes, Encoding encoding, string name)
    {
        try
        {
            return Encoding.UTF8.GetBytes(encoding.GetString(bytes));
        }
        catch (DecoderFallbackException error)
        {
            throw RefusalException.Malformed(
                $"{name}, byte {error.Index}", $"the text is not valid {encoding.WebName}");
        }
    }

    private static void RequireWithinLimit(long length, string name)
    {
        if (length > Limits.FileBytes)
        {
            throw RefusalException.Unfinished(name, $"the file is past the limit of {Limits.FileBytes >> 20} MiB");
        }
    }
}
