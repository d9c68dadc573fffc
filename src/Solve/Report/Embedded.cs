namespace Erm.Solve.Report;

/// <summary>Files built into the tool, so that a report needs neither the checkout nor installed fonts.</summary>
internal static class Embedded
{
    public static byte[] Bytes(string name)
    {
        using var resource = typeof(Embedded).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"{name} is not built into the tool");
        var content = new byte[resource.Length];
        resource.ReadExactly(content);
        return content;
    }

    public static string Text(string name) => System.Text.Encoding.UTF8.GetString(Bytes(name));
}
