namespace Erm.Tests.Rules;

/// <summary>Folders of certificates, each with the exit code and the words that it must get.</summary>
internal static class RuleFixtures
{
    /// <summary>A file with no expectation, or an expectation with no file, fails its test.</summary>
    public static TheoryData<string> Names(string folder, IEnumerable<string> expected) =>
    [
        .. Directory.GetFiles(Repository.PathOf($"tests/fixtures/{folder}"))
            .Select(path => Path.GetFileNameWithoutExtension(path)).Union(expected),
    ];

    public static void AssertVerdict(string path, (int Exit, string Words) expected)
    {
        var run = ToolRun.Certify("check", path);
        if (expected.Exit == 0)
        {
            Assert.Equal(expected.Words, run.AssertSuccess().Output.TrimEnd().Split('\n')[^1]);
        }
        else
        {
            run.AssertRefusal(expected.Exit, Path.GetFileName(path), expected.Words);
        }
    }
}
