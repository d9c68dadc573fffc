using Erm.Certificates;
using Erm.CommandLine;
using Rationals;

namespace Erm.Solve.Commands;

/// <summary>A command that checks what a run wrote, to be pasted into the shell that started the run.</summary>
internal static class CheckLine
{
    private const string Checker = "erm-certify";

    public static string For(IEnumerable<string> paths, Subject subject, Rational lower, Rational? upper) =>
        $"{Word(CheckerCommand())} check {string.Join(' ', paths.Select(Word))} {RuleFlags.Naming(subject)} "
        + $"--lower {ExactText.Format(lower)}" + (upper is { } top ? $" --upper {ExactText.Format(top)}" : "");

    /// <summary>A path as one word of a shell, which no command takes for an option.</summary>
    public static string Word(string path)
    {
        var word = path.StartsWith('-') ? $"./{path}" : path;
        return word.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-./".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

    // An installed checker is on the PATH. That of a clone is in its bin/, some folders above this program.
    private static string CheckerCommand()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        if (folders.Any(folder => File.Exists(Path.Combine(folder, Checker))))
        {
            return Checker;
        }

        for (var above = new DirectoryInfo(AppContext.BaseDirectory); above is not null; above = above.Parent)
        {
            if (Path.Combine(above.FullName, "bin", Checker) is var launcher && File.Exists(launcher))
            {
                var relative = Path.GetRelativePath(".", launcher);
                return relative.StartsWith("bin", StringComparison.Ordinal) ? relative : launcher;
            }
        }

        return Checker;
    }
}
